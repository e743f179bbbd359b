"""A job that never ends, and says which processes it runs in."""

import os
from pathlib import Path

from liaisongraph_ingest.process import fork


def spin_on_every_core(folder):
    def spin(_):
        Path(folder, str(os.getpid())).touch()
        sum(range(10**11))  # like the kernel, it holds the interpreter's lock

    fork._cores = 2
    fork.parallel_map(spin, ["a", "b"])
