"""Materials, masses, categories, element kinds and attributes, by name, path or glob. A later entry wins."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Annotated, Any

from pydantic import AfterValidator, Field
from pyoxigraph import NamedNode

from ...assembly.part_index import is_glob, plain
from ...graph.terms import LG
from ..context import Declaration
from ..entries import Entry
from ..values import Attributes, Word, measured_in, positive

ORDER = 20
_MASS = {"kg": 1, "g": 1e-3, "mg": 1e-6, "t": 1e3, "lb": 0.45359237, "oz": 0.45359237 / 16}


class Part(Entry):
    """What is said of a part, or of all the parts in an assembly."""

    material: Word | None = Field(None, description="A name from `materials`, or a new one.")
    mass: Annotated[float, *measured_in(_MASS), AfterValidator(positive)] | None = Field(
        None, description="Of each part or assembly that is named, in place of its volume times its density."
    )
    category: Word | None = Field(None, description="Such as screw or bearing, or custom for none.")
    element: Word | None = Field(None, description="Such as spring, belt, weld-bead or motor, or none.")
    bought_unit: bool | None = Field(None, description="Whether an assembly is bought whole.")
    attributes: Attributes = {}


Content = dict[Word, Part | None]


def introduces(parts: dict[Word, Part | None]) -> Iterable[str]:
    """Return the part names that this section mentions."""
    return parts


def declare(parts: dict[Word, Part | None], declaration: Declaration) -> None:
    """Add each part's material, mass, category, element kind and attributes to the declared facts."""
    stated: dict[NamedNode, dict[str, Any]] = defaultdict(dict)
    attributes: dict[NamedNode, dict[Word, Any]] = defaultdict(dict)
    for name, entry in parts.items():
        part, named = entry or Part.model_construct(), declaration.index.occurrences(name)
        if part.material:
            material = _material(part.material, declaration)
            for node in declaration.parts(name):
                stated[node]["declaredMaterial"] = material
        for node, key, value in _kinds(name, part, declaration):
            stated[node][key] = value
        for each in named:
            attributes[each.node].update(part.attributes)
        for node, share in _mass_shares(name, declaration) if part.mass else ():
            stated[node]["statedMass"] = share * (part.mass or 0.0)
    for node, properties in stated.items():
        declaration.facts.add(node, **properties)
    for node, values in attributes.items():
        declaration.attributes(node, values)


def _kinds(name: Word, part: Part, declaration: Declaration) -> Iterator[tuple[NamedNode, str, Any]]:
    """Yield what an entry says a thing is, as a node, a property and a value."""
    named = [each.node for each in declaration.index.occurrences(name)]
    if part.category:
        category = declaration.kind(LG.Category, part.category)
        yield from ((node, "declaredCategory", category) for node in (*named, *declaration.parts(name)))
    if part.element:
        kind = declaration.kind(LG.ElementKind, part.element)
        products = [each.node for each in declaration.index.matching(name, assemblies_only=True)]
        yield from ((node, "declaredElement", kind) for node in (*named, *products, *declaration.parts(name)))
    if part.bought_unit is not None:
        yield from ((node, "declaredBoughtUnit", part.bought_unit) for node in _assemblies(name, declaration))


def _mass_shares(name: Word, declaration: Declaration) -> Iterator[tuple[NamedNode, float]]:
    """Yield the solids of everything that is named, each with its share of that thing's volume.

    The solids of a product bear its name too. They share its mass, and do not each get all of it.
    """
    graph, index = declaration.graph, declaration.index
    products = {each.node: each for each in index.matching(name, assemblies_only=True)}
    multi_solid = set(graph.instances(LG.MultiSolidProduct))

    def is_solid(node: NamedNode) -> bool:
        return not is_glob(name) or graph.value(node, LG.parent) in multi_solid

    wholes = [
        products.get(graph.value(each.node, LG.parent), each) if is_solid(each.node) else each
        for each in index.occurrences(name)
    ]
    for whole in dict.fromkeys(wholes):
        solids = [part.node for part in index.parts_in(whole)]
        volumes = [graph.value(node, LG.volume) or 1.0 for node in solids]
        yield from ((node, volume / sum(volumes)) for node, volume in zip(solids, volumes, strict=True))


def _material(name: Word, declaration: Declaration) -> NamedNode:
    graph = declaration.graph
    if plain(name) in map(plain, declaration.names("material")):
        return declaration.defined("material", name)
    in_model = [each for each in graph.instances(LG.Material) if plain(graph.label(each)) == plain(name)]
    if in_model:
        return in_model[0]
    if "materials" in declaration.sections:  # then one that is not listed there is a slip
        return declaration.defined("material", name)
    return declaration.facts.add(declaration.define("material", name), LG.Material)


def _assemblies(name: Word, declaration: Declaration) -> list[NamedNode]:
    if found := declaration.index.matching(name, assemblies_only=True):
        return [each.node for each in found]
    hint = "“bought-unit” is for an assembly or a product of several solids; give a single part a “category”."
    raise declaration.refusal(name, f"{declaration.label(declaration.parts(name)[0])} is a single part", hint)
