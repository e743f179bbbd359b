"""Finds the rank and null space of sparse equations with inexact coefficients, by multifrontal SVD.

Equations come divided by their error, so a singular value below one is no constraint. Unknowns come in
small groups, the rates of one joint. They are eliminated front by front, the least connected first; then
sample solutions are carried back down, scaled anew in each front so that a long reduction train does not
fade into rounding.

>>> tie = Equations([0, 1], np.array([[100.0, 0.0, -100.0], [0.0, 100.0, 0.0]]))
>>> nullity, values = solution_spaces([2, 1], [tie])
>>> nullity, np.abs(values[0]).round(9).tolist()
(1, [[1.0, 0.0]])
"""

from __future__ import annotations

import heapq
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from liaisongraph_ingest.geometry.vectors import Floats

_SAMPLES = 16  # well above the six that one joint can need, so that a random choice loses no direction
_NEGLIGIBLE = 0.5  # a rate that changes every equation by less than this share of its error is zero


@dataclass(eq=False, slots=True)
class Equations:
    """A block of homogeneous linear equations in a few groups of unknowns."""

    unknowns: list[int]  # the groups that the columns belong to, in order
    rows: Floats


@dataclass(eq=False, slots=True)
class _Front:
    inner: list[int]  # groups that appear nowhere else, and are solved for here
    outer: list[int]
    pivots: Floats  # (rank, inner columns) orthonormal: the inner directions that the equations decide
    response: Floats  # (rank, outer columns) their values for given outer ones
    children: list[_Front] = field(default_factory=list)


def solution_spaces(sizes: Sequence[int], equations: Sequence[Equations]) -> tuple[int, dict[int, Floats]]:
    """Return the nullity, and for each group in use a (k, size) basis of the values that it can take."""
    weights = {group: np.zeros(sizes[group]) for block in equations for group in block.unknowns}
    for block in equations:
        norms = np.linalg.norm(block.rows, axis=0)
        for group, columns in _columns(block.unknowns, sizes).items():
            np.maximum(weights[group], norms[columns], out=weights[group])
    nullity, values = sum(sizes), {}
    random = np.random.default_rng(0)
    pending = [(root, np.zeros((0, 0))) for root in _eliminate(sizes, equations)]
    while pending:
        front, outer = pending.pop()
        nullity -= len(front.pivots)
        samples = _samples(front, outer, random)
        rows_of = _columns(front.inner + front.outer, sizes)
        for group in front.inner:
            values[group] = _span(samples[rows_of[group]], weights[group]).T
        for child in front.children:
            shared = np.vstack([samples[rows_of[group]] for group in child.outer])
            pending.append((child, _span(shared, np.concatenate([weights[g] for g in child.outer]))))
    return nullity, values


def _columns(unknowns: Sequence[int], sizes: Sequence[int]) -> dict[int, slice]:
    columns, start = {}, 0
    for group in unknowns:
        columns[group] = slice(start, start + sizes[group])
        start += sizes[group]
    return columns


def _eliminate(sizes: Sequence[int], equations: Sequence[Equations]) -> list[_Front]:
    holders: dict[int, dict[Equations, None]] = {}
    costs = [0] * len(sizes)
    for block in equations:
        for group in block.unknowns:
            holders.setdefault(group, {})[block] = None
            costs[group] += len(block.unknowns)
    queue = [(costs[group], group) for group in holders]
    heapq.heapify(queue)
    made_by: dict[Equations, _Front] = {}
    roots = []
    while queue:
        cost, chosen = heapq.heappop(queue)
        if chosen not in holders or cost != costs[chosen]:
            continue
        blocks, involved = list(holders[chosen]), {}
        for block in blocks:
            for group in block.unknowns:
                del holders[group][block]
                costs[group] -= len(block.unknowns)
                involved[group] = holders[group]
        inner = [group for group, others in involved.items() if not others]
        front, rest = _reduce(blocks, inner, [group for group, others in involved.items() if others], sizes)
        front.children = [made_by.pop(block) for block in blocks if block in made_by]
        for group in inner:
            del holders[group]
        for group in front.outer:
            holders[group][rest] = None
            costs[group] += len(front.outer)
            heapq.heappush(queue, (costs[group], group))
        if front.outer:
            made_by[rest] = front
        else:
            roots.append(front)
    return roots


def _reduce(
    blocks: list[Equations], inner: list[int], outer: list[int], sizes: Sequence[int]
) -> tuple[_Front, Equations]:
    """Solve for the inner groups, and return what the equations then still ask of the outer ones."""
    columns = _columns(inner + outer, sizes)
    split = sum(sizes[group] for group in inner)
    matrix = np.zeros((sum(len(block.rows) for block in blocks), split + sum(sizes[g] for g in outer)))
    start = 0
    for block in blocks:
        places = [i for group in block.unknowns for i in range(columns[group].start, columns[group].stop)]
        matrix[start : start + len(block.rows), places] = block.rows
        start += len(block.rows)
    _, strengths, directions = np.linalg.svd(matrix, full_matrices=False)
    matrix = (strengths[:, None] * directions)[strengths > 1]
    mix, strengths, directions = np.linalg.svd(matrix[:, :split], full_matrices=len(matrix) > split)
    rank = int((strengths > 1).sum())
    coupled = mix.T @ matrix[:, split:]
    front = _Front(inner, outer, directions[:rank], -coupled[:rank] / strengths[:rank, None])
    return front, Equations(outer, coupled[rank:])


def _samples(front: _Front, outer: Floats, random: np.random.Generator) -> Floats:
    """Orthonormal solutions, as columns, over the front's inner and then its outer unknowns."""
    rank, width = front.pivots.shape
    driven, loose = outer.shape[1], min(width - rank, _SAMPLES)
    samples = np.zeros((width + len(outer), driven + loose))
    samples[:width, :driven] = front.pivots.T @ (front.response @ outer)
    samples[width:, :driven] = outer
    if loose:
        guesses = random.standard_normal((width, loose))
        samples[:width, driven:] = guesses - front.pivots.T @ (front.pivots @ guesses)
    if not samples.size:
        return samples
    samples = np.linalg.svd(samples, full_matrices=False)[0]
    if driven + loose > 2 * _SAMPLES:
        samples = np.linalg.qr(samples @ random.standard_normal((driven + loose, _SAMPLES)))[0]
    return samples


def _span(samples: Floats, weights: Floats) -> Floats:
    """An orthonormal basis, as columns, of the samples' values that are not negligible."""
    if not samples.size:
        return np.zeros((len(samples), 0))
    if len(samples) == 1:
        return np.ones((1, int(weights[0] ** 2 * (samples[0] @ samples[0]) > _NEGLIGIBLE**2)))
    directions, strengths, _ = np.linalg.svd(samples * weights[:, None], full_matrices=False)
    kept = directions[:, strengths > _NEGLIGIBLE] / weights[:, None]
    return np.linalg.svd(kept, full_matrices=False)[0] if kept.size else kept
