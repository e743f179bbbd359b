"""Queries and the server span a library, from a store that holds nothing which cannot be made again."""

import json
import shutil
import threading
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener

import pytest

from liaisongraph import load_library
from liaisongraph.server.listener import Server
from liaisongraph.server.sources import source_of

pytestmark = pytest.mark.slow

LAP, BOX, RIG = "Größe 1/lap.STEP", "box.step", "rig/top.stp"
NAMES = "SELECT ?name { ?part a lg:Part ; lg:name ?name } ORDER BY ?name"
PARTS = ["base", "base", "far", "lid", "own", "screw M6x20", "strap"]
COUNT = "SELECT (COUNT(*) AS ?n) { ?part a lg:Part }"


def names(folder):
    return [row["name"] for row in load_library(folder).query(NAMES)]


def test_single_rivet_joints_in_any_product(library):
    (row,) = load_library(library).query("single-rivet-joints")
    assert (row["product"], {row["first"], row["second"]}, row["joint"]) == (
        LAP,
        {"base", "strap"},
        "revolute",
    )


@pytest.mark.parametrize(
    ("part", "used"), [("m6 × 20", [BOX]), ("M6x2", []), ("BASE", [LAP, BOX]), ("(.*", [])]
)
def test_where_a_part_is_used(library, part, used):
    assert [row["product"] for row in load_library(library).query("where-used", part=part)] == used


def test_library_wide_queries_count_across_products(library):
    opened = load_library(library)
    assert {row["product"]: row["parts"] for row in opened.query("products")} == {LAP: 2, BOX: 3, RIG: 2}
    assert [(row["category"], row["quantity"]) for row in opened.query("common-parts")] == [("screw", 1)]
    assert opened.query("SELECT ?label { lg:Part rdfs:label ?label }") == [{"label": "part"}]


@pytest.mark.parametrize("name", ["liaisons", "fastening-sets", "origins"])
def test_a_named_query_gives_each_products_own_answer(library, name):
    opened = load_library(library)
    each = [{"product": path, **row} for path, one in opened.products.items() for row in one.query(name)]
    assert each and opened.query(name) == each


def test_your_own_query_spans_the_library_or_goes_product_by_product(library, liaison):
    assert liaison("query", library, COUNT, "--format", "csv").out.split() == ["n", "7"]
    rows = json.loads(liaison("query", library, COUNT, "--per-product", "--format", "json").out)
    assert {row["product"]: row["n"] for row in rows} == {LAP: 2, BOX: 3, RIG: 2}


def test_a_part_need_only_be_in_one_product(library, liaison):
    assert {row["product"] for row in load_library(library).query("neighbours", part="LID")} == {BOX}
    assert "nearest: 'strap'" in liaison("query", library, "neighbours", "-p", "part=strp").err


def test_a_command_for_one_product_points_to_them(library, liaison):
    done = liaison("check", library)
    assert done.status == 2 and "is a library" in done.err


@pytest.mark.parametrize("lost", ["store", "store/*/data/*.sst"])
def test_a_lost_or_damaged_store_is_rebuilt(library, tmp_path, lost):
    copy = Path(shutil.copytree(library, tmp_path / "library"))
    for path in (paths := list(copy.glob(lost))):
        shutil.rmtree(path) if path.is_dir() else path.write_bytes(b"damaged")
    assert paths and names(copy) == PARTS


def test_an_updated_store_equals_a_new_one_and_leaves_its_readers_alone(again):
    everything = "SELECT ?g ?s ?p ?o { GRAPH ?g { ?s ?p ?o } }"
    reader = load_library("library")
    reader.query(NAMES)
    Path("tree", BOX).unlink()
    (reader.products[LAP].folder / "graph.trig").touch()
    again()
    updated = sorted(map(str, load_library("library").query(everything)))
    assert names("library") == ["base", "far", "own", "strap"]
    assert [row["name"] for row in reader.query(NAMES)] == PARTS
    shutil.rmtree("library/store")
    assert sorted(map(str, load_library("library").query(everything))) == updated


def test_a_damaged_product_is_named_with_the_cure(again, liaison):
    folder = load_library("library").products[BOX].folder
    (folder / "graph.trig").write_text("half a")
    assert f"Delete {folder} and" in liaison("query", "library", "products").err
    shutil.rmtree(folder)
    assert (again()["analysed"], names("library")) == ([BOX], PARTS)


def test_the_server_spans_the_library_and_follows_it(again):
    def get(path):
        with build_opener(ProxyHandler({})).open(server.url + path, timeout=120) as reply:
            return reply.read().decode()

    def served(path):
        rows = json.loads(get(f"{path}sparql?{urlencode({'query': NAMES})}"))["results"]["bindings"]
        return [row["name"]["value"] for row in rows]

    server = Server(source_of([Path("library")]), "127.0.0.1", 0, 60)
    thread = threading.Thread(target=server.serve_until_stopped)
    thread.start()
    try:
        page = f"products/{load_library('library').products[LAP].folder.name}/"
        assert f'href="{page}"' in get("") and "strap" in get(page)
        assert (served(""), served(page)) == (PARTS, ["base", "strap"])
        Path("tree", BOX).unlink()
        again()
        assert served("") == ["base", "far", "own", "strap"]
    finally:
        server.should_exit = True
        thread.join()
