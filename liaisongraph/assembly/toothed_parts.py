"""Lists the gears of placed parts, with their sizes: rings of teeth, worms, racks and plain rims."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.descriptors.tooth_rows import ToothRow, find_racks, find_tooth_rings
from liaisongraph_ingest.descriptors.worms import find_worm
from liaisongraph_ingest.geometry.vectors import any_perpendicular3, canonical_direction, norm3
from liaisongraph_ingest.records import Part, Shape

from ..graph.facts import child
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG
from ..mechanics.relative_measures import Datum
from ..support.formatting import rounded
from .gears import Gear

_AS_DEEP = 0.65  # of the deepest teeth of a part: leaves out the spline in a gear's bore
_WHOLE_DEPTH = 0.85  # of a traced tooth
_WHOLE_RIM = 0.8  # least share of a cylinder that a plain rim covers
_WIDE_RIM = 0.25  # least radius of a plain rim, as a share of the widest one's
_MOST_RIMS = 3


class ToothedParts:
    """Measures each distinct shape once, and only for what is asked of it."""

    def __init__(self, graph: KnowledgeGraph) -> None:
        self._graph = graph
        self._found: dict[tuple[str, str], list[ToothRow]] = {}

    def rings(self, node: NamedNode, part: Part, shape: Shape) -> list[Gear]:
        """List a part's rings and sectors of teeth."""
        return self._gears("gear", node, part, lambda: self._rings(node, shape))

    def worms(self, node: NamedNode, part: Part, shape: Shape) -> list[Gear]:
        """List a part's outside thread as a worm, if it has one."""
        return self._gears("worm", node, part, lambda: [row] if (row := find_worm(shape)) else [])

    def racks(self, node: NamedNode, part: Part, shape: Shape) -> list[Gear]:
        """List a part's straight rows of teeth."""
        return self._gears("rack", node, part, lambda: find_racks(shape))

    def rims(self, node: NamedNode, part: Part, shape: Shape) -> list[Gear]:
        """List a part's widest whole cylinders, any of which may stand for a gear."""
        return self._gears("rim", node, part, lambda: _rims(shape))

    def drawn(self, node: NamedNode, part: Part, shape: Shape) -> list[Gear]:
        """List a part's deepest rings of teeth, or else its worm."""
        rings = self.rings(node, part, shape)
        deepest = max((gear.sizes["toothDepth"] for gear in rings), default=0.0)
        deep = [gear for gear in rings if gear.sizes["toothDepth"] > _AS_DEEP * deepest]
        return deep or self.worms(node, part, shape)

    def _gears(
        self, word: str, node: NamedNode, part: Part, find: Callable[[], list[ToothRow]]
    ) -> list[Gear]:
        if (word, part.shape) not in self._found:
            self._found[word, part.shape] = find()
        rows = [row.placed(part.placement) for row in self._found[word, part.shape]]
        return [
            Gear(child(node, word, number), node, _axis(row), _sizes(row), row)
            for number, row in enumerate(rows, 1)
        ]

    def _rings(self, node: NamedNode, shape: Shape) -> list[ToothRow]:
        """Add the tooth rings that feature recognition traced, whose outline may be a single spline."""
        graph, rows = self._graph, find_tooth_rings(shape)
        for feature in graph.values(graph.value(node, LG.shape), LG.feature):
            if (teeth := graph.value(feature, LG.teeth)) and (frame := graph.frame(feature)):
                tip, root, width = (
                    graph.value(feature, p) for p in (LG.tipDiameter, LG.rootDiameter, LG.width)
                )
                axis = np.array(frame.direction)
                place = frame.point + axis * width / 2, axis, any_perpendicular3(axis)
                ring = ToothRow(
                    *place, (tip + root) / 4, math.pi * (tip < root), width, abs(tip - root) / 2, teeth
                )
                same = [row for row in rows if _are_one(ring, row)]
                # Finely faceted flanks repeat only in part, and then the traced outline is the whole.
                if all(
                    row.depth < _WHOLE_DEPTH * ring.depth and abs(math.sin(row.lean)) < 0.01 for row in same
                ):
                    rows = [row for row in rows if row not in same] + [ring]
        return rows


