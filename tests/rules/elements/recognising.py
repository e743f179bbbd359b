"""Places scenes far apart in seeded poses, and runs measuring and the rules up to the elements."""

from dataclasses import replace
from functools import partial

import numpy as np

from liaisongraph.calculations import shaft_extensions
from liaisongraph.graph.measured import measured_facts
from liaisongraph.graph.store import KnowledgeGraph
from liaisongraph.graph.terms import LG
from liaisongraph.inference.engine import infer
from liaisongraph.inference.knowledge import load_knowledge
from liaisongraph.pipeline.reasoning import add_calculated
from liaisongraph_ingest.kernel import modelling as cad
from liaisongraph_ingest.measurements import measure
from liaisongraph_ingest.records import Assembly, Product
from tests.support.models import model_of

BASE = "urn:test/"


def poses_of(titles):
    random = np.random.default_rng(13)
    return {
        title: cad.placement((1000.0 * row, 0, 0))
        @ cad.rotation(random.normal(size=3), random.uniform(20, 160))
        for row, title in enumerate(titles)
    }


def recognise(scenes, last_stage=29):
    """Return the graph and its nodes by "title: name". Names are ignored."""
    poses = poses_of(scenes)
    solids = {
        f"{title}: {name}": cad.moved(solid, poses[title])
        for title, scene in scenes.items()
        for name, solid in scene.items()
    }
    model = model_of(solids)
    parts = tuple(replace(part, parent=part.path.rpartition("/")[0] or "top") for part in model.parts)
    units = [
        Assembly(path, "top", Product(path), np.eye(4), True) for path in {p.parent for p in parts} - {"top"}
    ]
    model = replace(model, parts=parts, assemblies=(*model.assemblies, *units))
    graph = KnowledgeGraph(BASE)
    graph.add(measured_facts(measure(model), BASE), graph.measured)
    infer(graph, load_knowledge(), {27: [partial(_extensions, graph, model)]}, stages=range(last_stage + 1))
    nodes = [*graph.instances(LG.Part), *graph.instances(LG.MultiSolidProduct)]
    return graph, {graph.value(node, LG.path): node for node in nodes}


def _extensions(graph, model):
    add_calculated(graph, "calculated", "shaft-extensions", shaft_extensions.calculate(graph, model))
    yield
