"""SHACL Core, by pySHACL on the Oxigraph store. This is the only module that uses pySHACL's internals."""

from __future__ import annotations

import logging
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import lru_cache, partial
from typing import Any

import rdflib
from pyoxigraph import BlankNode, Literal, Store
from pyshacl.errors import ShapeRecursionWarning
from pyshacl.graph_abstraction import OxigraphDataGraph, to_ox, to_rdf
from pyshacl.pytypes import SHACLExecutor
from pyshacl.shapes_graph import ShapesGraph

from ..graph.terms import RDF, SH
from .constraints import Constraint, compares_values
from .functions import Function, all_functions
from .prebinding import Solution
from .rules import TARGETS
from .shapes import Failure, shapes_within
from .sources import Descriptions

ConstraintsOf = Callable[[Any], list[Constraint]]

# In place of each constraint that runs as SPARQL, pySHACL gets a query that only holds the constraint's
# number. It is answered with the number of each result, which pySHACL hands back as the message.
_STAND_IN = "SELECT $this WHERE { } # constraint "
_ROW = "row"
_WITHHELD = {*TARGETS, SH.rule, SH.sparql, SH.message}
_SILENT = logging.Logger(__name__, logging.CRITICAL)  # pySHACL logs each error that it also raises
_EXECUTOR = SHACLExecutor(advanced_mode=True)


class CoreValidator:
    """Checks shapes that have core constraints, with whatever else they hold."""

    def __init__(self, store: Store, described: Descriptions, constraints: ConstraintsOf) -> None:
        self._store, self._shape = (
            store,
            partial(_pyshacl_shape, described=described, constraints=constraints),
        )

    def failures(self, shape: Any, focus: Sequence[Any]) -> list[Failure]:
        """Return the results of a shape for some focus nodes."""
        with _strictly():
            built, constraints = self._shape(shape)
            data = _Data(self._store).serving(constraints, focus)
            reports = built.validate(_EXECUTOR, data, focus=list(data.batch))[1]
            return [data.failure(shape, triples, report) for _, report, triples in reports]

    def conforming(self, shape: Any, nodes: Sequence[Any]) -> list[Any]:
        """Return the nodes that conform to a shape."""
        with _strictly():
            built, constraints = self._shape(shape)
            data = _Data(self._store).serving(constraints, nodes)
            return [node for node in nodes if built.validate(_EXECUTOR, data, focus=[to_rdf(node)])[0]]


@contextmanager
def _strictly() -> Iterator[None]:
    """rdflib respells literals and logs ill-formed ones, and pySHACL only warns of a recursion."""
    logger = logging.getLogger("rdflib.term")
    before = logger.disabled, rdflib.NORMALIZE_LITERALS
    logger.disabled, rdflib.NORMALIZE_LITERALS = True, False
    try:
        with warnings.catch_warnings(action="ignore"):
            warnings.simplefilter("error", ShapeRecursionWarning)
            yield
    except ShapeRecursionWarning:
        raise ValueError("it holds itself, and SHACL leaves such recursion undefined") from None
    finally:
        logger.disabled, rdflib.NORMALIZE_LITERALS = before


class _Data(OxigraphDataGraph):
    """The store, which also answers the stand-in queries."""

    def serving(self, constraints: list[Constraint], focus: Sequence[Any]) -> _Data:
        self._default_union = True
        self.constraints, self.batch = constraints, {to_rdf(node): node for node in focus}
        self.answers: dict[tuple[Constraint, Any], list[Solution]] = {}
        self.results: list[tuple[Constraint, Solution]] = []
        return self

    def query(self, query_object: Any, *args: Any, **kwargs: Any) -> Any:  # type: ignore[override]
        if _STAND_IN not in query_object:
            return super().query(query_object, *args, **kwargs)
        constraint = self.constraints[int(query_object.rpartition(_STAND_IN)[2])]
        this = kwargs["initBindings"]["this"]
        if (constraint, this) not in self.answers:
            nodes = self.batch if this in self.batch else {this: to_ox(this)}
            found = constraint.results(self.impl, list(nodes.values()))
            self.answers |= {(constraint, node): rows for node, rows in zip(nodes, found, strict=True)}
        first = len(self.results)
        self.results += [(constraint, row) for row in self.answers[constraint, this]]
        result = rdflib.query.Result("SELECT")
        result.vars = names = [rdflib.Variable("this"), rdflib.Variable(_ROW)]
        result.bindings = [
            {names[0]: this, names[1]: rdflib.Literal(number)} for number in range(first, len(self.results))
        ]
        return result

    def failure(self, shape: Any, triples: list[Any], report: Any) -> Failure:
        stated = {
            to_ox(predicate): to_ox(value[1] if isinstance(value, tuple) else value)
            for subject, predicate, value in triples
            if subject == report
        }
        component: Any = stated[SH.sourceConstraintComponent]
        if component == SH.SPARQLConstraintComponent:
            constraint, row = self.results[int(stated[SH.resultMessage].value)]  # type: ignore[union-attr]
            return Failure(shape, constraint.component, constraint.sources, row)
        names = {"this": SH.focusNode, "value": SH.value, "path": SH.resultPath}
        values = {name: stated[predicate] for name, predicate in names.items() if predicate in stated}
        return Failure(shape, component, (stated[SH.sourceShape],), values)


@lru_cache(maxsize=512)
def _pyshacl_shape(
    shape: Any, described: Descriptions, constraints: ConstraintsOf
) -> tuple[Any, list[Constraint]]:
    """Build a shape in a shapes graph of its own, and list the constraints that have stand-ins there."""
    graph, stood_in = rdflib.Graph(bind_namespaces="core"), list[Constraint]()

    def add(*terms: Any) -> None:
        graph.add(tuple(map(to_rdf, terms)))  # type: ignore[arg-type]

    shapes = shapes_within([shape], described)
    add(shape, RDF.type, SH.PropertyShape if described.values(shape, SH.path) else SH.NodeShape)
    nodes = list(shapes)
    for node in nodes:
        for _, predicate, value in described.triples(node):
            is_read = predicate.value.startswith((SH.iri, RDF.iri)) or node not in shapes
            is_read &= predicate != SH.uniqueLang or value == Literal(True)  # as the standard has it
            if is_read and predicate not in _WITHHELD and not compares_values(predicate, value, described):
                add(node, predicate, value)
                is_inner = isinstance(value, BlankNode) or described.values(value, RDF.first)
                nodes += [value] if is_inner and value not in nodes else []
    for node in shapes:
        for constraint in constraints(node):
            add(node, SH.sparql, stand_in := BlankNode())
            add(stand_in, SH.select, Literal(f"{_STAND_IN}{len(stood_in)}"))
            add(stand_in, SH.message, Literal(f"{{?{_ROW}}}"))
            stood_in.append(constraint)
    built = ShapesGraph(graph, logger=_SILENT)
    for each in built.shapes:
        each.set_advanced(True)
    for name, function in all_functions(described).items():
        built.add_shacl_function(
            name.value, partial(_call, function), [p.optional for p in function.parameters]
        )
    return built.lookup_shape_from_node(to_rdf(shape)), stood_in


def _call(function: Function, data: _Data, *arguments: Any) -> Any:
    """Call a function from an `sh:expression`."""
    return to_rdf(function.value(data.impl, *(to_ox(each) for each in arguments if each is not None)))
