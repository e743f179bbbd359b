"""Runs motion studies without writing them to the project."""

from liaisongraph.studies.motion import study
from liaisongraph.studies.motion.results import motion_of
from liaisongraph.studies.motion.sweep import sweep


def run(project, *drives, steps=36, ground=(), geometric=False):
    return sweep(*study.prepare(project, drives, ground, geometric), steps)


def results(sweep):
    graph = sweep.chain.mechanism.graph
    origin = graph.node("graph", "trial")
    graph.add(study.facts_of(sweep), origin)
    found = motion_of(graph)
    graph.drop(origin)
    return found


def joint(found, part, base, movement=None):
    (row,) = (
        each
        for each in found["joints"]
        if {each["part"], each["base"]} == {part, base} and movement in (None, each["movement"])
    )
    return row
