"""Which way up a model opens."""

import numpy as np
import pytest

from liaisongraph.assembly.upright import up_axis
from liaisongraph_ingest.kernel import modelling as cad
from tests.support.models import model_of

Z_TO_Y = cad.rotation((1, 0, 0), -90)
OFF_ORIGIN = cad.placement((70, 80, 90))


def lamp(placement):
    """A round foot that stands on z = 0, with a stem and a ball."""
    solids = {
        "foot": cad.cylinder(40, 8),
        "stem": cad.cylinder(4, 100, (0, 0, 8)),
        "ball": cad.sphere(15, (0, 0, 123)),
    }
    return model_of({name: (solid, placement) for name, solid in solids.items()})


@pytest.mark.parametrize("system", ["", "SolidWorks 2024", "Autodesk Inventor 2016", "CATIA V5"])
def test_a_model_that_stands_on_the_origins_plane_opens_so_whatever_wrote_it(system):
    assert [up_axis(lamp(placement), system) for placement in (np.eye(4), Z_TO_Y)] == ["z", "y"]


def test_where_a_system_has_no_default_the_foot_decides():
    found = [
        up_axis(lamp(OFF_ORIGIN @ turn), "Autodesk Translation Framework") for turn in (np.eye(4), Z_TO_Y)
    ]
    assert found == ["z", "y"]


@pytest.mark.parametrize(
    ("system", "expected"), [("SolidWorks 2024", "y"), ("CREO PARAMETRIC", "y"), ("Rhino 7", "z"), ("", "z")]
)
def test_a_model_that_could_stand_either_way_follows_its_system(system, expected):
    assert up_axis(model_of({"block": (cad.box(30, 20, 10), OFF_ORIGIN)}), system) == expected
