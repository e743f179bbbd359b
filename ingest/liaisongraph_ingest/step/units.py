"""Reads the length unit and the precision of a STEP file's geometry, and restates the unit on request."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import lru_cache

from liaisongraph_ingest.step.materials import in_si
from liaisongraph_ingest.step.syntax import Entity, StepText

DEFAULT_PRECISION = 1e-3  # mm; the kernel's own, for a file that states none


class Units:
    """The units of a file's representation contexts. `override` is the length unit to use instead, in mm."""

    def __init__(self, text: StepText, override: float | None = None) -> None:
        self._text, self._override = text, override
        self._units_of = lru_cache(maxsize=None)(self._length_units)
        self._contexts = [entity.number for entity in text.mentioning("GLOBAL_UNIT_ASSIGNED_CONTEXT")]

    @property
    def are_stated(self) -> bool:
        """Whether any context names a length unit."""
        return any(map(self._units_of, self._contexts))

    @property
    def usual(self) -> float | None:
        """The length unit of most contexts, in mm."""
        sizes = [size for size in map(self.length, self._contexts) if size]
        return max(dict.fromkeys(sizes), key=sizes.count, default=None)

    def length(self, context: int) -> float | None:
        """Return a context's length unit in mm, or None unless it has exactly one."""
        sizes = list(self._units_of(context).values())
        if len(sizes) != 1:
            return None
        return self._override or (sizes[0] if 1e-9 < sizes[0] < 1e9 else None)

    def precision(self, context: int | None = None) -> float:
        """Return the distance in mm within which a context's points are one; by default the first one's."""
        context = next(iter(self._contexts), -1) if context is None else context
        stated = self._text[context].facet("GLOBAL_UNCERTAINTY_ASSIGNED_CONTEXT") or Entity()
        values = []
        for measure in map(self._text.__getitem__, stated.references(0)):
            measure = measure.facet("MEASURE_WITH_UNIT") or measure
            if any(self._text[unit].facet("LENGTH_UNIT") for unit in measure.values if isinstance(unit, int)):
                values += measure.numbers()[:1]
        precision = min(values, default=math.nan) * (self.length(context) or 1.0)
        return precision if 0 <= precision < math.inf else DEFAULT_PRECISION

    def restated(self, spare: Iterator[int]) -> dict[int, str]:
        """Return replacements that make each length unit the override. `spare` gives unused numbers."""
        replacements = {}
        for unit in {
            unit for context in self._contexts for unit in self._units_of(context) if self._override
        }:
            size, powers, millimetre = next(spare), next(spare), next(spare)
            replacements[unit] = (
                f"(CONVERSION_BASED_UNIT('OVERRIDE',#{size})LENGTH_UNIT()NAMED_UNIT(#{powers}))"
                f";#{size}=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE({self._override:.17E}),#{millimetre})"
                f";#{powers}=DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.)"
                f";#{millimetre}=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.))"
            )
        return replacements

    def _length_units(self, context: int) -> dict[int, float]:
        """Return the size in mm of each length unit that a context assigns, by entity number."""
        assigned = self._text[context].facet("GLOBAL_UNIT_ASSIGNED_CONTEXT") or Entity()
        units = (self._text[number] for number in assigned.references(0))
        return {unit.number: in_si(self._text, unit) * 1000 for unit in units if unit.facet("LENGTH_UNIT")}
