"""The data model is complete, a project conforms to it, and the lint and the findings that rest on it."""

import pytest
from pyoxigraph import Literal, NamedNode, Quad, Triple

from benchmarks.data_model import Sample
from liaisongraph.authoring.lint.checks import check
from liaisongraph.graph.terms import LG, OWL, QUDT, RDF, RDFS, XSD, local_name
from liaisongraph.inference.knowledge import load_knowledge
from liaisongraph.project.project import Project
from liaisongraph.querying.catalogue import parse_query
from liaisongraph.querying.lint import query_warnings, term_warnings


@pytest.fixture(scope="module")
def model():
    return load_knowledge().data_model


def test_every_property_states_its_class_value_type_and_unit(model):
    def lacks(each):
        if not (each.classes and each.values):
            return True
        is_measure = each.values in ((XSD.double,), (XSD.decimal,))
        return is_measure and not (each.unit or model.values(each.node, QUDT.hasUnit))

    ours = [each for node, each in model.properties.items() if node.value.startswith(LG.iri)]
    assert [local_name(each.node) for each in ours if lacks(each)] == []
    twice = [
        each for each in ours if len(each.classes) < len(each.required + each.optional + each.repeatable)
    ]
    assert [local_name(each.node) for each in twice] == []


def test_every_class_has_its_place_in_the_disjointness_axioms(model):
    ours = [node for node in model.classes if node.value.startswith(LG.iri)]
    loose = [c for c in ours if not (model.disjoint(c, LG.Frame) or model.disjoint(c, LG.Finding))]
    assert list(map(local_name, loose)) == []
    assert not model.disjoint(LG.Spring, LG.Part) and model.disjoint(LG.Spring, LG.Definition)


def test_an_axiom_is_derived_only_where_it_is_true():
    axioms = set(load_knowledge().ontology)
    assert Triple(LG.partNumber, RDFS.domain, LG.Definition) in axioms
    assert Triple(LG.partNumber, RDF.type, OWL.FunctionalProperty) in axioms
    assert not [t for t in axioms if (t.subject, t.predicate) == (LG.diameter, RDFS.domain)]
    assert Triple(LG.touches, RDF.type, OWL.FunctionalProperty) not in axioms


def test_a_project_conforms_to_the_shapes_but_for_planted_faults(gearbox):
    odd, origin = NamedNode("urn:odd"), NamedNode("urn:planted")
    planted = [
        (RDF.type, LG.Stop),
        (RDF.type, LG.Material),
        (LG.name, Literal("odd")),
        (LG.atTip, Literal(True)),
        (LG.atTip, Literal(False)),
        (LG.gap, Literal("wide")),
        (LG.partNumber, Literal("17")),
    ]
    sample = Sample(load_knowledge())
    sample.add(Project(gearbox).graph.store, "gearbox")
    sample.add([Quad(odd, *fact, origin) for fact in planted], "planted")
    assert sample.violations() == dict.fromkeys(
        [
            "Material and Stop are disjoint",
            "atTip: MaxCount",
            "gap: Datatype",
            "host: MinCount",
            "partNumber: class of the subject",
        ],
        "planted: urn:odd",
    )


def warnings_of(pattern, model):
    return term_warnings(
        f"SELECT * {{ {pattern} }}", model, lambda node: node in model.about or node == RDF.type
    )


@pytest.mark.parametrize(
    ("pattern", "said"),
    [
        ("?p lg:masss ?m", "Did you mean lg:mass?"),
        ("?s a lg:Screw", "Try lg:category lg:Screw."),
        ("?l a lg:Liaison, lg:FixedJoint", "Try lg:joint lg:FixedJoint."),
        ("?p a lg:Part ; lg:partNumber ?n", "Try lg:definition/lg:partNumber."),
        ("?p lg:category ?c OPTIONAL { ?p lg:partNumber ?n }", "Try lg:definition/lg:partNumber."),
        ("?a a lg:Assembly FILTER EXISTS { ?a lg:mass ?m }", "Try lg:totalMass"),
        ("?p a lg:Part ; lg:feature ?f", "Try lg:shape/lg:feature"),
        ("?l lg:firstPart/lg:dof ?n", "uses lg:dof on a node of its path, which is of lg:Part"),
        ("?p a lg:Part { SELECT ?p { ?p lg:revision ?r } }", "uses lg:revision on ?p"),
        ("?p a lg:Part, lg:Assembly", "as no node is"),
        ("?p lg:category lg:FixedJoint", "which is of lg:JointKind, for a value of lg:category"),
        ('?p lg:category "screw"', 'Try lg:category/lg:key "screw".'),
        ('?p lg:category ?c FILTER (?c = "screw")', "Compare its lg:key."),
        ('?l lg:joint/lg:key "revolut"', 'Did you mean "revolute"?'),
        ("?p lg:name ?n . ?n lg:volume ?v", "which is a literal"),
    ],
)
def test_a_pattern_that_cannot_match_is_named_with_the_right_form(model, pattern, said):
    [warning] = warnings_of(pattern, model)
    assert said in warning


