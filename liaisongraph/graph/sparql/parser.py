"""Read a SPARQL query down to its triple patterns. Oxigraph, not this module, judges its syntax.

Blank nodes and the inner steps of a sequence path become variables named `?_1`, `?_2` and so on.

>>> parse("ASK { $this lg:frame/lg:x 0 }").body.where.elements[1]
Pattern(subject='?_1', predicate='lg:x', object='0')
"""

from __future__ import annotations

from collections.abc import Collection
from functools import lru_cache

from ..terms import RDF
from . import tree
from .tokens import Token, tokenize
from .tree import Element, Expression, Group, Pattern, Query, Select

_TERMS = ("variable", "iri", "name", "string", "number")


class Unreadable(ValueError):
    """The text is not SPARQL 1.1, or uses a corner of it that is not read here."""


@lru_cache(maxsize=2048)
def parse(text: str) -> Query:
    """Parse a SELECT, ASK or CONSTRUCT query, or raise `Unreadable`."""
    return _Parser(text).query()


def is_anonymous(variable: str) -> bool:
    """Tell whether a variable stands for a blank node or for a step of a path."""
    return variable.startswith("?_") and variable[2:].isdigit()


class _Parser:
    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = [*tokenize(text), *[Token("end", "", len(text), len(text))] * 2]
        self.at = 0
        self.taken = {token.text for token in self.tokens}
        self.blanks: dict[str, str] = {}

    @property
    def next(self) -> Token:
        return self.tokens[self.at]

    def take(self, expected: str = "") -> Token:
        token = self.next
        if token.kind == "end" or (expected and token.key != expected):
            raise Unreadable(f"unexpected {token.text or 'end of the query'}")
        self.at += 1
        return token

    def skip(self, key: str) -> bool:
        found = self.next.key == key
        self.at += found
        return found

    def since(self, first: int) -> str:
        return self.text[self.tokens[first].start : self.tokens[self.at - 1].end] if self.at > first else ""

    def query(self) -> Query:
        prefixes = {}
        while self.next.key in ("PREFIX", "BASE"):
            if self.take().key == "PREFIX":
                prefixes[self.take().text[:-1]] = self.next.text[1:-1]
            self.take()
        prologue, form = self.since(0), self.next.key
        template: list[Pattern] = []
        if form == "CONSTRUCT" and self.tokens[self.at + 1].key == "{":
            self.take()
            template = [e for e in self.group().elements if isinstance(e, Pattern)]
        elif form not in ("SELECT", "ASK"):
            raise Unreadable("expected SELECT, ASK or CONSTRUCT { … } WHERE { … }")
        body = self.select()
        if self.next.kind != "end":
            raise Unreadable(f"unexpected {self.next.text}")
        return Query(prologue, prefixes, form, tuple(template), body)

    def select(self) -> Select:
        first = self.at
        head = self.expression(until=("WHERE", "{"))
        plain, assigned, depth = set(), set(), 0
        for before, token in zip(
            self.tokens[first : self.at], self.tokens[first + 1 : self.at], strict=False
        ):
            depth += (token.key == "(") - (token.key == ")")
            if before.key == "AS":
                assigned.add(token.text)
            elif depth == 0 and (token.kind == "variable" or token.key == "*"):
                plain.add(token.text)
        self.skip("WHERE")
        where = self.group()
        tail = self.expression(until=("}",))
        if "*" in plain:  # spelt out, since the anonymous variables must not show
            plain = {name for name in tree.in_scope(where) if not is_anonymous(name)}
            plain |= tail.variables if "VALUES" in tail.words else set()
            spelt = str(head.pieces[0]).replace("*", " ".join(sorted(plain)) or "*", 1)
            head = Expression((spelt,), frozenset(plain), head.words)
        return Select(head, where, tail, frozenset(plain | assigned), frozenset(assigned))

    def expression(self, until: Collection[str] = ()) -> Expression:
        """Up to one of `until`; without any, one call or bracketed expression."""
        pieces: list[str | tree.Exists] = []
        variables: set[str] = set()
        words, first, depth = set[str](), self.at, 0
        while depth or not (self.next.key in until or self.next.kind == "end"):
            if "EXISTS" in (self.next.key, self.next.key == "NOT" and self.tokens[self.at + 1].key):
                pieces.append(self.since(first))
                negated = self.skip("NOT")
                self.take()
                pieces.append(test := tree.Exists(negated, self.group()))
                variables |= test.group.variables
                first, closed = self.at, True
            else:
                token = self.take()
                closed = token.key in (")", "}")
                depth += (token.key in ("(", "{")) - closed
                (variables if token.kind == "variable" else words).add(token.key or token.text)
            if closed and not depth and not until:
                break
        return Expression((*pieces, self.since(first)), frozenset(variables), frozenset(words))

    def group(self) -> Group:
        self.take("{")
        elements: list[Element] = []
        while not self.skip("}"):
            if self.next.key == "SELECT":
                elements.append(self.select())
            elif element := self.keyword_element():
                elements.append(element)
            elif not self.skip("."):
                self.properties(self.node(elements), elements)
        return Group(tuple(elements))

    def keyword_element(self) -> Element | None:
        key, first = self.next.key, self.at
        if key == "{":
            branches = [self.group()]
            while self.skip("UNION"):
                branches.append(self.group())
            return tree.Union(tuple(branches))
        if self.skip("FILTER"):
            return tree.Filter(self.expression())
        if self.skip("BIND"):
            return tree.Bind(self.expression(), self.tokens[self.at - 2].text)
        if self.skip("VALUES"):
            variables = self.expression(until=("{",)).variables
            self.expression()
            return tree.Values(self.since(first), variables)
        if key in ("OPTIONAL", "MINUS", "LATERAL", "GRAPH", "SERVICE"):
            self.take()
            argument = self.take().text if key in ("GRAPH", "SERVICE") else ""
            return tree.Block(key, argument, self.group())
        return None

    def fresh(self) -> str:
        name = next(f"?_{n}" for n in range(1, len(self.taken) + 2) if f"?_{n}" not in self.taken)
        self.taken.add(name)
        return name

    def node(self, found: list[Element]) -> str:
        token = self.take()
        if token.kind in _TERMS or token.key in ("TRUE", "FALSE"):
            return token.text
        if token.kind == "blank":
            return self.blanks.get(token.text) or self.blanks.setdefault(token.text, self.fresh())
        if token.key == "(":
            return self.collection(found)
        if token.key != "[":
            raise Unreadable(f"unexpected {token.text}")
        name = self.fresh()
        self.properties(name, found)
        self.take("]")
        return name

    def collection(self, found: list[Element]) -> str:
        items = []
        while not self.skip(")"):
            items.append(self.node(found))
        cells = [*(self.fresh() for _ in items), str(RDF.nil)]
        for cell, item, rest in zip(cells, items, cells[1:], strict=False):
            found += [Pattern(cell, str(RDF.first), item), Pattern(cell, str(RDF.rest), rest)]
        return cells[0]

    def properties(self, subject: str, found: list[Element]) -> None:
        while self.next.kind in ("variable", "iri", "name") or self.next.key in ("A", "^", "(", "!"):
            steps = [self.take().text] if self.next.kind == "variable" else self.path()
            while True:
                inner: list[Element] = []
                ends = [subject, *(self.fresh() for _ in steps[1:]), self.node(inner)]
                for start, step, end in zip(ends, steps, ends[1:], strict=False):
                    found.append(
                        Pattern(end, step[1:], start) if step[0] == "^" else Pattern(start, step, end)
                    )
                found.extend(inner)
                if not self.skip(","):
                    break
            if not self.skip(";"):
                return
            while self.skip(";"):
                pass

    def path(self) -> list[str]:
        """The steps of a sequence path. Any other path is one step."""
        first, steps, alternatives = self.at, [self.step()], False
        while self.next.key in ("/", "|"):
            alternatives |= self.take().key == "|"
            steps.append(self.step())
        return [f"({self.since(first)})"] if alternatives else steps

    def step(self) -> str:
        inverse = "^" if self.skip("^") else ""
        first = self.at
        if self.skip("!"):
            self.skip("^")
        if self.next.key == "(":
            self.expression()
        else:
            self.take()
        if self.next.key in ("*", "+", "?"):
            self.take()
        return inverse + self.since(first)
