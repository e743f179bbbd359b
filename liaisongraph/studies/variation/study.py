"""Runs the variation study on a project, and reads its results back."""

from __future__ import annotations

from collections.abc import Callable

from ...errors import variation as problems
from ...graph.facts import Facts
from ...project.project import Project
from ..constraints.exactness import constrain
from .reader import read
from .results import NAME, facts_of
from .stackups import vary

__all__ = ["NAME", "read", "run"]


def run(
    project: Project,
    progress: Callable[[str], None] = lambda step: None,
    samples: int = 10_000,
    seed: int = 0,
    with_play: bool = True,
) -> Facts:
    """Calculate the stack-up of each measurement in the project's intent. Raise if there is none."""
    path = project.manifest.intent.path if project.manifest.intent else project.folder
    progress("Choosing releases")
    exact = constrain(project.graph, project.require_geometry(), path)
    progress("Solving the samples")
    found = vary(exact, samples, seed, with_play, path)
    if not found.results and not found.refusals:
        raise problems.NO_MEASUREMENTS(path=project.folder)
    return facts_of(found)
