"""Groups, blocks and short loops of a graph of bodies, given as a list of edges (first, second).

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

Edge = tuple[int, int]
Step = tuple[int, int]  # an edge's number, and +1 or -1 for walking it from first to second or back
_Neighbours = dict[int, dict[int, Step]]


def groups(count: int, edges: Iterable[Edge]) -> list[int]:
    """For each body, the number of its connected group; groups are numbered by their first body."""
    leader = list(range(count))

    def find(body: int) -> int:
        while leader[body] != body:
            leader[body] = leader[leader[body]]
            body = leader[body]
        return body

    for first, second in edges:
        leader[find(first)] = find(second)
    numbers: dict[int, int] = {}
    return [numbers.setdefault(find(body), len(numbers)) for body in range(count)]


def short_loops(edges: Sequence[Edge]) -> list[list[Step]]:
    """Independent loops. Edges are laid breadth first, and each that closes a loop takes the shortest way.

    Short loops keep the equations sparse, and each loop's lever arms to the size of its own parts. Loops
    of different biconnected blocks share no edge, so their equations never meet.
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
    """Searches from both ends, always on the cheaper side, so that a frame's many edges are rarely read."""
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
