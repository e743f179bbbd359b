"""RDF, tables, GraphML and FEA contacts, each read by someone else's library."""

import json
import math
import shutil
from dataclasses import replace
from pathlib import Path

import pytest
import rdflib
from pyoxigraph import Literal, Quad

from benchmarks import consumers
from liaisongraph.graph.terms import LG, RDFS
from liaisongraph.project.manifest import Source
from liaisongraph.project.project import Project

from .designs import FORMULA, MARKUP

pytestmark = pytest.mark.slow

IOF = rdflib.Namespace("https://spec.industrialontologies.org/ontology/construct/")
PLM = rdflib.Namespace("http://open-services.net/ns/plm#")
TERMS = rdflib.Namespace(LG.iri)


@pytest.mark.parametrize(
    ("name", "syntax"), [("turtle", "turtle"), ("jsonld", "json-ld"), ("rdfxml", "xml"), ("trig", "trig")]
)
def test_rdf_is_read_back_whole(bench, export, name, syntax):
    path, said = export(bench, "any name", "--format", name)
    dataset = consumers.rdf(path, bench, syntax)
    assert ("is not carried" in said) == (name != "trig") == (len(list(dataset.graphs())) <= 2)


def test_json_ld_is_also_plain_json(bench, export):
    nodes = json.loads(export(bench, "bench.jsonld")[0].read_text(encoding="utf-8"))["@graph"]
    (foot,) = (node for node in nodes if node.get("id") == "foot")
    assert foot["volume"] == pytest.approx(30 * 30 * 5)


def test_stated_facts_alone_under_the_users_base(bench, export):
    path, _ = export(bench, "bench.ttl", "--no-inferred", "--base-iri", "https://example.org/bench")
    graph = rdflib.Graph().parse(path)
    assert bench.manifest.base not in path.read_text(encoding="utf-8")
    assert (rdflib.URIRef("https://example.org/bench/part/foot"), rdflib.RDF.type, TERMS.Part) in graph
    assert (None, TERMS.method, TERMS.Welding) in graph
    assert (None, TERMS.joint, None) not in graph and (None, TERMS.category, None) not in graph


def test_alignments(bench, export):
    graph = rdflib.Graph().parse(
        export(bench, "b.ttl", "--align", "iof", "--align", "oslc", "--align", "bfo")[0]
    )

    def names(nodes):
        return sorted(str(graph.value(node, TERMS.name)) for node in nodes)

    assert names(graph.subjects(rdflib.RDF.type, IOF.Assembly)) == [
        "bench",
        "clamp",
        "clamp",
    ]  # not the weldment
    clamp = graph.value(None, rdflib.DCTERMS.identifier, rdflib.Literal("C-1"))
    used = [graph.value(usage, PLM.representsPart) for usage in graph.objects(clamp, PLM.composedOfPartUsage)]
    assert names(used) == sorted([FORMULA, "pad", "screw", "screw", "nut", "nut"])
    objects = graph.subjects(rdflib.RDF.type, rdflib.URIRef("http://purl.obolibrary.org/obo/BFO_0000030"))
    assert len(list(objects)) == len(bench.summary["parts"])
    for kind in (PLM.Part, PLM.PartUsage):
        nodes = list(graph.subjects(rdflib.RDF.type, kind))
        assert {len(list(graph.objects(node, rdflib.DCTERMS.identifier))) for node in nodes} == {1}
    assert len({graph.value(usage, rdflib.DCTERMS.identifier) for usage in nodes}) == len(nodes)
    assert_owl_2_dl(graph)


def assert_owl_2_dl(graph):
    """The typing constraints: one ontology, every term declared, and each property used as its one kind."""
    owl, built_in = rdflib.OWL, tuple(map(str, (rdflib.RDF, rdflib.RDFS, rdflib.OWL, rdflib.XSD)))
    assert len(set(graph.subjects(rdflib.RDF.type, owl.Ontology))) == 1
    for predicate in {p for p in graph.predicates() if not str(p).startswith(built_in)}:
        kinds = set(graph.objects(predicate, rdflib.RDF.type))
        [kind] = kinds & {owl.ObjectProperty, owl.DatatypeProperty, owl.AnnotationProperty}
        is_text = {isinstance(value, rdflib.Literal) for value in graph.objects(None, predicate)}
        assert kind == owl.AnnotationProperty or is_text == {kind == owl.DatatypeProperty}, predicate
    for link in (rdflib.RDF.type, rdflib.RDFS.subClassOf, rdflib.RDFS.domain, rdflib.RDFS.range):
        for term in {c for c in graph.objects(None, link) if isinstance(c, rdflib.URIRef)}:
            is_allowed = (
                link == rdflib.RDF.type or term in (owl.Thing, rdflib.RDFS.Literal) or term in rdflib.XSD
            )
            assert is_allowed if str(term).startswith(built_in) else (term, None, owl.Class) in graph, term


