"""Built parts get the designations that their standards give them, however they are placed or stored."""

import numpy as np
import pytest

from liaisongraph_ingest.kernel import modelling as cad

from .classifying import apart, classify
from .parts import ALONE, CATALOGUE, CUSTOM


@pytest.fixture(scope="module")
def solids():
    return {name: build() for name, build in (CATALOGUE | CUSTOM).items()}


@pytest.fixture(scope="module")
def designations(solids):
    return classify(apart(solids))


@pytest.mark.parametrize("designation", CATALOGUE)
def test_a_standard_part_is_told_by_its_shape(designations, designation):
    assert designations[designation] == designation


@pytest.mark.parametrize("name", CUSTOM)
def test_a_look_alike_stays_custom(designations, name):
    assert designations[name] is None


@pytest.mark.parametrize("designation", ALONE)
def test_a_plain_part_alone_in_its_file_is_from_a_catalogue(designation):
    assert classify({"part": ALONE[designation]()}) == {"part": designation}


def test_turning_a_shape_or_storing_it_otherwise_changes_nothing(solids):
    random = np.random.default_rng(4032)
    changed = {}
    for number, name in enumerate(list(solids)[::5]):
        turn = cad.rotation(random.normal(size=3), random.uniform(0, 360), random.uniform(-20, 20, 3))
        changed[name] = (cad.to_bsplines, cad.split_cylinders)[number % 2](cad.moved(solids[name], turn))
    assert classify(apart(changed)) == {name: name if name in CATALOGUE else None for name in changed}
