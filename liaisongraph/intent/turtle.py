"""Intent files in Turtle, whose parts are identified by name and whose liaisons by their parts."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

from ..errors import intent as errors
from ..graph.facts import FRAME_DIRECTION, FRAME_POINT, child
from ..graph.terms import LG, OWL, RDF, RDFS, XSD, local_name, to_python
from ..inference.sources import read_turtle, short
from ..inference.vocabulary import unknown_terms
from ..support.source_text import SourceError, Text, shown
from ..support.units import LARGEST
from ..support.yaml_document import require_readable_size
from .faces import face_node
from .joining_location import Site, state_site
from .joinings import joining_label

if TYPE_CHECKING:
    from .context import Declaration
    from .part_pairs import Pair

_MOST_NEAR = 12
_NAMING = (LG.path, LG.name, LG.id, RDFS.label)
_ENDS = (LG.involvesPart, LG.firstPart, LG.secondPart)
_TO_PARTS = (*_ENDS, LG.concerns, LG.ofPart, LG.chosenBetween, LG.tolerancedPart)
_KINDS = {
    LG.designedJoint: (LG.JointKind, "lg:FixedJoint"),
    LG.method: (LG.JoiningMethod, "lg:Welding"),
    LG.declaredCategory: (LG.Category, "lg:Screw"),
    LG.toleranceKind: (LG.ToleranceKind, "lg:OffsetTolerance"),
    LG.distribution: (LG.Distribution, "lg:UniformDistribution"),
    LG.measurementKind: (LG.MeasurementKind, "lg:GapMeasurement"),
    LG.directionState: (LG.DirectionState, "lg:ReleasedDirection"),
}
_TYPES = {XSD.double: (int, float), XSD.integer: (int,), XSD.boolean: (bool,), XSD.string: (str,)}
_INFERRED = (LG.motion, LG.effectiveMotion, LG.joint, LG.effectiveJoint, LG.dof, LG.level, LG.comparison)


@dataclass(frozen=True)
class TurtleIntent:
    """The text and the triples of an intent file in Turtle."""

    text: str
    triples: tuple[Triple, ...]

    @classmethod
    def read(cls, text: str, name: str) -> TurtleIntent:
        """Parse Turtle. `name` is the file's name in errors."""
        require_readable_size(text)
        return cls(text, tuple(read_turtle(text, name)[0]))

    @cached_property
    def about(self) -> dict[Any, dict[Any, list[Any]]]:
        """The objects of the triples, by subject and predicate."""
        found: dict[Any, dict[Any, list[Any]]] = defaultdict(lambda: defaultdict(list))
        for triple in self.triples:
            found[triple.subject][triple.predicate].append(triple.object)
        return dict(found)

    def values(self, node: Any, *predicates: NamedNode) -> list[Any]:
        """Return a node's values of any of the predicates."""
        return [value for predicate in predicates for value in self.about.get(node, {}).get(predicate, ())]

    def line(self, term: Any) -> int:
        """Return the first line that mentions a term, by text search: the parser keeps no lines."""
        if isinstance(term, Triple):
            return self.line(term.predicate)
        if isinstance(term, BlankNode):  # it stands no earlier than any term that is used with it
            near = [t for triple in self.triples if term in (triple.subject, triple.object) for t in triple]
            return max((self.line(t) for t in near[:_MOST_NEAR] if isinstance(t, NamedNode)), default=0)
        named = rf"[:#/<]{re.escape(local_name(term))}\b" if isinstance(term, NamedNode) else None
        found = re.search(named or re.escape(term.value), self.text)
        return self.text.count("\n", 0, found.start()) + 1 if found else 0

    @cached_property
    def part_names(self) -> dict[Any, Text]:
        """The stated name of each node that stands for a part."""
        ends = {end for node in self.about for end in self.values(node, *_TO_PARTS)}
        found = {}
        for node in self.about:
            names = [value for value in self.values(node, *_NAMING) if isinstance(value, Literal)]
            if names and (node in ends or LG.Part in self.values(node, RDF.type)):
                found[node] = Text.on(self.line(names[0]), names[0].value)
        return found


def declare_turtle(intent: TurtleIntent, declaration: Declaration) -> None:
    """State the triples, with their parts, faces and liaisons mapped to the project's IRIs."""
    _require_known_terms(intent, declaration)
    nodes: dict[Any, NamedNode] = {node: declaration.part(name) for node, name in intent.part_names.items()}
    nodes |= {n: _face(intent, declaration, n, nodes) for n in intent.about if intent.values(n, LG.faceIndex)}
    pairs = {
        node: _pair(intent, declaration, node, nodes)
        for node in intent.about
        if LG.Liaison in intent.values(node, RDF.type) or intent.values(node, LG.designedJoint, LG.joining)
    }
    nodes |= {node: declaration.relate(*pair) for node, pair in pairs.items()}
    for node, pair in pairs.items():
        nodes |= _complete(intent, declaration, node, pair)
    framed = {joining for node in pairs for joining in intent.values(node, LG.joining)}
    for triple in intent.triples:
        subject, predicate, value = triple.subject, triple.predicate, triple.object
        identifies = (subject in intent.part_names and predicate in _NAMING) or (
            subject in pairs and (predicate in _ENDS or value == LG.Liaison)
        )
        if not identifies and not (subject in framed and predicate == LG.frame):
            for blank in (
                term for term in (subject, value) if isinstance(term, BlankNode) and term not in nodes
            ):
                nodes[blank] = declaration.next_node(declaration.graph.node("intent"), "node")
            overriding = LG.declaredMaterial if predicate == LG.material else predicate
            declaration.facts.state(nodes.get(subject, subject), overriding, nodes.get(value, value))  # type: ignore[arg-type]


