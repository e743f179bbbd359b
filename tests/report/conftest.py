"""A small project with faults and an awkward name, a server over it and the gearbox, and a browser."""

import os
import shutil
import threading
from contextlib import contextmanager
from functools import reduce

import pytest
from filelock import FileLock

import liaisongraph
from liaisongraph.pipeline.studies import run_study
from liaisongraph.server.editor import Editor
from liaisongraph.server.listener import Server
from liaisongraph.server.sources import Folders
from liaisongraph_ingest.kernel import modelling as cad
from liaisongraph_ingest.kernel.exporting import Item, write_step

MARKUP = "</script><b>x"
TIME_LIMIT = 10  # seconds; a worker's first query also loads the ontology, which is slow on a busy machine
CRANK_INTENT = f"""\
# The crank 🔩, as designed.
tolerances:
  - {{part: base, face: +z, offset: 0.1}}  # milled
  - {{part: "{MARKUP}", face: +z, offset: 0.2}}
measurements:
  height: {{distance: [{{part: base, face: -z}}, {{part: "{MARKUP}", face: +z}}], within: 0.15}}
"""


def crank():
    """An arm that turns in a base about z through (5020, 20), a block sunk into the base, and a loose one."""
    base = cad.cut(cad.box(100, 40, 10), cad.cylinder(5, 10, (20, 20, 0)))
    arm = cad.fuse(cad.box(50, 16, 6, (12, 12, 10)), cad.cylinder(5, 10, (20, 20, 0)))
    solids = {
        "base": base,
        MARKUP: arm,
        "sunk": cad.box(9, 12, 14, (85, 5, 6)),
        "loose": cad.box(8, 9, 10, (0, 70, 0)),
    }
    return Item(
        f"crank {MARKUP}", [Item(name, solid, cad.placement((5000, 0, 0))) for name, solid in solids.items()]
    )


@pytest.fixture(scope="session")
def faulty(tmp_path_factory, worker_id):
    """The crank's project folder, with its intent and with every study that the report shows."""
    from liaisongraph.project.project import Project
    from liaisongraph.studies.constraints import study as constraints
    from liaisongraph.studies.motion import study as motion
    from liaisongraph.studies.sequence import study as sequence
    from liaisongraph.studies.variation import study as variation

    root = tmp_path_factory.getbasetemp()
    folder = (root if worker_id == "master" else root.parent) / "faulty"
    with FileLock(f"{folder}.lock"):
        if not folder.exists():
            write_step(folder.with_suffix(".step"), crank())
            folder.with_suffix(".yaml").write_text(CRANK_INTENT, encoding="utf-8")
            liaisongraph.analyze(folder.with_suffix(".step"), folder, intent=folder.with_suffix(".yaml"))
            reduce(run_study, (motion, sequence, constraints, variation), Project(folder))
    return folder


@contextmanager
def serving(*folders, editor=None):
    server = Server(Folders(folders), "127.0.0.1", 0, TIME_LIMIT, [] if editor else ["plm.example"], editor)
    thread = threading.Thread(target=server.serve_until_stopped)
    thread.start()
    try:
        yield server.url
    finally:
        server.should_exit = True
        thread.join()


@pytest.fixture(scope="session")
def server(gearbox, faulty):
    """The address of a server over both projects."""
    with serving(gearbox, faulty) as url:
        yield url


def editor_in(folder, faulty, intent=None):
    """An editor of a copy of the crank, with its intent file beside it."""
    shutil.copytree(faulty, folder / "out")
    (folder / "crank.yaml").write_bytes(intent or CRANK_INTENT.encode())
    return Editor(folder / "out", folder / "crank.yaml")


@pytest.fixture(scope="session")
def editing_server(faulty, tmp_path_factory):
    """The editor and the address of an editing server. A test undoes what it changes."""
    editor = editor_in(tmp_path_factory.mktemp("editing"), faulty)
    with serving(editor.folder, editor=editor) as url:
        yield editor, url


@pytest.fixture(scope="module")
def chromium():
    path = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if path is None:
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("Chromium is not installed")
    from playwright.sync_api import sync_playwright

    software = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
    offline = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
    with sync_playwright() as playwright:
        arguments = ["--no-sandbox", "--no-first-run", *software, *offline]
        yield playwright.chromium.launch(executable_path=path, args=arguments)
