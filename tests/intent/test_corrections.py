"""Corrections go into an intent file however it is laid out, and change nothing else in it."""

import json
from pathlib import Path

import pytest
from ruamel.yaml import YAML

from liaisongraph.errors import LiaisonError
from liaisongraph.intent.corrections import Correction, corrected

OLD = {"code": "interference", "reason": "seal"}
NEW = {
    "code": "floating-part",
    "parts": ["bolt #2", "null", "007"],
    "reason": 'a "spare": {x}\n- 🔩\u2028\x85',
}
FLOW = "{code: interference, reason: seal}"
LAYOUTS = {
    "empty": ("", []),
    "only a comment": ("# note", []),
    "another section": ("ground: base  # note\n# note\n", []),
    "indented, with markers": ("---\n  ground: base # note\n...\n", []),
    "no value": ("waivers:  # note\nground: base\n", []),
    "null": ("waivers: ~ # note\n", []),
    "empty list": ("waivers: []  # note\n", []),
    "flow list": (f"Waivers: [{FLOW}, ]  # note\n", [OLD]),
    "flow list on lines": (f"waivers: [\n  {FLOW}  # note\n]\n", [OLD]),
    "block list": (f"waivers:\n    # note\n    - {FLOW}  # note\n\n# note\nground: base", [OLD]),
    "unindented list": ("waivers:\n- code: interference\n  reason: seal # note\nground: base\n", [OLD]),
    "anchored list": (f"waivers: &all # note\n  - {FLOW}\n", [OLD]),
    "block scalar last": ("waivers:\n  - code: interference\n    reason: >-\n      seal\n# note\n", [OLD]),
    "one flow entry": (f"waivers: {FLOW} # note\n", [OLD]),
    "one block entry": ("waivers:\n  code: interference\n  # note\n  reason: seal\nground: base\n", [OLD]),
    "flow root": ("{ground: base}  # note\n", []),
}


def loaded(text):
    return {key.lower(): value for key, value in (YAML(typ="safe", pure=True).load(text) or {}).items()}


@pytest.mark.parametrize(("text", "earlier"), LAYOUTS.values(), ids=LAYOUTS)
def test_an_entry_is_added_and_the_comments_stay(text, earlier):
    changed = text
    for _ in range(2):
        changed = corrected(changed, Correction("waivers", NEW), Path("a.yaml"))
    assert loaded(changed) == loaded(text) | {"waivers": [*earlier, NEW, NEW]}
    assert changed.count("# note") == text.count("# note")


@pytest.mark.parametrize("text", ["", "{}", '{"waivers": null}', json.dumps({"waivers": [OLD]}, indent="\t")])
def test_json_stays_json(text):
    changed = corrected(text, Correction("waivers", NEW), Path("a.json"))
    changed = corrected(changed, Correction("parts", {"category": "pin"}, "a"), Path("a.json"))
    changed = corrected(changed, Correction("parts", {"category": "key"}, "a"), Path("a.json"))
    assert json.loads(changed)["waivers"][-1] == NEW
    assert json.loads(changed)["parts"] == {"a": {"category": "key"}}


@pytest.mark.parametrize(
    "entry",
    [
        "",
        " {}",
        " {material: brass}",
        " {category: nut, material: brass}",
        "\n    material: brass # note",
        "\n    category:\n    material: brass",
    ],
)
def test_a_category_goes_into_the_entry_that_the_part_has(entry):
    text = f"parts:\n  peg:{entry}\n  base: {{material: steel}}\n"
    changed = corrected(text, Correction("parts", {"category": "pin"}, "peg"), Path("a.yaml"))
    before, after = loaded(text)["parts"], loaded(changed)["parts"]
    assert after == before | {"peg": (before["peg"] or {}) | {"category": "pin"}}


@pytest.mark.parametrize("name", ["peg", "dowel"])
def test_an_entry_that_an_alias_shares_is_left_to_an_editor(name):
    text = "parts:\n  peg: &brass {material: brass}\n  dowel: *brass\n"
    with pytest.raises(LiaisonError, match="in an editor"):
        corrected(text, Correction("parts", {"category": "pin"}, name), Path("a.yaml"))


def test_a_name_that_is_taken_is_refused():
    gap = Correction("measurements", {"gap": [{"part": "a"}, {"part": "b"}]}, "play")
    with pytest.raises(LiaisonError, match="given already"):
        corrected(corrected("", gap, Path("a.yaml")), gap, Path("a.yaml"))


@pytest.mark.parametrize(
    "text", ["links: [a, b]\n", "links:\n  # note\n  - a\n  - b\n", "links:\n- a\n- b\n"]
)
def test_a_bare_list_of_names_stays_one_link(text):
    changed = corrected(text, Correction("links", {"parts": ["c", "d"]}), Path("a.yaml"))
    assert loaded(changed)["links"] == [["a", "b"], {"parts": ["c", "d"]}]


def test_pasted_syntax_is_straightened_and_other_text_is_not():
    entry, path = Correction("waivers", OLD), Path("a.yaml")
    pasted = "waivers:\n\xa0\xa0– {code: interference, reason: “seal”}  # note\n"
    assert loaded(corrected(pasted, entry, path)) == {"waivers": [OLD, OLD]}
    comment = "# 5\xa0mm: “as drawn”\n"
    assert corrected(comment, entry, path).startswith(comment)
