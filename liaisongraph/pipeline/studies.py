"""Runs a study on a project and records its results there."""

from __future__ import annotations

from types import ModuleType
from typing import Any

from ..project.project import Project
from .analysis import record_study, with_current_rules
from .evidence import Progress, no_progress


def run_study(
    project: Project, study: ModuleType, progress: Progress = no_progress, **options: Any
) -> Project:
    """Call `study.run` with the options, and keep its facts in the project under `study.NAME`."""
    project = with_current_rules(project, progress)
    facts = study.run(project, progress=progress, **options)
    return record_study(project, study.NAME, facts, progress) if len(facts) else project
