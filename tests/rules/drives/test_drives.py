"""Gears, belts, chains and lead screws, each at two sizes and in its own seeded pose, with names ignored."""

import math
from collections import defaultdict
from dataclasses import replace
from functools import partial

import numpy as np
import pytest

from liaisongraph.calculations import bands, belt_meshes, gear_pairs, gears, rod_fits
from liaisongraph.graph.measured import measured_facts
from liaisongraph.graph.store import KnowledgeGraph
from liaisongraph.graph.terms import LG
from liaisongraph.inference.engine import infer
from liaisongraph.inference.knowledge import load_knowledge
from liaisongraph.pipeline.reasoning import add_calculated
from liaisongraph_ingest.kernel import modelling as cad
from liaisongraph_ingest.measurements import measure
from tests.support.models import model_of

from .scenes import SCENES

BASE, SCALES = "urn:test/", (1, 2)
# The contact search is slow on interlocking flanks, and only these scenes need what it finds.
WITH_CONTACTS = ("blanks", "clashing discs", "open belt", "stage", "collared guide", "cart")


def placed(title, random, row):
    """Yield a scene's solids at each scale, with their placements."""
    scene = SCENES[title]()
    for scale in SCALES:
        pose = cad.placement((1000.0 * row, 1000.0 * scale, 0))
        pose = pose @ cad.rotation(random.normal(size=3), random.uniform(20, 160))
        grow, copies = np.diag([scale, scale, scale, 1.0]), {}
        for name, entry in scene.items():
            solid, place = entry if isinstance(entry, tuple) else (entry, np.eye(4))
            if id(solid) not in copies:
                own = cad.rotation(random.normal(size=3), random.uniform(20, 160))
                copies[id(solid)] = cad.moved(solid, own @ grow), np.linalg.inv(own)
            copy, back = copies[id(solid)]
            yield f"{title} {scale}: {name}", (copy, pose @ grow @ place @ np.linalg.inv(grow) @ back)


def calculated(graph, model, module):
    add_calculated(graph, "calculated", module.__name__, module.calculate(graph, model))


@pytest.fixture(scope="module")
def graph():
    random = np.random.default_rng(13)
    model = model_of(dict(entry for row, title in enumerate(SCENES) for entry in placed(title, random, row)))
    spread = [
        part
        if part.path.startswith(WITH_CONTACTS)
        else replace(part, placement=cad.placement((0, -500.0 * row, 0)))
        for row, part in enumerate(model.parts, 1)
    ]
    graph, steps = KnowledgeGraph(BASE), defaultdict(list)
    graph.add(measured_facts(measure(replace(model, parts=tuple(spread))), BASE), graph.measured)
    for module in (rod_fits, bands, belt_meshes, gear_pairs, gears):
        steps[module.AFTER_STAGE].append(partial(calculated, graph, model, module))
    infer(graph, load_knowledge(), steps, stages=range(40))
    return graph


class Scene:
    """What the graph says of one scene at one scale."""

    def __init__(self, graph, title, scale):
        self.graph, prefix = graph, f"{title} {scale}: "
        paths = {graph.value(node, LG.path): node for node in graph.instances(LG.Part)}
        self.parts = {path.removeprefix(prefix): n for path, n in paths.items() if path.startswith(prefix)}
        self.names = {node: name for name, node in self.parts.items()}
        assert self.parts

    def kinds(self):
        found = {name: self.graph.value(node, LG.elementKind) for name, node in self.parts.items()}
        return {name: self.graph.value(kind, LG.key) for name, kind in found.items() if kind}

    def pairs(self, owl_class=LG.GearMesh):
        ends = (LG.firstPart, LG.secondPart)
        found = {
            tuple(self.names.get(self.graph.value(m, e)) for e in ends): m
            for m in self.graph.instances(owl_class)
        }
        return {names: mesh for names, mesh in found.items() if all(names)}

    def ratios(self):
        """Each mesh's kind, and the second part's teeth over the first's, by the parts in order of name."""
        value = self.graph.value
        return {
            names: (
                value(value(mesh, LG.meshKind), LG.key),
                pytest.approx(abs(value(mesh, LG.ratio, 0)), 0.01),
            )
            for names, mesh in self.pairs().items()
        }

    def gear(self, name, term):
        return self.graph.value(self.graph.value(self.parts[name], LG.hasGear), term)

    def drives(self):
        value = self.graph.value
        return {
            (self.names[value(drive, LG.drivingScrew)], self.names[value(drive, LG.drivenNut)]): value(
                drive, LG.lead
            )
            for drive in self.graph.instances(LG.ScrewDrive)
            if value(drive, LG.drivingScrew) in self.names
        }


@pytest.fixture(params=SCALES)
def scale(request):
    return request.param


