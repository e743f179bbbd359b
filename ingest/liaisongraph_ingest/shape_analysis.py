"""All that is measured on one shape by itself: its form features and its descriptors."""

from __future__ import annotations

from dataclasses import dataclass

from .descriptors import describe
from .descriptors.records import Descriptors
from .features import find_features
from .features.records import Feature
from .records import Shape


@dataclass(frozen=True, eq=False)
class ShapeAnalysis:
    """A shape's features and descriptors, and a sentence for each search that failed."""

    features: tuple[Feature, ...]
    descriptors: Descriptors
    problems: list[str]


def analyse_shape(shape: Shape) -> ShapeAnalysis:
    """Recognise a shape's form features, and describe its overall form."""
    problems: list[str] = []
    features = find_features(shape, problems)
    return ShapeAnalysis(features, describe(shape, features), problems)
