"""Names the blank nodes of a rule's template, which would otherwise be new in every round.

The IRI is a hash of a seed: the rule, and the values stated with the node. Seeds hold the base IRI, so they
are kept for renaming the nodes when conclusions are reused under another one.

>>> seeds = {name_for("urn:a/lid"): "urn:a/lid"}
>>> rebased(name_for("urn:a/lid"), seeds, "urn:a/", "urn:b/") == name_for("urn:b/lid")
True
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from functools import cache
from hashlib import md5

from ..graph.facts import Facts
from ..graph.sparql import tree
from ..graph.sparql.parser import is_anonymous

UNNAMED = "urn:liaisongraph:"
_SEED = f"<{UNNAMED}seed>"
_NAME = re.compile(f"{UNNAMED}[0-9a-f]{{32}}")
_AFTER_SUBJECT = len(f"<{UNNAMED}> ") + 32


def naming_binds(template: tuple[tree.Pattern, ...], rule: str) -> list[str]:
    """Return the BINDs that give each blank node of a template its seed and its IRI."""
    stated = sorted(tree.Group(template).variables | {tree.THIS})
    values = ", ".join(f'COALESCE(STR({name}), ""), " "' for name in stated if not is_anonymous(name))
    return [
        f'BIND (CONCAT({values}, "{rule}{name}") AS {name}_seed)'
        f' BIND (IRI(CONCAT("{UNNAMED}", MD5({name}_seed))) AS {name})'
        for name in filter(is_anonymous, stated)
    ]


def seed_patterns(template: tuple[tree.Pattern, ...]) -> list[tree.Pattern]:
    """Return the patterns that make a template state its blank nodes' seeds too."""
    names = sorted(filter(is_anonymous, tree.Group(template).variables))
    return [tree.Pattern(name, _SEED, f"{name}_seed") for name in names]


def without_seeds(facts: Facts, seeds: list[str]) -> Facts:
    """Return a rule's facts without the statements of seeds, which are appended to `seeds`."""
    kept: list[str] = []
    for line in facts.lines:
        (seeds if line.startswith(_SEED, _AFTER_SUBJECT) else kept).append(line)
    return Facts(kept)


def seeds_by_name(lines: Iterable[str]) -> dict[str, str]:
    """Read statements of seeds."""
    return {name.value: seed.value for name, _, seed in Facts(list(lines))}


def name_for(seed: str) -> str:
    """Return the IRI that a rule makes from a seed."""
    return UNNAMED + md5(seed.encode(), usedforsecurity=False).hexdigest()


def rebased(text: str, seeds: Mapping[str, str], old: str, new: str) -> str:
    """Replace a piece of the base IRI in a text, and give its unnamed nodes the IRIs that then follow."""

    @cache
    def renamed(name: str) -> str:
        return name_for(replaced(seeds[name])) if name in seeds else name

    def replaced(piece: str) -> str:
        return _NAME.sub(lambda found: renamed(found[0]), piece.replace(old, new))

    return replaced(text)
