"""Finds the connected components and a basis of short loops in a graph of numbered bodies.

>>> square_with_tail = [(0, 1), (1, 2), (2, 3), (3, 0), (3, 4)]
>>> [sorted(edge for edge, _ in loop) for loop in short_loops(square_with_tail)]
[[0, 1, 2, 3]]
>>> groups(4, [(0, 2)])
[0, 1, 0, 2]
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterable, Sequence
from itertools import pairwise

import numpy as np

from liaisongraph_ingest.geometry.grouping import component_labels

Edge = tuple[int, int]
Step = tuple[int, int]  # an edge's number, and +1 or -1 for walking it from first to second or back
_Neighbours = dict[int, dict[int, Step]]


def groups(count: int, edges: Iterable[Edge]) -> list[int]:
    """Return each body's connected component, numbered in the order of their first bodies."""
    labels = component_labels(count, np.array(list(edges), int).reshape(-1, 2)).tolist() if count else []
    numbers: dict[int, int] = {}
    return [numbers.setdefault(label, len(numbers)) for label in labels]


def short_loops(edges: Sequence[Edge]) -> list[list[Step]]:
    """Return a basis of independent loops, each closed by the shortest path in breadth-first order.

    Short loops keep the equations sparse and the lever arms small. NetworkX's minimum cycle basis takes
    cubic time, and its other bases give long loops.
    """
    touching: dict[int, list[tuple[int, int, int]]] = defaultdict(list)
    for number, (first, second) in enumerate(edges):
        touching[first].append((second, number, 1))
        touching[second].append((first, number, -1))
    laid: _Neighbours = {}
    loops = []
    for body in _breadth_first(touching):
        laid[body] = {}
        for other, number, sign in touching[body]:
            if other == body or other not in laid:
                continue
            if laid[body]:
                loops.append([(number, sign), *_shortest_path(laid, other, body)])
            laid[body].setdefault(other, (number, sign))
            laid[other].setdefault(body, (number, -sign))
    return loops


def _breadth_first(touching: dict[int, list[tuple[int, int, int]]]) -> list[int]:
    seen: dict[int, None] = {}
    for root in sorted(touching, key=lambda body: -len(touching[body])):
        queue = deque([] if root in seen else [root])
        seen.setdefault(root)
        while queue:
            for other, _, _ in touching[queue.popleft()]:
                if other not in seen:
                    seen[other] = None
                    queue.append(other)
    return list(seen)


def _shortest_path(laid: _Neighbours, start: int, end: int) -> list[Step]:
    """Search from both ends, on the cheaper side each time, so that a frame's many edges are rarely read."""
    came_from: list[dict[int, int]] = [{start: start}, {end: end}]
    fronts = [[start], [end]]
    while True:
        costs = [sum(len(laid[body]) for body in front) for front in fronts]
        side = int(costs[1] < costs[0])
        mine, theirs, reached = came_from[side], came_from[1 - side], []
        for body in fronts[side]:
            for other in laid[body]:
                if other in mine:
                    continue
                mine[other] = body
                if other in theirs:
                    bodies = _trace(came_from[0], other)[::-1] + _trace(came_from[1], other)[1:]
                    return [laid[a][b] for a, b in pairwise(bodies)]
                reached.append(other)
        fronts[side] = reached


def _trace(came_from: dict[int, int], body: int) -> list[int]:
    path = [body]
    while came_from[path[-1]] != path[-1]:
        path.append(came_from[path[-1]])
    return path