def _are_one(ring: ToothRow, other: ToothRow) -> bool:
    level = norm3(ring.origin - other.origin) < (ring.width + other.width) / 2
    reach = ring.depth + other.width * abs(math.sin(other.lean))
    return ring.teeth == other.teeth and level and abs(ring.radius - other.radius) < reach


def _rims(shape: Shape) -> list[ToothRow]:
    rims = []
    for number, face in enumerate(shape.faces):
        if face.surface.kind == "cylinder" and face.surface.convex and len(shape.mesh.triangles_of(number)):
            origin, axis, radius = face.surface.origin, face.surface.axis, face.surface.radius
            heights = (shape.mesh.vertices[shape.mesh.triangles_of(number).ravel()] - origin) @ axis
            width = float(np.ptp(heights))
            if face.area > _WHOLE_RIM * math.tau * radius * width:
                middle = origin + (heights.min() + width / 2) * axis
                rims.append(ToothRow(middle, axis, any_perpendicular3(axis), radius, 0.0, width, 0.0, 0))
    rims.sort(key=lambda rim: -rim.radius)
    return [rim for rim in rims[:_MOST_RIMS] if rim.radius > _WIDE_RIM * rims[0].radius]


def _axis(row: ToothRow) -> Datum:
    return Datum.at(0, row.origin, canonical_direction(row.axis))


def _sizes(row: ToothRow) -> dict[str, Any]:
    """Return a row's sizes by the names of their lg: properties. A cone's are taken at its large end."""
    if not row.teeth:
        sizes: dict[str, Any] = {"tipDiameter": 2 * row.radius, "width": row.width, "form": LG.ExternalForm}
        return sizes | {"plainRim": True, "label": f"plain rim Ø{2 * row.radius:.4g} × {row.width:.3g}"}
    cone = math.asin(abs(math.sin(row.lean)))
    heel, rise = row.radius + row.width / 2 * math.sin(cone), row.depth / 2 * math.cos(row.lean)
    module = row.normal_pitch(heel) / math.pi
    if not (row.straight or row.worm or cone):
        # An internal gear's root stands 1.25 modules outside its pitch circle, an external one's tip 1.
        module = 2 * (heel + abs(rise)) / (row.teeth / math.cos(row.helix) + (2.5 if row.internal else 2))
    elif row.worm:
        module /= abs(math.sin(row.helix))  # a worm is sized by its axial pitch
    sizes = {"module": module, "width": row.width, "toothHeight": row.depth, "toothDepth": row.depth / module}
    sizes |= {"helixAngle": math.degrees(row.helix), "flankAngle": math.degrees(row.pressure_angle)}
    if not row.straight:
        sizes |= {"tipDiameter": 2 * (heel + rise), "rootDiameter": 2 * (heel - rise)}
        sizes |= {"coneAngle": math.degrees(cone), "toothedArc": math.degrees(row.span)}
    sizes = {name: rounded(size) for name, size in sizes.items()}
    form = LG.LinearForm if row.straight else LG.InternalForm if row.internal else LG.ExternalForm
    sizes |= {"teeth": row.teeth, "starts": row.teeth if row.worm else None, "form": form}
    return sizes | {"herringbone": row.herringbone, "label": _in_words(row, sizes)}


def _in_words(row: ToothRow, sizes: dict[str, Any]) -> str:
    counted = ("start" if row.teeth == 1 else "starts") if row.worm else "teeth"
    words = [f"{row.teeth} {counted}", f"module {sizes['module']:.3g}"]
    if not row.straight:
        words.append(f"Ø{sizes['tipDiameter']:.4g} × {row.width:.3g}")
    if helix := round(sizes["helixAngle"]):
        hand = "double" if row.herringbone else "right-hand" if helix > 0 else "left-hand"
        words.append(hand if row.worm else f"{abs(helix)}° {hand} helix")
    if not row.straight and row.span < math.tau:
        words.append(f"on a sector of {sizes['toothedArc']:.0f}°")
    return ", ".join(words)
