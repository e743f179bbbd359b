"""pySHACL on the Oxigraph store: which nodes fail which shape, and with what values."""

from __future__ import annotations

import logging
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import rdflib
from pyoxigraph import Literal, NamedNode
from pyshacl.errors import ReportableRuntimeError
from pyshacl.functions import apply_functions, gather_functions
from pyshacl.graph_abstraction import OxigraphDataGraph, to_ox, to_rdf
from pyshacl.pytypes import SHACLExecutor
from pyshacl.shapes_graph import ShapesGraph
from pyshacl.target import apply_target_types, gather_target_types

from ..errors import LiaisonError
from ..errors import rules as errors
from ..graph.sparql import plan, tree
from ..graph.sparql.parser import Unreadable, parse
from ..graph.store import KnowledgeGraph
from ..graph.terms import PREFIXES, RDF, SH
from .knowledge import Knowledge
from .rules import prefixes_for
from .shapes import constraints_of, finding_shapes

# pySHACL fills in messages by regular expression, which fails on a backslash in a part's name. So it
# only gets to see the number of each row that a constraint selects, and hands that back as the message.
_CONSTRAINT_MARK = "# constraint\n"
_ROW = "row"
_SILENT = logging.Logger(__name__, logging.CRITICAL)  # pySHACL logs each error that it also raises
_EXECUTOR = SHACLExecutor(advanced_mode=True)


@dataclass(frozen=True)
class Failure:
    """One validation result: a focus node that fails a constraint."""

    shape: Any  # the shape with the target
    sources: tuple[Any, ...]  # the constraint and shapes that failed, innermost first
    focus: Any
    values: Mapping[str, Any]  # by variable name
    default_message: str


class Checker:
    """Validates a graph against the shapes of some knowledge."""

    def __init__(self, graph: KnowledgeGraph, knowledge: Knowledge) -> None:
        self.knowledge = knowledge
        self.shapes = shapes_graph(knowledge)
        self.data: Any = _Data(graph.store)
        self.data._default_union = True
        self.data.rows, self.data.answers, self.data.batch = [], {}, []
        apply_functions(_EXECUTOR, gather_functions(_EXECUTOR, self.shapes), self.data)

    def failures(self) -> Iterator[Failure]:
        """Yield the results of every shape that gives findings."""
        for node in finding_shapes(self.knowledge.described):
            with self.blame(node):
                shape = self.shapes.lookup_shape_from_node(to_rdf(node))
                focus = [] if shape.deactivated else sorted(shape.focus_nodes(self.data))
                self.data.batch, self.data.answers = [to_ox(f) for f in focus], {}
                reports = shape.validate(_EXECUTOR, self.data, focus=focus[:1])[1] if focus else []
                if rest := self.suspects(node, focus[1:]):
                    reports += shape.validate(_EXECUTOR, self.data, focus=rest)[1]
            yield from (self.failure(node, triples, report) for _, report, triples in reports)

    def suspects(self, shape: Any, focus: list[Any]) -> list[Any]:
        """pySHACL is slow for each node. The first has run the queries for all, so most need not be shown."""
        described, answers = self.knowledge.described, self.data.answers.values()
        if (
            self.shapes.custom_constraints
            or constraints_of(shape, described) != {SH.sparql}
            or len(answers) != len(described.values(shape, SH.sparql))
        ):
            return focus
        nodes = zip(focus, self.data.batch[1:], strict=True)
        return [node for node, term in nodes if any(rows.get(term, True) for rows in answers)]

    def malformed(self) -> Iterator[LiaisonError]:
        """pySHACL reads a constraint only when it meets a focus node, so each shape is tried on one."""
        for shape in self.shapes.shapes:
            try:
                with self.blame(to_ox(shape.node)):
                    shape.focus_nodes(self.data)
                    shape.validate(_EXECUTOR, self.data, focus=rdflib.URIRef("urn:any"))
            except LiaisonError as error:
                yield error

    def conforming(self, nodes: Sequence[Any], conditions: Sequence[Any]) -> list[Any]:
        """Return the nodes that conform to all the shapes in `conditions`."""
        for condition in conditions:
            self.data.batch, self.data.answers = list(nodes), {}
            with self.blame(condition):
                shape = self.shapes.lookup_shape_from_node(to_rdf(condition))
                nodes = [n for n in nodes if shape.validate(_EXECUTOR, self.data, focus=to_rdf(n))[0]]
        return list(nodes)

    @contextmanager
    def blame(self, node: Any) -> Iterator[None]:
        """Turn an error inside pySHACL into one that names the shape `node`."""
        try:
            yield
        except (RuntimeError, SyntaxError, ValueError, LookupError, TypeError, re.error) as error:
            described = self.knowledge.described
            place = described.place(node) if node in described.source else "the rules"
            cause = "it is not a shape" if isinstance(error, KeyError) else _first_line(error)
            raise errors.SHAPE_FAILED(place=place, name=described.name(node), cause=cause) from None

    def failure(self, shape: Any, triples: list[Any], report: Any) -> Failure:
        """Convert one of pySHACL's results."""
        stated = {
            to_ox(predicate): value[1] if isinstance(value, tuple) else value
            for subject, predicate, value in triples
            if subject == report
        }
        focus, message = to_ox(stated[SH.focusNode]), str(stated.get(SH.resultMessage, ""))
        values = {"value": to_ox(stated.get(SH.value)), "path": to_ox(stated.get(SH.resultPath))}
        constraint = to_ox(stated.get(SH.sourceConstraint))
        if message.isdigit():
            values, message = values | self.data.rows[int(message)], ""
        sources = [constraint, to_ox(stated[SH.sourceShape]), shape]
        return Failure(shape, tuple(filter(None, sources)), focus, values | {"this": focus}, message)


