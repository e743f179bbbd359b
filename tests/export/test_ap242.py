"""AP242 Domain Model XML, read with lxml."""

from collections import Counter
from xml.etree import ElementTree

import numpy as np
import pytest

from benchmarks import consumers
from liaisongraph.export.ap242.elements import reference_faults
from liaisongraph.project.project import Project

from .designs import FORMULA


def target(element, tag):
    (found,) = element.xpath("//*[@uid=$uid]", uid=element.find(tag).get("uidRef"))
    return found


def test_structure_and_matings(bench, export):
    path, said = export(bench, "bench.stpx")
    root = consumers.ap242(path, bench, schema=None)
    (jaw,) = root.xpath("//Part[Id/@id='J-7']")
    assert (jaw.findtext("Name/CharacterString"), jaw.xpath("Versions/*/Id/@id")) == (FORMULA, ["C"])
    assert len(root.xpath("//Part[Id/@id='C-1']//ViewOccurrenceRelationship")) == 6  # once, for both clamps
    mated = root.xpath("//MatedPartRelationship")
    assert Counter(each.findtext("MatingType") for each in mated) == {"bolted_joint": 2, "welding": 2}
    clamps = []
    for each in (each for each in mated if each.findtext("MatingType") == "bolted_joint"):
        ends = target(each.getparent(), "Related"), target(target(each, "Related"), "Related")
        (clamp,) = {target(end, "UpperUsage") for end in ends}
        clamps.append(clamp)
        assert len(each.find("MatingMaterials")) == 4
    assert clamps[0] is not clamps[1]
    assert "no MatedPartRelationship" in said


@pytest.mark.parametrize(("words", "pairs"), [((), 1), (("--geometric",), 2)])
def test_both_frames_of_a_pair_meet_on_the_joints_axis(gearbox, export, words, pairs):
    project = Project(gearbox)
    root = consumers.ap242(export(project, "g.stpx", *words)[0], project, schema=None)
    paths = {part["id"]: part["path"] for part in project.summary["parts"]}
    placements = {part.path: part.placement for part in project.geometry.parts}
    shafts = []
    for pair in root.xpath("//RepresentationItem[Kind='revolute_pair']"):
        frames = []
        for end in "12":
            placement = placements[paths[target(pair, f"Link{end}").find("Id").get("id")]]
            frame = target(pair, f"PairFrame{end}")
            point, axis = (np.array(frame.findtext(tag).split(), float) for tag in ("Position", "Axis"))
            frames.append([*(placement @ [*point, 1])[:3], *placement[:3, :3] @ axis])
        assert frames[0] == pytest.approx(frames[1], abs=1e-6) and abs(frames[0][5]) == pytest.approx(1)
        shafts.append(round(frames[0][0], 3))
    assert sorted(shafts) == [0] * pairs + [51] * pairs
    assert [float(each.text) for each in root.xpath("//GearRatio")] == [pytest.approx(-17 / 34)]
    if not words:  # housing and two shafts, with every part in one of them
        assert len(root.xpath("//Representation[contains(@uid, 'KinematicLink')]")) == 3
        assert len(root.xpath("//KinematicLinkToOccurrenceAssociation")) == len(paths)


@pytest.mark.skipif(not consumers.SCHEMA.exists(), reason="shared/schemas is not beside the checkout")
def test_it_is_valid_against_the_schema(bench, gearbox, export):
    for project in (bench, Project(gearbox)):
        consumers.ap242(export(project, "model.stpx")[0], project)


def test_our_reference_check_finds_what_the_schema_misses():
    root = ElementTree.fromstring('<a><b uid="x"/><b uid="x"/><c uidRef="x"/><d uidRef="y"/></a>')
    assert reference_faults(root) == ["the uid x is given 2 times", "d refers to y, which is not there"]
