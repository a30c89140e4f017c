"""The report as a reader meets it, in headless Chromium."""

import io
import os
import shutil

import numpy as np
import pytest
from PIL import Image
from recorded import lattice, write_run

from libcrowd.report import write_report
from libcrowd.report.recording import read_recording
from libcrowd.scenario import Simulation, load_scenario
from libcrowd.trajectory import record

playwright = pytest.importorskip("playwright.sync_api")

WEST = '</script><img src=x onerror="document.title=1"> $title & Süd'
EAST = "<b>east</b><!--"
HALL = {
    "title": "</title><i>Hall</i>",
    "walkable": "POLYGON ((100 0, 120 0, 120 8, 100 8, 100 0))",
    "exits": {
        WEST: "POLYGON ((100 0, 101 0, 101 8, 100 8, 100 0))",
        EAST: "POLYGON ((119 0, 120 0, 120 8, 119 8, 119 0))",
    },
    "people": [
        {"at": [110, 2], "exit": WEST},
        {"at": [105, 5], "exit": EAST},
        {"at": [107, 7], "exit": EAST},
    ],
}


@pytest.fixture(scope="module")
def browser():
    if not (program := shutil.which("chromium")):
        pytest.skip("Chromium is not installed")
    with playwright.sync_playwright() as driver:
        yield driver.chromium.launch(
            executable_path=program,
            chromium_sandbox=os.geteuid() != 0,
            args=["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND"],
        )


@pytest.fixture
def opened(browser, tmp_path):
    """Opens the report of a run offline. It must raise no error, and ask for no other file."""
    context = browser.new_context(offline=True, viewport={"width": 1200, "height": 900})
    page, faults = context.new_page(), []
    address = (tmp_path / "page.html").as_uri()
    page.on("pageerror", faults.append)
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("request", lambda request: request.url == address or faults.append(request.url))

    def open_report(run):
        if isinstance(run, dict):
            record(Simulation(load_scenario(run)), run := tmp_path / "run.sqlite")
        write_report(run, tmp_path / "page.html")
        page.goto(address)
        playwright.expect(page.locator("#clock")).to_contain_text("present", timeout=30_000)
        return page

    yield open_report
    context.close()
    assert faults == []


def colours_at(page, *points, section="#replay"):
    """What the screen shows at points of the plan, counted from its south-west corner."""
    picture = Image.open(io.BytesIO(page.locator(f"{section} canvas").screenshot())).convert("RGB")
    script = "points => points.map(([x, y]) => [replay.view.column(x), replay.view.row(y)])"
    return [picture.getpixel((round(x), round(y))) for x, y in page.evaluate(script, list(points))]


def scrub(page, time):
    page.locator("#scrub").fill(str(time))


def test_names_stay_text(opened):
    page = opened(HALL)
    page.select_option("#colour", "destination")
    assert page.title() == page.inner_text("h1") == HALL["title"]
    assert page.locator("#exits td:first-child").all_text_contents() == [WEST, EAST]
    assert set(page.locator("#replay .legend span").all_text_contents()) == {WEST, EAST}
    assert page.locator("img, b, h1 i").count() == 0


def test_it_shows_the_run(opened, tmp_path):
    page = opened(HALL)
    recording = read_recording(tmp_path / "run.sqlite", None, 10**6)
    assert page.inner_text("#figures dd") == f"{recording.people.finished.max():.1f} s"
    assert page.locator("#exits td:nth-child(2)").all_text_contents() == ["1", "2"]
    assert [page.locator(f"#{id} polyline").count() for id in ("egress", "flow")] == [3, 2]
    assert page.locator("#warning").is_hidden()

    scrub(page, 4)
    page.select_option("#colour", "destination")
    places = recording.rows[recording.rows.frame == 40][["x", "y"]].to_numpy() - (100, 0)
    west, east, also_east, empty = colours_at(page, *places.tolist(), (10, 2))
    assert (west, east, also_east, empty) == ((0, 114, 178), (230, 159, 0), east, (255, 255, 255))
    scrub(page, 8)
    assert "2 present" in page.inner_text("#clock")


