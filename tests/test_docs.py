"""Runs the examples of the README and of each page in docs/.

`$ liaison …` lines of console blocks and python blocks run in order, in a folder that holds
`examples/` and the analysed gearbox as `out/`. A block with `title="name"` is written to that file.
"""

import re
import shlex
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
MANUAL = sorted((ROOT / "docs").glob("*.md"))
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *MANUAL]
BLOCK = re.compile(r'^```(\w+)(?: title="([^"]+)")?\n(.*?)^```$', re.MULTILINE | re.DOTALL)
COMMAND = re.compile(r"^\$ (liaison (?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
LINK = re.compile(r"\]\((?!https?:|#)([^)#]+)")


def blocks_of(page):
    return BLOCK.findall(page.read_text(encoding="utf-8"))


def has_examples(page):
    return any(language in ("console", "python") for language, _, _ in blocks_of(page))


def missing_lines(shown, printed):
    """Lines of documented output that were not printed. Spacing is free, and … stands for anything."""
    printed = " ".join(printed.split())
    for line in shown.splitlines():
        pieces = (re.escape(" ".join(piece.split())) for piece in re.split(r"…|─+", line))
        if not re.search(".*".join(pieces), printed):
            yield line


def run_command(liaison, command, shown):
    words, target = shlex.split(command.replace("\\\n", " "), comments=True)[1:], None
    if words[-2:-1] == [">"]:
        *words, _, target = words
    done = liaison(*words)
    assert done.status in ((0, 1) if words[0] in ("check", "diff") else (0,)), f"{command}\n{done.err}"
    assert not list(missing_lines(shown, done.out + done.err)), f"{command}\n{done.out}"
    if target:
        Path(target).write_text(done.out, encoding="utf-8")


@pytest.mark.parametrize("page", [page for page in PAGES if has_examples(page)], ids=lambda page: page.name)
@pytest.mark.slow
def test_examples_run_and_print_what_the_page_shows(page, own_gearbox, liaison, monkeypatch):
    monkeypatch.chdir(own_gearbox.parent)
    shutil.copytree(ROOT / "examples", "examples")
    namespace = {}
    for language, title, text in blocks_of(page):
        if title:
            Path(title).parent.mkdir(parents=True, exist_ok=True)
            Path(title).write_text(text, encoding="utf-8")
        elif language == "python":
            exec(compile(text, str(page), "exec"), namespace)
        elif language == "console":
            for command, shown in COMMAND.findall(text):
                run_command(liaison, command, shown)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = LINK.findall(BLOCK.sub("", page.read_text(encoding="utf-8")))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in MANUAL if f"docs/{page.name}" not in readme] == []
