"""Retakes gearbox.png from the folder that `liaison demo` wrote: python docs/images/screenshot.py DIR

It needs Chromium, and the Inter font for the same look.
"""

import shutil
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

report = Path(sys.argv[1]).resolve() / "report.html"
with sync_playwright() as playwright:
    browser = playwright.chromium.launch(
        executable_path=shutil.which("chromium"),
        args=["--no-sandbox", "--use-angle=swiftshader", "--enable-unsafe-swiftshader"],
    )
    page = browser.new_page(viewport={"width": 1400, "height": 860}, device_scale_factor=1.5)
    page.goto(f"{report.as_uri()}#liaison=output-shaft,wheel")
    page.wait_for_selector("body[data-ready]")
    page.screenshot(path=Path(__file__).with_name("gearbox.png"))
