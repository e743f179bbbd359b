"""Finds the parts and assemblies that a name, an id, an occurrence path or a glob stands for."""

from __future__ import annotations

import fnmatch
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from pyoxigraph import NamedNode

from ..errors import intent as errors
from ..graph.columns import Columns
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG, SKOS
from ..support.pasted_text import INVISIBLE
from ..support.source_text import SourceError, suggestion


@dataclass(frozen=True)
class Occurrence:
    """A part or an assembly, with the names by which a user may refer to it."""

    node: NamedNode
    name: str
    label: str
    path: str
    id: str | None  # None for an assembly
    parent: NamedNode | None = None
    plain_label: str | None = None  # numbered, where the label holds an instance or body name instead
    cad_names: tuple[str, ...] = ()  # of the instance and the body


def plain(name: str) -> str:
    """Normalise a name, so that letter case, spacing and Unicode form do not matter."""
    return " ".join(unicodedata.normalize("NFKC", INVISIBLE.sub("", name)).casefold().split())


def is_glob(name: str) -> bool:
    """Tell whether a name holds a wildcard."""
    return "*" in name or "?" in name


class PartIndex:
    """Looks up a graph's parts and assemblies by name, label, id, path or glob."""

    def __init__(self, graph: KnowledgeGraph) -> None:
        self.by_node: dict[NamedNode, Occurrence] = {}
        self._children: dict[NamedNode | None, list[Occurrence]] = defaultdict(list)
        self._exact: dict[tuple[int, str], list[Occurrence]] = defaultdict(list)
        self._loose: dict[tuple[int, str], list[Occurrence]] = defaultdict(list)
        columns, parts = Columns(graph), graph.instances(LG.Part)
        assemblies = {*graph.instances(LG.Assembly), *graph.instances(LG.MultiSolidProduct)}
        for node in (*parts, *sorted(assemblies, key=str)):
            label = columns.label(node)
            name, path = columns.one(node, LG.name, label), columns.one(node, LG.path, label)
            part_id = None if node in assemblies else columns.one(node, LG.id, label)
            parent, plain_label = columns.one(node, LG.parent), columns.one(node, SKOS.altLabel)
            cad_names = (*columns.all(node, LG.instanceName), *columns.all(node, LG.bodyName))
            self.add(Occurrence(node, name, label, path, part_id, parent, plain_label, cad_names))
        self._hidden = {
            plain(name)
            for body in graph.instances(LG.HiddenBody)
            for name in (columns.label(body), *columns.all(body, LG.hiddenAs))
        }

    @property
    def all_parts(self) -> list[Occurrence]:
        """Every part, without the assemblies."""
        return [each for each in self.by_node.values() if each.id is not None]

    def add(self, found: Occurrence) -> None:
        """Index one more occurrence."""
        self.by_node[found.node] = found
        self._children[found.parent].append(found)
        steps = found.path.split("/")
        ends = ["/".join(steps[start:]) for start in range(1, len(steps))]
        # A part's name comes before an assembly's, which is often called after its main part.
        ranked = [(0 if found.id else 3, found.name), (1 if found.id else 3, found.label), (2, found.path)]
        ranked += [(1, found.plain_label)] if found.plain_label else []
        ranked += [(4, found.id or found.path), *((5, end) for end in ends)]
        for rank, text in dict.fromkeys([*ranked, *((6, name) for name in found.cad_names)]):
            self._exact[rank, text].append(found)
            self._loose[rank, plain(text)].append(found)

    def matching(self, name: str, assemblies_only: bool = False) -> list[Occurrence]:
        """Return what a name stands for, or nothing. Exact matches come first, then loose, then globs."""

        def eligible(found: Iterable[Occurrence]) -> list[Occurrence]:
            return [each for each in dict.fromkeys(found) if each.id is None or not assemblies_only]

        for table, text in ((self._exact, str(name)), (self._loose, plain(name.replace("\\", "/")))):
            for rank in range(7):
                if found := eligible(table.get((rank, text), ())):
                    return found
        return _globbed(plain(name), eligible(self.by_node.values())) if is_glob(name) else []

    def occurrences(self, name: str) -> list[Occurrence]:
        """Return what a name stands for, refusing with a suggestion if it matches nothing."""
        if found := self.matching(name):
            return found
        if plain(name) in self._hidden:
            hint = "The CAD file marks it as hidden. Analyse the model with --include-hidden."
            raise SourceError(errors.UNKNOWN_PART, name, word=name, hint=hint)
        known = [each.path if "/" in name else each.name for each in self.by_node.values()]
        otherwise = "`liaison query DIR parts` lists them; `liaison intent init DIR` writes a draft."
        hint = suggestion(name, known, otherwise if len(set(known)) > 8 else None)
        raise SourceError(errors.UNKNOWN_PART, name, word=name, hint=hint)

    def parts(self, name: str) -> list[Occurrence]:
        """Return the parts that a name stands for. An assembly stands for all the parts in it."""
        return list(dict.fromkeys(part for each in self.occurrences(name) for part in self.parts_in(each)))

    def parts_in(self, found: Occurrence) -> list[Occurrence]:
        """Return all the parts below an assembly, or a part itself."""
        if found.id is not None:
            return [found]
        return [part for member in self._children[found.node] for part in self.parts_in(member)]


def _globbed(glob: str, among: list[Occurrence]) -> list[Occurrence]:
    # Brackets number the repeats in a path, so they are no character class.
    matches = re.compile(fnmatch.translate(glob.replace("[", "[[]"))).match

    def hit(each: Occurrence) -> bool:
        if "/" not in glob:
            names = (each.name, each.plain_label or each.label, each.id or each.name)
            return any(matches(plain(text)) for text in names)
        steps = plain(each.path).split("/")
        return any(matches("/".join(steps[start:])) for start in range(len(steps)))

    found = [each for each in among if hit(each)]
    # Instance and body names count only where nothing else matches, so they never widen a glob.
    found = found or [each for each in among if any(matches(plain(n)) for n in (each.label, *each.cad_names))]
    return [each for each in found if each.id is not None] or found
