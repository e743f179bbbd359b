"""JSON-LD that a program can also read as plain JSON: short keys, real numbers, and the context inside."""

from __future__ import annotations

import json
import math
import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache
from typing import Any

from pyoxigraph import BlankNode, Literal, NamedNode, Triple

from ..graph.terms import LG, RDF, RDFS, XSD, to_python

_LOCAL_NAME = re.compile(r"[A-Za-z][\w-]*")


def to_json_ld(triples: Iterable[Triple], prefixes: dict[str, str]) -> bytes:
    """Serialize triples as compact JSON-LD, one node to a line."""
    writer, ordered = _Writer(prefixes), sorted(triples, key=str)
    kinds: dict[NamedNode, set[str]] = defaultdict(set)
    for triple in ordered:
        kinds[triple.predicate].add(
            triple.object.datatype.value if isinstance(triple.object, Literal) else "@id"
        )
    keys = {predicate: writer.define(predicate, found) for predicate, found in sorted(kinds.items(), key=str)}
    nodes: dict[Any, dict[str, list[Any]]] = defaultdict(lambda: defaultdict(list))
    for subject, predicate, value in ordered:
        if predicate == RDF.type and not isinstance(value, Literal):
            nodes[subject]["@type"].append(writer.short(value))
        else:
            nodes[subject][keys[predicate]].append(writer.value(value, len(kinds[predicate]) == 1))
    lines = [
        json.dumps(
            {
                "@id": writer.short(subject),
                **{k: v[0] if len(v) == 1 else v for k, v in sorted(stated.items())},
            },
            ensure_ascii=False,
        )
        for subject, stated in nodes.items()
    ]
    context, graph = json.dumps(writer.context, indent=1), ",\n".join(lines)
    return f'{{"@context": {context},\n"@graph": [\n{graph}\n]}}\n'.encode()


class _Writer:
    def __init__(self, prefixes: dict[str, str]) -> None:
        self.context: dict[str, Any] = dict(prefixes)
        self._prefixes = prefixes
        self.short = cache(self._short)

    def _short(self, node: Any) -> str:
        if isinstance(node, BlankNode):
            return str(node)
        for prefix, iri in self._prefixes.items():
            if node.value.startswith(iri) and _LOCAL_NAME.fullmatch(node.value.removeprefix(iri)):
                return f"{prefix}:{node.value.removeprefix(iri)}"
        return node.value

    def define(self, predicate: NamedNode, kinds: set[str]) -> str:
        """A property whose values are all of one kind says so in the context, and its values go bare."""
        key = name = self.short(predicate)
        if predicate.value.startswith(LG.iri) or predicate == RDFS.label:
            key = name.partition(":")[2] if name.partition(":")[2] not in self.context else name
        self.context[key] = {"@id": name}
        if kinds == {"@id"}:
            self.context[key]["@type"] = "@id"
        elif kinds == {XSD.double.value}:  # JSON alone cannot tell 5.0 from 5
            self.context[key]["@type"] = "xsd:double"
        return key

    def value(self, term: Any, uniform: bool) -> Any:
        if not isinstance(term, Literal):
            return self.short(term) if uniform else {"@id": self.short(term)}
        if term.language:
            return {"@value": term.value, "@language": term.language}
        plain = to_python(term)
        if term.datatype == XSD.string or (
            term.datatype in (XSD.integer, XSD.boolean) and plain != term.value
        ):
            return plain
        if term.datatype == XSD.double and uniform and isinstance(plain, float) and math.isfinite(plain):
            return plain
        return {"@value": term.value, "@type": self.short(term.datatype)}
