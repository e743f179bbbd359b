"""Named thresholds: checks their declarations, and puts their values into the queries that read them.

A query reads one as `lg:valueOf(param:name)`. The call is replaced with the number before the query is
parsed, so a parameter costs nothing when the rule runs.
"""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

from pyoxigraph import Literal, NamedNode

from ..errors import LiaisonError
from ..errors import rules as errors
from ..graph.sparql.tokens import IRI_OR_NAME, STRING_OR_COMMENT
from ..graph.terms import LG, PARAM, QUDT, RDF, RDFS, SH, XSD, to_python
from .dependencies import expand
from .sources import Descriptions, nearest, prefixes_for
from .units import unit_symbol

_QUERIES = (SH.construct, SH.select, SH.ask)
_INNER = (SH.sparql, SH.target, SH.property)
_CALL = re.compile(
    rf"{STRING_OR_COMMENT}|({IRI_OR_NAME})\s*\(\s*({IRI_OR_NAME})\s*\)|{IRI_OR_NAME}", re.DOTALL
)
_SHIPPED_CALL = re.compile(r"(lg:valueOf)\(\s*([\w:-]+)\s*\)")  # the shipped files need no tokenizing


class Parameter(NamedTuple):
    """A parameter, with the value that the last pack gave it."""

    node: NamedNode
    name: str  # with its prefix
    value: float
    unit: str  # a symbol; empty for a ratio or a count
    reason: str


def parameter(node: NamedNode, described: Descriptions) -> Parameter:
    """Read one parameter."""
    reason = " ".join(str(described.one(node, RDFS.comment, "")).split())
    unit = unit_symbol(described.one(node, QUDT.hasUnit))
    return Parameter(node, described.name(node), described.one(node, LG.value), unit, reason)


def parameters_of(node: Any, described: Descriptions) -> list[Parameter]:
    """Return the parameters that a rule reads, or that a shape reads in its targets and constraints."""
    queue = [node]
    for holder in queue:
        queue += [inner for link in _INNER for inner in described.values(holder, link) if inner not in queue]
    read = dict.fromkeys(name for holder in queue for name in described.parameters.get(holder, ()))
    return [parameter(name, described) for name in read]


def parameter_readers(described: Descriptions) -> dict[NamedNode, list[str]]:
    """Return the names of the rules and shapes that read each parameter."""
    readers = defaultdict(list)
    for node, stated in described.about.items():
        if isinstance(node, NamedNode) and (node in described.parameters or stated.keys() & set(_INNER)):
            for each in parameters_of(node, described):
                readers[each.node].append(described.name(node))
    return readers


def malformed_parameters(described: Descriptions) -> Iterator[LiaisonError]:
    """Yield an error for each parameter that is set but never declared, or that lacks one finite number."""
    for node, stated in described.about.items():
        if LG.Parameter in stated.get(RDF.type, ()):
            if _number(node, described) is None:
                cause, hint = "needs one lg:value that is a number", "Write it without quotes or a unit."
                yield errors.MALFORMED(
                    place=described.place(node, LG.value), name=described.name(node), cause=cause, hint=hint
                )
            elif unknown := stated.keys() & {RDF.value, SH.defaultValue, SH.value}:
                cause = f"is set with {described.name(unknown.pop())}, which has no effect"
                yield errors.MALFORMED(
                    place=described.place(node), name=described.name(node), cause=cause, hint="Use lg:value."
                )
        elif node.value.startswith(PARAM.iri) or stated.keys() == {LG.value}:
            yield _unknown(described.name(node), described.place(node), described)


def inline_parameters(described: Descriptions) -> Iterator[LiaisonError]:
    """Replace every `lg:valueOf(…)` in the queries with its number, yielding an error for an unknown name."""
    for node, stated in described.about.items():
        for predicate in _QUERIES:
            texts = stated.get(predicate, ())
            if any("valueOf" in text.value for text in texts):
                try:
                    stated[predicate] = [Literal(_inlined(text.value, node, described)) for text in texts]
                except LiaisonError as error:
                    yield error


def with_values(text: str, prefixes: Mapping[str, str], number: Callable[[NamedNode], Literal]) -> str:
    """Return SPARQL text with each `lg:valueOf(…)` replaced by the literal that `number` gives."""
    return _CALL.sub(lambda call: _replacement(call, prefixes, number), text) if "valueOf" in text else text


def _inlined(text: str, holder: Any, described: Descriptions) -> str:
    read = described.parameters.setdefault(holder, [])

    def number(node: NamedNode) -> Literal:
        if (value := _number(node, described)) is None:
            raise _unknown(described.name(node), described.place(holder), described)
        read.append(node)
        return value

    prefixes = prefixes_for(holder, described) | dict(re.findall(r"(?i)PREFIX\s+([\w.-]*):\s*<(.*?)>", text))
    if described.source[holder].shipped:
        return _SHIPPED_CALL.sub(lambda call: _replacement(call, prefixes, number), text)
    return with_values(text, prefixes, number)


def _replacement(
    call: re.Match[str], prefixes: Mapping[str, str], number: Callable[[NamedNode], Literal]
) -> str:
    if not call[1] or expand(call[1], prefixes) != LG.valueOf.value or not (iri := expand(call[2], prefixes)):
        return call[0]
    value = number(NamedNode(iri))
    text = f"{float(value.value):.17e}" if value.datatype == XSD.float else value.value
    if value.datatype == XSD.double and "e" not in text.lower():
        text += "e0"
    return f"({text})" if text[0] in "+-" else text


def _number(node: Any, described: Descriptions) -> Literal | None:
    values = described.values(node, LG.value)
    if len(values) != 1 or LG.Parameter not in described.values(node, RDF.type):
        return None
    number = to_python(values[0])
    return values[0] if type(number) in (int, float) and math.isfinite(number) else None


def _unknown(name: str, place: str, described: Descriptions) -> LiaisonError:
    names = map(described.name, described.members(LG.Parameter))
    hint = nearest(name, names, "Declare it with `a lg:Parameter`, or see `liaison rules parameters`.")
    return errors.MALFORMED(place=place, name=name, cause="is no parameter", hint=hint)