@pytest.mark.parametrize(("name", "shown"), [("bom.csv", "'" + FORMULA), ("bom.xlsx", FORMULA)])
def test_the_bill_counts_and_keeps_text(bench, export, name, shown):
    path, said = export(bench, name, "--format", "bom")
    rows = {row["name"]: row for row in consumers.bom(path, bench)}
    quantities = {shown: 2, "pad": 2, "screw": 4, "nut": 4, "table": 1, "foot": 1, MARKUP: 1, "spare": 1}
    assert {name: int(row["quantity"]) for name, row in rows.items()} == quantities
    assert (rows[shown]["part_number"], rows[shown]["revision"]) == ("J-7", "C")
    assert "M6" in rows["screw"]["size"] and float(rows["screw"]["length_mm"]) == 22
    assert float(rows["foot"]["unit_mass_kg"]) == pytest.approx(4500e-9 * 7850)
    assert "No mass" in said and "spare" in said
    assert rows["screw"]["parts"] == "screw #1–4"


def test_a_density_stands_in_for_missing_materials_only(bench, export):
    path, said = export(bench, "bom.csv", "--density", "2000")
    masses = {row["name"]: float(row["total_mass_kg"]) for row in consumers.bom(path, bench)}
    assert (masses["spare"], masses["foot"]) == pytest.approx((7 * 8 * 9 * 2000e-9, 4500 * 7850e-9))
    assert "No mass" not in said


def test_a_bearing_is_one_item_and_gears_have_their_ratio(gearbox, export):
    project = Project(gearbox)
    rows = consumers.joints(export(project, "g.joints.csv")[0], project)
    assert [float(row["gear_ratio"]) for row in rows if row["gear_ratio"]] == [34 / 17]
    rows = consumers.bom(export(project, "bom.csv")[0], project)
    assert [row["quantity"] for row in rows if row["category"] == "bearing"] == ["4"]


@pytest.mark.parametrize("name", ["joints.csv", "joints.xlsx"])
def test_the_joint_schedule(bench, export, name):
    path, said = export(bench, name, "--format", "joints")
    rows = consumers.joints(path, bench)
    assert "not in the schedule: spare." in said
    assert sorted(filter(None, (row["joining"] for row in rows))) == ["bolt (2)"] * 2 + ["weld (1)"] * 2


def test_graphml(bench, export):
    network = consumers.graphml(export(bench, "bench.graphml")[0], bench)
    assert network.nodes["post"]["name"] == MARKUP
    assert network.edges["foot", "post"]["contact_area_mm2"] == pytest.approx(10 * 20)
    assert network.degree["spare"] == 0


@pytest.mark.parametrize("name", ["b.graphml", "b.stpx", "b.rdf"])
def test_a_control_character_cannot_break_xml(bench, tmp_path, name):
    from lxml import etree

    from liaisongraph.export.formats import FORMATS, format_named_by
    from liaisongraph.export.records import Request

    project = Project(bench.folder)
    foot, store = project.graph.node("part", "foot"), project.graph.store
    for predicate in (RDFS.label, LG.name):
        store.remove(next(store.quads_for_pattern(foot, predicate, None, None)))
        store.add(Quad(foot, predicate, Literal("fo\x07ot ]]>"), project.graph.measured))
    made = FORMATS[format_named_by(tmp_path / name)].load()(Request(project, tmp_path / name))
    assert "fo\ufffdot ]]>" in "".join(etree.fromstring(made.content).itertext())


