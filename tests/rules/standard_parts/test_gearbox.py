"""The example's standard parts, as a user asks for them."""

import json


def rows(liaison, folder, query):
    return liaison("query", folder, query, "--format", "csv").out.splitlines()[1:]


ORDER_LIST = [
    "bearing,6001 radial bearing,,4",
    "circlip,Ø16 external circlip,,2",
    "key,5 × 5 × 12 parallel key,,2",
    "pin,Ø5 × 16 dowel pin,,2",
    "screw,M6 × 25 socket head cap screw,hexagon socket,4",
    "washer,M6 plain washer,,4",
]


def test_a_bearing_of_ten_solids_is_ordered_once(liaison, gearbox):
    assert rows(liaison, gearbox, "standard-parts") == ORDER_LIST
    assert [row.rsplit(",", 1)[1] for row in rows(liaison, gearbox, "bought-units")] == ["10"] * 4


def test_names_are_not_needed_and_the_user_has_the_last_word(liaison, own_gearbox, tmp_path):
    intent = tmp_path / "intent.yaml"
    intent.write_text("parts:\n  dowel pin*: {category: custom}\n", encoding="utf-8")
    assert liaison("infer", own_gearbox, "--intent", intent, "--ignore-names").status == 0
    assert rows(liaison, own_gearbox, "standard-parts") == [row for row in ORDER_LIST if "pin" not in row]
    evidence = rows(liaison, own_gearbox, "category-evidence")
    assert "dowel pin 5x16,custom,custom,101,declared by the user,2" in evidence
    assert not any("named" in row for row in evidence)
    parts = json.loads((own_gearbox / "summary.json").read_text(encoding="utf-8"))["parts"]
    assert sum(part["category"] is None for part in parts) == 8
