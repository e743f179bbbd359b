"""The W3C SHACL test suite through `rules check` and the validator: python benchmarks/w3c_shacl.py SUITE_DIR

SUITE_DIR is the folder of the suite that holds core/ and sparql/. A test passes if its results have the
expected focus node, component, value, path, severity and shape, or if it must fail and is refused.
Any other test must be refused with a message. The exit status is 1 if one is silently wrong.
"""

from __future__ import annotations

import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from pyoxigraph import BlankNode, NamedNode, Quad, Store, Triple

from liaisongraph.authoring.lint.checks import check
from liaisongraph.errors import LiaisonError
from liaisongraph.graph.store import KnowledgeGraph
from liaisongraph.graph.terms import LG, RDF, SH, Namespace
from liaisongraph.inference.knowledge import load_knowledge
from liaisongraph.inference.shacl import Checker
from liaisongraph.inference.sources import read_turtle
from liaisongraph.inference.validation import validate

MF = Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
SHT = Namespace("http://www.w3.org/ns/shacl-test#")
COMPARED = ("focusNode", "sourceConstraintComponent", "value", "resultPath", "resultSeverity", "sourceShape")
PYTHON_TEXT = re.compile(r"rdflib|Literal\(|URIRef\(|BNode\(|Node value=|object at 0x|\['")


def triples_in(file: Path) -> list[Triple]:
    return read_turtle(file.read_text(encoding="utf-8"), file.name)[0]


def graph_of(file: Path) -> KnowledgeGraph:
    graph = KnowledgeGraph("urn:w3c/")
    graph.add(triples_in(file), graph.declared)
    return graph


def comparable(term: Any) -> str:
    """A blank node has another label in each file, and a literal is compared as the store spells it."""
    if term is None or isinstance(term, BlankNode):
        return "-" if term is None else "[]"
    store = Store()
    store.add(Quad(RDF.nil, RDF.value, term))
    return str(next(iter(store)).object)


def found_results(shapes: Path, data: KnowledgeGraph) -> Iterator[tuple[str, ...]]:
    knowledge = load_knowledge([shapes])
    for failure in Checker(data, knowledge).failures():
        severity = knowledge.described.one(failure.source_shape, SH.severity, SH.Violation)
        value, path = (failure.values.get(name) for name in ("value", "path"))
        yield tuple(
            map(comparable, (failure.focus, failure.component, value, path, severity, failure.source_shape))
        )
    for finding in validate(data, knowledge):
        for message in (*data.values(finding, LG.message), *data.values(finding, LG.detail)):
            if PYTHON_TEXT.search(message):
                yield (message,)


def expected_results(manifest: KnowledgeGraph, report: Any) -> Iterator[tuple[str, ...]]:
    for result in manifest.values(report, SH.result):
        stated = {q.predicate: q.object for q in manifest.store.quads_for_pattern(result, None, None, None)}
        yield tuple(comparable(stated.get(SH[name])) for name in COMPARED)


def outcome(file: Path, manifest: KnowledgeGraph, test: NamedNode) -> tuple[str, str]:
    """Return passed, refused or wrong, and the reason."""
    action, report = manifest.value(test, MF.action), manifest.value(test, MF.result)
    names = (
        manifest.value(action, role).value.rpartition("/")[2] for role in (SHT.shapesGraph, SHT.dataGraph)
    )
    shapes, data = (file.with_name(name or file.name) for name in names)
    refusals = [fault.message for fault in check([shapes]) if fault.severity == "error"]
    try:
        found = Counter(() if refusals else found_results(shapes, graph_of(data)))
    except LiaisonError as error:
        refusals = [str(error)]
    if refusals:
        return "passed" if report == SHT.Failure else "refused", refusals[0].replace(f"{file.parent}/", "")
    if report == SHT.Failure:
        return "wrong", "it must fail"
    expected = Counter(expected_results(manifest, report))
    if found == expected:
        return "passed", ""
    return "wrong", f"missing {list(expected - found)}; unexpected {list(found - expected)}"


def main(folder: Path) -> int:
    tally = Counter[str]()
    for file in sorted(folder.rglob("*.ttl")):
        manifest = graph_of(file)
        for test in manifest.instances(SHT.Validate):
            verdict, reason = outcome(file, manifest, test)
            tally[verdict] += 1
            if verdict != "passed":
                print(f"{verdict:8}{file.relative_to(folder).with_suffix('')}: {reason}", flush=True)
    print(
        f"{tally.total()} tests: {tally['passed']} passed, {tally['refused']} refused, {tally['wrong']} wrong"
    )
    return int(bool(tally["wrong"]) or not tally)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
