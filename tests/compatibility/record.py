"""Writes `stored/` and `public.json` with the installed release. Run once, with release 0.1.0 installed.

Running it with a later version would make the compatibility tests compare that version with itself.
"""

import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import liaisongraph
from liaisongraph_ingest.kernel import modelling as cad
from tests.compatibility import surface


def write_models(folder):
    """A crank arm on a post under a screwed cap, with a loose wheel; and a pin in a block."""
    post, tapped = cad.cylinder(6, 6), cad.cylinder(2.5, 12, (0, 0, -6))
    head = cad.prism(cad.regular_polygon(6, 10), 4, (0, 0, 8))
    stop = cad.box(6, 6, 6, (-33, -3, 0))
    crank = {
        "base": cad.cut(cad.fuse(cad.box(80, 80, 8, (-40, -40, -8)), post, stop), tapped),
        "arm": cad.cut(cad.box(50, 20, 5, (-10, -10, 0)), post),
        "cap": cad.cut(cad.cylinder(9, 2, (0, 0, 6)), cad.cylinder(3.2, 2, (0, 0, 6))),
        "screw M6x12": cad.fuse(head, cad.cylinder(3, 12, (0, 0, -4))),
        "wheel": cad.cylinder(12, 5, (0, 60, 0)),
    }
    pin = cad.cylinder(4, 20, (10, 10, 4))
    pinned = {"block": cad.cut(cad.box(20, 20, 14), pin), "peg": pin}
    for name, parts in (("cad/crank", crank), ("tree/pinned", pinned)):
        (folder / name).parent.mkdir(exist_ok=True)
        top = cad.Item(Path(name).name, [cad.Item(label, solid) for label, solid in parts.items()])
        cad.write_step(folder / f"{name}.step", top, pcurves=False)


def liaison(*words):
    """Run a command and return its standard output."""
    done = subprocess.run([sys.executable, "-m", "liaisongraph", *map(str, words)], capture_output=True)
    assert done.returncode in (0, 1), done.stderr.decode()
    return done.stdout.decode()


def write_stored(folder):
    """Write a project with every study, a library, a lean model and a baseline."""
    write_models(folder)
    project, intent = folder / "project", folder / "cad/crank.yaml"
    liaison(
        "analyze", folder / "cad/crank.step", "-o", project, "--intent", intent, "--rules", folder / "pack"
    )
    liaison("check", project, "-o", folder / "baseline.json")
    liaison("export", project, "-o", folder / "crank.lean.trig")
    for command, *options in surface.STUDIES:
        liaison(command, project, *options)
    liaison("batch", folder / "tree", "-o", folder / "library", "-j", 1)
    shutil.rmtree(folder / "library/store", ignore_errors=True)
    for file in [*folder.rglob("report.html"), *folder.rglob(".*lock")]:
        file.unlink()
    for file in surface.text_files(folder):
        text = file.read_text("utf-8").replace(str(folder), surface.PLACEHOLDER)
        file.write_text(text.replace(str(surface.DATA), "/INSTALLED"), "utf-8")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        written = Path(scratch, "written")
        for source in ("cad", "pack"):
            shutil.copytree(surface.STORED / source, written / source)
        write_stored(written)
        shutil.rmtree(surface.STORED)
        shutil.copytree(written, surface.STORED)
        copy = surface.restore(Path(scratch, "copy"))
        public = {kind: sorted(listing()) for kind, listing in surface.LISTINGS.items()}
        public["columns"] = sorted(surface.columns(liaison, copy, public["queries"], public["parameters"]))
        public["keys"] = {
            name: sorted(surface.key_paths(surface.json_output(name, liaison, copy)))
            for name in surface.JSON_OUTPUTS
        }
    text = json.dumps({"version": liaisongraph.__version__} | public, indent=0, ensure_ascii=False)
    surface.PUBLIC.write_text(text + "\n", "utf-8")
