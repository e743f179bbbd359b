"""The cache folder and its encoding: exact when whole, silent when damaged, and within its limit."""

import json
import os
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from liaisongraph_ingest.cache import code_version as versions
from liaisongraph_ingest.cache.codec import decode, encode
from liaisongraph_ingest.cache.store import Cache, key_of
from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.records import Product, Surface


def random_value(random, depth=3):
    def several():
        return [random_value(random, depth - 1) for _ in range(random.integers(4))]

    leaves = [
        lambda: [None, True, 7, 2**70, "軸\ud800", -0.0, np.inf, np.float64(0.1), np.bool_(0)][
            random.integers(9)
        ],
        lambda: random.normal(size=random.integers(3, size=random.integers(1, 4))),
        lambda: random.integers(9, size=random.integers(3), dtype=np.int32),
        lambda: Surface("cone", random.normal(size=3), np.ones(3), half_angle=random.random()),
    ]
    branches = [several, lambda: tuple(several()), lambda: dict(enumerate(several()))]
    makers = leaves + (branches * 2 if depth else [])
    return makers[random.integers(len(makers))]()


def test_any_nesting_of_records_comes_back_exactly():
    random = np.random.default_rng(1)
    with np.printoptions(floatmode="unique"):
        for _ in range(300):
            value = random_value(random)
            assert repr(decode(encode(value))) == repr(value)


def test_only_our_own_records_are_encoded_or_built():
    with pytest.raises(TypeError):
        encode([np.array([object()])])
    layout = json.dumps(["record", "fractions", "Fraction", {"numerator": ["json", [1]]}]).encode()
    renamed = encode(Product("a")).replace(b"revision", b"revisioN")
    for data in (len(layout).to_bytes(8, "little") + layout, renamed, encode(np.ones(9))[:-1], b""):
        with pytest.raises(ValueError):
            decode(data)


@pytest.mark.parametrize("damage", [lambda data: data[:-1], lambda data: data[:-1] + b"!", lambda data: b""])
def test_a_damaged_entry_is_a_miss(tmp_path, damage):
    cache, key = Cache(tmp_path), key_of("a")
    cache.put(key, b"content")
    assert cache.get(key) == b"content"
    (entry,) = tmp_path.glob("*/??/*")
    entry.write_bytes(damage(entry.read_bytes()))
    assert cache.get(key) is None


def test_the_least_recently_used_entries_go_first(tmp_path):
    cache = Cache(tmp_path, limit=10 * 4096)
    for number in range(10):
        cache.put(key_of(number), b"x")
        os.utime(cache._path(key_of(number)), (number, number))
    cache.get(key_of(0))
    cache.put(key_of(10), b"x")
    assert [number for number in range(11) if not cache.get(key_of(number))] == [1, 2, 3]
    assert cache.usage() == (8, 8 * 4096)


def test_writers_and_clearing_never_show_half_an_entry(tmp_path):
    cache, data = Cache(tmp_path, limit=2**20), os.urandom(100_000)

    def use(number):
        cache.put(key_of(number % 13), data)
        if number % 50 == 49:
            cache.clear()
        return cache.get(key_of(number % 13))

    (tmp_path / "notes.txt").write_text("mine")
    with ThreadPoolExecutor(4) as pool:
        assert set(pool.map(use, range(200))) - {None} == {data}
    assert (tmp_path / "notes.txt").read_text() == "mine"


def test_a_folder_that_cannot_be_written_is_no_error(tmp_path):
    (tmp_path / "file").touch()
    cache = Cache(tmp_path / "file")
    cache.put(key_of("a"), b"content")
    assert (cache.get(key_of("a")), cache.usage()) == (None, (0, 0))


def test_the_environment_chooses_folder_and_limit(tmp_path, monkeypatch):
    monkeypatch.setenv("LIAISON_CACHE", str(tmp_path))
    monkeypatch.setenv("LIAISON_CACHE_MB", "3")
    assert Cache.from_environment() == Cache(tmp_path, 3 * 2**20)
    monkeypatch.setenv("LIAISON_CACHE_MB", "lots")
    with pytest.raises(IngestError, match="LIAISON_CACHE_MB"):
        Cache.from_environment()
    monkeypatch.setenv("LIAISON_CACHE", "Off")
    assert not Cache.from_environment()


def test_a_code_version_follows_imports_and_nothing_else(tmp_path, monkeypatch):
    package = tmp_path / "liaisongraph_ingest"
    package.mkdir()

    def version(**sources):
        for name, text in sources.items():
            (package / f"{name}.py").write_text(text)
            os.utime(package / f"{name}.py", (0, 0))
        versions._source.cache_clear()
        return versions.code_version.__wrapped__("liaisongraph_ingest.a")

    monkeypatch.setattr(versions, "_ROOT", tmp_path)
    try:
        first = version(
            a="def f():\n    from . import (\n        b,\n    )", b="from .c import x", c="x = 1", d=""
        )
        assert version(d="x = 2") == first != version(c="x = 2")
    finally:
        versions._source.cache_clear()
