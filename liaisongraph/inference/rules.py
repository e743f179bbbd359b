"""Compiles a SHACL-AF rule into one CONSTRUCT query over the whole graph."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from hashlib import sha256
from typing import Any

from pyoxigraph import BlankNode, NamedNode

from ..errors import LiaisonError
from ..errors import rules as errors
from ..graph.sparql import plan, tree
from ..graph.sparql.guards import check_syntax, refuse_network
from ..graph.sparql.numbers import by_value
from ..graph.sparql.parser import Unreadable, parse
from ..graph.terms import OWL, RDF, RDFS, RULE, SH, local_name
from .constraints import Components, own_components
from .dependencies import ANY, Footprint, Use, footprint
from .functions import Function, called_functions, function_names
from .parameters import Parameter, parameters_of
from .paths import sparql_path
from .prebinding import prebinding_faults
from .precompiled import Plan, precompiled
from .preconditions import requirements
from .sources import Descriptions, Source, prefixes_for, short
from .unnamed_nodes import naming_binds, seed_patterns

TARGETS = (SH.targetClass, SH.targetNode, SH.targetSubjectsOf, SH.targetObjectsOf, SH.target)


@dataclass(frozen=True, eq=False)
class Rule:
    """A compiled rule."""

    node: NamedNode
    name: str  # with its prefix
    label: str
    reason: str
    source: Source
    stage: int | None  # None where no folder's number says
    order: tuple[float, float]  # of its shape, then its own
    active: bool
    prefixes: Mapping[str, str]
    text: str  # the CONSTRUCT as written, or as made from a triple rule
    focus: str  # a graph pattern that binds ?this to each target
    conditions: tuple[Any, ...]
    other_reads: tuple[Use, ...] = ()  # what its targets, conditions and functions read
    target_terms: tuple[Use, ...] = ()  # a graph with none of these has no target; empty if that is not known
    parameters: tuple[Parameter, ...] = ()  # their values are in the text already
    functions: Mapping[NamedNode, Function] = field(
        default_factory=dict
    )  # the SPARQL functions that it calls

    @property
    def place(self) -> str:
        """The file and line where the rule is written."""
        return self.source.place(self.node)

    @property
    def query(self) -> tree.Query:
        """The parsed CONSTRUCT."""
        return parse(self.text)

    @cached_property
    def footprint(self) -> Footprint:
        """What the rule reads and writes."""
        found = footprint(self.query, self.prefixes)
        return replace(found, reads=(*self.other_reads, *found.reads))

    @property
    def digest(self) -> str:
        """A hash of all that the rule's plan follows from."""
        pieces = (self.node, self.text, self.focus, self.prefixes, self.other_reads)
        return sha256(repr(pieces).encode()).hexdigest()[:24]

    @cached_property
    def plan(self) -> Plan:
        """The planned query, and when it has to run."""
        if self.source.shipped and (known := precompiled().plans.get(self.digest)):
            return known
        found, body = self.footprint, self.query.body
        required = tree.Group(() if body.tail.words else (*self.focus_patterns, *body.where.elements))
        return Plan(
            self.construct(self.focus),
            requirements(required, {**self.prefixes, **self.query.prefixes}),
            sorted({use.key for use in found.reads}),
            sorted(found.keys),
            sorted({use.key for use in found.writes}),
            bool(found.invented),
        )

    @property
    def focus_patterns(self) -> tuple[Any, ...]:
        """The triple pattern that binds ?this, if the rule targets one class and nothing else."""
        return () if "{" in self.focus else parse(f"ASK {{ {self.focus} }}").body.where.elements

    def construct(self, focus: str) -> str:
        """Return the planned query for the nodes that the pattern `focus` binds to ?this."""
        template = " . ".join(map(" ".join, [*self.query.template, *seed_patterns(self.query.template)]))
        return f"{self.query.prologue}\nCONSTRUCT {{ {template} }} WHERE {{ {self.where(focus)} }}"

    def where(self, focus: str) -> str:
        """The rule's pattern for the nodes that `focus` binds to ?this."""
        body, scope = self.query.body, plan.focused(focus)
        where = body.where
        if body.tail.words:  # ORDER BY and LIMIT hold for each focus node
            shown = tree.in_scope(where) | {tree.THIS}
            head = tree.Expression((f"SELECT {' '.join(sorted(shown))}",))
            where = tree.Group((tree.Select(head, where, body.tail, shown, frozenset()),))
        names = naming_binds(self.query.template, self.node.value)
        return " ".join([f"{{ {plan.plan_group(where, scope, focus)} }}", *names])


def target_classes(shape: Any, described: Descriptions) -> list[Any]:
    """Return the classes that a shape targets, itself too if it is a class."""
    is_class = {RDFS.Class, OWL.Class} & set(described.values(shape, RDF.type))
    return [*described.values(shape, SH.targetClass), *([shape] if is_class else [])]


def compile_rule(node: Any, shapes: list[Any], described: Descriptions) -> Rule:
    """Compile the rule `node` for the targets of the shapes that hold it."""
    compiler = _Compiler(node, shapes, described)
    try:
        return compiler.rule()
    except RecursionError:
        raise compiler.malformed("has a path or an expression that holds itself") from None


