"""Refusals of `liaison serve`, and of the requests that it gets."""

from . import ErrorTemplate

CANNOT_LISTEN = ErrorTemplate(
    "serve-address", "Cannot listen on {host} port {port}: {cause}", "Choose another with --host or --port."
)
SAME_BASE = ErrorTemplate(
    "serve-same-base",
    "{first} and {second} have the same base IRI, so their facts would mix",
    "Analyse one of them again with --base-iri.",
)
FOREIGN_HOST = ErrorTemplate(
    "request-host", "The host name {host!r} is not served", "Start the server with --allow-host NAME."
)
FOREIGN_PAGE = ErrorTemplate("request-origin", "A page of another site may not use this server")
READ_ONLY = ErrorTemplate("request-update", "This endpoint is read-only, and refuses updates")
NO_PRODUCT = ErrorTemplate(
    "request-product", "No product is served as {name!r}", "The start page lists them."
)
MALFORMED = ErrorTemplate("request-malformed", "The request {cause}")
TOO_LONG = ErrorTemplate("request-size", "The request is longer than {limit:,} bytes")
MEDIA_TYPE = ErrorTemplate(
    "request-media-type", "A request of type {found!r} is not understood", "Send {known}."
)
NOT_ACCEPTABLE = ErrorTemplate(
    "request-accept", "The answer cannot be given in any accepted format", "It is available as {known}."
)
TIME_LIMIT = ErrorTemplate(
    "query-time-limit", "The query was stopped after {seconds:g} s", "Narrow it, or raise --time-limit."
)
TOO_LARGE = ErrorTemplate("query-answer-size", "The answer is larger than {limit} MB", "Add a LIMIT.")
CRASHED = ErrorTemplate(
    "query-crashed",
    "The query was stopped: it needs too much memory, or is nested too deeply",
    "Simplify it.",
)
BUSY = ErrorTemplate("server-busy", "The server is busy with other queries", "Try again shortly.")
EDIT_ADDRESS = ErrorTemplate(
    "serve-edit-address",
    "--edit works on the loopback address only, and {option} would open the server to other machines",
    "Leave out one of the two.",
)
EDIT_ONE_PROJECT = ErrorTemplate(
    "serve-edit-project", "--edit takes one project folder, and no library", "Start a server for each."
)
EDIT_FILE = ErrorTemplate(
    "serve-edit-file", "{path}: cannot take corrections, as {cause}", "Name another file with --intent."
)
INTENT_WITHOUT_EDIT = ErrorTemplate(
    "serve-intent", "--intent names the file that corrections are written to", "Add --edit."
)
EDITING_OFF = ErrorTemplate("request-edit", "This server does not edit", "Start it with --edit.")
NO_TOKEN = ErrorTemplate(
    "request-token",
    "The request lacks this server’s token",
    "Open the address that `liaison serve --edit` printed when it started.",
)
NOTHING_TO_UNDO = ErrorTemplate("edit-no-undo", "There is nothing to undo")
CHANGED_ELSEWHERE = ErrorTemplate(
    "edit-conflict",
    "{path} was changed outside this server, and undoing would lose that change",
    "Take the entry out of the intent file in an editor.",
)
EMPTY_STUDY = ErrorTemplate(
    "study-empty", "The {name} study found nothing to record", "`liaison {name} DIR` says why."
)
