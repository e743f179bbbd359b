"""Runs measuring and the rules up to the mechanism in this process, and compares it with a `Machine`."""

from collections import defaultdict
from functools import partial

import numpy as np

from liaisongraph import calculations
from liaisongraph.graph.facts import Facts
from liaisongraph.graph.measured import measured_facts
from liaisongraph.graph.store import KnowledgeGraph
from liaisongraph.graph.terms import LG
from liaisongraph.inference.engine import infer
from liaisongraph.inference.knowledge import load_knowledge
from liaisongraph.pipeline.reasoning import _calculate
from liaisongraph.support.discovery import modules_of
from liaisongraph_ingest.kernel import modelling as cad
from liaisongraph_ingest.measurements import measure
from tests.support.models import model_of

BASE = "urn:test/"


def scattered(scenes, seed, scales=None):
    """All solids as "scene solid", shuffled. Each scene lies askew and apart, and may be rescaled."""
    random, placed = np.random.default_rng(seed), []
    for number, (scene, solids) in enumerate(scenes.items()):
        pose = cad.placement((2500 * number, 900, -700), random.normal(size=3), random.uniform(0, 360))
        scale = (scales or {}).get(scene, 1)
        for name, solid in solids.items():
            resized = solid if scale == 1 else cad.moved(solid, np.diag([scale, scale, scale, 1.0]))
            placed.append((f"{scene} {name}", (resized, pose)))
    return dict(placed[row] for row in random.permutation(len(placed)))


def reasoned(solids, stages=range(76), without=()):
    """The graph of named solids. Names are no evidence. `without` lists calculations to leave out."""
    measured, graph, about = measure(model_of(solids)), KnowledgeGraph(BASE), Facts()
    about.add(graph.node("analysis"), LG.Analysis)
    graph.add(about, graph.node("graph", "analysis"))
    graph.add(measured_facts(measured, BASE), graph.measured)
    steps = defaultdict(list)
    for each in modules_of(calculations):
        if each.AFTER_STAGE in stages and each not in without:
            steps[each.AFTER_STAGE].append(partial(_calculate, each, graph, measured.model))
    infer(graph, load_knowledge(), steps, stages)
    return graph


def misses(graph, machine, prefix=""):
    """What differs between the links and joints that were found and those of the machine."""
    link_of = {graph.value(part, LG.path): graph.value(part, LG.link) for part in graph.instances(LG.Part)}
    names = {link_of[f"{prefix}{name}.0"]: name for name in machine.links}
    found = []
    for key in machine.solids():
        own, got = key.partition(".")[0], names.get(link_of[prefix + key])
        if got is None or own not in ("idle", got):
            found.append(f"{key} is in {got or 'a link of its own'}")
    joints = {
        frozenset(names.get(link, "?") for link in ends): graph.value(
            graph.value(joint, LG.workingJoint), LG.key
        )
        for joint in graph.instances(LG.MechanismJoint)
        for ends in [[graph.value(joint, side) for side in (LG.firstLink, LG.secondLink)]]
        if names.keys() & ends
    }
    expected = machine.expected_joints()
    for ends in sorted(joints.keys() | expected.keys(), key=sorted):
        if joints.get(ends) != expected.get(ends):
            found.append(f"{sorted(ends)} is {joints.get(ends)}, not {expected.get(ends)}")
    return found
