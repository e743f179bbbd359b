"""The shapes that give findings, and what they say about them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

from pyoxigraph import NamedNode

from ..graph.terms import LG, SH, local_name
from .rules import TARGETS, target_classes
from .sources import Descriptions

SEVERITIES = {SH.Violation: "error", SH.Warning: "warning", SH.Info: "info"}
_NO_CONSTRAINT = {
    *TARGETS,
    SH.rule,
    SH.order,
    SH.deactivated,
    SH.severity,
    SH.message,
    SH.name,
    SH.description,
}


def finding_shapes(described: Descriptions) -> list[Any]:
    """Those with a target and a constraint, deactivated or not."""
    return [
        node
        for node, stated in described.about.items()
        if SH.construct not in stated
        and any(p.value.startswith(SH.iri) and p not in _NO_CONSTRAINT for p in stated)
        and (any(target in stated for target in TARGETS) or target_classes(node, described))
    ]


def inherited(sources: Iterable[Any], predicate: NamedNode, described: Descriptions) -> Any:
    """The value of the first source that has one."""
    return next((value for node in sources if (value := described.one(node, predicate)) is not None), None)


def code_from_name(shape: Any) -> str:
    """
    >>> code_from_name(NamedNode("urn:acme#ThinWallShape"))
    'thin-wall'
    """
    name = local_name(shape).rpartition(":")[2] if isinstance(shape, NamedNode) else ""
    words = re.sub(r"(?<=[a-z0-9])(?=[A-Z])|[\W_]+", "-", name.removesuffix("Shape"))
    return words.strip("-").lower() or "shape-violation"


def codes(shape: Any, described: Descriptions) -> list[str]:
    """The codes that a shape's findings can have."""
    stated = (described.one(node, LG.code) for node in described.closure([shape]))
    return list(dict.fromkeys(str(code) for code in stated if code)) or [code_from_name(shape)]
