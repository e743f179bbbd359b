"""Runs the rules over the whole graph, each stage to its fixpoint.

>>> from liaisongraph.graph.terms import LG
>>> from liaisongraph.inference.knowledge import load_knowledge
>>> graph, facts = KnowledgeGraph("urn:pump/"), Facts()
>>> lid = facts.add(graph.node("lid"), LG.Part)
>>> _ = graph.add(facts, graph.measured)
>>> _ = infer(graph, load_knowledge())
>>> graph.origin(Triple(lid, RDF.type, LG.CustomPart)).value
'urn:pump/graph/rule/customPart'
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice
from time import monotonic, thread_time
from typing import Any, NamedTuple

from pyoxigraph import NamedNode, Triple

from liaisongraph_ingest.process.fork import usable_cores

from ..errors import rules as errors
from ..graph.facts import Facts
from ..graph.ntriples import lines_of
from ..graph.sparql.guards import check_syntax
from ..graph.sparql.limits import limited
from ..graph.sparql.numbers import typed
from ..graph.store import ONTOLOGY_GRAPH, Journal, KnowledgeGraph
from ..graph.terms import RDF
from .agenda import Agenda
from .entailment import (
    AXIOMS,
    CHARACTERISTICS,
    ENTAILMENTS,
    TRANSITIVE,
    Entailment,
    Schema,
    Steps,
    transitive_closure,
)
from .functions import on_store
from .knowledge import Knowledge
from .lookahead import Lookahead
from .number_types import declared_range
from .prebinding import values_pattern
from .provenance import describe, rule_graph
from .rules import Rule
from .schedule import Stage
from .unnamed_nodes import without_seeds

# Only a rule that computes new values can go on for ever. One that multiplies them is stopped sooner.
ROUND_LIMIT = 200
_GROWTH_LIMIT = 8
_GROWTH_FLOOR = 20_000
_MOST_THREADS = 4
_WORTH_THREADS = 50_000  # triples; on fewer, a query is done before a thread has taken it
_FARTHEST = 40  # rules to look ahead
_WORTH_TESTING = 0.005  # seconds a run; a quicker rule is just run again


@dataclass
class Effort:
    """What one rule cost and gave."""

    seconds: float = 0.0
    runs: int = 0
    triples: int = 0
    fruitful_runs: int = 0
    first_yield: int = 0


def infer(
    graph: KnowledgeGraph,
    knowledge: Knowledge,
    after_stage: Mapping[int, Sequence[Callable[[], Iterable[object] | None]]] | None = None,
    stages: range | None = None,
) -> dict[Rule, Effort]:
    """Run the rules, and return the effort of each rule that had a target.

    `after_stage[n]` is called once all stages up to n are done. If it returns an iterator, stage n runs
    again after each of its items. `stages` leaves the others out.
    """
    after_stage = after_stage or {}
    chosen = {s.number: s for s in knowledge.stages if stages is None or s.number in stages}
    graph.add(knowledge.ontology_facts, ONTOLOGY_GRAPH)
    with graph.journal() as journal, (run := _Run(graph, knowledge, journal)).lookahead:
        for number in sorted({*chosen, *after_stage}):
            if number in chosen:
                last = min((n for n in after_stage if n >= number), default=max(chosen))
                run.run_to_fixpoint(chosen[number], [s for n, s in chosen.items() if number < n <= last])
            for callback in after_stage.get(number, ()):
                run.lookahead.pause()
                for _ in callback() or ():
                    run.entail()
                    if number in chosen:
                        run.run_to_fixpoint(chosen[number])
                        run.lookahead.pause()
                run.entail()
            run.describe_rules()
    return dict(run.efforts)


def focus_pattern(graph: KnowledgeGraph, knowledge: Knowledge, rule: Rule) -> str:
    """A pattern that binds ?this to the rule's targets that meet its conditions."""
    if not rule.conditions:
        return rule.focus
    from .shacl import Checker

    rows = ask(graph, rule, f"SELECT ?this {{ {rule.focus} }}")
    nodes = Checker(graph, knowledge).conforming([row[0] for row in rows], rule.conditions)
    return f"{{ {values_pattern(['this'], [[node] for node in nodes])} }}"


