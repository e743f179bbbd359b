"""Refusals about SPARQL queries."""

from . import Problem

UNKNOWN = Problem(
    "query-unknown", "{name!r} is no named query and no file{nearest}", "List them with: liaison query --list"
)
FAILED = Problem("query-failed", "{place}: {cause}")
MISSING_PARAMETER = Problem(
    "query-parameter-missing", "{query}: needs {name}, {meaning}", "Give it with --param {name}=VALUE"
)
UNKNOWN_PARAMETER = Problem(
    "query-parameter-unknown", "{query}: has no parameter {name!r}", "It takes {known}."
)
NOT_A_NUMBER = Problem("query-parameter-type", "{query}: {name} must be a number, not {value!r}")
NO_SUCH_PART = Problem(
    "query-parameter-part", "{query}: no part is called {value!r}{nearest}", "The query `parts` lists them."
)
