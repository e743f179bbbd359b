"""Data-flow analysis of rules: where the facts that one rule makes can end up in another.

A value that a rule invents can only stand where the rule puts it, or where another rule copies it to.
Following it shows the rules that feed on their own inventions (the "joint acyclicity" test of the
chase), and tells a clash between two rules from a property that they merely share.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import networkx
from pyoxigraph import NamedNode

from ...graph.sparql import tree
from ...graph.sparql.parser import parse
from ...graph.sparql.tokens import is_one_token
from ...graph.terms import RDFS, local_name
from ...inference.dependencies import ANY, TYPE, Use, uses, walk
from ...inference.knowledge import Knowledge
from ...inference.rules import Rule

Position = tuple[str, int]  # a predicate or class, and 0 for the subject or 2 for the object
_GROWING = {"CONCAT", "REPLACE", "MD5", "SHA1", "SHA256", "+", "-", "*", "/", "SUM", "COUNT", "GROUP_CONCAT"}
_FRESH = {"BNODE", "UUID", "STRUUID", "RAND", "NOW"}


@dataclass
class _Variables:
    """The positions in which one rule's variables must be found, and those to which it writes them."""

    needs: dict[str, set[Position]] = field(default_factory=lambda: defaultdict(set))
    goes: dict[str, set[Position]] = field(default_factory=lambda: defaultdict(set))


def _positions(pattern: tree.Pattern, prefixes: Mapping[str, str]) -> Iterator[tuple[str, Position]]:
    if is_one_token(pattern.predicate):
        for use in uses(pattern, prefixes):
            yield from ((pattern[end], (use.key, end)) for end in (0, 2) if tree.is_variable(pattern[end]))


def _is_class(key: str) -> bool:
    return key != ANY and local_name(NamedNode(key))[:1].isupper()


def _required(group: tree.Group) -> Iterator[tree.Pattern]:
    for element in group.elements:
        if isinstance(element, tree.Pattern):
            yield element
        elif isinstance(element, tree.Union) and len(element.branches) == 1:
            yield from _required(element.branches[0])
        elif isinstance(element, tree.Select):
            yield from _required(element.where)


