"""The bills of materials and the cut list, on a model whose lines are known from how it is built."""

import math

import numpy as np
import pytest

from benchmarks import consumers
from liaisongraph.export.bom.product_names import NameKeys
from liaisongraph_ingest.kernel import modelling as cad

INTENT = """
parts:
  shaft: {mass: 250 g, attributes: {supplier: "=Acme", name: spindle}}
  "Block*": {attributes: {supplier: Bolton}}
"""


def corner(hand=1):
    """Three unequal legs, so that its mirror image is another part."""
    leg = cad.box(4, 4, 30, (0, 0, 0 if hand > 0 else -26))
    return cad.fuse(cad.box(10, 4, 4), cad.box(4, 20, 4), leg)


def stock():
    mitre = cad.moved(cad.box(100, 100, 100, (-50, -50, 0)), cad.rotation((1, 0, 0), 45, (0, 0, 0)))
    tube = cad.cut(cad.box(30, 20, 300, (-15, -10, -200)), cad.box(26, 16, 300, (-13, -8, -200)))
    return {
        "rail": cad.cut(tube, mitre, cad.box(100, 100, 200, (-50, -50, 20))),
        "pipe": cad.cut(cad.cylinder(10, 150), cad.cylinder(8.5, 150)),
        "iron": cad.fuse(cad.box(40, 4, 180), cad.box(4, 30, 180)),
        "panel": cad.cut(cad.box(120, 80, 3), cad.cylinder(10, 3, (40, 40, 0))),
        "tray": cad.cut(cad.box(100, 80, 30), cad.box(96, 76, 30, (2, 2, 2))),
    }


@pytest.fixture(scope="module")
def project(analysed):
    rng = np.random.default_rng(3)

    def askew(solid):
        return cad.moved(solid, cad.rotation(rng.normal(size=3), rng.uniform(0, 360), (0, 0, 0)))

    shaft = cad.compound(cad.cylinder(8, 12), cad.cylinder(5, 9, (0, 0, 12)))
    unit = [
        cad.Item("shaft", shaft),
        *(
            cad.Item("cube", cube, cad.placement((x, 40, 0)))
            for cube in [cad.box(9, 9, 9)]
            for x in (0, 20, 40)
        ),
    ]
    items = [
        *((name, askew(corner()), None) for name in ("Block", "Block001", "Block (2)")),
        ("Block003", askew(corner(-1)), None),
        *(("lug", corner(), number) for number in ("L-100", "L-200")),
        *((name, askew(solid), None) for name, solid in stock().items()),
        ("unit", unit, None),
        ("unit", unit, None),
    ]
    placed = [
        cad.Item(name, content, cad.placement((500 * row, 0, 0)), number=number)
        for row, (name, content, number) in enumerate(items)
    ]
    return analysed(cad.Item("kit", placed), INTENT)


def test_a_line_is_a_product(project, export):
    rows = consumers.bom(export(project, "bom.csv")[0], project)
    lines = sorted((row["name"], row["part_number"], int(row["quantity"])) for row in rows)
    assert [line for line in lines if line[0] not in stock()] == [
        ("Block", "Block", 3),
        ("Block003", "Block003", 1),
        ("cube", "cube", 6),
        ("lug", "L-100", 1),
        ("lug", "L-200", 1),
        ("shaft", "shaft", 2),
    ]


def test_stated_masses_and_attributes_are_columns(project, export):
    rows = {row["name"]: row for row in consumers.table(export(project, "bom.csv")[0])}
    shaft = rows["shaft"]
    assert (float(shaft["unit_mass_kg"]), float(shaft["total_mass_kg"])) == (0.25, 0.5)
    assert (shaft["supplier"], shaft["attribute name"]) == ("'=Acme", "spindle")
    assert (rows["Block"]["supplier"], rows["cube"]["supplier"]) == ("Bolton", "")


def test_the_indented_bill_counts_per_parent(project, export):
    rows = consumers.table(export(project, "bom.tree.csv", "--density", "1000")[0])
    columns = ("level", "item", "name", "quantity", "total_quantity")
    assert [tuple(row[name] for name in columns) for row in rows[:4]] == [
        ("0", "0", "kit", "1", "1"),
        ("1", "1", "unit", "2", "2"),
        ("2", "1.1", "cube", "3", "6"),
        ("2", "1.2", "shaft", "1", "2"),
    ]
    assert float(rows[1]["unit_mass_kg"]) == pytest.approx(0.25 + 3 * 9**3 * 1e-6)


def test_the_cut_list_measures_stock_in_any_pose(project, export):
    path, said = export(project, "kit.cuts.csv")
    rows = {row["parts"]: row for row in consumers.table(path)}
    assert {name: (row["stock"], row["section"]) for name, row in rows.items()} == {
        "rail": ("rectangular tube", "30 × 20 × 2"),
        "pipe": ("round tube", "Ø20 × 1.5"),
        "iron": ("angle", "40 × 30 × 4"),
        "panel": ("sheet", "3"),
        "tray": ("bent sheet", "2"),
    }
    assert [float(rows["rail"][name]) for name in ("length_mm", "end_angle_1", "end_angle_2")] == [210, 0, 45]
    sizes = [float(rows["panel"][name]) for name in ("length_mm", "width_mm", "total_area_mm2")]
    assert sizes == pytest.approx([120, 80, 120 * 80 - math.pi * 100], abs=0.5)
    assert "not cut from" in said and "Block" in said


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("Screw M6x25", "screw M6 × 25 mm", True),
        ("Bolt 1/4-20 x 1", "Bolt 0.25-20x1.0", True),
        ("Schraube M2,5", "Schraube M2.5 <2>", True),
        ("M3x10", "M3x10_1", True),
        ("ボルト", "ボルト-2", True),
        ("Screw M6x25 A2-70", "Screw M6x25 A2-80", False),
        ("Screw 8.8", "Screw 10.9", False),
        ("1234-01", "1234-02", False),
        ("PN-001", "PN-002", False),
        ("Resistor 100", "Resistor 470", False),
    ],
)
def test_counters_and_spelling_do_not_part_lines_but_numbers_do(one, other, same):
    keys = NameKeys([one, other])
    assert (keys.key(one) == keys.key(other)) == same
