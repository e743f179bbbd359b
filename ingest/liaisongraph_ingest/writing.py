"""Writes a model's parts again as a STEP assembly. The kernel runs in a child process."""

from __future__ import annotations

import contextlib
import uuid
from collections.abc import Mapping
from pathlib import Path

from liaisongraph_ingest.errors import IngestError
from liaisongraph_ingest.options import ReadOptions
from liaisongraph_ingest.process.kernel_job import KernelJob
from liaisongraph_ingest.records import Floats


def write_assembly(
    source: Path | str,
    options: ReadOptions,
    out: Path | str,
    placements: Mapping[str, Floats] | None = None,
    face_names: Mapping[str, Mapping[int, str]] | None = None,
) -> Path:
    """Reads `source` and writes its solids to `out` in millimetres, with their names, tree and materials.

    Both mappings are by `Part.path`. A placement is rigid, (4, 4), and stands in for `Part.placement`.
    Faces are given by their row in `Shape.faces`; every piece of a face gets its name.
    `out` is replaced whole, or not at all.
    """
    out = Path(out)
    draft = out.absolute().parent / f".{uuid.uuid4().hex}.step"
    names = {path: dict(faces) for path, faces in (face_names or {}).items()}
    arguments = (Path(source), options, draft, dict(placements or {}), names)
    try:
        if out.exists() and Path(source).exists() and out.samefile(source):
            raise IngestError("step-unwritable", f"{out}: this is the model itself", "Give another name.")
        draft.touch()
        KernelJob[None](
            "liaisongraph_ingest.kernel.rewriting:rewrite", arguments, source, options.time_limit
        ).result()
        draft.replace(out)
    except OSError as error:
        raise IngestError("step-unwritable", f"{out}: cannot be written ({error.strerror})") from None
    except IngestError as error:
        raise IngestError(error.code, error.message.replace(str(draft), str(out)), error.hint) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
    return out
