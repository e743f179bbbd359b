import pytest

from liaisongraph.errors import LiaisonError
from liaisongraph.graph.sparql.guards import refuse_network
from liaisongraph.inference.knowledge import load_knowledge

PARTS = ':a a lg:Part ; lg:id "a" ; rdfs:label "a" . :b a lg:Part ; lg:id "b" ; rdfs:label "b" .'


def test_a_pack_disables_a_shipped_rule_for_itself_only(bench):
    assert bench(PARTS, "rule:customPart sh:deactivated true .").infer().names("?x a lg:CustomPart") == []
    assert bench(PARTS).infer().names("?x a lg:CustomPart") == ["a", "b"]


def test_a_replacement_keeps_the_stage_and_target(bench):
    text = "rule:customPart sh:construct \"CONSTRUCT { $this a lg:CustomPart } { $this lg:id 'b' }\" ."
    run = bench(PARTS, text).infer()
    assert run.names("?x a lg:CustomPart") == ["b"]
    assert [rule.stage for rule in run.knowledge.rules if rule.name == "rule:customPart"] == [40]


def test_a_lone_rule_both_reads_and_feeds_the_shipped_rules(bench, rule):
    feeds = rule("glued", "lg:Part", "$this lg:liaisesWith ?other", "$this ex:gluedTo ?other")
    reads = rule("alone", "lg:Part", "$this a ex:Alone", "FILTER NOT EXISTS { $this lg:liaison ?any }")
    run = bench(PARTS + " :a ex:gluedTo :b . :c a lg:Part .", reads + feeds).infer()
    assert len(run.names("?x a lg:Liaison")) == 1
    assert run.names("?x a ex:Alone") == ["c"]


def test_a_pack_relabels_a_term_and_adds_to_its_axioms(bench):
    run = bench(PARTS, 'lg:Part rdfs:label "piece" ; rdfs:subClassOf ex:Item .').infer()
    assert run.names("lg:Part rdfs:label ?x") == ["piece"]
    assert run.holds(":a a ex:Item, lg:Occurrence")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_from_a_windows_editor_reads_the_same(pack, rule, encoding):
    folder = pack(rule("größe", "lg:Part", "$this a ex:Seen", "\n# a comment\n"))
    clean = load_knowledge([folder]).rules[-1]
    path = folder / "rules.ttl"
    path.write_bytes(path.read_text(encoding="utf-8").replace("\n", "\r\n").encode(encoding))
    again = load_knowledge([folder]).rules[-1]
    assert (again.plan.sparql, again.label) == (clean.plan.sparql, "größe")


def with_construct(sparql):
    return f'ex:S sh:targetClass lg:Part ; sh:rule ex:r .\nex:r sh:construct "{sparql}" .'


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("\n\nex:a ex:b .", "rules.ttl, line 4: is not valid Turtle"),
        ("rule:custompart sh:deactivated true .", "Did you mean rule:customPart?"),
        ("ex:S sh:targetClass lg:Part ; sh:rule ex:gone .", "ex:gone, which no file describes"),
        ('ex:r sh:construct "CONSTRUCT {} {}" .', "is on no shape"),
        ('ex:S sh:rule [ sh:construct "CONSTRUCT {} {}" ] .', "no target"),
        (with_construct("CONSTRUCT { $this a } WHERE {}"), "line 3: ex:r: is not valid SPARQL"),
        (with_construct("CONSTRUCT { $this a acme:X } {}"), "the prefix acme: is not declared"),
        (with_construct("SELECT * {}"), "SELECT query where a CONSTRUCT belongs"),
        (with_construct("CONSTRUCT {} { SERVICE <urn:x> {} }"), "SERVICE is refused"),
        (
            'ex:S sh:targetClass lg:Part ; sh:sparql [ sh:select "SELECT * { service <urn:x> {} }" ] .',
            "SERVICE",
        ),
    ],
)
def test_a_faulty_pack_is_refused_with_its_place(pack, text, said):
    with pytest.raises(LiaisonError) as refusal:
        load_knowledge([pack(text)])
    assert said in str(refusal.value)


def test_a_missing_or_empty_pack_is_refused(tmp_path):
    for path, code in ((tmp_path / "gone", "rules-missing"), (tmp_path, "rules-empty")):
        with pytest.raises(LiaisonError) as refusal:
            load_knowledge([path])
        assert refusal.value.code == code


def test_imports_are_not_followed(bench):
    run = bench("", "ex: a owl:Ontology ; owl:imports <urn:elsewhere> .").infer()
    assert not run.holds("?any owl:imports ?other")


@pytest.mark.parametrize(
    "sparql", ["LOAD <urn:x>", "ASK { SERVICESILENT <urn:x> {} }", "ASK { ?s ?p trueSERVICE<urn:x>{} }"]
)
def test_network_keywords_are_refused_however_they_are_spaced(sparql):
    with pytest.raises(LiaisonError):
        refuse_network(sparql)


def test_the_word_service_is_fine_elsewhere():
    refuse_network("PREFIX service: <urn:service> ASK { ?service service:load 'SERVICE <x>' } # LOAD")
