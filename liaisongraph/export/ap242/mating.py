"""Liaisons: each as an OccurrenceRelationship, and as a MatedPartRelationship for each way it is joined."""

from __future__ import annotations

from collections import defaultdict
from functools import cache
from xml.etree.ElementTree import Element

from pyoxigraph import NamedNode

from ...graph.columns import Columns
from ...graph.terms import LG
from ..records import Omissions
from ..rows import ordered_as
from ..xml_text import add
from .elements import CONTEXT, Uids, add_class, add_reference, add_text, insert_before
from .structure import Structure

_MATING_TYPES = {
    *(
        "bolted_joint",
        "brazing",
        "clasping",
        "clinching",
        "clipping",
        "doweling",
        "flanging",
        "foam_injection",
    ),
    *("friction_welding", "gluing", "laser_welding", "press_fit", "riveting", "sewing", "soldering"),
    *("spot_welding", "stapling", "welding"),
}


def write_liaisons(columns: Columns, structure: Structure, uids: Uids, omissions: Omissions) -> None:
    """Write each liaison, and a mated part relationship for each of its joining methods."""

    @cache
    def view() -> Element:
        made = uids.add(structure.top_views, "PartView", "MatingDefinition")
        add(made, "Id", id="mating")
        add_reference(made, "InitialContext", CONTEXT)
        return made

    @cache
    def association(part: NamedNode) -> Element:
        made = uids.add(view(), "ViewOccurrenceRelationship", "MatedPartAssociation")
        add_reference(made, "Related", structure.occurrence(part))
        add_class(made, "RelationType", "mated part association")
        return made

    for liaison in columns.graph.instances(LG.Liaison):
        first, second = columns.ends(liaison)
        _write_relationship(columns, liaison, structure.occurrence(first), structure.occurrence(second), uids)
        for mating_type, joinings in _by_mating_type(columns, liaison, omissions).items():
            mated = uids.add(association(first), "MatedPartRelationship")
            presumed = sum(columns.one(joining, LG.presumed, False) for joining in joinings)
            add_text(
                mated, "Description", f"{len(joinings)} ×" + (f", {presumed} presumed" if presumed else "")
            )
            add(mated, "Id", id=f"{' '.join(columns.ids([first, second]))} {mating_type}")
            sets = [each for joining in joinings for each in columns.all(joining, LG.realisedBy)]
            if members := sorted({part for each in sets for part in columns.all(each, LG.member)}, key=str):
                materials = add(mated, "MatingMaterials")
                # Copies of a sub-assembly share their occurrences, and a list may name each only once.
                for used in dict.fromkeys(
                    structure.single_occurrence(ordered_as(columns, m)) for m in members
                ):
                    add_reference(materials, "DefinitionBasedOccurrence", used)
            add(mated, "MatingType", mating_type)
            add_reference(mated, "Related", association(second))


def _write_relationship(
    columns: Columns, liaison: NamedNode, first: Element, second: Element, uids: Uids
) -> None:
    related = uids.add(first, "OccurrenceRelationship")
    insert_before(first, related, "UpperUsage")
    add_text(related, "Description", columns.key(liaison, LG.joint) or "unknown")
    add_reference(related, "Related", second)
    add_class(related, "RelationType", "virtual liaison" if columns.one(liaison, LG.virtual) else "liaison")


def _by_mating_type(columns: Columns, liaison: NamedNode, omissions: Omissions) -> dict[str, list[NamedNode]]:
    found = defaultdict(list)
    for joining in columns.all(liaison, LG.joining):
        method = columns.one(joining, LG.method)
        if (mating_type := columns.one(method, LG.matingType)) in _MATING_TYPES:
            found[mating_type].append(joining)
        else:
            omissions.add(
                "AP242 has no mating type for these joining methods", columns.key(joining, LG.method) or "?"
            )
    if not found:
        omissions.add(
            "With no mating type, these liaisons are no MatedPartRelationship", columns.label(liaison)
        )
    return found
