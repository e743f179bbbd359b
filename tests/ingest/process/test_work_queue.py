"""Idle cores help with a list, or with a solid's faces, and no answer depends on whether they did."""

import math
import os
import sys
import time

import pytest

from liaisongraph_ingest.cache.codec import encode
from liaisongraph_ingest.kernel import tabulate
from liaisongraph_ingest.kernel.modelling import box, cut, cylinder, to_bsplines
from liaisongraph_ingest.process import fork, work_queue
from liaisongraph_ingest.process.counter import SharedCounter
from liaisongraph_ingest.process.work_queue import parallel_map

pytestmark = [
    pytest.mark.skipif(sys.platform != "linux", reason="forks are used on Linux only"),
    pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning"),
]


@pytest.fixture
def idle(monkeypatch):
    """The count of idle cores, which starts at 0. Any work is worth a fork."""
    counter = SharedCounter()
    monkeypatch.setattr(fork, "_idle", counter)
    monkeypatch.setattr(work_queue, "PATIENCE", 0.0)
    yield counter
    counter.close()


def process_of(_):
    return os.getpid()


def test_nothing_is_forked_while_every_core_is_busy(idle):
    assert set(parallel_map(process_of, range(50), eager=True)) == {os.getpid()}


def test_each_item_is_done_once_and_answered_in_order(idle, tmp_path):
    def square(number):
        (tmp_path / str(number)).touch(exist_ok=False)
        return number**2, os.getpid()

    idle.add(3)
    squares, processes = zip(*parallel_map(square, range(500)), strict=True)
    assert list(squares) == [number**2 for number in range(500)]
    assert len(set(processes)) > 1
    assert idle.value == 3


def test_a_lost_helper_costs_neither_an_answer_nor_a_core(idle):
    here = os.getpid()
    idle.add(1)
    assert parallel_map(lambda n: n if os.getpid() == here else os._exit(3), range(9)) == list(range(9))
    assert idle.value == 1


def test_an_error_is_raised_here(idle):
    idle.add(1)
    with pytest.raises(ZeroDivisionError):
        parallel_map(lambda number: 1 / number, range(9))


def test_a_core_that_falls_idle_helps_within_the_last_item(idle):
    def long_or_short(is_long):
        deadline = time.monotonic() + 60
        while is_long and not fork.has_idle_core() and time.monotonic() < deadline:
            time.sleep(0.001)
        return len(set(parallel_map(process_of, range(9)))) if is_long else 0

    idle.add(1)
    assert parallel_map(long_or_short, [True, False])[0] > 1


@pytest.mark.parametrize("form", [lambda solid: solid, to_bsplines])
def test_a_solid_whose_faces_are_split_between_cores_measures_the_same(idle, form, monkeypatch):
    slanted = [cylinder(2, 30, (8 * n + 5, 10, -5), (0, 0.2, 1)) for n in range(12)]
    plate = form(cut(box(100, 30, 10), *slanted))
    unsplit = tabulate(plate)
    helpers = []
    monkeypatch.setattr(work_queue, "ForkedTask", lambda work: helpers.append(work) or fork.ForkedTask(work))
    idle.add(2)
    split = tabulate(plate)
    assert helpers
    assert encode(split) == encode(unsplit)
    assert split.volume == pytest.approx(30_000 - 12 * math.pi * 4 * 10 * math.hypot(1, 0.2), rel=1e-4)
