"""The connector of Kim’s figure 24, its relation model, and the draft that is written from it."""

import pytest

from liaisongraph.intent.draft import draft
from liaisongraph.report.relation_model import RelationModel
from liaisongraph_ingest.kernel import modelling as cad
from tests.support.models import model_of

from .outcome import Bench

INTENT = """
parts:
  "*": {material: Aluminum Alloy 6061-T6}
liaisons:
  - parts: [a, b]
    intent: fixed
    joining:
      - {method: rivet, at: [100, 10, 10], diameter: 5.66, fixture: [[0, 0, 0]]}
      - {method: rivet, at: [100, 30, 10], diameter: 5.66}
  - parts: [a, c]
    intent: fixed
    relationships:
      - {kind: against, between: [{part: a, face: +z}, {part: c, face: -z}]}
    joining:
      method: weld
      form: seam
      groove: {shape: fillet, depth: 4}
      diameter: 5
      entities: {part: c, edge: [10, 20, 10]}
      process: {process: GMAW, current: 180 A}
  - {parts: [b, d], intent: fixed, joining: weld}
"""


@pytest.fixture(scope="module")
def bench():
    solids = {
        "a": cad.cut(cad.box(110, 40, 10), cad.cylinder(12.81 / 2, 10, (50, 20, 0))),
        "b": cad.cut(cad.box(110, 40, 10, (90, 0, 10)), cad.cylinder(12.81 / 2, 10, (150, 20, 10))),
        "c": cad.box(10, 40, 50, (0, 0, 10)),
        "d": cad.box(10, 40, 20, (190, 0, 20)),
    }
    return Bench(model_of(solids))


@pytest.fixture(scope="module")
def connector(bench):
    return bench.outcome(INTENT)


def test_two_rivets_and_two_welds_fix_it_as_designed(connector):
    joints = {tuple(row["parts"]): (row["joint"], row["level"]) for row in connector.summary["liaisons"]}
    assert joints == {
        ("a", "b"): ("fixed", "analysis"),
        ("a", "c"): ("fixed", "analysis"),
        ("b", "d"): ("fixed", "kinematic"),
    }
    assert (connector.summary["mobility"], connector.summary["findings"]) == (0, [])


def test_the_symbolic_view_has_the_terms_of_table_8(connector):
    model = RelationModel(connector.graph)
    riveted, welded, _ = ("\n".join(model.symbolic(liaison)) for liaison in model.liaisons)
    assert (
        "AF1 = {MF1 | MB1 | JF1, JF2 | [Aluminum Alloy 6061-T6] | designed {fixed} | implied {fixed}}"
        in riveted
    )
    assert "MB1 = {MF1 | FF1.1 ⊗ FF2.1, against, {plane_z :: rot_z}, measured}" in riveted
    assert "{location: (100, 10, 10)}" in riveted and "{fixture: (0, 0, 0)}" in riveted
    assert "JF3 = {seam weld | fillet | [FF1.1 (.), FF3.1 (edge " in welded
    assert "{process: current = 180 A, process = GMAW}" in welded


def test_the_mathematical_view_has_the_relations_of_table_9(connector):
    model = RelationModel(connector.graph)
    assert model.mathematical(model.liaisons[0]) == [
        "FF1.1 → P1; FF2.1 → P2",
        "FF1.1 ⊗ FF2.1",
        "JMI = {1}, JJI = {1, 2}, JCI = {1, 2, 3, 4, 5}",
    ]


def test_a_draft_states_the_same_joints_again(bench, connector):
    again = bench.outcome(draft(connector.graph))
    assert [row["joint"] for row in again.summary["liaisons"]] == ["fixed"] * 3
    assert again.faults() == set()


def test_the_pin_in_a_plate_of_table_3_associates_its_hole():
    plate = cad.cut(cad.box(40, 40, 10, (-20, -20, 0)), cad.cylinder(5, 10))
    bench = Bench(model_of({"post": cad.cylinder(5, 30), "plate": plate}))
    outcome = bench.outcome(
        "parts: {post: {category: custom, material: steel}, plate: {material: aluminium}}\n"
        "liaisons: {parts: [post, plate], joining: weld}"
    )
    model = RelationModel(outcome.graph)
    assert model.mathematical(model.liaisons[0])[:2] == [
        "FF1.1 → P1; FF1.2 → P1; FF2.1 → P2",
        "FF1.1 ⇔ FF1.2 | RC = 0",
    ]
    assert "FF1.2 ⊗ FF2.1" in model.mathematical(model.liaisons[0])[2]
    assert outcome.faults() == {"unweldable-materials"}


def test_the_commands_draft_and_print(own_gearbox, liaison):
    path = own_gearbox.parent / "draft.yaml"
    assert liaison("intent", "init", own_gearbox, "--all", "-o", path).status == 0
    printed = liaison("intent", "init", own_gearbox, "--all", "-o", "-")
    assert printed.out == path.read_text(encoding="utf-8")
    assert "  - parts: [housing, input shaft]\n    intent: revolute\n    at: [0, 0, " in path.read_text(
        "utf-8"
    )
    path.write_text("# mine")
    assert liaison("intent", "init", own_gearbox, "-o", path).status == 2
    assert path.read_text() == "# mine"
    wrong = liaison("relations", own_gearbox, "pinoin")
    assert (wrong.status, "Did you mean “pinion”?" in wrong.err) == (2, True)


def test_the_parts_that_implement_a_conceptual_liaison_are_found_in_the_model():
    def ring(inner, outer):
        return cad.cut(cad.cylinder(outer, 8, (0, 0, 15)), cad.cylinder(inner, 8, (0, 0, 15)))

    plate = cad.cut(cad.box(80, 80, 10, (-40, -40, 0)), cad.cylinder(5, 10))
    solids = {"plate": plate, "post": cad.cylinder(5, 30), "bush": ring(5, 9), "gear": ring(9, 30)}
    outcome = Bench(model_of(solids)).outcome("""
        parts: {"*": {category: custom}}
        liaisons:
          - {parts: [gear, plate], intent: revolute}
          - {parts: [post, plate], joining: [press-fit, weld]}
          - {parts: [bush, gear], joining: press-fit}
    """)
    assert outcome.keys("gear", "plate", "lg:implementedBy") == ["bush", "post"]
    assert "translation along z remains" in outcome.findings("gear", "plate")["under-constrained"]["message"]
