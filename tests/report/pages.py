"""Opens a report in the browser, and finds and clicks what is on it."""

import io
from contextlib import contextmanager

import numpy as np
from PIL import Image
from playwright.sync_api import expect

expect.set_options(timeout=20_000)
FIRST_END, SECOND_END = "blue", "orange"


class Report:
    """An open page. Opening one costs more than any test, so tests share it and reset it."""

    def __init__(self, chromium, url):
        self.page = page = chromium.new_page(viewport={"width": 1100, "height": 680})
        self.faults, own = [], ("data:", "blob:", url.partition("#")[0])
        page.set_default_timeout(45_000)
        page.on("pageerror", lambda error: self.faults.append(error.stack))
        page.on("console", lambda line: line.type == "error" and self.faults.append(line.text))
        page.on("console", lambda line: "GL_INVALID" in line.text and self.faults.append(line.text))
        page.on("request", lambda request: request.url.startswith(own) or self.faults.append(request.url))
        page.goto(url)
        page.wait_for_selector("body[data-ready]")

    @contextmanager
    def in_use(self):
        yield self.page
        for _ in ("measuring", "selection"):
            self.page.locator("#details").press("Escape")
        faults, self.faults = self.faults, []
        assert faults == []


def rows(page, panel, state=""):
    return page.locator(f"#{panel} .row{state}:visible")


def pick(page, panel, text):
    for heading in page.locator(f"#{panel} h2 [aria-expanded=false]").all():
        heading.click()
    rows(page, panel).filter(has_text=text).first.click()


def section(page, name):
    return page.locator(f"#details section[aria-label='{name}'] li")


def pixels(page):
    """Where the 3D view is solidly blue and where orange, without the legend over it."""
    picture = page.locator("canvas").screenshot(
        style="#legend, #caption, #triad, #camera-tools { display: none }"
    )
    red, green, blue = np.asarray(Image.open(io.BytesIO(picture)).convert("RGB"), int).transpose(2, 0, 1)
    return {"blue": (blue > red + 80) & (green > 95), "orange": red > blue + 90}


def moved(page, name, point):
    """Where the instant that is on show puts a point of a part."""
    script = """async ([name, point]) => {
        const { state } = await import("liaison/state.js");
        const { parts } = await import("liaison/content.js");
        const move = state.pose.moves.get(parts.findIndex((part) => part.name === name));
        return new THREE.Vector3(...point).applyMatrix4(move ?? new THREE.Matrix4()).toArray();
    }"""
    return np.array(page.evaluate(script, [name, point]))


def click_at(page, point, **options):
    """Click where the 3D view shows a point of the assembly."""
    script = """async (point) => {
        const { eye, target, zoom } = (await import("liaison/state.js")).state.cameraNow();
        const { modelCentre, toVector } = await import("liaison/scene/space.js");
        const { clientWidth: width, clientHeight: height } = document.querySelector("canvas");
        const toView = new THREE.Matrix4().lookAt(...[eye, target, [0, 0, 1]].map(toVector)).invert();
        const { x, y } = toVector(point).sub(modelCentre).sub(toVector(target)).applyMatrix4(toView);
        return { x: (width + x * zoom * height) / 2, y: (height - y * zoom * height) / 2 };
    }"""
    page.locator("canvas").click(position=page.evaluate(script, point), **options)


def correct(page, action, **fields):
    """Open one of the forms under Correct, fill it in by its fields' names, and submit it."""
    page.get_by_role("region", name="Correct").get_by_role("button", name=action, exact=True).click()
    for name, value in fields.items():
        field = page.locator(f".correct form [name={name}]")
        (field.select_option if field.evaluate("field => field.tagName") == "SELECT" else field.fill)(value)
    page.locator(".correct form .primary").click()


def fact(page, name):
    return page.locator(f"#details dt:text-is('{name}') + dd")
