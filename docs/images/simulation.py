"""Retakes the pictures of simulation.md: MUJOCO_GL=egl python docs/images/simulation.py

It needs Chromium and OpenGL.
"""

import math
import shutil
import subprocess
import tempfile
from pathlib import Path

import mujoco
import numpy as np
from PIL import Image
from playwright.sync_api import Page, sync_playwright

HERE = Path(__file__).parent
COMMAND = {"base_turret": 40, "turret_upper-arm": -35, "upper-arm_forearm": 60}


def liaison(*words: object) -> None:
    """Run a command, and stop if it fails."""
    subprocess.run(["liaison", *map(str, words)], check=True)


def photograph(page: Page, project: Path, name: str) -> None:
    """Save the first view of a project's report."""
    page.goto((project / "report.html").as_uri())
    page.wait_for_selector("body[data-ready]")
    page.screenshot(path=HERE / name)


def simulate(path: Path) -> None:
    """Save the model at rest and after the command, side by side."""
    model = mujoco.MjModel.from_xml_path(str(path))
    data, camera, frames = mujoco.MjData(model), mujoco.MjvCamera(), []
    camera.lookat, camera.distance, camera.azimuth, camera.elevation = (0, 0.04, 0.11), 0.5, 160, -18
    with mujoco.Renderer(model, 420, 500) as renderer:
        for share in (0, 1):
            for name, degrees in COMMAND.items():
                data.actuator(name).ctrl = share * math.radians(degrees)
            mujoco.mj_step(model, data, nstep=round(1 / model.opt.timestep))
            renderer.update_scene(data, camera)
            frames.append(renderer.render())
    Image.fromarray(np.hstack(frames)).save(HERE / "arm-simulated.png", optimize=True)


with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
    arm, intent, exported = (Path(scratch, name) for name in ("arm", "arm.yaml", "arm.xml"))
    browser = playwright.chromium.launch(
        executable_path=shutil.which("chromium"),
        args=["--no-sandbox", "--use-angle=swiftshader", "--enable-unsafe-swiftshader"],
    )
    tab = browser.new_page(viewport={"width": 1200, "height": 680})
    liaison("analyze", HERE.parents[1] / "examples" / "arm.step", "-o", arm)
    photograph(tab, arm, "arm-as-read.png")
    intent.write_text("joints: {parts: [upper arm, forearm], joint: revolute}\n", encoding="utf-8")
    liaison("infer", arm, "--intent", intent)
    photograph(tab, arm, "arm-corrected.png")
    liaison("export", arm, "--format", "mjcf", "-o", exported)
    simulate(exported)
