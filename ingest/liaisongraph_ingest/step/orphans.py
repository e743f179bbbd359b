"""Adds a product for geometry that has no product structure, which the kernel would otherwise skip."""

from __future__ import annotations

from collections.abc import Iterator

from liaisongraph_ingest.step.syntax import StepText

SOLIDS = ("MANIFOLD_SOLID_BREP", "BREP_WITH_VOIDS", "FACETED_BREP")
BODIES = (*SOLIDS, "SHELL_BASED_SURFACE_MODEL", "TESSELLATED_SOLID", "TESSELLATED_SHELL")
REPRESENTATIONS = [
    f"{form}SHAPE_REPRESENTATION"
    for form in ("", "ADVANCED_BREP_", "FACETED_BREP_", "MANIFOLD_SURFACE_", "TESSELLATED_")
]


def adoptions(text: StepText, spare: Iterator[int]) -> str:
    """Return the entities that make products of loose geometry. `spare` gives unused entity numbers."""
    if text.count("PRODUCT_DEFINITION", "PRODUCT_DEFINITION_WITH_ASSOCIATED_DOCUMENTS") and text.count(
        "SHAPE_DEFINITION_REPRESENTATION"
    ):
        return ""
    added = []

    def add(entity: str) -> str:
        number = next(spare)
        added.append(f"#{number}={entity};")
        return f"#{number}"

    bodies = {body.number for body in text.of_kind(*BODIES)}
    contents = bodies | {item.number for item in text.of_kind("MAPPED_ITEM")}
    mapped = {mapping.reference(1) for mapping in text.of_kind("REPRESENTATION_MAP")}
    tops = []
    for representation in text.of_kind(*REPRESENTATIONS):
        items = set(representation.references(1))
        bodies -= items
        if items & contents and representation.number not in mapped:
            tops.append(f"#{representation.number}")
    if bodies:
        contexts = (entity for entity in text.of_kind("") if entity.facet("GLOBAL_UNIT_ASSIGNED_CONTEXT"))
        context = next((f"#{entity.number}" for entity in contexts), None) or add(
            "GEOMETRIC_REPRESENTATION_CONTEXT('','',3)"
        )
        listed = ",".join(f"#{body}" for body in text.numbers_of(*BODIES) if body in bodies)
        tops.append(add(f"SHAPE_REPRESENTATION('',({listed}),{context})"))

    application = add("APPLICATION_CONTEXT('')")
    use = add(f"PRODUCT_CONTEXT('',{application},'mechanical')")
    stage = add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')")
    for top in tops:
        product = add(f"PRODUCT('','','',({use}))")
        version = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        definition = add(f"PRODUCT_DEFINITION('','',{version},{stage})")
        shape = add(f"PRODUCT_DEFINITION_SHAPE('','',{definition})")
        add(f"SHAPE_DEFINITION_REPRESENTATION({shape},{top})")
    return "".join(added) if tops else ""
