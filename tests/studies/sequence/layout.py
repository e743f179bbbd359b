"""Puts many scenes into one STEP file, since an analysis costs much the same whatever it holds."""

from dataclasses import dataclass

import numpy as np

import liaisongraph
from liaisongraph.assembly.disassembly_model import DisassemblyModel
from liaisongraph.project.project import Project
from liaisongraph.studies.sequence.results import read
from liaisongraph.studies.sequence.study import plan, sequence_facts
from liaisongraph_ingest.kernel import modelling as cad

ASKEW = cad.rotation((1, 2, 3), 40, (900, -400, 200))
_APART = np.array([130.0, 170.0, 210.0])  # on a diagonal, so that no scene is in another's way


@dataclass
class Layout:
    """A part's name is its scene's and its own, such as "foil core"."""

    project: Project
    solids: dict  # by name, in the assembly's frame
    frame: np.ndarray

    def __post_init__(self):
        self.names = {part["id"]: part["name"] for part in self.project.summary["parts"]}

    def named(self, ids):
        return {self.names[each] for each in ids}

    def local(self, direction):
        """In the frame in which the scenes are drawn."""
        return self.frame[:3, :3].T @ direction


def analysed(folder, scenes, intent="", frame=ASKEW, unit="mm", backwards=False):
    items, solids = [], {}
    for number, scene in enumerate(scenes):
        place, own = frame @ cad.placement(number * _APART), []
        for name, solid in scene().items():
            own.append(cad.Item(f"{scene.__name__} {name}", solid, place))
            solids[f"{scene.__name__} {name}"] = cad.moved(solid, place)
        if scene.__name__ in ("bought", "panel", "kit", "servo"):
            own[1:] = [cad.Item(f"supplied for {scene.__name__}", own[1:])]
        items += own
    cad.write_step(folder / "model.step", cad.Item("top", items[:: -1 if backwards else 1]), unit=unit)
    (folder / "intent.yaml").write_text(f"format: 1\n{intent}")
    liaisongraph.analyze(folder / "model.step", folder / "out", intent=folder / "intent.yaml")
    return Layout(Project(folder / "out"), solids, frame)


def findings(folder, code):
    return [each for each in Project(folder).summary["findings"] if each["code"] == code]


def planned(project, order=None, limit=60.0):
    """The plan as `--json` prints it, without the run of the rules that recording it would take."""
    graph = project.graph
    assembly, origin = DisassemblyModel(graph, project.geometry), graph.node("graph", "trial")
    graph.add(sequence_facts(assembly, plan(assembly, order, limit), given=order is not None), origin)
    found = read(graph)
    graph.drop(origin)
    return found
