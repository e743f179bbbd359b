"""Hands each export to a reader that we did not write, and compares what it sees with the project.

Each function raises AssertionError, or returns what the reader made. The tests use them too.
"""

import csv
import json
from collections import Counter
from functools import cache
from itertools import product
from pathlib import Path

import numpy as np

from liaisongraph.export.simulation.names import part_names
from liaisongraph.graph.columns import Columns
from liaisongraph.graph.terms import LG

_SCHEMAS = [above / "shared/schemas/ap242-domain-model-ed5.xsd" for above in Path(__file__).parents[2:]]
SCHEMA = next(filter(Path.exists, _SCHEMAS), Path("ap242-domain-model-ed5.xsd"))
XSI_TYPE = "{http://www.w3.org/2001/XMLSchema-instance}type"


def rdf(path, project, syntax):
    """rdflib finds every triple of the project, with its value."""
    import rdflib

    from liaisongraph.graph.terms import to_python

    dataset = rdflib.Dataset(default_union=True)
    dataset.parse(path, format=syntax)

    def theirs(term):
        if isinstance(term, rdflib.Literal):
            return _value(term.toPython() if term.datatype else str(term))
        return None if isinstance(term, rdflib.BNode) else str(term)

    def ours(term):
        kind = type(term).__name__
        return _value(to_python(term)) if kind == "Literal" else None if kind == "BlankNode" else term.value

    read = Counter(tuple(map(theirs, triple)) for triple in dataset.triples((None, None, None)))
    kept = Counter(tuple(map(ours, quad.triple)) for quad in project.graph.store)
    assert read == kept, f"lost {list(kept - read)[:2]}, gained {list(read - kept)[:2]}"
    return dataset


def _value(value):
    return ("literal", float(value) if type(value).__name__ == "Decimal" else value, isinstance(value, int))


@cache
def _schema(path):
    from lxml import etree

    return etree.XMLSchema(etree.parse(path))


def ap242(path, project, schema=SCHEMA):
    """lxml validates it, every reference resolves, and walking the usages puts every part where it is."""
    from lxml import etree

    root = etree.parse(path).getroot()
    if schema and schema.exists():
        _schema(schema).assertValid(root)
    by_uid = {each.get("uid"): each for each in root.xpath("//*[@uid]")}
    assert len(by_uid) == len(root.xpath("//@uid")), "a uid repeats"
    assert set(root.xpath("//@uidRef")) <= set(by_uid), "a reference dangles"
    for parent in root.xpath("//*[*[@uidRef]]"):
        listed = [(each.tag, each.get("uidRef")) for each in parent if each.get("uidRef")]
        assert len(listed) == len(set(listed)), f"{parent.tag} repeats a reference"
    namespace, _ = root.get(XSI_TYPE.replace("type", "schemaLocation")).split()
    assert namespace == etree.QName(root).namespace
    assert len(root.xpath("//OccurrenceRelationship")) == len(project.summary["liaisons"])

    def leaves(view, placement):
        usages = view.findall("ViewOccurrenceRelationship")
        if not usages:
            yield placement
        for usage in usages:
            yield from leaves(
                by_uid[usage.find("Related").get("uidRef")].getparent(), placement @ matrix_of(usage)
            )

    (top,) = root.xpath("//Views/PartView[1][not(Occurrence)]")
    found = np.array(list(leaves(top, np.eye(4)))).reshape(-1, 16)
    assert len(found) == len(project.summary["parts"])
    for part in project.geometry.parts:
        assert np.abs(found - part.placement.ravel()).max(axis=1).min() < 1e-5, f"{part.path} is misplaced"
    return root


def matrix_of(usage):
    matrix = np.eye(4)
    if usage.find("Placement") is not None:
        matrix[:3, :3] = np.array(usage.findtext(".//RotationMatrix").split(), float).reshape(3, 3).T
        matrix[:3, 3] = usage.findtext(".//TranslationVector").split()
    return matrix


