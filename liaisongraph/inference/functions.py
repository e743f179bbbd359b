"""The SPARQL functions of SHACL-AF, as functions that Oxigraph calls from rules and shapes."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from typing import Any, NamedTuple

from pyoxigraph import Literal, NamedNode, Store

from ..graph.sparql.tokens import Token, tokenize
from ..graph.terms import RDF, SH
from .dependencies import Use, expand, footprint
from .prebinding import BUILT_IN, Functions, PreboundQuery, read_prebound
from .sources import Descriptions

_KINDS = {SH.SPARQLFunction, SH.Function}


class Parameter(NamedTuple):
    """An `sh:parameter` of a function, a constraint component or a target type."""

    name: str  # of its variable
    path: NamedNode
    optional: bool


@dataclass(frozen=True, eq=False)
class Function:
    """A SPARQL function."""

    parameters: list[Parameter]
    body: PreboundQuery
    calls: Mapping[NamedNode, Function]

    @property
    def reads(self) -> list[Use]:
        """The patterns that it reads. More facts may change its value, so all count as negated."""
        own = [use._replace(negated=True) for use in footprint(self.body.query, self.body.prefixes).reads]
        return own + [use for inner in self.calls.values() for use in inner.reads]

    def value(self, store: Store, *arguments: Any) -> Any:
        """Return the function's value, or None if it has none."""
        names = [parameter.name for parameter in self.parameters[: len(arguments)]]
        [rows] = self.body.solutions(store, names, [arguments], on_store(self.calls, store))
        if self.body.query.form == "ASK":
            return Literal(bool(rows))
        return next(iter(rows[0].values()), None) if rows else None


def on_store(functions: Mapping[NamedNode, Function], store: Store) -> Functions:
    """Return the functions in the form that a query on `store` takes. The store must not change meanwhile."""
    return {**BUILT_IN, **{node: cache(partial(f.value, store)) for node, f in functions.items()}}


def function_names(described: Descriptions) -> list[NamedNode]:
    """Return the IRIs of all the functions."""
    return [
        node
        for node, stated in described.about.items()
        if isinstance(node, NamedNode) and not _KINDS.isdisjoint(stated.get(RDF.type, ()))
    ]


@lru_cache(maxsize=4)
def all_functions(described: Descriptions) -> dict[NamedNode, Function]:
    """Compile every function."""
    return {node: compile_function(node, described) for node in function_names(described)}


def declared_parameters(node: Any, described: Descriptions) -> list[Parameter]:
    """Return a node's parameters, by `sh:order` and then by name."""
    found = []
    for declaration in described.values(node, SH.parameter):
        path, order = described.one(declaration, SH.path), described.one(declaration, SH.order, 0)
        name = re.search(r"[^\W\d]\w*$", path.value) if isinstance(path, NamedNode) else None
        if not name or not isinstance(order, int | float):
            cause = "has an sh:parameter without a property as its sh:path, or a number as its sh:order"
            raise described.refusal(node, cause)
        found.append((order, Parameter(name[0], path, described.one(declaration, SH.optional) is True)))
    return [parameter for _, parameter in sorted(found, key=lambda each: (each[0], each[1].name))]


def called_functions(
    holder: Any,
    text: str,
    prefixes: Mapping[str, str],
    described: Descriptions,
    callers: tuple[Any, ...] = (),
) -> dict[NamedNode, Function]:
    """Compile the functions that some SPARQL of the node `holder` calls."""

    found = {}
    for node, count in _calls(tokenize(text), prefixes):
        if _KINDS.isdisjoint(described.values(node, RDF.type)):
            continue
        if node in callers:
            raise described.refusal(holder, "is a function that calls itself, directly or through others")
        found[node] = function = compile_function(node, described, callers)
        if not sum(not each.optional for each in function.parameters) <= count <= len(function.parameters):
            names = ", ".join(each.name for each in function.parameters) or "none"
            raise described.refusal(
                holder, f"gives {described.name(node)} {count} of its arguments, which are: {names}"
            )
    return found


def compile_function(node: NamedNode, described: Descriptions, callers: tuple[Any, ...] = ()) -> Function:
    """Compile one function, with those that it calls."""
    parameters = declared_parameters(node, described)
    body = read_prebound(node, described, [parameter.name for parameter in parameters])
    if body.query.form == "SELECT" and len(body.query.body.variables) != 1:
        cause = "must select one variable, which is its result"
        raise described.refusal(node, cause)
    return Function(parameters, body, functions_in(node, body, described, (*callers, node)))


def functions_in(
    node: Any, body: PreboundQuery, described: Descriptions, callers: tuple[Any, ...] = ()
) -> dict[NamedNode, Function]:
    """Compile the functions that a node's `sh:select` or `sh:ask` calls."""
    text = str(described.one(node, SH.select) or described.one(node, SH.ask))
    return called_functions(node, text, {**body.prefixes, **body.query.prefixes}, described, callers)


def _calls(tokens: list[Token], prefixes: Mapping[str, str]) -> Iterator[tuple[NamedNode, int]]:
    """Yield each IRI that a bracket follows, with the number of arguments in it."""
    for at, token in enumerate(tokens[:-2]):
        if token.kind in ("name", "iri") and tokens[at + 1].key == "(":
            depth, count = 0, int(tokens[at + 2].key != ")")
            for inner in tokens[at + 1 :]:
                depth += (inner.key in ("(", "{")) - (inner.key in (")", "}"))
                count += depth == 1 and inner.key == ","
                if not depth:
                    break
            if ":" in (iri := expand(token.text, prefixes) or ""):
                yield NamedNode(iri), count
