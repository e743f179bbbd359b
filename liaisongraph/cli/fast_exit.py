"""Lets a command end without taking its graphs apart, which takes a second for each million triples."""


def skip_deallocation(*things: object) -> None:
    """Only a sweep frees a cycle, and the command's own process ends without one."""
    cycle: list[object] = [things]
    cycle.append(cycle)
