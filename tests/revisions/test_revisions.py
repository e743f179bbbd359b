"""`liaison diff`, and `liaison check` with a baseline."""

import json

import numpy as np
import pytest
from junitparser import JUnitXml
from scipy.spatial.transform import Rotation

from liaisongraph.revisions.findings import are_new
from liaisongraph.revisions.matching import PartSignature, match
from liaisongraph_ingest.kernel import modelling as cad


def test_diff_sees_through_names_order_and_a_move_of_the_whole(bench, revised, liaison):
    done = liaison("diff", bench.folder, revised.folder, "--json", "--exit-code", "--geometric")
    changes = json.loads(done.out)["changes"]

    def said(topic, change):
        return sorted(
            each["message"] for each in changes if (each["topic"], each["change"]) == (topic, change)
        )

    assert done.status == 1
    assert said("assembly", "changed")[0].startswith("moved as a whole")
    assert [message.split()[0] for message in said("part", "removed")] == ["M6", "M6"]
    assert said("part", "added") == ["custom part"]
    assert [message[:16] for message in said("part", "changed")] == ["renamed from =SU"] * 2 + [
        "renamed from spa"
    ]
    assert said("joint", "changed") == ["was fixed and now turns; only friction holds it"]
    assert said("liaison", "removed") == [] == said("finding", "removed")
    added = {
        each["subject"].split()[1]
        for each in changes
        if (each["topic"], each["change"]) == ("finding", "added")
    }
    assert "interference" in added and "floating-part" not in added
    text = liaison("diff", bench.folder, revised.folder, "--geometric").out
    assert "was fixed and now turns" in text and "~ jaw #1–2: renamed from" in text


def test_a_moved_hole_is_a_new_shape_and_a_turn_is_seen(analysed, liaison):
    def revision(hole, turn):
        plate = cad.cut(cad.box(60, 40, 5), cad.cylinder(4, 5, (hole, 20, 0)))
        bar = cad.Item("bar", cad.box(30, 4, 4, (-15, -2, -2)), cad.placement((0, 0, 50), turn=turn))
        return analysed(cad.Item("top", [cad.Item("plate", plate), bar]), "{}").folder

    assert liaison("diff", revision(30, 0), revision(45, 10)).out.splitlines()[1:3] == [
        "  ~ bar: turned in its place",
        "  ~ plate: reshaped, at the same volume",
    ]


def test_a_project_equals_itself(bench, liaison):
    done = liaison("diff", bench.folder, bench.folder, "--exit-code")
    assert (done.status, done.out) == (0, "No changes.\n")


@pytest.mark.parametrize("seed", range(12))
def test_parts_are_matched_whatever_their_names_order_and_pose(seed):
    random = np.random.default_rng(seed)
    volumes = random.choice([10.0, 25.0, 300.0, *random.uniform(50, 900, seed % 4 * 4)], 30)
    points = random.uniform(-200, 200, (30, 3))
    moved = Rotation.random(rng=random).apply(points) + 1000 if seed % 3 else points.copy()
    moved[7] += 1  # one part shifts, and two go
    old = [PartSignature(f"o{n}", "SOLID", f"top/{n}", volumes[n], list(points[n])) for n in range(30)]
    kept = random.permutation(28)
    new = [
        PartSignature(f"n{n}", f"part {at}", f"top/{at}", volumes[n], list(moved[n]))
        for at, n in enumerate(kept)
    ]
    found = match(old, new)
    assert found.pairs == {f"o{n}": f"n{n}" for n in range(28)}
    assert [part for part, shift in found.shifts.items() if shift > 0.01] == ["o7"]


def test_parts_with_no_geometry_are_matched_by_name():
    old, new = ([PartSignature(name, name, name, None, None) for name in names] for names in ("abc", "cbd"))
    assert match(old, new).pairs == {"b": "b", "c": "c"}


