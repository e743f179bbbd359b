"""Rewrite a query into a chain of index look-ups, without changing its answers.

Oxigraph orders joins without statistics. Inside NOT EXISTS and after UNION it often scans a whole
predicate for every row, which is quadratic. It does follow LATERAL as written, so each pattern
is put behind a LATERAL, in an order where it starts from a variable that is already bound.

>>> planned("ASK { ?c lg:area ?area . ?c lg:form lg:RoundForm }").split("{", 1)[1]
' ?c lg:form lg:RoundForm . LATERAL { ?c lg:area ?area } }'
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import lru_cache

from .parser import Unreadable, is_anonymous, parse
from .tree import (
    THIS,
    Bind,
    Block,
    Element,
    Expression,
    Filter,
    Group,
    Pattern,
    Select,
    Union,
    Values,
    Variables,
    certain,
    in_scope,
    is_variable,
)

_SCAN = 3  # the cost from which a pattern shares no variable with what came before


@dataclass(frozen=True)
class Scope:
    """What is known about the variables at one place in a query."""

    bound: Variables = frozenset()  # surely bound
    seen: Variables = frozenset()  # perhaps bound
    fixed: Variables = frozenset()  # pre-bound: they hold their value inside nested groups too
    focus: str = ""  # the pattern that binds $this
    per_row: bool = False  # whether this place is evaluated once for each row of something else


@lru_cache(maxsize=512)
def planned(sparql: str) -> str:
    """Return a query with its joins ordered. One that is not understood comes back as it is."""
    try:
        query = parse(sparql)
    except Unreadable:
        return sparql
    # A closing VALUES is in scope for a `*`, and a `*` over no variable would show the anonymous ones.
    if "VALUES" in query.body.tail.words or (query.form == "SELECT" and not query.body.variables):
        return sparql
    form = construct_clause(query.template) if query.form == "CONSTRUCT" else ""
    return f"{query.prologue}\n{form} {plan_select(query.body, Scope())}"


def construct_clause(template: tuple[Pattern, ...]) -> str:
    """Write a CONSTRUCT template, with anonymous variables as blank nodes again."""
    terms = ([f"_:b{term[1:]}" if is_anonymous(term) else term for term in pattern] for pattern in template)
    return "CONSTRUCT { " + " . ".join(map(" ".join, terms)) + " }"


def focused(focus: str, per_row: bool = False) -> Scope:
    """The scope of a SHACL query, where $this is pre-bound to each solution of `focus`."""
    this = frozenset({THIS})
    return Scope(this, this, this, focus, per_row)


def plan_select(select: Select, scope: Scope, given: str = "") -> str:
    """Write a SELECT or ASK with its joins ordered. `given` is a pattern that pre-binds `scope.fixed`."""
    head, tail = (_expression(part, Scope(certain(select.where))) for part in (select.head, select.tail))
    where = plan_group(select.where, scope)
    return f"{head} WHERE {{ {f'{given} LATERAL {{ {where} }}' if given else where} }} {tail}".rstrip()


def plan_group(group: Group, scope: Scope, start: str = "", early_filters: bool = True) -> str:
    """The inside of a group's braces. `start` is text that comes first and binds `scope.bound`."""
    return _Chain(group, scope, start, early_filters).build()


def scope_sensitive(element: Element | Group) -> Variables:
    """The variables that must not be handed in from outside, since that would change the answers."""
    match element:
        case Group(elements=elements):
            bound: Variables = frozenset()
            found: Variables = frozenset()
            for inner in sorted(elements, key=lambda e: isinstance(e, Filter)):
                if isinstance(inner, Filter | Bind) or (
                    isinstance(inner, Block) and inner.keyword == "OPTIONAL"
                ):
                    found |= inner.variables - bound
                found |= scope_sensitive(inner)
                bound |= certain(inner)
            return found
        case Union(branches=branches):
            return frozenset().union(*map(scope_sensitive, branches))
        case Block(keyword="OPTIONAL", group=group):
            return scope_sensitive(Group(tuple(e for e in group.elements if not isinstance(e, Filter))))
        case Block() | Values() | Select(limited=True):  # Oxigraph does not hold VALUES to outer values
            return element.variables
        case Select(tail=tail) if "VALUES" in tail.words:
            return element.variables
        case Select(where=where, variables=projected):
            return (projected - certain(where)) | (projected & scope_sensitive(where))
    return frozenset()


def cost(pattern: Pattern, bound: Variables) -> float:
    """A rank for how many rows a pattern will give, lowest first."""
    subject, value = (not is_variable(t) or t in bound for t in (pattern.subject, pattern.object))
    if subject:
        return 0 if value else 1
    if pattern.object in bound:
        return 2
    if value:
        return _SCAN + 0.5 * (pattern.predicate in ("a", "rdf:type"))
    return _SCAN + 1


def _expression(expression: Expression, scope: Scope) -> str:
    inside = replace(scope, fixed=scope.fixed | scope.seen, per_row=True)
    return "".join(
        piece
        if isinstance(piece, str)
        else f" {'NOT ' if piece.negated else ''}EXISTS {{ {plan_group(piece.group, inside)} }} "
        for piece in expression.pieces
    )


