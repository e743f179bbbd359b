"""MuJoCo and yourdfpy move the exported machines, and closed forms say where to."""

import math

import mujoco
import numpy as np
import pytest
from lxml import etree

from benchmarks import consumers
from liaisongraph.export.files import write
from liaisongraph.export.formats import FORMATS
from liaisongraph.export.records import Request
from liaisongraph.project.project import Project
from liaisongraph_ingest.kernel import modelling as cad
from tests.studies.motion import machines

ASKEW = cad.rotation((1, 2, 3), 40, (500, -200, 90))
INTENT = """
liaisons:
  - {parts: [slider, post], intent: translational, axis: [%s], limits: {slide: [-4, 9]}}
  - {parts: [jack, spindle], intent: screw, pitch: 2}
  - {parts: [shelf, book], intent: fixed}
"""


def small_joints():
    bore, ball = cad.cylinder(5, 20, (60, 0, 0)), cad.sphere(8, (120, 0, 14))
    return {
        "post": cad.box(20, 20, 80),
        "slider": cad.cut(cad.box(30, 30, 10, (-5, -5, 30)), cad.box(20, 20, 80)),
        "jack": cad.cut(cad.box(40, 40, 20, (40, -20, 0)), bore),
        "spindle": cad.fuse(cad.cylinder(5, 50, (60, 0, -10)), cad.box(30, 6, 6, (45, -3, 40))),
        "socket": cad.cut(cad.box(30, 30, 16, (105, -15, 0)), ball),
        "stick": cad.fuse(ball, cad.cylinder(2, 30, (120, 0, 14))),
        "shelf": cad.box(30, 30, 5, (200, 0, 0)),
        "book": cad.box(10, 20, 15, (205, 5, 5)),
    }


def servo():
    """A fork lies against the horn on one side and the idler on the other. No screws are drawn."""
    horn, idler = (
        cad.fuse(cad.cylinder(3, 6, (0, 0, stub)), cad.cylinder(radius, 2, (0, 0, disc)))
        for radius, stub, disc in ((8, 14, 20), (7, 0, -2))
    )
    return {
        "case": cad.cut(cad.box(60, 20, 20, (-50, -10, 0)), horn, idler),
        "horn": horn,
        "idler": idler,
        "fork": cad.cut(cad.box(50, 20, 30, (-9, -10, -5)), cad.box(30, 20, 24, (-9, -10, -2))),
    }


@pytest.fixture(scope="module")
def project(analysed):
    builds = [machines.four_bar, machines.planetary, machines.eccentric, small_joints, servo]
    items = [
        cad.Item(name, solid, ASKEW @ cad.placement((0, 300 * number, 0)))
        for number, build in enumerate(builds)
        for name, solid in build().items()
    ]
    return analysed(cad.Item("machines", items), INTENT % ", ".join(map(str, ASKEW[:3, 2])))


GEOMETRIC = {"geometric": True, "collisions": "none"}


def exported(project, folder, name, **options):
    path = folder / f"machines.{name}"
    write(made := FORMATS[name].load()(Request(project, path, density=2700.0, **GEOMETRIC | options)), path)
    return path, " ".join(made.omissions)


@pytest.fixture(scope="module")
def model(project, tmp_path_factory):
    return consumers.mjcf(exported(project, tmp_path_factory.mktemp("mjcf"), "mjcf")[0], project)[0]


def driven(model, joint, angle):
    """Turns one joint about the modelled z axis. MuJoCo's constraints move the rest."""
    data, drive = mujoco.MjData(model), model.joint(joint)
    model.opt.gravity[:], model.dof_damping[:], model.dof_armature[:] = 0, 1e-3, 1e-5
    speed = math.radians(angle) * round(drive.axis @ ASKEW[:3, 2])
    steps = round(1 / model.opt.timestep)
    for step in range(steps + 100):
        data.qpos[drive.qposadr] = speed * min(step / steps, 1)
        data.qvel[drive.dofadr] = speed * (step < steps)
        mujoco.mj_step(model, data)
    assert consumers.gape(data) < 1e-4
    return data


def motion(data, link):
    """A link's turn in degrees and its shift in mm, in the frame in which it was modelled."""
    rest = mujoco.MjData(data.model)
    mujoco.mj_forward(data.model, rest)
    body, frame = data.body(f"{link}_link"), ASKEW[:3, :3]
    turn = frame.T @ body.xmat.reshape(3, 3) @ frame
    return math.degrees(math.atan2(turn[1, 0], turn[0, 0])), 1000 * frame.T @ (
        body.xpos - rest.body(body.id).xpos
    )


def test_the_four_bar_moves_with_its_loop_closed(model):
    data = driven(model, "frame_crank", 140)
    _, b, c, d = (complex(*point) for point in machines.FOUR_BAR)
    pin = b * np.exp(1j * math.radians(140))
    coupler, rocker, diagonal = abs(c - b), abs(c - d), abs(pin - d)
    opening = math.acos((rocker**2 + diagonal**2 - coupler**2) / (2 * rocker * diagonal))
    swing = np.angle((pin - d) * np.exp(-1j * opening) / (c - d), deg=True)
    assert motion(data, "rocker")[0] == pytest.approx(swing, abs=0.1)


