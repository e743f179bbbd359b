"""`liaison serve --edit`: who may edit, what is written, and that a refusal or an undo loses nothing."""

import json
import shutil
from urllib.parse import urlsplit

import pytest

from liaisongraph.errors import LiaisonError
from liaisongraph.intent.corrections import Correction
from liaisongraph.server.editor import Editor
from tests.report.conftest import CRANK_INTENT, editor_in

from .test_server import send

WAIVER = {"section": "waivers", "entry": {"code": "interference", "reason": "cast in"}}
ROUTES = ("corrections", "undo", "studies/constraints")


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.fixture
def editing(editing_server):
    """The folder that an editing server may write in, and a function that posts with its token and origin."""
    editor, url = editing_server

    def post(route, body=WAIVER, **changes):
        usual = {"Authorization": f"Bearer {editor.token}", "Origin": url.rstrip("/")}
        headers = {name: value for name, value in (usual | changes).items() if value is not None}
        return send(
            url, f"/products/out/{route}", body if isinstance(body, str) else json.dumps(body), headers
        )

    post.url, post.token = url, editor.token
    return editor.path.parent, post


@pytest.mark.parametrize("route", ROUTES)
def test_editing_is_off_unless_asked_for(server, route):
    response = send(server, f"/products/faulty/{route}", json.dumps(WAIVER))
    assert (response.status, "--edit" in response.text) == (403, True)


@pytest.mark.parametrize("route", ROUTES)
def test_a_request_with_no_token_or_from_another_origin_changes_nothing(editing, route):
    folder, post = editing
    before, port = contents(folder), urlsplit(post.url).port
    for token in (None, "", "Bearer ", "Bearer wrong", "Bearer é", post.token):
        assert post(route, Authorization=token).status == 403
    for origin in ("https://other.example", "null", f"http://127.0.0.1:{port + 1}"):
        assert post(route, Origin=origin).status == 403
    assert post(route, Host=f"other.example:{port}", Origin=f"http://other.example:{port}").status == 400
    assert contents(folder) == before


def test_the_page_does_not_give_the_token_away(editing):
    _, post = editing
    page = send(post.url, "/products/out/")
    assert "crank.yaml" in page.text
    assert post.token not in page.text


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("[]", "must be JSON"),
        ('{"section": "waivers", "entry": {"code": NaN}}', "must be JSON"),
        ({"section": "format", "entry": {"a": 1}}, "must be JSON"),
        ({"section": "parts", "entry": {"category": "pin"}}, "must be JSON"),
        ({"section": "waivers", "entry": {"code": "interference"}}, "“reason” is missing"),
        ({"section": "parts", "name": "lid", "entry": {"category": "pin"}}, "no part “lid”"),
    ],
)
def test_a_refused_correction_loses_nothing(editing, body, cause):
    folder, post = editing
    before, response = contents(folder), post("corrections", body)
    assert (response.status, cause in response.text) == (400, True), response.text
    assert contents(folder) == before
    assert post("undo").status == 409


def test_a_correction_writes_only_the_file_and_the_project_and_undo_restores_both(editing):
    folder, post = editing
    before = contents(folder)
    assert json.loads(post("corrections", WAIVER | {"label": "waived"}).text)["history"] == ["waived"]
    after = contents(folder)
    assert after.keys() == before.keys()
    assert (folder / "crank.yaml").read_text("utf-8") == (
        CRANK_INTENT + "waivers:\n  - {code: interference, reason: cast in}\n"
    )
    assert b"cast in" in (folder / "out" / "graph.trig").read_bytes()
    assert json.loads(post("undo").text)["history"] == []
    assert contents(folder) == before


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_files_encoding_line_ends_and_mode_stay(faulty, tmp_path, encoding):
    editor = editor_in(tmp_path, faulty, "# Größe\r\n".encode(encoding))
    editor.path.chmod(0o640)
    editor.correct(Correction("parts", {"category": "pin"}, "sunk"), "pin", infer=lambda: None)
    assert editor.path.read_bytes() == "# Größe\r\nparts:\r\n  sunk: {category: pin}\r\n".encode(encoding)
    assert editor.path.stat().st_mode & 0o777 == 0o640


def test_undo_keeps_what_was_typed_in_an_editor_meanwhile(faulty, tmp_path):
    editor = editor_in(tmp_path, faulty)
    editor.correct(Correction(**WAIVER), "waived", infer=lambda: None)
    editor.path.write_bytes(typed := editor.path.read_bytes() + b"ground: base\n")
    with pytest.raises(LiaisonError, match="changed outside"):
        editor.undo()
    assert editor.path.read_bytes() == typed


def test_a_new_file_starts_from_the_projects_intent_and_goes_with_the_undo(faulty, tmp_path):
    editor = Editor(shutil.copytree(faulty, tmp_path / "out"), tmp_path / "new.yaml")
    editor.correct(Correction(**WAIVER), "waived", infer=lambda: None)
    assert editor.path.read_text("utf-8").startswith(CRANK_INTENT)
    editor.undo()
    assert not editor.path.exists()


def test_a_shipped_example_is_never_the_file_to_edit(gearbox):
    assert Editor(gearbox).path == gearbox.resolve() / "intent.yaml"


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["--edit", "--host", "0.0.0.0"], "loopback address only"),
        (["--edit", "--allow-host", "plm.example"], "loopback address only"),
        (["--edit", "{folder}"], "one project folder"),
        (["--edit", "--intent", "{folder}.ttl"], "only YAML and JSON"),
        (["--edit", "--intent", "{folder}/summary.json"], "the project’s own"),
        (["--intent", "{folder}.yaml"], "Add --edit"),
    ],
)
def test_the_command_refuses_before_it_listens(liaison, faulty, monkeypatch, words, cause):
    monkeypatch.setattr("socket.create_server", lambda *_, **__: pytest.fail("it listens"))
    run = liaison("serve", faulty, "--port", 0, *(word.format(folder=faulty) for word in words))
    assert (run.status, cause in " ".join(run.err.split())) == (2, True), run.err
