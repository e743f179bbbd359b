"""Renders `report.html`: the content, scripts, styles and three.js in one self-contained file."""

from __future__ import annotations

import base64
import hashlib
import html
import json
import posixpath
import re
from functools import cache
from importlib import metadata
from pathlib import Path
from string import Template
from typing import TYPE_CHECKING, Any

from .content import page_content

if TYPE_CHECKING:
    from ..project.project import Project

ASSETS = Path(__file__).parent / "assets"
_THREE_PACKAGE, _THREE_FILE = "jupyter-threejs-sage", "jupyter_threejs_sage/static/r130/three.min.js"
_RELATIVE_IMPORT = re.compile(r'(?<=from ")\.\.?/[^"]+')


def render_page(
    project: Project, queries: list[dict[str, Any]] | None = None, editing: dict[str, Any] | None = None
) -> str:
    """Return a project's page.

    With `queries` it has a query panel, and may call its server. With `editing`, the server's intent file
    and history, it sends corrections there instead of collecting them.
    """
    content = page_content(project) | {"queries": queries, "editing": editing}
    scripts = {"three": _three(), "modules": _import_map(), "start": 'import "liaison/main.js";'}
    policy = [
        "default-src 'none'",
        f"script-src data: {' '.join(map(_digest, scripts.values()))}",
        "style-src 'unsafe-inline'",
        "img-src data:",
        "base-uri 'none'",
        "form-action 'none'",
        *([] if queries is None else ["connect-src 'self'"]),
    ]
    return Template(asset("page.html")).substitute(
        title=html.escape(project.manifest.name),
        policy="; ".join(policy),
        styles="".join(asset(file) for file in sorted((ASSETS / "styles").glob("*.css"))),
        content=_inert_json(content),
        **scripts,
    )


def asset(name: str | Path) -> str:
    """Return the text of a file in `assets/`."""
    return (ASSETS / name).read_text(encoding="utf-8")


def _inert_json(value: object) -> str:
    r"""JSON that cannot end the script element around it.

    >>> print(_inert_json("</script>"))
    "\u003c/script>"
    """
    return json.dumps(value, separators=(",", ":"), check_circular=False).replace("<", "\\u003c")


def _digest(script: str) -> str:
    return f"'sha256-{base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()}'"


@cache
def _three() -> str:
    package = metadata.distribution(_THREE_PACKAGE)
    licence = package.read_text("LICENSE") or package.read_text("licenses/LICENSE")
    code = Path(str(package.locate_file(_THREE_FILE))).read_text(encoding="utf-8")
    return f"/*! three.js\n\n{licence}*/\n{code}"


@cache
def _import_map() -> str:
    """Return an import map with each module as a data URL, its relative imports rewritten to names."""
    root, imports = ASSETS / "scripts", {}
    for file in sorted(root.rglob("*.js")):
        name = f"liaison/{file.relative_to(root).as_posix()}"
        code = f"{_with_mapped_imports(asset(file), name)}//# sourceURL={name}\n"
        imports[name] = f"data:text/javascript;base64,{base64.b64encode(code.encode()).decode()}"
    return json.dumps({"imports": imports}, indent=0)


def _with_mapped_imports(code: str, name: str) -> str:
    folder = posixpath.dirname(name)
    return _RELATIVE_IMPORT.sub(lambda path: posixpath.normpath(f"{folder}/{path[0]}"), code)
