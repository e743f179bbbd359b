"""Refusals about the user's files and folders."""

from . import ErrorTemplate

UNREADABLE = ErrorTemplate("file-unreadable", "{path}: cannot be read: {cause}", "Check the path.")
TOO_LARGE = ErrorTemplate(
    "file-too-large",
    "{path}: is over {limit} MB, the limit for a text file",
    "Check that it is the right file.",
)
NOT_TEXT = ErrorTemplate(
    "file-encoding", "{path}, line {line}: is neither UTF-8 nor UTF-16 text", "Save the file as UTF-8."
)
UNWRITABLE = ErrorTemplate("file-unwritable", "{path}: cannot be written: {cause}", "Nothing was changed.")
SYSTEM = ErrorTemplate("system-fault", "{place}{cause}", "What was printed may be incomplete.")
NO_MEMORY = ErrorTemplate("out-of-memory", "Memory ran out", "Nothing was changed.")
