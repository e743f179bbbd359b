"""Nothing is measured twice, and the cache changes no answer."""

import re
import shutil
from collections import Counter

import numpy as np
import pytest

from liaisongraph_ingest import measurements, reading
from liaisongraph_ingest.cache.codec import encode
from liaisongraph_ingest.cache.store import Cache
from liaisongraph_ingest.contacts import search
from liaisongraph_ingest.kernel import catalogue, load, loading
from liaisongraph_ingest.kernel.modelling import Item, box, cut, cylinder, placement, write_step
from liaisongraph_ingest.options import ReadOptions
from liaisongraph_ingest.tolerances import Tolerances
from tests.ingest.reading.samples import block, blocks, codes, referring


@pytest.fixture
def work(monkeypatch):
    """Counts the solids, shapes and pairs that are measured."""
    counts = Counter()

    def count(owner, name, word):
        original = getattr(owner, name)

        def counted(*arguments):
            counts[word] += 1
            return original(*arguments)

        counted.__module__ = original.__module__
        monkeypatch.setattr(owner, name, counted)

    count(catalogue, "measure", "solids")
    count(measurements, "analyse_shape", "shapes")
    count(search._PairMeasurer, "__call__", "pairs")
    return counts


def pinned(path, cap_height=3):
    pin = cylinder(2, 10)
    parts = [
        Item("plate", cut(box(20, 20, 5, at=(-10, -10, 0)), pin)),
        Item("pin", pin),
        Item("cap", cylinder(4, cap_height), placement((0, 0, 10))),
    ]
    return write_step(path, Item("top", parts))


def saved_again(path):
    """Give the file another header, and other entity numbers."""
    numbers = np.random.default_rng(0).permutation(5000) + 1
    text = re.sub(r"#(\d+)", lambda found: f"#{numbers[int(found[1])]}", path.read_text())
    path.write_text(text.replace("HEADER;", "HEADER; /* saved again */"))
    return path


def answers(path, cache, **tolerances):
    found = measurements.measure(load(path, cache=cache), Tolerances(**tolerances), cache=cache)
    return encode((found.model, found.touching, found.features, found.descriptors, found.seats))


def test_only_what_changed_is_measured_again(tmp_path, work):
    cache, path = Cache(tmp_path / "cache"), pinned(tmp_path / "m.step")
    first = answers(path, cache)
    assert work == {"solids": 3, "shapes": 3, "pairs": 2}
    work.clear()
    assert (answers(saved_again(path), cache), work) == (first, {})

    changed = answers(pinned(path, cap_height=4), cache)
    assert work == {"solids": 1, "shapes": 1, "pairs": 1}
    assert changed == answers(path, Cache()) != first
    work.clear()
    answers(path, cache, gap=0.1)
    assert work == {"pairs": 2}

    for entry in (tmp_path / "cache").glob("*/??/*"):
        entry.write_bytes(entry.read_bytes()[:20])
    assert answers(path, cache) == changed


@pytest.fixture
def kernel_runs(monkeypatch):
    """Lists the files that reach the kernel, which here runs in this process."""
    runs = []

    class Job:
        def __init__(self, function, arguments, *_):
            runs.append(arguments[0].name)
            self.result, self.close = lambda: loading.load_encoded(*arguments), lambda: None
            self.is_running = lambda: False

    monkeypatch.setattr(reading, "KernelJob", Job)
    return runs


def test_an_unchanged_file_needs_no_kernel_wherever_it_lies(tmp_path, kernel_runs):
    cache, path = Cache(tmp_path / "cache"), referring("far.step").save(tmp_path / "a" / "m.step")
    block().save(tmp_path / "a" / "far.step")
    reading.read_model(path, cache=cache)
    copy = shutil.copytree(tmp_path / "a", tmp_path / "b") / "m.step"
    assert encode(reading.read_model(copy, ReadOptions(time_limit=5), cache)) == encode(load(copy))
    assert len(kernel_runs) == 1
    reading.read_model(copy, ReadOptions(unit="in"), cache)
    assert len(kernel_runs) == 2


def test_a_referenced_file_that_appears_or_changes_is_read(tmp_path, kernel_runs):
    cache, path = Cache(tmp_path / "cache"), referring("far.step").save(tmp_path / "m.step")
    assert codes(reading.read_model(path, cache=cache)) == ["missing-file"]
    block().save(tmp_path / "far.step")
    assert len(reading.read_model(path, cache=cache).parts) == 2
    blocks("a", "b").save(tmp_path / "far.step")
    assert len(reading.read_model(path, cache=cache).parts) == 3


def test_the_command_line_fills_skips_and_clears_the_cache(liaison, tmp_path, monkeypatch, kernel_runs):
    monkeypatch.setenv("LIAISON_CACHE", str(tmp_path / "cache"))
    cache, path = Cache(tmp_path / "cache"), block().save(tmp_path / "m.step")
    assert liaison("analyze", path, "-o", tmp_path / "out", "--no-cache").status == 0
    assert cache.usage()[0] == 0
    liaison("analyze", path, "-o", tmp_path / "out")
    assert liaison("cache").out.startswith(f"{cache.usage()[0]} entries") and cache.usage()[0] > 2
    assert liaison("cache", "--clear").out.startswith("0 entries")
