"""Machines read from CAD, askew and far from the origin, against their closed forms."""

import math

import numpy as np
import pytest

import liaisongraph
from liaisongraph.errors import LiaisonError
from liaisongraph.graph.terms import LG
from liaisongraph.project.project import Project
from liaisongraph.studies.motion import study
from liaisongraph_ingest.geometry.transforms import transform_points
from liaisongraph_ingest.kernel import modelling as cad

from . import machines
from .studies import joint, results, run

ASKEW = cad.rotation((1, 2, 3), 40, (5000, -2000, 900))
BUILDS = [
    machines.four_bar,
    machines.slider_crank,
    lambda: machines.worm_drive("tight"),
    lambda: machines.worm_drive("loose"),
    machines.planetary,
    machines.eccentric,
]
PLACES = [ASKEW @ cad.placement((0, 300 * number, 0)) for number in range(len(BUILDS))]
INTENT = """
liaisons:
  - {parts: [tight worm, tight motor shaft], joining: {method: set-screw, tight: true}}
  - {parts: [loose worm, loose motor shaft], joining: {method: set-screw, tight: false}}
gears:
  - {parts: [tight worm, tight wheel], teeth: [1, 40]}
  - {parts: [loose worm, loose wheel], teeth: [1, 40]}
"""


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("machines")
    items = [
        cad.Item(name, solid, place)
        for build, place in zip(BUILDS, PLACES, strict=True)
        for name, solid in build().items()
    ]
    cad.write_step(folder / "machines.step", cad.Item("machines", items))
    (folder / "intent.yaml").write_text(INTENT)
    liaisongraph.analyze(folder / "machines.step", folder / "out", intent=folder / "intent.yaml")
    return Project(folder / "out")


def path(sweep, number, part, point):
    """Where a point of a part goes, in its machine's own frame, and the drive's angles about z there."""
    mechanism, place = sweep.chain.mechanism, PLACES[number]
    poses = sweep.chain.poses(sweep.stations)[:, mechanism.body_of[mechanism.graph.node("part", part)]]
    sense = next(iter(sweep.chain.drives)).axis.direction @ place[:3, 2]
    angles = sense * np.array([station.value for station in sweep.stations])
    return angles, transform_points(np.linalg.inv(place) @ poses @ place, np.array([*point, 0.0]))


def test_a_four_bar_follows_its_closed_form(project):
    a, b, c, d = (complex(*pin) for pin in machines.FOUR_BAR)
    angles, points = path(run(project, "crank"), 0, "coupler", machines.FOUR_BAR[2])
    pin = a + (b - a) * np.exp(1j * angles)
    coupler, rocker, diagonal = abs(c - b), abs(c - d), np.abs(d - pin)
    opening = np.arccos((coupler**2 + diagonal**2 - rocker**2) / (2 * coupler * diagonal))
    expected = pin + coupler * (d - pin) / diagonal * np.exp(1j * opening)
    assert np.ptp(angles) == pytest.approx(math.tau)
    assert np.abs(points[:, 0] + 1j * points[:, 1] - expected).max() < 1e-6
    assert np.abs(points[:, 2]).max() < 1e-6


def test_a_rocker_stops_where_crank_and_coupler_come_in_line(project):
    a, b, c, d = (complex(*pin) for pin in machines.FOUR_BAR)
    frame, rocker = abs(d - a), abs(c - d)
    reaches = (abs(c - b) + abs(b - a), abs(c - b) - abs(b - a))
    widest, narrowest = (math.acos((frame**2 + rocker**2 - r**2) / (2 * frame * rocker)) for r in reaches)
    found = results(run(project, "rocker", steps=8))
    assert [stop["cause"] for stop in found["stops"]] == ["lock-up", "lock-up"]
    assert np.ptp(found["joints"][0]["range"]) == pytest.approx(math.degrees(widest - narrowest), abs=1e-4)


