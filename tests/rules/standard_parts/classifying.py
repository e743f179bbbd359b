"""Runs measuring and the category rules in this process."""

from liaisongraph.graph.measured import measured_facts
from liaisongraph.graph.names import Names
from liaisongraph.graph.store import KnowledgeGraph
from liaisongraph.graph.terms import LG
from liaisongraph.inference.engine import infer
from liaisongraph.inference.knowledge import load_knowledge
from liaisongraph_ingest.kernel import modelling as cad
from liaisongraph_ingest.measurements import measure
from tests.support.models import model_of

BASE = "urn:test/"


def classify(solids, term=LG.designation):
    """Each part's value of `term`, or None. Names are ignored."""
    measured = measure(model_of(solids))
    graph, names = KnowledgeGraph(BASE), Names(BASE, measured.model)
    graph.add(measured_facts(measured, BASE), graph.measured)
    infer(graph, load_knowledge(), stages=range(30))
    return {name: graph.value(names.part(name), term) for name in solids}


def apart(solids):
    return {name: (solid, cad.placement((200 * n, 0, 0))) for n, (name, solid) in enumerate(solids.items())}
