"""Warns of what makes a query silently wrong: an unknown term, or a pattern that can never match."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from itertools import pairwise

from pyoxigraph import NamedNode

from ..graph.sparql.parser import Unreadable, parse
from ..graph.sparql.tokens import tokenize
from ..graph.store import ONTOLOGY_GRAPH, KnowledgeGraph
from ..graph.terms import LG, PREFIXES, XSD
from ..inference.data_model.lint import Lint, deprecated_terms
from ..inference.data_model.terms import DataModel
from ..inference.dependencies import expand
from ..inference.sources import nearest, short
from ..support.resources import SHIPPED
from .catalogue import Query

_USUAL_NAMES = ("rdf:type", "rdfs:label", "rdfs:comment", "rdfs:subClassOf", "skos:definition")


def query_warnings(query: Query, graph: KnowledgeGraph) -> list[str]:
    """Return a sentence for each fault that a query has against the graph's own ontology."""
    if query.file and query.file.is_relative_to(SHIPPED / "queries"):
        ours = [NamedNode(iri) for iri in _terms(query.text)[0] if iri.startswith(LG.iri)]
        lacking = ", ".join(short(node) for node in ours if not _occurs(node, graph))
        advice = "so the answer may be incomplete. Run `liaison infer` on it."
        return [f"The project’s ontology is older and lacks {lacking}, {advice}"] if lacking else []
    return term_warnings(query.text, DataModel(graph.triples(ONTOLOGY_GRAPH)), lambda n: _occurs(n, graph))


def term_warnings(text: str, model: DataModel, exists: Callable[[NamedNode], bool]) -> list[str]:
    """Return a sentence for each term of a query that does not exist, is deprecated, or cannot match."""
    iris, prefixes = _terms(text)
    return [
        *(_unknown(iri, model, prefixes) for iri in iris if not exists(NamedNode(iri))),
        *deprecated_terms(iris, model, prefixes),
        *_pattern_faults(text, model, prefixes),
    ]


def _terms(text: str) -> tuple[list[str], dict[str, str]]:
    """The IRIs that a query names, but for functions and datatypes, and its prefixes."""
    tokens, prefixes, iris = tokenize(f". {text}\n."), dict(PREFIXES), []
    for (before, token), after in zip(pairwise(tokens), tokens[2:], strict=False):
        if before.key == "PREFIX":
            prefixes[token.text[:-1]] = after.text[1:-1]
        elif token.kind in ("name", "iri") and after.key != "(" and before.key != "BASE":
            iris.append(expand(token.text, prefixes) or "")
    made = _constructed(text, prefixes)
    skipped = {*prefixes.values(), *made}
    return [
        i for i in dict.fromkeys(iris) if _is_iri(i) and i not in skipped and not i.startswith(XSD.iri)
    ], prefixes


def _constructed(text: str, prefixes: Mapping[str, str]) -> set[str | None]:
    """A CONSTRUCT may state terms of the user's own, which the graph need not have."""
    with suppress(Unreadable):
        iris = {expand(term, prefixes) for pattern in parse(text).template for term in pattern}
        return {iri for iri in iris if iri and not iri.startswith(LG.iri)}
    return set()


def _is_iri(text: str) -> bool:
    try:
        return bool(NamedNode(text))
    except ValueError:
        return False


def _occurs(node: NamedNode, graph: KnowledgeGraph) -> bool:
    patterns = ((node, None, None), (None, node, None), (None, None, node))
    found = (next(graph.store.quads_for_pattern(s, p, o), None) for s, p, o in patterns)
    return any(quad is not None for quad in found) or graph.store.contains_named_graph(node)


def _unknown(iri: str, model: DataModel, prefixes: Mapping[str, str]) -> str:
    name = short(NamedNode(iri), prefixes)
    names = [*_USUAL_NAMES, *(short(node, prefixes) for node in model.about if isinstance(node, NamedNode))]
    place = "the ontology" if iri.startswith(LG.iri) else "the graph"
    hint = nearest(name, names) if name[0] != "<" else ""
    return f"{name} is not in {place}. {hint}".strip()


def _pattern_faults(text: str, model: DataModel, prefixes: Mapping[str, str]) -> Iterator[str]:
    with suppress(Unreadable):
        for remark in Lint(model, prefixes).group(parse(text).body.where):
            yield f"The query {remark.text.removesuffix('.')}."
