"""Where and when the people of a scenario appear."""

import numpy as np
import pytest
import shapely
from scipy import spatial, stats

from libcrowd.scenario import Simulation, load_scenario
from libcrowd.scenario.placement import close_pairs

SQUARE = shapely.box(0, 0, 10, 10)
VARIED = {"distribution": "uniform", "minimum": 0.15, "maximum": 0.25}


def start(**scenario):
    return Simulation(load_scenario(scenario))


def bodies(world):
    """The spine of each body, and its radius about that."""
    widths, depths = world.sizes.T
    sideways = np.column_stack([-np.sin(world.facings), np.cos(world.facings)])
    half = sideways * ((widths - depths) / 2 + 1e-9)[:, None]
    ends = np.stack([world.positions - half, world.positions + half], axis=1)
    return shapely.linestrings(ends), depths / 2


def assert_clear(world, walls):
    spines, radii = bodies(world)
    first, second = shapely.STRtree(spines).query(spines, "dwithin", 2 * radii.max())
    first, second = first[first < second], second[first < second]
    assert np.all(shapely.distance(spines[first], spines[second]) >= radii[first] + radii[second])
    assert np.all(shapely.distance(spines, walls) >= radii)


def test_close_pairs_agree_with_a_k_d_tree():
    points = np.random.default_rng(1).uniform(-5, 5, (800, 2))
    assert set(zip(*close_pairs(points, 0.5), strict=True)) == spatial.KDTree(points).query_pairs(
        0.5
    )


@pytest.mark.parametrize(
    ("density", "size"),
    [
        (1, {"radius": 0.2}),
        (3.5, {"radius": VARIED}),
        (5.2, {"radius": VARIED}),
        (6.7, {"radius": 0.2}),
        (2, {"model": "manoeuvre"}),
        (8.5, {"shoulders": 0.44, "chest": 0.23}),
    ],
)
def test_a_group_fits_up_to_close_packing(density, size):
    area = shapely.affinity.rotate(SQUARE, 20)
    count = round(density * area.area)
    world = start(walkable=area, groups=[{"area": area, "count": count, **size}]).world
    assert world.agent_count == count
    assert_clear(world, area.boundary)


def test_a_group_makes_room_for_another_within_its_area():
    corner = shapely.box(0, 0, 3, 3)
    groups = [{"area": SQUARE, "count": 350}, {"area": corner, "count": 30}]
    world = start(walkable=SQUARE, groups=[each | {"radius": 0.2} for each in groups]).world
    assert world.agent_count == 380
    assert shapely.contains_xy(corner, *world.positions[350:].T).all()
    assert_clear(world, SQUARE.boundary)


def test_groups_keep_clear_of_walls_shut_doors_people_and_each_other():
    block, wall = shapely.box(2, 2, 5, 5), shapely.LineString([(7, 0), (7, 8)])
    door = shapely.LineString([(0, 8), (7, 8)])
    world = start(
        walkable=SQUARE,
        obstacles=[block, wall],
        doors={"door": {"shape": door, "open": False}},
        people=[{"at": [8.5, 5], "radius": 1}],
        groups=[
            {"area": SQUARE.buffer(margin), "count": 70, "radius": VARIED} for margin in (0, 0, 1)
        ],
    ).world
    assert world.agent_count == 211
    assert_clear(world, shapely.GeometryCollection([SQUARE.boundary, block, wall, door]))


def test_a_sparse_group_is_uniform_even_along_a_thin_slanted_strip():
    strip = shapely.LineString([(0, 0), (700, 700)]).buffer(1, cap_style="flat")
    positions = start(groups=[{"area": strip, "count": 500}], units="m").world.positions
    assert shapely.contains_xy(strip.buffer(1e-3), *positions.T).all()
    assert stats.kstest(positions.mean(axis=1), stats.uniform(0, 700).cdf).pvalue > 0.01


def test_the_seed_alone_decides():
    groups = [{"area": SQUARE, "count": 20, "speed": VARIED}]
    first, again, other = (start(groups=groups, seed=seed).world.positions for seed in (5, 5, 6))
    assert np.array_equal(first, again)
    assert not np.array_equal(first, other)


def test_speeds_and_sizes_follow_their_distributions_independently():
    speed = {"distribution": "normal", "mean": 1.3, "deviation": 0.2}
    world = start(groups=[{"area": SQUARE, "count": 200, "speed": speed, "radius": VARIED}]).world
    speeds = [world.agent(each).describe()["speed"] for each in world.handles]
    radii = world.sizes[:, 0] / 2
    assert stats.kstest(speeds, stats.truncnorm(-3, 3, 1.3, 0.2).cdf).pvalue > 0.01
    assert stats.kstest(radii, stats.uniform(0.15, 0.1).cdf).pvalue > 0.01
    assert abs(np.corrcoef(speeds, radii)[0, 1]) < 0.25


def test_ids_run_through_people_and_then_groups_whoever_appears_first():
    simulation = start(
        people=[{"at": [20, 0], "start": 0.3}, {"at": [30, 0]}],
        groups=[{"area": SQUARE, "count": 2, "start": 0.15}, {"area": SQUARE, "count": 1}],
    )
    frames = list(simulation.frames())
    assert [each.ids.tolist() for each in frames] == [[2, 5], [2, 5], [2, 3, 4, 5], [1, 2, 3, 4, 5]]
    assert frames[3].positions[:2, 0].tolist() == [20, 30]


def test_a_spot_that_is_taken_or_by_a_wall_gives_way_to_the_nearest_free_one():
    spots = [[5, 5], [5.1, 5], [0.05, 5], [10.03, 5]]
    simulation = start(
        walkable=SQUARE, people=[{"at": at, "radius": 0.2, "start": 0} for at in spots]
    )
    expected = np.array([[5, 5], [5.4, 5], [0.2, 5], [9.8, 5]])
    assert simulation.frame().positions == pytest.approx(expected, abs=0.03)


def test_with_no_free_spot_near_people_wait_their_turn():
    queue = [{"at": [1, 5], "radius": 0.4, "exit": "out"}] * 3
    outcome = start(walkable=SQUARE, exits={"out": shapely.box(4, 0, 5, 10)}, people=queue).run()
    first, second, third = (each.appeared for each in outcome.people)
    assert 0 == first < second <= third < 3
    assert outcome.status == 0


def test_a_group_that_trickles_in_need_not_fit_at_once():
    trickle = {"distribution": "uniform", "minimum": 0, "maximum": 20}
    group = {"area": shapely.box(0, 0, 1, 1), "count": 20, "start": trickle, "exit": "out"}
    outcome = start(exits={"out": shapely.box(3, -2, 4, 3)}, groups=[group]).run()
    assert outcome.status == 0
    assert np.ptp([each.appeared for each in outcome.people]) > 10