class _Chain:
    def __init__(self, group: Group, scope: Scope, start: str, early_filters: bool) -> None:
        self.filters = [e for e in group.elements if isinstance(e, Filter)]
        self.waiting: list[Element] = [e for e in group.elements if not isinstance(e, Filter)]
        self.scope, self.text, self.early_filters = scope, start, early_filters

    def build(self) -> str:
        while self.waiting:
            self.filter_early()
            element = self.waiting[0]
            if isinstance(element, Pattern):
                self.add_pattern()
            else:
                self.add(element, self.other(element))
        return " ".join([self.text, *map(self.filter_text, self.filters)]).strip()

    def add(self, element: Element, text: str) -> None:
        self.waiting.remove(element)
        self.text = f"{self.text} {text}".strip()
        scope = self.scope
        self.scope = replace(scope, bound=scope.bound | certain(element), seen=scope.seen | in_scope(element))

    def filter_text(self, element: Filter) -> str:
        return f"FILTER {_expression(element.expression, self.scope)}"

    def filter_early(self) -> None:
        """Apply each filter once its variables are final, and an EXISTS after the cheaper checks."""
        if not (self.filters and self.text and self.early_filters):
            return
        open_variables = in_scope(Group(tuple(self.waiting))) - self.scope.bound
        checks_remain = any(cost(pattern, self.scope.bound) == 0 for pattern in self.next_patterns())
        ready = [
            element
            for element in self.filters
            if not element.variables & open_variables and not (element.expression.tests and checks_remain)
        ]
        if ready:
            self.filters = [element for element in self.filters if element not in ready]
            self.text = f"{{ {self.text} {' '.join(map(self.filter_text, ready))} }}"

    def next_patterns(self) -> list[Pattern]:
        """The triple patterns that come next, which may be taken in any order."""
        patterns = []
        for element in self.waiting:
            if not isinstance(element, Pattern):
                break
            patterns.append(element)
        return patterns

    def add_pattern(self) -> None:
        run, known = self.next_patterns(), self.scope.seen
        best = min(run, key=lambda pattern: cost(pattern, known))
        if not self.text:
            self.add(best, " ".join(best) + " .")
        elif cost(best, known) < _SCAN or self.scope.per_row:
            self.add(best, f"LATERAL {{ {' '.join(best)} }}")
        else:  # nothing ties these patterns to the rows so far, so they are matched only once
            island = _connected(best, run)
            for pattern in island[1:]:
                self.add(pattern, "")
            self.add(best, f"{{ SELECT * {{ {plan_group(Group(tuple(island)), Scope())} }} }}")

    def other(self, element: Element) -> str:
        scope = self.scope
        if isinstance(element, Bind):
            return f"BIND {_expression(element.expression, scope)}"
        if isinstance(element, Values):
            return element.text
        if isinstance(element, Select):
            shown = element.variables
            inside = Scope(
                scope.bound & shown, scope.seen & shown, scope.fixed & shown, scope.focus, scope.per_row
            )
            text = plan_select(element, inside)
            return f"LATERAL {{ {text} }}" if self.text else text
        assert isinstance(element, Union | Block)
        keyword = element.keyword if isinstance(element, Block) else ""
        shared = element.variables & scope.seen
        if keyword == "LATERAL" or (
            shared
            and keyword in ("", "OPTIONAL", "GRAPH")
            and not scope_sensitive(element) & shared - scope.fixed
        ):
            text = _nested(element, replace(scope, per_row=True))
            return f"LATERAL {{ {text} }}" if self.text else text
        return self.standalone(element)

    def standalone(self, element: Union | Block) -> str:
        """An element that is evaluated by itself and then joined. It sees only what is pre-bound."""
        scope = self.scope
        inside = replace(scope, bound=scope.bound & scope.fixed, seen=scope.fixed)
        start = scope.focus if THIS in element.variables & scope.fixed and not scope.per_row else ""
        return _nested(element, inside, start, early_filters=isinstance(element, Union))


def _nested(element: Union | Block, scope: Scope, start: str = "", early_filters: bool = True) -> str:
    if isinstance(element, Union):
        return " UNION ".join(f"{{ {plan_group(branch, scope, start)} }}" for branch in element.branches)
    if element.keyword == "GRAPH":
        # Oxigraph forgets the graph's variable inside a sub-select, and the focus is not in that graph.
        inside = plan_group(element.group, replace(scope, per_row=True))
        text = f"GRAPH {element.argument} {{ {inside} }}"
        return f"{{ {start} LATERAL {{ {text} }} }}" if start else text
    inside = plan_group(element.group, scope, start, early_filters)
    return f"{element.keyword} {element.argument} {{ {inside} }}"


def _connected(first: Pattern, patterns: list[Pattern]) -> list[Pattern]:
    island = [first]
    for member in island:
        island.extend(
            p for p in dict.fromkeys(patterns) if p not in island and p.variables & member.variables
        )
    return island
