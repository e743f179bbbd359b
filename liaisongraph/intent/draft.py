"""Drafts an intent file from an analysis, so that nobody has to type names or coordinates."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

import numpy as np
from pyoxigraph import NamedNode

from ..assembly.part_index import PartIndex
from ..graph.columns import Columns
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, RDF
from ..mechanics.words import direction_words, number_words
from .reader import FORMAT

_HEAD = f"""\
# What the designer meant. This draft states what the analysis found: change what is not as meant,
# delete what does not matter, and take the # off the lines that you want.
# Lengths are in mm and angles in degrees, unless a unit is given.
format: {FORMAT}"""
_PLAIN = re.compile(
    r"(?!(?:null|true|false|yes|no|on|off|y|n)$)[a-z_][\w.\-/]*(?: [\w.\-/]+)*", re.IGNORECASE
)
_WITH_AXIS = ("revolute", "translational", "cylindrical", "planar", "spherical", "screw")


def draft(graph: KnowledgeGraph) -> str:
    """Return the text of an intent file that states what the analysis found."""
    return "\n".join(_Drafter(graph).lines()) + "\n"


def quoted(text: str) -> str:
    r"""Return the text as a YAML scalar, in quotes only if it needs them.

    >>> quoted("input shaft"), quoted("007"), quoted('1/4" pin')
    ('input shaft', '"007"', '"1/4\\" pin"')
    """
    if _PLAIN.fullmatch(text):
        return text
    escaped = (f"\\{c}" if c in '"\\' else c if c.isprintable() else f"\\U{ord(c):08x}" for c in text)
    return f'"{"".join(escaped)}"'


def part_name(index: PartIndex, part: NamedNode) -> str:
    """Return a YAML scalar that stands for this part alone: its label, as in findings, if that will do."""
    found = index.by_node[part]
    steps = found.path.split("/")
    ends = ("/".join(steps[start:]) for start in reversed(range(len(steps))))
    texts = (text for text in (found.label, found.name, *ends) if text and text == text.strip())
    return quoted(next((text for text in texts if index.matching(text) == [found]), found.id or ""))


class _Drafter:
    def __init__(self, graph: KnowledgeGraph) -> None:
        self.graph, self.columns, self.index = graph, Columns(graph), PartIndex(graph)

    def lines(self) -> Iterator[str]:
        columns, parts = self.columns, self.graph.instances(LG.CustomPart)
        yield _HEAD
        if grounded := [part for part in parts if columns.one(part, LG.grounded)]:
            yield f"\nground: [{', '.join(map(self.name, grounded))}]"
        elif parts:
            yield f"\n# ground: {self.name(max(parts, key=lambda part: columns.one(part, LG.volume, 0.0)))}"
        yield "\nparts:"
        yield from dict.fromkeys(sorted(map(self.part_line, self.graph.instances(LG.Part))))
        yield "\nliaisons:"
        for liaison in self.graph.instances(LG.Liaison):
            units = {columns.one(part, LG.boughtUnit) for part in columns.ends(liaison)}
            if len(units) > 1 or None in units:
                yield from self.liaison_lines(liaison)
        yield "\nwaivers:"
        yield from dict.fromkeys(map(self.waiver_line, self.graph.instances(LG.Finding)))

    def name(self, part: NamedNode) -> str:
        return part_name(self.index, part)

    def part_line(self, part: NamedNode) -> str:
        columns = self.columns
        part = columns.one(part, LG.boughtUnit, part)
        found = self.index.by_node[part]
        namesakes = self.index.matching(found.name, assemblies_only=found.id is None)
        alike = {columns.one(each.node, LG.definition) for each in namesakes} == {
            columns.one(part, LG.definition)
        }
        name = quoted(found.name) if alike and found.name.strip() else self.name(part)
        if found.id is None:
            return f"  # {name}: {{bought-unit: true}}"
        if category := columns.key(part, LG.category):
            return f"  # {name}: {{category: {category}}}"
        material = columns.one(part, LG.material)
        return f"  # {name}: {{material: {quoted(columns.label(material)) if material else ''}}}"

    def liaison_lines(self, liaison: NamedNode) -> Iterator[str]:
        columns = self.columns
        yield f"  - parts: [{', '.join(map(self.name, columns.ends(liaison)))}]"
        motion = columns.one(liaison, LG.effectiveMotion)
        joint = columns.key(motion, LG.jointKind)
        if joint in ("fixed", "gear") or (joint in _WITH_AXIS and columns.one(liaison, LG.dof) < 6):
            yield f"    intent: {joint}"
        else:
            yield f"    # intent:  # what is left: {columns.one(motion, LG.inWords, 'unknown')}"
        if joint in _WITH_AXIS:
            yield from (f"    {entry}" for entry in self.place(motion))
        yield "    joining:"
        for joining in columns.all(liaison, LG.joining):
            method, diameter = columns.key(joining, LG.method), columns.one(joining, LG.diameter)
            entries = [f"method: {method}", *self.place(joining)]
            entries += [f"diameter: {number_words(diameter)}"] if diameter else []
            entry = f"- {{{', '.join(entries)}}}"
            if LG.DeclaredJoining in columns.all(joining, RDF.type):
                yield f"      {entry}"
            else:
                origin = "the holes are empty" if columns.one(joining, LG.presumed) else "in the model"
                yield f"      # {entry}  # {origin}"
        contacts = columns.all(liaison, LG.contact)
        if contacts and not columns.all(liaison, LG.joining):
            largest = max(contacts, key=lambda contact: columns.one(contact, LG.area, 0.0))
            if columns.one(largest, LG.diameter):
                yield "      # - {method: press-fit}"
            else:
                yield f"      # - {{{', '.join(['method: weld', *list(self.place(largest))[:1]])}}}"

    def place(self, owner: NamedNode) -> Iterator[str]:
        frame = self.columns.one(owner, LG.frame)
        if point := self.columns.point(frame):
            yield f"at: {_listed(point, 4)}"
        if direction := self.columns.direction(frame):
            named = direction_words(np.array(direction), signed=True)
            yield f"axis: {_listed(direction, 6) if named.startswith('(') else named}"

    def waiver_line(self, finding: NamedNode) -> str:
        parts = [part for part in self.columns.all(finding, LG.concerns) if part in self.index.by_node]
        names = sorted({quoted(self.index.by_node[part].name) for part in parts})
        names = names if 0 < len(names) <= 2 else []
        about = f" parts: [{', '.join(names)}]," if names else ""
        return f"  # - {{code: {quoted(self.columns.one(finding, LG.code))},{about} reason: }}"


def _listed(numbers: Iterable[float], decimals: int) -> str:
    return f"[{', '.join(number_words(number, decimals) for number in numbers)}]"