def test_a_planetary_train_keeps_its_ratio(model):
    data = driven(model, "ring_carrier", 30)
    assert motion(data, "sun")[0] == pytest.approx(30 * (1 + 32 / 12), abs=0.2)


def test_a_follower_stays_on_its_cam(model):
    data = driven(model, "plate_cam", 100)
    centre = complex(3, 4) * np.exp(1j * math.radians(100))
    assert motion(data, "follower")[1] == pytest.approx([centre.real - 3, 0, 0], abs=0.02)


def test_a_screw_advances_by_its_pitch(model):
    assert motion(driven(model, "jack_spindle_turn1", 90), "spindle")[1][2] == pytest.approx(0.5, abs=0.01)


def test_mass_inertia_limits_and_kinds(model, project):
    volume = sum(part["volume"] for part in project.summary["parts"])
    assert model.body_mass.sum() == pytest.approx(2700e-9 * volume)
    mass = 2700 * 0.02 * 0.02 * 0.08
    moments = [mass * (0.02**2 + side**2) / 12 for side in (0.02, 0.08, 0.08)]
    assert sorted(model.body("post_link").inertia) == pytest.approx(moments)
    assert model.joint("socket_stick").type == mujoco.mjtJoint.mjJNT_BALL
    slide = model.joint("post_slider")
    # The limits are the post's against the slider, and the joint is the slider's against the post.
    assert sorted(slide.range * (slide.axis @ ASKEW[:3, 2])) == pytest.approx([-0.009, 0.004])


def test_the_stops_that_travel_found_become_limits(analysed, liaison, tmp_path):
    rail = cad.fuse(cad.box(20, 20, 80), *(cad.box(40, 40, 5, (-10, -10, z)) for z in (-5, 80)))
    items = [cad.Item("rail", rail, ASKEW), cad.Item("slider", small_joints()["slider"], ASKEW)]
    folder = analysed(cad.Item("guide", items), "{}").folder
    assert liaison("travel", folder, "--geometric").status == 0
    project = Project(folder)
    slide = consumers.mjcf(exported(project, tmp_path, "mjcf")[0], project)[0].joint("rail_slider")
    assert sorted(slide.range * (slide.axis @ ASKEW[:3, 2])) == pytest.approx([-0.03, 0.04], abs=2e-4)


def test_what_is_meant_to_be_fixed_is_one_link(model):
    assert model.geom("book").bodyid == model.geom("shelf").bodyid


@pytest.mark.parametrize("joint", ["horn,case", "case,ho*"])
def test_only_a_kept_joint_moves_and_it_carries_its_load(project, tmp_path, joint):
    path, said = exported(project, tmp_path, "mjcf", keep=(joint,), ground=("case",))
    model, _ = consumers.mjcf(path, project)
    case, horn, idler, fork = (int(model.geom(name).bodyid[0]) for name in ("case", "horn", "idler", "fork"))
    assert (model.njnt, model.neq, model.jnt_bodyid[0]) == (1, 0, horn)
    assert case == idler != horn == fork
    assert "locked" in said and "span a kept one: fork – idler." in said and "No ground" not in said


def test_joints_are_kept_by_kind(project, tmp_path):
    model, _ = consumers.mjcf(exported(project, tmp_path, "mjcf", keep=("spherical",))[0], project)
    assert [model.joint(number).name for number in range(model.njnt)] == ["socket_stick"]


@pytest.mark.parametrize(
    ("words", "cause"), [(["--keep", "horn,stick"], "names no joint"), (["--ground", "cas"], "no part “cas”")]
)
def test_a_wrong_name_is_refused(project, liaison, tmp_path, words, cause):
    done = liaison("export", project.folder, "-o", tmp_path / "x.urdf", *words)
    assert done.status == 2 and cause in done.err


def test_urdf_opens_the_loops_and_says_so(project, tmp_path):
    path, said = exported(project, tmp_path, "urdf")
    robot = consumers.urdf(path, project)
    assert "loops are open" in said and "assumed" not in said
    rest = robot.get_transform("spindle_link").copy()
    robot.update_cfg({"jack_spindle_turn1": math.tau})
    assert np.linalg.norm((robot.get_transform("spindle_link") - rest)[:3, 3]) == pytest.approx(0.002)
    limit = robot.joint_map["post_slider"].limit
    assert limit.upper - limit.lower == pytest.approx(0.013)
    inertial = robot.link_map["post_link"].inertial
    along = ASKEW[:3, 2] @ inertial.inertia @ ASKEW[:3, 2]
    assert along == pytest.approx(inertial.mass * 2 * 0.02**2 / 12)
    assert mujoco.MjModel.from_xml_path(str(path)).njnt == sum(
        each.type != "fixed" for each in robot.robot.joints
    )


def test_the_gearbox_halves_its_speed_in_urdf(gearbox, export):
    project = Project(gearbox)
    path = export(project, "gear box.urdf", "--collisions", "hulls")[0]
    robot = consumers.urdf(path, project)
    (follower,) = (joint for joint in robot.robot.joints if joint.mimic)
    ratio = follower.mimic.multiplier * (follower.axis @ robot.joint_map[follower.mimic.joint].axis)
    assert ratio == pytest.approx(-0.5)  # the slow shaft follows the input
    assert etree.parse(path).xpath("//transmission/joint/@name") == [follower.mimic.joint]
