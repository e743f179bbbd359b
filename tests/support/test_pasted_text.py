"""YAML that went through a word processor, a web page or a chat reads as it was typed."""

import pytest

from liaisongraph.support.source_text import SourceError
from liaisongraph.support.units import LENGTH, quantity
from liaisongraph.support.yaml_document import parse

TYPED = "liaisons:\n  - parts: [\"plate a\", 'lid']\n    at: [1, 2, 3]\n"


@pytest.mark.parametrize(
    "pasted",
    [
        *(TYPED.replace(" ", space) for space in "\xa0\u2009\u202f\u3000"),
        *(TYPED.replace("a", f"a{mark}") for mark in "\u200b\xad\u200e\ufeff"),
        *(TYPED.replace("-", dash) for dash in "–—•"),
        TYPED.replace('"plate a"', "“plate a”").replace("'lid'", "‘lid’"),
        TYPED.replace('"plate a"', "„plate a“"),
        TYPED.replace("at: [1, 2, 3]", "at：[1，2，3]"),
        f"```yaml\n{TYPED}```\n",
    ],
)
def test_pasted_characters_read_as_meant(pasted):
    assert parse(pasted, "YAML") == parse(TYPED, "YAML")


@pytest.mark.parametrize(
    "text", ["“old”, and worn", "the “old” one – worn", "支架，左", "6” pipe", "نیم\u200cفاصله"]
)
def test_the_same_characters_stay_where_they_are_text(text):
    assert parse(f"plain: {text}\nquoted: '{text}'", "YAML") == {"plain": text, "quoted": text}


def test_lines_keep_their_numbers():
    with pytest.raises(SourceError) as caught:
        parse("```yaml\na:\xa01\na:\xa02\n```", "YAML")
    assert caught.value.line == 3


def test_a_dash_before_a_number_is_a_minus():
    assert quantity("–5\xa0mm", LENGTH) == -5
