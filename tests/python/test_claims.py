"""What frees a jam that right of way cannot, and whom it leaves alone."""

import numpy as np
import pytest
import shapely
from stepping import events_in

import libcrowd
from libcrowd.scenario import Simulation, load_scenario


def finish(world, limit):
    while np.isin(world.states, ("walking", "stuck")).any():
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


def test_a_walker_who_gets_nowhere_is_reported_stuck_until_it_gets_on(world):
    walker, bar = barred_walker(world)
    assert not events_in(world, 30)
    assert walker.state == "walking"
    assert [(event.type, event.agent) for event in events_in(world, 120)] == [
        ("stuck", walker.handle)
    ]
    assert walker.state == "stuck"
    assert bar.position == pytest.approx((0.5, 0), abs=1e-3)
    bar.remove()
    while walker.state == "stuck":
        assert walker.position[0] < 4.5, "its last claim ends 1.5 m beyond the passage"
        assert world.time < 175
        world.step(0.1)
    assert [event.type for event in events_in(world, 25)] == ["exited"]


def test_the_queue_behind_someone_stuck_is_stuck_too(world):
    walker, _ = barred_walker(world)
    world.add_agents([(-2 - i // 4, i % 4 - 1.5) for i in range(12)], goals=(5, 3), radius=0.2)
    events_in(world, 400, 0.5)
    assert walker.state == "stuck"
    assert list(world.states).count("stuck") == 13


def test_someone_who_stood_in_a_row_steps_out_and_goes_back(world):
    world.add_boundary(shapely.box(-3, -3, 0, 3) | shapely.box(0, -0.25, 3, 0.25))
    seated = [world.add_agent((x, 0), radius=0.2) for x in (2.1, 1.5)]
    walker = world.add_agent((-1, 0), goal=(2.7, 0), radius=0.2)
    finish(world, 90)
    events_in(world, 20)
    assert walker.position == pytest.approx((2.7, 0), abs=0.3)
    assert 0.5 < seated[1].position[0] < seated[0].position[0] < walker.position[0]


def test_a_run_ends_only_when_those_who_made_way_are_back_in_their_seats(saved):
    seats = [[1 + 0.55 * seat, 1.25 + 0.9 * row] for row in range(3) for seat in range(10)]
    rows = [shapely.box(0, 1 + 0.9 * row, 6.4, 1.5 + 0.9 * row) for row in range(3)]
    hall = shapely.union_all([shapely.box(-1.5, -2, 0.5, 4), shapely.box(-6, -6, 0.5, -2), *rows])
    people = [
        {"at": [-5.5 + i % 6 * 0.7, -5.6 + i // 6 * 0.7], "goal": seat}
        for i, seat in enumerate(seats)
    ]
    path = saved({"walkable": hall.wkt, "people": people, "duration": 300})
    simulation = Simulation(load_scenario(path))
    assert simulation.run().ending == "complete"
    assert np.hypot(*(simulation.frame().positions - seats).T).max() < 0.35


def test_a_new_order_ends_a_claim_and_the_host_keeps_whom_it_steers(world):
    world.add_boundary(shapely.box(-8, -3, 0, 3) | shapely.box(0, -0.25, 3, 0.25))
    seated = world.add_agent((2.7, 0), goal=(2.7, 0), radius=0.2)
    world.add_agent((2.1, 0), goal=(2.1, 0), radius=0.2)
    player = world.add_agent((-1, 2), radius=0.2)
    player.set_preferred_velocity((0, 0))
    world.step(1)
    seated.set_goal((-7, 0))
    walker = world.add_agent((-1, 0), goal=(2.7, 0), radius=0.2)
    while seated.position[0] > 0:
        assert world.time < 90
        world.step(0.1)
    assert player.position == pytest.approx((-1, 2), abs=0.01)
    walker.set_goal((-7, -2))
    events_in(world, 15)
    assert walker.state == "arrived"


def test_a_snapshot_holds_a_claim_in_each_phase(world):
    world.add_boundary(shapely.box(-3, -3, 0, 3) | shapely.box(0, -0.25, 3, 0.25))
    world.add_agents([(2.1, 0), (1.5, 0)], goals=[(2.1, 0), (1.5, 0)], radius=0.2)
    walker = world.add_agent((-1, 0), goal=(2.7, 0), radius=0.2)
    copies = []
    for second in range(40):
        if second % 3 == 0:
            copies.append(libcrowd.World.from_snapshot(world.snapshot()))
        for each in [world, *copies]:
            each.step(1)
    assert walker.state == "arrived"
    assert {each.state_hash for each in copies} == {world.state_hash}


def test_nobody_steps_back_in_a_slow_queue(world):
    way_out = passage(world, 0.45, 0.2)
    places = [(-0.5 - i // 16 * 0.45, -3.4 + i % 16 * 0.45) for i in range(250)]
    world.add_agents(places, exits=way_out, radius=0.18)
    world.step(1)
    before, least_moved = world.positions[-16:], np.inf
    for second in range(60):
        world.step(1)
        assert "stuck" not in world.states
        if second % 15 == 14:
            moved = np.hypot(*(world.positions[-16:] - before).T)
            before, least_moved = world.positions[-16:], min(least_moved, moved.min())
        # Those who make way stand, and so spend no energy.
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
