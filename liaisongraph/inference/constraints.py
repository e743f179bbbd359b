"""The constraints that run as SPARQL: `sh:sparql`, a pack's own components, and those on numbers.

pySHACL runs one query for each node, pre-binds by regular expression, and tells 8 from 8e0. Here a
constraint is one query for all its focus nodes.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Any

from pyoxigraph import BlankNode, Literal, NamedNode, Store

from ..errors import LiaisonError
from ..graph.sparql import tree
from ..graph.sparql.numbers import NUMERIC
from ..graph.sparql.parser import parse
from ..graph.sparql.tokens import tokenize
from ..graph.terms import RDF, RDFS, SH, XSD, local_name, to_python
from .dependencies import walk
from .functions import Function, Parameter, declared_parameters, functions_in, on_store
from .paths import sparql_path
from .prebinding import PreboundQuery, Solution, read_prebound
from .sources import Descriptions, short

Components = Mapping[Any, list[Parameter]]

_BOUNDS = {SH.minInclusive: ">=", SH.minExclusive: ">", SH.maxInclusive: "<=", SH.maxExclusive: "<"}
_TEXT = (XSD.string, RDF.langString)
_RESERVED = ("this", "value", "path", "PATH", "shapesGraph", "currentShape")
# The store keeps these as xsd:integer or xsd:dateTime, so no value would ever have them.
_DERIVED_TYPES = {"byte", "short", "int", "long", "dateTimeStamp"}
_DERIVED_TYPES |= {f"unsigned{size}" for size in ("Byte", "Short", "Int", "Long")}
_DERIVED_TYPES |= {f"{sign}Integer" for sign in ("positive", "negative", "nonPositive", "nonNegative")}


@dataclass(frozen=True, eq=False)
class Constraint:
    """One constraint of one shape."""

    component: NamedNode
    sources: tuple[Any, ...]  # the nodes that may word its findings, first choice first
    body: PreboundQuery
    path: Any  # the shape's
    value_nodes: PreboundQuery | None = None  # for an ASK on a path
    given: Mapping[str, Any] = field(default_factory=dict)
    functions: Mapping[NamedNode, Function] = field(default_factory=dict)

    def results(self, store: Store, focus: Sequence[Any]) -> list[list[Solution]]:
        """Return the variables of each validation result, for each focus node."""
        given, functions = list(self.given.values()), on_store(self.functions, store)
        if self.body.query.form == "SELECT":
            rows = self.body.solutions(store, ["this", *self.given], [[n, *given] for n in focus], functions)
            return [self._completed(node, found) for node, found in zip(focus, rows, strict=True)]
        values = [[{"value": node}] for node in focus]
        if self.value_nodes:
            values = self.value_nodes.solutions(store, ["this"], [[node] for node in focus])
        asked = [[n, row["value"], *given] for n, rows in zip(focus, values, strict=True) for row in rows]
        answers = iter(self.body.solutions(store, ["this", "value", *self.given], asked, functions))
        failed = ([row for row in rows if not next(answers)] for rows in values)
        return [self._completed(node, found) for node, found in zip(focus, failed, strict=True)]

    def _completed(self, node: Any, rows: list[Solution]) -> list[Solution]:
        if any(to_python(row.get("failure")) is True for row in rows):
            raise ValueError("its query selects true as ?failure")
        default = {"value": node} if self.path is None else {"path": self.path}
        distinct = {tuple(row.items()): row for row in rows}.values()
        return [{**self.given, **default, **row, "this": node} for row in distinct]


def own_components(described: Descriptions) -> Components:
    """Return the constraint components that packs declare, with their parameters."""
    kinds = [SH.ConstraintComponent]
    own = [node for node, source in described.source.items() if not source.shipped]
    for kind in kinds:
        kinds += [n for n in own if kind in described.values(n, RDFS.subClassOf) and n not in kinds]
    return {
        node: declared_parameters(node, described)
        for node in own
        if set(kinds).intersection(described.values(node, RDF.type)) and not node.value.startswith(SH.iri)
    }


def compares_values(predicate: NamedNode, value: Any, described: Descriptions) -> bool:
    """Tell whether a statement of a shape is a core constraint on a value that has several spellings."""
    if predicate in _BOUNDS:
        return getattr(value, "datatype", None) in NUMERIC
    listed = described.items(value) if predicate == SH["in"] else [value] * (predicate == SH.hasValue)
    return any(isinstance(item, Literal) and item.datatype not in _TEXT for item in listed)


def compile_constraints(shape: Any, described: Descriptions, components: Components) -> list[Constraint]:
    """Compile the constraints of one shape that run as SPARQL, without those of the shapes inside it."""
    compiler = _Compiler(shape, described)
    compiler.require_stored_datatype()
    found = [
        compiler.sparql(node)
        for node in described.values(shape, SH.sparql)
        if described.one(node, SH.deactivated) is not True
    ]
    for component, parameters in components.items():
        found += compiler.instances(component, parameters)
    for _, predicate, value in described.triples(shape):
        if compares_values(predicate, value, described):
            found.append(compiler.comparison(predicate, value))
    return found


def _forbidden(element: tree.Element, is_outermost: bool) -> tuple[str, str] | None:
    """What a constraint may not hold, and a hint. An aggregate over the whole graph is let through."""
    if isinstance(element, tree.Values) or (
        isinstance(element, tree.Select) and "VALUES" in element.tail.words
    ):
        return "VALUES", "Use FILTER with IN."
    if getattr(element, "keyword", "") == "MINUS":
        return "MINUS", "Use FILTER NOT EXISTS."
    if isinstance(element, tree.Select) and not (
        is_outermost or element.summarises or tree.THIS in element.variables
    ):
        return "a sub-select without $this", "Add $this to its SELECT."
    return None


class _Compiler:
    def __init__(self, shape: Any, described: Descriptions) -> None:
        self.shape, self.described = shape, described
        self.path = described.one(shape, SH.path)

    def malformed(self, node: Any, cause: str, hint: str = "") -> LiaisonError:
        return self.described.refusal(node if node in self.described.source else self.shape, cause, hint)

    def require_stored_datatype(self) -> None:
        for datatype in self.described.values(self.shape, SH.datatype):
            if short(datatype).removeprefix("xsd:") in _DERIVED_TYPES:
                cause = f"asks for {short(datatype)}, which the store keeps as the type that it derives from"
                raise self.malformed(self.shape, cause, "Use xsd:integer or xsd:dateTime, with bounds.")

    def path_text(self) -> str:
        if self.path is None:
            raise self.malformed(self.shape, "has no sh:path for the $PATH of its query")
        try:
            return f"({sparql_path(self.path, self.described, {})})"
        except ValueError as error:
            raise self.malformed(self.shape, str(error)) from None

    def value_nodes(self) -> PreboundQuery | None:
        if self.path is None:
            return None
        return PreboundQuery(parse(f"SELECT DISTINCT ?value {{ $this {self.path_text()} ?value }}"), {})

    def read(self, node: Any, form: NamedNode, given: dict[str, Any]) -> PreboundQuery:
        """Read a constraint's or validator's query, and add the shape to `given` if the query asks for it."""
        text = self.described.one(node, form)
        if not isinstance(text, str):
            raise self.malformed(node, f"has a constraint or a validator without its {short(form)}")
        variables = [token for token in tokenize(text) if token.kind == "variable"]
        for token in reversed(variables):
            if token.text == "?PATH":
                text = text[: token.start] + self.path_text() + text[token.end :]
            elif token.text == "?currentShape":
                given["currentShape"] = self.shape
            elif token.text == "?shapesGraph":
                raise self.malformed(node, "uses $shapesGraph, but shapes are not in the graph")
        body = read_prebound(node, self.described, ["this", *given, *["value"] * (form == SH.ask)], text)
        for element, _ in () if self.described.source[node].shipped else walk(body.query.body):
            if forbidden := _forbidden(element, element is body.query.body):
                raise self.malformed(node, f"uses {forbidden[0]}, which SHACL forbids here", forbidden[1])
        return body

    def sparql(self, node: Any) -> Constraint:
        given: dict[str, Any] = {}
        body = self.read(node, SH.select, given)
        functions = {} if self.described.source[node].shipped else functions_in(node, body, self.described)
        sources = (node, self.shape)
        return Constraint(SH.SPARQLConstraintComponent, sources, body, self.path, None, given, functions)

    def instances(self, component: Any, parameters: list[Parameter]) -> Iterator[Constraint]:
        described = self.described
        if all(each.optional for each in parameters) or any(each.name in _RESERVED for each in parameters):
            cause = f"needs a parameter that is not optional, and none named {', '.join(_RESERVED)}"
            raise self.malformed(component, cause)
        stated = {
            each.name: values for each in parameters if (values := described.values(self.shape, each.path))
        }
        if not all(each.optional or each.name in stated for each in parameters):
            return
        special = described.one(component, SH.nodeValidator if self.path is None else SH.propertyValidator)
        validator = special or described.one(component, SH.validator)
        if validator is None:
            kind = "node" if self.path is None else "property"
            raise self.malformed(
                self.shape, f"uses {described.name(component)}, which has no {kind} validator"
            )
        is_ask = bool(described.values(validator, SH.ask))
        for choice in product(*stated.values()):
            given = dict(zip(stated, choice, strict=True))
            body = self.read(validator, SH.ask if is_ask else SH.select, given)
            sources, functions = (self.shape, validator, component), functions_in(validator, body, described)
            yield Constraint(component, sources, body, self.path, self.value_nodes(), given, functions)

    def comparison(self, predicate: NamedNode, value: Any) -> Constraint:
        if predicate == SH["in"]:
            items = (item for item in self.described.items(value) if not isinstance(item, BlankNode))
            text = f"ASK {{ FILTER ($value IN ({', '.join(map(str, items))})) }}"
        elif predicate == SH.hasValue and self.path is not None:
            has_it = f"$this {self.path_text()} ?number FILTER (?number = {value})"
            text = f"SELECT $this {{ FILTER NOT EXISTS {{ {has_it} }} }}"
        else:
            text = f"ASK {{ FILTER ($value {_BOUNDS.get(predicate, '=')} {value}) }}"
        name = local_name(predicate)
        component = SH[f"{name[0].upper()}{name[1:]}ConstraintComponent"]
        return Constraint(
            component, (self.shape,), PreboundQuery(parse(text), {}), self.path, self.value_nodes()
        )
