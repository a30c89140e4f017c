#!/usr/bin/env python3
"""Renew the manual's pictures from what `.ci/run example hosts tutorial` leaves in the build."""

import io
import os
import shutil
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page, sync_playwright

HERE = Path(__file__).resolve().parent
BUILD = Path(os.environ.get("CROWD_BUILD", HERE.parents[1] / "build")).resolve()


def shrunk(picture: Path | io.BytesIO, colours: int) -> Image.Image:
    """With few enough colours to keep the repository small."""
    return Image.open(picture).convert("RGB").quantize(colours, Image.Quantize.FASTOCTREE)


def at(page: Page, seconds: float) -> None:
    """Move the replay."""
    page.evaluate("time => { replay.seek(time); replay.view.draw(); }", seconds)


def save_animation(page: Page) -> None:
    """The station's busiest half minute, at four times its speed."""
    frames = []
    for index in range(75):
        at(page, 8 + 0.4 * index)
        frames.append(Image.open(io.BytesIO(page.locator("#replay").screenshot())).convert("RGB"))
    palette = frames[-1].quantize(64, Image.Quantize.FASTOCTREE)
    first, *rest = (each.quantize(palette=palette, dither=Image.Dither.NONE) for each in frames)
    first.save(HERE / "replay.gif", save_all=True, append_images=rest, duration=100, loop=0)


def main() -> None:
    """Write all four."""
    with sync_playwright() as driver:
        browser = driver.chromium.launch(
            executable_path=shutil.which("chromium"), chromium_sandbox=os.geteuid() != 0
        )
        page = browser.new_page(offline=True, viewport={"width": 1040, "height": 620})
        page.goto((BUILD / "tutorial/hall.html").as_uri())
        page.locator("#clock:has-text('present')").wait_for()
        at(page, 20)
        shrunk(io.BytesIO(page.screenshot(full_page=True)), 256).save(HERE / "report.png")
        page.set_viewport_size({"width": 720, "height": 700})
        page.goto((BUILD / "station.html").as_uri())
        page.locator("#clock:has-text('present')").wait_for()
        save_animation(page)
    shrunk(BUILD / "love.png", 16).save(HERE / "love.png", optimize=True)
    shrunk(BUILD / "tutorial/choice.png", 32).save(HERE / "sweep.png", optimize=True)


if __name__ == "__main__":
    main()
