"""Every code that a finding can carry is defined, by a shape or in ontology/finding-codes.ttl."""

import re

from liaisongraph.graph.terms import LG, RDF, RDFS
from liaisongraph.inference.knowledge import load_knowledge
from liaisongraph.inference.shapes import finding_kinds
from liaisongraph.inference.validation import FOLDED_CODE
from liaisongraph.support.resources import SHIPPED


def _code_of(path):
    """A source file without the examples in its docstrings."""
    return re.sub(r">>> .*", "", path.read_text("utf-8"))


def test_every_notice_has_a_defined_code():
    described = load_knowledge().described
    defined = {kind.code for kind in finding_kinds(described)} | {
        described.one(node, RDFS.label)
        for node in described.about
        if LG.FindingCode in described.values(node, RDF.type)
    }
    sources = [path for folder in ("ingest", "liaisongraph") for path in (SHIPPED / folder).rglob("*.py")]
    used = {code for path in sources for code in re.findall(r'Notice\(\s*"([\w-]+)"', _code_of(path))}
    assert "missing-file" in used
    assert {*used, FOLDED_CODE} - defined == set()
