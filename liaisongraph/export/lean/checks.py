"""Validates a lean model from another company, so that a damaged one cannot pass as a design."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from pyoxigraph import Literal, NamedNode, Triple

from ...errors import exports as problems
from ...graph.terms import LG, RDF, RDFS, XSD, local_name, to_python
from ...inference.knowledge import load_knowledge

_ID = re.compile(r"[a-z0-9-]+")
_TO_PARTS = (LG.firstPart, LG.secondPart, LG.ofPart, LG.host, LG.touches, LG.liaisesWith)
_PYTHON_TYPES = {XSD.double: (int, float), XSD.integer: int, XSD.boolean: bool, XSD.string: str}


def require_sound(triples: Sequence[Triple], base: str, path: Path) -> None:
    """Raise an error if the triples have foreign subjects, ill-typed values or broken parts."""
    for cause in (*_foreign(triples, base), *_ill_typed(triples, base), *_broken_parts(triples, base)):
        raise problems.NOT_LEAN(path=path, cause=cause)


def _foreign(triples: Sequence[Triple], base: str) -> Iterator[str]:
    """Report subjects outside the supplier's base IRI, such as our terms or another supplier's parts."""
    for subject in {triple.subject for triple in triples}:
        if isinstance(subject, NamedNode) and not subject.value.startswith(base):
            yield f"it describes {subject}, which is not its own"


def _ill_typed(triples: Sequence[Triple], base: str) -> Iterator[str]:
    ranges = {t.subject: t.object for t in load_knowledge().ontology if t.predicate == RDFS.range}
    for subject, predicate, term in triples:
        wanted, value = _PYTHON_TYPES.get(ranges.get(predicate)), to_python(term)  # type: ignore[arg-type]
        infinite = isinstance(value, float) and not math.isfinite(value)
        if infinite or (wanted and not (isinstance(term, Literal) and isinstance(value, wanted))):  # type: ignore[arg-type]
            yield f"{subject.value.removeprefix(base)} has {term} as its {local_name(predicate)}"


def _broken_parts(triples: Sequence[Triple], base: str) -> Iterator[str]:
    about: dict[Any, dict[Any, Any]] = defaultdict(dict)
    for subject, predicate, value in triples:
        about[subject][predicate] = value
    parts: set[Any] = {t.subject for t in triples if (t.predicate, t.object) == (RDF.type, LG.Part)}
    if not parts:
        yield "it has no parts"
    for part in parts:
        part_id = str(to_python(about[part].get(LG.id)))
        if not _ID.fullmatch(part_id) or part.value != f"{base}part/{part_id}":
            yield f"{part.value.removeprefix(base)} lacks its id"
        elif not {LG.name, LG.path, RDFS.label} <= about[part].keys():
            yield f"{part_id} lacks its name, path or label"
    for subject, predicate, value in triples:
        if predicate in _TO_PARTS and value not in parts:
            yield f"{subject.value.removeprefix(base)} refers to a part that is not there"
    for start in [node for node, stated in about.items() if LG.parent in stated]:
        seen, node = set(), start
        while node is not None and node not in seen:
            seen.add(node)
            node = about.get(node, {}).get(LG.parent)
        if node is not None:
            yield f"{node.value.removeprefix(base)} holds itself"
