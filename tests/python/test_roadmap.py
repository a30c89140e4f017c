"""Roadmap navigation and clusters, through the example scenarios and the package.

`pytest -s` prints the figures of doc/roadmap.md.
"""

import json

import numpy as np
import pytest
import shapely
from stepping import changes_of_door, events_in, lattice

import libcrowd
from libcrowd.scenario import Simulation, load_scenario

FREE_METRE = 2 * 1.33 * 1.26  # J/kg: Corollary 1 of Guy et al. 2010


def walk(world, limit, dt=0.1):
    """Steps until nobody walks. Gives positions by step and agent, NaN once gone, and energies."""
    columns = {handle: i for i, handle in enumerate(world.handles.tolist())}
    tracks, energies = [], np.zeros(len(columns))
    while not tracks or "walking" in world.states:
        assert world.time < limit
        world.step(dt)
        present = [columns[handle] for handle in world.handles.tolist()]
        tracks.append(np.full((len(columns), 2), np.nan))
        tracks[-1][present], energies[present] = world.positions, world.energies
    assert "no_route" not in world.states
    return np.array(tracks), energies


def play(scenario, dt=0.1, **changes):
    return walk(Simulation(load_scenario(scenario | changes)).world, scenario["duration"], dt)


def length(points):
    return shapely.LineString(points).length


def test_a_path_leads_from_the_agent_round_the_wall_to_its_goal(world):
    wall = shapely.LineString([(500, -2), (500, 6)])
    world.add_obstacle(wall)
    agent = world.add_agent((496, 0), goal=(504, 0), radius=0.2)
    assert agent.path.shape == (0, 2)
    world.step(0.1)
    path = agent.path
    assert path[0] == pytest.approx(agent.position)
    assert path[-1] == pytest.approx((504, 0), abs=1e-3)
    assert shapely.LineString(path).distance(wall) > 0.1
    assert length(path) == pytest.approx(length([path[0], (500, -2.3), (504, 0)]), rel=0.02)
    walk(world, 10)
    assert agent.path.shape == (0, 2)


def test_a_path_is_a_line_in_the_open_and_empty_without_a_route(world):
    agent = world.add_agent((0, 0), goal=(9, 0))
    world.step(0.1)
    assert agent.path == pytest.approx(np.array([agent.position, (9, 0)]))
    world.add_wall([(8, -1), (10, -1), (10, 1), (8, 1), (8, -1)])
    assert [event.type for event in events_in(world, 0.1)] == ["route_lost"]
    assert len(agent.path) == 0
    agent.remove()
    with pytest.raises(libcrowd.HandleError):
        _ = agent.path


def test_a_dear_zone_is_skirted_and_a_cheap_one_followed(world):
    lawn = world.add_zone(shapely.box(5, -3, 15, 4), route_cost=3)
    agent = world.add_agent((0, 0), goal=(20, 0))
    world.step(0.1)
    assert not shapely.LineString(agent.path).intersects(shapely.box(5, -3, 15, 4))
    assert agent.path[:, 1].min() == pytest.approx(-3.3, abs=0.1)
    lawn.remove()
    lane = shapely.box(0, 2, 20, 3.5)
    world.add_zone(lane, route_cost=0.3)
    tracks, _ = walk(world, 20)
    assert shapely.LineString(tracks[:, 0]).intersection(lane).length > 15


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_a_crowd_spreads_over_two_doors_without_dithering(example, seed):
    room = example("two_doors", seed=seed)
    tracks, _ = play(room, navigation="roadmap")
    ratio = len(tracks) / len(play(room, navigation="shortest")[0])
    print(f"two doors: {ratio:.2f} of the time; {changes_of_door(tracks).sum()} changes of door")
    assert ratio <= 0.85
    assert changes_of_door(tracks).max() <= 1


def test_a_lone_walker_takes_the_near_door(example):
    alone = {"groups": [], "people": [{"at": [2, 1], "exit": "out"}], "navigation": "roadmap"}
    tracks, _ = play(example("two_doors"), **alone)
    assert np.nanmax(tracks[..., 1]) <= 1


def test_live_weights_save_energy_on_the_trade_show_floor_and_more_in_a_larger_crowd(example):
    savings = []
    for each in (50, 125, 250):
        floor = example("trade_show", duration=2000)
        floor["groups"] = [group | {"count": each} for group in floor["groups"]]
        fixed, live = (
            play(floor, 1, parameters={"roadmap.live_weights": on})[1].mean() for on in (0, 1)
        )
        print(f"trade show, {4 * each} people: {fixed:.0f} J/kg fixed, {live:.0f} live")
        savings.append(fixed - live)
    assert 0 < savings[0] < savings[1] < savings[2]


