"""Faults and conventions on one floor, turned askew: each gives one finding, with the right numbers."""

import copy
import json

import pytest

from liaisongraph.explain.digest import finding_digest
from liaisongraph.graph.terms import LG
from liaisongraph.inference.knowledge import load_knowledge
from liaisongraph.revisions.findings import are_new
from liaisongraph_ingest.kernel import modelling as cad
from tests.ingest.seats.scenes import bolted, drill, nut, plate, screw, tube
from tests.intent.outcome import Bench
from tests.support.models import model_of

from .excuses import vees

FLOOR = -40.0  # its top
LONG_NAME = "socket head cap screw_iso_ISO 4762 M10 x 35 - 35N"


def stand(top=0.0, *tools):
    """A block from the floor up to `top`."""
    return plate(top, top - FLOOR, *tools)


def on_post(parts, bottom):
    return parts | {"post": cad.box(10, 10, bottom - FLOOR, (38, 8, FLOOR))}


def block(z, side=12.0):
    return cad.box(side, 1.5 * side, side, (0, 0, z))


def sockets():
    """Two rods of one part stand in counterbores, and only one has its screw."""
    places = (0, 30)
    rods = [cad.cut(cad.cylinder(6, 26, (x, 0, -30)), cad.cylinder(2.5, 16, (x, 0, -20))) for x in places]
    fork = cad.fuse(cad.box(70, 40, 10, (-20, -20, FLOOR)), *rods)
    holes = [cad.fuse(drill(6.6, x), cad.cylinder(6, 4, (x, 0, -8))) for x in places]
    return {"fork": fork, "yoke": plate(0, 8, *holes), "screw": screw(14)}


def scenes():
    threaded_nut = cad.cut(
        cad.prism(cad.regular_polygon(6, 10), 4.5, (0, 0, -19.5)),
        cad.revolve([(0, -19.5), *vees(6, 4.9, -19.5, 3), (0, -15)]),
    )
    return {
        "hovering": {"base": stand(), "block": block(5)},
        "group": {"base": stand(), "lower": block(7), "upper": block(19, 8)},
        "wheel": {"base": stand(), "wheel": tube(22, 38, 4, 7), "bearing": tube(8, 22, 4, 7)},
        "loose": {"base": stand(0, drill(21.5, bottom=-30)), "shaft": cad.cylinder(10, 70, (0, 0, -25))},
        "film": {"base": stand(), "chip": block(0.1, 4)},
        "twice": {"base": stand(), "block": block(0), "copy": block(1)},
        "shallow": {"base": stand(), "block": block(-0.12)},
        "tiny": {"base": stand(), "block": block(-0.12, 1.5)},
        "pierced": {"wall": cad.box(1, 30, 60, (0, -15, FLOOR)), "rod": cad.box(30, 6, 6, (-12, -3, -10))},
        "blocked": on_post(bolted(nut(-16)) | {"a": plate(0, 8, drill(5))}, -16),
        "sunk": on_post(bolted(threaded_nut), -16),
        "beside": {
            "base": stand(-8, drill(5, 2, bottom=-26)),
            "lid": plate(0, 8, drill(6.6)),
            "screw": screw(18),
        },
        "missed": {"base": stand(-8, drill(5, 9)), "lid": plate(0, 8, drill(6.6)), "screw": screw(18)},
        "sockets": sockets(),
        "named": {"base": stand(), LONG_NAME: block(-3)},
    }


@pytest.fixture(scope="module")
def outcome():
    built, turn = scenes(), cad.rotation((1, 2, 3), 40, (500, -200, 90))
    solids = {"floor": (cad.box(150 * len(built), 100, 10, (-50, -50, FLOOR - 10)), turn)}
    for number, (scene, parts) in enumerate(built.items()):
        pose = turn @ cad.placement((150 * number, 0, 0))
        solids |= {f"{scene} {name}": (solid, pose) for name, solid in parts.items()}
    categories = {"*": "custom", "* screw": "screw", "* nut": "nut", "* bearing": "bearing"}
    parts = {names: {"category": category} for names, category in categories.items()}
    return Bench(model_of(solids)).outcome(json.dumps({"parts": parts}))


def findings(outcome, scene):
    rows = outcome.summary["findings"]
    return [row for row in rows if any(part.startswith(f"{scene}-") for part in row["parts"])]


@pytest.mark.parametrize(
    ("scene", "severity", "code", "words"),
    [
        ("hovering", "warning", "floating-part", "is hovering base, 5 mm away"),
        ("group", "warning", "floating-part", "touch each other, but not the rest"),
        ("wheel", "warning", "floating-part", "wheel wheel touches its own bearing"),
        ("loose", "warning", "floating-part", "a radial gap of 0.75 mm"),
        ("film", "info", "floating-part", "0.1 mm clear"),
        ("twice", "error", "duplicate-part", "twice copy is a second copy of twice block"),
        ("shallow", "info", "interference", "up to 0.2 mm is a note"),
        ("tiny", "error", "interference", "overlap by 0.405 mm³"),
        ("blocked", "error", "size-mismatch", "cannot pass through the Ø5 mm hole"),
        ("sunk", "error", "interference", "sunk b and sunk nut overlap"),
        ("missed", "error", "interference", "missed base and missed screw overlap"),
        ("sockets", "warning", "missing-fastener", "a pair of facing holes, Ø5 mm"),
        ("named", "error", "interference", "named socket head cap s…"),
    ],
)
def test_one_cause_gives_one_finding(outcome, scene, severity, code, words):
    ((found, message),) = [
        ((row["severity"], row["code"]), row["message"]) for row in findings(outcome, scene)
    ]
    assert found == (severity, code)
    assert words in message


def test_depth_is_the_move_that_clears_and_not_the_thickness_of_a_wall(outcome):
    (finding,) = findings(outcome, "pierced")
    assert finding["measures"]["depth"] == pytest.approx([13], rel=0.1)  # back out, along the rod
    assert finding["measures"]["volume"] == pytest.approx([36], rel=0.01)


def test_a_screw_beside_its_hole_is_misaligned_and_not_too_long(outcome):
    assert {row["code"] for row in findings(outcome, "beside")} == {"misaligned-mounting", "interference"}


def test_every_finding_is_explained_in_a_few_lines_with_short_names(outcome):
    for finding in outcome.graph.instances(LG.Finding):
        digest = finding_digest(outcome.graph, load_knowledge(), finding)
        lines = [digest.text, *(child.text for child in digest.children)]
        assert 2 < len(lines) < 12
        assert LONG_NAME not in " ".join(lines)


def test_a_known_clash_is_new_once_it_is_clearly_deeper(outcome):
    known = findings(outcome, "named")
    same = {part: part for part in known[0]["parts"]}
    assert known[0]["measures"]["depth"] == pytest.approx([3], abs=0.01)
    shallower = copy.deepcopy(known)
    shallower[0]["measures"]["depth"] = [2.0]
    assert (are_new(known, known, same), are_new(shallower, known, same)) == ([False], [True])
