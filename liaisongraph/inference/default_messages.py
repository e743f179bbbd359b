"""Says in words what a constraint demands, for a shape that has no `sh:message`."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from pyoxigraph import NamedNode

from ..graph.terms import RDF, SH, local_name
from .paths import sparql_path
from .shapes import Failure
from .sources import Descriptions

_MOST_LISTED = 8
# By the component's parameter. Those on a value follow "it" or "its PATH, VALUE,".
_OF_A_VALUE = {
    "class": "is not of the class {}",
    "datatype": "is not a valid {}",
    "nodeKind": "is not of the kind {}",
    "minExclusive": "is not above {}",
    "minInclusive": "is not at least {}",
    "maxExclusive": "is not below {}",
    "maxInclusive": "is not at most {}",
    "minLength": "is shorter than {} characters",
    "maxLength": "is longer than {} characters",
    "pattern": "does not match the pattern {}",
    "languageIn": "is in none of the languages {}",
    "in": "is none of {}",
    "equals": "is not matched by an equal {}",
    "disjoint": "is also its {}",
    "lessThan": "is not below its {}",
    "lessThanOrEquals": "is not at most its {}",
    "not": "fits a shape that it must not fit",
    "and": "does not fit all the shapes that it must",
    "or": "fits none of the alternatives",
    "xone": "does not fit exactly one of the alternatives",
    "node": "does not fit the shape {}",
    "closed": "is not allowed on it",
    "expression": "does not make the expression true",
}
_OF_A_PATH = {
    "minCount": "it needs at least {} {path}",
    "maxCount": "it may have at most {} {path}",
    "qualifiedMinCount": "it needs at least {} {path} of the given shape",
    "qualifiedMaxCount": "it may have at most {} {path} of the given shape",
    "hasValue": "it needs {} as its {path}",
    "uniqueLang": "it has more than one {path} in one language",
}


def default_message(failure: Failure, described: Descriptions, show: Callable[[Any], str]) -> str:
    """Return a clause that says what is wrong, or nothing if only the constraint's author could say."""
    name = local_name(failure.component).removesuffix("ConstraintComponent")
    name, path = name[:1].lower() + name[1:], failure.values.get("path")
    if not failure.component.value.startswith(SH.iri) or name not in _OF_A_VALUE | _OF_A_PATH:
        return ""
    stated = described.values(failure.source_shape, SH[name])
    items = [i for value in stated for i in (described.items(value) or [value]) if i != RDF.nil]
    wanted = ", ".join([*map(show, items[:_MOST_LISTED]), *["…"] * (len(items) > _MOST_LISTED)]) or "nothing"
    if path is None:
        return "it " + _OF_A_VALUE.get(name, "is not {}").format(wanted)
    prefixes = described.source[failure.shape].prefixes
    words = show(path) if isinstance(path, NamedNode) else sparql_path(path, described, prefixes)
    if name in _OF_A_PATH:
        return _OF_A_PATH[name].format(wanted, path=words)
    return f"its {words}, {show(failure.values.get('value'))}, {_OF_A_VALUE[name].format(wanted)}"
