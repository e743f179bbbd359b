"""The syntax tree of a SPARQL query. Terms and expressions stay as written; variables are spelt `?name`."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeAlias

THIS = "?this"

Variables = frozenset[str]


def is_variable(term: str) -> bool:
    """Tell whether a term is a variable."""
    return term[0] == "?"


class Pattern(NamedTuple):
    """A triple pattern. The predicate may be a property path."""

    subject: str
    predicate: str
    object: str

    @property
    def variables(self) -> Variables:
        """The variables among the three terms."""
        return frozenset(term for term in self if is_variable(term))


@dataclass(frozen=True)
class Exists:
    """An EXISTS or NOT EXISTS test."""

    negated: bool
    group: Group


@dataclass(frozen=True)
class Expression:
    """An expression, as pieces of text with the EXISTS tests between them parsed."""

    pieces: tuple[str | Exists, ...] = ()
    variables: Variables = frozenset()  # those inside EXISTS too
    words: frozenset[str] = frozenset()  # keywords and function names, in upper case

    @property
    def tests(self) -> list[Exists]:
        """The EXISTS and NOT EXISTS tests in the expression."""
        return [piece for piece in self.pieces if isinstance(piece, Exists)]


@dataclass(frozen=True)
class Filter:
    """A FILTER."""

    expression: Expression

    @property
    def variables(self) -> Variables:
        """The variables that the expression mentions."""
        return self.expression.variables


@dataclass(frozen=True)
class Bind:
    """A BIND of an expression to the variable `target`."""

    expression: Expression  # the whole of "( … AS ?target )"
    target: str

    @property
    def variables(self) -> Variables:
        """The variables that the expression mentions, with the target."""
        return self.expression.variables


@dataclass(frozen=True)
class Values:
    """A VALUES block, as written."""

    text: str
    variables: Variables


@dataclass(frozen=True)
class Group:
    """The elements between a pair of braces."""

    elements: tuple[Element, ...]

    @cached_property
    def variables(self) -> Variables:
        """The variables that the elements mention."""
        return frozenset().union(*(element.variables for element in self.elements))


@dataclass(frozen=True)
class Union:
    """One nested group, or several joined by UNION."""

    branches: tuple[Group, ...]

    @cached_property
    def variables(self) -> Variables:
        """The variables that any branch mentions."""
        return frozenset().union(*(branch.variables for branch in self.branches))


@dataclass(frozen=True)
class Block:
    """A group behind a keyword: OPTIONAL, MINUS, LATERAL, `GRAPH ?g` or `SERVICE <iri>`."""

    keyword: str
    argument: str
    group: Group

    @cached_property
    def variables(self) -> Variables:
        """The variables that the group or the argument mentions."""
        return self.group.variables | ({self.argument} if self.argument.startswith("?") else set())


@dataclass(frozen=True)
class Select:
    """A query's body, or a sub-select."""

    head: Expression  # from the query form's keyword up to the WHERE clause
    where: Group
    tail: Expression  # GROUP BY, HAVING, ORDER BY, LIMIT
    variables: Variables  # those projected
    assigned: Variables  # those of them made by AS

    @property
    def limited(self) -> bool:
        """Whether it has a LIMIT or an OFFSET."""
        return bool(self.tail.words & {"LIMIT", "OFFSET"})

    @property
    def summarises(self) -> bool:
        """Whether more input can take a row of the result away."""
        aggregates = {"COUNT", "SUM", "MIN", "MAX", "AVG", "SAMPLE", "GROUP_CONCAT"}
        return self.limited or bool((self.head.words | self.tail.words) & aggregates)


Element: TypeAlias = Pattern | Filter | Bind | Values | Union | Block | Select


@dataclass(frozen=True)
class Query:
    """A whole query, with its prefixes and its CONSTRUCT template."""

    prologue: str
    prefixes: dict[str, str]
    form: str  # SELECT, CONSTRUCT, ASK or DESCRIBE
    template: tuple[Pattern, ...]
    body: Select


def in_scope(element: Element | Group) -> Variables:
    """The variables that an element may bind."""
    match element:
        case Group(elements=parts) | Union(branches=parts):
            return frozenset().union(*map(in_scope, parts))
        case Filter() | Block(keyword="MINUS"):
            return frozenset()
        case Bind(target=target):
            return frozenset({target})
        case Block(group=group):
            return in_scope(group) | (element.variables - group.variables)
    return element.variables


def certain(element: Element | Group) -> Variables:
    """The variables that every solution of an element binds."""
    match element:
        case Pattern():
            return element.variables
        case Values(text=text) if "UNDEF" not in text.upper():
            return element.variables
        case Group(elements=elements):
            return frozenset().union(*map(certain, elements))
        case Union(branches=branches):
            return frozenset.intersection(*map(certain, branches))
        case Block(keyword="GRAPH", group=group):
            return certain(group)
        case Select(where=where):
            return element.variables & certain(where)
    return frozenset()


def nested_groups(element: Element) -> list[Group]:
    """Return the groups directly inside an element: its branches, its body or its EXISTS tests."""
    match element:
        case Union(branches=branches):
            return list(branches)
        case Block(group=group) | Select(where=group):
            return [group]
        case Filter(expression=expression) | Bind(expression=expression):
            return [test.group for test in expression.tests]
    return []
