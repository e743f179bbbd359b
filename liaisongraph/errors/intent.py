"""Refusals about an intent file. `place` is the file and, where one is known, the line."""

from . import ErrorTemplate

SYNTAX = ErrorTemplate("intent-syntax", "{place}: is not valid {language}: {cause}", "{hint}")
TOO_MUCH = ErrorTemplate("intent-too-large", "{place}: {cause}", "Check that it is the right file.")
NEWER = ErrorTemplate(
    "intent-format",
    "{place}: states format {stated}, and this version of liaisongraph reads format {known}",
    "Upgrade liaisongraph.",
)
UNKNOWN_KEY = ErrorTemplate("intent-unknown-key", "{place}: there is no key “{key}” here", "{hint}")
REPEATED_KEY = ErrorTemplate(
    "intent-repeated-key", "{place}: “{key}” was given already, on line {earlier}", "Keep one of the two."
)
MISSING_KEY = ErrorTemplate("intent-missing-key", "{place}: “{key}” is missing", "{hint}")
BAD_VALUE = ErrorTemplate("intent-bad-value", "{place}: {cause}", "{hint}")
UNKNOWN_WORD = ErrorTemplate("intent-unknown-word", "{place}: there is no {kind} “{word}”", "{hint}")
UNKNOWN_PART = ErrorTemplate("intent-unknown-part", "{place}: there is no part “{word}”", "{hint}")
SEVERAL_PARTS = ErrorTemplate(
    "intent-several-parts",
    "{place}: “{word}” names {count} parts, where one is needed",
    "Give one of {examples}.",
)
NO_ENTITY = ErrorTemplate("intent-no-entity", "{place}: {part} has no {wanted}", "{hint}")
CONFLICT = ErrorTemplate("intent-conflict", "{place}: {cause}", "{hint}")
NO_PARTS = ErrorTemplate(
    "intent-no-parts",
    "{place}: names no part, and there is no CAD to take parts from",
    "Add a liaison, such as: liaisons: [{{parts: [base, lid], intent: fixed}}].",
)
WOULD_REPLACE = ErrorTemplate(
    "intent-exists", "{path}: exists, and may hold your work", "Choose another name, or add --force."
)
NOT_INSERTABLE = ErrorTemplate(
    "intent-not-insertable",
    "{place}: “{section}” is written in a way that cannot be added to without changing something else",
    "Add this to it in an editor: {entry}",
)
