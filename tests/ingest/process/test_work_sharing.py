"""A second process changes no answer, and its loss costs only time."""

import os
import pickle
import time
from pathlib import Path

import pytest

from liaisongraph_ingest.contacts import search
from liaisongraph_ingest.kernel.modelling import cylinder, placement
from liaisongraph_ingest.process import work_sharing
from liaisongraph_ingest.tolerances import Tolerances
from tests.support.models import model_of
from tests.support.touching import table


class Meeting:
    """Holds the first process back until the second has begun, and may end the second there."""

    def __init__(self, marker, fatal):
        self.marker, self.fatal, self.first = marker, fatal, os.getpid()

    def __call__(self, number):
        if os.getpid() != self.first:
            self.marker.touch()
            if self.fatal:
                os._exit(3)
        deadline = time.monotonic() + 60
        while not self.marker.exists() and time.monotonic() < deadline:
            time.sleep(0.01)
        return number**2, os.getpid()


@pytest.mark.parametrize(("fatal", "processes"), [(False, 2), (True, 1)])
def test_every_task_is_answered_in_order(tmp_path, monkeypatch, fatal, processes):
    monkeypatch.setattr(work_sharing, "usable_cores", lambda: 2)
    monkeypatch.syspath_prepend(Path(__file__).parent)
    squares, workers = zip(*work_sharing.shared(Meeting(tmp_path / "begun", fatal), range(603)), strict=True)
    assert (tmp_path / "begun").exists()
    assert list(squares) == [number**2 for number in range(603)]
    assert len(set(workers)) == processes


def test_the_search_can_be_handed_over_after_it_has_begun(tmp_path):
    model = model_of({"table": table(), "puck": cylinder(5, 5)})
    examiner = search._PairMeasurer(model.shapes, Tolerances())
    task = search._Arrangement("s1", "s2", placement((40, 0, 0)))
    examiner(task)
    ((contact,), overlap) = work_sharing.from_the_end(pickle.dumps((examiner, [task])), str(tmp_path))[0]
    assert (contact.area, overlap) == (pytest.approx(3.1416 * 25 / 2, rel=2e-3), None)
