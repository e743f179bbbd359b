"""The record of one difference between two revisions, and the words for a joint that changes its kind."""

from __future__ import annotations

from dataclasses import dataclass

_VERBS = {
    "fixed": ("was fixed", "is fixed"),
    "revolute": ("turned", "turns"),
    "translational": ("slid", "slides"),
    "cylindrical": ("turned and slid", "turns and slides"),
    "planar": ("slid in a plane", "slides in a plane"),
    "spherical": ("swivelled", "swivels"),
    "screw": ("screwed", "screws"),
}


@dataclass(frozen=True)
class Change:
    """One difference between two revisions."""

    topic: str  # assembly, part, liaison, link, joint or finding
    change: str  # added, removed or changed
    subject: str
    message: str
    old: list[str]  # the ids of its parts in the old revision
    new: list[str]


def joint_transition(was: str, now: str, old_dof: int | None = None, new_dof: int | None = None) -> str:
    """Say how a joint changed its kind.

    >>> joint_transition("revolute", "fixed"), joint_transition("point-curve", "gear", 4)
    ('turned and now is fixed', 'was a point-curve joint with 4 DOF and now is a gear joint')
    """

    def named(kind: str, dof: int | None) -> str:
        return f"a {kind} joint" + ("" if dof is None else f" with {dof} DOF")

    past = _VERBS[was][0] if was in _VERBS else f"was {named(was, old_dof)}"
    present = _VERBS[now][1] if now in _VERBS else f"is {named(now, new_dof)}"
    return f"{past} and now {present}"
