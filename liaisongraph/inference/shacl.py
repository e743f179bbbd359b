"""Validates a graph: which nodes fail which shape, and with what values.

A shape whose constraints all run as SPARQL is checked here. Any other goes to pySHACL, in `shacl_core`.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache, cached_property, lru_cache, partial
from typing import TYPE_CHECKING, Any

from pyoxigraph import NamedNode

from ..errors import LiaisonError
from ..errors import rules as errors
from ..graph.sparql.limits import limited
from ..graph.store import KnowledgeGraph
from ..graph.terms import SH
from .constraints import compares_values, compile_constraints, own_components
from .functions import compile_function, function_names
from .knowledge import Knowledge
from .shapes import Failure, constraints_of, finding_shapes
from .targets import compile_targets, focus_nodes

if TYPE_CHECKING:
    from .shacl_core import CoreValidator


class Shapes:
    """The shapes of some knowledge, each compiled when it is first needed."""

    def __init__(self, knowledge: Knowledge) -> None:
        self.described = described = knowledge.described
        self.with_findings = finding_shapes(described)
        components = own_components(described)
        self.constraints = cache(partial(compile_constraints, described=described, components=components))
        self.targets = cache(lambda shape: list(compile_targets(shape, described)))

    def needs_core(self, shape: Any) -> bool:
        """Tell whether a shape has a constraint that does not run as SPARQL."""
        described = self.described
        return any(
            not compares_values(predicate, value, described)
            for predicate in constraints_of(shape, described) - {SH.sparql}
            for value in described.values(shape, predicate)
        )

    def compile_all(self) -> None:
        """Read and plan the queries of the shapes that give findings."""
        for shape in self.with_findings:
            for target in self.targets(shape):
                target.body.planned(tuple(target.given))
            for constraint in self.constraints(shape):
                constraint.body.planned(("this", *constraint.given))


@lru_cache(maxsize=4)
def compiled_shapes(knowledge: Knowledge) -> Shapes:
    """Return the shapes of some knowledge."""
    return Shapes(knowledge)


class Checker:
    """Validates a graph against the shapes of some knowledge."""

    def __init__(self, graph: KnowledgeGraph, knowledge: Knowledge) -> None:
        self.graph, self.knowledge, self.described = graph, knowledge, knowledge.described
        self.shapes = compiled_shapes(knowledge)

    @cached_property
    def core(self) -> CoreValidator:
        """pySHACL, which is slow to import and which most graphs never need."""
        from .shacl_core import CoreValidator

        return CoreValidator(self.graph.store, self.described, self.shapes.constraints)

    def failures(self) -> Iterator[Failure]:
        """Yield the results of every shape that gives findings. A pack's shape runs within the limits."""
        described = self.described
        for shape in filter(self.is_active, self.shapes.with_findings):
            if self.is_shipped(shape):
                yield from self.failures_of(shape)
                continue
            if self.shapes.needs_core(shape):
                _ = self.core  # imported once, and not in every fork
            place = f"{described.place(shape)}: {described.name(shape)}"
            yield from limited(partial(self.failures_of, shape), place)

    def is_active(self, shape: Any) -> bool:
        """Tell whether a shape is not deactivated."""
        return self.described.one(shape, SH.deactivated) is not True

    def is_shipped(self, shape: Any) -> bool:
        """Tell whether no pack has a part in a shape's targets and constraints."""
        source = self.described.source
        nodes = self.described.closure([shape], named_too=True) if self.knowledge.packs else ()
        return all(source[node].shipped for node in nodes if node in source)

    def failures_of(self, shape: Any, focus: list[Any] | None = None) -> list[Failure]:
        """Return the results of one shape, for its targets or else for the nodes `focus`."""
        with self.blame(shape):
            if focus is None:
                focus = focus_nodes(shape, self.described, self.shapes.targets(shape), self.graph)
            if not focus:
                return []
            if self.shapes.needs_core(shape):
                return self.core.failures(shape, focus)
            return [
                Failure(shape, constraint.component, constraint.sources, row)
                for constraint in self.shapes.constraints(shape)
                for rows in constraint.results(self.graph.store, focus)
                for row in rows
            ]

    def conforming(self, nodes: Sequence[Any], conditions: Sequence[Any]) -> list[Any]:
        """Return the nodes that conform to all the shapes in `conditions`."""
        for condition in filter(self.is_active, conditions):
            if self.shapes.needs_core(condition):
                with self.blame(condition):
                    nodes = self.core.conforming(condition, nodes)
            else:
                failing = {failure.focus for failure in self.failures_of(condition, list(nodes))}
                nodes = [node for node in nodes if node not in failing]
        return list(nodes)

    def malformed(self, shapes: Sequence[Any]) -> Iterator[LiaisonError]:
        """Yield an error for each function, and each of some shapes, that cannot run on a trial node."""
        trials: list[partial[Any]] = [
            partial(compile_function, node, self.described) for node in function_names(self.described)
        ]
        for shape in shapes:
            trials += [
                partial(self.failures_of, shape),
                partial(self.failures_of, shape, [NamedNode("urn:any")]),
            ]
        for trial in trials:
            try:
                trial()
            except LiaisonError as error:
                yield error

    @contextmanager
    def blame(self, node: Any) -> Iterator[None]:
        """Turn an error inside Oxigraph or pySHACL into one that names the shape `node`."""
        try:
            yield
        except (RuntimeError, SyntaxError, ValueError, LookupError, TypeError, re.error) as error:
            described = self.described
            place = described.place(node) if node in described.source else "the rules"
            cause = str(getattr(error, "message", error)).partition("\n")[0][:200]
            raise errors.SHAPE_FAILED(
                place=place, name=described.name(described.holder(node)), cause=cause
            ) from None
