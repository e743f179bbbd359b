"""Materials by name, for `parts` to use. One that the CAD file names gains what is said here."""

from __future__ import annotations

from typing import Annotated

from pydantic import AfterValidator, Field

from ...graph.terms import LG
from ...support import units
from ..context import Declaration
from ..entries import Entry
from ..values import Attributes, Number, Word, measured_in, positive

ORDER = 10
_Stress = Annotated[float, *measured_in(units.STRESS), AfterValidator(positive)]


class Material(Entry):
    """What parts are made of."""

    family: Word | None = Field(None, description="Such as steel or aluminium; else taken from the name.")
    density: Annotated[float, *measured_in(units.DENSITY), AfterValidator(positive)] | None = None
    youngs_modulus: _Stress | None = None
    poisson_ratio: Number | None = None
    yield_strength: _Stress | None = None
    attributes: Attributes = {}

    def check(self) -> None:
        """Refuse a Poisson's ratio that no material can have."""
        if self.poisson_ratio is not None and not -1 < self.poisson_ratio <= 0.5:
            raise ValueError("“poisson-ratio” must be above -1 and at most 0.5")


Content = dict[Word, Material | None]


def declare(materials: dict[Word, Material | None], declaration: Declaration) -> None:
    """Add the materials to the declared facts."""
    graph = declaration.graph
    for name, stated in materials.items():
        material, node = stated or Material.model_construct(), declaration.define("material", name)
        in_model = [
            each for each in graph.instances(LG.Material) if graph.label(each).casefold() == name.casefold()
        ]
        declaration.facts.add(
            node,
            LG.Material,
            materialFamily=declaration.kind(LG.MaterialFamily, material.family) if material.family else None,
            density=material.density or (graph.value(in_model[0], LG.density) if in_model else None),
            youngsModulus=material.youngs_modulus,
            poissonRatio=material.poisson_ratio,
            yieldStrength=material.yield_strength,
            replacesMaterial=in_model,
        )
        declaration.attributes(node, material.attributes)
