"""Refusals about project folders and the settings of an analysis."""

from . import ErrorTemplate

NOT_A_PROJECT = ErrorTemplate(
    "not-a-project", "{path}: is not a project folder", "Make one with: liaison analyze MODEL -o DIR"
)
IS_A_LIBRARY = ErrorTemplate(
    "not-a-project",
    "{path}: is a library, and this needs one product",
    "Give a folder below {path}/products.",
)
NOT_OURS = ErrorTemplate(
    "output-not-ours", "{path}: exists and is not a project folder", "Name a new or an empty folder."
)
TOO_NEW = ErrorTemplate(
    "project-too-new",
    "{path}: has format {found}, and this version reads up to format {known}",
    "Upgrade liaisongraph.",
)
DAMAGED = ErrorTemplate("project-damaged", "{path}: is damaged: {cause}", "Analyse the model again.")
CHANGED_MEANWHILE = ErrorTemplate(
    "project-changed", "{path}: was replaced while this command ran", "Run the command again."
)
NO_GEOMETRY = ErrorTemplate(
    "no-geometry", "{path}: was made from an intent file alone, and this needs CAD", "Analyse a STEP model."
)
SOURCE_CHANGED = ErrorTemplate(
    "source-changed",
    "{path}: is missing or has changed since the analysis, and this needs the original CAD",
    "Analyse the model again.",
)
TWO_INTENTS = ErrorTemplate(
    "two-intent-files", "{path}: is an intent file, and so is --intent", "Give a CAD model, or drop --intent."
)
BAD_BASE = ErrorTemplate(
    "bad-base-iri", "{base!r} cannot be a base IRI: {cause}", "Give one such as https://example.org/pump/"
)
BAD_TOLERANCE = ErrorTemplate("bad-tolerance", "bad tolerance: {cause}", "The tolerances are {known}.")
BAD_ASSIGNMENT = ErrorTemplate("bad-assignment", "{option} {text!r}: is not {form}")
BAD_ARGUMENT = ErrorTemplate("bad-argument", "{name} must be a number of at least {least}, not {value!r}")
