"""`liaison sequence --verify`, with orders as users write them."""

import json
import shutil

import pytest

from . import scenes
from .layout import analysed, findings, planned

GOOD = ["foil cup", "foil core", "foil foil"]
NESTED = "nested cup, nested outer, nested plug + nested inner"


@pytest.fixture(scope="module")
def layout(tmp_path_factory):
    return analysed(tmp_path_factory.mktemp("orders"), [scenes.foil, scenes.nested])


def checked(layout, order):
    plan = planned(layout.project, str(order))
    return plan["feasible"], [layout.names[part] for part in plan["order"]]


@pytest.mark.parametrize(
    "content",
    [
        "\n".join([*GOOD, NESTED]).encode(),
        "\r\n".join(["# mine", "1. Foil Cup ", "2) foil core", "", "- foil foil", NESTED]).encode(
            "utf-8-sig"
        ),
        "\r".join([*GOOD, NESTED]).encode("utf-16"),
        f"{';'.join(GOOD)}\n{NESTED}\n".encode(),
        json.dumps([*GOOD, "nested cup", "nested outer", ["nested plug", "nested inner"]]).encode(),
    ],
    ids=["lines", "windows", "utf-16", "semicolons", "json"],
)
def test_a_good_order_works_however_it_is_saved(layout, tmp_path, content):
    (tmp_path / "order.txt").write_bytes(content)
    feasible, order = checked(layout, tmp_path / "order.txt")
    assert feasible
    assert order[:3] == GOOD


def test_a_glob_stands_for_parts_in_any_order_that_works(layout):
    feasible, order = checked(layout, f"{NESTED}, foil cup, *")
    assert feasible
    assert order[-3:] == GOOD


def test_halves_that_need_a_sub_assembly_fail_one_by_one(layout):
    assert not checked(layout, ",".join(GOOD) + "," + NESTED.replace("+", ","))[0]


def test_a_search_that_runs_out_of_time_says_so(layout):
    (blockage,) = planned(layout.project, limit=0)["blockages"]
    assert (blockage["cut_short"], blockage["proved"]) == (True, False)
    assert layout.named(blockage["parts"]) == {"nested cup", "nested outer"}  # the bar must turn a corner


def test_the_step_that_fails_is_named(layout, tmp_path, liaison):
    folder = shutil.copytree(layout.project.folder, tmp_path / "out")
    done = liaison("sequence", folder, "--verify", f"foil cup, foil foil, foil core, {NESTED}", "--json")
    (blockage,) = json.loads(done.out)["blockages"]
    assert blockage["step"] == 3
    (finding,) = findings(folder, "order-blocked")
    assert finding["message"].startswith("The given order fails at step 3: foil core is stopped by foil ")


@pytest.mark.parametrize(
    ("order", "words"),
    [
        ("foil cup, foil cor, *", "no part is called 'foil cor'"),
        ("foil cup, foil cup, *", "'foil cup' is already in the order"),
        (f"{NESTED}, foil cup, foil core", "leaves out foil foil"),
        ('["foil cup", 3]', "3 is neither a part's name"),
        ('["foil cup"', "not valid JSON"),
        ("missing.txt", "missing.txt"),
    ],
)
def test_a_bad_order_is_refused_and_nothing_is_lost(layout, liaison, order, words):
    graph = layout.project.folder / "graph.trig"
    before = graph.read_bytes()
    done = liaison("sequence", layout.project.folder, "--verify", order)
    assert (done.status, done.out) == (2, "")
    assert words in " ".join(done.err.split())
    assert graph.read_bytes() == before
