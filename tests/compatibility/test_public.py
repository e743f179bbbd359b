"""Nothing that release 0.1.0 made public has gone. `public.json` lists it; additions are free."""

import json
import re
import subprocess
import sys
from urllib.parse import urlencode
from urllib.request import ProxyHandler, Request, build_opener

import pytest

from tests.compatibility import surface


@pytest.mark.parametrize("kind", surface.LISTINGS)
def test_no_name_has_gone(kind, public):
    assert public[kind]
    assert sorted(set(public[kind]) - surface.LISTINGS[kind]()) == []


@pytest.mark.slow
def test_named_queries_keep_their_columns(public, stored, output):
    found = surface.columns(output, stored, public["queries"], public["parameters"])
    assert sorted(set(public["columns"]) - found) == []


@pytest.mark.slow
def test_json_keeps_its_keys(public, stored, output):
    gone = []
    for name, paths in public["keys"].items():
        found = surface.key_paths(surface.json_output(name, output, stored))
        # A list that is now empty, such as one of corrected findings, cannot show its items' keys.
        filled = {path.rpartition("/")[0] for path in found} | {""}
        gone += [
            f"{name}: {path}" for path in paths if path not in found and path.rpartition("/")[0] in filled
        ]
    assert gone == []


@pytest.mark.slow
def test_routes_answer(stored):
    command = [sys.executable, "-m", "liaisongraph", "serve", stored / "project", "--port", "0"]
    fetch = build_opener(ProxyHandler({})).open
    asked = {"query": "SELECT ?name { ?part a lg:Part ; lg:name ?name }"}
    query = urlencode(asked)
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True) as server:
        try:
            root = next(
                found[0] for line in server.stdout if (found := re.search(r"http://[\d.]+:\d+", line))
            )
            for route in ("/", "/products/project/"):
                assert b"<html" in fetch(root + route, timeout=120).read()
            for route in ("/sparql", "/products/project/sparql"):
                assert b"wheel" in fetch(f"{root}{route}?{query}", timeout=120).read()
                assert b"wheel" in fetch(root + route, query.encode(), timeout=120).read()
            table = Request(f"{root}/products/project/table", json.dumps(asked).encode())
            assert b"wheel" in fetch(table, timeout=120).read()
        finally:
            server.terminate()
