"""`liaison push`, against an Oxigraph server and a mock that these tests start on loopback."""

import json
import shutil
import socket
import subprocess
import sysconfig
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import quote
from urllib.request import urlopen

import pytest

import liaisongraph
from liaisongraph.graph.terms import LG, RULE

pytestmark = pytest.mark.slow


@pytest.fixture(autouse=True)
def no_proxy(monkeypatch):
    monkeypatch.setenv("no_proxy", "*")
    monkeypatch.delenv("LIAISON_PUSH_AUTHORIZATION", raising=False)


@pytest.fixture
def server():
    with socket.socket() as probe:  # Oxigraph does not say which port it took for port 0
        probe.bind(("127.0.0.1", 0))
        address = f"127.0.0.1:{probe.getsockname()[1]}"
    command = [shutil.which("oxigraph", path=sysconfig.get_path("scripts")), "serve", "--bind", address]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert "Listening" in process.stderr.readline()
            yield f"http://{address}"
        finally:
            process.terminate()


def counts(server):
    """The number of triples in each graph, as the server's own SPARQL engine has it."""
    query = quote("SELECT ?g (COUNT(*) AS ?n) { GRAPH ?g { ?s ?p ?o } } GROUP BY ?g")
    with urlopen(f"{server}/query?query={query}") as answer:
        return {row["g"]["value"]: int(row["n"]["value"]) for row in json.load(answer)["results"]["bindings"]}


def own(found, project):
    return sum(
        n for graph, n in found.items() if graph.startswith(project.manifest.base) and "index" not in graph
    )


def test_a_push_replaces_its_own_earlier_graphs_and_no_others(bench, revised, liaison, server):
    store = f"{server}/store"
    assert liaison("push", bench.folder, store, "--as", "bench").status == 0
    first = counts(server)
    assert own(first, bench) + first["https://w3id.org/liaisongraph/ontology"] >= len(bench.graph.store)
    assert "as the project “bench”" in liaison("push", bench.folder, store, "--as", "other").err

    assert liaison("push", bench.folder, store, "--as", "bench", "--no-inferred").status == 0
    stated = counts(server)
    assert any("/graph/rule/" in graph for graph in first) and not any("/graph/rule/" in g for g in stated)

    # Another product of the same name, from another file.
    assert liaison("push", revised.folder, store, "--no-inferred").status == 0
    assert own(counts(server), bench) == own(stated, bench) > 0

    done = liaison("push", revised.folder, store, "--as", "bench", "--no-inferred")
    assert "removed" in done.out
    assert own(last := counts(server), bench) == 0 < own(last, revised)
    assert "Graph Store endpoint" in liaison("push", bench.folder, f"{server}/query").err


PACK = """
@prefix x: <urn:x#> .
lg:Aluminium x:anodicIndex %s .
x:Coated a owl:Class ; rdfs:subClassOf [ a owl:Restriction ; owl:onProperty x:coat ; owl:minCardinality 1 ] .
"""


def test_projects_share_their_terms_and_rules_and_keep_each_others(liaison, server, tmp_path):
    def push(name, index):
        (intent := tmp_path / f"{name}.yaml").write_text(f"parts: {{{name}: {{category: custom}}}}")
        (pack := tmp_path / "pack.ttl").write_text(PACK % index)
        liaisongraph.analyze(intent, tmp_path / name, rules=[pack] if index else [])
        assert liaison("push", tmp_path / name, f"{server}/store", "--as", name).status == 0

    def values(pattern):
        with urlopen(f"{server}/query?query={quote(f'SELECT ?x {{ GRAPH ?g {{ {pattern} }} }}')}") as answer:
            return sorted(row["x"]["value"] for row in json.load(answer)["results"]["bindings"])

    push("one", 0.9)
    push("two", 0.9)
    assert values("?metal <urn:x#anodicIndex> ?x") == ["0.9"]
    assert len(values("?x ?on <urn:x#coat>")) == 1
    assert values(f"{RULE.customPart} a ?x") == [LG.Rule.value]
    push("one", None)
    assert values("?metal <urn:x#anodicIndex> ?x") == ["0.9"]
    push("two", 0.75)
    assert values("?metal <urn:x#anodicIndex> ?x") == ["0.75"]
    assert len(values(f"?x a {LG.CustomPart}")) == 2


@pytest.fixture
def mock():
    """A server that notes each request, and answers with `status` and a redirect to itself."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.requests.append((self.path, self.headers["Authorization"]))
            self.send_response(server.status)
            self.send_header("Location", "/elsewhere")
            self.end_headers()

        def log_message(self, *arguments):
            pass

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.address = [], f"127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


def test_credentials_are_sent_and_never_shown(bench, liaison, mock, monkeypatch):
    mock.status = 401
    done = liaison("push", bench.folder, f"http://ann:p%40ss@{mock.address}/store")
    assert done.status == 2 and "401" in done.err and "ann:" not in done.err
    monkeypatch.setenv("LIAISON_PUSH_AUTHORIZATION", "Bearer abc")
    liaison("push", bench.folder, f"http://{mock.address}/store")
    assert [sent for _, sent in mock.requests] == ["Basic YW5uOnBAc3M=", "Bearer abc"]


def test_a_redirect_is_not_followed(bench, liaison, mock):
    mock.status = 302
    done = liaison("push", bench.folder, f"http://{mock.address}/store")
    assert done.status == 2 and "Redirects" in done.err and len(mock.requests) == 1


def test_a_store_that_is_down_or_is_no_url(bench, liaison, tmp_path):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        done = liaison("push", bench.folder, f"http://127.0.0.1:{deaf.getsockname()[1]}/store")
    assert done.status == 2 and "cannot be reached" in done.err
    assert "not an http" in liaison("push", bench.folder, tmp_path.as_uri()).err
    assert liaison("push", bench.folder).status == 2
