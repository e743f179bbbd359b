"""A bench with two bolted clamps and a welded post, and its next revision."""

from liaisongraph_ingest.kernel import modelling as cad
from tests.ingest.seats.scenes import drill, nut, screw

STEEL = {"material": "steel", "density": 7850.0}
FORMULA, MARKUP = "=SUM(A1) Größe", '<post> & "柱"'
CLAMP_PLACES = [cad.placement((0, 0, 0)), cad.placement((20, 80, 0), turn=90)]
TURNED = cad.rotation((1, 2, 3), 50, (400, -90, 30))
INTENT = """
materials:
  steel: {youngs_modulus: 210000, poisson_ratio: 0.3}
liaisons:
  - {parts: [table, "frame/foot"], joining: {method: weld, attributes: {recipe: secret-wire}}}
  - {parts: ["frame/foot", "frame/<post>*"], joining: {method: weld}}
loads:
  pressing:
    - {entities: {part: "frame/<post>*", face: +z}, pressure: 2.5}
    - {part: table, force: [0, 0, -100], at: [0, 0, -26]}
"""


def clamp(bolts, jaw=FORMULA):
    holes = [drill(6.6), drill(6.6, 30)]
    bolt, hexagon = screw(22), nut(-16, bore=6.0)
    relief = cad.box(10, 10, 3, (10, -5, -3))
    items = [
        cad.Item(
            jaw,
            cad.cut(cad.box(50, 20, 8, (-10, -10, -8)), *holes, relief),
            number="J-7",
            revision="C",
            **STEEL,
        ),
        cad.Item("pad", cad.cut(cad.box(50, 24, 8, (-10, -12, -16)), *holes), number="P-2", **STEEL),
    ]
    for x in bolts:
        items += [
            cad.Item(name, solid, cad.placement((x, 0, 0)))
            for name, solid in (("screw", bolt), ("nut", hexagon))
        ]
    return items


def table():
    """Its top is at z = −16, with openings for the nuts."""
    openings = [cad.box(16, 16, 10, (x - 8, y - 8, -26)) for x, y in [(0, 0), (30, 0), (20, 80), (20, 110)]]
    return cad.cut(cad.box(200, 200, 10, (-40, -40, -26)), *openings)


def frame(post=MARKUP):
    return [
        cad.Item("foot", cad.box(30, 30, 5, (100, 0, -16)), **STEEL),
        cad.Item(post, cad.box(10, 20, 60, (110, 5, -11)), **STEEL),
    ]


def bench():
    held = clamp([0, 30])
    items = [cad.Item("table", table(), **STEEL), cad.Item("frame", frame())]
    items += [cad.Item("clamp", held, place, number="C-1") for place in CLAMP_PLACES]
    return cad.Item("bench", [*items, cad.Item("spare", cad.box(7, 8, 9, (100, 100, 50)))])


def revised_bench():
    """Turned as a whole and reordered. Two names change, one clamp loses a bolt, and a wedge clashes."""
    items = [
        cad.Item("stray", cad.box(7, 8, 9, (100, 100, 50))),
        cad.Item("wedge", cad.box(12, 12, 12, (60, 130, -20))),
        cad.Item("clamp b", clamp([0], "jaw")[::-1], CLAMP_PLACES[1]),
        cad.Item("clamp a", clamp([30, 0], "jaw"), CLAMP_PLACES[0]),
        cad.Item("frame", frame()[::-1]),
        cad.Item("table", table(), **STEEL),
    ]
    return cad.Item("bench", [cad.Item("all", items, TURNED)])
