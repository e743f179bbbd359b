"""Read Turtle files into descriptions of nodes, each layer overriding the ones before it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from difflib import SequenceMatcher, get_close_matches
from functools import lru_cache
from hashlib import sha256
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from typing import Any

from pyoxigraph import BlankNode, Literal, NamedNode, RdfFormat, Triple, parse

from ..errors import LiaisonError
from ..errors import rules as errors
from ..graph.terms import LG, OWL, PREFIXES, RDF, RDFS, SH, local_name, to_python
from ..support.textfile import read_text

_NOT_KNOWLEDGE = {"tests", "alignments"}
_GATHERED = {RDF.type, SH.rule, SH.property, SH.declare}  # a later layer adds to these, and replaces others
_STAGE = re.compile(r"(\d{1,2})(?:[-_ .]|$)")
_LONGEST_CAUSE = 200
_MOST_QUOTED = 500
_QUOTING = ("<<", "{|", "~")  # a quoted triple, an annotation and a reifier
_RELATIVE_BASE = "https://w3id.org/liaisongraph/local/"


@dataclass(frozen=True, eq=False)
class Source:
    """One Turtle file."""

    path: Path
    name: str  # as shown to the user
    text: str
    prefixes: Mapping[str, str]
    stage: int | None
    shipped: bool

    def place(self, node: Any) -> str:
        """The file, and the line where the description of `node` starts."""
        name = re.escape(local_name(node)) if isinstance(node, NamedNode) else "(?!)"
        found = re.search(rf"^[ \t]?\S*[:#/<]{name}>?(?=\s)", self.text, re.MULTILINE)
        return f"{self.name}, line {self.text.count(chr(10), 0, found.start()) + 1}" if found else self.name


def files_below(root: Path, suffixes: Iterable[str]) -> list[Path]:
    """List the files with some suffixes in a fixed order, without hidden ones. `root` may be one file."""
    paths = [root] if root.is_file() else sorted(root.rglob("*"))
    return [
        path
        for path in paths
        if path.suffix.lower() in suffixes
        and not path.is_dir()
        and not any(step.startswith(".") for step in path.relative_to(root).parts)
    ]


def turtle_files(root: Path) -> list[Path]:
    """List a pack's Turtle files, without its tests and alignments."""
    return [p for p in files_below(root, [".ttl"]) if not _NOT_KNOWLEDGE & set(p.relative_to(root).parts)]


def stage_of(path: Path, root: Path) -> int | None:
    """The number that starts the name of the nearest folder below `root`, or else of the file."""
    steps = [*reversed(path.relative_to(root).parts[:-1]), path.name]
    return next((int(found[1]) for step in steps if (found := _STAGE.match(step))), None)


def read_turtle(
    text: str, name: str, prefixes: Mapping[str, str] = PREFIXES, first_line: int = 1
) -> tuple[list[Triple], dict[str, str]]:
    """Parse Turtle into triples and prefixes.

    The usual prefixes need no declaring. Blank nodes get labels that are the same on every run.
    """
    if text.count("<<") > _MOST_QUOTED:  # nested by the thousand, they overflow the parser's stack
        raise errors.QUOTED_TRIPLE(place=name)
    header = "".join(f"@prefix {prefix}: <{iri}> . " for prefix, iri in prefixes.items())
    parser = parse(f"{header}\n{text}", RdfFormat.TURTLE, base_iri=_RELATIVE_BASE)
    try:
        triples = [quad.triple for quad in parser]
    except SyntaxError as error:
        line = (error.lineno or 2) - 2 + first_line
        cause = " ".join(str(error.msg).split(": ", 1)[-1].split())[:_LONGEST_CAUSE]  # it quotes the file
        raise errors.TURTLE(place=f"{name}, line {line}", cause=cause) from None
    if any(sign in text for sign in _QUOTING) and any(isinstance(t.object, Triple) for t in triples):
        raise errors.QUOTED_TRIPLE(place=name)
    stem, labels = sha256(text.encode()).hexdigest()[:8], dict[BlankNode, BlankNode]()

    def stable(term: Any) -> Any:
        blank = isinstance(term, BlankNode)
        return labels.setdefault(term, BlankNode(f"b{stem}n{len(labels)}")) if blank else term

    return [
        Triple(stable(t.subject), t.predicate, stable(t.object))
        if BlankNode in (type(t.subject), type(t.object))
        else t
        for t in triples
    ], parser.prefixes


