"""Each element is told from its look-alikes by shape and context, at two sizes and in arbitrary poses."""

import numpy as np
import pytest

from liaisongraph.graph.columns import Columns
from liaisongraph.graph.terms import LG

from .recognising import poses_of, recognise
from .scenes import SCENES

TITLES = {f"{scene.__name__} {k}": (scene, k) for scene in SCENES for k in (1, 2)}


@pytest.fixture(scope="module")
def found():
    graph, nodes = recognise({title: scene(k) for title, (scene, k) in TITLES.items()})
    return Columns(graph), nodes


@pytest.mark.parametrize("title", TITLES)
def test_the_elements_and_nothing_else_are_recognised(found, title):
    columns, nodes = found
    kinds = {
        path: [columns.one(kind, LG.key) for kind in columns.all(node, LG.elementKind)]
        for path, node in nodes.items()
        if path.startswith(f"{title}:")
    }
    assert kinds and kinds == {path: path.split("/")[-1].split("=")[1:] for path in kinds}


@pytest.mark.parametrize("k", [1, 2])
def test_a_coil_is_measured_as_it_was_wound(found, k):
    columns, nodes = found
    shape = columns.one(nodes[f"springs {k}: open=compression-spring"], LG.shape)
    coil, sweep = columns.one(shape, LG.coil), columns.one(shape, LG.sweep)
    assert columns.one(sweep, LG.diameter) == pytest.approx(1.6 * k, rel=0.03)
    assert columns.one(coil, LG.diameter) == pytest.approx(10 * k, rel=0.02)
    assert columns.one(coil, LG.length) == pytest.approx(10 * k, rel=0.08)
    assert columns.one(coil, LG.coilTurns) == pytest.approx(2.5, rel=0.05)


@pytest.mark.parametrize("k", [1, 2])
@pytest.mark.parametrize(
    ("scene", "motor", "turning", "diameter"),
    [
        ("stepper", "stepper=motor", {"pulley"}, 5),
        ("servo", "servo=motor", {"servo=motor/spline", "horn"}, 4.8),
        ("smart_servo", "servo=motor", {"arm"}, 20),
    ],
)
def test_a_motor_turns_what_is_on_its_output_about_its_axis(found, k, scene, motor, turning, diameter):
    columns, nodes = found
    title = f"{scene} {k}"
    (output,) = columns.subjects(LG.ofMotor, nodes[f"{title}: {motor}"])
    assert set(columns.all(output, LG.outputPart)) == {nodes[f"{title}: {name}"] for name in turning}
    extension = columns.one(nodes[f"{title}: {motor}"], LG.shaftExtension)
    assert columns.one(extension, LG.diameter) == pytest.approx(diameter * k, rel=1e-3)
    pose, frame = poses_of(TITLES)[title], columns.frame_of(output)
    assert frame.direction == pytest.approx(pose[:3, 2], abs=1e-6)
    assert (np.linalg.inv(pose) @ [*frame.point, 1])[:2] == pytest.approx([0, 0], abs=1e-4)