def check_as_rule(constraint: Any, shape: Any, described: Descriptions) -> Rule:
    """An `sh:sparql` constraint as a rule that states nothing, and is never run."""
    compiler, prefixes = _Compiler(shape, [shape], described), prefixes_for(constraint, described)
    select = str(described.one(constraint, SH.select, ""))
    query, select = compiler.read(select, "SELECT", prefixes), by_value(select)
    text = f"{query.prologue}\nCONSTRUCT {{ }} WHERE {select[select.index('{') : select.rindex('}') + 1]}"
    return Rule(
        node=shape,
        name=described.name(shape),
        label=str(described.one(shape, RDFS.label) or local_name(shape)),
        reason=" ".join(str(described.one(shape, RDFS.comment, "")).split()),
        source=compiler.source,
        stage=None,
        order=(0, 0),
        active=all(described.one(node, SH.deactivated) is not True for node in (shape, constraint)),
        prefixes=prefixes,
        text=text,
        focus=compiler.focus([shape]),
        conditions=(),
        parameters=tuple(parameters_of(constraint, described)),
        functions=compiler.functions,
    )


@lru_cache(maxsize=1024)
def _union_of_targets(
    targets: tuple[str, ...], prefixes: tuple[tuple[str, str], ...]
) -> tuple[tuple[Use, ...], str]:
    """Return what some patterns read, and one planned pattern that binds ?this once to each match."""
    union = " UNION ".join(f"{{ {target} }}" for target in targets)
    query = parse(f"SELECT DISTINCT ?this {{ {union} }}")
    return footprint(query, dict(prefixes)).reads, f"{{ {plan.plan_select(query.body, plan.Scope())} }}"


