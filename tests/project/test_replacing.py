"""A project folder is replaced whole or not at all, and what is not ours stays."""

import errno
import json
import os
import subprocess
import sys

import pytest

from liaisongraph import LiaisonError
from liaisongraph.project import replacement as module
from liaisongraph.project.manifest import FILE_NAME, Manifest
from liaisongraph.project.replacement import replacing

OURS = (FILE_NAME, "summary.json", "old.json")


def fill(folder, text):
    (folder / FILE_NAME).write_text(Manifest("pump", "urn:pump/").to_json())
    (folder / "summary.json").write_text(text)


def content(folder):
    return {f.relative_to(folder).as_posix(): f.read_bytes() for f in folder.rglob("*") if f.is_file()}


@pytest.fixture
def earlier(tmp_path):
    folder = tmp_path / "out"
    (folder / "notes").mkdir(parents=True)
    fill(folder, "earlier")
    (folder / "old.json").write_text("ours, and no longer written")
    (folder / "notes" / "todo.txt").write_text("the user's")
    return folder


@pytest.mark.parametrize("way", ["exchange", "two renames", "from inside"])
def test_our_files_are_replaced_and_the_users_are_kept(earlier, way, monkeypatch):
    if way == "two renames":
        monkeypatch.setattr(module, "_exchange", lambda one, other: False)
    if way == "from inside":
        monkeypatch.chdir(earlier)
    with replacing(earlier, OURS) as draft:
        fill(draft, "later")
    after = content(earlier)
    assert sorted(after) == ["notes/todo.txt", FILE_NAME, "summary.json"]
    assert after["summary.json"] == b"later"
    assert list(earlier.parent.iterdir()) == [earlier]


@pytest.mark.parametrize(
    ("fault", "raised"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.ENOSPC, "No space left"), LiaisonError)],
)
def test_ctrl_c_or_a_full_disk_leaves_the_earlier_project(earlier, fault, raised):
    before = content(earlier.parent)
    with pytest.raises(raised), replacing(earlier, OURS) as draft:
        fill(draft, "half")
        raise fault
    assert content(earlier.parent) == before


def test_a_kill_leaves_the_earlier_project_and_a_later_run_sweeps_its_draft(earlier):
    before = content(earlier)
    script = (
        "import os, pathlib, sys\n"
        "from liaisongraph.project.replacement import replacing\n"
        "with replacing(pathlib.Path(sys.argv[1]), ['summary.json']) as draft:\n"
        "    (draft / 'summary.json').write_text('half')\n"
        "    os._exit(9)\n"
    )
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    assert subprocess.run([sys.executable, "-c", script, earlier], env=environment).returncode == 9
    assert content(earlier) == before
    (abandoned,) = earlier.parent.glob(".out.draft-*")
    os.utime(abandoned, (0, 0))
    with replacing(earlier, OURS) as draft:
        fill(draft, "later")
    assert not abandoned.exists()


@pytest.mark.parametrize("name", ["thesis.docx", FILE_NAME])
def test_a_folder_that_is_not_ours_is_refused(tmp_path, name):
    (tmp_path / name).write_text('{"name": "another tool"}')
    with pytest.raises(LiaisonError, match="not a project folder"), replacing(tmp_path, OURS):
        pass
    assert list(content(tmp_path)) == [name]


def test_a_project_of_a_later_format_is_not_overwritten(earlier):
    stored = json.loads((earlier / FILE_NAME).read_text())
    (earlier / FILE_NAME).write_text(json.dumps(stored | {"format": 99}))
    with pytest.raises(LiaisonError, match="has format 99"), replacing(earlier, OURS):
        pass
