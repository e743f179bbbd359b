"""The shipped ontology, rules and shapes are held to what is asked of a user's pack, and more."""

import re
from functools import cache

import pytest
from pyoxigraph import NamedNode

from liaisongraph.authoring.case_runner import run_case
from liaisongraph.authoring.cases import case_files, read_cases
from liaisongraph.authoring.lint.checks import check
from liaisongraph.authoring.reference import reference_pages
from liaisongraph.authoring.suite import gaps
from liaisongraph.graph.terms import LG, PREFIXES, RDFS, SHAPE, SKOS
from liaisongraph.inference.knowledge import load_knowledge
from liaisongraph.inference.shapes import code_from_name
from liaisongraph.inference.vocabulary import known_codes, unknown_terms
from liaisongraph.support.resources import SHIPPED

from .bare_numbers import bare_numbers
from .pyshacl_runner import both_runs

RULE_FILES = case_files(SHIPPED / "rules")
FILES = [*RULE_FILES, *case_files(SHIPPED / "ontology")]


@cache
def outcomes(path):
    return [run_case(case, load_knowledge()) for case in read_cases(path, PREFIXES)]


def stage_and_name(path):
    return f"{path.parent.parent.name}/{path.stem}"


@pytest.mark.parametrize("path", FILES, ids=stage_and_name)
def test_the_cases_pass(path):
    assert {outcome.case.name: outcome.failures for outcome in outcomes(path) if outcome.failures} == {}


@pytest.mark.parametrize("folder", sorted({path.parent for path in RULE_FILES}), ids=lambda f: f.parent.name)
@pytest.mark.slow
def test_pyshacl_derives_the_same_triples_stage_by_stage(folder):
    """On enough of a folder's cases to fire every rule that any of them fires."""
    compared, cases = set(), [each for path in RULE_FILES if path.parent == folder for each in outcomes(path)]
    for outcome in sorted(cases, key=lambda outcome: -len(outcome.fired)):
        stages = sorted({rule.stage for rule in outcome.fired - compared})
        for stage, ours, theirs in list(both_runs(outcome.case, stages)) if stages else ():
            assert ours == theirs, f"{outcome.case.name}, stage {stage}"
        compared |= outcome.fired
    assert compared


def test_every_rule_and_finding_has_a_case_for_and_a_case_against():
    assert list(gaps([outcome for path in FILES for outcome in outcomes(path)], load_knowledge(), [])) == []


def test_rules_check_finds_nothing():
    """It covers labels, definitions, and every term that the Turtle files use."""
    assert [fault.message for fault in check([])] == []


def test_every_threshold_is_a_named_parameter():
    assert [found for source in load_knowledge().described.files for found in bare_numbers(source.path)] == []


def test_every_term_in_the_code_and_the_queries_is_defined():
    unknown = {}
    for path in [*(SHIPPED / "liaisongraph").rglob("*.py"), *(SHIPPED / "queries").glob("*.rq")]:
        names = re.findall(r"\b(?:LG\.|lg:)([A-Za-z]\w*)", path.read_text(encoding="utf-8"))
        if said := list(unknown_terms((LG.iri + name for name in names if name != "iri"), load_knowledge())):
            unknown[path.name] = said
    assert unknown == {}


def test_no_two_files_describe_one_rule_or_term_differently():
    described = load_knowledge().described
    named = (node for node in described.about if isinstance(node, NamedNode))
    assert [described.name(node) for node in named if len(described.values(node, RDFS.label)) > 1] == []


def test_the_reference_names_every_rule_and_finding():
    knowledge = load_knowledge()
    pages = reference_pages(knowledge)
    assert all(f"| `{rule.name}` |" in pages["rules.md"] for rule in knowledge.rules)
    codes = known_codes(knowledge) - {code_from_name(SHAPE.NoticesAreReported)}
    assert all(f"| `{code}` |" in pages["findings.md"] for code in codes)
    assert "### `lg:Part`\n\nA placed solid. Below [`lg:Occurrence`](#lgoccurrence)." in pages["ontology.md"]
    assert "| `lg:mass` | 0–1 | `xsd:double` | kg |" in pages["ontology.md"]
    terms = (node for node in knowledge.described.about if knowledge.described.one(node, SKOS.definition))
    names = (knowledge.described.name(node) for node in terms if knowledge.described.is_term(node))
    assert [name for name in names if f"`{name}`" not in pages["ontology.md"]] == []
