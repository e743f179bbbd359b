"""The recorded assembly sequence and motion study, as rows for the report's animations."""

from __future__ import annotations

import json

from pyoxigraph import NamedNode

from ...graph.terms import LG
from .reader import Reader, Row, present


def sequence_row(reader: Reader) -> Row | None:
    """Return the steps and blockages of the assembly sequence, or None if there is none."""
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
    tool, aside = reader.one(step, LG.tool), reader.one(step, LG.asideLeg)
    return present(
        parts=reader.part_numbers(reader.all(step, LG.places)),
        legs=[_leg(reader, leg) for leg in legs],
        aside=aside
        and {"parts": reader.part_numbers(reader.all(step, LG.movesAside)), "leg": _leg(reader, aside)},
        prepares=numbers.get(reader.one(step, LG.prepares)),
        tool=tool and reader.label(tool),
    )


def _leg(reader: Reader, leg: NamedNode) -> Row:
    return present(
        **reader.frame(leg) or {}, travel=reader.one(leg, LG.travel), angle=reader.one(leg, LG.angle)
    )


def motion_row(reader: Reader) -> Row | None:
    """Return the driven values, each follower's and each body's poses; None if there is no motion study."""
    study = next(iter(reader.numbered(LG.MotionStudy)), None)
    if study is None:
        return None
    drive = reader.one(study, LG.leadingDrive)
    driven = _movement(reader, drive)
    values = driven["values"]
    goes_round = driven["unit"] == "°" and values and round(abs(values[-1] - values[0])) >= 360
    others = [node for node in reader.all(study, LG.jointMovement) if node != drive]
    others.sort(key=lambda node: (len(node.value), node.value))
    stops = [
        {
            "at": reader.one(stop, LG.stopPosition),
            "cause": "limit" if reader.one(stop, LG.limitOf) else "lock-up",
        }
        for stop in reader.all(study, LG.driveStop)
    ]
    return driven | {
        "swings": not goes_round or bool(stops),
        "stops": stops,
        "followers": [row for node in others if len(set((row := _movement(reader, node))["values"])) > 1],
        "bodies": [
            {"parts": reader.part_numbers(reader.all(body, LG.member)), "poses": json.loads(poses)}
            for body in reader.all(study, LG.rigidBody)
            if (poses := reader.one(body, LG.displacements))
        ],
    }


def _movement(reader: Reader, node: NamedNode) -> Row:
    ends = [end for side in (LG.movingPart, LG.basePart) if (end := reader.one(node, side))]
    moving, base = (
        reader.one(node, LG[f"{side}Part"]) or reader.one(node, LG[f"{side}Body"])
        for side in ("moving", "base")
    )
    return {
        "name": reader.label(moving) if moving else "the surroundings",
        "base": reader.label(base) if base else "the surroundings",
        "parts": reader.part_numbers(ends),
        "unit": "°" if reader.one(node, LG.movementFreedom) == LG.RotationZ else " mm",
        "values": json.loads(reader.one(node, LG.positions, "[]")),
    }
