"""Errors of exports, lean models, graph stores and baselines."""

from . import ErrorTemplate

UNKNOWN_FORMAT = ErrorTemplate(
    "export-format-unknown", "{path}: its suffix names no format", "Give --format, one of: {known}."
)
OPTION_NOT_FOR_FORMAT = ErrorTemplate(
    "export-option", "{option} does not apply to --format {format}", "It is for {formats}."
)
NEEDS_FILE = ErrorTemplate(
    "export-needs-file", "--format {format} writes several files, so it cannot print", "Give -o a file name."
)
WOULD_OVERWRITE = ErrorTemplate(
    "export-overwrites-input", "{path}: belongs to the project or is one of its inputs", "Name another file."
)
NO_SUCH_JOINT = ErrorTemplate(
    "export-no-joint",
    "--keep {text!r}: names no joint that moves",
    "`liaison motion DIR --list` lists the joints; with --geometric, those of the geometry.",
)
NO_DECOMPOSITION = ErrorTemplate(
    "export-needs-extra",
    "--collisions pieces needs V-HACD, which is not installed",
    "Run: pip install 'liaisongraph[simulation]', or give --collisions hulls.",
)
OTHER_PACKAGE = ErrorTemplate(
    "export-overwrites-package",
    "{path}: belongs to a package that liaison did not write",
    "Name a new folder.",
)
NO_PARTS = ErrorTemplate(
    "export-no-parts", "{path}: has no parts to export", "Check the model or the intent file."
)
DANGLING_REFERENCE = ErrorTemplate(
    "export-dangling",
    "the AP242 document is inconsistent: {cause}",
    "Nothing was written. Please report this.",
)
NOT_LEAN = ErrorTemplate(
    "not-a-lean-model",
    "{path}: is not a lean model: {cause}",
    "Make one with: liaison export DIR --format lean -o FILE",
)
TOO_NEW = ErrorTemplate(
    "file-too-new",
    "{path}: has format {found}, and this version reads up to format {known}",
    "Upgrade liaisongraph.",
)
SAME_MODEL_NAME = ErrorTemplate(
    "model-name-repeats", "{path}: is the second model named {name!r}", "Give each a name: NAME=FILE."
)
UNKNOWN_MODEL = ErrorTemplate(
    "model-unknown", "--place {name!r}: is not one of the models", "They are {known}."
)
BAD_PLACE = ErrorTemplate(
    "bad-place", "--place {text!r}: is not NAME=X,Y,Z or NAME=X,Y,Z,RX,RY,RZ", "Give millimetres and degrees."
)
BAD_STORE = ErrorTemplate(
    "bad-store-url",
    "the store's address {cause}",
    "Give the URL of a Graph Store Protocol endpoint, starting with http:// or https://.",
)
BAD_AUTHORIZATION = ErrorTemplate(
    "bad-authorization", "{variable} is not one line of ASCII text", "Set it to a value such as: Bearer TOKEN"
)
STORE_UNREACHABLE = ErrorTemplate(
    "store-unreachable",
    "{url}: cannot be reached: {cause}",
    "Push again when it answers; that mends a broken push.",
)
STORE_REFUSED = ErrorTemplate("store-refused", "{url}: answered {method} with {status}", "{hint}")
PUSHED_AS_ANOTHER = ErrorTemplate(
    "store-same-base",
    "{url}: holds {base} as the project “{name}”, whose facts this push would replace",
    "Push with that name to replace it, or with another --base-iri to keep both.",
)
BAD_BASELINE = ErrorTemplate(
    "bad-baseline",
    "{path}: is not a baseline: {cause}",
    "Give a project folder, or a file from: liaison check DIR --format json -o FILE",
)
