"""Errors of `liaison motion` and `liaison place`."""

from . import ErrorTemplate

UNKNOWN_PART = ErrorTemplate("motion-unknown-part", "{option} {text!r}: there is no part “{name}”", "{hint}")
SEVERAL_JOINTS = ErrorTemplate(
    "drive-ambiguous", "--drive {text!r}: stands for {count} joints", "Give one of: {choices}."
)
NO_JOINT = ErrorTemplate(
    "drive-no-joint",
    "--drive {text!r}: names no joint that can {move}",
    "`liaison motion DIR --list` shows those that can be driven{more}.",
)
BAD_RANGE = ErrorTemplate(
    "drive-bad-range", "--drive {text!r}: {cause}", "Write a range as =90, =-30..60, =2rev or =5mm."
)
DRIVEN_TWICE = ErrorTemplate(
    "drive-repeated", "--drive {text!r}: this joint is driven already", "Keep one of the two."
)
UNPLACED_JOINT = ErrorTemplate(
    "drive-unplaced-joint",
    "the loop through the drive cannot be followed: {liaison} has no known place",
    "Give it “at” and “axis” in the intent file, or for gears “axes”.",
)
