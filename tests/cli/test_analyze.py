"""`liaison analyze` from a file to a folder."""

import json
import random
import re

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from liaisongraph_ingest.kernel import modelling as m
from tests.support.models import stored_quads


def write_linkage(path, seed=None):
    """A parallelogram of bars on pegs, and a loose block. A seed moves, turns, scales and reorders it."""

    def bar(length, z, at_ends):
        ends = [m.cylinder(3, 12, at=(x, 0, 0)) for x in (0, length)]
        return at_ends(m.box(length + 16, 16, 6, at=(-8, -8, z)), *ends)

    long, short = bar(80, 0, m.fuse), bar(40, 6, m.cut)
    placed = [
        ("ground", long, m.placement()),
        ("coupler", long, m.placement((0, 40, 0))),
        ("crank", short, m.placement(turn=90)),
        ("rocker", short, m.placement((80, 0, 0), turn=90)),
        ("block", m.box(9, 8, 7), m.placement((0, 100, 0))),
    ]
    whole, scale = np.eye(4), 1.0
    if seed is not None:
        numbers = np.random.default_rng(seed)
        whole[:3] = np.column_stack([Rotation.random(rng=numbers).as_matrix(), numbers.normal(0, 3e4, 3)])
        scale = (0.05, 100.0)[seed % 2]
        random.Random(seed).shuffle(placed)
    grow = np.diag([scale, scale, scale, 1])
    items = [
        m.Item(name, m.moved(solid, grow), whole @ grow @ at @ np.linalg.inv(grow))
        for name, solid, at in placed
    ]
    m.write_step(path, m.Item("linkage", items), unit="mm" if seed is None else "inch")
    return path


@pytest.mark.parametrize("seed", [None, 0, 1])
def test_a_four_bar_has_one_freedom_wherever_and_however_large_it_is(tmp_path, liaison, seed):
    done = liaison("analyze", write_linkage(tmp_path / "model.step", seed), "-o", tmp_path / "out")
    summary = json.loads((tmp_path / "out" / "summary.json").read_text())
    assert done.status == 0
    assert [row["joint"] for row in summary["liaisons"]] == ["revolute"] * 4
    # Four hinges give 20 constraints on the 18 freedoms of three bars, and leave one.
    assert (summary["mobility"], summary["redundant"]) == (1, 3)
    assert [(row["code"], row["parts"]) for row in summary["findings"]] == [("floating-part", ["block"])]
    assert liaison("check", tmp_path / "out", "--fail-on", "warning").status == 1


def test_the_same_file_gives_the_same_graph(tmp_path, liaison):
    model = write_linkage(tmp_path / "model.step")
    graphs = []
    for name in ("one", "other"):
        liaison("analyze", model, "-o", tmp_path / name)
        graphs.append(stored_quads(tmp_path / name))
    assert graphs[0] == graphs[1]


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"", "empty"), (b"solid cube\nfacet normal 0 0 1\n", "STEP"), (None, "cut short|truncated|ends")],
)
def test_a_bad_file_gets_one_line_and_leaves_the_earlier_result(own_gearbox, liaison, content, cause):
    model = own_gearbox.parent / "model.step"
    model.write_bytes(write_linkage(model).read_bytes()[:9000] if content is None else content)
    before = {file: file.read_bytes() for file in own_gearbox.iterdir() if file.is_file()}
    done = liaison("analyze", model, "-o", own_gearbox)
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
    assert re.search(f"model.step.*({cause})", done.err)
    assert before == {file: file.read_bytes() for file in own_gearbox.iterdir() if file.is_file()}


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["--tolerance", "gapp=1"], "none is called 'gapp'"),
        (["--tolerance", "gap=wide"], "NAME=NUMBER"),
        (["--base-iri", "not an iri"], "cannot be a base IRI"),
        (["--intent", "missing.yaml"], "missing.yaml: cannot be read"),
    ],
)
def test_a_bad_option_is_refused_before_anything_is_written(tmp_path, liaison, words, said):
    done = liaison("analyze", tmp_path / "model.step", "-o", tmp_path / "out", *words)
    assert (done.status, list(tmp_path.iterdir())) == (2, [])
    assert said in done.err
