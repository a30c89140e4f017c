import numpy as np
import pytest
import shapely
from scipy import stats
from scipy.spatial.distance import pdist
from shapely import box
from stepping import events_in, times

from libcrowd import ArgumentError, GeometryError, HandleError, Normal, Uniform, World

FIELD = box(0, 0, 60, 60)


def emissions(world, seconds, dt=0.1):
    return list(times(events_in(world, seconds, dt), "emitted").values())


@pytest.mark.parametrize("dt", [0.02, 0.1, 1])
def test_a_rate_is_kept_from_start_to_end_at_any_time_step(world, dt):
    source = world.add_source(FIELD, rate=2.5, start=1, end=5, user_data=4)
    assert emissions(world, 4, dt) == pytest.approx(np.arange(1, 4, 0.4), abs=1e-6)
    assert not source.finished
    assert len(emissions(world, 3, dt)) == 2
    assert (source.emitted, source.waiting, source.finished, source.user_data) == (10, 0, True, 4)


def test_a_source_added_late_does_not_make_up_for_the_past(world):
    world.step(10)
    world.add_source(FIELD, rate=1)
    assert emissions(world, 2.5) == pytest.approx([10.1, 11, 12])


def test_batches_come_at_once_or_spread_out_and_stop_at_the_limit(world):
    source = world.add_source(FIELD, timetable=[(6, 9), (1, 4, 2), (2, 3)], limit=9)
    assert emissions(world, 7) == pytest.approx([1, 1.5, 2, 2, 2, 2, 2.5, 6, 6])
    assert source.finished


def test_random_gaps_give_a_poisson_process(world):
    world.add_source(FIELD, rate=20, random_gaps=True, exits=world.add_exit(FIELD))
    counts, _ = np.histogram(emissions(world, 200), np.arange(0.05, 200, 0.5))
    assert counts.mean() == pytest.approx(10, abs=0.5)
    assert counts.var() == pytest.approx(10, abs=2.2)


@pytest.mark.parametrize("place", [box(0, 0, 2, 2), (1, 1)], ids=["area", "point"])
def test_a_blocked_source_waits_and_drops_nobody(world, place):
    world.add_boundary(box(0, 0, 8, 2))
    door = world.add_wall([(2, 0), (2, 2)])
    out = world.add_exit(box(7, 0, 8, 2))
    source = world.add_source(place, timetable=[(0, 40)], exits=out, radius=0.25)
    events_in(world, 5)
    assert 1 <= source.emitted == world.agent_count < 20
    assert (source.waiting, source.finished) == (40 - source.emitted, False)
    assert pdist(world.positions).min(initial=1) > 0.499
    assert np.abs(world.positions - 1).max() < 0.751
    door.enabled = False
    events_in(world, 60)
    assert (out.count, source.finished) == (40, True)


def test_people_appear_evenly_over_the_walkable_part_of_the_area(world):
    ring = shapely.Point(0, 0).buffer(40) - shapely.Point(0, 0).buffer(20)
    world.add_obstacle(box(0, -50, 50, 0))
    world.add_source(ring, timetable=[(0, 600)])
    world.step(0.1)
    x, y = world.positions.T
    assert len(x) == 600
    assert shapely.contains_xy(ring, x, y).all()
    angles = np.arctan2(y, x) % (2 * np.pi)
    assert stats.kstest(angles, stats.uniform(0, 1.5 * np.pi).cdf).pvalue > 0.001


def test_speeds_sizes_and_reaction_times_are_drawn_for_each_person(world):
    world.add_source(
        FIELD,
        timetable=[(0, 400)],
        goal=(500, 0),
        speed=Normal(1.34, 0.26),
        shoulders=Uniform(0.4, 0.5),
        chest=0.23,
        reaction_time=Uniform(0, 4),
    )
    world.step(0.1)
    speeds = [world.agent(each).describe()["speed"] for each in world.handles]
    widths, depths = world.sizes.T
    assert stats.kstest(speeds, stats.norm(1.34, 0.26).cdf).pvalue > 0.001
    assert stats.kstest(widths, stats.uniform(0.4, 0.1).cdf).pvalue > 0.001
    assert depths == pytest.approx(0.23, abs=1e-6)
    assert abs(np.corrcoef(speeds, widths)[0, 1]) < 0.16
    events_in(world, 1)
    assert np.mean(world.states == "waiting") == pytest.approx(0.75, abs=0.07)


def test_who_appears_depends_on_the_seed_but_not_on_congestion():
    def radii(seed, area):
        world = World(seed=seed)
        world.add_source(area, timetable=[(0, 12)], radius=Uniform(0.15, 0.3), goal=(30, 0))
        events_in(world, 10)
        return world.sizes[:, 0].tolist()

    assert len(radii(1, FIELD)) == 12
    assert radii(1, FIELD) == radii(1, box(0, 0, 0.5, 0.5)) != radii(2, FIELD)


def test_people_follow_the_sources_journey_and_outlive_it(world):
    stall = world.add_waypoint((4, 0), radius=1, wait=1)
    out = world.add_exit(box(8, -2, 9, 2))
    source = world.add_source((0, 0), rate=1, journey=world.add_journey([stall, out]))
    events_in(world, 4.5)
    source.remove()
    events_in(world, 15)
    assert (stall.reached, out.count) == (5, 5)
    with pytest.raises(HandleError):
        source.remove()


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"rate": -1}, ArgumentError, "rate"),
        ({"rate": 1, "start": 5, "end": 4}, ArgumentError, "end"),
        ({"limit": 0}, ArgumentError, "limit"),
        ({"timetable": [(-1, 5)]}, ArgumentError, "time"),
        ({"radius": Uniform(11, 12)}, ArgumentError, "radius"),
        ({"shoulders": Uniform(0.4, 0.5)}, ArgumentError, "chest"),
        ({"radius": Uniform(0.2, 0.3), "chest": Uniform(0.2, 0.3)}, ArgumentError, "radius"),
        ({"place": [(0, 0), (1, 1), (1, 0), (0, 1)]}, GeometryError, "area"),
        ({"exits": 77}, HandleError, "exits"),
    ],
)
def test_a_bad_source_names_the_cause_and_changes_nothing(world, options, error, cause):
    before = world.state_hash
    with pytest.raises(error, match=cause):
        world.add_source(**{"place": FIELD, **options})
    assert world.state_hash == before
