"""Turns ray-cast buffers into a technical illustration: soft shading, outlines and highlighted parts."""

from __future__ import annotations

import base64
import io
from collections.abc import Collection

import numpy as np
from PIL import Image

from liaisongraph_ingest.geometry.vectors import Flags, unit
from liaisongraph_ingest.records import Indices

from .ray_casting import Buffers

# Fully lit. The new parts are darker than the rest, so that they stand out in a grey print too.
_PLACED, _TOUCHED, _NEW, _COVERED = range(4)
_TONES = np.array([(246, 246, 244), (208, 226, 246), (255, 140, 30), (255, 214, 170)])
_SHADES = 20
_DARKEST = 0.62
_PAPER, _INK, _COVERED_INK = (len(_TONES) * _SHADES + offset for offset in range(3))
_LIGHT = unit(np.array([-0.35, -0.6, -0.72]))  # from above the viewer's left shoulder
_COS_CREASE = np.cos(np.radians(24))
_MOSTLY_SHOWN = 0.6  # of a part's silhouette
_DEPTH_STEP = 2.5  # pixels, beyond what the slope of the surface explains


def picture(
    seen: Buffers, new: Collection[int], touched: Collection[int], alone: Buffers | None = None
) -> str:
    """Return a PNG as a data URL. `alone` holds just the new parts, to show them through the rest."""
    tones = np.full(seen.parts.shape, _PLACED, np.uint8)
    tones[np.isin(seen.parts, list(touched))] = _TOUCHED
    tones[np.isin(seen.parts, list(new))] = _NEW
    covered = np.zeros(tones.shape, bool) if alone is None else _covered(alone.parts, tones == _NEW)
    tones[covered] = _COVERED
    light = np.clip(seen.normals @ _LIGHT.astype(np.float32), 0, 1)
    colours = tones * _SHADES + np.rint(light * (_SHADES - 1)).astype(np.uint8)
    colours[seen.parts < 0] = _PAPER
    colours[_outlines(seen)] = _INK
    if alone is not None:
        colours[covered & _outlines(alone)] = _COVERED_INK
    image, file = Image.fromarray(colours), io.BytesIO()
    shades = _TONES[:, None] * np.linspace(_DARKEST, 1, _SHADES)[:, None]
    image.putpalette([*shades.round().astype(int).ravel().tolist(), 255, 255, 255, 35, 38, 44, 215, 95, 0])
    image.save(file, "PNG")
    return f"data:image/png;base64,{base64.b64encode(file.getvalue()).decode()}"


def _covered(alone: Indices, shown: Flags) -> Flags:
    """The hidden pixels of the parts that are mostly hidden. Others are plainer without them."""
    drawn = alone >= 0
    shares = np.bincount(alone[drawn], shown[drawn], 1) / np.maximum(
        np.bincount(alone[drawn], minlength=1), 1
    )
    return drawn & ~shown & (shares[alone.clip(0)] < _MOSTLY_SHOWN)


def _outlines(seen: Buffers) -> Flags:
    """Silhouettes and the borders between parts are two pixels wide, and creases one."""
    lines = np.zeros(seen.parts.shape, bool)
    depths = np.where(seen.parts >= 0, seen.depths, 0)
    steepness = 1 / np.maximum(-seen.normals[..., 2], 0.05)
    for one, other in ((np.s_[:-1], np.s_[1:]), (np.s_[:, :-1], np.s_[:, 1:])):
        jump = np.abs(depths[one] - depths[other]) - np.maximum(steepness[one], steepness[other])
        border = (seen.parts[one] != seen.parts[other]) | (jump > _DEPTH_STEP)
        crease = seen.faces[one] != seen.faces[other]
        crease[crease] = (seen.normals[one][crease] * seen.normals[other][crease]).sum(axis=1) < _COS_CREASE
        lines[one] |= border | crease
        lines[other] |= border
    return lines
