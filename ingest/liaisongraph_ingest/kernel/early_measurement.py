"""Measures solids in a fork while the kernel is still building others, on a core that would be idle."""

from __future__ import annotations

import mmap
from dataclasses import replace

from OCP.TopoDS import TopoDS_Shape

from liaisongraph_ingest.kernel.congruence import Originals
from liaisongraph_ingest.kernel.repair import Measured, measure
from liaisongraph_ingest.kernel.topology import ShapeIndex
from liaisongraph_ingest.process.fork import ForkedTask

_WAITING, _TAKEN, _WITHDRAWN = range(3)


class EarlyMeasurement:
    """One fork at a time works through the solids that were offered before it began."""

    def __init__(self) -> None:
        self._offered = ShapeIndex()
        self._waiting: list[int] = []
        self._measured: dict[int, Measured] = {}
        self._fork: ForkedTask[dict[int, Measured]] | None = None
        self._batch: list[int] = []
        self._states = mmap.mmap(-1, 1)  # of the batch; the fork shares this memory

    def offer(self, solids: list[TopoDS_Shape]) -> None:
        """Queue newly built solids, and start a fork on the queue if none is running."""
        self._waiting += [self._offered.Add(solid) for solid in solids if not self._offered.Contains(solid)]
        if self._waiting and (self._fork is None or self._fork.has_ended()):
            self._collect()
            self._batch, self._waiting = self._waiting, []
            self._states = mmap.mmap(-1, len(self._batch))
            self._fork = ForkedTask(self._work)

    def stop(self, solids: dict[str, TopoDS_Shape]) -> set[str]:
        """Start no more solids, and return the keys of those that are finished or in progress."""
        self._withdraw()
        taken = {*self._measured, *(n for row, n in enumerate(self._batch) if self._states[row] == _TAKEN)}
        return {key for key, solid in solids.items() if self._number(solid) in taken}

    def measured(self, solids: dict[str, TopoDS_Shape]) -> dict[str, Measured]:
        """Wait for the solid in progress, and return the results by key. A failed fork's are missing."""
        self._collect()
        return {
            key: replace(found, shape=found.shape and replace(found.shape, key=key))
            for key, solid in solids.items()
            if (found := self._measured.get(self._number(solid)))
        }

    def _number(self, solid: TopoDS_Shape) -> int:
        number = self._offered.FindIndex(solid)
        return number if number and self._offered.FindKey(number).IsEqual(solid) else 0

    def _withdraw(self) -> None:
        for row in range(len(self._batch)):
            if self._states[row] == _WAITING:
                self._states[row] = _WITHDRAWN

    def _collect(self) -> None:
        if self._fork is not None:
            self._withdraw()  # so that what a fork has lost is not done in this process
            with self._fork as fork:
                self._measured |= fork.result()
            self._fork = None

    def _work(self) -> dict[int, Measured]:
        found, originals = {}, Originals[int]()
        for row, number in enumerate(self._batch):
            solid = self._offered.FindKey(number)
            if self._states[row] == _WAITING and not originals.find(solid):
                self._states[row] = _TAKEN
                originals.add(solid, number)
                found[number] = replace(measure(solid, ""), solid=None)
        return found
