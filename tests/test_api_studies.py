"""The studies and the query warnings of the Python API. docs/python.md runs a motion study."""

import pytest

import liaisongraph


def test_a_study_is_kept_and_returns_what_its_command_prints(own_gearbox):
    project = liaisongraph.load(own_gearbox)
    assert project.constraints()["mobility"] == 1
    assert liaisongraph.load(own_gearbox).query("ASK { ?study a lg:ConstraintStudy }") == [{"answer": True}]


@pytest.mark.parametrize(
    ("study", "options", "said"),
    [
        ("motion", {"steps": 0}, "steps must be a number of at least 1"),
        ("travel", {"search_limit": "long"}, "search_limit must be a number"),
        ("variation", {"samples": float("nan")}, "samples must be a number"),
        ("place", {"ground": "hosing"}, "housing"),
    ],
)
def test_a_bad_argument_is_refused(gearbox, study, options, said):
    with pytest.raises(liaisongraph.LiaisonError, match=said):
        getattr(liaisongraph.load(gearbox), study)(**options)


def test_a_query_that_cannot_match_warns_once(gearbox):
    with pytest.warns(UserWarning, match="lg:category lg:Screw") as caught:
        assert liaisongraph.load(gearbox).query("SELECT * { ?screw a lg:Screw }") == []
    assert [warning.filename for warning in caught] == [__file__]