def test_the_controls_move_time_and_the_view(opened):
    page = opened(HALL)
    page.select_option("#rate", "20")
    page.click("#play")
    playwright.expect(page.locator("#clock")).to_contain_text("0 present")
    playwright.expect(page.locator("#play")).to_have_text("Play")
    end = page.evaluate("replay.time")
    page.click("#egress .chart")
    assert page.evaluate("replay.time") == pytest.approx(end / 2, rel=0.1)

    def view():
        return page.evaluate("[replay.view.scale, replay.view.x]")

    scale, middle = view()
    page.click("#replay canvas")
    page.mouse.wheel(0, -500)
    page.click("#replay [title='Zoom in']")
    assert view()[0] > 2 * scale
    page.drag_and_drop("#replay canvas", "#replay canvas", target_position={"x": 100, "y": 100})
    assert view()[1] > middle + 1
    page.click("#replay >> text=Fit")
    assert view() == [scale, middle]


def test_a_capsule_is_wide_across_the_way_that_it_faces(opened, tmp_path):
    run = write_run(tmp_path, lambda time: [(2, 2)], 1, (4, 4), body=(None, 0.6, 0.2), angle=0.7)
    ahead, side = np.array([np.cos(0.7), np.sin(0.7)]), np.array([-np.sin(0.7), np.cos(0.7)])
    offsets = [0.27 * side, -0.27 * side, 0.08 * ahead, 0.13 * ahead, 0.29 * side + 0.09 * ahead]
    colours = colours_at(opened(run), *(np.array(offsets) + 2).tolist())
    assert [colour != (255, 255, 255) for colour in colours] == [True, True, True, False, False]


def test_ten_thousand_people_are_drawn_by_speed_and_their_jam_is_found(opened, tmp_path):
    standing, walking = lattice(50, 100, 0.5), lattice(50, 100, 1) + np.array([50, 0])

    def positions(time):
        return np.vstack([standing, walking + np.array([1.6 * time, 0])])

    page = opened(write_run(tmp_path, positions, 5, (110, 100)))
    assert "10,000 present" in page.inner_text("#clock")
    assert (tmp_path / "page.html").stat().st_size < 300_000
    assert page.locator("#maps tbody td:nth-child(2)").all_text_contents() == ["5.0 s"]
    crowded, empty = colours_at(page, (12, 15), (12, 85), section="#maps")
    assert crowded[0] > 2 * crowded[2]
    assert empty == (255, 255, 255)
    page.evaluate("replay.view.look(38, 20, 25)")
    assert colours_at(page, (24.75, 20.25), (50.5, 20.5)) == [(178, 24, 43), (33, 102, 172)]
    page.click("text=Watch")
    assert page.evaluate("replay.view.x") < 26


def test_a_run_that_did_not_finish_says_so(opened):
    page = opened({**HALL, "duration": 8})
    assert page.inner_text("#warning").startswith("2 of 3 had not arrived")
    assert page.inner_text("#figures dd") == "not reached"


def test_a_door_is_drawn_shut_only_while_it_is(opened):
    schedule = [{"time": 2, "open": False}, {"time": 4, "open": True}]
    door = {"shape": "POLYGON ((112 0, 113 0, 113 2, 112 2, 112 0))", "schedule": schedule}
    page, shut = opened({**HALL, "doors": {"side": door}}), []
    for time in (1, 3, 5):
        scrub(page, time)
        shut.append(colours_at(page, (12.5, 0.4)) == [(178, 24, 43)])
    assert shut == [False, True, False]


@pytest.mark.parametrize("people", [[], [{"at": [0, 0]}]])
def test_an_open_plane_where_nothing_happens_has_a_report(opened, people):
    page = opened({"obstacles": ["LINESTRING (3 0, 3 1)"], "people": people})
    assert f"{len(people)} present" in page.inner_text("#clock")
