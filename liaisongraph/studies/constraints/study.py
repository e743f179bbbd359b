"""Runs the exact-constraint study on a project, and reads its results back."""

from __future__ import annotations

from collections.abc import Callable

from ...graph.facts import Facts
from ...project.project import Project
from .exactness import constrain
from .reader import read
from .results import NAME, facts_of

__all__ = ["NAME", "read", "run"]


def run(project: Project, progress: Callable[[str], None] = lambda step: None) -> Facts:
    """Find the redundant constraints and the free motions, and choose the releases."""
    progress("Choosing releases")
    intent = project.manifest.intent
    return facts_of(constrain(project.graph, project.geometry, intent.path if intent else project.folder))
