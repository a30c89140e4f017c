"""How people meet each other and driven agents, and what they feel through a wall: nothing."""

import numpy as np
import pytest

from libcrowd import World

MODELS = ["least_effort", "rational", "manoeuvre"]
# Plain, turned, and turned and mirrored. Points are complex numbers.
POSES = {
    "plain": lambda z: z + 0j,
    "turned": lambda z: z * np.exp(0.7j),
    "mirrored": lambda z: np.conj(z) * np.exp(2.1j),
}
posed = pytest.mark.parametrize("pose", POSES.values(), ids=POSES)


def xy(points):
    return np.stack([np.real(points), np.imag(points)], axis=-1)


def tracks(world, seconds):
    """By step and agent."""
    found = []
    for _ in range(round(10 * seconds)):
        world.step(0.1)
        found.append(world.positions @ (1, 1j))
    return np.array(found)


@posed
@pytest.mark.parametrize("offset", [-0.3, -0.1, 0, 0.2, 0.4])
def test_two_who_meet_turn_aside_early_and_pass_as_far_apart_as_real_people(pose, offset):
    world = World()
    starts = np.array([-8, 8 + offset * 1j])
    world.add_agents(xy(pose(starts)), goals=xy(pose(-np.conj(starts))))
    one, other = tracks(world, 13).T
    apart = np.abs(one - other)
    assert 0.55 < apart.min() < 1.1
    aside = ((one - pose(starts[0])) / pose(1)).imag
    assert abs(aside[np.argmax(apart < 2)]) > 0.02
    assert set(world.states) == {"arrived"}


@posed
@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("offset", [-0.15, 0, 0.2])
@pytest.mark.parametrize("speed", [0, 0.6, 1.4])
def test_someone_goes_round_a_driven_agent_without_stopping(pose, model, offset, speed):
    world = World()
    world.add_agent(xy(pose(-8)), goal=xy(pose(8)), model=model)
    player = world.add_agent(xy(pose(5 + offset * 1j)), radius=0.25)
    player.drive(xy(pose(-speed)))
    walker, driven = tracks(world, 11).T
    assert np.abs(walker - driven).min() > 0.4
    assert (np.diff(walker) / pose(1)).real.min() / 0.1 > 0.6


@posed
@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(("thickness", "pieces"), [(0, 1), (0, 40), (0.05, 1)])
def test_a_crowd_behind_a_partition_changes_nothing(pose, model, thickness, pieces):
    def lone_track(count):
        world = World(origin=(0, 0))
        world.add_wall(xy(pose(np.array([-2, 38]))))
        for side in {0, thickness}:
            world.add_wall(xy(pose(np.linspace(-2, 38, pieces + 1) + (0.8 + side) * 1j)))
        world.add_agent(xy(pose(0.4j)), goal=xy(pose(20 + 0.4j)), model=model)
        places = np.arange(count) // 3 * 0.5 + 1j * (1.12 + 0.5 * (np.arange(count) % 3))
        if count:
            world.add_agents(xy(pose(places)), goals=xy(pose(places + 12)), speed=0.4, model=model)
        return tracks(world, 14)[:, 0]

    assert np.abs(lone_track(120) - lone_track(0)).max() < 1e-6


@posed
def test_two_who_round_the_end_of_a_wall_from_both_sides_do_not_overlap(pose):
    for speed in (1.3, 4, 9):
        world = World()
        world.add_wall(xy(pose(np.array([-10, 0]))))
        starts = np.array([-3 + 0.2j, -3 - 0.2j])
        world.add_agents(xy(pose(starts)), goals=xy(pose(np.conj(starts))), speed=speed)
        one, other = tracks(world, 12).T
        assert np.abs(one - other).min() > 0.299
        assert set(world.states) == {"arrived"}


@posed
def test_the_narrower_a_gap_is_than_the_shoulders_the_slower_it_is_passed(pose):
    def speed_between(width):
        world = World()
        for side in (-0.5j, 0.5j):
            world.add_wall(xy(pose(np.array([-1, 20]) + side * width)))
        world.add_agent((0, 0), goal=xy(pose(19)))
        return abs(np.diff(tracks(world, 5)[-11::10, 0])[0])

    speeds = [speed_between(width) for width in (0.35, 0.4, 0.45, 0.6, 2)]
    assert speeds[0] < speeds[1] < speeds[2] < 0.85 * 1.33
    assert speeds[3:] == pytest.approx([1.33, 1.33], abs=0.01)
