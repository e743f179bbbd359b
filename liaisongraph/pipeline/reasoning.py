"""From measured and declared facts to findings: rules and calculations in turn, then shapes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module
from itertools import takewhile
from types import ModuleType

from liaisongraph_ingest.records import Model

from .. import calculations
from ..graph.facts import Facts
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, PROV
from ..inference.engine import infer
from ..inference.knowledge import Knowledge
from ..inference.shacl import compiled_shapes
from ..inference.validation import validate
from ..support.discovery import modules_of

_IMPORTED_ON_USE = ("numpy.ma", "numpy.random")


def warm_up(knowledge: Knowledge, is_waiting: Callable[[], bool]) -> None:
    """Load code, rules and shapes ahead of `reason`, for as long as the caller is waiting for facts."""
    modules_of(calculations)
    _ = knowledge.ontology_facts
    for rule in takewhile(lambda _: is_waiting(), knowledge.turns):
        _ = rule.plan
    for module in takewhile(lambda _: is_waiting(), _IMPORTED_ON_USE):
        import_module(module)
    if is_waiting():
        compiled_shapes(knowledge).compile_all()


def reason(
    graph: KnowledgeGraph,
    geometry: Model,
    knowledge: Knowledge,
    progress: Callable[[str], None] = lambda step: None,
) -> None:
    """Run the rules, with each calculation after its stage, and then validate the graph."""
    after_stage: dict[int, list[Callable[[], Iterator[None]]]] = defaultdict(list)
    for calculation in modules_of(calculations):
        after_stage[calculation.AFTER_STAGE].append(partial(_calculate, calculation, graph, geometry))
    progress("Running rules and mechanics")
    infer(graph, knowledge, after_stage)
    progress("Validating")
    validate(graph, knowledge)


def _calculate(calculation: ModuleType, graph: KnowledgeGraph, geometry: Model) -> Iterator[None]:
    name = calculation.__name__.rpartition(".")[2].replace("_", "-")
    result = calculation.calculate(graph, geometry)
    if isinstance(result, Facts):
        add_calculated(graph, "calculated", name, result)
        return
    for facts in result:
        add_calculated(graph, "calculated", name, facts)
        yield


def add_calculated(graph: KnowledgeGraph, family: str, name: str, facts: Facts) -> None:
    """Add a numeric step's results as a named graph that says where they came from."""
    origin, about = graph.node("graph", family, name), Facts()
    if graph.add(facts, origin):
        about.state(
            about.add(origin, LG.CalculatedFacts, label=name), PROV.wasGeneratedBy, graph.node("analysis")
        )
        graph.add(about, graph.node("graph", "analysis"))
