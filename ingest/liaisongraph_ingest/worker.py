"""The child process's side of a `KernelJob`."""

from __future__ import annotations

import importlib
import os
import pickle
import tempfile
from pathlib import Path

from liaisongraph_ingest.errors import IngestError


def main(request: str) -> None:
    folder = Path(request).parent
    tempfile.tempdir = str(folder)
    with Path(request).open("rb") as stream:
        pickle.load(stream)  # the module search path, which is already in force
        function, arguments = pickle.load(stream)
    module, name = function.split(":")
    try:
        answer = (getattr(importlib.import_module(module), name)(*arguments), None)
    except IngestError as error:
        answer = (None, error)
    with (folder / "answer").open("wb") as output:
        pickle.dump(answer, output, pickle.HIGHEST_PROTOCOL)
    os._exit(0)  # freeing the kernel's objects one by one would take seconds
