"""The schema of a baseline file. Other keys are ignored."""

from __future__ import annotations

from typing import Literal

from pydantic import BaseModel, FiniteFloat


class _Part(BaseModel):
    id: str
    name: str | None = None
    path: str | None = None
    volume: FiniteFloat | None = None
    centroid: tuple[FiniteFloat, FiniteFloat, FiniteFloat] | None = None


class _Finding(BaseModel):
    code: str
    severity: Literal["error", "warning", "info"]
    parts: list[str]
    message: str
    count: int = 1
    waived: str | None = None
    measures: dict[str, list[FiniteFloat]] | None = None


class Baseline(BaseModel):
    """The parts and findings of an earlier check."""

    format: int
    parts: list[_Part]
    findings: list[_Finding]
