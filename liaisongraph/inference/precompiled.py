"""The shipped rules' plans and the ontology's triples, compiled when the package is built.

Compiling them takes longer than reasoning over a small assembly. The file is optional: if it is missing, or
was made from other files or code, they are compiled on use.
"""

from __future__ import annotations

import json
from collections.abc import Mapping
from functools import cache
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

from ..support.resources import SHIPPED
from .preconditions import Requirement

FILE_NAME = "precompiled.json"
_PACKAGE = Path(__file__).parents[1]


class Plan(NamedTuple):
    """All that the engine needs to know of a rule's query."""

    sparql: str  # for all the rule's targets, with its joins ordered
    needs: list[Requirement]  # statements without which there is no match
    reads: list[str]  # predicates and classes
    triggers: list[str]  # those of them whose growth may give a new conclusion
    writes: list[str]  # predicates and classes
    computes_values: bool  # only such a rule can go on for ever


class Precompiled(NamedTuple):
    """The content of the file."""

    ontology: list[str]  # lines of N-Triples
    plans: Mapping[str, Plan]  # by `Rule.digest`

    def write(self, path: Path) -> None:
        """Write the file, marked with the digest of what it was made from."""
        path.write_text(json.dumps([_source_digest(), self.ontology, self.plans]), encoding="utf-8")


NOTHING = Precompiled([], {})


@cache
def precompiled(path: Path = SHIPPED / FILE_NAME) -> Precompiled:
    """Read the file. Return `NOTHING` if it is missing, damaged or out of date."""
    try:
        digest, ontology, plans = json.loads(path.read_bytes())
        if digest == _source_digest():
            return Precompiled(ontology, {key: Plan(*plan) for key, plan in plans.items()})
    except (OSError, ValueError, TypeError):
        pass
    return NOTHING


def _source_digest() -> str:
    """Hash the shipped Turtle files, and the code that compiles them."""
    files = [
        *(file for name in ("ontology", "rules") for file in (SHIPPED / name).rglob("*.ttl")),
        *(file for name in ("inference", "graph") for file in (_PACKAGE / name).rglob("*.py")),
    ]
    return sha256(b"".join(sorted(sha256(file.read_bytes()).digest() for file in files))).hexdigest()
