"""The measures give known answers, and the fast recorder walks as `crowd run` does."""

import runpy

import numpy as np
import pytest
import scenes
import shapely
from simulators import Libcrowd
from tracks import Tracks, passage, peak_acceleration, spinning, trembling

from libcrowd.scenario import Simulation, load_scenario

TIMES = np.arange(101) * 0.1


def lone_track(x, facings=None):
    xy = np.column_stack([x, np.zeros(len(x))])
    return Tracks(np.zeros(len(x), int), np.arange(len(x)), xy, 0.1, True, facings)


def test_acceleration_is_that_of_a_parabola():
    assert peak_acceleration(lone_track(2.5 * TIMES**2)) == pytest.approx(5)


def test_rocking_on_the_spot_is_trembling_and_creeping_is_not():
    assert trembling(lone_track(0.01 * (np.arange(101) % 2))) == pytest.approx(10)
    assert trembling(lone_track(0.1 * TIMES)) == 0


def test_turning_counts_only_while_standing():
    turning = (TIMES + np.pi) % (2 * np.pi) - np.pi
    assert spinning(lone_track(0 * TIMES, turning)) == pytest.approx(np.degrees(1))
    assert spinning(lone_track(TIMES, turning)) == 0


def test_the_recorder_gives_the_rows_of_a_simulation():
    scene = scenes.room(1.0, seed=1)
    # Latecomers at one spot, so that some must shift and some must wait.
    late = scenes.people_at([(-4, 0)] * 20, exit="out", start=2.05)
    scene = {**scene, "people": scene["people"] + late}
    frames = list(Simulation(load_scenario(scene)).frames())
    ids = np.concatenate([frame.ids for frame in frames])
    order = np.argsort(ids, kind="stable")
    tracks = Libcrowd()(scene)
    assert np.array_equal(tracks.people + 1, ids[order])
    assert np.array_equal(tracks.xy, np.vstack([frame.positions for frame in frames])[order])


@pytest.mark.skipif(not scenes.RECORDINGS.exists(), reason="the recordings are absent")
@pytest.mark.parametrize("name", ["corner_300", "uo_180_180_120"])
def test_figures_are_measured_as_the_recorded_ones_were(name):
    theirs = runpy.run_path(str(scenes.RECORDINGS / "measure.py"))["measure"]
    case, tracks = scenes.recorded()[name], Libcrowd()(scenes.recording(name))
    expected = theirs(tracks.frames, tracks.people, tracks.xy, 10, case["line"], case["area"])
    found = passage(tracks, case["line"], shapely.from_wkt(case["area"]))
    assert found == pytest.approx({figure: expected[figure] for figure in found})