def test_a_slider_crank_drawn_at_dead_centre_follows_its_closed_form(project):
    sweep = run(project, "arm", geometric=True)
    angles, points = path(sweep, 1, "slider", machines.WRIST_PIN)
    assert (
        np.abs(points[:, 0] - 25 * np.cos(angles) - np.sqrt(100**2 - (25 * np.sin(angles)) ** 2)).max() < 1e-6
    )
    assert np.abs(points[:, 1:]).max() < 1e-6
    assert np.ptp(joint(results(sweep), "slider", "bed")["range"]) == pytest.approx(50)


def test_a_slider_cannot_be_driven_from_dead_centre(project):
    assert run(project, "slider,bed", geometric=True).outcome == "locked"


def test_a_tight_set_screw_takes_the_motor_through_the_worm_to_the_wheel(project):
    sweep = run(project, "tight motor shaft=2rev", steps=8)
    found = results(sweep)
    wheel, worm = (next(b for b in found["bodies"] if f"tight-{p}" in b["parts"]) for p in ("wheel", "worm"))
    assert worm["parts"] == ["tight-motor-shaft", "tight-set-screw", "tight-worm"]
    assert (wheel["moved_by"], wheel["through"]) == (worm["main"], "worm")
    assert abs(joint(found, "tight-wheel", "tight-motor")["rate"]) == pytest.approx(1 / 40)
    # A right-handed worm that turns about +x draws the teeth that face it towards −x.
    _, points = path(sweep, 2, "tight-wheel", (0, 10))
    forwards = np.sign(np.dot(found["joints"][0]["axis"]["direction"], PLACES[2][:3, 0]))
    assert forwards * points[-1, 0] == pytest.approx(-20 * math.sin(math.tau / 20))


def test_a_loose_set_screw_leaves_worm_and_wheel_behind(project):
    found = results(run(project, "loose motor shaft", steps=8, geometric=True))
    assert [body["parts"] for body in found["bodies"] if body["moves"]] == [["loose-motor-shaft"]]
    assert joint(found, "loose-wheel", "loose-motor")["role"] == "held"


def test_planetary_gears_are_recognised_and_obey_the_willis_equation(project):
    graph = project.graph
    meshes = [m for m in graph.instances(LG.GearMesh) if graph.value(m, LG.workingDepth)]
    kinds = {graph.value(m, LG.meshKind): graph.value(m, LG.centreDistance) for m in meshes}
    assert kinds == {LG.SpurMesh: pytest.approx(22), LG.InternalMesh: pytest.approx(22)}
    sweep = run(project, "sun,carrier=3rev", steps=12)
    angles, points = path(sweep, 4, "carrier", (1, 0))
    assert points[:, 0] + 1j * points[:, 1] == pytest.approx(np.exp(1j * angles * 12 / 32), abs=1e-6)


def test_a_flat_follower_rides_on_an_eccentric(project):
    sweep = run(project, "cam", steps=12, geometric=True)
    angles, points = path(sweep, 5, "follower", (18, 0))
    assert points[:, 0] == pytest.approx(15 + ((3 + 4j) * np.exp(1j * angles)).real, abs=1e-6)
    assert results(sweep)["approximated"] == []


@pytest.mark.parametrize(
    ("drives", "code"),
    [
        (["crnak"], "motion-unknown-part"),
        (["crank,rocker"], "drive-no-joint"),
        (["crank=5mm"], "drive-no-joint"),
        (["crank=far"], "drive-bad-range"),
        (["crank=0"], "drive-bad-range"),
        (["crank", "arm"], "drive-bad-range"),
        (["crank", "crank,frame=3"], "drive-repeated"),
        (["* wheel"], "drive-ambiguous"),
    ],
)
def test_a_drive_that_makes_no_sense_is_refused(project, drives, code):
    with pytest.raises(LiaisonError) as refusal:
        study.prepare(project, drives)
    assert refusal.value.code == code
