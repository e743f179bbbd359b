"""Resolves `--drive` to a joint coordinate, and chooses the default drive."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from pyoxigraph import NamedNode

from ...assembly.joints import Coordinate
from ...assembly.mechanism import Mechanism
from ...assembly.part_index import Occurrence, PartIndex
from ...errors import motion as problems
from ...graph.columns import Columns
from ...graph.store import KnowledgeGraph
from ...graph.terms import LG
from ...support import units
from ...support.source_text import suggestion
from .inputs import likeliest_input
from .joint_sides import side_id

_TABLES = {"turn": units.ANGLE, "slide": units.LENGTH}
_MOST_NAMED = 6
_FARTHEST = 1e6  # degrees or millimetres


@dataclass(frozen=True)
class Request:
    """A parsed `--drive`: PART or PART,BASE, and then perhaps =TO or =FROM..TO."""

    text: str
    parts: list[NamedNode]
    bases: list[NamedNode]
    span: tuple[float, float] | None  # in degrees or millimetres
    kind: str | None  # "turn" or "slide", where a unit says which


@dataclass(frozen=True)
class Drive:
    """A coordinate to drive, and its range."""

    coordinate: Coordinate
    span: tuple[float, float] | None = None  # in radians or millimetres; None for as far as it goes


def body_index(graph: KnowledgeGraph) -> PartIndex:
    """Return an index of the parts that also knows the undrawn bodies, and the links by their names."""
    index, columns = PartIndex(graph), Columns(graph)
    named = [(node, node) for node in graph.instances(LG.UndrawnBody)]
    named += [(link, main) for link, (main, *_) in columns.column(LG.linkMainPart).items()]
    for owner, node in named:
        if not index.matching(name := columns.label(owner)):
            index.add(Occurrence(node, name, name, name, name))
    return index


def parts_named(index: PartIndex, name: str, option: str, text: str) -> list[NamedNode]:
    """Return the parts that a name stands for. `option` and `text` are quoted if there are none."""
    found = [part.node for each in index.matching(name.strip()) for part in index.parts_in(each)]
    if not found:
        hint = suggestion(
            name, [each.name for each in index.all_parts], "`liaison query DIR parts` lists them."
        )
        raise problems.UNKNOWN_PART(option=option, text=text, name=name.strip(), hint=hint)
    return found


def read_request(index: PartIndex, text: str) -> Request:
    """Parse a `--drive`. A name may hold a comma or an equals sign, so whole names are tried first."""
    names, equals, ends = text.rpartition("=")
    if not equals or index.matching(text):
        names, ends = text, None  # type: ignore[assignment]
    commas = [] if index.matching(names) else [at for at, letter in enumerate(names) if letter == ","]
    cut = next((at for at in commas if index.matching(names[:at].strip())), commas[0] if commas else None)
    parts = parts_named(index, names[:cut], "--drive", text)
    bases = [] if cut is None else parts_named(index, names[cut + 1 :], "--drive", text)
    return Request(text, parts, bases, *((None, None) if ends is None else _span(text, ends)))


def _span(text: str, ends: str) -> tuple[tuple[float, float], str | None]:
    start, dots, end = ends.rpartition("..")
    spans = {}
    for kind, table in _TABLES.items():
        try:
            spans[kind] = (units.quantity(start if dots else "0", table), units.quantity(end, table))
        except ValueError:
            continue
    if not spans:
        raise problems.BAD_RANGE(text=text, cause=f"“{ends}” is no angle, length or range of them")
    kind, span = next(iter(spans.items()))
    if max(map(abs, span)) > _FARTHEST:
        raise problems.BAD_RANGE(text=text, cause="the range is too long")
    return span, kind if len(spans) == 1 else None


def find_drives(mechanism: Mechanism, requests: Sequence[Request]) -> list[Drive]:
    """Resolve requests to drives. The first that moves comes first, and leads the others."""
    drives: dict[Coordinate, Drive] = {}
    for request in sorted(requests, key=lambda each: each.span == (0, 0)):
        coordinate, span = _find(mechanism, request), request.span
        if coordinate in drives:
            raise problems.DRIVEN_TWICE(text=request.text)
        if not drives and span and span[0] == span[1]:
            raise problems.BAD_RANGE(text=request.text, cause="the range is empty")
        if drives and (span is None or span[0]):
            raise problems.BAD_RANGE(text=request.text, cause="a further drive needs one end value, or =0")
        scaled = span and (span[0] / coordinate.scale, span[1] / coordinate.scale)
        drives[coordinate] = Drive(coordinate, scaled)
    return list(drives.values())


def _find(mechanism: Mechanism, request: Request) -> Coordinate:
    bodies, bases = ({mechanism.body_of.get(p) for p in parts} for parts in (request.parts, request.bases))
    choices = []
    for each in mechanism.coordinates:
        connection = each.connection
        for moving, base in ((connection.moving, connection.base), (connection.base, connection.moving)):
            if moving in bodies and (not bases or base in bases) and request.kind in (None, each.kind):
                choices.append(
                    ((not each.is_free, mechanism.depths[base], each.kind != "turn"), each, moving)
                )
    if not choices:
        more = ", and --geometric frees the parts within a link" if mechanism.is_working else ""
        raise problems.NO_JOINT(text=request.text, move=request.kind or "turn or slide", more=more)
    best = min(rank for rank, _, _ in choices)
    alike = len(bodies) == 1  # of several parts with one name, none is meant more than another
    left = {each: moving for rank, each, moving in choices if rank == best or not alike}
    if len({each.connection for each in left}) > 1 and not (alike and not bases):
        names = list(dict.fromkeys(drive_name(mechanism, each) for each in left))
        shown = "; ".join(names if len(names) <= _MOST_NAMED else [*names[:_MOST_NAMED], "…"])
        raise problems.SEVERAL_JOINTS(text=request.text, count=len(names), choices=shown)
    coordinate, moving = next(iter(left.items()))
    if (connection := coordinate.connection).moving != moving:
        connection.base, connection.moving = connection.moving, connection.base
    return coordinate


def drive_name(mechanism: Mechanism, coordinate: Coordinate) -> str:
    """Return the `--drive` text that selects a coordinate's joint."""
    ids = [side_id(mechanism.columns, part) for part in reversed(coordinate.connection.parts)]
    return ",".join(filter(None, ids))


def default_drive(mechanism: Mechanism) -> Drive | None:
    """Choose the likeliest input of the whole mechanism, if anything can move."""
    found = likeliest_input(mechanism, mechanism.coordinates)
    return Drive(found) if found else None


def drivable(mechanism: Mechanism) -> list[dict[str, Any]]:
    """Return the joints that can be driven, those in the largest loops first."""
    free = [each for each in mechanism.coordinates if each.is_free]
    free.sort(key=lambda each: -len(mechanism.blocks[each.connection]))
    return [
        {
            "drive": drive_name(mechanism, each),
            "joint": each.joint,
            "movement": each.kind,
            "axis": {"point": each.axis.point.tolist(), "direction": each.axis.direction.tolist()},
            "in_loop": len(mechanism.blocks[each.connection]) > 1,
            "held_by_friction": each.connection.held_by_friction,
        }
        for each in free
    ]
