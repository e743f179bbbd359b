import os
import shutil

import pytest

from liaisongraph.inference.owl import check_consistency, to_owlready

pytestmark = pytest.mark.slow

if not os.environ.get("CI"):
    pytest.importorskip("owlready2")
needs_java = pytest.mark.skipif(
    not shutil.which("java") and not os.environ.get("CI"), reason="HermiT needs Java"
)


def test_the_graph_is_offered_as_owlready_objects(bench):
    ontology = to_owlready(bench(':lid a lg:Part ; rdfs:label "lid" ; lg:volume 12e0 .').infer().graph)
    [lid] = ontology.Part.instances()
    assert (lid.label, ontology.Occurrence in ontology.Part.ancestors()) == (["lid"], True)


@needs_java
def test_the_ontology_is_consistent_and_only_a_planted_class_is_empty(bench):
    planted = 'ex:Odd a owl:Class ; rdfs:label "odd" ; rdfs:subClassOf lg:Part, lg:Assembly .'
    result = check_consistency(bench("", planted).infer().graph)
    assert (result.consistent, result.unsatisfiable) == (True, ["odd"])


@needs_java
def test_a_planted_contradiction_is_caught_and_named(bench):
    result = check_consistency(bench(':p rdfs:label "bolt" ; lg:category lg:Screw, lg:Nut .').infer().graph)
    assert not result.consistent
    assert result.clashes == ["bolt has both nut and screw as its category, and may have only one"]