@pytest.mark.parametrize(
    "pattern",
    [
        "?p a lg:Part ; lg:definition/lg:partNumber ?n",
        "{ ?x a lg:Part } UNION { ?x a lg:Definition ; lg:partNumber ?n } ?x lg:name ?name",
        "?p a lg:Part { SELECT ?n { ?p lg:partNumber ?n } }",
        "?s a lg:Spring ; lg:volume ?v ; (lg:touches|^lg:touches)+ ?other",
        "?p ?any ?value FILTER (xsd:double(?value) > 1)",
    ],
)
def test_a_sound_pattern_gets_no_warning(model, pattern):
    assert warnings_of(pattern, model) == []


def test_a_query_is_checked_against_its_own_project(gearbox):
    graph = Project(gearbox).graph

    def said(text):
        return query_warnings(parse_query("query", text), graph)

    assert said("SELECT * { ?p rdfs:lable ?l }") == [
        "rdfs:lable is not in the graph. Did you mean rdfs:label?"
    ]
    assert said(f"SELECT * {{ GRAPH {graph.measured} {{ {graph.node('part', 'cover')} ?p ?v }} }}") == []
    assert said("PREFIX my: <urn:my#> CONSTRUCT { ?p my:size ?v } { ?p lg:volume ?v }") == []


def test_rules_check_applies_the_model_to_rules_shapes_and_queries(pack, rule):
    files = {
        "terms.ttl": """ex:code a owl:DatatypeProperty ; lg:optionalOn lg:Definition .
            ex:old a owl:DatatypeProperty ; owl:deprecated true ; lg:replacedBy ex:code .""",
        "rules.ttl": rule("a", "lg:Part", "$this a ex:Coded", "$this ex:code ?code ; ex:old ?old")
        + rule("b", "lg:Liaison", "$this lg:joint lg:FixedJoint", "$this lg:virtual true"),
        "shapes.ttl": """ex:S sh:targetClass lg:Part ;
            sh:sparql [ sh:select "SELECT $this { $this lg:revision ?r }" ] .""",
        "bare.rq": "SELECT * { ?p ex:code ?c }",
        "typo.rq": "PREFIX ex: <urn:example#> SELECT * { ?p ex:cod ?c ; a lg:Nut }",
    }
    faults = [fault.message for fault in check([pack(files)])]
    expected = [
        "Start the query with PREFIX ex: <urn:example#>",
        "Try lg:definition/ex:code",
        "ex:old is deprecated. Use ex:code.",
        "State lg:jointOverride to override it.",
        "Try lg:definition/lg:revision.",
        "Did you mean ex:code?",
        "Try lg:category lg:Nut.",
    ]
    assert [text for text in expected if not any(text in fault for fault in faults)] == []
    assert len(faults) == len(expected)


def test_a_second_value_from_a_pack_is_a_finding(bench, rule):
    terms = "ex:grade a owl:DatatypeProperty ; lg:optionalOn lg:Part ."
    graded = rule("a", "lg:Part", "$this ex:grade ?name ; lg:layer ?name", "$this skos:altLabel ?name")
    facts = """:one a lg:Part ; rdfs:label "one" ; skos:altLabel "x" .
        :two a lg:Part ; rdfs:label "two" ; skos:altLabel "x", "y" ."""
    [finding] = bench(facts, terms + graded).findings("second-value")
    assert finding["message"].startswith("two may have one ex:grade, and has x (facts of the rule “a”) and y")
