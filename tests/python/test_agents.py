"""Agents, singly and in bulk; exits, events and queries."""

import math

import numpy as np
import pytest
import shapely

import libcrowd


def run(world, seconds):
    events = []
    for _ in range(round(seconds * 10)):
        world.step(0.1)
        events += world.events
    return events


def test_a_walker_arrives_having_spent_about_the_least_energy(world):
    agent = world.add_agent(shapely.Point(0, 0), goal=(0, 10), user_data=2**64 - 1)
    assert run(world, 3) == []
    assert (agent.state, agent.velocity) == ("walking", pytest.approx((0, 1.33), abs=0.02))
    assert agent.facing == pytest.approx(math.pi / 2, abs=0.01)
    [event] = run(world, 9)
    assert (event.type, event.agent, event.user_data) == ("arrived", agent.handle, 2**64 - 1)
    assert agent.position == pytest.approx((0, 10), abs=0.1)
    assert agent.energy == pytest.approx(2 * 10 * math.sqrt(2.23 * 1.26), rel=0.1)


def test_leaving_by_an_exit_makes_the_handle_stale(world):
    near = world.add_exit(shapely.box(2, -1, 3, 1), user_data=7)
    far = world.add_exit([(-9, -1), (-8, -1), (-8, 1), (-9, 1)])
    agent = world.add_agent((0, 0), exits=[far, near])
    assert set(agent.exits) == {near, far}
    [event] = run(world, 4)
    assert (event.type, event.subject) == ("exited", near.handle)
    assert (near.count, far.count, near.user_data, agent.exists) == (1, 0, 7, False)
    with pytest.raises(libcrowd.HandleError):
        agent.stop()


def test_a_handle_of_another_world_or_kind_is_refused(world):
    agent = world.add_agent((0, 0))
    for stranger in (libcrowd.World().add_exit(shapely.box(2, 0, 3, 1)), agent):
        with pytest.raises(libcrowd.HandleError):
            agent.set_exits(stranger)


def test_an_agent_can_be_redirected_at_any_time(world):
    agent = world.add_agent((0, 0), preferred_velocity=(1, 0))
    agent.drive((0, 2))
    run(world, 1)
    assert agent.position == pytest.approx((0, 2), abs=1e-3)
    agent.teleport((5, 5))
    agent.set_preferred_velocity((-1, 0))
    run(world, 2)
    assert agent.velocity == pytest.approx((-1, 0), abs=0.05)
    agent.set_goal((50, 5))
    agent.set_speed(0.5)
    run(world, 3)
    assert agent.velocity == pytest.approx((0.5, 0), abs=0.05)
    agent.stop()
    assert agent.state == "standing"
    agent.remove()
    assert world.agent_count == 0


def test_configuring_keeps_what_is_not_named(world):
    agent = world.add_agent((0, 0), goal=(5, 0), radius=0.3, speed=1.1, priority=2)
    agent.configure(shoulders=0.5, chest=0.25)
    now = agent.describe()
    assert (now["speed"], now["priority"], now["goal"]) == (pytest.approx(1.1), 2, (5, 0))
    assert world.sizes[0] == pytest.approx([0.5, 0.25])
    agent.configure(radius=0.1, speed=2)
    assert world.sizes[0] == pytest.approx([0.2, 0.2])
    assert agent.describe()["speed"] == pytest.approx(2)


def test_bulk_options_are_one_for_all_or_one_each(world):
    handles = world.add_agents(
        [(0, 0), (0, 2), (0, 4)],
        goals=(9, 9),
        radius=[0.1, 0.2, 0.3],
        model=["least_effort", "rational", "manoeuvre"],
        user_data=[1, 2**63 + 1, 3],
        facing=1,
    )
    assert world.handles.tolist() == handles.tolist()
    assert world.sizes[:, 0] == pytest.approx([0.2, 0.4, 0.6])
    assert world.user_data.tolist() == [1, 2**63 + 1, 3]
    assert world.facings == pytest.approx([1, 1, 1], abs=1e-3)
    assert world.states.tolist() == ["walking"] * 3
    assert world.agent(handles[1]).describe()["model"] == "rational"


