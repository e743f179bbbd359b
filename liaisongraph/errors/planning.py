"""Errors in a user's assembly order."""

from . import ErrorTemplate

BAD_ORDER = ErrorTemplate(
    "order-unreadable",
    "{place}: {cause}",
    "Give a part on each line, or a JSON list in which an inner list is a sub-assembly.",
)
NO_SUCH_PART = ErrorTemplate("order-unknown-part", "{place}: no part is called {name!r}", "{hint}")
PART_REPEATED = ErrorTemplate(
    "order-repeats-part",
    "{place}: {name!r} is already in the order",
    "A name stands for all the parts that have it; tell them apart by their ids.",
)
PARTS_LEFT_OUT = ErrorTemplate(
    "order-incomplete", "{place}: the order leaves out {parts}", "List every part; * stands for all the rest."
)
