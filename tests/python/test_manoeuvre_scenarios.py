"""The example scenarios of torsos, and the recorded crowds as torsos. Shapely judges contact."""

import numpy as np
import pytest
import shapely
from scipy import spatial
from test_real_scenarios import RECORDINGS, TOLERANCE

from libcrowd.scenario import Simulation, load_scenario

SHOULDERS, CHEST = 0.44, 0.23


def play(scenario):
    """The frames of a run in which everyone arrives, and nobody overlaps a wall or another."""
    simulation = Simulation(scenario)
    frames = [each for each in simulation.frames() if len(each.ids)]
    outcome = simulation.outcome()
    assert outcome.status == 0
    assert {(each.shoulders, each.chest) for each in outcome.people} == {(SHOULDERS, CHEST)}
    room = scenario.plan.ground.buffer(TOLERANCE - CHEST / 2, 32)
    shapely.prepare(room)
    for frame in frames:
        across = np.column_stack([-np.sin(frame.facings), np.cos(frame.facings)])
        half = (SHOULDERS - CHEST) / 2 * across
        axes = shapely.linestrings(np.stack([frame.positions - half, frame.positions + half], 1))
        near = spatial.KDTree(frame.positions).query_pairs(SHOULDERS, output_type="ndarray")
        assert np.all(shapely.distance(*axes[near.T]) > CHEST - TOLERANCE), frame.time
        assert shapely.contains(room, axes).all(), frame.time
    return frames


def test_torsos_pass_a_gap_that_is_no_route_for_discs_as_wide(example):
    scenario = example("manoeuvre_gap")
    play(load_scenario(scenario))
    [group] = scenario["groups"]
    group["radius"] = group.pop("shoulders") / 2
    del group["chest"]
    assert Simulation(load_scenario(scenario)).run().ending == "no_route"


def test_two_twist_past_each_other_in_a_narrow_corridor(example):
    frames = play(load_scenario(example("manoeuvre_corridor")))
    abreast = min(frames, key=lambda frame: np.ptp(frame.positions[:, 0]))
    assert np.abs(np.cos(abreast.facings)).min() < np.cos(np.radians(30))


def test_seven_to_the_square_metre_stand_still_and_then_drain(example):
    frames = play(load_scenario(example("manoeuvre_packed")))
    assert shapely.contains_xy(shapely.box(0, 0, 4, 3.5), *frames[0].positions.T).sum() == 7 * 14
    assert frames[29].positions == pytest.approx(frames[0].positions, abs=1e-4)


@pytest.mark.parametrize("name", RECORDINGS)
def test_a_recorded_crowd_of_torsos_leaves_without_touching(shared, name):
    play(load_scenario(shared / f"recordings/scenarios/{name}.json", {"model": "manoeuvre"}))