def short(node: Any, prefixes: Mapping[str, str] = PREFIXES) -> str:
    """An IRI with its prefix, where it has one."""
    if isinstance(node, NamedNode):
        for prefix, iri in prefixes.items():
            if node.value.startswith(iri) and re.fullmatch(r"[\w-]*", rest := node.value[len(iri) :]):
                return f"{prefix}:{rest}"
    return str(node)


def nearest(word: str, choices: Iterable[str], otherwise: str = "") -> str:
    """A hint that names the closest choice."""
    by_folded = {choice.casefold(): choice for choice in choices}
    close = [by_folded[match] for match in get_close_matches(word.casefold(), by_folded, cutoff=0.7)]
    close.sort(  # another letter case first, then swapped letters
        key=lambda choice: (
            choice.casefold() != word.casefold(),
            sorted(choice) != sorted(word),
            -SequenceMatcher(a=word, b=choice).ratio(),
        )
    )
    return f"Did you mean {close[0]}?" if close else otherwise


@lru_cache(maxsize=1024)
def _is_shacl_term(term: Any) -> bool:
    return bool(term.value.startswith(SH.iri))


class Descriptions:
    """What the files say about each node, and which file said it."""

    def __init__(self) -> None:
        self.about: dict[Any, dict[NamedNode, list[Any]]] = {}
        self.source: dict[Any, Source] = {}
        self.stage: dict[Any, int] = {}
        self.files: list[Source] = []
        self.parameters: dict[Any, list[NamedNode]] = {}  # those whose values were put into a node's query
        self.overridden: dict[tuple[Any, NamedNode], Source] = {}  # the later file that set a property

    def copy(self) -> Descriptions:
        """Return a copy that can be changed without changing this one."""
        other = Descriptions()
        other.about = {node: {p: list(v) for p, v in stated.items()} for node, stated in self.about.items()}
        other.source, other.stage, other.files = dict(self.source), dict(self.stage), list(self.files)
        other.overridden = dict(self.overridden)
        return other

    def values(self, node: Any, predicate: NamedNode) -> list[Any]:
        """Return the terms that a node has for a property."""
        return self.about.get(node, {}).get(predicate, [])

    def one(self, node: Any, predicate: NamedNode, default: Any = None) -> Any:
        """A Python value or a node. Of several languages, English."""
        values = self.values(node, predicate)
        if len(values) > 1:
            english = (
                v for v in values if not isinstance(v, Literal) or (v.language or "en").startswith("en")
            )
            values = [*english, *values]
        return to_python(values[0]) if values else default

    def members(self, owl_class: NamedNode) -> list[Any]:
        """Return the nodes that are stated to be of a class."""
        return [node for node, stated in self.about.items() if owl_class in stated.get(RDF.type, ())]

    def items(self, head: Any) -> list[Any]:
        """The members of an RDF list."""
        cells = []
        while self.values(head, RDF.first) and head not in cells:
            cells.append(head)
            head = self.one(head, RDF.rest)
        return [self.values(cell, RDF.first)[0] for cell in cells]

    def triples(self, node: Any) -> Iterator[Triple]:
        """Iterate over the triples whose subject is a node."""
        return (Triple(node, p, value) for p, values in self.about.get(node, {}).items() for value in values)

    def closure(self, nodes: Iterable[Any], named_too: bool = False) -> list[Any]:
        """The nodes with the blank nodes below them; optionally with the SHACL nodes that they name."""
        found = dict.fromkeys(nodes)
        queue = list(found)
        for node in queue:
            for value in (v for values in self.about.get(node, {}).values() for v in values):
                if value not in found and (
                    isinstance(value, BlankNode) or (named_too and self.is_shacl(value))
                ):
                    found[value] = None
                    queue.append(value)
        return queue

    def is_shacl(self, node: Any) -> bool:
        """Tell whether a node has a SHACL type or property."""
        stated = self.about.get(node, {})
        return any(map(_is_shacl_term, (*stated, *stated.get(RDF.type, ()))))

    def is_term(self, node: Any) -> bool:
        """Whether a node belongs in the ontology. A class that is also a shape does."""
        kinds = self.values(node, RDF.type)
        return not self.is_shacl(node) or any(k.value.startswith((OWL.iri, RDFS.iri)) for k in kinds)

    def name(self, node: Any) -> str:
        """Return a node's name for messages, with its file's prefix."""
        if isinstance(node, BlankNode):
            return f"“{self.one(node, RDFS.label) or self.one(node, LG.code) or 'an unnamed node'}”"
        files = [self.source[node]] if node in self.source else reversed(self.files)
        names = (short(node, source.prefixes) for source in files)
        return next((name for name in names if name[0] != "<"), short(node))

    def place(self, node: Any, predicate: Any = None) -> str:
        """Return the file and line of a node, or of the later file that set its `predicate`.

        A blank node is placed by the named node that holds it.
        """
        return self.overridden.get((node, predicate), self.source[node]).place(self.holder(node))

    def holder(self, node: Any) -> Any:
        """Return the named node in whose description a blank node stands, or else the node itself."""
        seen = [node]
        while isinstance(seen[-1], BlankNode):
            holders = (n for n, stated in self.about.items() if any(seen[-1] in vs for vs in stated.values()))
            seen.append(next((holder for holder in holders if holder not in seen), None))
        return seen[-1] or node

    def refusal(self, node: Any, cause: str, hint: str = "") -> LiaisonError:
        """Return the error for a malformed node, with its place and its name or its holder's."""
        name = self.name(self.holder(node))
        return errors.MALFORMED(place=self.place(node), name=name, cause=cause, hint=hint)

    def add_layer(self, root: Path, paths: Iterable[Path], shipped: bool) -> None:
        """Read the files of one pack, and let them override what is described already."""
        layer = Descriptions()
        for path in paths:
            name = path.relative_to(root).as_posix() if shipped else str(path)
            text = read_text(path)
            triples, prefixes = read_turtle(text, name)
            layer._add_file(Source(path, name, text, prefixes, stage_of(path, root), shipped), triples)
        for node, stated in layer.about.items():
            if SH.deactivated in stated and set(stated) <= {SH.deactivated, RDFS.comment}:
                self._check_exists(node, layer)
        for node in layer.about:
            self._override(node, layer)
        self.stage.update(layer.stage)
        self.files.extend(layer.files)

    def _add_file(self, source: Source, triples: list[Triple]) -> None:
        self.files.append(source)
        rdf_type, makes_a_rule = RDF.type, {SH.construct, SH.predicate}
        for subject, group in groupby(triples, attrgetter("subject")):
            stated = self.about.setdefault(subject, {})
            self.source.setdefault(subject, source)
            for triple in group:
                values = stated.setdefault(predicate := triple.predicate, [])
                if (value := triple.object) not in values:
                    values.append(value)
                if predicate in makes_a_rule:
                    self.source[subject] = source
                    if source.stage is not None:
                        self.stage[subject] = source.stage
                elif predicate == rdf_type and len(values) == 1:
                    self.source[subject] = source

    def _check_exists(self, node: Any, layer: Descriptions) -> None:
        if node not in self.about:
            names = [self.name(known) for known in self.about if self.is_shacl(known)]
            hint = nearest(layer.name(node), names, "`liaison rules list` shows the names.")
            raise errors.NOTHING_TO_DISABLE(place=layer.place(node), name=layer.name(node), hint=hint)

    def _override(self, node: Any, layer: Descriptions) -> None:
        stated, earlier = layer.about[node], self.about.get(node)
        if earlier is None:
            self.about[node], self.source[node] = stated, layer.source[node]
            return
        shacl = not self.is_term(node)
        # A whole rule, or a whole shape with its checks, replaces the earlier one.
        whole = {SH.construct, SH.predicate, SH.select} & set(stated) or (
            RDF.type in stated and {SH.sparql, SH.property, LG.code} & set(stated)
        )
        if shacl and whole:
            kept = {p: v for p, v in earlier.items() if p in (SH.rule, SH.order, RDFS.label)}
            earlier = self.about[node] = kept
            self.source[node] = layer.source[node]
        for predicate, values in stated.items():
            replaces = predicate not in _GATHERED if shacl else isinstance(values[0], Literal)
            languages = {getattr(value, "language", None) for value in values}
            old = [
                value
                for value in earlier.get(predicate, [])
                if value not in values and not (replaces and getattr(value, "language", None) in languages)
            ]
            earlier[predicate] = [*old, *values]
            self.overridden[node, predicate] = layer.source[node]


def prefixes_for(node: Any, described: Descriptions) -> dict[str, str]:
    """Return a node's prefixes: those of `sh:prefixes`, over its file's, over the usual ones."""
    prefixes = {**PREFIXES, **described.source[node].prefixes}
    holders = list(described.values(node, SH.prefixes))
    for holder in holders:
        holders.extend(other for other in described.values(holder, OWL.imports) if other not in holders)
        for declaration in described.values(holder, SH.declare):
            namespace = described.one(declaration, SH.namespace, "")
            prefixes[str(described.one(declaration, SH.prefix, ""))] = getattr(namespace, "value", namespace)
    return prefixes
