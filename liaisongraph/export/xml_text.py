r"""Builds XML documents, escaping users' text.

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
    """Replace the control characters that XML cannot hold, even escaped."""
    return _NOT_XML.sub("\ufffd", text)


def _as_text(value: object) -> str:
    if isinstance(value, str):
        return legal(value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Iterable):
        return " ".join(map(_as_text, value))
    return f"{value + 0.0:.12g}" if isinstance(value, float) else str(value)


def element(tag: str, text: object = None, /, **attributes: object) -> Element:
    """Create an element. Attributes that are None are left out, and sequences are joined with spaces."""
    made = Element(tag, {name: _as_text(value) for name, value in attributes.items() if value is not None})
    made.text = None if text is None else _as_text(text)
    return made


def add(parent: Element, tag: str, text: object = None, /, **attributes: object) -> Element:
    """Create an element as `element` does, and append it to `parent`."""
    parent.append(made := element(tag, text, **attributes))
    return made


def document(root: Element) -> bytes:
    """Serialise a tree as an indented UTF-8 document."""
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="UTF-8", xml_declaration=True) + b"\n"
