"""Names each statement of a graph by its content, so that graphs with blank nodes can be compared.

>>> from pyoxigraph import RdfFormat, parse
>>> def digests(text):
...     return statements_of(quad.triple for quad in parse(text, RdfFormat.TURTLE)).keys()
>>> digests("<urn:a> <urn:b> [ <urn:c> 1 ] .") == digests("_:x <urn:c> 1 . <urn:a> <urn:b> _:x .")
True
"""

from __future__ import annotations

from base64 import urlsafe_b64encode
from collections import defaultdict
from collections.abc import Iterable
from hashlib import sha256
from typing import Any

from pyoxigraph import BlankNode, CanonicalizationAlgorithm, Dataset, Quad, Triple

Statements = dict[str, list[Triple]]


def statements_of(triples: Iterable[Triple]) -> Statements:
    """Group triples into statements, by digest: each triple with all that its blank nodes connect it to."""
    found: Statements = {}
    around: dict[Any, list[Triple]] = defaultdict(list)
    for triple in set(triples):
        blanks = [term for term in (triple.subject, triple.object) if isinstance(term, BlankNode)]
        for blank in blanks:
            around[blank].append(triple)
        if not blanks:
            found[_digest(str(triple))] = [triple]
    while around:
        nodes, group = [next(iter(around))], set[Triple]()
        for node in nodes:
            group.update(linked := around.pop(node, ()))
            nodes += [term for triple in linked for term in (triple.subject, triple.object) if term in around]
        digest = _group_digest(group)
        # Labels of its own, since some servers keep them from one request to the next.
        labels = {node: BlankNode(f"s{digest.encode().hex()}n{at}") for at, node in enumerate(nodes)}
        found[digest] = [Triple(labels.get(s, s), p, labels.get(o, o)) for s, p, o in map(tuple, group)]
    return found


def _group_digest(group: set[Triple]) -> str:
    dataset = Dataset(Quad(*triple) for triple in group)
    dataset.canonicalize(CanonicalizationAlgorithm.RDFC_1_0)
    return _digest("\n".join(sorted(map(str, dataset))))


def _digest(text: str) -> str:
    return urlsafe_b64encode(sha256(text.encode()).digest()[:9]).decode()
