"""Measures the stock that a solid is cut from: a tube, a bar, a profile or a sheet. Sizes are in millimetres.

A cut piece is a prism with some material taken away, so its silhouette along the prism's axis is the section.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
import shapely

from liaisongraph_ingest.geometry.vectors import axes_from, cross, norm
from liaisongraph_ingest.records import Floats, Shape

from ..support.formatting import format_number, rounded

_COS_PARALLEL = math.cos(math.radians(0.5))
_SIN_SQUARE = math.sin(math.radians(0.5))
_LEAST_SIDE_SHARE = 0.7  # of the surface, that runs along a bar
_LEAST_FILL = 0.6  # of a tube's prism, after mitres, copes and holes
_LEAST_SOLID_FILL = 0.8  # of a bar's or a plate's prism; with less, the part is machined rather than cut
_SHORTEST_BAR = 2.5  # lengths per width
_WIDEST_FLAT_BAR = 8  # widths per thickness; anything wider is a strip of sheet
_THICKEST_PLATE = 0.35  # thickness per width
_THICKEST_WALL = 0.2  # of the width, up to which even a short piece is a tube
_SAME_AREA = 0.04  # between a section and the ideal figure that it is named after
_PAIRED_SHARE = 0.6  # of the surface, that lies in the two skins of a bent sheet
_AXES_TRIED = 6
_SLIVER = 2e-4  # mm, by which triangles are grown so that their union has no cracks


class Stock(NamedTuple):
    """A cut piece. A sheet has an `area`; the others have `end_angles`, in degrees from a square cut."""

    form: str
    section: str
    length: float | None
    width: float | None = None
    thickness: float | None = None
    area: float | None = None
    end_angles: tuple[float | None, float | None] | None = None


def stock_of(shape: Shape) -> Stock | None:
    """Return the stock that a solid is cut from, or None if it is cast, printed or machined all over."""
    if not len(shape.mesh.triangles) or shape.volume <= 0:
        return None
    return _bar(shape) or _plate(shape) or _bent_tube(shape) or _bent_sheet(shape)


def _bar(shape: Shape) -> Stock | None:
    area = sum(face.area for face in shape.faces)
    lines = sorted((edge for edge in shape.edges if edge.curve == "line"), key=lambda edge: -edge.length)
    rounds = sorted((f for f in shape.faces if f.surface.kind == "cylinder"), key=lambda face: -face.area)
    ends = [shape.mesh.vertices[edge.vertices[[0, -1]]] for edge in lines[:_AXES_TRIED]]
    axes = [face.surface.axis for face in rounds[:2]] + [
        (b - a) / norm(b - a) for a, b in ends if norm(b - a)
    ]
    axis = max(axes, key=lambda each: _side_area(shape, each), default=None)
    if axis is None or _side_area(shape, axis) < _LEAST_SIDE_SHARE * area:
        return None
    length, section = float(np.ptp(shape.mesh.vertices @ axis)), _silhouette(shape, axis)
    if section is None:
        return None
    width, height = _rectangle(section)
    fill = shape.volume / (section.area * length)
    hollow = len(section.interiors) == 1
    thin = hollow and 2 * section.area / section.length < _THICKEST_WALL * height
    if fill < (_LEAST_FILL if hollow else _LEAST_SOLID_FILL) or length < width * (
        1 if thin else _SHORTEST_BAR
    ):
        return None
    if width > _WIDEST_FLAT_BAR * height:
        return None
    form, sizes = _section_name(shape, axis, section)
    angles = _end_angles(shape, axis)
    if form == "flat bar" and None in angles:  # shaped ends are cut from sheet
        return None
    return Stock(form, sizes, rounded(length, 1), end_angles=angles)


def _side_area(shape: Shape, axis: Floats) -> float:
    """Return the area of the planes and cylinders that run along an axis."""
    along = {"plane": lambda cosine: cosine < _SIN_SQUARE, "cylinder": lambda cosine: cosine > _COS_PARALLEL}
    return sum(
        face.area
        for face in shape.faces
        if face.surface.kind in along and along[face.surface.kind](abs(face.surface.axis @ axis))
    )


def _silhouette(shape: Shape, axis: Floats) -> shapely.Polygon | None:
    """Return the solid's projection along an axis, without slivers between its triangles."""
    corners = shape.mesh.vertices[shape.mesh.triangles]
    normals = cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    facing = corners[normals @ axis > _SIN_SQUARE * norm(normals)] @ axes_from(axis)[:2].T
    grown = shapely.buffer(shapely.polygons(facing), _SLIVER, join_style="bevel")
    whole = shapely.union_all(grown)
    outline = max(shapely.get_parts(whole), key=lambda each: each.area, default=None)
    if not isinstance(outline, shapely.Polygon) or outline.is_empty:
        return None
    holes = [ring for ring in outline.interiors if shapely.Polygon(ring).area > 1e-3 * outline.area]
    return shapely.Polygon(outline.exterior, holes)


