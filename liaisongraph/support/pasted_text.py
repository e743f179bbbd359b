r"""Undoes what word processors, web pages and chat programs do to YAML or JSON. Every line keeps its number.

>>> as_typed("parts:\xa0[“base plate”, l\u200bid]\n– at：[1，2，3]")
'parts: ["base plate", lid]\n- at: [1,2,3]'
>>> as_typed('reason: "the “old”, “worn” one"')
'reason: "the “old”, “worn” one"'
"""

from __future__ import annotations

import re

# The joiners U+200C and U+200D are not among these: they are part of the spelling in several scripts.
INVISIBLE = re.compile("[\xad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]")
_ODD_SPACE = re.compile("[\xa0\u1680\u2000-\u200a\u202f\u205f\u3000]")
_FENCE = re.compile(r"\A(\s*)```\w* *$|^``` *(?=\s*\Z)", re.MULTILINE)
_BULLET = re.compile("^( *)[\u2010-\u2015\u2212•·](?= )", re.MULTILINE)
_WIDE_COLON = re.compile(r"^( *(?:- +)?[A-Za-z_]+)： ?", re.MULTILINE)
_NUMBER_LIST = re.compile(r"\[[-+\d.,， ]*\]")
_OPENING, _CLOSING = r"(?:^|(?<=[\s\[{,:]))", r"(?=[ ]*(?:[,:\]}\#]|$))"
_QUOTED = re.compile(
    rf"""{_OPENING}(?:
        "(?:[^"\\]|\\.){{0,2000}}+" | '(?:[^']|''){{0,2000}}+'  # straight quotes, whose content stays
        | [“„«](?P<double>[^“”»"\\\n]{{0,2000}}+)[”“»]{_CLOSING}
        | [‘‚](?P<single>[^‘’'\n]{{0,2000}}+)[’‘]{_CLOSING}
    )""",
    re.MULTILINE | re.VERBOSE,
)


def as_typed(text: str) -> str:
    """Return the text with plain spaces, quotes, dashes and colons wherever they are part of the syntax."""
    text = _FENCE.sub(lambda found: found[1] or "", text)
    if text.isascii():
        return text
    text = _ODD_SPACE.sub(" ", INVISIBLE.sub("", text))
    text = _WIDE_COLON.sub(r"\1: ", _BULLET.sub(r"\1-", text))
    text = _NUMBER_LIST.sub(lambda found: found[0].replace("，", ","), text)
    return _QUOTED.sub(_with_straight_quotes, text)


def _with_straight_quotes(found: re.Match[str]) -> str:
    if found["double"] is None and found["single"] is None:
        return found[0]
    line_before = found.string[max(0, found.start() - 80) : found.start()].rpartition("\n")[2].rstrip()
    if line_before and line_before[-1] not in ":-[{,":  # a quotation inside a sentence
        return found[0]
    return f"'{found['single']}'" if found["double"] is None else f'"{found["double"]}"'
