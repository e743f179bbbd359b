"""For each ordinary cause of an overlap, two parts that overlap for that cause alone.

Each scene has a `prong` too. Fused to the host, it pokes into the part somewhere else.
"""

import math
from dataclasses import dataclass, field

from liaisongraph_ingest.kernel import modelling as cad
from tests.ingest.seats.scenes import drill, nut, plate, slot, tube
from tests.rules.elements.wires import helix, swept

SPRING = {"category": "custom", "element": "spring"}
CUSTOM = {"category": "custom"}


@dataclass
class Scene:
    cause: str
    part: object
    host: object
    prong: object
    declared: dict = field(default_factory=lambda: CUSTOM)  # of the part
    others: dict = field(default_factory=dict)
    liaison: dict | None = None
    depth: float | None = 1.0  # of the prong; None where it passes right through


def prong(surface, z, foot=-1.0, post=15.0):
    """A post at x = `post`, with an arm at height `z` that reaches 1 mm past x = `surface`."""
    corners = [(post, foot), (post + 3, foot), (post + 3, z + 3), (surface - 1, z + 3), (surface - 1, z)]
    return cad.prism([*corners, (post, z)], 3, (0, 1.5, 0), (0, -1, 0))


def round_screw(length):
    """An M6 screw with a Ø12 × 5 head above z = 0."""
    return cad.fuse(cad.cylinder(6, 5), cad.cylinder(3, length, (0, 0, -length)))


def collared(diameter):
    return cad.revolve([(0, -9), (diameter / 2, -9), (diameter / 2, 0), (13, 0), (13, 9), (0, 9)])


def vees(crest, root, bottom, count):
    """Corners of a thread of 1.5 mm pitch that is drawn as rings."""
    return [((crest if n % 2 else root) / 2, bottom + 0.75 * n) for n in range(2 * count + 1)]


def gear(teeth, x=0.0, turn=0.0):
    """Module 2, with straight flanks, from z = -8 to 0."""
    corners = [(teeth - 2.5, -0.33), (teeth + 2, -0.12), (teeth + 2, 0.12), (teeth - 2.5, 0.33)]
    turns = [(r, math.tau * (n + by + turn) / teeth) for n in range(teeth) for r, by in corners]
    return cad.prism([(r * math.cos(a), r * math.sin(a)) for r, a in turns], 8, (x, 0, -8))


def stadium(radius, height, z):
    ends = [cad.cylinder(radius, height, (x, 0, z)) for x in (0, -70)]
    return cad.fuse(cad.box(70, 2 * radius, height, (-70, -radius, z)), *ends)


def fasteners():
    screwed, poke = {"category": "screw"}, prong(6, 1)
    stud = cad.revolve([(0, -12), *vees(10, 8.2, -12, 8), (4.1, 2), (9, 2), (9, 9), (0, 9)])
    threaded_plate = plate(0, 9, cad.revolve([(0, -9.75), *vees(10, 8.2, -9.75, 7), (0, 0.75)]))
    grub = cad.cut(cad.cylinder(3, 14, (0, 0, -0.5)), cad.prism(cad.regular_polygon(6, 3), 3, (0, 0, 11)))
    hub = cad.cut(cad.box(12, 12, 6, (-6, -6, 1)), cad.cylinder(2.5, 20))
    lid = cad.cut(cad.box(20, 20, 4, (-10, -10, -4)), drill(6.6))
    return {
        "tapped": Scene("thread", round_screw(12), plate(0, 20, drill(5)), poke, screwed),
        "grazed": Scene("thread", round_screw(12), plate(0, 8, slot(5.7, 8)), poke, screwed),
        "studded": Scene("thread", collared(12), plate(0, 12, drill(10.2)), prong(13, 3)),
        "modelled": Scene("thread", stud, threaded_plate, prong(9, 4)),
        "undrilled": Scene(
            "undrawn-hole", round_screw(14), plate(-4, 20), prong(6, 1, -5), screwed, {"lid": lid}
        ),
        "biting": Scene("press-fit", grub, plate(0, 8), prong(3, 7.5), screwed, {"hub": hub}),
    }