def finding(parts, count=1, severity="error", waived=None, code="interference"):
    return {
        "code": code,
        "parts": list(parts),
        "count": count,
        "severity": severity,
        "waived": waived,
        "message": "",
    }


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ([finding("ab")], [finding("ab")], [False]),
        ([finding("ab")], [finding("ab", code="other")], [True]),
        ([finding("ab"), finding("ac")], [finding("bc")], [True]),
        ([finding("ab")], [finding("ab", 2)], [True]),
        ([finding("ab")], [finding("ab"), finding("ab")], [False, True]),
        ([finding("abc", 2)], [finding("ab"), finding("ac")], [False, False]),
        ([finding("ab"), finding("ac")], [finding("abc", 2)], [False]),
        ([finding("abc", 2)], [finding("abd", 2)], [True]),
        ([finding("ab", severity="warning")], [finding("ab")], [True]),
        ([finding("ab", waived="meant")], [finding("ab")], [True]),
    ],
)
def test_what_is_new(old, new, expected):
    assert are_new(old, new, {part: part for part in "abcd"}) == expected


@pytest.mark.parametrize(
    ("old", "now", "expected"),
    [
        ({"measures": {"depth": [1.0], "volume": [50.0]}}, {"depth": [1.05], "volume": [55.0]}, False),
        ({"measures": {"depth": [1.0], "volume": [50.0]}}, {"depth": [0.2], "volume": [9.0]}, False),
        ({"measures": {"depth": [1.0], "volume": [50.0]}}, {"depth": [2.0], "volume": [55.0]}, True),
        ({"measures": {"depth": [3.0, 1.0]}}, {"depth": [3.0, 2.0]}, True),
        ({"measures": {"count": [8.0]}}, {"count": [9.0]}, True),
        (
            {"message": "a and b overlap by 50.5 mm³, up to 1 mm deep"},
            {"depth": [4.0], "volume": [51.0]},
            False,
        ),
        ({"message": "a and b overlap by 50.5 mm³, up to 1 mm deep"}, {"volume": [120.0]}, True),
    ],
)
def test_a_known_finding_that_grows_clearly_is_new(old, now, expected):
    assert are_new([finding("ab") | old], [finding("ab") | {"measures": now}], {"a": "a", "b": "b"}) == [
        expected
    ]


def test_ci_fails_on_new_findings_only(bench, revised, liaison, tmp_path):
    baseline, report = tmp_path / "baseline.json", tmp_path / "report.xml"
    assert liaison("check", bench.folder, "--fail-on", "warning", "-o", baseline).status == 1
    baseline.write_bytes(baseline.read_text(encoding="utf-8").encode("utf-16"))  # as PowerShell redirects
    again = liaison("check", bench.folder, "--fail-on", "warning", "--baseline", baseline)
    assert again.status == 0 and "Nothing new" in again.out
    assert (
        liaison("check", revised.folder, "--fail-on", "warning", "--baseline", baseline, "-o", report).status
        == 1
    )
    (suite,) = JUnitXml.fromfile(str(report))
    cases = {case.name: case for case in suite}
    assert cases["floating-part: stray"].is_skipped and cases["interference: table, wedge"].is_failure
    assert (suite.tests, suite.failures) == (len(cases), sum(case.is_failure for case in cases.values()))
    by_folder = json.loads(
        liaison("check", revised.folder, "--baseline", bench.folder, "--format", "json").out
    )
    assert [row["code"] for row in by_folder["findings"] if row["fails"]] == ["interference"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"format": 1,\n]', "line 2"),
        ("[]", "top level"),
        ('{"format": 1, "parts": [], "findings": [{"code": "x"}]}', "findings.0.severity"),
        ('{"format": 2}', "Upgrade"),
    ],
)
def test_a_bad_baseline_is_refused(bench, liaison, tmp_path, text, cause):
    (tmp_path / "b.json").write_text(text)
    done = liaison("check", bench.folder, "--baseline", tmp_path / "b.json")
    assert (done.status, done.out) == (2, "") and cause in done.err
