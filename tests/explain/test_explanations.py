import pytest

from liaisongraph.errors import LiaisonError
from liaisongraph.explain.dispatch import answer
from liaisongraph.inference.validation import validate

TERMS = """
    ex:Link a owl:Class ; rdfs:label "link" ; rdfs:subClassOf lg:Occurrence .
    ex:Heavy rdfs:label "heavy link" .
    ex:size rdfs:label "size" ; qudt:hasUnit unit:MilliM . ex:next rdfs:label "next" .
    ex:held rdfs:label "held" .
    ex:previous rdfs:label "previous" ; owl:inverseOf ex:next . ex:load rdfs:label "load" .
    ex:Check sh:targetClass ex:Heavy ; lg:code "too-heavy" ; rdfs:comment "Cranes are few." ;
        sh:sparql [ sh:message "{$this} is heavy." ; sh:select "SELECT $this { $this ex:held true }" ] .
"""
MEASURED = """
    :a a ex:Link ; rdfs:label "Arm" ; ex:size 12.5 ; ex:next :b .
    :b a ex:Link ; rdfs:label "beam" ; ex:size 3 ; ex:next :a ."""


@pytest.fixture
def ask(bench, rule):
    rules = rule("heavy", "ex:Link", "$this a ex:Heavy", "$this ex:size ?size FILTER (?size > 10)")
    rules += rule("spread", "ex:Link", "$this ex:held true", "$this ex:previous ?other . ?other ex:held true")
    unless = "$this ex:size [] FILTER NOT EXISTS { $this ex:tag ?tag }"
    rules += rule("default", "ex:Link", '$this ex:tag "plain"', unless)
    run = bench(':b ex:held true ; ex:tag "own" .', TERMS + rules)
    run.add(MEASURED, run.graph.measured)
    run.add(":b ex:load 7 ; prov:wasDerivedFrom :a .", run.graph.node("graph", "calculated", "statics"))
    validate(run.infer().graph, run.knowledge)

    def text(*what, **more):
        reasons, _ = answer(run.graph, run.knowledge, what, **more)
        return "\n".join(line for reason in reasons for line in reason.lines())

    return text


def test_a_finding_is_traced_to_measured_and_declared_facts(ask):
    assert ask("too-heavy", "arm").splitlines() == [
        "too-heavy: Arm is heavy.  [ex:Check]",
        "│  “Cranes are few.”",
        "├─ Arm is a heavy link  [ex:heavy]",
        "│  │  “Because of heavy.”",
        "│  ├─ Arm is a link: size 12.5 mm  [measured]",
        "│  └─ size (12.5) > 10  [holds]",
        "└─ Arm: held true  [ex:spread]",
        "   │  “Because of spread.”",
        "   ├─ beam: next Arm  [measured]",
        "   ├─ beam: held true  [declared]",
        "   └─ Arm is a link  [measured]",
    ]


def test_a_calculated_fact_shows_its_inputs(ask):
    first, second = ask(fact="beam load").splitlines()
    assert first == "beam: load 7  [calculated: statics]"
    assert second.startswith("└─ Arm is a link: next beam; size 12.5 mm")


def test_a_fact_that_defeats_its_own_negation_is_still_explained(ask):
    assert "none of {Arm: <urn:example#tag> ?tag}  [holds]" in ask(fact="Arm ex:tag plain")


def test_why_a_rule_did_not_fire(ask):
    assert ask("beam", rule="heavy").endswith("beam: size 3  [holds]\n   └─ size (3) > 10  [fails]")
    assert "Arm: fired" in ask("arm", rule="ex:heavy")
    assert ask("beam", rule="default").endswith("beam: <urn:example#tag> own  [holds]")


def test_depth_cuts_the_tree(ask):
    assert "measured" not in ask("too-heavy", depth=1)


@pytest.mark.parametrize(
    ("what", "more", "said"),
    [
        (["beem"], {}, "Did you mean beam?"),
        (["too-heavy", "beam"], {}, "No too-heavy finding is about beam"),
        (["arm", "beam"], {}, "Nothing relates arm and beam"),
        ([], {"rule": "hevy"}, "Did you mean heavy?"),
        ([], {"fact": "beam size 4"}, "does not hold. The graph has: 3."),
        ([], {"fact": "beam"}, "is not a fact"),
        ([], {"fact": "beam '' ''"}, "beam has no"),
    ],
)
def test_what_is_not_there_is_refused_with_a_hint(ask, what, more, said):
    with pytest.raises(LiaisonError) as refusal:
        ask(*what, **more)
    assert said in str(refusal.value)
