"""Refusals about project folders and the settings of an analysis."""

from . import Problem

NOT_A_PROJECT = Problem(
    "not-a-project", "{path}: is not a project folder", "Make one with: liaison analyze MODEL -o DIR"
)
IS_A_LIBRARY = Problem(
    "not-a-project",
    "{path}: is a library, and this needs one product",
    "Give a folder below {path}/products.",
)
NOT_OURS = Problem(
    "output-not-ours", "{path}: exists and is not a project folder", "Name a new or an empty folder."
)
TOO_NEW = Problem(
    "project-too-new",
    "{path}: has format {found}, and this version reads up to format {known}",
    "Upgrade liaisongraph.",
)
DAMAGED = Problem("project-damaged", "{path}: is damaged: {cause}", "Analyse the model again.")
CHANGED_MEANWHILE = Problem(
    "project-changed", "{path}: was replaced while this command ran", "Run the command again."
)
NO_GEOMETRY = Problem(
    "no-geometry", "{path}: was made from an intent file alone, and this needs CAD", "Analyse a STEP model."
)
SOURCE_CHANGED = Problem(
    "source-changed",
    "{path}: is missing or has changed since the analysis, and this needs the original CAD",
    "Analyse the model again.",
)
TWO_INTENTS = Problem(
    "two-intent-files", "{path}: is an intent file, and so is --intent", "Give a CAD model, or drop --intent."
)
BAD_BASE = Problem(
    "bad-base-iri", "{base!r} cannot be a base IRI: {cause}", "Give one such as https://example.org/pump/"
)
BAD_TOLERANCE = Problem("bad-tolerance", "bad tolerance: {cause}", "The tolerances are {known}.")
BAD_ASSIGNMENT = Problem("bad-assignment", "{option} {text!r}: is not {form}")
