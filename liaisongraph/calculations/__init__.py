"""Numeric steps between rule stages. Private.

Each module has `calculate(graph, geometry) -> Facts`, which runs when stage `AFTER_STAGE` has reached its
fixpoint. Those of one stage run in the order of their names, and a name is part of its graph's IRI.
A calculation that yields its facts in batches takes turns with the rules of its stage.
"""
