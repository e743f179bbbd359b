"""No file, rule or query makes the product reach the network. Each is aimed at the test's own listener."""

import json
import re
import socket
import threading
from contextlib import suppress

import pytest
from pyoxigraph import Store

import liaisongraph
from tests.ingest.reading.samples import referring

pytestmark = pytest.mark.slow

INTENT = "liaisons: [{parts: [base, lid], intent: fixed}]"
SHAPE = "<urn:s> a sh:NodeShape ; sh:targetClass lg:Part ; "
REMOTE = "SERVICE <URL> { $this ?p ?o }"


class Listener:
    def __init__(self, server):
        self.server, self.calls = server, 0
        self.url = f"http://127.0.0.1:{server.getsockname()[1]}/"

    def hang_up_on_all(self):
        with suppress(OSError):
            while True:
                with self.server.accept()[0]:
                    self.calls += 1

    def aim(self, text):
        return re.sub(r"\bURL\b", self.url, text)


@pytest.fixture
def listener(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("no_proxy", "*")
    (tmp_path / "intent.yaml").write_text(INTENT)
    with socket.create_server(("127.0.0.1", 0)) as server:
        found = Listener(server)
        threading.Thread(target=found.hang_up_on_all, daemon=True).start()
        yield found
        with suppress(OSError):
            server.shutdown(socket.SHUT_RDWR)


def test_the_bare_store_would_call(listener):
    with pytest.raises((OSError, RuntimeError)):
        list(Store().query(listener.aim(f"SELECT * {{ {REMOTE} }}")))
    assert listener.calls


@pytest.mark.parametrize(
    ("text", "status"),
    [
        (f"SELECT * {{ {REMOTE} }}", 2),
        ("ASK { service silent <URL> { ?s ?p ?o } }", 2),
        ("ASK { ?s ?p trueSERVICE<URL>{ ?a ?b ?c } }", 2),
        ("ASK { \\u0053ERVICE <URL> { ?s ?p ?o } }", 2),
        ("ASK { BIND (<URL> AS ?far) FILTER EXISTS { SERVICE ?far { ?s ?p ?o } } }", 2),
        ("LOAD <URL>", 2),
        ("ASK FROM <URL> FROM NAMED <URL> { ?s ?p ?o }", 0),
        ("DESCRIBE <URL>", 0),
    ],
)
def test_a_query(listener, gearbox, liaison, text, status):
    assert (liaison("query", gearbox, listener.aim(text)).status, listener.calls) == (status, 0)


PACKS = {
    "rule": (SHAPE + f'sh:rule [ sh:construct "CONSTRUCT {{}} {{ {REMOTE} }}" ] .', "SERVICE"),
    "constraint": (SHAPE + f'sh:sparql [ sh:select "SELECT $this {{ {REMOTE} }}" ] .', "SERVICE"),
    "target": (f'<urn:s> sh:class lg:Part ; sh:target [ sh:select "SELECT * {{ {REMOTE} }}" ] .', "SERVICE"),
    "function": (f'<urn:f> a sh:SPARQLFunction ; sh:ask "ASK {{ {REMOTE} }}" .', "SERVICE"),
    "prefix": (
        SHAPE + "sh:sparql [ sh:prefixes <urn:p> ; sh:select \"SELECT $this {} # ''') }\" ] ."
        "<urn:p> sh:declare [ sh:namespace 'urn:n' ; "
        f"sh:prefix \"a: <urn:a> SELECT $this {{ {REMOTE} FILTER ('''\" ] .",
        "sh:prefix",
    ),
    "script": (
        SHAPE + 'sh:js [ sh:jsFunctionName "f" ; sh:jsLibrary [ sh:jsLibraryURL "URL"^^xsd:anyURI ] ] .',
        "JavaScript",
    ),
}


@pytest.mark.parametrize("kind", PACKS)
def test_a_rule_pack(listener, liaison, tmp_path, kind):
    text, said = PACKS[kind]
    (tmp_path / "pack.ttl").write_text(listener.aim(text))
    done = liaison("analyze", "intent.yaml", "-o", "out", "--rules", "pack.ttl")
    assert (listener.calls, done.status, said in done.err) == (0, 2, True), done.err


def test_checking_a_pack_and_its_tests(listener, liaison, tmp_path):
    (tmp_path / "bad.ttl").write_text(listener.aim(PACKS["prefix"][0]))
    assert liaison("rules", "check", "bad.ttl").status == 1
    liaison("rules", "new", "pack")
    (tmp_path / "pack/tests/rules.yaml").write_text(listener.aim(f"cases: [{{expect: '{REMOTE}'}}]"))
    assert ("SERVICE" in liaison("rules", "test", "pack").err, listener.calls) == (True, 0)


@pytest.mark.parametrize("name", ["intent.json", "intent.jsonld"])
def test_a_json_ld_context(listener, liaison, tmp_path, name):
    (tmp_path / name).write_text(json.dumps({"@context": listener.url, "@id": "urn:x"}))
    refusals = [liaison("analyze", name, "-o", "out"), liaison("merge", name, "-o", "out")]
    assert ([done.status for done in refusals], listener.calls) == ([2, 2], 0)


def test_imports_and_references_are_left_alone(listener, liaison, tmp_path):
    imports = "<https://w3id.org/liaisongraph/ontology> a owl:Ontology ; owl:imports <URL> ."
    for name in ("intent.ttl", "pack.ttl"):
        (tmp_path / name).write_text(listener.aim(imports))
    referring(f"{listener.url}part.step").save(tmp_path / "m.step")
    assert (
        liaison("analyze", "m.step", "-o", "out", "--intent", "intent.ttl", "--rules", "pack.ttl").status == 0
    )
    project = liaisongraph.load("out")
    assert "missing-file" in [finding["code"] for finding in project.summary["findings"]]
    assert liaison("export", "out", "--format", "jsonld", "-o", "out.jsonld").status == 0
    assert len(project.to_rdflib()) and list(project.to_owlready().classes())
    assert listener.calls == 0