def table(path):
    """The rows of a CSV file as Excel would decode it, or of a workbook's first sheet."""
    if path.suffix == ".xlsx":
        import openpyxl

        sheet = openpyxl.load_workbook(path).worksheets[0]
        assert all(cell.data_type != "f" for row in sheet.iter_rows() for cell in row), "a cell is a formula"
        header, *rows = sheet.values
        return [dict(zip(header, row, strict=True)) for row in rows]
    assert path.read_bytes().startswith(b"\xef\xbb\xbf"), "Excel would not take it for UTF-8"
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def bom(path, project):
    """The lines add up to the whole assembly's volume."""
    rows = table(path)
    volume = sum(int(row["quantity"]) * float(row["volume_mm3"] or 0) for row in rows)
    assert np.isclose(volume, sum(part["volume"] or 0 for part in project.summary["parts"]), rtol=1e-4)
    return rows


def joints(path, project):
    rows = table(path)
    assert Counter(row["joint"] or None for row in rows) == Counter(
        each["joint"] for each in project.summary["liaisons"]
    )
    return rows


def graphml(path, project):
    import networkx

    network, summary = networkx.read_graphml(path), project.summary
    assert set(network) >= {part["id"] for part in summary["parts"] if part["category"] is None}
    read = {frozenset(ends): joint for *ends, joint in network.edges(data="joint")}
    assert read == {frozenset(each["parts"]): each["joint"] for each in summary["liaisons"]}
    return network


def urdf(path, project):
    """yourdfpy loads it with its meshes, and at zero every mesh lies where its part does."""
    import yourdfpy

    robot = yourdfpy.URDF.load(str(path), build_collision_scene_graph=False)
    assert len(robot.robot.joints) == len(robot.robot.links) - 1, "it is no tree"
    assert len(robot.link_map) == len(robot.robot.links) and len(robot.joint_map) == len(robot.robot.joints)
    robot.update_cfg(np.zeros(robot.num_actuated_joints))
    assert len(robot.scene.graph.nodes_geometry) >= len(project.geometry.parts), "meshes are missing"
    columns = Columns(project.graph)
    ids = {columns.one(part, LG.path): name for part, name in part_names(columns).items()}
    visuals = {each.name: (link, each) for link in robot.robot.links for each in link.visuals}
    for part in project.geometry.parts:
        link, visual = visuals[f"{ids[part.path]}_visual"]
        pose = robot.get_transform(link.name) @ visual.origin
        assert np.allclose(pose[:3, :3], part.placement[:3, :3], atol=1e-6), f"{part.path} is turned"
    assert np.allclose(robot.scene.bounds, _bounds(project), atol=1e-5), "the meshes are misplaced"
    return robot


def _bounds(project):
    shapes = project.geometry.shapes
    points = [
        shapes[p.shape].mesh.vertices @ p.placement[:3, :3].T + p.placement[:3, 3]
        for p in project.geometry.parts
    ]
    return np.array([np.vstack(points).min(axis=0), np.vstack(points).max(axis=0)]) / 1000


def mjcf(path, project, seconds=0.05):
    """MuJoCo compiles it, finds the meshes in place, and lets it fall without losing a constraint."""
    import mujoco

    model = mujoco.MjModel.from_xml_path(str(path))
    data = mujoco.MjData(model)
    mujoco.mj_forward(model, data)
    points = []
    for geom, mesh in enumerate(model.geom_dataid):
        if model.geom_contype[geom]:
            continue
        vertices = model.mesh_vert[model.mesh_vertadr[mesh] :][: model.mesh_vertnum[mesh]]
        points.append(vertices @ data.geom_xmat[geom].reshape(3, 3).T + data.geom_xpos[geom])
    found = np.array([np.vstack(points).min(axis=0), np.vstack(points).max(axis=0)])
    assert np.allclose(found, _bounds(project), atol=1e-5), "the meshes are misplaced"
    assert gape(data) < 1e-8, "a loop is open in the modelled pose"
    mujoco.mj_step(model, data, nstep=round(seconds / model.opt.timestep))
    assert not any(data.warning.number), "the simulation is unstable"
    assert gape(data) < 1e-3, f"a loop gapes by {gape(data):.2g}"
    mujoco.mj_resetData(model, data)
    return model, data