def ask(graph: KnowledgeGraph, rule: Rule, sparql: str) -> Any:
    """Run a query that is planned already, with a rule's prefixes."""
    prefixes = dict(rule.prefixes) if rule.source.shipped else {**rule.prefixes, **rule.query.prefixes}
    try:
        functions: Any = on_store(rule.functions, graph.store)
        return graph.store.query(
            sparql, prefixes=prefixes, use_default_graph_as_union=True, custom_functions=functions
        )
    except (SyntaxError, RuntimeError) as error:
        check_syntax(rule.text, f"{rule.place}: {rule.name}", prefixes, rule.functions)
        cause = f"cannot be run: {str(error).splitlines()[0][:200]}"
        hint = "It must not BIND a variable that has a value already, such as $this."
        raise errors.MALFORMED(place=rule.place, name=rule.name, cause=cause, hint=hint) from None


def conclusions(graph: KnowledgeGraph, knowledge: Knowledge, rule: Rule, spent: float = 0.0) -> Facts:
    """Run a rule once. A pack's rule runs within the limits, of which it has used `spent` seconds."""
    facts = Facts()
    if _needs_no_limits(rule):
        facts.extend(ask(graph, rule, rule.plan.sparql))
        return facts

    def lines() -> Iterable[str]:
        triples = ask(graph, rule, rule.construct(focus_pattern(graph, knowledge, rule)))
        return lines_of(typed(triple, partial(declared_range, knowledge.described)) for triple in triples)

    return Facts(list(limited(lines, f"{rule.place}: {rule.name}", spent)))


def _needs_no_limits(rule: Rule) -> bool:
    """Tell whether a rule is one query that needs no limits."""
    return rule.source.shipped and not rule.conditions


class _Answer(NamedTuple):
    facts: Facts
    clock: int  # all that the graph held at this time was seen
    seconds: float


