"""Writes each distinct shape's descriptors as triples, from which rules classify parts."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any

from pyoxigraph import NamedNode

from ...support.formatting import rounded
from ..facts import Facts, child
from ..names import Names
from ..terms import LG

if TYPE_CHECKING:
    from liaisongraph_ingest.descriptors.records import Descriptors
    from liaisongraph_ingest.measurements import Measurements


def state(facts: Facts, measured: Measurements, names: Names) -> None:
    """Add the envelope, shank, head, bore and other measured portions of every shape."""
    for key, found in measured.descriptors.items():
        shape = names.shape(key)
        for name, sizes in (_portions(found) | _swept_portions(found)).items():
            facts.add(shape, **{name: _state_portion(facts, child(shape, name), sizes)})
        facts.frame(child(shape, "envelope"), found.origin, found.axis)
        if found.coil:
            facts.frame(child(shape, "coil"), found.coil.origin, found.coil.axis)


def _state_portion(facts: Facts, node: NamedNode, sizes: dict[str, Any]) -> NamedNode:
    # To a nanometre, so that equal sizes compare as equal in a rule.
    sizes = {name: rounded(size) if isinstance(size, float) else size for name, size in sizes.items()}
    return facts.add(node, LG.Portion, **sizes)


def _portions(found: Descriptors) -> dict[str, dict[str, Any]]:
    portions: dict[str, dict[str, Any]] = {
        "envelope": {
            "length": found.length,
            "diameter": found.diameter,
            "symmetry": found.symmetry,
            "outerThreadLength": float(found.outer_thread),
            "innerThreadLength": float(found.inner_thread),
            "crossHoles": int(found.cross_holes),
            "sideHoles": int(found.side_holes),
            "outerGrooves": int(found.grooves),
            "slitLength": found.slit,
            "outline": "ball" if found.ball else None,
        }
    }
    if shank := found.shank:
        portions["shank"] = {
            "diameter": shank.diameter,
            "length": shank.end - shank.start,
            "evenness": shank.evenness,
            "taper": shank.taper,
            "lastDiameter": shank.tip_diameter,
            "lastLength": shank.tip_length,
            "endDiameter": shank.end_diameter,
            "squareNeck": bool(shank.square_neck),
        }
    for name, head in (("head", found.head), ("secondHead", found.tail)):
        if head:
            portions[name] = {
                "outline": head.form,
                "length": head.height,
                "diameter": head.diameter,
                "flanged": bool(head.flange),
            }
    if flats := found.flats:
        portions["flats"] = {"sides": int(flats.count), "width": flats.across, "length": flats.length}
    if recess := found.recess:
        portions["recess"] = {"outline": recess.form, "width": recess.width, "depth": recess.depth}
    if bore := found.bore:
        portions["axialBore"] = {
            "diameter": bore.major_diameter,
            "minorDiameter": bore.diameter,
            "length": bore.end - bore.start,
            "through": bool(bore.through),
            "evenness": bore.evenness,
        }
    if ring := found.ring:
        portions["ring"] = {
            "length": ring.thickness,
            "diameter": ring.outer_diameter,
            "gapAngle": math.degrees(ring.gap_angle),
            "fill": ring.section_fill,
            "rise": ring.rise,
            "outerTeeth": int(ring.outer_teeth),
            "innerTeeth": int(ring.inner_teeth),
            "raceway": ring.raceway,
            "faceWidth": ring.face_width,
            "faceGrooves": int(ring.face_grooves),
        }
    if bar := found.bar:
        portions["bar"] = {
            "outline": bar.form,
            "length": bar.length,
            "width": bar.width,
            "height": bar.height,
            "fill": bar.fill,
        }
    return portions


def _swept_portions(found: Descriptors) -> dict[str, dict[str, Any]]:
    portions: dict[str, dict[str, Any]] = {}
    if sweep := found.sweep:
        portions["sweep"] = {
            "length": sweep.length,
            "diameter": sweep.diameter,
            "evenness": sweep.evenness,
            "taperedShare": sweep.tapered_share,
            "freeformShare": sweep.freeform_share,
            "closedPath": bool(sweep.closed),
        }
    if coil := found.coil:
        portions["coil"] = {
            "length": coil.length,
            "diameter": coil.diameter,
            "coilTurns": coil.turns,
            "hookReach": coil.hook_reach,
            "legReach": coil.leg_reach,
        }
    return portions
