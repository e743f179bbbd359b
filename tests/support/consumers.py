"""Moved to benchmarks/consumers.py."""

from benchmarks.consumers import ap242, lean  # noqa: F401
