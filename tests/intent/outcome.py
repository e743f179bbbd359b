"""Runs an intent over solids, or over nothing, in this process and with no project folder."""

from functools import cached_property
from pathlib import Path

from liaisongraph.graph.facts import Facts
from liaisongraph.graph.measured import measured_facts
from liaisongraph.graph.store import ONTOLOGY_GRAPH, KnowledgeGraph
from liaisongraph.graph.terms import LG
from liaisongraph.inference.knowledge import load_knowledge
from liaisongraph.intent.reader import intent_from
from liaisongraph.intent.to_facts import declare
from liaisongraph.pipeline.reasoning import reason
from liaisongraph.project.summary import summarize
from liaisongraph_ingest.measurements import measure
from liaisongraph_ingest.records import Model

BASE = "urn:test/"


class Bench:
    """The measured facts of a model, to which intents can be applied."""

    def __init__(self, model=None):
        self.model = model or Model()
        self.measured = list(measured_facts(measure(model), BASE)) if model else []

    def graph(self):
        graph, analysis = KnowledgeGraph(BASE), Facts()
        analysis.add(graph.node("analysis"), LG.Analysis)  # which the rules about the whole model target
        graph.add(load_knowledge().ontology_facts, ONTOLOGY_GRAPH)
        graph.add([*self.measured, *analysis], graph.measured)
        return graph

    @cached_property
    def _untouched(self):
        return self.graph()

    def declared(self, text, name="intent.yaml"):
        return self.applied(intent_from(text, Path(name)))

    def applied(self, intent, geometry=None):
        return declare(intent, self._untouched, geometry or self.model, load_knowledge())

    def stated(self, text, name="intent.yaml"):
        """A graph of the declared facts alone."""
        graph = KnowledgeGraph(BASE)
        graph.add(self.declared(text, name), graph.declared)
        return graph

    def outcome(self, text, name="intent.yaml"):
        graph = self.graph()
        graph.add(self.declared(text, name), graph.declared)
        reason(graph, self.model, load_knowledge())
        return Outcome(graph)


class Outcome:
    def __init__(self, graph):
        self.graph, self.summary = graph, summarize(graph)

    def liaison(self, *parts):
        return next(row for row in self.summary["liaisons"] if row["parts"] == sorted(parts))

    def findings(self, *parts):
        """By code, those that concern all the parts."""
        return {row["code"]: row for row in self.summary["findings"] if set(parts) <= set(row["parts"])}

    def faults(self, *parts):
        return {code for code, row in self.findings(*parts).items() if row["severity"] != "info"}

    def keys(self, one, other, path):
        """The keys, or else the labels, of what a property path leads to from a liaison."""
        first, second = sorted((one, other))
        rows = self.graph.select(
            f"""SELECT ?end ?key ?label {{ <{BASE}part/{first}/liaison/{second}> {path} ?end
                OPTIONAL {{ ?end lg:key ?key }} OPTIONAL {{ ?end rdfs:label ?label }} }}"""
        )
        return sorted(row["key"] or row["label"] for row in rows)
