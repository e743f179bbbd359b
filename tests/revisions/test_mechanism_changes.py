"""`liaison diff` on links, joints and motions."""

import json

from liaisongraph.revisions.matching import Matching
from liaisongraph.revisions.mechanism import mechanism_changes

VOLUMES = {"base": 90, "arm": 50, "hand": 20, "cover": 5, "slide": 9}


def summary(links, joints=(), transmissions=()):
    """Each link is named after its first part."""
    return {
        "parts": [{"id": name, "label": name, "volume": volume} for name, volume in VOLUMES.items()],
        "mechanism": {
            "links": [{"id": parts[0], "name": parts[0], "parts": parts} for parts in map(str.split, links)],
            "joints": list(joints),
            "transmissions": list(transmissions),
        },
    }


def joint(links, kind="revolute", x=0.0):
    axis = {"point": [x, 0, 0], "direction": [0, 0, 1]}
    return {"links": links.split(), "joint": kind, "basis": "measured", "axis": axis}


def gears(links, ratio):
    return {"links": links.split(), "kind": "gear", "basis": "measured", "ratio": ratio}


def changes(old, new, whole_moved=False):
    found = mechanism_changes(old, new, Matching({name: name for name in VOLUMES}, {}, whole_moved))
    return sorted((each.topic, each.change, each.subject, each.message) for each in found)


ARM = summary(["base cover", "arm", "hand"], [joint("base arm"), joint("arm hand")])


def test_a_welded_joint_merges_two_links_and_a_freed_one_splits_them():
    welded = summary(["base cover", "arm hand"], [joint("base arm")])
    assert changes(ARM, welded) == [
        ("joint", "changed", "arm – hand", "turned and now is fixed"),
        ("link", "removed", "hand", "now part of arm"),
    ]
    assert changes(welded, ARM) == [
        ("joint", "changed", "arm – hand", "was fixed and now turns"),
        ("link", "added", "hand", "split from arm"),
    ]


def test_a_part_changes_its_link_and_joints_their_kind_and_axis():
    new = summary(["base", "arm cover", "hand"], [joint("base arm", x=2), joint("hand arm", "translational")])
    assert changes(ARM, new) == [
        ("joint", "changed", "arm – hand", "turned and now slides"),
        ("joint", "changed", "base – arm", "its axis moved by 2 mm"),
        ("link", "changed", "arm", "gained cover"),
    ]
    assert len(changes(ARM, new, whole_moved=True)) == 2


def test_a_new_link_brings_its_joint():
    new = summary(["base cover", "arm", "hand", "slide"], [*ARM["mechanism"]["joints"], joint("base slide")])
    assert changes(ARM, new) == [
        ("joint", "added", "base – slide", "revolute"),
        ("link", "added", "slide", ""),
    ]


def test_a_ratio_is_compared_whichever_link_comes_first():
    old = summary(["arm", "hand"], transmissions=[gears("arm hand", 2.0)])
    assert changes(old, summary(["arm", "hand"], transmissions=[gears("hand arm", 0.5)])) == []
    assert changes(old, summary(["arm", "hand"], transmissions=[gears("arm hand", 3.0)])) == [
        ("joint", "changed", "arm – hand", "ratio 2 → 3")
    ]


def test_a_project_with_no_mechanism_is_compared_by_its_geometric_joints(gearbox, own_gearbox, liaison):
    path = own_gearbox / "summary.json"
    stored = json.loads(path.read_text(encoding="utf-8"))
    del stored["mechanism"]
    path.write_text(json.dumps(stored | {"mobility": 7}), encoding="utf-8")
    done = liaison("diff", own_gearbox, gearbox)
    assert "mobility 7 →" in done.out and "liaison infer" in done.err
