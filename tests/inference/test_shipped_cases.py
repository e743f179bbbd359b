"""The rule tests that lie beside the shipped rules and shapes."""

import pytest

from liaisongraph.graph.terms import PREFIXES
from liaisongraph.inference.cases import case_files, read_cases
from liaisongraph.inference.knowledge import load_knowledge
from liaisongraph.inference.testing import run_case
from liaisongraph.resources import SHIPPED

FILES = [*case_files(SHIPPED / "rules"), *case_files(SHIPPED / "ontology")]


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.parent.name}/{path.stem}")
def test_shipped_cases_pass(path):
    outcomes = [run_case(case, load_knowledge()) for case in read_cases(path, PREFIXES)]
    assert {outcome.case.name: outcome.failures for outcome in outcomes if outcome.failures} == {}
