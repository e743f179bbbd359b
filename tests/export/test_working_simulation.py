"""Simulator exports of links and working joints: an arm, and a linkage on bodies that are not drawn."""

import json
import math
import shutil
from dataclasses import replace

import mujoco
import numpy as np
import pytest
from lxml import etree
from pyoxigraph import Literal, Quad

from benchmarks import consumers
from examples.arm import ELBOW, REACH, SHOULDER, arm
from liaisongraph.export.files import write
from liaisongraph.export.formats import FORMATS
from liaisongraph.export.records import Request
from liaisongraph.export.simulation import links
from liaisongraph.graph.terms import LG
from liaisongraph.pipeline.studies import run_study
from liaisongraph.project.project import Project
from liaisongraph.studies.motion import travel
from liaisongraph.studies.motion.sliders import working_motions
from liaisongraph_ingest.kernel import modelling as cad

ARM = """
ground: base
parts: {Предплечье: {mass: 400 g}}
joints:
  - {parts: [base, turret], joint: revolute}
  - {parts: [upper arm, Предплечье], joint: revolute}
"""
CRANK, ROD = 20.0, 80.0
WRIST = math.sqrt(ROD**2 - CRANK**2)
# Only the rod, the piston and the pulley are drawn, and none touches another.
ENGINE = f"""
links: [{{name: crank}}]
supports:
  - {{part: piston, joint: translational, axis: x, at: [{WRIST}, 0, 0]}}
  - {{part: flywheel, joint: revolute, axis: z, at: [0, 0, 0]}}
  - {{part: pulley, joint: revolute, axis: z, at: [-90, 0, 0]}}
joints:
  - {{parts: [crank, rod], joint: revolute, at: [0, {CRANK}, 0], axis: z}}
  - {{parts: [rod, piston], joint: revolute, at: [{WRIST}, 0, 0], axis: z}}
  - {{parts: [crank, flywheel], joint: fixed}}
gears: {{parts: [flywheel, pulley], kind: belt, teeth: [20, 40]}}
"""


@pytest.fixture(scope="module")
def robot(analysed):
    items = [replace(each, name=each.name.replace("forearm", "Предплечье")) for each in arm().content]
    return run_study(analysed(cad.Item("arm", items), ARM), travel)


@pytest.fixture(scope="module")
def engine(analysed):
    solids = {
        "flywheel": cad.cylinder(25, 5, (0, 0, -20)),
        "pulley": cad.cylinder(50, 5, (-90, 0, -20)),
        "rod": cad.prism([(0, CRANK - 2), (WRIST, -2), (WRIST, 2), (0, CRANK + 2)], 4),
        "piston": cad.box(20, 16, 10, (WRIST - 10, -8, 6)),
    }
    return analysed(cad.Item("engine", [cad.Item(*each) for each in solids.items()]), ENGINE)


def exported(project, path, name="mjcf", **options):
    write(made := FORMATS[name].load()(Request(project, path, **options)), path)
    return path, " ".join(made.omissions)


@pytest.fixture(scope="module")
def standing(robot, tmp_path_factory):
    return consumers.stands(exported(robot, tmp_path_factory.mktemp("arm") / "arm.xml")[0], robot)


def command(model, data, seconds=1.0, **targets):
    for name, degrees in targets.items():
        data.actuator(name).ctrl = math.radians(degrees) * model.joint(name).axis.sum()
    mujoco.mj_step(model, data, nstep=round(seconds / model.opt.timestep))
    assert not any(data.warning.number)


def test_an_arm_stands_under_gravity_and_falls_without_its_actuators(standing):
    model, data = standing
    assert (model.njnt, model.nu) == (3, 3)
    assert np.degrees(np.abs(data.qpos)).max() < 0.2
    model.opt.disableflags |= mujoco.mjtDisableBit.mjDSBL_ACTUATION
    limp = mujoco.MjData(model)
    mujoco.mj_step(model, limp, nstep=600)
    model.opt.disableflags = 0
    assert np.degrees(np.abs(limp.qpos)).max() > 20


def test_an_arm_follows_a_command(standing):
    model, data = standing[0], mujoco.MjData(standing[0])
    mujoco.mj_forward(model, data)
    hand = data.body("predplech-e_link")
    offset = np.array([0, REACH, ELBOW]) / 1000 - hand.xpos
    command(model, data, **{"base_turret": 90, "turret_upper-arm": -30, "upper-arm_predplech-e": 50})
    upper, tilt, lift = ELBOW - SHOULDER, math.radians(30), math.radians(20)
    out, up = upper * math.sin(tilt) + REACH * math.cos(lift), upper * math.cos(tilt) + REACH * math.sin(lift)
    assert 1000 * (hand.xpos + hand.xmat.reshape(3, 3) @ offset) == pytest.approx(
        [-out, 0, SHOULDER + up], abs=1
    )


