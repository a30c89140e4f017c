"""Which field a body gets, what a host can read from it, and how it follows changes."""

import numpy as np
import pytest
import shapely
from shapely import affinity

import libcrowd

BOTH = pytest.mark.parametrize("navigation", ["shortest", "quickest"])


def two_rooms(world, gaps, degrees=0):
    """A bare wall at x = 0 with (middle, width) gaps, and an exit at the east end."""

    def turned(shape):
        return affinity.rotate(shape, degrees, origin=(0, 0))

    world.add_boundary(turned(shapely.box(-6, -6, 6, 6)))
    ends = [-6, *(middle + side * width / 2 for middle, width in gaps for side in (-1, 1)), 6]
    for low, high in zip(ends[::2], ends[1::2], strict=True):
        world.add_wall(turned(shapely.LineString([(0, low), (0, high)])))
    return world.add_exit(turned(shapely.box(5, -6, 6, 6)))


def track(world, agent, seconds=40, dt=0.1):
    """Its positions until it has left or arrived, which it must."""
    points = []
    while agent.exists and agent.state != "arrived":
        points.append(agent.position)
        assert len(points) * dt < seconds, f"it is {agent.state} at {agent.position}"
        world.step(dt)
    return np.array(points)


def crossing(points):
    """The y at which a track passes x = 0."""
    return points[np.argmax(points[:, 0] > 0), 1]


def kinds(world):
    return [event.type for event in world.events]


@BOTH
@pytest.mark.parametrize("degrees", [0, 17, 45, 118])
@pytest.mark.parametrize(("width", "radius"), [(0.5, 0.24), (0.32, 0.115), (0.15, 0.07)])
def test_a_body_passes_a_gap_that_is_just_wide_enough(world, navigation, degrees, width, radius):
    way_out = two_rooms(world, [(1.3, width)], degrees)
    start = affinity.rotate(shapely.Point(-3, -1), degrees, origin=(0, 0))
    walker = world.add_agent(start, exits=way_out, radius=radius, navigation=navigation)
    track(world, walker, seconds=15)
    assert way_out.count == 1


@pytest.mark.parametrize("navigation", ["shortest", "quickest", "roadmap"])
@pytest.mark.parametrize("radius", [0.115, 0.15, 0.25])
def test_a_lone_body_gets_through_tight_clutter_wherever_it_fits(navigation, radius):
    arrivals = 0
    for seed in [*range(23), 53, 93]:  # the last two have a leg that fits only off its line
        random = np.random.default_rng(seed)
        starts = random.uniform((-8, -12), (8, 12), (34, 2)) * radius
        lines = shapely.linestrings(
            np.stack([starts, starts + random.normal(0, 1.5 * radius, starts.shape)], 1)
        )
        room = shapely.box(-5, -12 * radius, 5, 12 * radius)
        world = libcrowd.World(threads=1)
        world.add_boundary(room)
        for line in lines:
            world.add_wall(line, thickness=radius)
        walker = world.add_agent((-4, 0), goal=(4, 0), radius=radius, navigation=navigation)
        for _ in range(60):
            world.step(0.5)
            if walker.state != "walking":
                break
        arrived = walker.state == "arrived"
        assert arrived or walker.state == "no_route", f"seed {seed}: stuck at {walker.position}"
        reach = radius + (-0.002 if arrived else 0.002)
        free = room.buffer(-reach) - shapely.union_all(
            shapely.buffer(lines, radius / 2 + reach, quad_segs=32)
        )
        ends = shapely.MultiPoint([(-4, 0), (4, 0)])
        assert shapely.contains(shapely.get_parts(free), ends).any() == arrived, f"seed {seed}"
        arrivals += arrived
    assert 5 < arrivals < 25


