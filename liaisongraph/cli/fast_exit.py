"""Skips freeing a command's graphs at exit, which takes a second for each million triples."""


def skip_deallocation(*things: object) -> None:
    """Keep objects alive in a reference cycle, which `app.run` ends without collecting."""
    cycle: list[object] = [things]
    cycle.append(cycle)
