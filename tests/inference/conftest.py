from itertools import count

import pytest

from liaisongraph.graph.store import KnowledgeGraph
from liaisongraph.graph.terms import PREFIXES
from liaisongraph.inference.engine import infer
from liaisongraph.inference.knowledge import load_knowledge
from liaisongraph.inference.sources import read_turtle
from liaisongraph.inference.validation import validate

BASE = "urn:test/"
HEADER = "@prefix ex: <urn:example#> .\n"


class Bench:
    """A graph of declared facts, under the shipped knowledge and a pack."""

    def __init__(self, turtle, packs):
        self.prefixes = {**PREFIXES, "": BASE, "ex": "urn:example#"}
        self.knowledge = load_knowledge(packs)
        self.graph = KnowledgeGraph(BASE)
        self.add(turtle)

    def add(self, turtle, origin=None):
        self.graph.add(read_turtle(turtle, "facts", self.prefixes)[0], origin or self.graph.declared)

    def infer(self, *args, **kwargs):
        self.efforts = infer(self.graph, self.knowledge, *args, **kwargs)
        return self

    def findings(self, *codes):
        self.infer()
        validate(self.graph, self.knowledge)
        rows = self.graph.select(
            "SELECT * { ?node a lg:Finding ; lg:code ?code ; lg:message ?message ; lg:count ?count ;"
            " lg:severity ?severity OPTIONAL { ?node lg:remedy ?remedy }"
            " OPTIONAL { ?node lg:waivedBy ?waiver } } ORDER BY ?message"
        )
        return [row for row in rows if row["code"] in codes]

    def query(self, sparql):
        return self.graph.store.query(sparql, prefixes=self.prefixes, use_default_graph_as_union=True)

    def holds(self, pattern):
        return bool(self.query(f"ASK {{ {pattern} }}"))

    def names(self, pattern):
        rows = self.query(f"SELECT ?x {{ {pattern} }}")
        return sorted(row[0].value.removeprefix(BASE) for row in rows)


@pytest.fixture
def pack(tmp_path):
    numbers = count()

    def write(files):
        folder = tmp_path / f"pack{next(numbers)}"
        for name, text in ({"rules.ttl": files} if isinstance(files, str) else files).items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_text(HEADER * name.endswith(".ttl") + text, encoding="utf-8")
        return folder

    return write


@pytest.fixture
def bench(pack):
    return lambda turtle, *packs: Bench(turtle, [pack(files) for files in packs])


@pytest.fixture
def rule():
    def text(name, target, construct, where, more=""):
        return f'''
ex:{name}Targets a sh:NodeShape ; sh:targetClass {target} ; sh:rule ex:{name} .
ex:{name} a sh:SPARQLRule ; rdfs:label "{name}" ; rdfs:comment "Because of {name}." ; {more}
    sh:construct """CONSTRUCT {{ {construct} }} WHERE {{ {where} }}""" .
'''

    return text
