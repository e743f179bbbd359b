"""Writes each distinct shape's form features as triples, in the shape's own frame."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

from pyoxigraph import NamedNode

from ...support.formatting import rounded
from ..facts import Facts, child
from ..names import Names
from ..terms import LG

if TYPE_CHECKING:
    from liaisongraph_ingest.features import Feature, Section
    from liaisongraph_ingest.measurements import Measurements

_CLASSES = {
    "hole": LG.Hole,
    "pocket": LG.Pocket,
    "slot": LG.Slot,
    "step": LG.CutStep,
    "groove": LG.Groove,
    "boss": LG.Boss,
    "chamfer": LG.Chamfer,
    "fillet": LG.Fillet,
    "thread": LG.ModelledThread,
    "toothing": LG.ToothRing,
    "serration": LG.ToothRing,
    "pattern": LG.HolePattern,
}
_SECTION_SURFACES = {
    "cylinder": LG.Cylinder,
    "cone": LG.Cone,
    "blend": LG.Torus,
    "thread": LG.FreeformSurface,
}
_TYPES: dict[str, Callable[[float], float]] = dict.fromkeys(
    ("count", "sides", "teeth", "starts", "rows"), int
)
_TYPES["pointed"] = bool
_PATTERN_NAMES = {"pitch": "spacing", "row_pitch": "row_spacing"}
_FRAMELESS = {"fillet", "chamfer"}  # many, and nothing is located by them


def feature_node(names: Names, shape_key: str, index: int) -> NamedNode:
    """Return the IRI of a shape's feature; `index` is its position among those found on the shape."""
    return child(names.shape(shape_key), "feature", index)


def state(facts: Facts, measured: Measurements, names: Names) -> None:
    """Add every shape's features, with their sizes, frames, parents and pattern members."""
    for key, features in measured.features.items():
        nodes = [feature_node(names, key, index) for index in range(len(features))]
        facts.add(names.shape(key), feature=nodes)
        for node, feature in zip(nodes, features, strict=True):
            _state_feature(facts, node, feature)
            facts.add(node, patternMember=[nodes[member] for member in feature.members])
            if feature.parent is not None:
                facts.add(nodes[feature.parent], containsFeature=node)


def state_faces(facts: Facts, measured: Measurements, names: Names) -> None:
    """Link each face that other facts mention to its feature. Call it after all of those are stated."""
    shapes = {part.path: part.shape for part in measured.model.parts}
    owners = {
        (key, int(face)): index
        for key, features in measured.features.items()
        for index, feature in sorted(enumerate(features), key=lambda entry: -len(entry[1].faces))
        for face in feature.faces
    }
    for (path, face), node in names.faces_in_use.items():
        if (index := owners.get((shapes[path], face))) is not None:
            facts.add(node, onFeature=feature_node(names, shapes[path], index))


def _state_feature(facts: Facts, node: NamedNode, feature: Feature) -> None:
    form = LG[_camel(feature.profile.capitalize().replace("-", "_")) + "Form"]
    facts.add(node, _CLASSES[feature.kind], label=_label(feature), form=form, through=feature.through)
    facts.add(node, **{_camel(name): value for name, value in _sizes(feature).items()})
    if feature.kind not in _FRAMELESS:
        has_direction = "length" in feature.dimensions and feature.kind != "thread"
        has_direction |= feature.kind in ("pattern", "toothing", "serration")
        reference = feature.reference if has_direction else None
        facts.frame(node, feature.origin, feature.axis, reference)
    if len(feature.sections) > 1:
        for number, section in enumerate(feature.sections):
            facts.add(node, holeSection=_state_section(facts, child(node, "section", number), section))


def _state_section(facts: Facts, node: NamedNode, section: Section) -> NamedNode:
    narrow, wide = sorted((section.diameter, section.end_diameter))
    length = section.end - section.start
    facts.add(node, LG.HoleSection, surfaceKind=_SECTION_SURFACES[section.kind], diameter=rounded(wide))
    facts.add(node, depth=rounded(section.start), length=rounded(length))
    if section.kind == "cone":
        included = math.degrees(2 * math.atan2((wide - narrow) / 2, length))
        facts.add(node, minorDiameter=rounded(narrow), angle=rounded(included))
    return node


def _sizes(feature: Feature) -> dict[str, float]:
    sizes = dict(feature.dimensions)
    if "angle" in sizes:
        sizes["angle"] = math.degrees(sizes["angle"])
    if "hand" in sizes:  # lg:pitch is the signed advance in one turn
        sizes["pitch"] *= sizes.pop("hand") * sizes["starts"]
    renamed = _PATTERN_NAMES if feature.kind == "pattern" else {}
    return {renamed.get(name, name): _TYPES.get(name, rounded)(size) for name, size in sizes.items()}


def _label(feature: Feature) -> str:
    sizes = {name: f"{size:.4g}" for name, size in feature.dimensions.items()}
    if feature.kind == "hole":
        return f"Ø{sizes['diameter']} {'through' if feature.through else 'blind'} hole"
    if feature.kind == "pattern":
        return f"{feature.profile} pattern of {sizes['count']} × Ø{sizes['diameter']}"
    if feature.kind in ("toothing", "serration"):
        return f"{feature.profile} {feature.kind}, {sizes['teeth']} teeth, module {sizes['module']}"
    if feature.kind == "fillet":
        return f"R{sizes['radius']} {feature.profile} fillet"
    if feature.profile == "lettering":
        return "engraved lettering" if feature.kind == "pocket" else "raised lettering"
    if feature.kind == "chamfer":
        return f"{sizes['width']} chamfer"
    size = ["Ø" + sizes["diameter"]] if "diameter" in sizes else []
    size += [sizes[name] for name in ("width", "length") if name in sizes]
    return f"{' × '.join(size)} {feature.profile} {feature.kind}"


def _camel(name: str) -> str:
    first, *rest = name.split("_")
    return first + "".join(word.capitalize() for word in rest)