def _rectangle(outline: shapely.Polygon) -> tuple[float, float]:
    """Return the long and the short side of the least bounding rectangle."""
    hull = np.array(outline.convex_hull.exterior.coords)
    sides = np.diff(hull, axis=0)
    sides /= np.linalg.norm(sides, axis=1, keepdims=True)
    along, across = (np.ptp(hull @ each.T, axis=0) for each in (sides, sides[:, ::-1] * (1, -1)))
    # Of equal rectangles, such as a right triangle's two, take the shortest.
    best = np.argmin(along * across * (1 + 1e-4 * np.maximum(along, across) / along.max()))
    return float(max(along[best], across[best])), float(min(along[best], across[best]))


def _section_name(shape: Shape, axis: Floats, section: shapely.Polygon) -> tuple[str, str]:
    width, height = _rectangle(section)
    outside, holes = shapely.Polygon(section.exterior), [shapely.Polygon(ring) for ring in section.interiors]
    radii = [
        face.surface.radius
        for face in shape.faces
        if face.surface.kind == "cylinder" and abs(face.surface.axis @ axis) > _COS_PARALLEL
    ]

    def diameter(figure: shapely.Polygon) -> float | None:
        """The exact diameter of a round figure, which the mesh only approximates."""
        radius = min(radii, key=lambda each: abs(math.pi * each**2 - figure.area), default=0.0)
        fits = _near(figure.area, math.pi * radius**2) and _near(figure.convex_hull.area, figure.area)
        return 2 * radius if fits and _near(_rectangle(figure)[0], 2 * radius) else None

    outer = diameter(outside)
    if outer and not holes:
        return "round bar", f"Ø{_sizes(outer)}"
    if outer and len(holes) == 1 and (bore := diameter(holes[0])):
        return "round tube", f"Ø{_sizes(outer, (outer - bore) / 2)}"
    if (
        not holes
        and _near(outside.area, math.sqrt(3) / 2 * height**2)
        and _near(width, height / math.sqrt(0.75))
    ):
        return "hexagon bar", _sizes(height)
    if outside.area > (1 - 2 * _SAME_AREA) * width * height:
        square = _near(width, height)
        if not holes:
            return "square bar" if square else "flat bar", _sizes(width, height)
        bore_width, bore_height = _rectangle(holes[0])
        boxy = len(holes) == 1 and holes[0].area > (1 - 2 * _SAME_AREA) * bore_width * bore_height
        if boxy and _near(width - bore_width, height - bore_height):
            return "square tube" if square else "rectangular tube", _sizes(
                width, height, (width - bore_width) / 2
            )
    if not holes and _is_angle(section, width, height):
        legs = width + height
        return "angle", _sizes(width, height, (legs - math.sqrt(legs**2 - 4 * section.area)) / 2)
    return "profile", f"{_sizes(width, height)}, {format_number(section.area, 3)} mm²"


def _is_angle(section: shapely.Polygon, width: float, height: float) -> bool:
    """Whether a section is an L: two legs of one thickness, whose hull is the rectangle less a triangle."""
    legs = width + height
    wall = (legs - math.sqrt(max(legs**2 - 4 * section.area, 0.0))) / 2
    hull = width * height - (width - wall) * (height - wall) / 2
    return wall < height / 3 and _near(section.convex_hull.area, hull) and _near(section.length, 2 * legs)


