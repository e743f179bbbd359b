"""Finds the faces that guide with clearance: of a slot, a dovetail, a rail, or a D-shaped or oval shaft.

Such faces count only where they close round a profile, so that the clearance is all the play there is.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np

from ..geometry.surfaces import FREEFORM, PLANE
from ..geometry.vectors import NO_VECTORS, TURN, Flags, circle_points, cross3
from ..records import Floats
from .closure import Walls, balanced
from .coaxial import ENCLOSING
from .freeform import matching_contact
from .pair import Pair
from .planar import Patch, merged_contacts, patches_of, plane_gaps
from .records import Contact

_ARC_SHARES = np.linspace(-0.5, 0.5, 5)
_NO_WALLS = Walls(NO_VECTORS, NO_VECTORS, np.zeros(0))


def guided_contacts(
    pair: Pair, tight: list[Patch], arcs: list[Contact], loose: bool = False
) -> list[Contact]:
    """Return the planar contacts of the `tight` patches, and the flat faces and `arcs` that guide with play.

    `arcs` are cylindrical contacts that do not go all round; those that count on their own are not returned.
    With `loose`, the clearance may be that of a loose fit.
    """
    clearance = pair.loose_clearance if loose else pair.tolerances.clearance_for
    known = Walls.joined(_flat_walls(tight), *map(_round_walls, arcs))
    spaced = _spaced_patches(pair, known, clearance)
    walls = Walls.joined(_flat_walls(spaced), known)
    closed = (
        balanced(walls, pair.angle, clearance) if len(walls.gaps) > 1 else np.zeros(len(walls.gaps), bool)
    )
    of_spaced, of_tight, of_arcs = np.split(closed, np.cumsum([len(spaced), len(tight)]))
    if tight and spaced:  # a part that already rests on one wall needs no second
        cosines = _flat_walls(spaced).normals @ _flat_walls(tight).normals.T
        of_spaced = of_spaced & (np.abs(cosines) < np.cos(pair.angle)).all(axis=1)
    patches = [replace(p, two_sided=bool(flag)) for p, flag in zip(tight, of_tight, strict=True)]
    patches += [replace(p, two_sided=True) for p, flag in zip(spaced, of_spaced, strict=True) if flag]
    held = [flags.any() for flags in of_arcs.reshape(len(arcs), len(_ARC_SHARES))]
    grooves = [
        replace(arc, two_sided=True)
        for arc, flag in zip(arcs, held, strict=True)
        if flag and arc.play and arc.wrap < ENCLOSING
    ]
    return merged_contacts(pair, patches) + grooves


def freeform_guide(pair: Pair) -> list[Contact]:
    """Return the contact of an extruded freeform profile, such as an oval, that slides with play."""
    usable = [
        (kinds == PLANE) | side.body.extruded[faces]
        for side, kinds, faces in zip(pair.sides, pair.kinds, pair.rows, strict=True)
    ]
    rows = usable[0] & usable[1] & (pair.kinds[0] == FREEFORM) & (pair.kinds[1] == FREEFORM)
    if not rows.any():
        return []
    widened = pair.with_gap(pair.tolerances.clearance_for(pair.size) / 2, rows)
    if (found := matching_contact(widened, pair.gap)) is None or found[0].gap <= 0:
        return []
    contact, walls = found
    if not balanced(walls, 0.1, pair.tolerances.clearance_for).any():
        return []
    return [replace(contact, play=contact.gap > pair.gap, two_sided=True)]


def _spaced_patches(pair: Pair, known: Walls, clearance: Callable[[Any], Any]) -> list[Patch]:
    """Return the overlaps of flat faces that are a clearance apart, and that other faces may balance."""
    if not len(pair.facing[0]):
        return []
    gaps, _ = plane_gaps(pair)
    widest = pair.tolerances.clearance_for(pair.size)
    spaced: Flags = (gaps > pair.gap) & (gaps <= widest)
    if spaced.sum() + len(known.gaps) < 2 or not spaced.any():
        return []
    rows, planes = np.column_stack(pair.facing)[spaced], pair.sides[0].surfaces
    # The planes alone rule most faces out, before their outlines are intersected.
    walls = Walls(planes.origin[rows[:, 0]], planes.axis[rows[:, 0]], gaps[spaced])
    possible = balanced(Walls.joined(walls, known), pair.angle, clearance)[: len(rows)]
    return patches_of(pair, rows[possible], pair.gap, widest)


def _flat_walls(patches: list[Patch]) -> Walls:
    if not patches:
        return _NO_WALLS
    return Walls(*map(np.array, zip(*((p.centroid, p.normal, p.gap) for p in patches), strict=True)))


def _round_walls(arc: Contact) -> Walls:
    assert arc.reference is not None and arc.wrap < TURN
    spokes: Floats = circle_points(arc.reference, cross3(arc.axis, arc.reference), _ARC_SHARES * arc.wrap)
    normals = -spokes if arc.inner else spokes
    return Walls(arc.origin + arc.radius * spokes, normals, np.full(len(spokes), arc.gap))