def test_arrays_stay_oldest_first_as_agents_come_and_go(world):
    points = np.random.default_rng(1).permutation(np.mgrid[:10, :10].reshape(2, -1).T)
    handles = world.add_agents(points)
    world.step(0.1)
    world.remove_agents(handles[::2])
    world.add_agents([shapely.Point(-5, -5)])
    world.step(0.1)
    assert world.positions == pytest.approx(np.vstack([points[1::2], (-5, -5)]), abs=1e-3)
    assert world.read("positions", handles[[5, 1]]) == pytest.approx(points[[5, 1]], abs=1e-3)
    world.remove_agents([])
    assert world.agent_count == 51
    world.remove_agents()
    assert world.add_agents([]).size == world.agent_count == 0


def test_bulk_setters_take_strided_arrays_and_lists_of_agents(world):
    agents = [world.add_agent((0, 10 * row)) for row in range(3)]
    world.set_goals(np.array([[50.0, 50, 50], [0, 10, 20]]).T)
    world.set_speeds(0.5)
    world.set_preferred_velocities((0, 0.25), agents[1:2])
    world.drive([(-2, 0)], [agents[2].handle])
    run(world, 2)
    assert world.velocities == pytest.approx(np.array([(0.5, 0), (0, 0.25), (-2, 0)]), abs=0.02)
    assert world.energies[0] == agents[0].energy > 0


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ({"positions": [0, 0]}, "positions"),
        ({"positions": [(0, 0, 0)]}, "positions"),
        ({"positions": [(0, 0), (math.nan, 0)]}, "position"),
        ({"goals": [(1, 1)] * 3}, "goal"),
        ({"goals": 5}, "goal"),
        ({"goals": (1, 1), "preferred_velocities": (1, 1)}, "not both"),
        ({"radius": [0.2, -1]}, "radius"),
        ({"radius": "wide"}, "radius"),
        ({"model": "flocking"}, "least_effort"),
        ({"user_data": -1}, "user_data"),
        ({"priority": 0.5}, "priority"),
    ],
)
def test_bad_bulk_input_is_named_and_adds_nobody(world, arguments, named):
    with pytest.raises(libcrowd.ArgumentError, match=named):
        world.add_agents(**{"positions": [(0, 0), (1, 0)], **arguments})
    assert world.agent_count == 0


def test_a_wrong_number_of_values_is_refused(world):
    world.add_agents([(0, 0), (1, 0), (2, 0)])
    with pytest.raises(libcrowd.ArgumentError, match=r"\(3, 2\)"):
        world.set_goals([(1, 1), (2, 2)])


def test_finding_agents_agrees_with_brute_force(world):
    points = np.random.default_rng(2).uniform(-10, 10, (500, 2))
    handles = world.add_agents(points)
    inside = np.hypot(*(points - (1, 2)).T) <= 7
    assert inside.sum() > 100
    assert sorted(world.find_agents((1, 2), 7)) == sorted(handles[inside])


def test_a_free_spot_is_found_within_reach_or_not_at_all(world):
    world.add_agent((0, 0), radius=0.5)
    assert world.find_free_spot((0.1, 0), 0.2, radius=0.2) is None
    assert world.find_free_spot((0.1, 0), 1, radius=0.2) == pytest.approx((0.7, 0), abs=0.05)


def test_a_watched_agent_keeps_within_its_hard_half_planes(world):
    agent = world.add_agent((0, 0), goal=(4, 0))
    world.add_agent((1, 0), goal=(-4, 0))
    world.watch_agent(agent)
    run(world, 0.2)
    assert world.half_planes
    for normal, limit, hard in world.half_planes:
        assert not hard or np.dot(normal, agent.velocity) <= limit + 1e-4


def test_a_handle_object_equals_the_number_in_an_event(world):
    way_out = world.add_exit([(0, 0), (1, 0), (1, 1), (0, 1)])
    walker = world.add_agent((0.5, 0.5), exits=way_out)
    assert walker == world.handles[0]
    world.step(0.1)
    (event,) = world.events
    assert (event.agent, event.subject) == (walker, way_out)
    assert {way_out: "east"}[event.subject] == "east"
    assert event.subject != walker
