r"""Builds XML in which a user's text stays text.

>>> lid = add(Element("parts"), "part", "a < b\x07", at=(1.0, 0.25, -0.0), note=None)
>>> ElementTree.tostring(lid, encoding="unicode")
'<part at="1 0.25 0">a &lt; b�</part>'
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


def legal(text: str) -> str:
    """XML cannot hold most control characters, even escaped."""
    return _NOT_XML.sub("\ufffd", text)


def spelled(value: object) -> str:
    if isinstance(value, str):
        return legal(value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Iterable):
        return " ".join(map(spelled, value))
    return f"{value + 0.0:.12g}" if isinstance(value, float) else str(value)


def element(tag: str, text: object = None, /, **attributes: object) -> Element:
    made = Element(tag, {name: spelled(value) for name, value in attributes.items() if value is not None})
    made.text = None if text is None else spelled(text)
    return made


def add(parent: Element, tag: str, text: object = None, /, **attributes: object) -> Element:
    parent.append(made := element(tag, text, **attributes))
    return made


def document(root: Element) -> bytes:
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="UTF-8", xml_declaration=True) + b"\n"