def fits():
    insert = cad.revolve([(2.5, -8), (4, -8), (4, 0), (6, 0), (6, 6), (2.5, 6)])
    standoff = cad.revolve([(1.5, -2), (3.7, -2), (3.7, -1.3), (2.7, -1.3), (2.7, 9), (1.5, 9)])
    tab = cad.fuse(cad.box(4.2, 10, 4, (-2.1, -5, -4)), cad.box(4.2, 30, 20, (-2.1, -15, 0)))
    trap = cad.box(14, 9.6, 3, (-7, -4.8, -3))
    leads = [cad.box(0.6, 0.6, 5, (-0.3, y, -3)) for y in (-5.3, -2.8, -0.3, 2.2)]
    return {
        "pressed": Scene("press-fit", collared(20), plate(0, 12, drill(19.7)), prong(13, 3)),
        "tapered": Scene(
            "press-fit",
            cad.cone(3, 3.4, 40, (0, 0, -20)),
            plate(0, 20, drill(6)),
            prong(3.3, 8),
            {"category": "pin"},
        ),
        "melted": Scene("press-fit", insert, plate(0, 12, drill(7)), prong(6, 1.5), {"category": "insert"}),
        "clinched": Scene(
            "clinched",
            standoff,
            plate(0, 2, drill(5.4)),
            prong(2.7, 4),
            CUSTOM | {"element": "clinched-fastener"},
        ),
        "tabbed": Scene("tight-fit", tab, plate(0, 4, cad.box(4, 10, 4, (-2, -5, -4))), prong(2.1, 8)),
        "trapped": Scene(
            "tight-fit",
            nut(2),
            plate(0, 8, trap),
            cad.cylinder(4.2, 2, (0, 0, -4)),
            {"category": "nut"},
        ),
        "soldered": Scene(
            "leads", cad.fuse(cad.box(8, 14, 6, (-4, -7, 1)), *leads), plate(0, 1.6), prong(4, 2)
        ),
    }


def elements():
    spring = swept(helix(12, 4, 4), 1.6)
    groove = tube(20, 26, -1.5, 1.5)
    cup = cad.revolve([(23, -8), (28, -8), (31, 0), (28, 0), (26, -4), (24, 0), (21, 0)])
    piston = cad.revolve([(0, -14), (29, -14), (29, -8), (22, -8), (22, 4), (0, 4)])
    belt = cad.cut(stadium(23, 8, -8), stadium(19, 8, -8))
    flange = cad.revolve([(0, -1), (15, -1), (15, 1), (25, 1), (25, -1), (26, -1), (26, 3), (0, 3)])
    bead = cad.prism([(-1, -1), (6, -1), (-1, 6)], 16, (0, 8, 0), (0, -1, 0))
    overhang = cad.revolve([(0, -1), (10, -1), (10, 1), (27, 1), (27, -1), (33, -1), (33, 4), (0, 4)])
    return {
        "squeezed": Scene(
            "squeeze",
            cad.torus(11.5, 1.2, (0, 0, -0.6)),
            plate(0, 8, groove),
            cad.fuse(prong(9, 1), cad.box(6, 3, 3, (8.5, -1.5, -1.2))),
            {"category": "o-ring"},
            depth=1.8,
        ),
        "lipped": Scene(
            "squeeze",
            cup,
            piston,
            cad.box(4, 3, 2, (23.5, -1.5, -9)),
            others={"tube": tube(60, 70, -20, 30)},
        ),
        "soft": Scene(
            "squeeze",
            cad.box(20, 20, 12, (-10, -10, -0.5)),
            plate(0, 8),
            prong(10, 4),
            CUSTOM | {"material": "rubber"},
        ),
        "seated": Scene("spring-seat", spring, plate(1, 8), prong(4.5, 6.5), SPRING, depth=None),
        "toothed": Scene("tooth-mesh", gear(12, 32), gear(20), overhang),
        "blank": Scene(
            "tooth-mesh",
            cad.cylinder(14, 8, (32, 0, -8)),
            cad.cylinder(22, 8, (0, 0, -8)),
            overhang,
            liaison={"intent": "gear", "ratio": "20:12"},
        ),
        "belted": Scene(
            "belt",
            belt,
            cad.cylinder(20, 8, (0, 0, -8)),
            cad.moved(flange, (-4.5, 0, 0)),
            CUSTOM | {"element": "belt"},
        ),
        "welded": Scene(
            "weld",
            bead,
            plate(0, 8),
            cad.fuse(cad.box(3, 1, 4, (9, 0, -1)), cad.box(15, 1, 0.6, (-5, 0, 2))),
            CUSTOM | {"element": "weld-bead"},
            depth=None,
        ),
    }


def scenes():
    return fasteners() | fits() | elements()
