"""What `liaison sequence` and `liaison motion` recorded, for playing back."""

from __future__ import annotations

from pyoxigraph import NamedNode

from ...graph.terms import LG
from .reader import Reader, Row, present


def sequence_row(reader: Reader) -> Row | None:
    sequence = next(iter(reader.numbered(LG.AssemblySequence)), None)
    if sequence is None:
        return None
    steps = sorted(reader.all(sequence, LG.step), key=lambda step: reader.one(step, LG.stepNumber))
    numbers = {step: number for number, step in enumerate(steps)}
    return {
        "feasible": reader.one(sequence, LG.feasible, False),
        "steps": [_step(reader, step, numbers) for step in steps],
        "blockages": [reader.one(each, LG.inWords, "") for each in reader.all(sequence, LG.blockage)],
    }


def _step(reader: Reader, step: NamedNode, numbers: dict[NamedNode, int]) -> Row:
    legs = sorted(reader.all(step, LG.leg), key=lambda leg: reader.one(leg, LG.legNumber))
    tool = reader.one(step, LG.tool)
    return present(
        parts=reader.part_numbers(reader.all(step, LG.places)),
        legs=[_leg(reader, leg) for leg in legs],
        prepares=numbers.get(reader.one(step, LG.prepares)),
        tool=tool and reader.label(tool),
    )


def _leg(reader: Reader, leg: NamedNode) -> Row:
    return present(
        **reader.frame(leg) or {}, travel=reader.one(leg, LG.travel), angle=reader.one(leg, LG.angle)
    )


def motion_row(reader: Reader) -> Row | None:
    return None
