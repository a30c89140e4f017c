"""The experiment of Stüvel et al., as in the example. CROWD_TEST_SCALE multiplies the seeds."""

import os
import runpy
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

import libcrowd
from libcrowd import Trial, prediction_errors

SCRIPT = Path(__file__).parents[2] / "examples/python/dense_crowd.py"
example = SimpleNamespace(**runpy.run_path(str(SCRIPT)))


def seeds(usual):
    return range(int(usual * float(os.environ.get("CROWD_TEST_SCALE", "1"))))


def start(crowd, goal, **parameters):
    positions, facings = crowd
    world = libcrowd.World(parameters={f"manoeuvre.{k}": v for k, v in parameters.items()})
    world.add_agent((0, 0), goal=goal, model="manoeuvre", facing=facings[0])
    world.add_agents(positions[1:], model="manoeuvre", facing=facings[1:])
    return world


def record(world, steps):
    frames = []
    for _ in range(steps):
        world.step(0.1)
        frames.append((world.positions, world.facings))
    return [np.array(each) for each in zip(*frames, strict=True)]


@pytest.mark.parametrize("seed", seeds(50))
def test_a_walker_twists_out_of_a_dense_crowd_towards_every_goal(seed):
    crowd = example.dense_crowd(seed)
    runs = [example.leave(crowd, goal) for goal in example.GOALS]
    assert {run.state for run in runs} == {"arrived"}
    assert max(run.deepest_overlap() for run in runs) < 0.001
    assert np.median([run.twists().max() for run in runs]) > np.radians(45)


@pytest.mark.parametrize("seed", seeds(8))
def test_a_torso_gets_out_between_fixed_people_and_a_disc_as_wide_does_not(seed):
    crowd = example.narrow_crowd(seed)
    for goal in example.GOALS:
        run = example.leave(crowd, goal, fixed=True)
        assert run.state == "arrived"
        assert run.deepest_overlap() < 0.001
        assert np.abs(run.positions[:, 1:] - crowd[0][1:]).max() < 1e-4
    assert example.leave(crowd, example.GOALS[seed % 8], fixed=True, disc=True).state == "no_route"


@pytest.mark.parametrize("seed", seeds(4))
def test_those_who_stand_make_a_little_room_and_return(seed):
    crowd = example.dense_crowd(seed)
    positions, facings = record(start(crowd, example.GOALS[seed % 8]), 150)
    shifts = np.linalg.norm(positions - crowd[0], axis=2)[:, 1:]
    assert 0.05 < shifts.max() < 0.7
    assert shifts[-1].max() < 0.05
    assert np.cos(facings[-1] - crowd[1])[1:] == pytest.approx(1, abs=1e-3)


def test_choosing_openings_brings_the_path_nearer_to_the_papers_prediction():
    def error(**parameters):
        crowds = [example.dense_crowd(seed) for seed in range(4)]
        worlds = (start(crowd, goal, **parameters) for crowd in crowds for goal in example.GOALS)
        trials = [Trial(*record(world, 25), 0.1, walkers=[0]) for world in worlds]
        return prediction_errors(trials, plan_ahead=0.4).by_plan_ahead()[0]

    assert error() < 0.8 * error(dense_area=0, open_area=0)


def test_the_torso_does_not_flicker_on_its_way_out():
    reversals = seconds = 0
    for seed in range(4):
        for goal in example.GOALS:
            run = example.leave(example.dense_crowd(seed), goal)
            turns = np.diff(np.unwrap(run.facings[:, 0]))
            visible = np.abs(turns) > np.radians(5)
            reversals += np.sum((turns[1:] * turns[:-1] < 0) & visible[1:] & visible[:-1])
            seconds += len(turns) * example.DT
    assert reversals / seconds < 0.5