def _first_line(error: Exception) -> str:
    return str(getattr(error, "message", error)).splitlines()[0][:200]


class _Data(OxigraphDataGraph):
    """Plans each query, and runs a constraint's query once for all the focus nodes of its shape."""

    rows: list[dict[str, Any]]
    answers: dict[str, dict[Any, list[dict[str, Any]]]]
    batch: list[Any]

    def query_oxigraph(
        self, query_object: str, initNs: Any = None, initBindings: Any = None, **kwargs: Any
    ) -> Any:
        text = query_object if initBindings else plan.planned(query_object)
        return super().query_oxigraph(text, PREFIXES, initBindings or None)

    def query(self, query_object: Any, *args: Any, **kwargs: Any) -> Any:  # type: ignore[override]
        if _CONSTRAINT_MARK not in query_object:
            return super().query(query_object, *args, **kwargs)
        bindings = {name: to_ox(value) for name, value in kwargs["initBindings"].items()}
        result = rdflib.query.Result("SELECT")
        result.vars = [rdflib.Variable("this"), rdflib.Variable(_ROW)]
        numbered = []
        for row in self.select(query_object, bindings):
            this = to_rdf(row.get("this") or bindings.get("this"))
            numbered.append(dict(zip(result.vars, (this, rdflib.Literal(len(self.rows))), strict=True)))
            self.rows.append(row)
        result.bindings = numbered  # type: ignore[assignment]
        return result

    def select(self, text: str, bindings: dict[str, Any]) -> list[dict[str, Any]]:
        this = bindings.get("this")
        if isinstance(this, NamedNode) and len(bindings) == 1:
            answers = self.answers.setdefault(text, {})
            if this not in answers:
                nodes = [
                    n
                    for n in dict.fromkeys([this, *([] if answers else self.batch)])
                    if isinstance(n, NamedNode)
                ]
                answers.update(self.select_for(text, nodes))
            if this in answers:
                return answers[this]
        return _rows(super().query_oxigraph(text, PREFIXES, bindings or None))

    def select_for(self, text: str, nodes: list[NamedNode]) -> dict[Any, list[dict[str, Any]]]:
        try:
            query = parse(text)
        except Unreadable:
            return {}
        body = query.body
        head = tree.Expression((str(body.head.pieces[0]), *body.head.pieces[1:], " ?this"))
        if tree.THIS not in body.variables:
            body = tree.Select(head, body.where, body.tail, body.variables | {tree.THIS}, body.assigned)
        each = plan.plan_select(body, plan.focused("", per_row=True))
        values = " ".join(map(str, nodes))
        sparql = f"{query.prologue}\nSELECT DISTINCT * {{ VALUES ?this {{ {values} }} LATERAL {{ {each} }} }}"
        found: dict[Any, list[dict[str, Any]]] = defaultdict(list, {node: [] for node in nodes})
        for row in _rows(super().query_oxigraph(sparql, PREFIXES)):
            found[row["this"]].append(row)
        return found


def _rows(solutions: Any) -> list[dict[str, Any]]:
    names = [variable.value for variable in solutions.variables]
    return [{n: v for n, v in zip(names, row, strict=True) if v is not None} for row in solutions]


@lru_cache(maxsize=4)
def shapes_graph(knowledge: Knowledge) -> ShapesGraph:
    """Build pySHACL's shapes graph."""
    described, graph = knowledge.described, rdflib.Graph(bind_namespaces="core")
    for prefix, iri in knowledge.prefixes.items():
        graph.bind(prefix, iri)
    rules = {rule for node in described.about for rule in described.values(node, SH.rule)}
    roots = [
        n for n in described.about if isinstance(n, NamedNode) and described.is_shacl(n) and n not in rules
    ]
    roots += [*finding_shapes(described), *(c for rule in knowledge.rules for c in rule.conditions)]
    nodes = described.closure(roots)
    constraints = {constraint for node in nodes for constraint in described.values(node, SH.sparql)}

    def add(*terms: Any) -> None:
        graph.add(tuple(map(to_rdf, terms)))  # type: ignore[arg-type]

    for node in nodes:
        for triple in described.triples(node):
            value: Any = triple.object
            if triple.predicate in (SH.select, SH.ask):
                declared = {k: v for k, v in prefixes_for(node, described).items() if PREFIXES.get(k) != v}
                header = "".join(f"PREFIX {prefix}: <{iri}>\n" for prefix, iri in declared.items())
                text = (_CONSTRAINT_MARK if node in constraints else "") + header + value.value
                add(node, triple.predicate, Literal(text))
            elif triple.predicate not in (SH.rule, SH.prefixes, SH.message) or _is_validator(node, knowledge):
                add(node, triple.predicate, value)
        if node in constraints:
            add(node, SH.message, Literal(f"{{?{_ROW}}}"))
    shapes = ShapesGraph(graph, logger=_SILENT)
    try:
        for shape in shapes.shapes:
            shape.set_advanced(True)
        apply_target_types(gather_target_types(shapes))
    except ReportableRuntimeError as error:
        place = ", ".join(map(str, knowledge.packs)) or "the shipped shapes"
        raise errors.SHAPE_FAILED(place=place, name="a shape", cause=_first_line(error)) from None
    return shapes


def _is_validator(node: Any, knowledge: Knowledge) -> bool:
    """Whether a node belongs to a user's own constraint component, whose messages pySHACL fills in."""
    described = knowledge.described
    kinds = described.values(node, RDF.type)
    return bool({SH.SPARQLAskValidator, SH.SPARQLSelectValidator, SH.ConstraintComponent} & set(kinds))
