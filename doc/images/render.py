#!/usr/bin/env python3
"""Renew the manual's pictures: render.py [replay] [report] [love] [sweep] [manoeuvre] [potentials].

The first four come from what `.ci/run example hosts tutorial` leaves in the build.
"""

import io
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, sync_playwright

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
BUILD = Path(os.environ.get("CROWD_BUILD", ROOT / "build")).resolve()


def shrunk(picture: Path | io.BytesIO, colours: int) -> Image.Image:
    """With few enough colours to keep the repository small."""
    return Image.open(picture).convert("RGB").quantize(colours, Image.Quantize.FASTOCTREE)


def at(page: Page, seconds: float) -> None:
    """Move the replay."""
    page.evaluate("time => { replay.seek(time); replay.view.draw(); }", seconds)


@contextmanager
def opened(report: str, width: int, height: int) -> Iterator[Page]:
    """A report of the build, in Chromium."""
    with sync_playwright() as driver:
        browser = driver.chromium.launch(
            executable_path=shutil.which("chromium"), chromium_sandbox=os.geteuid() != 0
        )
        page = browser.new_page(offline=True, viewport={"width": width, "height": height})
        page.goto((BUILD / report).as_uri())
        page.locator("#clock:has-text('present')").wait_for()
        yield page


def save_replay() -> None:
    """The station's busiest half minute, at four times its speed."""
    frames = []
    with opened("station.html", 720, 700) as page:
        for index in range(75):
            at(page, 8 + 0.4 * index)
            shot = page.locator("#replay").screenshot()
            frames.append(Image.open(io.BytesIO(shot)).convert("RGB"))
    palette = frames[-1].quantize(64, Image.Quantize.FASTOCTREE)
    first, *rest = (each.quantize(palette=palette, dither=Image.Dither.NONE) for each in frames)
    first.save(HERE / "replay.gif", save_all=True, append_images=rest, duration=100, loop=0)


def save_report() -> None:
    """The whole page of the tutorial's hall."""
    with opened("tutorial/hall.html", 1040, 620) as page:
        at(page, 20)
        shrunk(io.BytesIO(page.screenshot(full_page=True)), 256).save(HERE / "report.png")


def save_copy(made: str, name: str, colours: int) -> None:
    """A picture of the build."""
    shrunk(BUILD / made, colours).save(HERE / name, optimize=True)


def save_drawn(name: str, script: str, *options: str) -> None:
    """The picture of a Python example, whose last argument is its path."""
    command = [sys.executable, str(ROOT / "examples/python" / script), *options, str(BUILD / name)]
    environment = {**os.environ, "PYTHONPATH": str(ROOT / "bindings/python")}
    subprocess.run(command, env=environment, check=True)
    save_copy(name, name, 128)


PICTURES: dict[str, Callable[[], None]] = {
    "replay": save_replay,
    "report": save_report,
    "love": lambda: save_copy("love.png", "love.png", 16),
    "sweep": lambda: save_copy("tutorial/choice.png", "sweep.png", 32),
    "manoeuvre": lambda: save_drawn("manoeuvre.png", "dense_crowd.py", "--seeds=1", "--picture"),
    "potentials": lambda: save_drawn("potentials.png", "potentials.py"),
}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(PICTURES):
        sys.exit(__doc__)
    for chosen in sys.argv[1:] or PICTURES:
        PICTURES[chosen]()