class Flow:
    """The data flow between the active rules."""

    def __init__(self, knowledge: Knowledge) -> None:
        self.knowledge = knowledge
        self.rules = [rule for rule in knowledge.rules if rule.active]
        self.variables = {rule: self._variables(rule) for rule in self.rules}
        self.writes = {rule: knowledge.schema.widen(rule.footprint.writes) for rule in self.rules}
        self.lineages = [{key for key, _ in self._entailed((c.value, 0))} for c in knowledge.schema.classes]
        self.makers: dict[Position, list[tuple[Rule, str]]] = defaultdict(list)  # of the nodes of a class
        for rule in self.rules:
            for use in rule.footprint.writes:
                if use.predicate == TYPE and use.pattern and use.pattern.subject in rule.footprint.invented:
                    self.makers[use.key, 0].append((rule, use.pattern.subject))
        self.reach = cache(self._reach)
        self.kinds = cache(self._kinds)

    def prefixes(self, rule: Rule) -> dict[str, str]:
        """Return the prefixes that hold in a rule's query."""
        return {**rule.prefixes, **rule.query.prefixes}

    def _variables(self, rule: Rule) -> _Variables:
        found, prefixes = _Variables(), self.prefixes(rule)
        target = parse(f"ASK {{ {rule.focus} }}").body.where
        for pattern in (*_required(target), *_required(rule.query.body.where)):
            for name, position in _positions(pattern, prefixes):
                found.needs[name].add(position)
        for pattern in rule.query.template:
            for name, position in _positions(pattern, prefixes):
                found.goes[name] |= self._entailed(position)
        return found

    def _entailed(self, position: Position) -> set[Position]:
        schema, found = self.knowledge.schema, [position]
        for key, end in found:
            if key != ANY:
                steps = [(above.value, end) for above in schema.classes.get(NamedNode(key), ())]
                steps += [
                    (other.value, end if entailment.label == "subproperty" else 2 - end)
                    for entailment, other in schema.properties.get(NamedNode(key), ())
                ]
                if _is_class(key):
                    steps.append((TYPE, 0))
                found.extend(step for step in steps if step not in found)
        return set(found)

    def _reach(self, rule: Rule, name: str, among: tuple[Rule, ...]) -> set[Position]:
        """Every position in which the values of an invented variable can come to stand."""
        reached, size = set(self.variables[rule].goes[name]), -1
        while len(reached) > size:
            size = len(reached)
            for other in map(self.variables.__getitem__, among):
                for variable, positions in other.goes.items():
                    if (needs := other.needs.get(variable)) and needs <= reached:
                        reached |= positions
        return reached

    def derivation(self, rule: Rule, name: str) -> tuple[set[str], set[str]]:
        """Return the variables and the operators from which a variable's value is computed."""
        names, operators = [name], set[str]()
        for current in names:
            for element, _ in walk(rule.query.body):
                if isinstance(element, tree.Bind) and element.target == current:
                    expression = element.expression
                elif isinstance(element, tree.Select) and current in element.assigned:
                    expression = element.head
                else:
                    continue
                operators |= expression.words | {"+" for word in expression.words if word[0] in "+-"}
                names.extend(variable for variable in sorted(expression.variables) if variable not in names)
        return set(names), operators

    def loops(self, rules: Sequence[Rule]) -> Iterator[list[tuple[Rule, str]]]:
        """Yield the cycles of computed variables, each computed from the one before."""
        feeds = networkx.DiGraph()
        derivations = {
            (rule, name): self.derivation(rule, name)
            for rule in rules
            for name in sorted(rule.footprint.invented)
        }
        growing = {key: names for key, (names, operators) in derivations.items() if operators & _GROWING}
        for source in growing:
            reached = self.reach(*source, tuple(rules))
            for (rule, name), operands in growing.items():
                if any(self._can_take(rule, operand, reached, rules) for operand in operands):
                    feeds.add_edge(source, (rule, name))
        for cycle in networkx.strongly_connected_components(feeds):
            if feeds.subgraph(cycle).number_of_edges():
                yield [key for key in growing if key in cycle]

    def _can_take(self, rule: Rule, name: str, reached: set[Position], rules: Sequence[Rule]) -> bool:
        needs = self.variables[rule].needs.get(name)
        if not needs:  # read in an OPTIONAL, or in one branch of a UNION
            return any(
                self.can_add_to(writer, rule, read)
                for read in rule.footprint.reads
                if read.pattern
                for found, position in _positions(read.pattern, self.prefixes(rule))
                for writer in rules
                if found == name and position in reached
            )
        if not needs <= reached:
            return False
        required = set(_required(rule.query.body.where))
        reads = [
            use for use in rule.footprint.reads if use.pattern in required and name in (use.pattern or ())
        ]
        return all(any(self.can_add_to(writer, rule, read) for writer in rules) for read in reads)

    def fresh_functions(self, rule: Rule) -> set[str]:
        """Return the non-deterministic functions, such as UUID, whose values a rule states."""
        return {word for name in rule.footprint.invented for word in self.derivation(rule, name)[1] & _FRESH}

    def can_add_to(self, writer: Rule, reader: Rule, read: Use) -> bool:
        """Whether a fact of `writer` could match a pattern of `reader`, given the rest of both rules."""
        return any(
            write.meets(read) and all(self._fits(writer, write, reader, read, end) for end in (0, 2))
            for write in self.writes[writer]
        )

    def _fits(self, writer: Rule, write: Use, reader: Rule, read: Use, end: int) -> bool:
        if write.pattern is None or read.pattern is None or not is_one_token(read.pattern.predicate):
            return True
        written, wanted = write.pattern[end], read.pattern[end]
        if not (tree.is_variable(written) and tree.is_variable(wanted)):
            return True
        needs = self._needs_near(reader, read.pattern)[wanted]
        if written in writer.footprint.invented and self._is_new_node(writer, written):
            return needs <= self.reach(writer, written, tuple(self.rules))
        own = self.variables[writer]
        makers = [maker for position in own.needs[written] for maker in self.makers.get(position, ())]
        if makers and not any(map(self.kinds, needs)):
            return any(
                needs <= self.reach(*maker, tuple(self.rules)) | {(write.key, end)} for maker in makers
            )
        return self._overlap(own.needs[written] | own.goes[written], needs)

    def _is_new_node(self, rule: Rule, name: str) -> bool:
        return any(pattern.subject == name and pattern.predicate == "a" for pattern in rule.query.template)

    def _needs_near(self, rule: Rule, pattern: tree.Pattern) -> dict[str, set[Position]]:
        """The rule's own needs, with those of the group in which a nested pattern stands."""
        needs = defaultdict(set, {name: set(found) for name, found in self.variables[rule].needs.items()})
        groups = [
            g
            for element, _ in walk(rule.query.body)
            for g in tree.nested_groups(element)
            if pattern in g.elements
        ]
        for sibling in _required(groups[0]) if len(groups) == 1 else [pattern]:
            for name, position in _positions(sibling, self.prefixes(rule)):
                needs[name].add(position)
        return needs

    def _kinds(self, position: Position) -> frozenset[Any]:
        """The classes that a node in this position is known to belong to."""
        key, end = position
        if key in (ANY, TYPE):
            return frozenset()
        node, described = NamedNode(key), self.knowledge.described
        if _is_class(key):
            return frozenset({node})
        return frozenset(described.values(node, RDFS.range if end else RDFS.domain))

    def _overlap(self, one: set[Position], other: set[Position]) -> bool:
        """Classes are taken to be apart unless one lies above the other, or both above a third."""
        ones, others = ({kind.value for p in side for kind in self.kinds(p)} for side in (one, other))
        if not ones or not others or ones & others:
            return True
        return any(line & ones and line & others for line in self.lineages)
