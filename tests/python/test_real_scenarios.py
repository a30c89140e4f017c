"""Recorded crowds and a real building run to the end, with no overlap and nobody through a wall."""

import json

import numpy as np
import pytest
import shapely
from scipy import spatial

from libcrowd.scenario import Simulation, load_scenario

RECORDINGS = [
    "bi_corr_400_b_03",
    "bo_360_160_160",
    "bottleneck_050_queue",
    "bottleneck_300_wide",
    "corner_300",
    "uo_050_180_180",
    "uo_100_180_180",
    "uo_180_180_070",
    "uo_180_180_120",
    "uo_180_180_180",
]
FILES = [*(f"recordings/scenarios/{name}" for name in RECORDINGS), "floorplans/university_building"]
TOLERANCE = 0.001  # m


def assert_sound(path, ground):
    simulation = Simulation(load_scenario(path))
    frames = [each for each in simulation.frames() if len(each.ids)]
    outcome = simulation.outcome()
    assert outcome.status == 0
    assert {each.state for each in outcome.people} == {"exited"}
    [radius] = {each.radius for each in outcome.people}

    for frame in frames:
        assert not spatial.KDTree(frame.positions).query_pairs(2 * radius - TOLERANCE), frame.time
    ids = np.concatenate([each.ids for each in frames])
    order = np.argsort(ids, kind="stable")
    positions = np.concatenate([each.positions for each in frames])[order]
    room = ground.buffer(TOLERANCE - radius, 32)
    shapely.prepare([room, ground])
    assert shapely.contains_xy(room, *positions.T).all()
    assert shapely.contains(ground, shapely.linestrings(positions, indices=ids[order] - 1)).all()


@pytest.mark.parametrize("name", FILES)
def test_everyone_leaves_without_touching(shared, name):
    path = shared / f"{name}.json"
    assert_sound(
        path, shapely.union_all(shapely.from_wkt(json.loads(path.read_text())["walkable"]))
    )


def test_everyone_leaves_the_example_station(root):
    path = root / "examples/scenarios/station.json"
    assert_sound(path, load_scenario(path).plan.ground)
