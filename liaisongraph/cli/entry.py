"""The `liaison` script's entry point."""

import sys


def run() -> None:
    """Run the command. For `analyze`, the kernel's process starts first, since all else waits for it."""
    if sys.argv[1:2] == ["analyze"] and not {"-h", "--help"}.intersection(sys.argv):
        from liaisongraph_ingest.process.interpreter import start_early

        start_early()
    from . import app

    app.run()
