import pytest

from liaisongraph.authoring.suite import run_suite
from liaisongraph.errors import LiaisonError


@pytest.fixture
def suite(pack, rule):
    double = rule(
        "double", "ex:Link", "$this ex:twice ?twice", "$this ex:size ?size BIND (?size * 2 AS ?twice)"
    )
    given = 'given: ":a a ex:Link ; ex:size 2 . :b a ex:Link ."\ncases:\n'
    return lambda cases: run_suite([pack({"rules.ttl": double, "tests/double.yaml": given + cases})])


@pytest.mark.parametrize(
    ("case", "failure"),
    [
        ('expect: ":a a ex:Link ; ex:twice 5"', "expected, but did not follow: :a ex:twice 5 (found 4)"),
        ('reject: "?x ex:twice []"', "rejected, but followed: ?x ex:twice [] (with :a)"),
        ('reject: ":a a lg:Prat"', "lg:Prat is not in the ontology. Did you mean lg:Part?"),
        ("findings: [heavy]", "expected the finding heavy; got none"),
        ("no-findings: [heavy]", "no shape has the code heavy."),
    ],
)
def test_a_failing_case_says_why(suite, case, failure):
    assert suite(f"  - {case}").outcomes[0].failures == [failure]


def test_a_rule_is_untested_until_it_both_fires_and_holds_back(suite):
    fires, holds = '  - expect: ":a ex:twice 4"\n', '  - reject: ":b ex:twice []"\n'
    assert [len(suite(cases).gaps) for cases in (fires, holds, fires + holds)] == [1, 1, 0]


@pytest.mark.parametrize(
    ("case", "said"),
    [
        ('  - expcet: ":a a ex:Link"', "line 3: unknown key expcet. Did you mean expect?"),
        ("  - name: idle", "line 3: the case asserts nothing"),
        ('  - expect: ":a a"', "line 3: is not valid SPARQL"),
        ('  - reject: ":a a :b"\n    given: |\n      :a a :c .\n      :a a .', "line 6: is not valid Turtle"),
        ("  - expect: [", "is not valid YAML"),
        ('  - {expect: ":a a :b", stages: late}', "unknown stages late"),
    ],
)
def test_a_faulty_test_file_is_refused(suite, case, said):
    with pytest.raises(LiaisonError) as refusal:
        suite(case)
    assert said in str(refusal.value)


def test_a_case_sees_numbers_typed_as_a_project_has_them(pack):
    cases = """
        given: ":a lg:nominalDiameter 8 ; lg:count 2.0 ."
        cases:
          - expect: [":a lg:nominalDiameter 8.0, ?d FILTER (DATATYPE(?d) = xsd:double)", ":a lg:count 2"]
          - reject: ":a lg:nominalDiameter 8.00"
    """
    suite = run_suite([pack({"terms.ttl": "ex:a a owl:Class .", "tests/numbers.yaml": cases})])
    assert [bool(outcome.failures) for outcome in suite.outcomes] == [False, True]