def _require_known_terms(intent: TurtleIntent, declaration: Declaration) -> None:
    graph = declaration.graph
    terms = (term for triple in intent.triples for term in triple if isinstance(term, NamedNode))
    for term in dict.fromkeys(terms):
        for sentence in unknown_terms([term.value], declaration.knowledge):
            raise SourceError(errors.BAD_VALUE, intent.line(term), cause=sentence)
    for predicate, value in dict.fromkeys((triple.predicate, triple.object) for triple in intent.triples):
        if predicate in _INFERRED:
            cause = f"{short(predicate)} is worked out, and cannot be stated"
            raise SourceError(
                errors.BAD_VALUE, intent.line(predicate), cause=cause, hint="Use lg:designedJoint."
            )
        if needed := _needed(declaration, predicate, value):
            cause = f"{short(predicate)} must have {needed}, not {shown(short(value))}"
            raise SourceError(errors.BAD_VALUE, intent.line(value) or intent.line(predicate), cause=cause)
        kind, example = _KINDS.get(predicate, (None, None))
        if kind and not _is_member(declaration, value, kind):
            cause = f"{short(predicate)} must have a {graph.label(kind)}, such as {example}"
            raise SourceError(errors.BAD_VALUE, intent.line(value), cause=cause)


def _is_member(declaration: Declaration, value: Any, owl_class: NamedNode) -> bool:
    return any(row["kind"] == value for row in declaration.members(owl_class))


def _needed(declaration: Declaration, predicate: NamedNode, value: Any) -> str | None:
    graph = declaration.graph
    wants_node = predicate == RDF.type or OWL.ObjectProperty in graph.values(predicate, RDF.type)
    if wants_node and isinstance(value, Literal):
        return "a node"
    datatype, stated = graph.value(predicate, RDFS.range), to_python(value)
    if datatype in _TYPES and type(stated) not in _TYPES[datatype]:
        return f"a value of {short(datatype)}"
    return "a number within ±1e9" if type(stated) in (int, float) and not abs(stated) <= LARGEST else None


def _pair(intent: TurtleIntent, declaration: Declaration, node: Any, parts: dict[Any, NamedNode]) -> Pair:
    ends = list(dict.fromkeys(parts.get(end, end) for end in intent.values(node, *_ENDS)))
    if len(ends) != 2 or any(getattr(declaration.index.by_node.get(end), "id", None) is None for end in ends):
        hint = 'Give it lg:involvesPart [ lg:name "base" ], [ lg:name "lid" ].'
        raise declaration.refusal(
            intent.line(node), "a liaison must have two parts that are known by name", hint
        )
    return ends[0], ends[1]


def _face(
    intent: TurtleIntent, declaration: Declaration, node: Any, parts: dict[Any, NamedNode]
) -> NamedNode:
    owners, numbers = intent.values(node, LG.ofPart), intent.values(node, LG.faceIndex)
    part, index = parts.get(owners[0]) if len(owners) == 1 else None, to_python(numbers[0])
    placed = part and declaration.shape(part)
    if not part or not placed or len(numbers) > 1 or index not in range(len(placed.shape.faces)):
        cause = f"face {shown(index)} must be lg:ofPart a part that is known by name and has such a face"
        raise declaration.refusal(
            intent.line(node), cause, "`liaison variation DIR --faces PART` lists them."
        )
    return face_node(declaration, part, index)


def _complete(intent: TurtleIntent, declaration: Declaration, node: Any, pair: Pair) -> dict[Any, NamedNode]:
    """State the design and joining facts that YAML would give. Return the IRIs of those nodes."""
    facts, liaison = declaration.facts, declaration.liaison(*pair)
    design = facts.add(
        child(liaison, "design"),
        LG.Design,
        label=f"design of {' – '.join(map(declaration.label, pair))}",
        basePart=pair[0],
        movingPart=pair[1],
        measurable=all(declaration.shape(part) for part in pair),
    )
    facts.add(liaison, design=design)
    nodes = dict.fromkeys(intent.values(node, LG.design), design)
    usual = _site(intent, nodes)
    for stated in intent.values(node, LG.joining):
        methods, given = intent.values(stated, LG.method), _site(intent, [stated])
        if len(methods) != 1:
            raise declaration.refusal(intent.line(stated), "a joining must have one lg:method")
        joining = nodes[stated] = declaration.next_node(liaison, "declared-joining")
        label = (
            None if intent.values(stated, RDFS.label) else joining_label(declaration, methods[0], given.point)
        )
        facts.add(joining, LG.Joining, LG.DeclaredJoining, involvesPart=list(pair), label=label)
        diameter = next(map(to_python, intent.values(stated, LG.diameter)), None)
        state_site(declaration, joining, pair, methods[0], given, usual, diameter)
    return nodes


def _site(intent: TurtleIntent, owners: Iterable[Any]) -> Site:
    frame = next((frame for owner in owners for frame in intent.values(owner, LG.frame)), None)

    def vector(names: tuple[str, str, str]) -> Any:
        found = [intent.values(frame, LG[name]) for name in names]
        return tuple(float(to_python(values[0])) for values in found) if all(found) else None

    direction = vector(FRAME_DIRECTION)
    size = math.hypot(*direction or ())
    return Site(vector(FRAME_POINT), tuple(x / size for x in direction) if size else None)
