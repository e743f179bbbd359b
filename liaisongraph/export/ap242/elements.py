"""The Domain Model's small recurring elements, and the uids that tie a document together."""

from __future__ import annotations

from collections import Counter
from xml.etree.ElementTree import Element

from ..xml_text import add

CONTEXT, MILLIMETRE, DEGREE = "design-context", "millimetre", "degree"


class Uids:
    """Issues the unique ids of a document's objects."""

    def __init__(self) -> None:
        self._last: Counter[str] = Counter()

    def add(self, parent: Element, tag: str, subtype: str | None = None) -> Element:
        """Add an element with a new uid, so that others can refer to it."""
        kind = subtype or tag
        self._last[kind] += 1
        typed = {"xsi:type": f"n0:{subtype}"} if subtype else {}
        return add(parent, tag, **typed, uid=f"{kind}-{self._last[kind]}")


def add_reference(parent: Element, tag: str, target: Element | str) -> None:
    """Add an element that refers to another by its uid."""
    add(parent, tag, uidRef=target if isinstance(target, str) else target.get("uid"))


def add_text(parent: Element, tag: str, text: str) -> None:
    """Add an element that holds free text."""
    add(add(parent, tag), "CharacterString", text)


def add_class(parent: Element, tag: str, text: str) -> None:
    """Add an element that holds the name of a class."""
    add(add(parent, tag), "ClassString", text)


def insert_before(parent: Element, child: Element, *later_tags: str) -> None:
    """Move `child` ahead of the elements that the schema's sequence puts after it."""
    parent.remove(child)
    parent.insert(next((at for at, each in enumerate(parent) if each.tag in later_tags), len(parent)), child)


def reference_faults(root: Element) -> list[str]:
    """Describe each repeated uid and each dangling reference. The schema checks neither."""
    uids = Counter(each.get("uid") for each in root.iter() if "uid" in each.attrib)
    faults = [f"the uid {uid} is given {count} times" for uid, count in uids.items() if count > 1]
    for each in root.iter():
        targets = [value for name, value in each.attrib.items() if name.endswith("Ref")]
        faults += [f"{each.tag} refers to {uid}, which is not there" for uid in targets if uid not in uids]
    return faults
