"""Finds the patterns of a query or a rule that can never match, and the nearest form that can."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from pyoxigraph import NamedNode

from ...graph.sparql import tree
from ...graph.sparql.parser import is_anonymous
from ...graph.sparql.tokens import is_one_token, tokenize
from ...graph.terms import LG, OWL, RDF, RDFS, SH
from ..dependencies import expand, walk
from ..sources import nearest, short
from .suggestions import paths_to, property_for
from .terms import CLASS_KINDS, PROPERTY_KINDS, DataModel

Classes = tuple[NamedNode, ...]  # a node is of at least one of them
Known = dict[str, Classes]  # by variable
_LITERAL: Classes = (RDFS.Literal,)
_MOST_NAMED = 4
_OTHER = "?_0"


class Remark(NamedTuple):
    """The end of a sentence whose subject is the query or the rule."""

    severity: str  # error where a term is of the wrong kind, else warning
    text: str


class Lint:
    """Checks graph patterns against a data model."""

    def __init__(self, model: DataModel, prefixes: Mapping[str, str]) -> None:
        self.model, self.prefixes = model, prefixes

    def group(self, group: tree.Group, focus: Iterable[NamedNode] = ()) -> list[Remark]:
        """Check a graph pattern. `$this` is a member of one of the `focus` classes."""
        classes = tuple(focus)
        return list(dict.fromkeys(self._group(group, {tree.THIS: classes} if classes else {})))

    def rule(self, targets: tree.Group, query: tree.Query) -> list[Remark]:
        """Check a rule's WHERE for the nodes that `targets` binds to `$this`, and then its template."""
        patterns = [element for element, _ in walk(targets) if isinstance(element, tree.Pattern)]
        named = [self._node(each.object) for each in patterns if self._node(each.predicate) == RDF.type]
        classes = list(filter(None, named))
        by_class = len(classes) == len(patterns) and all(each.subject == tree.THIS for each in patterns)
        only = patterns if len(patterns) == 1 else []
        # The target's other variable is not the rule's own of that name.
        target = [tree.Pattern(*(_OTHER if t[0] == "?" and t != tree.THIS else t for t in p)) for p in only]
        template = tree.Block("OPTIONAL", "", tree.Group(query.template))
        whole = tree.Group((*target, *query.body.where.elements, template))
        return self.group(whole, classes if by_class else ())

    def _group(self, group: tree.Group, outer: Known) -> Iterator[Remark]:
        known, elements = dict(outer), list(_joined(group))
        patterns = [element for element in elements if isinstance(element, tree.Pattern)]
        # A stated class is trusted most, then the kind of a value.
        for pattern in sorted(patterns, key=lambda pattern: self._node(pattern.predicate) != RDF.type):
            yield from self._object_faults(pattern, known)
        for pattern in sorted(patterns, key=self._breadth):
            yield from self._subject_faults(pattern, known)
        for element in elements:
            match element:
                case tree.Union(branches=branches):
                    for branch in branches:
                        yield from self._group(branch, known)
                case tree.Block(group=inner):
                    yield from self._group(inner, known)
                case tree.Select(where=inner):
                    shared = element.variables - element.assigned
                    yield from self._group(inner, {name: known[name] for name in shared & known.keys()})
                case tree.Filter(expression=expression) | tree.Bind(expression=expression):
                    yield from self._comparison_faults(expression, known)
                    for test in expression.tests:
                        yield from self._group(test.group, known)

    def _node(self, term: str) -> NamedNode | None:
        iri = expand(term, self.prefixes) if is_one_token(term) and term[0] not in "\"'" else None
        try:
            return NamedNode(iri) if iri else None
        except ValueError:  # a relative IRI
            return None

    def _breadth(self, pattern: tree.Pattern) -> int:
        found = self.model.properties.get(self._node(pattern.predicate))  # type: ignore[arg-type]
        return len(found.classes) if found else 0

    def _object_faults(self, pattern: tree.Pattern, known: Known) -> Iterator[Remark]:
        subject, predicate, value = pattern
        node, model = self._node(predicate), self.model
        if node == RDF.type:
            yield from self._type_faults(subject, value, known)
        elif model.kinds(node) and not model.kinds(node) & PROPERTY_KINDS and self._is_ours(node):
            yield Remark("error", f"uses {predicate} as a property, but it is not one")
        elif node is not None and (found := model.properties.get(node)):
            wanted, is_text = _LITERAL if found.is_literal else found.values, value[0] in "\"'"
            if is_text and not found.is_literal:
                hint = f"Try {predicate}/{self._naming(found.values)} {value}."
                yield Remark("error", f"gives {predicate} the text {value}, but its values are nodes. {hint}")
            elif is_text and node == LG.key:
                yield from self._key_faults(value)
            elif had := self._narrow(value, wanted, known):
                said = f"takes {_shown(value)}, which is {self._said(had)}, for a value of {predicate}"
                yield Remark("warning", f"{said}, which is {self._said(wanted)}")

    def _type_faults(self, subject: str, value: str, known: Known) -> Iterator[Remark]:
        node = self._node(value)
        kinds = self.model.kinds(node)
        if node is None or not kinds:
            return
        if kinds & CLASS_KINDS:
            if had := self._narrow(subject, (node,), known):
                yield Remark(
                    "warning",
                    f"takes {_shown(subject)} to be of {value} and {self._said(had)}, as no node is",
                )
        elif kinds & PROPERTY_KINDS:
            yield Remark("error", f"uses {value} as a class, but it is a property")
        elif self._is_ours(node):
            way = property_for(self.model, kinds, known.get(subject, ()))
            hint = f". Try {self._name(way)} {value}." if way else ""
            yield Remark(
                "error", f"uses {value} as a class, but it is one {self._name(min(kinds, key=str))}{hint}"
            )

    def _subject_faults(self, pattern: tree.Pattern, known: Known) -> Iterator[Remark]:
        subject, predicate, _ = pattern
        found = self.model.properties.get(self._node(predicate))  # type: ignore[arg-type]
        if found and (had := self._narrow(subject, found.classes, known)):
            paths = [
                "/".join("^" * back + self._name(step) for step, back in path)
                for path in paths_to(self.model, had, found)
            ]
            said = f"uses {predicate} on {_shown(subject)}, which is {self._said(had)}"
            hint = f". Try {' or '.join(paths)}." if paths else ""
            yield Remark("warning", f"{said}, but {self._listed(found.classes)} carries it{hint}")

    def _key_faults(self, text: str) -> Iterator[Remark]:
        keys = {f'"{key.value}"' for node in self.model.about for key in self.model.values(node, LG.key)}
        if (quoted := f'"{text[1:-1]}"') not in keys and text[0] == text[-1]:
            yield Remark(
                "warning", f"asks for the lg:key {text}, which no term has. {nearest(quoted, keys)}".strip()
            )

    def _comparison_faults(self, expression: tree.Expression, known: Known) -> Iterator[Remark]:
        for piece in (piece for piece in expression.pieces if isinstance(piece, str)):
            tokens = [token for token in tokenize(piece) if token.key != "!"]
            for name, sign, text in zip(tokens, tokens[1:], tokens[2:], strict=False):
                if sign.key == "=" and text.kind == "string" and known.get(name.text, _LITERAL) != _LITERAL:
                    hint = f"Compare its {self._naming(known[name.text])}."
                    yield Remark(
                        "warning", f"compares the node {name.text} with the text {text.text}. {hint}"
                    )

    def _narrow(self, term: str, wanted: Classes, known: Known) -> Classes:
        """Note that a term is of one of some classes. Return what it was, if that rules them all out."""
        if not wanted or {OWL.Thing, SH.Shape}.intersection(wanted):
            return ()
        if not tree.is_variable(term):
            kinds = tuple(
                sorted(self.model.kinds(self._node(term)).intersection(self.model.classes), key=str)
            )
            return (
                kinds if kinds and all(self._apart(kind, each) for kind in kinds for each in wanted) else ()
            )
        had = known.setdefault(term, wanted)
        pairs = [(one, other) for one in had for other in wanted if not self._apart(one, other)]
        if pairs:
            narrower = (other if one in self.model.ancestors(other) else one for one, other in pairs)
            known[term] = tuple(dict.fromkeys(narrower))
        return () if pairs else had

    def _apart(self, one: NamedNode, other: NamedNode) -> bool:
        return (one == RDFS.Literal) != (other == RDFS.Literal) or self.model.disjoint(one, other)

    def _is_ours(self, node: NamedNode | None) -> bool:
        """A pack may use its own terms in two roles, but not the ontology's, or members of its classes."""
        kinds = self.model.kinds(node)
        return node is not None and any(each.value.startswith(LG.iri) for each in (node, *kinds))

    def _naming(self, classes: Classes) -> str:
        keyed = self.model.properties.get(LG.key)
        return "lg:key" if not keyed or not classes or set(keyed.classes) & set(classes) else "rdfs:label"

    def _name(self, node: NamedNode) -> str:
        return short(node, self.prefixes)

    def _said(self, classes: Classes) -> str:
        return "a literal" if classes == _LITERAL else f"of {self._listed(classes)}"

    def _listed(self, classes: Classes) -> str:
        names = [*map(self._name, classes[:_MOST_NAMED]), *["another class"] * (len(classes) > _MOST_NAMED)]
        return " or ".join(filter(None, [", ".join(names[:-1]), names[-1]]))


def deprecated_terms(iris: Iterable[str], model: DataModel, prefixes: Mapping[str, str]) -> Iterator[str]:
    """Yield a sentence for each term that is `owl:deprecated`, with what replaces it."""
    retired = {
        node.value: node
        for node, stated in model.about.items()
        if any(flag.value in ("true", "1") for flag in stated.get(OWL.deprecated, ()))
    }
    for node in (retired[iri] for iri in dict.fromkeys(iris) if iri in retired):
        hints = (f" Use {short(other, prefixes)}." for other in model.values(node, LG.replacedBy))
        yield f"{short(node, prefixes)} is deprecated.{''.join(hints)}"


def _joined(group: tree.Group) -> Iterator[tree.Element]:
    """The elements of a group, with those of the nested groups that every solution must match."""
    for element in group.elements:
        match element:
            case tree.Union(branches=(inner,)) | tree.Block(keyword="GRAPH", group=inner):
                yield from _joined(inner)
            case _:
                yield element


def _shown(term: str) -> str:
    return "$this" if term == tree.THIS else "a node of its path" if is_anonymous(term) else term
