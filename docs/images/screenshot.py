"""Retakes the pictures of the report: python docs/images/screenshot.py

It needs Chromium, and the Inter font for the same look.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

IMAGES = Path(__file__).resolve().parent
EXAMPLES = IMAGES.parents[1] / "examples"
OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


def liaison(*words):
    subprocess.run([sys.executable, "-m", "liaisongraph", *map(str, words)], check=True)


def show_measuring(page):
    page.locator("#details").press("m")
    for x, y in ((0.61, 0.5), (0.755, 0.7)):
        box = page.locator("canvas").bounding_box()
        page.locator("canvas").click(position={"x": x * box["width"], "y": y * box["height"]})


def show_variation(page):
    page.get_by_role("tab", name="Variation").click()
    page.locator(".study tr.pickable").first.click()


with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
    gearbox, bracket, stack = (Path(scratch, name) for name in ("gearbox", "bracket", "stack.yaml"))
    example = re.search(r'title="stack.yaml"\n(.*?)```', (IMAGES.parent / "variation.md").read_text(), re.S)
    stack.write_text((EXAMPLES / "gearbox.yaml").read_text() + example[1])
    liaison("analyze", EXAMPLES / "bracket.step", "-o", bracket)
    liaison("analyze", EXAMPLES / "gearbox.step", "--intent", EXAMPLES / "gearbox.yaml", "-o", gearbox)
    studied = shutil.copytree(gearbox, Path(scratch, "studied"))
    liaison("variation", studied, "--intent", stack)
    browser = playwright.chromium.launch(
        executable_path=shutil.which("chromium"),
        args=["--use-angle=swiftshader", "--enable-unsafe-swiftshader", *OFFLINE],
    )
    for name, project, prepare in (
        ("gearbox", gearbox, lambda page: None),
        ("measuring", bracket, show_measuring),
        ("variation", studied, show_variation),
    ):
        page = browser.new_page(viewport={"width": 1400, "height": 860})
        page.set_default_timeout(120_000)
        page.goto((project / "report.html").as_uri())
        page.wait_for_selector("body[data-ready]")
        prepare(page)
        page.screenshot(path=IMAGES / f"{name}.png")
        page.close()
