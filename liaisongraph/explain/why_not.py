"""Explains why a rule did or did not fire, by tracing its conditions in order up to the first that fails."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from pyoxigraph import NamedNode

from ..graph.sparql import tree
from ..graph.terms import LG
from ..inference.dependencies import walk
from ..inference.engine import focus_pattern
from ..inference.rules import Rule
from .derivations import matcher_for
from .explainer import Explainer
from .reasons import Reason
from .rule_solutions import Row

_TARGETS = 5
_ROWS = 200


def why_not(explainer: Explainer, rule: Rule, named: Sequence[Sequence[NamedNode]] = ()) -> Reason:
    """Trace a rule on those of its targets that are related to one node of each list in `named`."""
    top = Reason(rule.label, "rule", rule.name, rule.reason or None)
    if not rule.active:
        top.children.append(Reason("It is deactivated.", "fails"))
        return top
    trace = _RuleTrace(explainer, rule)
    targets = trace.targets(named)
    if not targets:
        names = " and ".join(explainer.verbalizer.name(nodes[0]) for nodes in named)
        among = f" has to do with {names}" if named else " is there"
        top.children.append(Reason(f"No target{among}. The rule runs on: {trace.target_words()}", "fails"))
    top.children += map(trace.verdict, targets[:_TARGETS])
    if len(targets) > _TARGETS:
        fired = sum(target in trace.matched for target in targets)
        note = f"and {len(targets) - _TARGETS} more; it matches {fired} of all {len(targets)}"
        top.children.append(Reason(note, "note"))
    return top


def in_written_order(group: tree.Group) -> list[tree.Element]:
    """Return a group's elements in the order written, with filters on variables not yet bound moved last."""
    elements = list(group.elements)

    def early(row: int) -> bool:
        before, after = tree.Group(tuple(elements[:row])), tree.Group(tuple(elements[row:]))
        unbound = tree.in_scope(after) - tree.certain(before) - {tree.THIS}
        return isinstance(elements[row], tree.Filter) and bool(elements[row].variables & unbound)

    return [elements[row] for row in sorted(range(len(elements)), key=early)]


class _RuleTrace:
    def __init__(self, explainer: Explainer, rule: Rule) -> None:
        self.graph, self.verbalizer, self.rule = explainer.graph, explainer.verbalizer, rule
        self.derivations = explainer.derivations
        self.matcher = matcher_for(self.graph, rule)
        self.prefixes = self.matcher.prefixes
        focus = focus_pattern(self.graph, explainer.knowledge, rule)
        self.eligible = {row[tree.THIS] for row in self.matcher.select(focus)}
        self.matched = {row[tree.THIS]: row for row in self.matcher.select(rule.where(focus))}

    def target_words(self) -> str:
        if self.rule.focus.startswith("?this a "):
            return "each " + self.verbalizer.term(self.rule.focus.split()[2], {}, self.prefixes)
        return f"the targets of its shape in {self.rule.source.name}"

    def targets(self, named: Sequence[Sequence[NamedNode]]) -> list[Any]:
        targets = {row[tree.THIS] for row in self.matcher.select(self.rule.focus)}
        if themselves := targets.intersection(node for nodes in named for node in nodes):
            return sorted(themselves, key=str)
        for nodes in named:
            targets &= set().union(*map(self.around, nodes))
        return sorted(targets, key=lambda target: (target in self.matched, str(target)))

    def around(self, node: NamedNode) -> set[Any]:
        """Return the nodes next to this one, and next to its relations and its shape."""
        store = self.graph.store
        holders = [node, *self.graph.subjects(LG.involvesPart, node), *self.graph.values(node, LG.shape)]
        found: set[Any] = {quad.subject for quad in store.quads_for_pattern(None, None, node, None)}
        return found.union(
            q.object for holder in holders for q in store.quads_for_pattern(holder, None, None, None)
        )

    def verdict(self, target: Any) -> Reason:
        name = self.verbalizer.name(target)
        if target not in self.eligible:
            return Reason(f"{name}: did not fire, as it does not meet the rule's sh:condition", "fails")
        if target in self.matched:
            return self.outcome(name, self.matched[target])
        if self.rule.query.template:  # a check has none, and sees the finished graph
            earlier = self.derivations.matcher(self.rule, earlier=True)
            for row in earlier.match(self.rule.query.body.where, {tree.THIS: target}):
                return self.outcome(name, row)
        steps = self.steps(self.rule.query.body.where, {tree.THIS: target})
        return Reason(f"{name}: did not fire", "note", children=steps)

    def outcome(self, name: str, row: Row) -> Reason:
        matcher = self.matcher
        if not self.rule.query.template:
            return Reason(f"{name}: fired", "note")
        stated = [[matcher.term(text, row) for text in pattern] for pattern in self.rule.query.template]
        made = [triple for terms in stated if (triple := matcher.stored(*terms))]
        if made:
            about = [triple for triple in made if triple.subject == made[0].subject]
            return Reason(f"{name}: fired", "note", children=[Reason(self.verbalizer.facts(about), "holds")])
        late = "it matches now, but what it reads was stated after its stage, or the rules have changed since"
        return Reason(f"{name}: did not fire: {late}", "fails")

    def steps(self, group: tree.Group, start: Row) -> list[Reason]:
        elements, rows = in_written_order(group), [start]
        for count, element in enumerate(elements):
            passed = self.matcher.match(tree.Group(tuple(elements[: count + 1])), start, _ROWS)
            if not passed:
                row = min(rows, key=str)
                shown = (e for e in elements[:count] if isinstance(e, tree.Pattern | tree.Filter))
                return [
                    *(Reason(self.words(e, row), "holds") for e in shown),
                    self.failure(element, row, len(rows)),
                ]
            rows = passed
        return []

    def words(self, element: tree.Element, row: Row) -> str:
        if isinstance(element, tree.Pattern):
            return self.verbalizer.pattern(element, row, self.prefixes)
        if isinstance(element, tree.Filter):
            return self.verbalizer.expression(element.expression, row, self.prefixes)
        return (
            self.verbalizer.group(tree.Group((element,)), row, self.prefixes)
            or "the values listed in the rule"
        )

    def failure(self, element: tree.Element, row: Row, tried: int) -> Reason:
        reason = Reason(self.words(element, row), "fails")
        if isinstance(element, tree.Pattern):
            others = self.matcher.match(tree.Group((element._replace(object="?found"),)), row, _TARGETS)
            found = sorted(self.verbalizer.name(other["?found"]) for other in others)
            anchored = element.subject in row or not tree.is_variable(element.subject)
            reason.text += (
                f" (found instead: {', '.join(found)})" if found and anchored else " (not in the graph)"
            )
        elif isinstance(element, tree.Filter):
            for test in element.expression.tests:
                for blocking in self.matcher.match(test.group, row) if test.negated else ():
                    reason.children.append(
                        Reason(self.verbalizer.group(test.group, blocking, self.prefixes), "holds")
                    )
        elif isinstance(element, tree.Union) and not any(
            isinstance(e, tree.Select) for e, _ in walk(element)
        ):
            reason.text = "no alternative matches"
            reason.children = [step for branch in element.branches for step in self.steps(branch, row)[-1:]]
        if tried > 1:
            reason.text += f", in each of {tried} ways to match the steps above"
        return reason
