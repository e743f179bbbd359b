"""Shape descriptors: measurements of a shape's overall form, from which rules classify parts. Private."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ..features.records import Feature
from ..records import Shape
from ..tolerances import COS_PARALLEL_MAIN_AXES
from .axis import Axis, Surfaces, main_axis, symmetry
from .bars import find_bar
from .drives import find_flats, find_recess, is_hexagonal
from .records import Descriptors, Flats, Head, Profile, Recess, Shank
from .rings import find_bore, find_ring, rim_axis
from .scan import Scan, runs, scan
from .shanks import find_shank
from .sweeps import find_sweep

_LEAST_SYMMETRY = 0.2  # a wing nut has about 0.4


class _EndView(NamedTuple):
    """A solid of revolution, measured from one of its ends."""

    rays: Scan
    flats: Flats | None
    shank: Shank
    head: Head | None
    tail: Head | None
    recess: Recess | None


def describe(shape: Shape, features: Sequence[Feature] = ()) -> Descriptors:
    """Measure a shape's main axis, head, shank, flats, recess, bore and ring, in its own frame (mm)."""
    if not len(shape.mesh.triangles) or shape.volume <= 0:
        return Descriptors(shape.centroid, np.array([0.0, 0.0, 1.0]), 0.0, 0.0, 0.0)
    surfaces = Surfaces(shape)
    axis = main_axis(surfaces, partial(is_hexagonal, surfaces))
    heights = axis.heights(shape.mesh.vertices)
    sweep, coil = find_sweep(surfaces)
    overall = Descriptors(
        origin=axis.point + heights.min() * axis.direction,
        axis=axis.direction,
        length=float(np.ptp(heights)),
        diameter=2 * float(axis.radii(shape.mesh.vertices).max()),
        symmetry=symmetry(surfaces, axis, find_flats(surfaces, axis)[1]),
        bar=find_bar(surfaces),
        sweep=sweep,
        coil=coil,
    )
    if (surfaces.kinds == "sphere").all() and surfaces.convex.all():
        return replace(overall, ball=True)
    is_turned = (
        surfaces.areas[surfaces.kinds != "plane"].any()
        or len(shape.faces) > 12
        or is_hexagonal(surfaces, axis)
    )
    if overall.symmetry < _LEAST_SYMMETRY or not is_turned or overall.length < 1e-6 * surfaces.size:
        return overall
    rays = scan(surfaces, axis)
    head_first = max((_from_end(surfaces, side) for side in (rays, rays.flipped())), key=_head_score)
    return _turned(_with_features(overall, features), surfaces, head_first)


def _from_end(surfaces: Surfaces, rays: Scan) -> _EndView:
    flats = find_flats(surfaces, rays.axis)[0]
    return _EndView(rays, flats, *find_shank(rays, flats), find_recess(rays))


def _head_score(view: _EndView) -> tuple[float, ...]:
    """Rank the end with the head first; failing that the one with the recess, or the wider one."""
    rays, _, _, head, tail, recess = view
    driven = recess is not None and recess.form != "round"
    return (
        head is not None,
        driven and (head is not None or tail is None),
        round(head.diameter, 2) if head else 0.0,
        head is not None and head.form == "domed",
        round(recess.depth, 3) if recess else 0.0,
        float(rays.crest @ (rays.widths * (0.5 - rays.middles / rays.length))),
    )


def _turned(overall: Descriptors, surfaces: Surfaces, view: _EndView) -> Descriptors:
    """Add the descriptors that only a solid of revolution has."""
    rays, flats, shank, head, tail, recess = view
    bore = find_bore(rays, recess, threaded=overall.inner_thread > 0)
    ring = find_ring(surfaces, rays) if bore and bore.through and rays.hit.any() else None
    origin = rays.axis.point
    if bore and ring and ring.gap_angle:
        # An open ring is centred by the rim that has no lugs, which is the one that sits in the groove.
        outside = ring.inner_teeth > ring.outer_teeth
        present = rays.hit.any(axis=0)
        inner = float(np.median(rays.inner.min(axis=0)[present]))
        seat = rim_axis(surfaces, rays.axis, ring.outer_diameter / 2 if outside else inner, outside)
        if seat:
            origin = seat[0].point
            bore = bore if outside else replace(bore, diameter=2 * seat[1], major_diameter=2 * seat[1])
    cut = ~np.asarray(rays.hit.all(axis=1))
    return replace(
        overall,
        origin=origin,
        axis=rays.axis.direction,
        profile=Profile(rays.heights, rays.crest, rays.clear),
        shank=shank,
        head=head,
        tail=tail,
        flats=flats,
        recess=recess,
        bore=bore,
        ring=ring,
        slit=max((float(rays.heights[past] - rays.heights[first]) for first, past in runs(cut)), default=0.0),
    )


def _with_features(found: Descriptors, features: Sequence[Feature]) -> Descriptors:
    """Add the lengths of modelled threads and the counts of holes and grooves."""
    axis = Axis(found.origin, found.axis)
    along = [f for f in features if abs(f.axis @ found.axis) > COS_PARALLEL_MAIN_AXES]
    coaxial = [f for f in along if axis.radii(f.origin) < 0.02 * found.diameter]

    # The bore of a circlip is eccentric, but the axis still runs through it.
    beside = [f for f in along if axis.radii(f.origin) > 0.25 * f.dimensions.get("diameter", 0.0)]

    def thread(side: str) -> float:
        return sum(
            f.dimensions.get("length", 0.0) for f in coaxial if (f.kind, f.profile) == ("thread", side)
        )

    return replace(
        found,
        outer_thread=thread("external"),
        inner_thread=thread("internal"),
        cross_holes=sum(f.kind == "hole" and abs(float(f.axis @ found.axis)) < 0.1 for f in features),
        side_holes=sum(f.kind == "hole" and f not in coaxial for f in beside),
        grooves=sum((f.kind, f.profile) == ("groove", "shaft") for f in coaxial),
    )
