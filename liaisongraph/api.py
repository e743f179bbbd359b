"""The public Python API. Import its names from `liaisongraph`."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from importlib import import_module
from numbers import Real
from os import PathLike, fspath
from pathlib import Path
from typing import TYPE_CHECKING, Any

from .errors.project import BAD_ARGUMENT
from .library.library import Library as _Library
from .project import views
from .project.project import Project as _Folder
from .querying.catalogue import named_queries
from .querying.formats import records
from .querying.runner import find_query, run
from .support.settings import Settings

if TYPE_CHECKING:
    import networkx
    import rdflib

_Path = str | PathLike[str]
_Names = str | Iterable[str]
_Result = dict[str, Any]


class Project:
    """An analysed assembly, as `analyze`, `infer` and `load` return it."""

    def __init__(self, opened: _Folder) -> None:
        self._opened = opened

    def __repr__(self) -> str:
        return f"<Project {self._opened.manifest.name!r} in {self.folder}>"

    @property
    def folder(self) -> Path:
        """The project folder."""
        return self._opened.folder

    @property
    def summary(self) -> dict[str, Any]:
        """The content of `summary.json`: parts, contacts, liaisons, mobility and findings."""
        return self._opened.summary

    def query(self, query: _Path, /, **parameters: str | float) -> list[dict[str, Any]]:
        """Run a named query, a `.rq` file or SPARQL text. Each row is a dict; IRIs come as strings.

        A term that does not exist, or a pattern that can never match, gives a `UserWarning`.
        """
        wanted = query if isinstance(query, str) else Path(query)
        found = find_query(wanted, named_queries(self._opened.rule_packs))
        return records(run(found, parameters, self._opened.graph))

    def sequence(self, *, verify: _Path | Iterable[str] | None = None, search_limit: float = 60.0) -> _Result:
        """Find an assembly order, or `verify` one: a file, or the parts' names in order.

        Like every study, it is kept in the project, and returns what its command prints with `--json`.
        `search_limit` is in processor seconds.
        """
        order = None
        if verify is not None:
            order = fspath(verify) if isinstance(verify, str | PathLike) else json.dumps(list(verify))
        return self._study("sequence.study", order=order, limit=_at_least(0, search_limit=search_limit))

    def motion(
        self, *, drive: _Names = (), ground: _Names = (), steps: int = 72, geometric: bool = False
    ) -> _Result:
        """Drive joints through their range. With no `drive`, the likeliest input is driven."""
        from .studies.motion.results import FORMAT

        options = {"drives": _names(drive), "ground": _names(ground), "geometric": geometric}
        found = self._study("motion.study", steps=int(_at_least(1, steps=steps)), **options)
        return found or {"format": FORMAT, "outcome": None, "drivable": []}

    def travel(self, *, search_limit: float = 120.0, geometric: bool = False) -> _Result:
        """Move each joint both ways until something hits. `search_limit` is in processor seconds."""
        return self._study(
            "motion.travel", limit=_at_least(0, search_limit=search_limit), geometric=geometric
        )

    def constraints(self) -> _Result:
        """Find redundant constraints and free motions, and the fewest releases for exact constraint."""
        return self._study("constraints.study")

    def variation(self, *, samples: int = 10_000, seed: int = 0, play: bool = True) -> _Result:
        """Add up the tolerances in the intent file's measurements. Undetermined ones are under "refused"."""
        options = {"samples": int(_at_least(1, samples=samples)), "seed": int(_at_least(0, seed=seed))}
        return self._study("variation.study", with_play=play, **options)

    def place(self, *, ground: _Names = (), keep_joints: bool = False) -> _Result:
        """Solve where the parts go, from the liaisons that the intent file declares."""
        from .assembly.part_index import PartIndex
        from .studies.motion.drives import parts_named

        index = PartIndex(self._opened.graph)
        held = [part for name in _names(ground) for part in parts_named(index, name, "ground", name)]
        return self._study("placement.study", ground=held, keep=keep_joints)

    def _study(self, module: str, **options: Any) -> _Result:
        from .pipeline.studies import run_study

        study = import_module(f".studies.{module}", __package__)
        self._opened = run_study(self._opened, study, **options)
        return study.read(self._opened.graph) or {}

    def to_rdflib(self) -> rdflib.Graph:
        """The ontology and all facts, whatever their origin, as one graph."""
        return views.to_rdflib(self._opened.graph)

    def to_networkx(self) -> networkx.Graph:
        """Custom parts as nodes and liaisons as edges, with the attributes that the summary gives them."""
        return views.to_networkx(self.summary)

    def to_owlready(self) -> Any:
        """The graph as Owlready2 objects. Needs the `owl` extra."""
        from .inference.owl import to_owlready

        return to_owlready(self._opened.graph)


class Library:
    """The products that `liaison batch` analysed, as `load_library` returns them."""

    def __init__(self, opened: _Library) -> None:
        self._opened = opened

    def __repr__(self) -> str:
        return f"<Library of {len(self._opened.members)} products in {self._opened.folder.path}>"

    @property
    def products(self) -> dict[str, Project]:
        """The projects, by the model's path below the analysed folder."""
        return {member.record.label: load(member.folder) for member in self._opened.members.values()}

    def query(self, query: _Path, /, **parameters: str | float) -> list[dict[str, Any]]:
        """Run a query across all products, as `Project.query` does for one."""
        wanted = query if isinstance(query, str) else Path(query)
        return records(self._opened.answer(find_query(wanted, self._opened.named_queries), parameters))


def analyze(
    model: _Path,
    output: _Path,
    *,
    intent: _Path | None = None,
    rules: _Path | Iterable[_Path] = (),
    ignore_names: bool = False,
    presume_fasteners: bool = True,
    base_iri: str | None = None,
    tolerances: Mapping[str, float] | None = None,
    encoding: str | None = None,
    allow_outside: bool = False,
    time_limit: float | None = None,
) -> Project:
    """Analyse a STEP or `.brep` file, or an intent file alone, into the project folder `output`.

    The keywords are the options of `liaison analyze`. Bad input raises `LiaisonError`.
    """
    from .pipeline import analysis

    settings = Settings(
        ignore_names, presume_fasteners, base_iri, dict(tolerances or {}), encoding, allow_outside, time_limit
    )
    return Project(analysis.analyze(Path(model), Path(output), _path(intent), _paths(rules), settings))


def infer(
    folder: _Path, *, intent: _Path | None = None, rules: _Path | Iterable[_Path] | None = None
) -> Project:
    """Run the rules again without reading the CAD. What is not given stays as the project has it."""
    from .pipeline import analysis

    return Project(
        analysis.infer(_Folder(Path(folder)), _path(intent), None if rules is None else _paths(rules))
    )


def load(folder: _Path) -> Project:
    """Open a project folder."""
    return Project(_Folder(Path(folder)))


def load_library(folder: _Path) -> Library:
    """Open a library folder."""
    return Library(_Library(Path(folder)))


def _names(given: _Names) -> list[str]:
    return [given] if isinstance(given, str) else list(given)


def _at_least(least: float, **argument: float) -> float:
    [(name, value)] = argument.items()
    if not isinstance(value, Real) or not value >= least:
        raise BAD_ARGUMENT(name=name, least=least, value=value)
    return value


def _path(given: _Path | None) -> Path | None:
    return None if given is None else Path(given)


def _paths(given: _Path | Iterable[_Path]) -> list[Path]:
    return [Path(given)] if isinstance(given, str | PathLike) else [Path(path) for path in given]
