"""Reads lean models, and restates them as the parts of one larger assembly."""

from __future__ import annotations

import hashlib
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from pyoxigraph import DefaultGraph, Literal, NamedNode, RdfFormat, Triple, parse

from liaisongraph_ingest.records import Floats

from ...errors import exports as problems
from ...graph.facts import FRAME_DIRECTION, FRAME_POINT, FRAME_REFERENCE, Facts
from ...graph.names import slug
from ...graph.terms import LG, RDF, RDFS, to_python, to_term
from ...support.textfile import read_text
from .checks import require_sound
from .model import CONCLUDED, DECLARED, FORMAT, MEASURED

_PART_ID = re.compile(r"(?:(?<=^part/)|(?<=/liaison/))(?=[^/]+)")


@dataclass(frozen=True, eq=False)
class Supply:
    """One use of a lean model. A file may be used twice, under two names."""

    name: str
    path: Path
    placement: Floats  # (4, 4) into the merged assembly's frame


class LeanModel:
    """A lean model that has been read and validated."""

    def __init__(self, supply: Supply) -> None:
        self.supply, path = supply, supply.path
        if path.is_dir():
            raise problems.NOT_LEAN(path=path, cause="it is a folder")
        text = read_text(path)
        self.digest = hashlib.sha256(f"{supply.name} {supply.placement.tolist()} {text}".encode()).hexdigest()
        self._graphs: dict[Any, list[Triple]] = defaultdict(list)
        try:
            for quad in parse(text, RdfFormat.TRIG, rename_blank_nodes=True):
                self._graphs[quad.graph_name].append(quad.triple)
        except SyntaxError as error:
            raise problems.NOT_LEAN(
                path=f"{path}, line {error.lineno}", cause="it is not valid TriG"
            ) from None
        versions = [t for t in self._graphs[DefaultGraph()] if t.predicate == LG.formatVersion]
        version = to_python(versions[0].object) if len(versions) == 1 else None
        if not isinstance(version, int):
            raise problems.NOT_LEAN(path=path, cause="it states no format version")
        if version > FORMAT:
            raise problems.TOO_NEW(path=path, found=version, known=FORMAT)
        self._base: str = getattr(versions[0].subject, "value", "").removesuffix("lean")
        require_sound([*self._graph(MEASURED), *self._graph(DECLARED)], self._base, path)

    def restated(self, base: str, key: str) -> tuple[Facts, Facts]:
        """Return the measured and the declared facts under `base`, with `key` in front of each id."""
        name, measured, declared = self.supply.name, Facts(), Facts()
        stated = [*self._graph(MEASURED), *self._graph(DECLARED)]
        occurrences = {t.subject for t in stated if t.predicate == LG.path}
        parts = {t.subject for t in stated if (t.predicate, t.object) == (RDF.type, LG.Part)}
        prefixes = {LG.id: f"{key}-", LG.path: f"{name}/", RDFS.label: f"{name}/"}

        def renamed(term: Any) -> Any:
            if not isinstance(term, NamedNode) or not term.value.startswith(self._base):
                return term
            steps = term.value.removeprefix(self._base)
            # Rules build a liaison's IRI from its parts' ids, so those change in the IRI as they do in lg:id.
            steps = _PART_ID.sub(f"{key}-", steps) if steps.startswith("part/") else f"model/{key}/{steps}"
            return NamedNode(base + steps)

        for facts, graph in ((measured, MEASURED), (declared, DECLARED)):
            for subject, predicate, value in self._placed(self._graph(graph)):
                if subject in occurrences and predicate in prefixes:
                    value = Literal(prefixes[predicate] + value.value)
                if predicate != LG.grounded:  # the supplier's ground is one more part here
                    facts.state(renamed(subject), predicate, renamed(value))
        top = measured.add(NamedNode(f"{base}model/{key}"), LG.Assembly, label=name, name=name, path=name)
        for root in occurrences - {t.subject for t in stated if t.predicate == LG.parent}:
            measured.add(renamed(root), parent=top)
        named = {t.subject for t in stated if t.predicate in (LG.concerns, LG.involvesPart)}
        for waiver in {t.subject for t in stated if t.object == LG.Waiver} - named:
            declared.add(renamed(waiver), concerns=[renamed(part) for part in parts])  # and on no one else's
        for liaison, predicate, joint in self._graph(CONCLUDED):
            if predicate == LG.joint:
                declared.add(renamed(liaison), suppliedJoint=joint)
        return measured, declared

    def _graph(self, name: str) -> list[Triple]:
        return self._graphs[NamedNode(f"{self._base}lean/{name}")] if ":" in self._base else []

    def _placed(self, triples: list[Triple]) -> Iterator[Triple]:
        """Moves every frame but those of shapes, which have coordinates of their own."""
        placement = self.supply.placement
        vectors = {
            LG[name]: (names, row)
            for names in (FRAME_POINT, FRAME_DIRECTION, FRAME_REFERENCE)
            for row, name in enumerate(names)
        }
        found: dict[tuple[Any, tuple[str, ...]], Floats] = defaultdict(lambda: np.zeros(3))
        for triple in triples:
            path = "/" + getattr(triple.subject, "value", "").removeprefix(self._base)
            if triple.predicate not in vectors or "/shape/" in path:
                yield triple
            else:
                names, row = vectors[triple.predicate]
                found[triple.subject, names][row] = to_python(triple.object)
        for (frame, axes), vector in found.items():
            moved = placement[:3, :3] @ vector + (placement[:3, 3] if axes == FRAME_POINT else 0)
            yield from (
                Triple(frame, LG[name], to_term(value)) for name, value in zip(axes, moved, strict=True)
            )


def merged_facts(models: Sequence[LeanModel], base: str) -> tuple[Facts, Facts]:
    """Return the measured and the declared facts of all the models, under one base IRI."""
    measured, declared = Facts(), Facts()
    declared.add(NamedNode(f"{base}graph/supplied"), LG.DeclaredFacts, label="what the suppliers declared")
    names: dict[str, str] = {}
    for number, model in enumerate(models, start=1):
        key = slug(model.supply.name, f"model{number}").replace("-", "")  # so that no two ids can coincide
        if key in names or model.supply.name in names.values():
            raise problems.SAME_MODEL_NAME(path=model.supply.path, name=model.supply.name)
        names[key] = model.supply.name
        for whole, some in zip((measured, declared), model.restated(base, key), strict=True):
            whole.extend(some)
    return measured, declared
