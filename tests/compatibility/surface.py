"""Lists what is public in the installed version, each kind as a set of strings.

The listings read files and the command line, not private modules, so that they outlast refactoring.
"""

import ast
import inspect
import json
import re
import shutil
from functools import cache
from pathlib import Path

from pyoxigraph import NamedNode, parse

import liaisongraph
import liaisongraph_ingest

STORED, PUBLIC = Path(__file__).with_name("stored"), Path(__file__).with_name("public.json")
PLACEHOLDER = "/STORED"  # stands for the folder's own path inside the stored files
PACKAGE = Path(liaisongraph.__file__).parent
DATA = PACKAGE / "_data" if (PACKAGE / "_data").exists() else PACKAGE.parent
BASE = "https://w3id.org/liaisongraph/"

STUDIES = [
    ["sequence"],
    ["travel"],
    ["motion", "--drive", "arm=20", "--steps", "4"],
    ["constraints"],
    ["variation", "--samples", "50"],
    ["place"],
]
# Commands that print JSON, or that write it to the last word. {} is the restored folder.
JSON_OUTPUTS = {
    "summary": ["infer", "{}/project", "> {}/project/summary.json"],
    "manifest": ["> {}/project/project.json"],
    **{command: [command, "{}/project", *options, "--json"] for command, *options in STUDIES},
    "sequence --verify": ["sequence", "{}/project", "--verify", "base,cap,arm,screw M6x12,wheel", "--json"],
    "motion --list": ["motion", "{}/project", "--list", "--json"],
    "variation --faces": ["variation", "{}/project", "--faces", "arm", "--json"],
    "check": ["check", "{}/project", "--format", "json"],
    "explain": ["explain", "{}/project", "base", "arm", "--json"],
    "diff": ["diff", "{}/project", "{}/library/products/*", "--json"],
    "contacts": ["export", "{}/project", "-o", "{}/x.contacts.json", "> {}/x.contacts.json"],
    "batch": ["batch", "{}/tree", "-o", "{}/library", "-j", "1", "--json"],
}


def text_files(folder):
    """The stored files that may hold a path."""
    return [file for file in folder.rglob("*") if file.suffix in (".json", ".trig")]


def restore(folder):
    """Copy the stored files to `folder`, as if they had been written there."""
    shutil.copytree(STORED, folder)
    for file in text_files(folder):
        file.write_text(file.read_text("utf-8").replace(PLACEHOLDER, folder.as_posix()), "utf-8")
    return folder


def command_line():
    """Each command, with each of its options, the values of its choices and the places of its arguments."""
    from liaisongraph.cli.app import build

    def walk(command, name):
        yield name
        arguments = [each for each in command.params if each.param_type_name == "argument"]
        yield from (f"{name} argument {place + 1}" for place in range(len(arguments)))
        for option in (each for each in command.params if each not in arguments):
            yield from (f"{name} {flag}" for flag in option.opts + option.secondary_opts)
            yield from (f"{name} {option.opts[0]}={choice}" for choice in _choices(option))
        for word, subcommand in getattr(command, "commands", {}).items():
            yield from walk(subcommand, f"{name} {word}")

    return set(walk(build(), "liaison"))


def _choices(option):
    if choices := getattr(getattr(option, "type", None), "choices", None):
        return [getattr(choice, "value", choice) for choice in choices]
    annotation = getattr(getattr(option, "type_descriptor", None), "annotation", None)
    kinds = [annotation, *getattr(annotation, "__args__", ())]
    return [member.value for kind in kinds for member in getattr(kind, "__members__", {}).values()]


def python_names():
    """The exported names, their public members, and each parameter with its place or as a keyword."""
    found = {"__version__"} & set(vars(liaisongraph))
    found |= {f"LiaisonError.{name}" for name in vars(liaisongraph.LiaisonError("code", "message"))}
    members = {name: getattr(liaisongraph, name) for name in liaisongraph.__all__}
    for name, owner in list(members.items()):
        if inspect.isclass(owner):
            members |= {f"{name}.{key}": value for key, value in vars(owner).items() if key[0] != "_"}
    for name, member in members.items():
        found.add(name)
        if inspect.isfunction(member):
            for place, each in enumerate(inspect.signature(member).parameters.values()):
                found.add(f"{name}({each.name}{'=' if each.kind >= each.KEYWORD_ONLY else f' at {place}'})")
    return found


