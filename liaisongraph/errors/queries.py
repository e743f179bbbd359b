"""Refusals about SPARQL queries."""

from . import ErrorTemplate

UNKNOWN = ErrorTemplate(
    "query-unknown", "{name!r} is no named query and no file{nearest}", "List them with: liaison query --list"
)
FAILED = ErrorTemplate("query-failed", "{place}: {cause}")
MISSING_PARAMETER = ErrorTemplate(
    "query-parameter-missing", "{query}: needs {name}, {meaning}", "Give it with --param {name}=VALUE"
)
UNKNOWN_PARAMETER = ErrorTemplate(
    "query-parameter-unknown", "{query}: has no parameter {name!r}", "It takes {known}."
)
NOT_A_NUMBER = ErrorTemplate("query-parameter-type", "{query}: {name} must be a number, not {value!r}")
NO_SUCH_PART = ErrorTemplate(
    "query-parameter-part", "{query}: no part is called {value!r}{nearest}", "The query `parts` lists them."
)
OUT_OF_TIME = ErrorTemplate(
    "sparql-time-limit",
    "{place}: was stopped at the time limit of {seconds:g} s",
    "Look for patterns that share no variable, or raise the limit with --sparql-seconds.",
)
OUT_OF_MEMORY = ErrorTemplate(
    "sparql-memory-limit",
    "{place}: was stopped at the memory limit of {megabytes:g} MB",
    "Look for patterns that share no variable, or raise the limit with --sparql-mb.",
)
BAD_LIMIT = ErrorTemplate("sparql-limit", "{variable} must be a number above 0, not {value!r}")
