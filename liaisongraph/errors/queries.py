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