def test_distant_links_collide_by_convex_pieces(standing):
    model, data = standing[0], mujoco.MjData(standing[0])
    turret = np.flatnonzero((model.geom_bodyid == model.body("turret_link").id) & (model.geom_contype > 0))
    assert len(turret) > 2  # a hull would fill its fork
    command(model, data, **{"turret_upper-arm": -80, "upper-arm_predplech-e": -60})
    touching = {model.body(model.geom_bodyid[geom]).name for pair in data.contact.geom for geom in pair}
    assert data.ncon == 0 or touching == {"base_link", "predplech-e_link"}
    data.qpos[:] = np.radians([0, -60, -75]) * model.jnt_axis.sum(axis=1)
    mujoco.mj_forward(model, data)
    assert data.ncon > 0


def test_limits_come_from_travel_and_mass_from_the_intent_file(standing, robot):
    model = standing[0]
    (found,) = (each for each in travel.read(robot.graph)["joints"] if each["part"] == "upper-arm")
    assert np.degrees(model.joint("turret_upper-arm").range) == pytest.approx(
        [found[end]["position"] for end in ("lower", "upper")]
    )
    assert not model.joint("base_turret").limited[0] and model.dof_damping.min() > 0
    assert model.body("predplech-e_link").mass[0] == pytest.approx(0.4, abs=0.01)  # perhaps with its screw


def test_a_ros_2_package_carries_the_cad_colours(robot, tmp_path):
    project = Project(robot.folder)
    project.graph.store.add(
        Quad(project.graph.node("part", "turret"), LG.colour, Literal("#ff8000"), project.graph.measured)
    )
    path, _ = exported(project, tmp_path / "My Arm" / "package.xml", "ros2", collisions="hulls")
    urdf = consumers.ros2(path, project)
    assert etree.parse(path).findtext("name") == "my_arm"
    assert urdf.xpath("//visual[@name='turret_visual']//color/@rgba") == ["1 0.502 0 1"]
    assert len(urdf.xpath("//ros2_control/joint")) == len(urdf.xpath("//dynamics")) == 3


def test_another_package_is_not_overwritten(robot, liaison, tmp_path):
    (tmp_path / "CMakeLists.txt").write_text("project(mine)")
    done = liaison("export", robot.folder, "--format", "ros2", "-o", tmp_path)
    assert done.status == 2 and "did not write" in done.err
    assert [each.name for each in tmp_path.iterdir()] == ["CMakeLists.txt"]


def test_without_the_extra_parts_collide_by_their_hulls(robot, tmp_path, monkeypatch, liaison):
    monkeypatch.setattr(links, "can_decompose", lambda: False)
    path, said = exported(robot, tmp_path / "arm.xml")
    assert "liaisongraph[simulation]" in said and path.read_text().count('class="collision" ') == 4
    assert liaison("export", robot.folder, "-o", tmp_path / "a.urdf", "--collisions", "pieces").status == 2


def stroke(degrees):
    """The piston's travel, for a crank that is drawn upright."""
    angle = np.radians(90 + degrees)
    return CRANK * np.cos(angle) + np.sqrt(ROD**2 - (CRANK * np.sin(angle)) ** 2) - WRIST


def test_one_actuator_drives_a_loop_and_a_belt(engine, tmp_path):
    model, data = consumers.stands(exported(engine, tmp_path / "engine.xml")[0], engine)
    assert [model.actuator(number).name for number in range(model.nu)] == ["surroundings_crank"]
    start = data.body("piston_link").xpos[0]
    for degrees in range(10, 251, 10):
        command(model, data, 0.02, surroundings_crank=degrees)
    command(model, data, 0.5)
    assert 1000 * (data.body("piston_link").xpos[0] - start) == pytest.approx(stroke(250), abs=0.05)
    assert abs(math.degrees(data.joint("surroundings_pulley").qpos[0])) == pytest.approx(125, abs=0.1)


def test_a_slider_for_each_working_motion(engine, robot):
    (motion,) = working_motions(engine.graph, engine.geometry)
    piston = engine.graph.value(engine.graph.node("part", "piston"), LG.link)
    assert motion.endless and motion.poses[piston][:, 0, 3] == pytest.approx(
        stroke(np.array(motion.values)), abs=1e-4
    )
    motions = working_motions(robot.graph, robot.geometry)
    assert [(len(each.poses), each.endless) for each in motions] == [(3, True), (2, False), (1, False)]


@pytest.mark.parametrize("words", [(), ("--geometric",)])
def test_supports_are_ordinary_joints(engine, liaison, tmp_path, words):
    folder = shutil.copytree(engine.folder, tmp_path / "engine")
    assert (
        "pulley against the surroundings"
        in liaison("motion", folder, "--drive", "flywheel", "--steps", 4, *words).out
    )
    ranges = json.loads(liaison("travel", folder, "--json", *words).out)["joints"]
    assert {each["part"] for each in ranges if each["base"] is None} == {"flywheel", "piston", "pulley"}
    path, _ = exported(engine, tmp_path / "e.xml", keep=("translational",), geometric=bool(words))
    assert [each.get("name") for each in etree.parse(path).xpath("//body/joint")] == ["surroundings_piston"]