class _Run:
    def __init__(self, graph: KnowledgeGraph, knowledge: Knowledge, journal: Journal) -> None:
        self.graph, self.knowledge, self.journal = graph, knowledge, journal
        self.efforts: dict[Rule, Effort] = defaultdict(Effort)
        self.waited: dict[Rule, float] = defaultdict(float)  # seconds, over all of a rule's rounds
        self.fruitful: dict[Rule | Entailment, int | None] = {}  # with the stage of each one's first fact
        self.described: set[Rule | Entailment] = set()
        self.agenda = Agenda(graph.store)
        threads = min(usable_cores(), _MOST_THREADS) if graph.size >= _WORTH_THREADS else 1
        self.lookahead = Lookahead(self.answer, self.is_current, threads)
        # From the graph, since declared facts may hold axioms too.
        axioms = [t for axiom in AXIOMS for t in self.matching(axiom)]
        axioms += [t for kind in CHARACTERISTICS for t in self.matching(RDF.type, kind)]
        self.schema = Schema(sorted(axioms, key=str))
        self.steps = Steps(self.schema)
        for predicate in sorted({*self.schema.properties, *self.schema.transitive}, key=str):
            journal.append((graph.measured, list(map(str, self.matching(predicate)))))
        for owl_class in self.schema.classes:
            journal.append((graph.measured, list(map(str, self.matching(RDF.type, owl_class)))))
        self.entail()

    def matching(self, predicate: NamedNode, value: Any = None) -> Iterable[Triple]:
        return (quad.triple for quad in self.graph.store.quads_for_pattern(None, predicate, value, None))

    def run_to_fixpoint(self, stage: Stage, following: Sequence[Stage] = ()) -> None:
        """Run a stage. The `following` stages come next, with no calculation in between."""
        is_due = self.agenda.is_due
        order = [rule for each in (stage, *following) for rule in each.rules]
        while level := next((level for level in stage.levels if any(map(is_due, level))), None):
            for at, rule in enumerate(level, order.index(level[0]) + 1):
                if is_due(rule):
                    self.apply(rule, stage, islice(order, at, at + _FARTHEST))

    def is_needless(self, rule: Rule, effort: Effort) -> bool:
        if not self.agenda.may_match(rule):
            return True
        is_slow = effort.seconds > _WORTH_TESTING * effort.runs
        return is_slow and _needs_no_limits(rule) and self.agenda.is_unaffected(rule)

    def answer(self, rule: Rule) -> _Answer:
        clock, started, waiting = self.agenda.clock, thread_time(), monotonic()
        facts = conclusions(self.graph, self.knowledge, rule, self.waited[rule])
        self.waited[rule] += monotonic() - waiting
        return _Answer(facts, clock, thread_time() - started)

    def is_current(self, rule: Rule, answer: _Answer) -> bool:
        return not self.agenda.has_grown(rule.plan.reads, answer.clock)

    def apply(self, rule: Rule, stage: Stage, coming: Iterable[Rule]) -> None:
        agenda, effort = self.agenda, self.efforts[rule]
        is_needless = self.is_needless(rule, effort)
        agenda.note_run(rule)
        if is_needless:
            return
        if _needs_no_limits(rule):
            unrun = (each for each in coming if each not in self.efforts and _needs_no_limits(each))
            answer = self.lookahead.answer(rule, filter(agenda.may_match, filter(agenda.is_due, unrun)))
        else:
            self.lookahead.pause()
            answer = self.answer(rule)
        started = thread_time()
        made = self.state(without_seeds(answer.facts, self.graph.seeds), rule, stage.number)
        self.entail()
        effort.seconds += answer.seconds + thread_time() - started
        effort.runs += 1
        if not made:
            return
        effort.triples += made
        effort.fruitful_runs += 1
        effort.first_yield = effort.first_yield or made
        explodes = effort.fruitful_runs > 3 and made > max(_GROWTH_FLOOR, _GROWTH_LIMIT * effort.first_yield)
        if rule.plan.computes_values and (effort.fruitful_runs >= ROUND_LIMIT or explodes):
            raise errors.UNSETTLED(place=rule.place, name=rule.name, rounds=effort.fruitful_runs)

    def state(self, triples: Iterable[Triple], rule: Rule | Entailment, stage: int | None = None) -> int:
        made = len(self.graph.add(triples, rule_graph(self.graph, rule.node)))
        if made:
            self.fruitful.setdefault(rule, stage)
        return made

    def describe_rules(self) -> None:
        """Add the provenance. Inside a stage, its labels would rerun each rule that reads a label."""
        while undescribed := [rule for rule in self.fruitful if rule not in self.described]:
            for rule in undescribed:
                describe(self.graph, rule, self.fruitful[rule])
            self.described.update(undescribed)
            self.entail()

    def entail(self) -> None:
        """Follow up everything in the journal, and note which predicates and classes have grown."""
        chains: set[str] = set()
        while self.journal:
            following: dict[Entailment, list[str]] = defaultdict(list)
            grown: set[str] = set()
            for origin, lines in self.journal:
                stated = self.steps.follow(lines, following)
                self.agenda.note_growth((term[1:-1] for term in stated), origin)
                grown |= stated
            self.journal.clear()
            for entailment in filter(following.get, ENTAILMENTS):
                self.state(Facts(following[entailment]), entailment)
            chains |= grown & self.steps.transitive
            while chains and not self.journal:
                chains.remove(link := min(chains))
                if self.state(Facts(transitive_closure(self.matching(NamedNode(link[1:-1])))), TRANSITIVE):
                    break
        self.agenda.tick()
