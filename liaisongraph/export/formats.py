"""The table of export formats. A format's module is imported only when it is used."""

from __future__ import annotations

from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..errors import exports as problems

if TYPE_CHECKING:
    from .records import Export, Request

_RDF_OPTIONS = ("--no-inferred", "--align", "--base-iri")
_SIMULATION_OPTIONS = ("--density", "--ground", "--keep", "--geometric", "--collisions")


class Format(NamedTuple):
    """An export format: the function that writes it, its file suffixes and the options that it takes."""

    module: str
    function: str
    suffixes: tuple[str, ...]  # the usual one first
    options: tuple[str, ...] = ()
    several_files: bool = False
    main_file: str | None = None  # its name, for a format that fills a folder

    def load(self) -> Callable[[Request], Export]:
        """Import and return the function that writes the format."""
        return getattr(import_module(f"{__package__}.{self.module}"), self.function)


FORMATS = {
    "turtle": Format("rdf", "turtle", (".ttl",), _RDF_OPTIONS),
    "jsonld": Format("rdf", "json_ld", (".jsonld",), _RDF_OPTIONS),
    "rdfxml": Format("rdf", "rdf_xml", (".rdf", ".owl"), _RDF_OPTIONS),
    "trig": Format("rdf", "trig", (".trig",), _RDF_OPTIONS),
    "ap242": Format("ap242.document", "export", (".stpx",), ("--geometric",)),
    "bom": Format("tables", "bom", (".csv", ".xlsx"), ("--density",)),
    "bom-tree": Format("tables", "bom_tree", (".tree.csv",), ("--density",)),
    "cut-list": Format("tables", "cuts", (".cuts.csv",)),
    "joints": Format("tables", "joints", (".joints.csv",)),
    "graphml": Format("graphml", "export", (".graphml",)),
    "urdf": Format("simulation.urdf", "export", (".urdf",), _SIMULATION_OPTIONS, several_files=True),
    "mjcf": Format(
        "simulation.mjcf", "export", (".mjcf.xml", ".mjcf"), _SIMULATION_OPTIONS, several_files=True
    ),
    "ros2": Format("simulation.ros2", "export", (), _SIMULATION_OPTIONS, True, "package.xml"),
    "contacts": Format("contacts", "export", (".contacts.json",), ("--copy-products",), several_files=True),
    "lean": Format("lean.model", "export", (".lean.trig", ".lean")),
    "instructions": Format("instructions.document", "export", (".html",)),
}


def format_named_by(path: Path) -> str:
    """Return the format whose suffix ends the file's name; the longest suffix wins."""
    name = path.name.lower()
    found = [
        (len(end), key) for key, known in FORMATS.items() for end in known.suffixes if name.endswith(end)
    ]
    if not found:
        raise problems.UNKNOWN_FORMAT(path=path, known=", ".join(FORMATS))
    return max(found)[1]


def require_option(name: str, option: str) -> None:
    """Refuse a command-line option that the format does not take."""
    if option not in FORMATS[name].options:
        takers = ", ".join(key for key, known in FORMATS.items() if option in known.options)
        raise problems.OPTION_NOT_FOR_FORMAT(option=option, format=name, formats=takers)
