import pytest
from pyoxigraph import Literal, Triple

from liaisongraph.errors import LiaisonError
from liaisongraph.graph.store import KnowledgeGraph
from liaisongraph.graph.terms import LG, XSD

CHAIN = ":a a ex:Link ; ex:next :b ; ex:held true . :b a ex:Link ; ex:next :c . :c a ex:Link . :d a ex:Link ."


@pytest.fixture
def spread(rule):
    return rule("spread", "ex:Link", "?next ex:held true", "$this ex:held true ; ex:next ?next")


@pytest.fixture
def loose(rule):
    return lambda more="": rule(
        "loose", "ex:Link", "$this a ex:Loose", "FILTER NOT EXISTS { $this ex:held true }", more
    )


def test_a_higher_order_waits_for_the_fixpoint_of_a_lower(bench, spread, loose):
    run = bench(CHAIN, {"90-chain/rules.ttl": spread + loose("sh:order 1 ;")}).infer()
    assert run.names("?x ex:held true") == ["a", "b", "c"]
    assert run.names("?x a ex:Loose") == ["d"]


def test_a_negation_in_no_numbered_folder_waits_by_itself(bench, spread, loose):
    assert bench(CHAIN, loose() + spread).infer().names("?x a ex:Loose") == ["d"]


def test_a_rule_runs_again_only_when_what_it_reads_has_grown(bench, spread, rule):
    other = rule("another", "ex:Link", "$this ex:seen true", "$this ex:next ?next")
    efforts = bench(CHAIN, {"90-chain/rules.ttl": spread + other}).infer().efforts
    runs = {rule.label: effort.runs for rule, effort in efforts.items()}
    assert (runs["spread"], runs["another"]) == (3, 1)


def test_entailments(bench):
    axioms = """
        ex:Bolt rdfs:subClassOf ex:Fastener . ex:Fastener rdfs:subClassOf ex:Item .
        ex:on rdfs:subPropertyOf ex:above . ex:above a owl:TransitiveProperty ; owl:inverseOf ex:below .
        ex:near a owl:SymmetricProperty ."""
    run = bench(":a a ex:Bolt ; ex:on :b ; ex:near :z . :b ex:on :c . :d ex:below :c .", axioms).infer()
    assert run.names("?x a ex:Item") == run.names(":z ex:near ?x") == ["a"]
    assert run.names(":a ex:above ?x") == run.names("?x ex:below :a") == ["b", "c", "d"]
    assert run.names(":a ex:on ?x") == ["b"]


def test_a_callback_comes_between_stages_and_its_facts_are_entailed(bench, rule):
    files = {
        "91-early/rules.ttl": rule("early", "ex:Link", "$this a ex:Early", ""),
        "93-late/rules.ttl": rule("late", "ex:Item", "$this a ex:Late", ""),
        "terms.ttl": "ex:Bolt rdfs:subClassOf ex:Item .",
    }
    run, seen = bench(":a a ex:Link .", files), []

    def calculate():
        seen.extend([run.names("?x a ex:Early"), run.names("?x a ex:Late")])
        run.add(":b a ex:Bolt .", run.graph.node("graph", "calculated"))

    run.infer({92: [calculate]})
    assert seen == [["a"], []]
    assert run.names("?x a ex:Late") == ["b"]


def test_sparql_can_ask_which_rule_made_a_triple(bench, spread):
    asked = "GRAPH ?g { :c ex:held true } ?g prov:wasGeneratedBy/prov:used/rdfs:label ?x"
    assert bench(CHAIN, spread).infer().names(asked) == ["spread"]


@pytest.mark.parametrize(
    "made",
    [
        'BIND (IRI(CONCAT(STR($this), "x")) AS ?new)',
        'VALUES ?s { "x" "y" } BIND (IRI(CONCAT(STR($this), ?s)) AS ?new)',
    ],
)
def test_a_rule_that_never_settles_is_refused(bench, rule, made):
    with pytest.raises(LiaisonError, match=r"rules\.ttl, line 4: ex:grow still made new facts"):
        bench(":a a ex:Link .", rule("grow", "ex:Link", "?new a ex:Link", made)).infer()


def test_triple_rules_targets_and_conditions(bench):
    rules = """
        ex:Big a sh:NodeShape ; sh:property [ sh:path ex:size ; sh:minInclusive 5 ] .
        ex:Sized sh:targetSubjectsOf ex:size ; sh:rule
            [ a sh:TripleRule ; sh:condition ex:Big ;
              sh:subject sh:this ; sh:predicate rdf:type ; sh:object ex:Large ] ,
            [ a sh:TripleRule ; sh:subject sh:this ; sh:predicate ex:neighbour ;
              sh:object [ sh:union ( [ sh:path ex:next ] [ sh:path [ sh:inversePath ex:next ] ] ) ] ] .
        ex:Last sh:target [ a sh:SPARQLTarget ;
                sh:select "SELECT ?this { ?x ex:next ?this MINUS { ?this ex:next ?y } }" ] ;
            sh:rule [ a sh:TripleRule ; sh:subject sh:this ; sh:predicate rdf:type ; sh:object ex:End ] ."""
    run = bench(CHAIN + " :a ex:size 4 . :b ex:size 5 .", rules).infer()
    assert run.names("?x a ex:Large") == ["b"]
    assert run.names(":b ex:neighbour ?x") == ["a", "c"]
    assert run.names("?x a ex:End") == ["c"]


def test_a_blank_node_in_a_template_is_made_once_for_each_match(bench, rule):
    tag = rule("tag", "ex:Link", "$this ex:tag [ a ex:Tag ]", "OPTIONAL { $this ex:tag ?old }")
    assert len(bench(CHAIN, tag).infer().names("?x a ex:Tag")) == 4


def test_a_limit_holds_for_each_focus_node(bench):
    rules = '''ex:S sh:targetClass ex:Link ; sh:rule [ a sh:SPARQLRule ; sh:construct """
        CONSTRUCT { $this ex:largest ?size }
        WHERE { $this ex:size ?size } ORDER BY DESC(?size) LIMIT 1""" ] .'''
    run = bench(CHAIN + " :a ex:size 1, 3 . :b ex:size 7, 2 .", rules).infer()
    assert run.names("?link ex:largest ?x") == ["3", "7"]


@pytest.mark.parametrize(
    ("datatype", "spellings"), [(XSD.decimal, ["1.50", "1.5"]), (XSD.double, ["1.0e1", "10"])]
)
def test_two_spellings_of_a_number_are_one_fact(datatype, spellings):
    graph = KnowledgeGraph("urn:test/")
    for spelling, origin in zip(spellings, (graph.measured, graph.declared), strict=True):
        graph.add([Triple(graph.node("a"), LG.length, Literal(spelling, datatype=datatype))], origin)
    assert len(graph.store) == 1