@pytest.mark.parametrize(
    ("title", "kinds", "meshes"),
    [
        (
            "helical",
            {"pinion": "helical-gear", "wheel": "helical-gear"},
            {("pinion", "wheel"): ("spur", 1.5)},
        ),
        (
            "herringbone",
            {"pinion": "herringbone-gear", "wheel": "herringbone-gear"},
            {("pinion", "wheel"): ("spur", 1.5)},
        ),
        (
            "planetary",
            {"sun": "spur-gear", "planet": "spur-gear", "ring": "internal-gear"},
            {("planet", "sun"): ("spur", 12 / 8), ("planet", "ring"): ("internal", 28 / 8)},
        ),
        ("bevel", {"pinion": "bevel-gear", "wheel": "bevel-gear"}, {("pinion", "wheel"): ("bevel", 1.5)}),
        ("worm", {"worm": "worm", "wheel": "worm-wheel"}, {("wheel", "worm"): ("worm", 2 / 20)}),
        ("rack", {"rack": "rack", "pinion": "spur-gear"}, {("pinion", "rack"): ("rack", 0)}),
        ("sectors", {"left": "spur-gear", "right": "spur-gear"}, {("left", "right"): ("spur", 1)}),
        ("blanks", {"small": "gear-blank", "large": "gear-blank"}, {("large", "small"): ("spur", 24 / 40)}),
        ("flat belt", {"belt": "flat-belt"}, {("large", "small"): ("belt", 20 / 50)}),
        ("round belt", {"belt": "round-belt"}, {("large", "small"): ("belt", 1)}),
        ("timing belt", {"belt": "timing-belt"}, {("large", "small"): ("belt", 10 / 25)}),
        ("vee belt", {"belt": "round-belt"}, {("large", "small"): ("belt", 38 / 78)}),
        ("crown", {"pinion": "spur-gear", "wheel": "bevel-gear"}, {("pinion", "wheel"): ("bevel", 1.5)}),
        ("thin gears", {"left": "spur-gear", "right": "spur-gear"}, {("left", "right"): ("spur", 1)}),
        ("toothed belt", {"belt": "timing-belt"}, {}),
        (
            "open belt",
            {"belt": "timing-belt"},
            {("large", "small"): ("belt", 1), ("carriage", "small"): ("rack", 0)},
        ),
        ("chain", {f"link {n}": "chain" for n in range(44)}, {("large", "small"): ("belt", 1)}),
        ("stage", {"screw": "lead-screw"}, {}),
        ("threaded screw", {"screw": "lead-screw"}, {}),
    ],
)
def test_a_drive_is_recognised_with_its_ratio(graph, scale, title, kinds, meshes):
    scene = Scene(graph, title, scale)
    assert (scene.kinds(), scene.ratios()) == (kinds, meshes)
    for name in kinds:
        assert graph.value(scene.parts[name], LG.elementSize)
        assert graph.value(scene.parts[name], LG.elementEvidence)


@pytest.mark.parametrize("title", ["clashing discs", "fins", "guard", "collared guide", "cart"])
def test_a_look_alike_is_not(graph, scale, title):
    scene = Scene(graph, title, scale)
    assert (scene.kinds(), scene.pairs(), scene.drives()) == ({}, {}, {})


def test_dowels_round_gears_are_no_chain(graph, scale):
    assert Scene(graph, "dowels", scale).kinds() == {"small": "spur-gear", "large": "spur-gear"}


def test_gears_that_miss_or_differ_in_pitch_do_not_mesh(graph, scale):
    apart, unlike = (Scene(graph, title, scale) for title in ("gears apart", "two pitches"))
    assert not apart.pairs(LG.InterlockingPair)
    assert (list(unlike.pairs(LG.InterlockingPair)), unlike.pairs()) == ([("coarse", "fine")], {})


def test_teeth_are_measured(graph, scale):
    helical, worm, sectors = (Scene(graph, title, scale) for title in ("helical", "worm", "sectors"))
    assert [helical.gear(name, LG.helixAngle) for name in ("pinion", "wheel")] == pytest.approx(
        [20, -20], abs=2
    )
    assert helical.gear("wheel", LG.tipDiameter) == pytest.approx(28 * scale)
    assert (worm.gear("worm", LG.starts), worm.gear("worm", LG.helixAngle) < 0) == (2, True)
    assert worm.gear("worm", LG.module) == pytest.approx(2 * scale, rel=0.02)
    assert (sectors.gear("left", LG.teeth), sectors.gear("left", LG.toothedArc)) == (24, pytest.approx(75))
    cone = Scene(graph, "bevel", scale).gear("pinion", LG.coneAngle)
    assert cone == pytest.approx(math.degrees(math.atan(10 / 15)), abs=8)  # between root cone and face cone


def test_a_rack_and_a_belt_clamp_travel_one_pitch_circle_in_a_turn(graph, scale):
    (mesh,) = Scene(graph, "rack", scale).pairs().values()
    assert abs(graph.value(mesh, LG.pitch)) == pytest.approx(math.pi * 24 * scale)
    clamp = Scene(graph, "open belt", scale).pairs()["carriage", "small"]
    assert abs(graph.value(clamp, LG.pitch)) == pytest.approx((60 + math.pi) * scale, rel=0.01)
    # The carriage is on the side of +y, where the pulley's rim moves as the belt does.
    point, _, _ = graph.frame(clamp)
    (grip,) = (g for g in graph.instances(LG.BeltClamp) if clamp.value.startswith(g.value + "/"))
    offset = np.subtract(graph.frame(grip).point, point)
    assert np.linalg.norm(np.cross(offset, graph.frame(grip).direction)) < 4 * scale


def test_the_carrier_ratio_follows_willis(graph, scale):
    scene = Scene(graph, "planetary", scale)
    (found,) = graph.subjects(LG.sunGear, scene.parts["sun"])
    assert graph.values(found, LG.carrierRatio) == [pytest.approx(1 + 28 / 12)]
    assert graph.values(found, LG.planetGear) == [scene.parts["planet"]]


def test_an_idler_on_the_back_of_a_belt_turns_the_other_way(graph, scale):
    meshes = Scene(graph, "back idler", scale).pairs()
    ratios = {"idler" in names: graph.value(mesh, LG.ratio) for names, mesh in meshes.items()}
    assert ratios == {False: pytest.approx(1), True: pytest.approx(-30 / 16, rel=0.01)}


def test_a_lead_is_known_only_where_the_thread_is_drawn(graph, scale):
    assert Scene(graph, "stage", scale).drives() == {("screw", "carriage"): None}
    assert Scene(graph, "threaded screw", scale).drives() == {
        ("screw", "nut"): pytest.approx(8 * scale, 0.02)
    }
