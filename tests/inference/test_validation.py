import pytest

from liaisongraph.errors import LiaisonError
from liaisongraph.graph.terms import LG

HEAVY = '''
ex:Heavy a sh:NodeShape ; sh:targetClass lg:Part ; lg:code "heavy" ; sh:severity sh:Warning ;
    lg:remedy "Take {?excess} kg off." ;
    sh:sparql [ sh:message "{$this} weighs {?mass} kg." ; sh:select """
        SELECT $this ?mass ?excess
        { $this ex:mass ?mass FILTER (?mass > 20) BIND (?mass - 20 AS ?excess) }""" ] .
'''


def part(name, definition, mass=25, more=""):
    return (
        f':{name} a lg:Part ; rdfs:label "{name}" ; lg:definition :{definition} ; ex:mass {mass} ; {more} .\n'
    )


def test_messages_show_labels_and_rounded_numbers_whatever_the_name(bench):
    facts = r':a a lg:Part ; rdfs:label "C:\\new\\1 {?mass}" ; ex:mass 23.456789e0 .' + part("light", "d", 3)
    [finding] = bench(facts, HEAVY).findings("heavy")
    assert finding["message"] == r"C:\new\1 {?mass} weighs 23.46 kg."
    assert (finding["severity"], finding["remedy"]) == ("warning", "Take 3.457 kg off.")


def test_repeats_of_a_definition_are_one_finding(bench):
    run = bench(part("a1", "arm") + part("a2", "arm") + part("base", "base"), HEAVY)
    arms, base = run.findings("heavy")
    assert (arms["count"], base["count"]) == (2, 1)
    assert run.graph.values(arms["node"], LG.concerns) == [run.graph.node("a1"), run.graph.node("a2")]


def test_a_finding_keeps_its_iri_and_is_not_doubled_by_a_second_run(bench):
    run = bench(part("arm", "arm"), HEAVY)
    [first], [again] = run.findings("heavy"), run.findings("heavy")
    [_, changed] = bench(part("arm", "arm", 30) + part("aaa", "other"), HEAVY).findings("heavy")
    assert first["node"] == again["node"] == changed["node"]


def test_findings_inside_a_bought_unit_fold_into_one(bench):
    facts = ':motor a lg:BoughtUnit ; rdfs:label "motor" . :rotor a lg:BoughtUnit ; lg:parent :motor .'
    facts += part("coil", "coil", more="lg:parent :rotor") + part("case", "case", more="lg:parent :motor")
    folded, outside = bench(facts + part("frame", "frame"), HEAVY).findings("heavy", "inside-bought-unit")
    assert folded["message"].startswith("Inside the bought unit motor:")
    assert "2 heavy" in folded["message"]
    assert (folded["severity"], outside["message"]) == ("info", "frame weighs 25 kg.")


def test_a_waiver_takes_only_its_own_parts_out_of_a_group(bench):
    facts = part("a1", "arm") + part("a2", "arm") + ':w a lg:Waiver ; lg:code "heavy" ; lg:concerns :a1 .'
    assert [f["waiver"] is not None for f in bench(facts, HEAVY).findings("heavy")] == [True, False]
    everywhere = part("a1", "arm") + ':w a lg:Waiver ; lg:code "heavy" . :v a lg:Waiver ; lg:code "other" .'
    assert [f["waiver"].value for f in bench(everywhere, HEAVY).findings("heavy")] == ["urn:test/w"]


def test_a_plain_shape_gives_a_finding(bench):
    shape = "ex:HasFinishShape sh:targetClass lg:Part ; sh:property [ sh:path ex:finish ; sh:minCount 1 ] ."
    [finding] = bench(part("arm", "arm") + part("lid", "lid", more="ex:finish 1"), shape).findings(
        "has-finish"
    )
    assert finding["severity"] == "error"
    assert finding["message"] == "arm fails the check “has-finish”: it needs at least 1 ex:finish."


def test_a_later_pack_changes_a_severity_or_disables_a_shape(bench):
    [finding] = bench(part("a", "a"), HEAVY, "ex:Heavy sh:severity sh:Info .").findings("heavy")
    assert finding["severity"] == "info"
    assert bench(part("a", "a"), HEAVY, "ex:Heavy sh:deactivated true .").findings("heavy") == []


def test_a_malformed_shape_is_refused_by_name(bench):
    shape = 'ex:Odd sh:targetClass lg:Part ; sh:property [ sh:path ex:mass ; sh:minCount "many" ] .'
    with pytest.raises(LiaisonError, match="line 2: ex:Odd cannot be checked"):
        bench(part("a", "a"), shape).findings()
