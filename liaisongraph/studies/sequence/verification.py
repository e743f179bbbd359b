"""Looks for a path for each step of a given order."""

from __future__ import annotations

from collections.abc import Sequence

from ...assembly.disassembly_model import Parts
from .blockages import Blockage, obstruction, proof_of_lock, split_ring
from .bought_units import loose_pieces
from .disassembly import Stage
from .joint_moves import with_link_aside
from .moves import Move
from .orders import Entry
from .removal_paths import RemovalPathFinder


def follow(finder: RemovalPathFinder, entries: Sequence[Entry]) -> list[Stage]:
    """Find a path for each entry of a given order.

    A step with no path gets a blockage, and the rest are checked as if it had succeeded.
    """
    stages: list[Stage] = []
    present = frozenset[int]().union(*(entry.parts for entry in entries))
    for entry in reversed(entries):
        pieces = list(reversed(entry.pieces)) or [entry.parts]
        while pieces:
            stage = _last_of(finder, pieces, present)
            stage.inner = follow(finder, entry.inner)
            stages += (stage.blockage and entry.pieces and _opened(finder, stage.parts, present)) or [stage]
            pieces.remove(stage.parts)
            present -= stage.parts
    return stages[::-1]


def _opened(finder: RemovalPathFinder, unit: Parts, present: Parts) -> list[Stage]:
    """A bought unit that does not go in whole, piece by piece and last first; nothing if that fails too."""
    pieces, stages = finder.assembly.pieces(unit), list[Stage]()
    if len(pieces) == 1:
        return []
    if not finder.assembly.is_simple(unit):
        pieces = loose_pieces(finder, unit, present)
    while pieces:
        stages.append(stage := _last_of(finder, pieces, present))
        if stage.blockage:
            return []
        pieces.remove(stage.parts)
        present -= stage.parts
    return stages


def _last_of(finder: RemovalPathFinder, pieces: list[Parts], present: Parts) -> Stage:
    if pieces[0] == present:
        return Stage(present)
    move: Move | None = next(filter(None, (finder.direct(piece, present - piece) for piece in pieces)), None)
    move = move or next(filter(None, (finder.drawn_out(piece, present - piece) for piece in pieces)), None)
    move, cut_short = move or split_ring(finder, pieces, present), False
    if not move:
        bent = (finder.bent(piece, present - piece) for piece in pieces)
        move, cut_short = finder.budget.spend(
            lambda: next(filter(None, bent), None) or with_link_aside(finder, pieces, present)
        )
    if move:
        return Stage(move.parts, move)
    piece, others = pieces[0], present - pieces[0]
    stopped = obstruction(finder, piece, others)
    proofs = (
        proof_of_lock(finder.assembly, [piece, finder.assembly.units[other] & others]) for other in stopped.by
    )
    proof = next(filter(None, proofs), None)
    if not proof and (move := finder.conditional([piece], present)):
        return Stage(piece, move)
    return Stage(piece, blockage=Blockage(piece | stopped.by, [stopped], proof, cut_short))
