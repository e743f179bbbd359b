"""The SPARQL endpoint, through plain HTTP and through the clients that analysts use."""

import csv
import io
import json
import os
import shutil
import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

import pytest
import rdflib
from rdflib.plugins.stores.sparqlstore import SPARQLStore
from rdflib.query import Result
from SPARQLWrapper import JSON, POST, POSTDIRECTLY, XML, SPARQLWrapper

from liaisongraph.server.sources import Folders
from tests.report.conftest import MARKUP

pytestmark = pytest.mark.slow

LG = rdflib.Namespace("https://w3id.org/liaisongraph/ontology#")
NAMES = "SELECT ?name { ?part a lg:CustomPart ; lg:name ?name } ORDER BY ?name"
CRANK = [MARKUP, "base", "loose", "sunk"]
GEARBOX = ["cover", "housing", "input shaft", "output shaft", "pinion", "wheel"]
RUNAWAY = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }"
FORM = {"Content-Type": "application/x-www-form-urlencoded"}


def send(url, path="/sparql", body=None, headers=None, method=None, **fields):
    connection = HTTPConnection(urlsplit(url).netloc, timeout=120)
    target = f"{path}?{urlencode(fields, doseq=True)}" if fields else path
    connection.request(method or ("GET" if body is None else "POST"), target, body, headers or {})
    response = connection.getresponse()
    response.text = response.read().decode()
    connection.close()
    return response


def column(response):
    assert response.status == 200, response.text
    return [next(iter(row.values()))["value"] for row in json.loads(response.text)["results"]["bindings"]]


def test_one_endpoint_spans_all_products_and_each_has_its_own(server):
    assert column(send(server, query=NAMES)) == sorted(CRANK + GEARBOX)
    assert column(send(server, "/products/gearbox/sparql", query=NAMES)) == GEARBOX
    assert send(server, "/products/pump/sparql", query=NAMES).status == 404


def test_what_all_projects_share_is_stated_once(server):
    for pattern in (
        "rule:jointOfLiaison rdfs:label ?o",
        "lg:Part rdfs:label ?o",
    ):
        assert column(send(server, query=f"SELECT (COUNT(*) AS ?n) {{ {pattern} }}")) == ["1"]


@pytest.mark.parametrize("method", ["get", "form", "direct"])
def test_sparqlwrapper(server, method):
    client = SPARQLWrapper(f"{server}products/faulty/sparql", returnFormat=JSON)
    if method != "get":
        client.setMethod(POST)
    if method == "direct":
        client.setRequestMethod(POSTDIRECTLY)
    client.setQuery(NAMES)
    assert [row["name"]["value"] for row in client.queryAndConvert()["results"]["bindings"]] == CRANK
    client.setReturnFormat(XML)
    client.setQuery("CONSTRUCT WHERE { ?part a lg:CustomPart }")
    assert len(client.queryAndConvert()) == len(CRANK)


def test_rdflib_store(server):
    graph = rdflib.Graph(SPARQLStore(f"{server}products/gearbox/sparql"))
    parts = list(graph.subjects(rdflib.RDF.type, LG.CustomPart))
    assert sorted(str(graph.value(part, LG.name)) for part in parts) == GEARBOX
    assert [str(row.name) for row in graph.query(NAMES)] == GEARBOX
    assert (parts[0], rdflib.RDF.type, LG.StandardPart) not in graph


@pytest.mark.parametrize(
    ("accept", "expected", "reader"),
    [
        ("*/*", "application/sparql-results+json", "json"),
        ("text/csv;q=0.2, application/sparql-results+xml", "application/sparql-results+xml", "xml"),
        ("text/html, text/tab-separated-values;q=0.9, */*;q=0.1", "text/tab-separated-values", "tsv"),
        ("TEXT/CSV", "text/csv", "csv"),
    ],
)
def test_tables_come_in_the_accepted_format(server, accept, expected, reader):
    response = send(server, "/products/faulty/sparql", headers={"Accept": accept}, query=NAMES)
    assert response.getheader("Content-Type").partition(";")[0] == expected
    rows = Result.parse(io.BytesIO(response.text.encode()), format=reader)
    assert [str(row[0]) for row in rows] == CRANK


@pytest.mark.parametrize(
    "accept", ["text/turtle", "application/n-triples", "application/rdf+xml", "application/ld+json"]
)
def test_graphs_come_in_the_accepted_format(server, accept):
    query = "CONSTRUCT { ?part lg:name ?name } { ?part a lg:CustomPart ; lg:name ?name }"
    response = send(server, "/products/faulty/sparql", headers={"Accept": accept}, query=query)
    assert sorted(map(str, rdflib.Graph().parse(data=response.text, format=accept).objects())) == CRANK


def test_a_dataset_may_be_named_by_the_query_or_by_the_request(server, gearbox, faulty):
    ours, theirs = (
        json.loads((f / "project.json").read_text())["base"] + "graph/measured" for f in (faulty, gearbox)
    )
    query = f"SELECT ?name FROM <{ours}> {{ ?part lg:volume ?volume ; lg:name ?name }} ORDER BY ?name"
    assert column(send(server, query=query)) == CRANK
    assert "housing" in column(send(server, query=query, **{"default-graph-uri": theirs}))
    graphs = "SELECT DISTINCT ?g { GRAPH ?g { ?s ?p ?o } }"
    assert column(send(server, query=graphs, **{"named-graph-uri": ours})) == [ours]


