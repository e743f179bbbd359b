"""The context in which an intent section is declared: name look-up, new IRIs and the facts so far."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from pyoxigraph import NamedNode

from ..assembly.part_index import Occurrence, PartIndex, is_glob, plain
from ..assembly.placed_shape import PlacedShape
from ..errors import intent as errors
from ..graph.facts import FRAME_DIRECTION, FRAME_POINT, Facts, child
from ..graph.names import slug, unique_ids
from ..graph.store import Vector
from ..graph.terms import LG, SKOS
from ..support.formatting import format_list
from ..support.source_text import SourceError, folded, shown, suggestion
from .entities import Entity, Selector, select

if TYPE_CHECKING:
    from liaisongraph_ingest.records import Model

    from ..graph.store import KnowledgeGraph
    from ..inference.knowledge import Knowledge

_EXAMPLES = 3


class Declaration:
    """Collects an intent file's facts, and resolves the names in it.

    Names are `values.Word`s, so an unknown one is refused with its line and the nearest match.
    """

    def __init__(
        self, graph: KnowledgeGraph, geometry: Model, knowledge: Knowledge, sections: Mapping[str, Any]
    ) -> None:
        self.sections = sections  # the content of each section that the file has
        self.graph, self.geometry, self.knowledge = graph, geometry, knowledge
        self.facts = Facts()
        self.index = PartIndex(graph)
        self._placed = {p.path: PlacedShape(p, geometry.shapes[p.shape]) for p in geometry.parts}
        self._kinds: dict[NamedNode, list[dict[str, Any]]] = {}
        self._nodes: dict[NamedNode, dict[Hashable, NamedNode]] = defaultdict(dict)
        self._numbers: Counter[Hashable] = Counter()
        self._named: dict[str, dict[str, tuple[str, NamedNode]]] = defaultdict(dict)

    def refusal(self, where: object, cause: str, hint: str = "") -> SourceError:
        """Return an error to raise, on the line of `where`, which is a word or an entry."""
        return SourceError(errors.CONFLICT, where, cause=cause, hint=hint)

    def notice(self, code: str, message: str, parts: Iterable[NamedNode] = ()) -> None:
        """State a note that tells the user of something that was skipped."""
        node = self.node_for(self.graph.node("notice", code), message)
        self.facts.add(node, LG.Notice, code=code, message=message, severity="info", involvesPart=list(parts))

    def introduce(self, names: Iterable[str]) -> None:
        """Create a part for each name that is not a glob, in a project that has no CAD."""
        spellings: dict[str, str] = {}
        for name in names:
            if not is_glob(name):
                spellings.setdefault(plain(name), str(name))
        for key, part_id in unique_ids(spellings).items():
            node, name = self.graph.node("part", part_id), spellings[key]
            self.facts.add(node, LG.Part, id=part_id, name=name, label=name, path=name)
            self.index.add(Occurrence(node, name, name, name, part_id))

    def parts(self, name: str) -> list[NamedNode]:
        """Return the parts that a name, path, glob or assembly stands for; raise if there are none."""
        return [found.node for found in self.index.parts(name)]

    def part(self, name: str, among: Iterable[NamedNode] = ()) -> NamedNode:
        """Return the one part that a name stands for. `among` narrows a name that repeats."""
        found = self.index.parts(name)
        if len(narrowed := [each for each in found if each.node in set(among)] or found) == 1:
            return narrowed[0].node
        examples = format_list([f"“{shown(each.label)}”" for each in narrowed], _EXAMPLES, ", ")
        raise SourceError(errors.SEVERAL_PARTS, name, word=name, count=len(narrowed), examples=examples)

    def label(self, part: NamedNode) -> str:
        """Return a part's label."""
        return self.index.by_node[part].label

    def shape(self, part: NamedNode) -> PlacedShape | None:
        """Return a part's placed shape, or None if it has no geometry."""
        return self._placed.get(self.index.by_node[part].path)

    def liaison(self, one: NamedNode, other: NamedNode) -> NamedNode:
        """Return the IRI of the liaison of two parts, without stating that it exists."""
        first, second = sorted((one, other), key=lambda part: part.value)
        return child(first, "liaison", self.index.by_node[second].id)

    def relate(self, one: NamedNode, other: NamedNode) -> NamedNode:
        """State that two parts have a liaison, and return its IRI."""
        self.facts.add(one, liaisesWith=other)
        return self.liaison(one, other)

    def entity(self, selector: Selector, among: Iterable[NamedNode] = ()) -> Entity:
        """Resolve a selector to a face, edge or axis, and state its facts."""
        return select(selector, self, self.part(selector.part, among))

    def members(self, owl_class: NamedNode) -> list[dict[str, Any]]:
        """Return the kind, key and label of each keyed member of a class, packs included."""
        if owl_class not in self._kinds:
            self._kinds[owl_class] = self.graph.select(
                f"""SELECT ?kind ?key ?label {{
                    ?class rdfs:subClassOf* {owl_class} . ?kind a ?class ; lg:key ?key .
                    OPTIONAL {{ ?kind rdfs:label ?label }}
                }} ORDER BY ?key ?kind"""
            )
        return self._kinds[owl_class]

    def kind(self, owl_class: NamedNode, word: str) -> NamedNode:
        """Return the member of a class whose key, label or alternative label is `word`."""
        members = self.members(owl_class)
        for column in ("key", "label"):
            for row in members:
                if row[column] and folded(row[column]) == folded(word):
                    return row["kind"]
        others = {
            name: row["kind"] for row in members for name in self.graph.values(row["kind"], SKOS.altLabel)
        }
        for name, kind in others.items():
            if folded(name) == folded(word):
                return kind
        hint = suggestion(word, [row["key"] for row in members])
        raise SourceError(errors.UNKNOWN_WORD, word, kind=self.graph.label(owl_class), word=word, hint=hint)

    def node_for(self, wanted: NamedNode, identity: Hashable) -> NamedNode:
        """Return the IRI `wanted`, or a numbered one below it if another identity has taken it."""
        given = self._nodes[wanted]
        return given.setdefault(identity, child(wanted, len(given) + 1) if given else wanted)

    def next_node(self, owner: NamedNode, word: str) -> NamedNode:
        """Return a new IRI: owner/word/1, then owner/word/2, and so on."""
        return child(owner, word, self.next_number((owner, word)))

    def next_number(self, series: Hashable) -> int:
        """Return the next number of a series, from 1."""
        self._numbers[series] += 1
        return self._numbers[series]

    def define(self, family: str, name: str) -> NamedNode:
        """Create the node for something that the file names, such as a material."""
        if earlier := self._named[family].get(plain(name)):
            raise SourceError(errors.REPEATED_KEY, name, key=name, earlier=getattr(earlier[0], "line", 0))
        node = self.node_for(self.graph.node("intent", slug(family), slug(name, "unnamed")), plain(name))
        self._named[family][plain(name)] = (name, self.facts.add(node, name=str(name), label=str(name)))
        return node

    def names(self, family: str) -> list[str]:
        """Return the names that `define` has been given in a family."""
        return [name for name, _ in self._named[family].values()]

    def defined(self, family: str, name: str) -> NamedNode:
        """Return the node that `define` created for a name; raise if there is none."""
        if found := self._named[family].get(plain(name)):
            return found[1]
        raise SourceError(
            errors.UNKNOWN_WORD, name, kind=family, word=name, hint=suggestion(name, self.names(family))
        )

    def frame(self, owner: NamedNode, point: Vector | None, direction: Vector | None) -> None:
        """State an `lg:frame` with whichever of the point and the direction is known."""
        frame = self.facts.add(child(owner, "frame"), LG.Frame)
        self.facts.add(owner, frame=frame)
        for names, known in ((FRAME_POINT, point), (FRAME_DIRECTION, direction)):
            if known is not None:
                self.facts.add(frame, **{name: float(x) for name, x in zip(names, known, strict=True)})

    def attributes(self, owner: NamedNode, values: Mapping[Any, Any], link: str = "attribute") -> None:
        """State free names and values as `lg:Attribute`s of `owner`, through the property `link`."""
        for name, value in values.items():
            node = self.node_for(child(owner, slug(link), slug(name, "unnamed")), str(name))
            self.facts.add(node, LG.Attribute, name=str(name), value=value, label=f"{name} = {value}")
            self.facts.state(owner, LG[link], node)
