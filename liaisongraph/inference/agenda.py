"""Tracks which predicates and classes have grown, and so which rules have to run."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from math import inf

from pyoxigraph import NamedNode, Store

from .dependencies import ANY
from .preconditions import are_met, relevance_test
from .rules import Rule


class Agenda:
    """A logical clock that ticks with each batch of new facts, and when each rule last ran by it."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self.clock = 0  # every batch up to this time is in the store, and noted
        self._changed_at: dict[str, int] = {}  # by predicate or class
        self._graphs: dict[str, dict[NamedNode, int]] = defaultdict(dict)  # the same for each named graph
        self._ran_at: dict[Rule, int] = {}
        self._missing_at: dict[tuple[str, str | None], float] = {}  # infinite once a statement is found

    def note_growth(self, keys: Iterable[str], origin: NamedNode) -> None:
        """Note that a named graph gains these predicates and classes at the next tick."""
        for key in (ANY, *keys):
            self._changed_at[key] = self._graphs[key][origin] = self.clock + 1

    def tick(self) -> None:
        """End a batch, once all that it entails is in the store too."""
        self.clock += 1

    def note_run(self, rule: Rule) -> None:
        """Note that a rule has seen all that the graph now holds."""
        self._ran_at[rule] = self.clock

    def has_grown(self, keys: Iterable[str], since: float) -> bool:
        """Tell whether any of some predicates and classes has grown after a time."""
        changed_at = self._changed_at
        return any(changed_at.get(key, 0) > since for key in keys)

    def is_due(self, rule: Rule) -> bool:
        """Tell whether a rule has targets and has not run yet, or reads something that has grown since."""
        last = self._ran_at.get(rule)
        if last is None:
            return not (rule.source.shipped and rule.target_terms) or any(
                self._is_stated(use.predicate, use.value) for use in rule.target_terms
            )
        return self.has_grown(rule.plan.triggers, last)

    def may_match(self, rule: Rule) -> bool:
        """Tell whether the graph has all that a rule needs. A pack's always runs, to show its faults."""
        return not rule.source.shipped or are_met(rule.plan.needs, self._is_stated)

    def is_unaffected(self, rule: Rule) -> bool:
        """Tell whether a query shows that a rule can match nothing that was added since its last run."""
        last, query, triggers = self._ran_at[rule], rule.query, rule.plan.triggers
        if (
            query.body.tail.words
            or ANY in triggers
            or self.has_grown((u.key for u in rule.other_reads), last)
        ):
            return False
        grown = {key: [graph for graph, time in self._graphs[key].items() if time > last] for key in triggers}
        prefixes = {**rule.prefixes, **query.prefixes}
        test = relevance_test(query.body.where, rule.focus_patterns, prefixes, grown)
        return test is not None and not self._store.query(
            test, prefixes=prefixes, use_default_graph_as_union=True
        )

    def _is_stated(self, predicate: str, value: str | None) -> bool:
        """Tell whether the graph has a statement with a predicate, and with an object if one is given."""
        if self._missing_at.get((predicate, value), -1) < self._changed_at.get(predicate, 0):
            found = self._store.quads_for_pattern(
                None, NamedNode(predicate), NamedNode(value) if value else None
            )
            self._missing_at[predicate, value] = self.clock if next(found, None) is None else inf
        return self._missing_at[predicate, value] == inf