def test_a_bare_request_describes_the_service(server):
    described = rdflib.Graph().parse(data=send(server).text)
    assert rdflib.URIRef(f"{server}sparql") in described.objects()


def test_the_start_page_lists_products_as_text(server):
    page = send(server, "/").text
    assert 'href="products/gearbox/"' in page
    assert "crank &lt;/script&gt;&lt;b&gt;x" in page


@pytest.mark.parametrize(
    ("request_", "status", "words"),
    [
        ({"query": "SELECT ?x { ?x"}, 400, "not valid SPARQL"),
        ({"query": ["ASK {}", "ASK {}"]}, 400, "one query"),
        ({"query": b"ASK { ?s ?p '\xff' }"}, 400, "UTF-8"),
        ({"query": "ASK {}", "default-graph-uri": "no iri"}, 400, "query"),
        ({"query": "ASK {}", "headers": {"Accept": "image/png"}}, 406, "text/csv"),
        ({"body": "ASK {}", "headers": {"Content-Type": "text/plain"}}, 415, "application/sparql-query"),
        ({"body": "#" * (2**20 + 1), "headers": FORM}, 413, "longer"),
        ({"body": "", "method": "PUT"}, 405, "Not Allowed"),
        ({"body": "update=CLEAR+ALL", "headers": FORM}, 403, "read-only"),
        ({"body": "CLEAR ALL", "headers": {"Content-Type": "application/sparql-update"}}, 403, "read-only"),
        ({"query": "DELETE WHERE { ?s ?p ?o }"}, 403, "read-only"),
        ({"query": "ASK {}", "headers": {"Host": "other.example"}}, 400, "--allow-host"),
        ({"path": "/products/faulty/", "headers": {"Host": "localhost.other.example"}}, 400, "--allow-host"),
        ({"query": "ASK {}", "headers": {"Origin": "http://other.example"}}, 403, "another site"),
        ({"path": "/products/faulty/table", "body": '{"query": 1}'}, 400, "JSON"),
    ],
)
def test_refusals_say_why_and_change_nothing(server, request_, status, words):
    response = send(server, **request_)
    assert (response.status, words in response.text) == (status, True), response.text
    assert len(column(send(server, query=NAMES))) == len(CRANK + GEARBOX)


@pytest.mark.parametrize("host", ["localhost:80", "[::1]:1", "PLM.example"])
def test_loopback_and_allowed_names_are_served(server, host):
    assert send(server, headers={"Host": host}, query="ASK {}").status == 200


def test_service_and_load_reach_nothing(server):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        target = f"<http://127.0.0.1:{listener.getsockname()[1]}/>"
        for query in (f"ASK {{ SERVICE {target} {{ ?s ?p ?o }} }}", f"LOAD {target}"):
            assert send(server, query=query).status in (400, 403)
            assert send(server, "/products/faulty/table", json.dumps({"query": query})).status in (400, 403)
        listener.setblocking(False)
        with pytest.raises(BlockingIOError):
            listener.accept()


def test_a_runaway_query_is_stopped_and_others_are_answered(server):
    with ThreadPoolExecutor() as pool:
        runaway = pool.submit(send, server, "/products/faulty/sparql", query=RUNAWAY)
        assert column(send(server, "/products/faulty/sparql", query=NAMES)) == CRANK
        assert (runaway.result().status, "stopped after" in runaway.result().text) == (504, True)
    assert column(send(server, "/products/faulty/sparql", query=NAMES)) == CRANK


def test_a_folder_that_is_written_again_is_read_again(faulty, gearbox, tmp_path):
    source = Folders([shutil.copytree(faulty, tmp_path / "out")])
    assert [row["name"] for row in source.graph(None).select(NAMES)] == CRANK
    shutil.rmtree(tmp_path / "out")
    shutil.copytree(gearbox, tmp_path / "out")
    assert [row["name"] for row in source.graph(None).select(NAMES)] == GEARBOX


def test_bad_arguments_are_refused_in_one_line(liaison, faulty, tmp_path):
    copy = shutil.copytree(faulty, tmp_path / "copy")
    with socket.create_server(("127.0.0.1", 0)) as taken:
        for words, cause in (
            ([tmp_path], "project"),
            ([faulty, copy], "--base-iri"),
            ([faulty, "--port", taken.getsockname()[1]], "--port"),
        ):
            done = liaison("serve", *words)
            assert (done.status, done.err.count("\n"), cause in done.err) == (2, 1, True), done.err


def test_the_command_listens_on_loopback_and_stops_cleanly(faulty):
    command = [sys.executable, "-m", "liaisongraph", "serve", faulty, "--port", "0"]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    with subprocess.Popen(command, stdout=-1, stderr=-1, text=True, env=environment) as process:
        try:
            url = process.stdout.readline().split()[1]
            assert url.startswith("http://127.0.0.1:")
            assert send(url, "/").getheader("Location") == "products/faulty/"
            answer = send(url, headers={"Accept": "text/csv"}, query=NAMES)
            assert [name for (name,) in csv.reader(answer.text.splitlines())][1:] == CRANK
        finally:
            process.send_signal(signal.SIGINT)
        assert process.communicate(timeout=60)[1] == "Ctrl+C stops the server.\n"
    assert process.returncode == 0