@cache
def _first_arguments():
    """(callable, text) for each call in the source whose first argument is text."""
    files = [*PACKAGE.rglob("*.py"), *Path(liaisongraph_ingest.__file__).parent.rglob("*.py")]
    return {
        (getattr(node.func, "id", None) or getattr(node.func, "attr", ""), node.args[0].value)
        for file in files
        for node in ast.walk(ast.parse(file.read_bytes()))
        if isinstance(node, ast.Call) and node.args and isinstance(node.args[0], ast.Constant)
    }


def error_codes():
    """The codes that a `LiaisonError` can have."""
    makers = ("Problem", "ErrorTemplate", "LiaisonError", "IngestError")
    return {code for maker, code in _first_arguments() if maker in makers}


@cache
def _triples():
    files = [*(DATA / "ontology").rglob("*.ttl"), *(DATA / "rules").rglob("*.ttl")]
    return [(file, triple) for file in files for triple in parse(path=file)]


def _subjects(namespace):
    return {
        (file, triple.subject.value.removeprefix(BASE + namespace))
        for file, triple in _triples()
        if isinstance(triple.subject, NamedNode) and triple.subject.value.startswith(BASE + namespace)
    }


def _values(*predicates):
    wanted = {NamedNode(f"{BASE}ontology#{name}") for name in predicates}
    return [triple for _, triple in _triples() if triple.predicate in wanted]


def stages():
    """The stage of each rule, and the stage after which each calculation runs."""
    found = {
        f"{name} {file.parent.name.partition('-')[0]}"
        for file, name in _subjects("rules#")
        if file.is_relative_to(DATA / "rules")
    }
    calculations = PACKAGE / "calculations"
    for file in calculations.rglob("*.py"):
        if stage := re.search(r"^AFTER_STAGE = (\d+)", file.read_text("utf-8"), re.MULTILINE):
            found.add(f"calculation {file.relative_to(calculations).parts[0].removesuffix('.py')} {stage[1]}")
    return found


def finding_codes():
    """The codes of the shapes, and of what the reader reports."""
    notices = {code for maker, code in _first_arguments() if maker == "Notice"}
    sources = "".join(file.read_text("utf-8") for file in PACKAGE.rglob("*.py"))
    notices |= set(re.findall(r'^\w+_CODE = "([a-z-]+)"', sources, re.MULTILINE))
    return notices | {triple.object.value for triple in _values("code")}


def query_parameters():
    """Each named query's parameters, with their kinds."""
    return {
        f"{file.stem} {name} {kind or 'text'}"
        for file in (DATA / "queries").rglob("*.rq")
        for name, kind in re.findall(r"^# param (\w+) *(?:\((\w+))?", file.read_text("utf-8"), re.MULTILINE)
    }


LISTINGS = {
    "command line": command_line,
    "python": python_names,
    "error codes": error_codes,
    "terms": lambda: {name for _, name in _subjects("ontology#")},
    "term keys": lambda: {f"{t.subject.value.partition('#')[2]} {t.object.value}" for t in _values("key")},
    "rules": lambda: {name for _, name in _subjects("rules#")},
    "shapes": lambda: {name for _, name in _subjects("shapes#")},
    "stages": stages,
    "finding codes": finding_codes,
    "queries": lambda: {file.stem for file in (DATA / "queries").rglob("*.rq")},
    "parameters": query_parameters,
}


def columns(run, folder, queries, parameters):
    """Run each named query with a value for each of its parameters, and list its columns."""
    found, values = set(), {"part": "base", "text": "base", "number": "1"}
    for query in queries:
        given = [line.split()[1:] for line in parameters if line.split()[0] == query]
        options = [f"--param={name}={values[kind]}" for name, kind in given]
        source = "library" if (DATA / "queries/library" / f"{query}.rq").exists() else "project"
        header = run("query", folder / source, query, *options, "--format", "csv").splitlines()[0]
        found |= {f"{query} {column}" for column in header.split(",")}
    return found


def json_output(name, run, folder):
    """Run one of `JSON_OUTPUTS` on a restored folder, and parse the result."""
    words = [word.replace("{}", str(folder)) for word in JSON_OUTPUTS[name]]
    words = [next(Path(word).parent.iterdir()) if word.endswith("/*") else word for word in words]
    file = Path(words.pop()[2:]) if str(words[-1]).startswith("> ") else None
    printed = run(*words) if words else ""
    return json.loads(file.read_bytes() if file else printed)


def key_paths(value, path=""):
    """Every key in a JSON value, as `/parts/name`. The items of a list share their list's path."""
    if isinstance(value, list):
        return {found for item in value for found in key_paths(item, path)}
    if not isinstance(value, dict):
        return set()
    return {
        found for key, item in value.items() for found in {f"{path}/{key}", *key_paths(item, f"{path}/{key}")}
    }
