"""`crowd check`, and the survey behind it."""

import sys

import numpy as np
import pytest
import shapely
from matplotlib.image import imread

from libcrowd.scenario import Plan, load_scenario
from libcrowd.scenario.survey import narrow_gaps, survey


def partition(gap):
    """A wall across the room at x = 5, with a gap in the middle."""
    return [f"LINESTRING (5 0, 5 {2 - gap / 2})", f"LINESTRING (5 {2 + gap / 2}, 5 4)"]


def red_pixels(path):
    red, green, blue, _ = np.moveaxis(imread(path), -1, 0)
    return np.count_nonzero((red > 0.75) & (green < 0.3) & (blue < 0.3))


def test_a_sound_plan_is_drawn_with_no_fault(crowd, room, saved, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    done = crowd("check", saved(room | {"obstacles": partition(1), "title": r"$\bad{$ 駅"}))
    assert (done.returncode, done.stderr) == (0, "")
    assert "is valid: 32 m², 6 people, 1 exit.\nDrew scenario.check.png." in done.stdout
    assert red_pixels(tmp_path / "scenario.check.png") == 0


def test_a_gap_too_narrow_cuts_off_ground_and_people(crowd, room, saved, tmp_path):
    done = crowd("check", saved(room | {"obstacles": partition(0.2)}), "--out", tmp_path / "p.png")
    assert done.returncode == 3
    assert done.stderr.endswith("no route: 6 people (ids 1-6)\n")
    assert "0.20 m at (5.0, 2.0)" in done.stdout
    assert red_pixels(tmp_path / "p.png") > 5000


def test_unreachable_ground_is_the_room_behind_the_wall(room):
    found = survey(load_scenario(room | {"obstacles": partition(0.2)}))
    assert (found.unreachable ^ shapely.box(0, 0, 5, 4)).area < 0.3


def test_late_people_and_sources_are_checked_with_doors_open_that_ever_open(room):
    door = {"shape": "LINESTRING (5 0, 5 4)", "open": False}
    room["people"][0] |= {"start": 100, "reaction_time": 50}
    room["sources"] = {"tap": {"at": [1, 1], "rate": 1, "exit": "east"}}
    barred = survey(load_scenario(room | {"doors": {"gate": door}}))
    assert (barred.cut_off, barred.cut_off_sources) == ([1, 2, 3, 4, 5, 6], ["tap"])
    door["schedule"] = [{"time": 60, "open": True}]
    opening = survey(load_scenario(room | {"doors": {"gate": door}}))
    assert (opening.cut_off, opening.cut_off_sources, opening.unreachable.area) == ([], [], 0)


def test_every_step_of_a_journey_is_checked(room, crowd, saved):
    room["people"] = [{"at": [1, 2], "journey": "out"}]
    room["groups"] = []
    room["waypoints"] = {"near": {"at": [3, 1]}, "far": {"at": [6, 1]}}
    room["journeys"] = {"out": ["near", {"branch": {"near": 1, "far": 1}}, "east"]}
    assert crowd("check", saved(room), "--no-drawing").returncode == 0
    done = crowd("check", saved(room | {"obstacles": partition(0.2)}), "--no-drawing")
    assert done.returncode == 3
    assert done.stderr.endswith(
        "no route: journey out from near to east, journey out from near to far\n"
    )


def test_corners_curves_and_thin_walls_are_not_gaps():
    ground = shapely.Point(0, 0).buffer(5, 32) | shapely.Polygon([(4, -1), (15, 0), (4, 1)])
    obstacles = [shapely.box(0, 0, 0.1, 3), shapely.Point(-2, 0).buffer(0.1)]
    assert narrow_gaps(Plan(ground, obstacles), 0.5) == []
    [gap] = narrow_gaps(Plan(ground, [*obstacles, shapely.Point(-2, 0.5).buffer(0.1)]), 0.5)
    assert gap.length == pytest.approx(0.3)


def test_an_empty_scenario_is_valid(crowd, saved, tmp_path):
    done = crowd("check", saved({}), "--out", tmp_path / "p.svg")
    assert (done.returncode, done.stderr) == (0, "")
    assert "<svg" in (tmp_path / "p.svg").read_text()


def test_bad_input_draws_nothing(crowd, room, saved, tmp_path):
    done = crowd("check", saved(room), "--set", "groups[0].count=999", "--out", tmp_path / "p.png")
    assert done.returncode == 2
    assert not (tmp_path / "p.png").exists()


def test_without_matplotlib_it_validates_and_says_how_to_draw(crowd, room, saved, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    done = crowd("check", saved(room))
    assert done.returncode == 0
    assert "[plot]" in done.stdout
    assert crowd("check", saved(room), "--out", "p.png").returncode == 2
