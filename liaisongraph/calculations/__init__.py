"""Numeric steps between rule stages. Private.

Each module has `calculate(graph, geometry) -> Facts`, which runs once stage `AFTER_STAGE` has settled.
"""
