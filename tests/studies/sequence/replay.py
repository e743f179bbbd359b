"""Replays a printed plan with the kernel's exact booleans. It shares no code with the planner."""

import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps

from liaisongraph_ingest.kernel import modelling as cad

NOISE = 1e-3  # mm³
_SHARES = (0.03, 0.15, 0.35, 0.6, 0.8, 1.0)


def shared_volume(one, other):
    boxes = Bnd_Box(), Bnd_Box()
    for solid, box in zip((one, other), boxes, strict=True):
        BRepBndLib.Add_s(solid, box)
    if boxes[0].IsOut(boxes[1]):
        return 0.0
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(BRepAlgoAPI_Common(one, other).Shape(), properties)
    return properties.Mass()


def poses_backwards(path):
    """Displacements from the final place, out along the path."""
    done = np.eye(4)
    for leg in reversed(path):
        for share in _SHARES:
            if "angle" in leg:
                pose = cad.rotation(leg["direction"], -share * leg["angle"], leg["point"]) @ done
            else:
                pose = cad.placement(-share * leg["travel"] * np.array(leg["direction"])) @ done
            yield pose
        done = pose


def clashes(path, moving, still, excused=()):
    """The names of parts that overlap on the path by more than they do in place, or at all at its start."""
    poses, found = list(poses_backwards(path)), set()
    for name, solid in moving.items():
        copies = [cad.moved(solid, pose) for pose in poses]
        for other, obstacle in still.items():
            if frozenset((name, other)) in excused:
                continue
            volumes = [shared_volume(copy, obstacle) for copy in copies]
            if max(volumes) > NOISE and (
                volumes[-1] > NOISE or max(volumes) > 1.001 * shared_volume(solid, obstacle) + NOISE
            ):
                found.add((name, other))
    return found


def step_clashes(step, moving, bench, excused=()):
    """The same for a whole step, which may move other parts aside first."""
    if not step["aside"]:
        return clashes(step["path"], moving, bench, excused)
    (leg,), shifted = step["aside"]["path"], {part: bench[part] for part in step["aside"]["parts"]}
    back = [{**leg, "direction": np.negative(leg["direction"])}]
    rest = {part: solid for part, solid in bench.items() if part not in shifted}
    *_, pose = poses_backwards(back)
    opened = rest | {part: cad.moved(solid, pose) for part, solid in shifted.items()}
    return clashes(back, shifted, rest | moving) | clashes(step["path"], moving, opened, excused)


def replay(plan, solids):
    """Each step that has a path, with its clashes. `solids` is by part id."""
    benches = {}
    for step in plan["steps"]:
        bench = benches.setdefault(step["prepares"], {})
        moving = {part: solids[part] for part in step["parts"]}
        if step["path"]:
            yield step, step_clashes(step, moving, bench)
        bench |= moving
