"""Runs the feature recognisers in order, and works out which feature contains which."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from ..records import Shape
from .bosses import find_bosses
from .chamfers import add_chamfers, mark_chamfers
from .coaxial_faces import find_coaxial_groups
from .face_graph import FaceGraph
from .fillets import add_fillets, mark_fillets
from .floors import find_floors
from .gear_teeth import find_teeth
from .grooves import find_face_grooves, find_radial_grooves
from .holes import find_holes
from .lettering import gather_lettering
from .patterns import find_patterns
from .pockets import find_pockets, find_tapered_pockets
from .records import Feature
from .slots import find_curved_slots, find_flat_slots, find_vee_slots
from .steps import find_steps
from .threads import find_threads
from .wall_loops import find_wall_loops

_CONTAINERS = ("hole", "pocket", "slot", "step", "groove", "boss")


def find_features(shape: Shape, problems: list[str] | None = None) -> tuple[Feature, ...]:
    """Recognise all the form features of a shape.

    Given a list of `problems`, a search that fails on an odd shape is noted there and the others go on.
    """

    def attempt(what: str, search: Callable[..., Any], *arguments: Any) -> Any:
        try:
            return search(*arguments)
        except Exception as error:
            if problems is None:
                raise
            problems.append(f"The search for {what} stopped early ({type(error).__name__}: {error}).")
            return None

    body = attempt("features", FaceGraph, shape)
    if body is None:
        return ()
    coaxials = attempt("round features", find_coaxial_groups, body) or []
    rings = attempt("pockets and gears", find_wall_loops, body) or []
    # The most particular come first: the gap between two teeth would pass for a slot.
    serrations = attempt("gear teeth", find_teeth, body, rings) or []
    attempt("threads", find_threads, body, coaxials)
    attempt("fillets", mark_fillets, body, coaxials)
    legs = attempt("chamfers", mark_chamfers, body, coaxials) or {}
    attempt("face grooves", find_face_grooves, body, coaxials)
    attempt("holes", find_holes, body, coaxials, rings)
    attempt("grooves", find_radial_grooves, body, coaxials)
    attempt("pockets", find_pockets, body, rings)
    attempt("bosses", find_bosses, body)
    attempt("lettering", gather_lettering, body)
    floors = attempt("slots and steps", find_floors, body) or []
    attempt("tapered pockets", find_tapered_pockets, body, floors)
    attempt("slots", find_flat_slots, body, floors)
    attempt("curved slots", find_curved_slots, body)
    attempt("vee slots", find_vee_slots, body)
    attempt("steps", find_steps, body, floors)
    attempt("chamfers", add_chamfers, body, coaxials, legs)
    attempt("fillets", add_fillets, body)
    attempt("hole patterns", find_patterns, body)
    return (*(attempt("features within features", _nested, body) or body.features), *serrations)


def _nested(body: FaceGraph) -> tuple[Feature, ...]:
    """Give each feature its parent: the smallest that has all its faces, or the face that it starts from."""
    owners: dict[int, list[int]] = defaultdict(list)
    faces = [set(feature.faces) for feature in body.features]
    areas = [sum(body.areas[face] for face in own) for own in faces]
    for number, feature in enumerate(body.features):
        if feature.kind in _CONTAINERS:
            for face in feature.faces:
                owners[face].append(number)
    parents: dict[int, int] = {}

    def descends(number: int | None, ancestor: int) -> bool:
        while number is not None and number != ancestor:
            number = parents.get(number)
        return number is not None

    for number in sorted(range(len(faces)), key=areas.__getitem__):
        feature = body.features[number]
        around = [n for n in owners[feature.faces[0]] if faces[n] >= faces[number]] if feature.faces else []
        under = [n for face in body.supports[number] for n in owners[face] if _can_hold(body, n, feature)]
        for choices in (around, under):
            choices = [choice for choice in choices if not descends(choice, number)]
            if choices:
                parents[number] = min(choices, key=areas.__getitem__)
                break
    return tuple(
        replace(feature, parent=parents[number]) if number in parents else feature
        for number, feature in enumerate(body.features)
    )


def _can_hold(body: FaceGraph, container: int, feature: Feature) -> bool:
    """Say whether a feature is wide enough to contain another: a bore is not in its oil hole."""

    def breadth(of: Feature) -> float:
        return max((opening.width for opening in of.openings), default=0.0) or of.dimensions.get(
            "width", of.dimensions.get("diameter", 0.0)
        )

    return breadth(body.features[container]) > breadth(feature) * 1.001
