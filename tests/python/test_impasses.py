"""What frees a jam that right of way cannot, and whom it leaves alone."""

import numpy as np
import pytest
import shapely
from stepping import events_in

import libcrowd


def finish(world, limit):
    while "walking" in world.states:
        assert world.time < limit
        world.step(0.5)


def passage(world, width, length):
    """Two rooms, joined by a passage that starts at the origin. Gives an exit in the east one."""
    rooms = [shapely.box(-8, -4, 0, 4), shapely.box(length, -4, length + 4, 4)]
    world.add_boundary(shapely.union_all([*rooms, shapely.box(0, -width / 2, length, width / 2)]))
    return world.add_exit(shapely.box(length + 3, -1, length + 4, 1))


def barred_walker(world):
    """It stands before a driven agent, who makes way for nobody."""
    walker = world.add_agent((-1, 0), exits=passage(world, 0.6, 2), radius=0.2)
    bar = world.add_agent((0.5, 0), radius=0.25)
    bar.drive((0, 0))
    return walker, bar


@pytest.mark.parametrize("model", ["least_effort", "rational", "manoeuvre", "social_force"])
def test_someone_wedged_deep_in_a_funnel_gets_out_past_the_queue(world, model):
    funnel = [(0, 0.6), (2, 0.22), (2, 3), (5, 3), (5, -3), (2, -3), (2, -0.22), (0, -0.6)]
    world.add_boundary(shapely.Polygon([*funnel, (0, -4), (-7, -4), (-7, 4), (0, 4)]))
    way_out = world.add_exit(shapely.box(4, -1, 5, 1))
    world.add_agent((1.6, 0), radius=0.28, model=model)
    queue = [(-0.5 - i // 4 * 0.5, -0.75 + i % 4 * 0.5) for i in range(12)]
    world.add_agents(queue, exits=way_out, radius=0.18, model=model)
    finish(world, 150)
    assert way_out.count == 12


def test_a_walker_who_gets_nowhere_steps_back_and_tries_again(world):
    walker, bar = barred_walker(world)
    x = []
    for _ in range(60):
        world.step(1)
        assert walker.state == "walking"
        assert not world.events
        x.append(walker.position[0])
    assert min(x[2:12]) > -0.1
    assert min(x[12:]) < -0.6
    assert bar.position == pytest.approx((0.5, 0), abs=1e-3)
    bar.remove()
    assert "exited" in [event.type for event in events_in(world, 25)]


def step_until_it_backs_off(world, walker):
    world.step(1)
    while walker.position[0] > -0.3 or world.time < 5:
        assert world.time < 60
        world.step(0.1)


def test_a_new_order_ends_a_pause_and_the_host_keeps_whom_it_steers(world):
    walker, _ = barred_walker(world)
    player = world.add_agent((-0.4, 1.1), radius=0.2)
    player.set_preferred_velocity((0, 0))
    step_until_it_backs_off(world, walker)
    assert player.position == pytest.approx((-0.4, 1.1), abs=0.01)
    walker.set_goal((-7, 0))
    player.set_preferred_velocity((0, 1))
    world.step(1)
    assert walker.velocity[0] < -1
    assert player.velocity[1] > 0.9


def test_a_snapshot_holds_the_wait_and_the_pause(world):
    walker, _ = barred_walker(world)
    copies = []
    for second in range(40):
        if second % 3 == 0:
            copies.append(libcrowd.World.from_snapshot(world.snapshot()))
        for each in [world, *copies]:
            each.step(1)
    assert walker.exists
    assert {each.state_hash for each in copies} == {world.state_hash}


def test_nobody_steps_back_in_a_slow_queue(world):
    way_out = passage(world, 0.45, 0.2)
    places = [(-0.5 - i // 16 * 0.45, -3.4 + i % 16 * 0.45) for i in range(250)]
    world.add_agents(places, exits=way_out, radius=0.18)
    world.step(1)
    before, least_moved = world.positions[-16:], np.inf
    for second in range(60):
        world.step(1)
        if second % 15 == 14:
            moved = np.hypot(*(world.positions[-16:] - before).T)
            before, least_moved = world.positions[-16:], min(least_moved, moved.min())
        # Those who pause stand, and so spend no energy.
        energies = dict(zip(world.handles.tolist(), world.energies, strict=True))
        world.step(0.1)
        assert all(
            now > energies[who]
            for who, now in zip(world.handles.tolist(), world.energies, strict=True)
        )
    assert least_moved < 0.5, "the queue must be slow enough to look like an impasse"


GAPS = {
    "a throat that is 2 mm wider than the chest": (
        [
            (shapely.box(0, 0, 0.05, 4), 0),
            (shapely.Polygon([(0.221, -0.2), (0.702, -0.076), (1.29, -2.35), (0.807, -2.47)]), 0),
        ],
        {"position": (1.05, 0.75), "goal": (-1.05, -1.15), "shoulders": 0.51, "chest": 0.2605},
    ),
    "a jamb that lies behind the tangent of the other": (
        [
            (shapely.Polygon([(0, 0), (3.97, 0.463), (4, 0.165), (0.035, -0.298)]), 0),
            (shapely.LineString([(-4, 1.1), (-0.677, -2.058), (-0.221, -0.19)]), 0.05),
        ],
        {"position": (-0.035, 0.96), "goal": (0.165, -1.34), "shoulders": 0.517, "chest": 0.186},
    ),
}


@pytest.mark.parametrize("dt", [0.1, 1 / 60])
@pytest.mark.parametrize("gap", GAPS)
def test_a_jammed_torso_lines_up_with_a_gap_that_it_barely_fits(world, gap, dt):
    obstacles, person = GAPS[gap]
    world.add_boundary(shapely.box(-3, -2.3, 3, 3))
    for shape, radius in obstacles:
        world.add_obstacle(shape, radius=radius)
    walker = world.add_agent(model="manoeuvre", **person)
    events_in(world, 30, dt)
    assert walker.state == "arrived"
