"""The joint graph: named bodies, the motion that each joint leaves, and the closure of its loops.

>>> from liaisongraph.mechanics.constraints import Constraint
>>> hinge = Constraint.at({"rz"}).space()
>>> graph = JointGraph([("frame", "door", hinge), ("door", "handle", TwistSpace.fixed())])
>>> graph.closure.mobility, graph.rigid_sets()
(1, [['door', 'handle'], ['frame']])
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Generic, TypeVar

from ..mechanics.mobility import Closure, Joint, close_loops, rigid_bodies
from ..mechanics.twists import TwistSpace

Body = TypeVar("Body", bound=Hashable)


class JointGraph(Generic[Body]):
    """Joints (first body, second body, motion) between bodies of any hashable type.

    `bodies` gives the bodies' order, and may add some with no joint; by default they are sorted as text.
    A joint that is not `connecting` leaves everything free, and puts no bodies in one connected group.
    """

    def __init__(
        self,
        joints: Iterable[tuple[Body, Body, TwistSpace]],
        bodies: Iterable[Body] = (),
        connecting: Sequence[bool] | None = None,
    ) -> None:
        named = list(joints)
        ends = sorted({body for first, second, _ in named for body in (first, second)}, key=str)
        self.bodies = list(dict.fromkeys([*bodies, *ends]))
        numbers = {body: number for number, body in enumerate(self.bodies)}
        self.joints = [Joint(numbers[first], numbers[second], space) for first, second, space in named]
        self._connecting = connecting

    @cached_property
    def closure(self) -> Closure:
        """The mobility, and each joint's effective motion in the order given."""
        return close_loops(len(self.bodies), self.joints, self._connecting)

    def rigid_sets(self) -> list[list[Body]]:
        """Return the sets of bodies that are rigid by their own joints; one at dead centre is not."""
        sets = defaultdict(list)
        for body, group in zip(self.bodies, rigid_bodies(len(self.bodies), self.joints), strict=True):
            sets[group].append(body)
        return list(sets.values())
