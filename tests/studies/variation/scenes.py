"""Small assemblies whose constraint and variation have closed forms, and a bench to study them on."""

import math
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import numpy as np

from liaisongraph.graph.measured import measured_facts
from liaisongraph.graph.store import ONTOLOGY_GRAPH, KnowledgeGraph
from liaisongraph.inference.knowledge import load_knowledge
from liaisongraph.intent.reader import intent_from
from liaisongraph.intent.to_facts import declare
from liaisongraph.pipeline.reasoning import reason
from liaisongraph.studies.constraints.exactness import constrain
from liaisongraph_ingest.kernel import modelling as cad
from liaisongraph_ingest.measurements import measure
from tests.support.models import model_of

X, Y = (1, 0, 0), (0, 1, 0)
ASKEW = cad.rotation((1, 2, 3), 40, (5000, -2000, 900))
VEE_HALF_ANGLE, ROLLER = math.radians(30), 8.0
HUB_FLAT, CLUTCH_ROLLER, RING = 27.645, 11.43, 50.8  # from the axis, and two radii
ROLLER_OFFSET = math.sqrt((RING - CLUTCH_ROLLER) ** 2 - (HUB_FLAT + CLUTCH_ROLLER) ** 2)


def corner():
    """The block's foot is 40 mm across the corner's edge, and its side only 10 mm."""
    bracket = cad.fuse(cad.box(70, 50, 8, (-8, -10, -8)), cad.box(8, 50, 30, (-8, -10, 0)))
    return {"bracket": bracket, "block": cad.box(40, 30, 10)}


def stack():
    """Three blocks, 20, 30 and 25 mm long, against one wall of a 75.5 mm slot."""
    channel = cad.cut(cad.box(95.5, 40, 30, (-10, -5, -10)), cad.box(75.5, 40, 20, (0, -5, 0)))
    blocks = {"first": (0, 20), "second": (20, 30), "third": (50, 25)}
    return {"channel": channel} | {n: cad.box(size, 30, 12, (x, 0, 0)) for n, (x, size) in blocks.items()}


def vee():
    """The vee's apex is at the origin, and it opens upwards in y."""
    flank = 30 * math.tan(VEE_HALF_ANGLE)
    outline = [(-30, -10), (30, -10), (30, 30), (flank, 30), (0, 0), (-flank, 30), (-30, 30)]
    centre = (0, ROLLER / math.sin(VEE_HALF_ANGLE), 5)
    return {"vee": cad.prism(outline, 40), "drum": cad.cylinder(ROLLER, 30, centre)}


def clutch():
    """One roller wedged between the hub's flat and the ring's bore. The hub turns on the ring's floor."""
    ring = cad.cut(cad.cylinder(60, 26, (0, 0, -6)), cad.cylinder(RING, 20), cad.cylinder(8, 6, (0, 0, -6)))
    hub = cad.fuse(cad.box(40, 20 + HUB_FLAT, 20, (-20, -20, 0)), cad.cylinder(8, 6, (0, 0, -6)))
    centre = (ROLLER_OFFSET, HUB_FLAT + CLUTCH_ROLLER, 3)
    return {"race": ring, "hub": hub, "wedger": cad.cylinder(CLUTCH_ROLLER, 14, centre)}


def pegged():
    """A lid on two pegs, 60 mm apart."""
    pegs = [cad.cylinder(4, 5, (x, 20, 8)) for x in (20, 80)]
    return {
        "base": cad.fuse(cad.box(100, 40, 8), *pegs),
        "lid": cad.cut(cad.box(100, 40, 5, (0, 0, 8)), *pegs),
    }


def spigot():
    """A cap with a Ø20 spigot in a Ø20.2 bore."""
    return {
        "socket": cad.cut(cad.box(60, 60, 10, (-30, -30, -10)), cad.cylinder(10.1, 10, (0, 0, -10))),
        "cap": cad.fuse(cad.cylinder(25, 6), cad.cylinder(10, 6, (0, 0, -6))),
    }


def cams():
    """A disc cam, stored as B-splines, bears on a roller follower, a crossed bar and a ball."""
    return {
        "cam": cad.to_bsplines(cad.cylinder(20, 12)),
        "follower": cad.cylinder(8, 10, (28, 0, 1)),
        "crossbar": cad.cylinder(4, 20, (-10, -24, 6), X),
        "tip": cad.sphere(5, (0, 25, 6)),
    }


def taper():
    """A plug in a conical seat with a slope of 1 in 4."""
    return {
        "seat": cad.cut(cad.box(60, 60, 20, (-30, -30, 0)), cad.cone(10, 15, 20)),
        "plug": cad.cone(11, 17, 24, (0, 0, 4)),
    }


def dead_centre():
    """A crank of 25 mm and a rod of 100 mm, drawn in line."""
    from tests.studies.motion.machines import slider_crank

    return slider_crank()


SCENES = [corner, stack, vee, clutch, pegged, spigot, cams, taper, dead_centre]
_APART = 300


def height_of(scene):
    """Scenes stand one above the other."""
    return _APART * SCENES.index(scene)


class Bench:
    """All scenes in one graph. Sections that only the studies read need no new reasoning."""

    def __init__(self, placement):
        self.model = model_of(
            {
                name: (solid, placement @ cad.placement((0, 0, height_of(scene))))
                for scene in SCENES
                for name, solid in scene().items()
            }
        )
        self.graph = KnowledgeGraph("urn:test/")
        self.graph.add(load_knowledge().ontology, ONTOLOGY_GRAPH)
        self.graph.add(measured_facts(measure(self.model), self.graph.base), self.graph.measured)
        custom = "".join(f"  {part.path}: {{category: custom}}\n" for part in self.model.parts)
        self.graph.add(self._declared(f"parts:\n{custom}", "intent.yaml"), self.graph.declared)
        reason(self.graph, self.model, load_knowledge())

    def _declared(self, text, name):
        return declare(intent_from(text, Path(name)), self.graph, self.model, load_knowledge())

    @contextmanager
    def constrained(self, text="", name="intent.yaml"):
        trial = self.graph.node("graph", "trial")
        self.graph.add(self._declared(text, name), trial)
        try:
            yield constrain(self.graph, self.model, name)
        finally:
            self.graph.drop(trial)

    def read_back(self, facts, read):
        """Record a study's facts beside the trial intent, and read them as its command does."""
        self.graph.add(facts, self.graph.node("graph", "trial"))
        return read(self.graph)


@cache
def bench(askew=False):
    return Bench(ASKEW if askew else np.eye(4))


def write_step(scene, path):
    cad.write_step(path, cad.Item(scene.__name__, [cad.Item(*each) for each in scene().items()]))
    return path
