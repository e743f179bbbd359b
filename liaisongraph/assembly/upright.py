"""Guesses which axis of a model points up, since a STEP file does not say."""

from __future__ import annotations

import re
from itertools import product
from typing import TYPE_CHECKING

import numpy as np

from liaisongraph_ingest.geometry.transforms import transform_points

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model

_Y_UP_SYSTEMS = re.compile(r"solid ?works|creo|pro/e", re.IGNORECASE)
_EITHER_WAY_SYSTEMS = re.compile(r"autodesk|inventor|fusion", re.IGNORECASE)  # each user chooses
# The weights of the evidence. Only a broad base on the origin's plane outweighs the system's default.
_SYSTEM, _ON_ORIGIN, _FULL_BASE = 0.5, 0.25, 0.6
_LEVEL = 0.002  # of the model's diagonal: points this near the lowest are on the base
_MOST_PARTS = 200  # of the lowest, whose meshes are looked at
_CORNERS = np.array(list(product((0, 1), repeat=3)))


def up_axis(model: Model, system: str = "") -> str:
    """Return "y" or "z", from the default of the CAD `system` and from how well the model would stand."""
    usual = None if _EITHER_WAY_SYSTEMS.search(system) else "y" if _Y_UP_SYSTEMS.search(system) else "z"
    meshes = {key: shape.mesh.vertices for key, shape in model.shapes.items() if len(shape.mesh.vertices)}
    parts = [part for part in model.parts if part.shape in meshes]
    if not parts:
        return usual or "z"
    boxes = {key: np.where(_CORNERS, each.max(axis=0), each.min(axis=0)) for key, each in meshes.items()}
    placements = np.array([part.placement for part in parts])
    corners = transform_points(placements[:, None], np.array([boxes[part.shape] for part in parts]))
    extent = np.ptp(corners.reshape(-1, 3), axis=0)
    level = _LEVEL * float(np.linalg.norm(extent))

    def score(name: str) -> float:
        axis = "xyz".index(name)
        lowest = np.argsort(corners[..., axis].min(axis=1), kind="stable")[:_MOST_PARTS]
        floor, base = np.inf, []
        for row in lowest:
            if corners[row, :, axis].min() > floor + level:
                break
            base.append(transform_points(placements[row], meshes[parts[row].shape]))
            floor = min(floor, base[-1][:, axis].min())
        points = np.concatenate(base)
        spans = np.ptp(points[points[:, axis] <= floor + level], axis=0) / np.maximum(extent, level)
        evidence = [(_SYSTEM, name == usual), (_ON_ORIGIN, abs(floor) <= level)]
        return sum(weight for weight, holds in evidence if holds) + _FULL_BASE * np.delete(spans, axis).prod()

    return max("zy", key=lambda name: round(score(name), 3))
