"""Runs the `liaison` command as `python -m liaisongraph`."""

from .cli.entry import run

if __name__ == "__main__":
    run()
