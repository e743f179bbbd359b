"""Keeps the doubtful contacts that an assembly needs: loose fits, and faces that are sunk rather deep.

A wide hole round a shaft is a running fit if nothing else holds the shaft, and otherwise only lets it pass.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from ..geometry.grouping import component_labels
from ..geometry.vectors import norm3, reject3
from ..tolerances import COS_PARALLEL_PARTS
from .records import Contact


def needed_contacts(contacts: Sequence[Contact]) -> list[Contact]:
    """Return the placed contacts of an assembly, without the doubtful ones that it has no need of."""
    sure = [contact for contact in contacts if not contact.doubtful]
    if len(sure) == len(contacts):
        return sure
    group_of = connected_groups(contact.parts for contact in sure)
    fits = defaultdict(list)
    for contact in sure:
        if contact.kind == "cylindrical" and contact.inner is not None:
            fits[contact.parts[contact.inner]].append(contact)

    def is_needed(contact: Contact) -> bool:
        first, second = (group_of.get(part, part) for part in contact.parts)
        if first != second:
            return True
        if not contact.loose or contact.inner is None:
            return False
        return not any(_is_coaxial(contact, fit) for fit in fits[contact.parts[contact.inner]])

    return [contact for contact in contacts if not contact.doubtful or is_needed(contact)]


def connected_groups(pairs: Iterable[tuple[str, str]]) -> dict[str, int]:
    """Return a number for each part of the pairs, equal for parts that a chain of pairs connects."""
    numbers: dict[str, int] = {}
    rows = [[numbers.setdefault(part, len(numbers)) for part in pair] for pair in pairs]
    if not rows:
        return {}
    return dict(zip(numbers, component_labels(len(numbers), np.array(rows)).tolist(), strict=True))


def _is_coaxial(one: Contact, other: Contact) -> bool:
    offset = norm3(reject3(other.origin - one.origin, one.axis))
    return bool(abs(one.axis @ other.axis) > COS_PARALLEL_PARTS and offset < one.radius / 2)
