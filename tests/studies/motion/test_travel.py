"""Free ranges and collisions of small mechanisms, turned askew, against their closed forms."""

import json
import math

import pytest

from liaisongraph.pipeline.studies import run_study
from liaisongraph.studies.motion import study
from liaisongraph.studies.motion import travel as travel_study
from liaisongraph.studies.motion.collisions import collision_facts
from liaisongraph.studies.motion.sweep import sweep
from tests.studies.sequence.layout import analysed, findings

from . import travel_machines
from .travel_machines import HALF_WIDTH, SHORT_BY

INTENT = """
liaisons:
  - {parts: [lever base, lever arm], intent: revolute, limits: {turn: [-20, 60]}}
"""
CLOSE = 0.2  # degrees or mm


@pytest.fixture(scope="module")
def layout(tmp_path_factory):
    found = analysed(tmp_path_factory.mktemp("machines"), travel_machines.MACHINES, INTENT)
    found.project = run_study(found.project, travel_study, geometric=True)
    return found


@pytest.fixture(scope="module")
def joints(layout):
    found = travel_study.read(layout.project.graph)
    assert found["unexamined"] == []
    return {layout.names[each["part"]]: each for each in found["joints"]}


def ends(layout, joint):
    """Lowest first, in the sense of the drawing's own axes."""
    sense = round(sum(layout.local(joint["axis"]["direction"])))
    return sorted((sense * joint[end]["position"], joint[end]["cause"]) for end in ("lower", "upper"))


def near(position, cause="hits"):
    return (pytest.approx(position, abs=CLOSE), cause)


def test_a_lever_swings_between_its_posts(layout, joints):
    assert ends(layout, joints["lever arm"]) == [near(-40 + SHORT_BY), near(70 - SHORT_BY)]
    hit = joints["lever arm"]["upper"]["collision"]
    assert layout.named([hit["part"], hit["hits"]]) == {"lever arm", "lever base"}


def test_a_thin_wall_stops_a_turn(layout, joints):
    short = math.degrees(math.atan2(0.1, 20) + math.asin(HALF_WIDTH / math.hypot(0.1, 20)))
    assert ends(layout, joints["wire arm"]) == [near(-270 + short), near(90 - short)]


def test_an_arm_with_nothing_in_its_way_revolves(layout, joints):
    assert ends(layout, joints["spinner arm"]) == [(-360, "free"), (360, "free")]


def test_a_slider_hits_one_end_and_leaves_the_other(layout, joints):
    assert ends(layout, joints["slide slider"]) == [near(-12), near(48, "comes-apart")]


def test_only_the_limit_beyond_a_post_is_a_finding(layout, joints):
    missed = [each[end]["unreached_limit"] for each in joints.values() for end in ("lower", "upper")]
    assert [abs(limit) for limit in missed if limit is not None] == [60]
    (finding,) = findings(layout.project.folder, "limit-blocked")
    assert finding["severity"] == "error"
    assert "lever arm hits lever base" in finding["message"]


def test_an_arm_carries_a_disc_that_no_liaison_ties_to_it(layout, liaison):
    pairs = [layout.named(each["parts"]) for each in layout.project.summary["liaisons"]]
    assert {"dog arm", "dog disc"} not in pairs
    done = liaison("motion", layout.project.folder, "--drive", "dog arm=360", "--json", "--geometric")
    (collision,) = json.loads(done.out)["collisions"]
    assert collision["position"] == pytest.approx(100 - SHORT_BY, abs=CLOSE)
    assert layout.named(collision["carries"]) == {"dog disc"}
    assert collision["in_step"]
    assert len(findings(layout.project.folder, "carried-by-contact")) == 1
    assert findings(layout.project.folder, "motion-collision") == []


def test_a_driven_motion_collides_only_if_it_goes_as_far_as_the_wall(layout, liaison):
    mechanism, drives = study.prepare(layout.project, ["wire arm=70"], ())
    assert not list(collision_facts(sweep(mechanism, drives, 4), study.study_node(mechanism), True))
    done = liaison("motion", layout.project.folder, "--drive", "wire arm=120", "--steps", 2)
    assert "wire arm hits wire base" in done.out
    assert len(findings(layout.project.folder, "motion-collision")) == 1
