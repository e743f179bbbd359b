r"""Turns a STEP string into text, whether it uses the standard's escapes or a system's own code page.

>>> unescape(r"Geh\X\E4use \X2\8EF8\X0\ \S\X")
'Gehäuse 軸 Ø'
>>> guess_encoding(["Корпус".encode("cp1251"), "Вал".encode("cp1251")])
'cp1251'
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable

_ESCAPE = re.compile(
    r"\\X2\\(?P<utf16>(?:[0-9A-Fa-f]{4})*+)\\X0\\|\\X4\\(?P<utf32>(?:[0-9A-Fa-f]{8})*+)\\X0\\"
    r"|\\X\\(?P<byte>[0-9A-Fa-f]{2})|\\S\\(?P<shifted>[ -~])|\\P(?P<page>[A-I])\\|\\\\"
)
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")
_SIGNS = "°±×²³µ½¼¾Øø–—№"  # at home in a part's name in any language

# The letters beyond ASCII that each code page's languages mostly use. The first of equals wins.
_LATIN = {
    "cp1252": ("äöüß", "àâçéèêëîïôùûœ", "áéíóúñü", "áàâãçéêíóôõú", "åäöæøé", "àèéìòù"),
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýžľôä", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
    "cp1254": ("çğıİöşü",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž"),
}
# For the other alphabets: the commonest letters, which tell apart pages that share their byte ranges.
_ALPHABETS = {
    "cp1251": ("CYRILLIC", "оеаинтсрвлкмдпушб"),
    "cp1253": ("GREEK", "αοιετσνηυρπκμλςάέίόή"),
    "cp1255": ("HEBREW", "יוהלארתבמשנעםג"),
    "cp1256": ("ARABIC", "اليمونرتبةعدس"),
}
# For the double-byte pages: the lead bytes of their everyday characters.
_EVERYDAY_LEADS = {"cp932": range(0x81, 0x99), "gb18030": range(0xB0, 0xD8)}


def decode(raw: bytes, encoding: str) -> str:
    """Decode a STEP string to one line of printable text.

    The code page is applied before the escapes, since a Shift-JIS character may end in a backslash.
    """
    text = raw.decode("utf-8" if is_utf8(raw) else encoding, "replace")
    return unicodedata.normalize("NFC", _CONTROL.sub(" ", unescape(text))).strip()


def is_utf8(raw: bytes) -> bool:
    """Tell whether the bytes are valid UTF-8."""
    try:
        raw.decode()
    except UnicodeDecodeError:
        return False
    return True


def unescape(text: str) -> str:
    """Replace the escapes of ISO 10303-21 with the characters that they stand for."""
    page = "iso8859-1"

    def character(escape: re.Match[str]) -> str:
        nonlocal page
        kind = escape.lastgroup
        if kind is None:
            return "\\"
        if kind == "page":
            page = f"iso8859-{ord(escape[kind]) - ord('A') + 1}"
            return ""
        if kind == "shifted":
            return bytes([ord(escape[kind]) + 128]).decode(page, "replace")
        codec = {"utf16": "utf-16-be", "utf32": "utf-32-be", "byte": "cp1252"}[kind]
        return bytes.fromhex(escape[kind]).decode(codec, "replace")

    return _ESCAPE.sub(character, text)


def guess_encoding(strings: Iterable[bytes]) -> str:
    """Return the code page in which the strings look most like words."""
    sample = b" ".join(sorted(set(strings)))[:20_000]

    def plausibility(encoding: str) -> float:
        text = sample.decode(encoding, "replace")
        if encoding in _LATIN:
            score = max(_latin_score(text, letters) for letters in _LATIN[encoding])
        elif encoding in _ALPHABETS:
            score = _alphabet_score(text, *_ALPHABETS[encoding])
        else:
            score = _double_byte_score(text, encoding)
        return score - 4 * text.count("\ufffd")

    return max([*_LATIN, *_ALPHABETS, *_EVERYDAY_LEADS], key=plausibility)


# Each score gives about one point for a byte beyond ASCII that reads as it would in a real word.


def _latin_score(text: str, letters: str) -> float:
    """Accents are sprinkled among plain letters; a long run of them is another script."""
    score = 0.0
    for run in re.findall(r"[^\x00-\x7f]+", text):
        fitting = sum(letter in letters or letter.lower() in letters or letter in _SIGNS for letter in run)
        score += fitting if len(run) <= 2 else min(0.5 * fitting, 2.0)
    return score


def _alphabet_score(text: str, script: str, commonest: str) -> float:
    score = 0.0
    for word in re.findall(r"[^\W\d_]{2,}", text):
        one_script = all(unicodedata.name(letter, "").startswith(script) for letter in word)
        if one_script and (word == word.upper() or word[1:] == word[1:].lower()):
            score += sum(1.05 if letter in commonest else 0.55 for letter in word.lower())
    return score


def _double_byte_score(text: str, encoding: str) -> float:
    score = 0.0
    for run in re.finditer(r"[^\x00-\x7f]+", text):
        before = text[max(run.start() - 1, 0) : run.start()]
        if len(run[0]) == 1 and (before.isalpha() or text[run.end() : run.end() + 1].islower()):
            continue  # an accent and the plain letter after it, misread as one character
        for character in run[0]:
            code = character.encode(encoding, "replace")
            if (
                len(code) == 2
                and code[0] in _EVERYDAY_LEADS[encoding]
                and (encoding == "cp932" or code[1] > 0xA0)
            ):
                score += 1.95
            elif len(code) > 1:
                score += 0.5
    return score
