"""Refusals about product libraries and the cluster that analyses them."""

from . import ErrorTemplate

NOT_A_LIBRARY = ErrorTemplate(
    "not-a-library", "{path}: is not a library folder", "Make one with: liaison batch FOLDER -o DIR"
)
NOT_OURS = ErrorTemplate(
    "output-not-ours", "{path}: exists and is not a library folder", "Name a new or an empty folder."
)
DAMAGED = ErrorTemplate(
    "library-damaged", "{path}: is damaged: {cause}", "Make the library again in a new folder."
)
DAMAGED_PRODUCT = ErrorTemplate(
    "project-damaged", "{path}: is damaged: {cause}", "Delete {folder} and run liaison batch again."
)
BUSY = ErrorTemplate("library-busy", "{path}: another batch is writing to it", "Wait until that has ended.")
NOT_A_TREE = ErrorTemplate(
    "batch-not-a-folder", "{path}: is not a folder", "For a single model use: liaison analyze MODEL -o DIR"
)
NO_MODELS = ErrorTemplate("batch-no-models", "{path}: holds no STEP or .brep file", "Check the path.")
NO_DASK = ErrorTemplate(
    "dask-missing", "--scheduler needs Dask ({cause})", "Install it with: pip install 'liaisongraph[batch]'"
)
NO_SCHEDULER = ErrorTemplate(
    "scheduler-unreachable",
    "No Dask scheduler answers at {address} ({cause})",
    "Check the address, or leave --scheduler out to use this machine.",
)
CLUSTER_LOST = ErrorTemplate("cluster-lost", "{cause}", "Run the same command again to resume.")
OTHER_VERSION = ErrorTemplate(
    "worker-version", "a worker has liaisongraph {theirs}, not {ours}", "Install the same version everywhere."
)
NOT_SHARED = ErrorTemplate(
    "worker-files",
    "a worker cannot see {path}",
    "The models, rule packs and library must have the same paths on every machine.",
)
TOO_SLOW = ErrorTemplate(
    "batch-timeout", "the analysis did not finish within {seconds:g} s", "Raise --time-limit."
)
CRASHED = ErrorTemplate(
    "batch-crash", "the analysis crashed ({cause})", "The file may be damaged, or memory may have run out."
)
KILLS_WORKERS = ErrorTemplate(
    "batch-worker-died", "each worker that took it died", "It may need more memory than they have."
)
SAME_BASE = ErrorTemplate(
    "library-same-base",
    "{first} and {second} were written by another command and share IRIs",
    "Run liaison batch again.",
)
