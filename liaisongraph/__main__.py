"""Runs the `liaison` command as `python -m liaisongraph`."""

from .cli.app import run

if __name__ == "__main__":
    run()
