"""Drafts a short intent file: one line for each assumption that the mechanism rests on."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ..assembly.links import Reason, WorkingMechanism
from ..assembly.part_index import PartIndex
from ..graph.terms import LG
from .draft import part_name
from .reader import FORMAT

_HEAD = f"""\
# What the analysis assumed. To overrule a line, take its # off and change its joint:
# revolute, translational, screw and so on; fixed makes one link, and none removes a joint.
# Then run: liaison infer DIR --intent FILE
format: {FORMAT}"""
_MOST_OF_A_REASON = 6  # merges; a welded frame has dozens that are all alike


def draft_assumptions(mechanism: WorkingMechanism) -> str:
    """Return the text of an intent file whose entries are all commented out."""
    return "\n".join(_lines(mechanism, PartIndex(mechanism.graph))) + "\n"


def _lines(mechanism: WorkingMechanism, index: PartIndex) -> Iterator[str]:
    yield _HEAD
    if mechanism.links and mechanism.links[0].parts:
        yield f"\n# ground: {part_name(index, mechanism.links[0].parts[0])}"
    yield "\njoints:"
    for joint in mechanism.joints:
        if joint.basis == "assumed" and joint.first.parts and joint.second.parts:
            names = ", ".join(part_name(index, link.parts[0]) for link in (joint.first, joint.second))
            kind = "none" if joint.contact else joint.kind  # a cam can only be taken away
            yield f"  # - {{parts: [{names}], joint: {kind}}}  # {joint.reason}"
    merges: dict[str, list[Reason]] = defaultdict(list)
    for each in mechanism.attachments:
        if each.basis == "assumed" and each.clue != LG.OneBoughtUnit:
            merges[each.reason].append(each)
    for reason, found in sorted(merges.items(), key=lambda item: (len(item[1]), item[0])):
        yield f"  # One link: {reason}"
        for each in found[:_MOST_OF_A_REASON]:
            names = ", ".join(part_name(index, part) for part in each.parts)
            yield f"  # - {{parts: [{names}], joint: fixed}}"
        if more := len(found[_MOST_OF_A_REASON:]):
            yield f"  # … and {more} more, which `liaison query DIR assumptions` lists"