class _Compiler:
    def __init__(self, node: Any, shapes: list[Any], described: Descriptions) -> None:
        self.node, self.shapes, self.described = node, shapes, described
        self.source = described.source[node]
        self.prefixes = prefixes_for(node, described)
        self.target_reads: list[Use] = []
        self.variables = 0
        self.functions: dict[NamedNode, Function] = {}

    @cached_property
    def place(self) -> str:
        return f"{self.source.place(self.node)}: {self.described.name(self.node)}"

    def malformed(self, cause: str, hint: str = "") -> LiaisonError:
        name = self.described.name(self.node)
        return errors.MALFORMED(place=self.source.place(self.node), name=name, cause=cause, hint=hint)

    def rule(self) -> Rule:
        described, node = self.described, self.node
        shapes = [s for s in self.shapes if described.one(s, SH.deactivated) is not True]
        text = self.text()
        if not self.source.shipped:  # a shipped rule is parsed only once it has a target, which many never do
            self.read(text, "CONSTRUCT", self.prefixes)
            query = parse(text := by_value(text))
            for cause, hint in prebinding_faults(query, [tree.THIS]):
                raise self.malformed(cause, hint)
        focus = self.focus(shapes or self.shapes)
        conditions = [c for v in described.values(node, SH.condition) for c in described.items(v) or [v]]
        plain_targets = not any(described.values(s, p) for s in shapes for p in (SH.target, SH.targetNode))
        reads = (*self.target_reads, *self.condition_reads(conditions))
        reads += tuple(use for function in self.functions.values() for use in function.reads)
        iri = RULE[f"unnamed-{node.value}"] if isinstance(node, BlankNode) else node
        label = str(described.one(node, RDFS.label) or local_name(iri))
        return Rule(
            node=iri,
            name=short(iri, self.prefixes),
            label=label,
            reason=" ".join(str(described.one(node, RDFS.comment, "")).split()),
            source=self.source,
            stage=described.stage.get(node),
            order=(max(map(self.order, self.shapes)), self.order(node)),
            active=bool(shapes) and described.one(node, SH.deactivated) is not True,
            prefixes=self.prefixes,
            text=text,
            focus=focus,
            conditions=tuple(conditions),
            other_reads=reads,
            target_terms=tuple(self.target_reads) if plain_targets else (),
            parameters=tuple(parameters_of(node, described)),
            functions=self.functions,
        )

    def order(self, node: Any) -> float:
        order = self.described.one(node, SH.order, 0)
        if not isinstance(order, int | float):
            raise self.malformed("has an sh:order that is not a number")
        return order

    def read(self, text: str, form: str, prefixes: Mapping[str, str]) -> tree.Query:
        if not self.source.shipped:
            refuse_network(text, self.place, prefixes)
            check_syntax(text, self.place, prefixes, function_names(self.described))
        try:
            query = parse(text)
        except Unreadable as error:
            check_syntax(text, self.place, prefixes)
            raise self.malformed(f"cannot be run: {error}", "Use plain SPARQL 1.1 patterns.") from None
        if query.form != form:
            raise self.malformed(f"has a {query.form} query where a {form} belongs")
        if not self.source.shipped:
            self.functions |= called_functions(
                self.node, text, {**prefixes, **query.prefixes}, self.described
            )
        return query

    def text(self) -> str:
        constructs = self.described.values(self.node, SH.construct)
        if len(constructs) == 1:
            return str(constructs[0].value)
        stated = [self.described.values(self.node, p) for p in (SH.subject, SH.predicate, SH.object)]
        if constructs or any(len(values) != 1 for values in stated):
            raise self.malformed(
                "needs one sh:construct, or one each of sh:subject, sh:predicate and sh:object"
            )
        terms, patterns = zip(*(self.expression(values[0]) for values in stated), strict=True)
        return f"CONSTRUCT {{ {' '.join(terms)} }} WHERE {{ {' '.join(patterns)} }}"

    def expression(self, node: Any, into: str = "") -> tuple[str, str]:
        """A node expression as a term and the pattern that binds it. `into` names the term."""
        described = self.described
        if not isinstance(node, BlankNode):
            term = tree.THIS if node == SH.this else short(node, self.prefixes)
            return (into, f"BIND ({term} AS {into})") if into else (term, "")
        self.variables += 1
        term = into or f"?node{self.variables}"
        if path := described.one(node, SH.path):
            start, before = self.expression(described.one(node, SH.nodes, SH.this))
            return term, f"{before} {start} {self.path(path)} {term} ."
        for operator, joint in ((SH.union, " UNION "), (SH.intersection, " ")):
            if members := described.items(described.one(node, operator)):
                return term, joint.join(f"{{ {self.expression(m, term)[1]} }}" for m in members)
        raise self.malformed(
            "uses a node expression other than sh:this, a constant, sh:path, sh:union or sh:intersection",
            "Write it as an sh:SPARQLRule.",
        )

    def path(self, node: Any) -> str:
        try:
            return sparql_path(node, self.described, self.prefixes)
        except ValueError as error:
            raise self.malformed(str(error)) from None

    def focus(self, shapes: list[Any]) -> str:
        described, name = self.described, lambda node: short(node, self.prefixes)
        classes = [f"?this a {name(c)} ." for shape in shapes for c in target_classes(shape, described)]
        others = []
        for shape in shapes:
            others += [f"?this {name(p)} ?other" for p in described.values(shape, SH.targetSubjectsOf)]
            others += [f"?other {name(p)} ?this" for p in described.values(shape, SH.targetObjectsOf)]
            others += [f"VALUES ?this {{ {name(n)} }}" for n in described.values(shape, SH.targetNode)]
            others += map(self.sparql_target, described.values(shape, SH.target))
        targets = list(dict.fromkeys([*classes, *others]))
        if not targets:
            raise self.malformed("is on a shape with no target", "Give the shape an sh:targetClass.")
        reads, pattern = _union_of_targets(tuple(targets), tuple(self.prefixes.items()))
        self.target_reads.extend(reads)
        return targets[0] if len(targets) == 1 and classes else pattern

    def sparql_target(self, target: Any) -> str:
        text = self.described.one(target, SH.select)
        if not isinstance(text, str):
            raise self.malformed("is on a shape whose sh:target has no sh:select")
        prefixes = prefixes_for(target, self.described)
        query = self.read(text, "SELECT", prefixes)
        self.prefixes = {**prefixes, **query.prefixes, **self.prefixes}
        text = text if self.described.source[target].shipped else by_value(text)
        return text[text.index(query.prologue) + len(query.prologue) :] + "\n"

    def condition_reads(self, conditions: list[Any]) -> list[Use]:
        """Every term that the conditions name. More facts may fail a shape, so all count as negated."""
        described, reads = self.described, []
        for condition in conditions:
            if not described.is_shacl(condition) and not self.components_of(condition):
                raise self.malformed(
                    f"has the sh:condition {described.name(condition)}, which is not a shape"
                )
        nodes = described.closure(conditions, named_too=True)
        for node in described.closure([*nodes, *(c for n in nodes for c in self.components_of(n))], True):
            for _, predicate, value in described.triples(node):
                if predicate == SH["class"]:
                    reads.append(Use(RDF.type.value, value.value))
                elif predicate == SH.closed:
                    reads.append(Use(ANY, None))
                elif predicate in (SH.select, SH.ask):
                    prefixes = prefixes_for(node, described)
                    query = self.read(value.value, local_name(predicate).upper(), prefixes)
                    called = called_functions(node, value.value, {**prefixes, **query.prefixes}, described)
                    own = footprint(query, prefixes).reads
                    reads += [use for use in own if not use.pattern or use.pattern.predicate != "?PATH"]
                    reads += [use for function in called.values() for use in function.reads]
                elif isinstance(value, NamedNode) and not value.value.startswith(SH.iri):
                    reads.append(Use(value.value, None))
        return [use._replace(negated=True) for use in reads]

    def components_of(self, shape: Any) -> list[Any]:
        stated = self.described.about.get(shape, ())
        return [
            node for node, parameters in self.components.items() if any(p.path in stated for p in parameters)
        ]

    @cached_property
    def components(self) -> Components:
        return own_components(self.described)
