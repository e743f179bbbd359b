"""A job that never ends, and says which processes it runs in."""

import os
from pathlib import Path

from liaisongraph_ingest.process import fork
from liaisongraph_ingest.process.work_queue import parallel_map


def spin_on_every_core(folder):
    def spin(_):
        Path(folder, str(os.getpid())).touch()
        sum(range(10**11))  # like the kernel, it holds the interpreter's lock

    fork.usable_cores = lambda: 2
    fork.allow_forks()
    parallel_map(spin, ["a", "b"], eager=True)