@pytest.mark.parametrize(
    ("name", "most"), [("swap_pair", 1.02), ("swap_circle", 1.12), ("swap_concentric", 1.26)]
)
def test_symmetric_swaps_cost_little_more_than_the_least_possible_energy(example, name, most):
    scenario = example(name)
    bound = FREE_METRE * sum(length([one["at"], one["goal"]]) for one in scenario["people"])
    ratio = play(scenario)[1].sum() / bound
    print(f"{name}: {ratio:.3f} of the bound")
    assert 1 <= ratio <= most


@pytest.mark.parametrize("model", ["least_effort", "rational", "manoeuvre", "social_force"])
@pytest.mark.parametrize("navigation", ["roadmap", "shortest", "direct"])
def test_passers_by_turn_before_they_reach_a_knot(example, model, navigation):
    square = example("knot", model=model, navigation=navigation)
    walkers = len(square["people"])
    seeing, spent = play(square)
    blind, spent_blind = play(square, parameters={"clusters.range": 0})
    assert np.linalg.norm(seeing[:, :walkers], axis=2).min() > 3
    assert np.linalg.norm(blind[:, :walkers], axis=2).min() < 3
    assert abs(seeing[np.argmax(seeing[:, 0, 0] > -8), 0, 1]) > 1
    assert spent.sum() < spent_blind.sum()


def test_clusters_leave_a_queue_at_a_door_alone(example):
    room = example("two_doors", navigation="shortest")
    seeing, blind = (play(room, parameters={"clusters.range": far})[0] for far in (10, 0))
    assert len(seeing) == pytest.approx(len(blind), rel=0.05)


def busy_floor():
    """A jam at a door, a knot, two size classes, and too little search allowance for all."""
    world = libcrowd.World(threads=1)
    world.set_parameter("roadmap.first_search_rate", 20)
    world.set_parameter("roadmap.search_rate", 2)
    for low, high in ((-30, -0.5), (0.5, 4), (5.2, 30)):
        world.add_wall([(10, low), (10, high)], thickness=0.2)
    door = world.add_wall([(10, 4), (10, 5.2)])
    cart = world.add_obstacle(shapely.box(14, 1, 15, 3))
    starts = lattice(10, 14, 0.9) - (0, 6)
    world.add_agents(
        starts, goals=np.add(starts, (20, 0)), radius=np.where(starts[:, 1] > 5, 0.4, 0.2)
    )
    world.add_agents(np.add(lattice(6, 6, 0.55), (16, -3)))
    return world, door.handle, cart.handle


def test_a_restored_world_goes_on_bit_for_bit_amid_changes():
    world, door, cart = busy_floor()
    copy = libcrowd.World.from_snapshot(world.snapshot())
    for step in range(250):
        for each in (world, copy):
            libcrowd.Obstacle(each, door).enabled = step % 90 < 20
            if step % 7 == 0:
                libcrowd.Obstacle(each, cart).set_pose((0, step / 50), step / 100)
            if step == 100:
                each.add_zone(shapely.box(11, 3, 13, 6), route_cost=2)
        if step % 5 == 0:
            copy = libcrowd.World.from_snapshot(copy.snapshot(), threads=2)
        world.step(0.1)
        copy.step(0.1)
        assert copy.state_hash == world.state_hash


@pytest.mark.parametrize("plan", ["university_building", "festival_grounds"])
def test_everybody_reaches_a_goal_of_their_own_on_a_real_plan(world, shared, plan):
    text = (shared / "floorplans" / f"{plan}.json").read_text(encoding="utf-8")
    ground = shapely.from_wkt(json.loads(text)["walkable"])
    roomy = max(shapely.get_parts(ground.buffer(-0.22)), key=lambda part: part.area).buffer(-0.3)
    points = np.random.default_rng(1).uniform(ground.bounds[:2], ground.bounds[2:], (4000, 2))
    points = points[shapely.contains_xy(roomy, *points.T)][:200]
    world.add_boundary(ground)
    world.add_agents(points[:100], goals=points[100:], radius=0.2)
    world.step(0.1)
    paths = [shapely.LineString(world.agent(handle).path) for handle in world.handles]
    assert shapely.covers(ground, paths).all()
    while "walking" in world.states:
        assert world.time < 1.2 * shapely.length(paths).max() / 1.33 + 10
        world.step(1)
    assert set(world.states) == {"arrived"}
