"""Finds the material and the density that a STEP file gives each product definition."""

from __future__ import annotations

from liaisongraph_ingest.step.syntax import Entity, StepText

_PREFIXES = {".KILO.": 1e3, ".DECI.": 0.1, ".CENTI.": 1e-2, ".MILLI.": 1e-3, ".MICRO.": 1e-6, ".MEGA.": 1e6}
_DENSITIES = (1.0, 30_000.0)  # kg/m³, from foam to beyond osmium


def find_materials(text: StepText) -> tuple[dict[int, bytes], dict[int, float]]:
    """Return material names, and densities in kg/m³, by the number of the product definition."""
    names: dict[int, bytes] = {}
    densities: dict[int, float] = {}
    for designation in text.of_kind("MATERIAL_DESIGNATION"):
        for owner in designation.references(1) or [designation.reference(1)]:
            names[_definition(text, owner)] = designation.string(0)
    for link in text.of_kind("PROPERTY_DEFINITION_REPRESENTATION", "MATERIAL_PROPERTY_REPRESENTATION"):
        about = text[link.reference(0)]
        subject = (about.string(0) + b" " + about.string(1)).lower()
        if b"material" not in subject and b"density" not in subject:
            continue
        owner, representation = _definition(text, about.reference(2)), text[link.reference(1)]
        for item in (text[number] for number in representation.references(1)):
            if b"density" in subject + representation.string(0).lower() + item.string(0).lower():
                if density := _density(text, item):
                    densities[owner] = density
            elif item.kind == "DESCRIPTIVE_REPRESENTATION_ITEM":
                # As a user-defined attribute, the item is named "material" and the value comes second.
                labelled = b"material" in item.string(0).lower() and item.string(1)
                names.setdefault(owner, labelled or item.string(0) or item.string(1))
    return names, densities


def _definition(text: StepText, number: int) -> int:
    """Follow a property's owner, which may be a product's shape or one body, to the product definition."""
    for kind in ("SHAPE_ASPECT", "PRODUCT_DEFINITION_SHAPE"):
        if text[number].kind == kind:
            number = text[number].reference(2)
    return number


def _density(text: StepText, item: Entity) -> float | None:
    measure = item.facet("MEASURE_WITH_UNIT") or item
    if not measure.numbers():
        return None
    density = measure.numbers()[0]
    for number in text[measure.reference(len(measure.values) - 1)].references(0):
        unit = text[text[number].reference(0)]
        # The written exponents are ignored: Open CASCADE writes g/cm³ with exponents of 3 and 2.
        size = in_si(text, unit)
        density *= size if unit.facet("MASS_UNIT") or ".GRAM." in unit.values else 1 / size / size / size
    return float(f"{density:.9g}") if _DENSITIES[0] <= density <= _DENSITIES[1] else None


def in_si(text: StepText, unit: Entity) -> float:
    """Return a unit's size in kilograms or metres, or NaN if the file does not say."""
    factor = 1.0
    for _ in range(4):  # a foot is 12 inches, of 25.4 millimetres
        if si := unit.facet("SI_UNIT"):
            words = [value for value in si.values if isinstance(value, str)]
            prefix = next((_PREFIXES[word] for word in words if word in _PREFIXES), 1.0)
            return factor * prefix * (1e-3 if ".GRAM." in words else 1.0) or float("nan")
        conversion = unit.facet("CONVERSION_BASED_UNIT") or Entity()
        measure = text[conversion.reference(1)]
        measure = measure.facet("MEASURE_WITH_UNIT") or measure
        if not measure.numbers():
            break
        factor *= measure.numbers()[0]
        unit = text[measure.reference(len(measure.values) - 1)]
    return float("nan")