def stands(path, project):
    """With its actuators at zero it stands under gravity for a second: no warning, and no part strays."""
    import mujoco

    model, data = mjcf(path, project, seconds=0)
    mujoco.mj_forward(model, data)
    assert data.ncon == 0, "links collide in the modelled pose"
    start, size = data.geom_xpos.copy(), np.linalg.norm(np.ptp(_bounds(project), axis=0))
    for _ in range(20):
        mujoco.mj_step(model, data, nstep=round(0.05 / model.opt.timestep))
        assert not any(data.warning.number), "the simulation is unstable"
        strayed = np.linalg.norm(data.geom_xpos - start, axis=1)
        free = any(
            model.jnt_type == mujoco.mjtJoint.mjJNT_BALL
        )  # a ball joint has no actuator, and may swing
        assert strayed.max() < (1 if free else 0.02) * size, (
            f"{model.geom(strayed.argmax()).name} moved by {1000 * strayed.max():.3g} mm"
        )
    assert gape(data) < 1e-3, f"a loop gapes by {gape(data):.2g}"
    return model, data


def ros2(path, project):
    """Every mesh that the package's URDF names is in the package, and the SRDF names only its links."""
    from lxml import etree

    package = etree.parse(path).findtext("name")
    robot = etree.parse(next(path.parent.glob("urdf/*.urdf")))
    for uri in robot.xpath("//mesh/@filename"):
        assert (path.parent / uri.removeprefix(f"package://{package}/")).is_file(), f"{uri} is missing"
    assert len(robot.xpath("//visual")) >= len(project.geometry.parts)
    excluded = etree.parse(next(path.parent.glob("config/*.srdf"))).xpath("//@link1 | //@link2")
    assert set(excluded) <= set(robot.xpath("/robot/link/@name"))
    compile((path.parent / "launch/display.launch.py").read_text(encoding="utf-8"), "launch", "exec")
    return robot


def gape(data):
    """The greatest violation of an equality constraint, in metres or radians."""
    return np.abs(data.efc_pos[: data.ne]).max(initial=0.0)


def contacts(path, project):
    """The kernel finds each face that the JSON names. Returns the JSON, and the area under each name."""
    from benchmarks.named_faces import named_areas

    content = json.loads(path.read_text(encoding="utf-8"))
    areas = named_areas(path.parent / content["step"])
    assert len(content["contacts"]) >= len(project.summary["contacts"])
    measured = len(project.summary["contacts"])
    tied = [
        {frozenset(zip(pair["parts"], faces, strict=True)) for faces in product(*pair["faces"])}
        for pair in content["contacts"]
    ]
    assert set().union(*tied[:measured]).isdisjoint(set().union(*tied[measured:])), "a pair is tied twice"
    for pair in content["contacts"]:
        for side in pair["faces"]:
            assert set(side) <= set(areas), f"{side} is not in the STEP file"
            assert (pair["area"] or 0) <= 1.1 * sum(areas[name] for name in side) + 0.1, (
                f"{side} is too small"
            )
    return content, areas


def lean(path, project, merged):
    """rdflib reads it, and a merge of it alone finds the supplier's joints and findings again."""
    import rdflib

    dataset = rdflib.Dataset(default_union=True)
    dataset.parse(path, format="trig")
    for topic, keys in {"liaisons": ("joint", "dof"), "findings": ("code", "count")}.items():
        before, after = (
            Counter((*(part[cut:] for part in row["parts"]), *map(row.get, keys)) for row in summary[topic])
            for summary, cut in (
                (project.summary, 0),
                (merged.summary, merged.summary["parts"][0]["id"].index("-") + 1),
            )
        )
        assert before == after, f"lost {list(before - after)[:2]}, gained {list(after - before)[:2]}"
    assert merged.summary["mobility"] == project.summary["mobility"]
    return dataset