def _end_angles(shape: Shape, axis: Floats) -> tuple[float | None, float | None]:
    """Return each end's angle from square, the smaller first; None for an end that is not one plane."""
    heights = shape.mesh.vertices @ axis
    angles = []
    for sense, end in ((-1, heights.min()), (1, heights.max())):
        found = set()
        for row, face in enumerate(shape.faces):
            reaches = np.abs(heights[shape.mesh.triangles_of(row)] - end).min(initial=math.inf) < 1e-3
            if (
                reaches
                and face.surface.kind == "plane"
                and (cosine := sense * face.surface.axis @ axis) > _SIN_SQUARE
            ):
                found.add(rounded(math.degrees(math.acos(min(float(cosine), 1.0))), 1))
        angles.append(found.pop() if len(found) == 1 else None)
    first, second = sorted(angles, key=lambda angle: math.inf if angle is None else angle)
    return first, second


def _plate(shape: Shape) -> Stock | None:
    planes = [face for face in shape.faces if face.surface.kind == "plane"]
    if not planes:
        return None
    normal = max(planes, key=lambda face: face.area).surface.axis
    thickness = float(np.ptp(shape.mesh.vertices @ normal))
    skins = sum(face.area for face in planes if abs(face.surface.axis @ normal) > _COS_PARALLEL)
    if shape.volume < _LEAST_SOLID_FILL * thickness * skins / 2 or not (
        outline := _silhouette(shape, normal)
    ):
        return None
    length, width = _rectangle(outline)
    if thickness > _THICKEST_PLATE * width or shape.volume < _LEAST_SOLID_FILL * thickness * outline.area:
        return None
    if 2 * outline.area / outline.length < thickness / 2:
        return None  # a ring or a strip whose wall is much thinner than its height
    sizes = (rounded(length, 1), rounded(width, 1), rounded(thickness, 2))
    return Stock("sheet", _sizes(thickness), *sizes, area=rounded(shape.volume / thickness, 0))


def _bent_tube(shape: Shape) -> Stock | None:
    """Measure round stock with bends, whose length along its centre line is its volume over its section."""
    runs: dict[tuple[float, bool], float] = {}
    for face in shape.faces:
        surface = face.surface
        if surface.kind in ("cylinder", "torus"):
            key = (
                rounded(surface.minor_radius if surface.kind == "torus" else surface.radius, 3),
                surface.convex,
            )
            runs[key] = runs.get(key, 0.0) + face.area
    outer, bore = (
        max((k for k in runs if k[1] is side), key=runs.__getitem__, default=None) for side in (True, False)
    )
    if not outer or not any(
        f.surface.kind == "torus" and _near(f.surface.minor_radius, outer[0]) for f in shape.faces
    ):
        return None
    radius, inner = outer[0], bore[0] if bore and bore[0] < outer[0] else 0.0
    length = shape.volume / (math.pi * (radius**2 - inner**2))
    if not _near(runs[outer], math.tau * radius * length) or not any(
        f.surface.kind == "plane" for f in shape.faces
    ):
        return None
    if inner:
        return Stock("bent round tube", f"Ø{_sizes(2 * radius, radius - inner)}", rounded(length, 1))
    return Stock("bent round bar", f"Ø{_sizes(2 * radius)}", rounded(length, 1))


def _bent_sheet(shape: Shape) -> Stock | None:
    """Measure folded sheet, whose blank has the area of its volume over its thickness."""
    planes = [face for face in shape.faces if face.surface.kind == "plane"]
    if len(planes) < 4:
        return None
    normals, centres = (
        np.array(each) for each in zip(*((f.surface.axis, f.centroid) for f in planes), strict=True)
    )
    areas = np.array([face.area for face in planes])
    depths = (centres * normals).sum(axis=1)[:, None] - normals @ centres.T
    depths[(normals @ normals.T > -_COS_PARALLEL) | (depths <= 0)] = math.inf
    walls = depths.min(axis=1)  # to the nearest face behind each that looks the other way
    thickness, whole = float(walls[areas.argmax()]), sum(face.area for face in shape.faces)
    if (
        not math.isfinite(thickness)
        or areas[np.isclose(walls, thickness, rtol=0.01)].sum() < _PAIRED_SHARE * whole
    ):
        return None
    blank = shape.volume / thickness
    if not _LEAST_SOLID_FILL * whole < 2 * blank <= whole:
        return None
    return Stock("bent sheet", _sizes(thickness), None, None, rounded(thickness, 2), rounded(blank, 0))


def _near(one: float, other: float) -> bool:
    return math.isclose(one, other, rel_tol=_SAME_AREA)


def _sizes(*values: float) -> str:
    return " × ".join(format_number(rounded(value, 2), 5) for value in values)