def test_each_body_is_told_truly_whether_it_fits_and_they_share_few_fields(world):
    way_out = two_rooms(world, [(0, 0.413)])
    radii = np.linspace(0.15, 0.25, 100)
    starts = [(-5.5 + i // 20, -5.6 + i % 20 * 0.58) for i in range(100)]
    world.add_agents(starts, exits=way_out, radius=radii)
    world.step(0.1)
    world.step(0.1)
    assert np.array_equal(world.states == "no_route", 2 * radii > 0.412)
    assert len(world.fields) <= 3


@BOTH
@pytest.mark.parametrize(("radius", "taken"), [(0.15, 0), (0.25, 4), (0.7, -4.5)])
def test_a_body_takes_the_nearest_gap_that_it_fits(world, navigation, radius, taken):
    way_out = two_rooms(world, [(-4.5, 1.6), (0, 0.4), (4, 0.8)])
    for other in (0.15, 0.25, 0.7):
        if other != radius:
            world.add_agent((3, 10 * other - 4), exits=way_out, radius=other)
    walker = world.add_agent((-4, 0), exits=way_out, radius=radius, navigation=navigation)
    assert crossing(track(world, walker)) == pytest.approx(taken, abs=0.3)


@BOTH
def test_an_exit_that_is_walled_off_is_reported_in_the_first_step(world, navigation):
    walker = world.add_agent((-3, 0), exits=two_rooms(world, []), navigation=navigation)
    world.step(0.1)
    assert (walker.state, kinds(world)) == ("no_route", ["route_lost"])


@BOTH
@pytest.mark.parametrize("area", [(5.95, -1, 6, 1), (3, -1, 3.02, 1), (5.9, 5.9, 9, 9)])
def test_a_thin_exit_is_reached(world, navigation, area):
    two_rooms(world, [(0, 2)])
    way_out = world.add_exit(shapely.box(*area))
    track(world, world.add_agent((-3, 2), exits=way_out, navigation=navigation))
    assert way_out.count == 1


@pytest.mark.parametrize(("radius", "taken"), [(0.1, "nook"), (0.16, "nook"), (0.3, "far")])
def test_an_exit_in_the_tip_of_a_wedge_is_only_for_those_who_get_near_it(world, radius, taken):
    world.add_boundary(shapely.Polygon([(-20, -1), (0, -1), (10, 0), (0, 1), (-20, 1)]))
    exits = {
        "nook": world.add_exit(shapely.box(8.4, -1, 10, 1)),
        "far": world.add_exit(shapely.box(-20, -1, -19, 1)),
    }
    track(world, world.add_agent((3, 0), exits=list(exits.values()), radius=radius))
    assert exits[taken].count == 1


@pytest.mark.parametrize(("navigation", "bow"), [("shortest", 0.15), ("quickest", 0.3)])
def test_a_lone_walker_goes_straight_to_a_goal(world, navigation, bow):
    world.add_boundary(shapely.box(-15, -15, 15, 15))
    for angle in np.radians([0, 8, 20, 33, 45, 200]):
        end = 10 * np.array([np.cos(angle), np.sin(angle)])
        walker = world.add_agent(-end, goal=end, navigation=navigation)
        points = track(world, walker)
        walker.remove()
        assert np.abs(points @ [-end[1], end[0]]).max() / 10 < bow
        headings = np.unwrap(np.arctan2(*np.diff(points[:-10], axis=0).T[::-1]))
        assert np.degrees(np.abs(np.diff(headings)).max()) < 2


def test_a_stream_in_a_slanted_corridor_keeps_its_lanes(world):
    def turned(shape):
        return affinity.rotate(shape, 25, origin=(0, 0))

    world.add_boundary(turned(shapely.box(0, -3, 40, 3)))
    way_out = world.add_exit(turned(shapely.box(39, -3, 40, 3)))
    lanes = np.array([-2.4, -1.2, 0, 1.2, 2.4])
    world.add_agents(turned(shapely.MultiPoint([(1, y) for y in lanes])), exits=way_out)
    world.step(10)
    world.step(10)
    across = world.positions @ [-np.sin(np.radians(25)), np.cos(np.radians(25))]
    np.testing.assert_allclose(across, lanes, atol=0.3)


@BOTH
def test_an_open_plane_needs_no_boundary(world, navigation):
    way_out = world.add_exit(shapely.box(10, -1, 11, 1))
    track(world, world.add_agent((0, 0), exits=way_out, navigation=navigation))
    world.add_wall([(5, -4), (5, 3)])
    near = world.add_agent((0, 0), exits=way_out, navigation=navigation)
    world.step(0.1)
    far = world.add_agent((-40, 30), exits=way_out, navigation=navigation)
    assert track(world, near)[:, 1].max() > 3
    track(world, far)
    assert way_out.count == 3


@BOTH
def test_a_huge_plan_is_left_to_the_roadmap(world, navigation):
    world.add_boundary(shapely.box(-50_000, -50_000, 50_000, 50_000))
    world.add_circle((0, 0), 0.5)
    way_out = world.add_exit(shapely.box(5, -1, 6, 1))
    track(world, world.add_agent((-5, 0), exits=way_out, navigation=navigation))
    assert (way_out.count, world.fields) == (1, [])


def test_destinations_beyond_the_limit_on_cells_are_left_to_the_roadmap(world):
    two_rooms(world, [(0, 3)])
    world.set_parameter("field.most_cells", 20_000)
    goals = [(4, y) for y in range(-5, 6)]
    world.add_agents([(-4, y) for _, y in goals], goals=goals, navigation="shortest")
    for _ in range(3):
        world.step(10)
    assert 0 < sum(field.node_count for field in world.fields) <= 20_000
    assert set(world.states) == {"arrived"}


@BOTH
def test_a_route_is_lost_when_a_door_shuts_and_found_when_it_opens(world, navigation):
    way_out = two_rooms(world, [(0, 1)])
    door = world.add_wall([(0, -0.5), (0, 0.5)], enabled=False)
    walker = world.add_agent((-5, 0), exits=way_out, navigation=navigation)
    world.step(1)
    door.enabled = True
    world.step(0.2)
    assert kinds(world) == ["route_lost"]
    world.step(2)
    door.enabled = False
    world.step(0.2)
    assert kinds(world) == ["route_found"]
    track(world, walker)


@BOTH
def test_routes_follow_a_moving_obstacle_on_a_small_budget(world, navigation):
    way_out = two_rooms(world, [(-4, 1), (2, 1)])
    world.set_parameter("field.budget", 5000)
    cart = world.add_obstacle(shapely.box(-1, 3.5, 0, 5.5))
    walker = world.add_agent((-5, 2), exits=way_out, navigation=navigation)
    world.step(0.1)
    field, points = walker.field, []
    for step in range(250):
        cart.set_pose((0, -2.5 + 0.05 * (step % 5)))
        world.step(0.1)
        assert "route_lost" not in kinds(world)
        points += world.positions.tolist()
    assert way_out.count == 1
    assert crossing(np.array(points)) == pytest.approx(-4, abs=0.4)
    assert world.fields == [field]


def test_ground_that_a_large_obstacle_covered_is_walked_once_it_goes(world):
    world.add_boundary(shapely.box(-20, -16, 20, 16))
    block = world.add_obstacle(shapely.box(-15, -15, 15, 15))
    walker = world.add_agent((-18, 0), exits=world.add_exit(shapely.box(19, -16, 20, 16)))
    world.step(0.1)
    block.remove()
    assert np.abs(track(world, walker)[:, 1]).max() < 1


@BOTH
def test_a_fixed_person_plugs_a_door(world, navigation):
    way_out = two_rooms(world, [(-4, 1), (0, 1)])
    world.add_agent((0, 0), radius=0.25, fixed=True)
    walker = world.add_agent((-3, 0), exits=way_out, radius=0.25, navigation=navigation)
    assert crossing(track(world, walker)) == pytest.approx(-4, abs=0.3)


def test_a_host_reads_distances_times_and_headings(world):
    way_out = two_rooms(world, [(0, 2)])
    world.add_obstacle(shapely.box(2, 3, 3, 4))
    walker = world.add_agent((-5, 0), exits=way_out, speed=2)
    assert walker.field is None
    world.step(0.1)
    field = walker.field
    assert world.fields == [field]
    assert shapely.box(*field.bounds).contains(shapely.box(-6, -6, 6, 6))
    assert (field.dynamic, field.mean_speed) == (False, 2)
    assert (field.spacing, field.clearance) == pytest.approx((0.2, 0.2), abs=0.05)
    points = [[(-3, 0), (1, -4)], [(2.5, 3.5), (7, 0)]]
    np.testing.assert_allclose(field.distance(points), [[8, 4], [np.inf, np.inf]], rtol=0.01)
    assert field.time((-3, 0)) == pytest.approx(4, rel=0.01)
    np.testing.assert_allclose(field.heading([(1, -4), (7, 0)]), [(1, 0), (0, 0)], atol=0.01)
    with pytest.raises(libcrowd.ArgumentError, match="item 1: points"):
        field.distance([(0, 0), (np.nan, 0)])
    with pytest.raises(libcrowd.HandleError, match="field"):
        libcrowd.Field(libcrowd.World(), field.handle).distance((0, 0))
    way_out.remove()
    with pytest.raises(libcrowd.HandleError, match="field"):
        field.distance((0, 0))


def test_a_standing_crowd_adds_the_delay_of_equation_five(world):
    world.add_boundary(shapely.box(0, 0, 30, 4))
    way_out = world.add_exit(shapely.box(29, 0, 30, 4))
    lattice = [(x, y) for x in np.arange(10.25, 20, 0.5) for y in np.arange(0.25, 4, 0.5)]
    world.add_agents(lattice, radius=0.24)
    walker = world.add_agent((1, 2), exits=way_out, speed=1, navigation="quickest")
    for name, value in {"g": 2, "mark_radius": 1.5, "mark_edge": 0}.items():
        world.set_parameter(f"quickest.{name}", value)
    world.step(1)
    field = walker.field
    assert field.dynamic
    assert field.time((5, 2)) == pytest.approx(24 + 2 * 10, rel=0.02)
    assert field.distance((5, 2)) == pytest.approx(24, rel=0.01)


@pytest.mark.parametrize("navigation", ["shortest", "quickest", "roadmap", "direct"])
def test_a_zone_changes_the_walking_speed_and_not_the_route(world, navigation):
    world.add_boundary(shapely.box(-10, -6, 10, 6))
    world.add_zone(shapely.box(-2, -2, 2, 2), speed_factor=0.5)
    way_out = world.add_exit(shapely.box(9, -6, 10, 6))
    points = track(world, world.add_agent((-9, 0), exits=way_out, speed=1, navigation=navigation))
    assert np.abs(points[:, 1]).max() < 0.2
    assert (np.abs(points[:, 0]) < 2).sum() / 10 == pytest.approx(8, abs=0.5)


@BOTH
@pytest.mark.parametrize(("area", "cost"), [((-2, -3, 2, 2), 4), ((-9, 2, 9, 3), 0.3)])
def test_a_zone_changes_the_route_and_not_the_walking_speed(world, navigation, area, cost):
    world.add_boundary(shapely.box(-10, -6, 10, 6))
    walker = world.add_agent((-9, 0), goal=(9, 0), speed=1, navigation=navigation)
    world.step(0.1)
    world.add_zone(shapely.box(*area)).route_cost = cost
    points = track(world, walker)
    assert 1.9 < crossing(points) < 3
    np.testing.assert_allclose(np.hypot(*np.diff(points[20:-20], axis=0).T), 0.1, rtol=0.2)


def test_zones_multiply_and_can_be_changed_and_removed(world):
    first = world.add_zone(shapely.box(-50, -5, 50, 5), speed_factor=0.5, route_cost=3, user_data=7)
    second = world.add_zone(shapely.box(-50, -5, 50, 5), speed_factor=0.5)
    walker = world.add_agent((0, 0), goal=(40, 0), speed=1, navigation="direct")
    world.step(3)
    assert walker.velocity[0] == pytest.approx(0.25, abs=0.01)
    first.speed_factor = 1.2
    second.remove()
    world.step(3)
    assert walker.velocity[0] == pytest.approx(1.2, abs=0.01)
    assert (first.speed_factor, first.route_cost, first.user_data) == (1.2, 3, 7)
    with pytest.raises(libcrowd.HandleError, match="zone"):
        second.remove()
    with pytest.raises(libcrowd.ArgumentError, match="route_cost"):
        first.route_cost = np.nan
    with pytest.raises(libcrowd.ArgumentError, match="speed"):
        world.add_zone(shapely.box(0, 0, 1, 1), speed_factor=0)
