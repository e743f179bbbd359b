"""The assembly relation model of Kim and others (2004), read from the graph, in its two written views.

P is a part, FF a form feature, MF a mating feature, MB a mating bond, JF a joint feature,
JC a joining constraint and AF an assembly feature. A part's first form feature is its body.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from typing import Any

import numpy as np
from pyoxigraph import NamedNode

from ..graph.columns import Columns
from ..graph.store import KnowledgeGraph
from ..graph.terms import LG
from ..mechanics.words import direction_words, number_words, point_words

FormFeature = tuple[NamedNode, NamedNode | None]  # a part, and one of its features or None for its body
_MOTIONS = {"t": "lin", "r": "rot", "h": "screw"}


class RelationModel:
    """Writes liaisons in the relation model's notation.

    Numbers run over the whole assembly, so a symbol is the same in both views and in any selection.
    """

    def __init__(self, graph: KnowledgeGraph) -> None:
        self.columns = Columns(graph)
        self.liaisons = graph.instances(LG.AssemblyFeature)
        self._numbers: dict[Hashable, dict[Any, int]] = defaultdict(dict)
        for part in graph.instances(LG.CustomPart):
            self._form_symbol((part, None))
        for liaison in self.liaisons:
            self.symbolic(liaison)

    def legend(self, liaisons: Iterable[NamedNode]) -> list[str]:
        """Return lines that name the parts and form features of the given liaisons."""
        used = {feature for liaison in liaisons for feature in self._form_features(liaison)}
        lines = []
        for part, feature in sorted(used, key=lambda f: (self._number("P", f[0]), self._number(f[0], f[1]))):
            if feature is None:
                lines.append(f"{self._symbol('P', part)} = {self.columns.label(part)}")
            name = "body" if feature is None else self.columns.label(feature)
            lines.append(f"  {self._form_symbol((part, feature))} = {name}")
        return lines

    def title(self, liaison: NamedNode) -> str:
        """Return a liaison's heading: the symbols and labels of its parts."""
        ends = self.columns.ends(liaison)
        return (
            f"{' & '.join(self._symbol('P', p) for p in ends)} ({' & '.join(map(self.columns.label, ends))})"
        )

    def symbolic(self, liaison: NamedNode) -> list[str]:
        """Return a liaison's assembly feature, mating features, bonds and joint features."""
        columns = self.columns
        bonds, joinings = columns.all(liaison, LG.matingBond), columns.all(liaison, LG.jointFeature)
        materials = (m for part in columns.ends(liaison) for m in columns.all(part, LG.material))
        fields = [
            _joined(self._symbol("MF", bond) for bond in bonds),
            _joined(self._symbol("MB", bond) for bond in bonds),
            _joined(self._symbol("JF", joining) for joining in joinings),
            f"[{_joined(map(columns.label, materials))}]",
            f"designed {{{columns.key(liaison, LG.designedJoint) or '.'}}}",
            f"implied {{{columns.key(liaison, LG.joint)}}}",
        ]
        for feature in self._form_features(liaison):
            self._form_symbol(feature)
        return [
            f"{self._symbol('AF', liaison)} = {{{' | '.join(fields)}}}",
            *map(self._mating_feature, bonds),
            *map(self._mating_bond, bonds),
            *(line for joining in joinings for line in self._joint_feature(joining, liaison)),
        ]

    def mathematical(self, liaison: NamedNode) -> list[str]:
        """Return a liaison's belong-to, inter-feature and joining relations, and index sets."""
        columns, features = self.columns, self._form_features(liaison)
        bonds, joinings = columns.all(liaison, LG.matingBond), columns.all(liaison, LG.jointFeature)
        pairs = [self._entities(bond, LG.matingFeature) for bond in bonds]
        pairs += [self._entities(joining, LG.joiningEntity, liaison) for joining in joinings]
        joined = (
            f"{self._form_symbol(a)} ⊗ {self._form_symbol(b)}"
            for p in pairs
            for a in p
            for b in p
            if a[0].value < b[0].value
        )
        holders = {
            feature: next(
                (
                    f
                    for f in features
                    if f[0] == feature[0] and feature[1] in columns.all(f[1], LG.containsFeature)
                ),
                (feature[0], None),
            )
            for feature in features
            if feature[1]
        }
        index_sets = {
            "JMI": [self._number("MF", bond) for bond in bonds],
            "JJI": [self._number("JF", joining) for joining in joinings],
            "JCI": [self._number("JC", (j, text)) for j in joinings for text in self._conditions(j)],
        }
        lines = [
            "; ".join(f"{self._form_symbol(f)} → {self._symbol('P', f[0])}" for f in features),
            "; ".join(
                f"{self._form_symbol(h)} ⇔ {self._form_symbol(f)} | RC = 0" for f, h in holders.items()
            ),
            "; ".join(dict.fromkeys(joined)),
            ", ".join(f"{name} = {{{', '.join(map(str, found))}}}" for name, found in index_sets.items()),
        ]
        return [line for line in lines if line]

    def _number(self, series: Hashable, thing: Any) -> int:
        return self._numbers[series].setdefault(thing, len(self._numbers[series]) + 1)

    def _symbol(self, letters: str, thing: Any) -> str:
        return f"{letters}{self._number(letters, thing)}"

    def _form_symbol(self, feature: FormFeature) -> str:
        return f"FF{self._number('P', feature[0])}.{self._number(*feature)}"

    def _form_features(self, liaison: NamedNode) -> list[FormFeature]:
        columns, found = self.columns, list[FormFeature]()
        for part in columns.ends(liaison):
            own = columns.all(columns.one(part, LG.shape), LG.feature)
            found += [(part, None), *((part, f) for f in columns.all(liaison, LG.formFeature) if f in own)]
        found += [
            f for bond in columns.all(liaison, LG.matingBond) for f in self._entities(bond, LG.matingFeature)
        ]
        found += [
            f for j in columns.all(liaison, LG.jointFeature) for f in self._entities(j, LG.joiningEntity)
        ]
        return list(dict.fromkeys(found))

    def _entities(
        self, owner: NamedNode, link: NamedNode, liaison: NamedNode | None = None
    ) -> dict[FormFeature, list[str]]:
        """Return entity names by form feature. With `liaison`, a part with none gets its body."""
        columns, found = self.columns, defaultdict[FormFeature, list[str]](list)
        for entity in columns.all(owner, link):
            part = columns.one(entity, LG.ofPart)
            faces = [entity, *columns.all(entity, LG.face)]
            feature = next(filter(None, (columns.one(face, LG.onFeature) for face in faces)), None)
            name = columns.one(entity, LG.name) or " ".join(entity.value.split("/")[-2:])
            found[part, feature].append(name)
        for part in columns.ends(liaison) if liaison else ():
            if all(part != holder for holder, _ in found):
                found[part, None] = []
        return dict(sorted(found.items(), key=lambda item: item[0][0].value))

    def _components(self, entities: dict[FormFeature, list[str]]) -> str:
        return f"[{_joined(f'{self._form_symbol(f)} ({_joined(names)})' for f, names in entities.items())}]"

    def _mating_feature(self, bond: NamedNode) -> str:
        kind, entities = self.columns.key(bond, LG.relationshipKind), self._entities(bond, LG.matingFeature)
        return f"{self._symbol('MF', bond)} = {{{kind}, {self._components(entities)}}}"

    def _mating_bond(self, bond: NamedNode) -> str:
        columns = self.columns
        pair = " ⊗ ".join(map(self._form_symbol, self._entities(bond, LG.matingFeature)))
        freedoms = _joined(map(self._freedoms, columns.all(bond, LG.bondConstraint)[:1]))
        origin = "designed" if columns.one(bond, LG.firstEntity) else "measured"
        sizes = [
            f"{term} {number_words(size)}"
            for term in ("offset", "angle")
            if (size := columns.one(bond, LG[term]))
        ]
        conditions = [pair, " ".join([str(columns.key(bond, LG.relationshipKind)), *sizes]), freedoms, origin]
        return f"{self._symbol('MB', bond)} = {{{self._symbol('MF', bond)} | {', '.join(conditions)}}}"

    def _freedoms(self, constraint: NamedNode) -> str:
        columns = self.columns
        free = columns.all(columns.one(constraint, LG.constraintKind), LG.leavesFree)
        keys = sorted(columns.one(freedom, LG.key) for freedom in free)
        slides = [f"lin_{key[1]}" for key in keys if key[0] == "t"]
        slides = ["plane_z"] if slides == ["lin_x", "lin_y"] else slides
        turns = [f"{_MOTIONS[key[0]]}_{key[1]}" for key in keys if key[0] != "t"]
        text = f"{{{' :: '.join(filter(None, map(', '.join, (slides, turns)))) or 'fix'}}}"
        direction = columns.direction(columns.one(constraint, LG.frame))
        axis = direction_words(np.array(direction)) if direction else "z"
        return text if axis == "z" else f"{text} with z along {axis}"

    def _joint_feature(self, joining: NamedNode, liaison: NamedNode) -> Iterator[str]:
        columns, conditions = self.columns, self._conditions(joining)
        method = (columns.one(joining, LG.presumed) and "presumed", columns.key(joining, LG.joiningForm))
        fields = [
            " ".join(filter(None, (*method, columns.key(joining, LG.method)))),
            columns.key(columns.one(joining, LG.weldGroove), LG.grooveShape) or ".",
            self._components(self._entities(joining, LG.joiningEntity, liaison)),
            f"[{_joined(self._symbol('JC', (joining, text)) for text in conditions)}]",
        ]
        yield f"{self._symbol('JF', joining)} = {{{' | '.join(fields)}}}"
        yield from (f"{self._symbol('JC', (joining, text))} = {text}" for text in conditions)

    def _conditions(self, joining: NamedNode) -> list[str]:
        columns = self.columns

        def points(*links: NamedNode) -> list[str]:
            found = (columns.point(frame) for link in links for frame in columns.all(joining, link))
            return [point_words(np.array(point)) for point in found if point]

        sizes = {term: columns.one(joining, LG[term]) for term in ("diameter", "length", "depth")}
        groups = {
            "location": points(LG.frame, LG.spot),
            "size": [f"{term} {number_words(size)}" for term, size in sizes.items() if size],
            "process": [columns.label(parameter) for parameter in columns.all(joining, LG.processParameter)],
            "fixture": points(LG.fixturePoint),
        }
        return [f"{{{name}: {', '.join(members)}}}" for name, members in groups.items() if members]


def _joined(texts: Iterable[str]) -> str:
    """Join distinct texts with commas. An empty list is a full stop, as in the paper."""
    return ", ".join(dict.fromkeys(texts)) or "."
