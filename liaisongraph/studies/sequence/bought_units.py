"""Finds the few pieces, such as a servo's horn, that must come off a bought unit to let it through."""

from __future__ import annotations

from collections.abc import Iterator

from ...assembly.disassembly_model import Parts
from ...graph.terms import LG
from .blockages import Blockage, obstruction
from .moves import Move
from .removal_paths import RemovalPathFinder

_DIRECTIONS_TRIED = 8


def openings(finder: RemovalPathFinder, lock: Blockage) -> Iterator[dict[Parts, list[Parts]]]:
    """Yield ways to divide the bought units among locked parts, those that leave most whole first."""
    assembly = finder.assembly
    units = sorted({assembly.units[part] for part in lock.parts}, key=min)
    pieces = {unit: each for unit in units if len(each := assembly.pieces(unit)) > 1}
    if few := {unit: found for unit in pieces if (found := loose_pieces(finder, unit, lock.parts))}:
        yield few
    if simple := {unit: each for unit, each in pieces.items() if assembly.is_simple(unit)}:
        yield simple


def loose_pieces(finder: RemovalPathFinder, unit: Parts, parts: Parts) -> list[Parts]:
    """Return the few pieces that alone stop a unit or hold those on, and then the rest as one; or nothing."""
    assembly, others, pieces = finder.assembly, parts - unit, finder.assembly.pieces(unit)
    piece_of = {part: piece for piece in pieces for part in piece}
    body = max(pieces, key=lambda piece: (assembly.volume(piece), -min(piece)))
    most = min(assembly.columns.one(each, LG.mostLoosePieces, 0) for each in assembly.bought_units(unit))
    beside = {assembly.units[other] for part in unit for other in assembly.neighbours[part] & others}
    options = []
    for rest in (others, *sorted(beside - {others}, key=min)):
        for direction in finder.directions.of(unit)[:_DIRECTIONS_TRIED]:
            if finder.checker.obstacle(Move(body, direction), rest):
                continue
            loose = list(
                dict.fromkeys(piece_of[p] for p, _ in finder.checker.obstacles(Move(unit, direction), rest))
            )
            for piece in loose:  # the list grows
                if body not in loose and len(loose) <= most and not finder.direct(piece, parts - piece):
                    covers = obstruction(finder, piece, parts - piece, avoid=body).by & unit
                    loose += dict.fromkeys(piece_of[p] for p in sorted(covers) if piece_of[p] not in loose)
            if loose and body not in loose and len(loose) <= most:
                options.append(loose)
    loose = min(options, key=len, default=[])
    return [*loose, unit.difference(*loose)] if loose else []
