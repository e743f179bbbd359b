"""The product tree as facts: definitions, assemblies, parts, shapes and materials."""

from __future__ import annotations

import numpy as np
from pyoxigraph import NamedNode

from liaisongraph_ingest.geometry.transforms import transform_points
from liaisongraph_ingest.records import Assembly, Model, Part, Product, Shape

from ..facts import Facts, child
from ..names import Names, unique_ids
from ..terms import LG, SKOS


def state(facts: Facts, model: Model, names: Names) -> None:
    """Add the product tree to `facts`."""
    for shape in model.shapes.values():
        facts.add(names.shape(shape.key), LG.Shape, size=_size(shape))
    definitions = _definitions(facts, model, names)
    materials = _materials(facts, model, names)

    def occurrence(node: NamedNode, placed: Part | Assembly) -> None:
        parent = None if placed.parent is None else names.assembly(placed.parent)
        facts.add(node, name=placed.product.name, path=placed.path, parent=parent)
        facts.add(node, definition=definitions[placed.path], instanceName=placed.instance_name)

    for assembly in model.assemblies:
        kind = LG.MultiSolidProduct if assembly.multi_solid else LG.Assembly
        label = names.assembly_label(assembly.path)
        occurrence(facts.add(names.assembly(assembly.path), kind, label=label), assembly)
    for part in model.parts:
        shape, node = model.shapes[part.shape], names.part(part.path)
        occurrence(node, part)
        x, y, z = transform_points(part.placement, shape.centroid)
        facts.add(
            node,
            LG.Part,
            id=names.part_id(part.path),
            label=names.label(part.path),
            shape=names.shape(part.shape),
            volume=shape.volume,
            centroid=facts.add(child(node, "centroid"), LG.Frame, x=x, y=y, z=z),
            modelMaterial=materials.get((part.product.material, part.product.density)),
            bodyName=part.body_name,
            colour=part.colour,
            layer=part.layers,
        )
        if names.plain_label(part.path) != names.label(part.path):
            facts.state(node, SKOS.altLabel, names.plain_label(part.path))
    for body in model.hidden:
        word, label = names.part_id(body.path), names.plain_label(body.path)
        facts.add(
            names.node("hidden", word), LG.HiddenBody, label=label, hiddenAs=[word, body.name, body.path]
        )
    facts.add(names.node("analysis"), originatingSystem=model.system, lengthUnit=model.unit)


def _size(shape: Shape) -> float:
    offsets = shape.mesh.vertices - shape.centroid
    return 2 * float(np.linalg.norm(offsets, axis=1).max(initial=0.0))


def _definitions(facts: Facts, model: Model, names: Names) -> dict[str, NamedNode]:
    """The definition of each path. Products that share a name but not their content stay apart."""
    content: dict[str, list[int]] = {assembly.path: [] for assembly in model.assemblies}
    distinct: dict[tuple[Product, object], int] = {}
    number_of = {}
    children_first: list[Part | Assembly] = [*model.parts, *reversed(model.assemblies)]
    for placed in children_first:
        held = placed.shape if isinstance(placed, Part) else tuple(sorted(content[placed.path]))
        number_of[placed.path] = distinct.setdefault((placed.product, held), len(distinct))
        if placed.parent is not None:
            content[placed.parent].append(number_of[placed.path])
    ids = unique_ids({str(number): product.name for (product, _), number in distinct.items()})
    nodes = [
        facts.add(
            names.node("definition", ids[str(number)]),
            LG.PartDefinition if isinstance(held, str) else LG.AssemblyDefinition,
            label=product.name,
            name=product.name,
            partNumber=product.number or None,
            revision=product.revision or None,
        )
        for (product, held), number in distinct.items()
    ]
    return {path: nodes[number] for path, number in number_of.items()}


def _materials(facts: Facts, model: Model, names: Names) -> dict[tuple[str | None, float | None], NamedNode]:
    stated = dict.fromkeys((part.product.material, part.product.density) for part in model.parts)
    found = [(name, density) for name, density in stated if name]
    ids = unique_ids({str(row): name for row, (name, _) in enumerate(found)}, "material")
    return {
        (name, density): facts.add(
            names.node("material", ids[str(row)]), LG.Material, label=name, name=name, density=density
        )
        for row, (name, density) in enumerate(found)
    }