def test_contacts_for_fea(bench, export):
    content, areas = consumers.contacts(export(bench, "fea.json", "--format", "contacts")[0], bench)
    pairs = {tuple(pair["parts"]): pair for pair in content["contacts"]}
    weld = pairs["foot", "post"]
    assert (weld["behaviour"], weld["area"]) == ("bonded", pytest.approx(200))
    assert [areas[name] for (name,) in weld["faces"]] == pytest.approx([900, 200])
    assert pairs["pad-1", "table"]["behaviour"] == "sliding"
    clamped = pairs["pad-1", "sum-a1-groe-1"]
    assert (clamped["bonded_by"], clamped["area"]) == (
        ["bolt"],
        pytest.approx(1000 - 2 * math.pi * 3.3**2, 1e-3),
    )
    assert sorted((round(b["point"][0]), round(b["point"][1]), b["diameter"]) for b in content["bolts"]) == [
        (0, 0, 6),
        (20, 80, 6),
        (20, 110, 6),
        (30, 0, 6),
    ]
    pressure, force = content["load_sets"][0]["loads"]
    assert (pressure["pressure"], areas[pressure["faces"][0]]) == (2.5, pytest.approx(200))
    assert force["force"] == [0, 0, -100]
    assert {part["id"]: part["material"] for part in content["parts"]}["foot"]["youngs_modulus"] == 210000


def test_contacts_without_the_cad_file_say_so(bench, export, tmp_path):
    folder = shutil.copytree(bench.folder, tmp_path / "moved")
    manifest = replace(bench.manifest, sources=(Source(str(tmp_path / "gone.step"), "0"),))
    (folder / "project.json").write_text(manifest.to_json())
    path, said = export(Project(folder), "fea.contacts.json")
    assert json.loads(path.read_bytes())["step"] is None and "no STEP file" in said


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["-o", "x.unknown"], "names no format"),
        (["-o", "x.csv", "--align", "iof"], "does not apply"),
        (["-o", "-", "--format", "urdf"], "several files"),
        (["-o", "x.ttl", "--base-iri", "no iri"], "base IRI"),
        (["-o", "out/graph.trig"], "belongs to the project"),
        (["-o", "out/summary.json/x.csv"], "cannot be written"),
    ],
)
def test_refusals_write_nothing(bench, liaison, tmp_path, monkeypatch, words, cause):
    shutil.copytree(bench.folder, tmp_path / "out")
    monkeypatch.chdir(tmp_path)
    before = {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*")}
    done = liaison("export", "out", *words)
    assert (done.status, done.err.count("\n")) == (2, 1) and cause in done.err
    assert {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*")} == before


def test_printing_and_a_folder_as_the_target(bench, liaison, tmp_path):
    printed = liaison("export", bench.folder, "--format", "graphml", "-o", "-").out
    assert liaison("export", bench.folder, "--format", "graphml", "-o", tmp_path).status == 0
    assert (tmp_path / "bench.graphml").read_text(encoding="utf-8") == printed


def test_a_failed_export_leaves_the_earlier_files(tmp_path):
    from liaisongraph.errors import LiaisonError
    from liaisongraph.export.files import write
    from liaisongraph.export.records import Export

    path, old, new = tmp_path / "r.urdf", "m/a-000000000000.stl", "m/a-111111111111.stl"
    write(Export(b"old", companions={old: b"1"}), path)
    (tmp_path / "m/mine.stl").write_bytes(b"")
    (tmp_path / "blocked").mkdir()
    with pytest.raises(LiaisonError):
        write(Export(b"new", companions={new: b"2", "blocked": b""}), path)
    assert path.read_bytes() == b"old"
    assert sorted(each.name for each in tmp_path.glob("m/*")) == [old[2:], "mine.stl"]
    write(Export(b"new", companions={new: b"2"}), path)
    assert sorted(each.name for each in tmp_path.glob("m/*")) == [new[2:], "mine.stl"]


def test_the_fea_model_holds_each_product_once_unless_asked(bench, export):
    def products_and_names(*words):
        path = export(bench, "fea.contacts.json", *words)[0]
        content, _ = consumers.contacts(path, bench)
        named = {
            (part, name)
            for pair in content["contacts"]
            for part, names in zip(pair["parts"], pair["faces"], strict=True)
            for name in names
        }
        return (path.parent / content["step"]).read_bytes().count(b"PRODUCT("), named

    count, named = products_and_names()
    assert count == Path(bench.manifest.sources[0].path).read_bytes().count(b"PRODUCT(")
    assert len({name for _, name in named}) < len(named)
    _, named = products_and_names("--copy-products")
    assert len({name for _, name in named}) == len(named)
