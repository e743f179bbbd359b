"""A product's solids and the casing that the larger ones make, in the first solid's frame and in mm."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from liaisongraph_ingest.geometry.transforms import identity_poses, transform_points
from liaisongraph_ingest.geometry.vectors import IDENTITY, Floats, axes_from, norm3, reject3, unit3
from liaisongraph_ingest.records import Part, Shape
from liaisongraph_ingest.tolerances import COS_PARALLEL_MAIN_AXES

from ..mechanism.round_features import round_features

_CASING_SHARE = 0.15  # of the largest solid's volume; shafts, horns and labels have less
_LEAST_SOLIDITY = 0.45
_MOST_ELONGATION = 6.5
_LEAST_SIDE = 3.5  # mm; components on a circuit board are thinner


class Cylinder(NamedTuple):
    """A stretch of shaft or bore of one solid."""

    solid: int
    start: Floats
    end: Floats
    direction: Floats
    radius: float
    convex: bool


@dataclass(frozen=True)
class Casing:
    """The box with a casing's moments of inertia, seen along an axis. Ears and plugs hardly change it."""

    length: float  # across the axis, the longer way
    width: float
    height: float  # along the axis
    volume: float
    solidity: float  # volume over that of the box: about 1 for a full box or cylinder
    lengthwise_offset: float  # of the axis from the centroid
    crosswise_offset: float
    face_holes: int  # small holes that are parallel to the axis
    is_round: bool


class Unit:
    """Solids with their (n, 4, 4) poses. `hardware` marks the standard parts, which are never casing."""

    def __init__(self, shapes: Sequence[Shape], poses: Floats, hardware: Sequence[bool]) -> None:
        self.shapes, self.poses, self.hardware = shapes, poses, hardware
        volumes = np.where(hardware, 0.0, [shape.volume for shape in shapes])
        self.largest = int(volumes.argmax())
        self.core = [int(row) for row in np.flatnonzero(volumes > _CASING_SHARE * max(volumes.max(), 0.0))]
        self.volume = float(volumes[self.core].sum())

    @staticmethod
    def poses_of(parts: Sequence[Part]) -> Floats:
        """Return the (n, 4, 4) placements of parts relative to the first."""
        if len(parts) == 1:
            return identity_poses(1)
        return np.linalg.inv(parts[0].placement) @ np.array([part.placement for part in parts])

    @cached_property
    def _mass(self) -> tuple[Floats, Floats]:
        """The casing's centroid, and its (3, 3) second moments per unit volume."""
        shapes, poses = [self.shapes[row] for row in self.core], self.poses[self.core]
        volumes = np.array([shape.volume for shape in shapes])
        centroids = transform_points(poses, np.array([shape.centroid for shape in shapes]))
        centroid = volumes @ centroids / self.volume
        moments = ((centroids - centroid).T * volumes) @ (centroids - centroid)
        for shape, turn in zip(shapes, poses[:, :3, :3], strict=True):
            moments += turn @ (np.trace(shape.inertia) / 2 * IDENTITY - shape.inertia) @ turn.T
        return centroid, moments / self.volume

    @property
    def is_compact(self) -> bool:
        """Whether the casing is a lump, rather than a plate, a rod, a frame or a shell."""
        if not self.core or not all(len(shape.mesh.triangles) for shape in self.shapes):
            return False
        sides = np.sqrt(12 * np.abs(np.linalg.eigvalsh(self._mass[1])))
        is_lump = sides[0] >= max(_LEAST_SIDE, sides[2] / _MOST_ELONGATION)
        return bool(is_lump and self.volume >= _LEAST_SOLIDITY * sides.prod())

    @cached_property
    def vertices(self) -> list[Floats]:
        """Each solid's (n, 3) mesh vertices."""
        return [transform_points(p, s.mesh.vertices) for s, p in zip(self.shapes, self.poses, strict=True)]

    @cached_property
    def cylinders(self) -> list[Cylinder]:
        """The shafts and bores of all solids but the hardware."""
        found = []
        for row, (shape, pose) in enumerate(zip(self.shapes, self.poses, strict=True)):
            if not self.hardware[row]:
                own = round_features(shape)
                starts, ends = transform_points(pose, own.starts), transform_points(pose, own.ends)
                for start, end, radius, convex in zip(starts, ends, own.radii, own.convex, strict=True):
                    found.append(Cylinder(row, start, end, unit3(end - start), float(radius), bool(convex)))
        return found

    def box(self, direction: Floats) -> tuple[Floats, Floats]:
        """Return the width, length and height of the casing along a direction, and their (3, 3) axes."""
        axes, moments = axes_from(direction), self._mass[1]
        across = np.linalg.eigh(axes[:2] @ moments @ axes[:2].T)[1].T @ axes[:2]
        axes = np.vstack([across, direction])
        return np.sqrt(12 * np.abs(np.diag(axes @ moments @ axes.T))), axes

    def casing(self, point: Floats, direction: Floats) -> Casing:
        """Measure the casing about the axis through a point."""
        (width, length, height), axes = self.box(direction)
        crosswise, lengthwise = abs(axes[:2] @ (point - self._mass[0]))
        parallel = [
            each
            for each in self.cylinders
            if each.solid in self.core and abs(each.direction @ direction) > COS_PARALLEL_MAIN_AXES
        ]
        holes: list[Floats] = []
        for each in parallel:
            place = reject3(each.start - point, direction)
            is_hole = not each.convex and each.radius < min(0.12 * width, norm3(place))
            if is_hole and all(norm3(place - other) > each.radius for other in holes):
                holes.append(place)
        is_round = any(each.convex and 2 * each.radius > width for each in parallel)
        solidity = self.volume / (width * length * height)
        return Casing(
            float(length),
            float(width),
            float(height),
            self.volume,
            float(solidity),
            float(lengthwise),
            float(crosswise),
            len(holes),
            is_round,
        )
