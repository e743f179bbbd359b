"""Refusals about an intent file. `place` is the file and, where one is known, the line."""

from . import Problem

SYNTAX = Problem("intent-syntax", "{place}: is not valid {language}: {cause}", "{hint}")
TOO_MUCH = Problem("intent-too-large", "{place}: {cause}", "Check that it is the right file.")
NEWER = Problem(
    "intent-format",
    "{place}: states format {stated}, and this version of liaisongraph reads format {known}",
    "Upgrade liaisongraph.",
)
UNKNOWN_KEY = Problem("intent-unknown-key", "{place}: there is no key “{key}” here", "{hint}")
REPEATED_KEY = Problem(
    "intent-repeated-key", "{place}: “{key}” was given already, on line {earlier}", "Keep one of the two."
)
MISSING_KEY = Problem("intent-missing-key", "{place}: “{key}” is missing", "{hint}")
BAD_VALUE = Problem("intent-bad-value", "{place}: {cause}", "{hint}")
UNKNOWN_WORD = Problem("intent-unknown-word", "{place}: there is no {kind} “{word}”", "{hint}")
UNKNOWN_PART = Problem("intent-unknown-part", "{place}: there is no part “{word}”", "{hint}")
SEVERAL_PARTS = Problem(
    "intent-several-parts",
    "{place}: “{word}” names {count} parts, where one is needed",
    "Give one of {examples}.",
)
NO_ENTITY = Problem("intent-no-entity", "{place}: {part} has no {wanted}", "{hint}")
CONFLICT = Problem("intent-conflict", "{place}: {cause}", "{hint}")
NO_PARTS = Problem(
    "intent-no-parts",
    "{place}: names no part, and there is no CAD to take parts from",
    "Add a liaison, such as: liaisons: [{{parts: [base, lid], intent: fixed}}].",
)
WOULD_REPLACE = Problem(
    "intent-exists", "{path}: exists, and may hold your work", "Choose another name, or add --force."
)
