import numpy as np
import pytest
import shapely
from scipy import stats
from shapely import box
from stepping import events_in, lattice, story, times

from libcrowd import ArgumentError, HandleError, Leg, Uniform


@pytest.mark.parametrize("navigation", ["default", "direct", "quickest", "roadmap"])
@pytest.mark.parametrize("dt", [0.1, 0.5])
def test_waypoints_are_visited_in_order_even_twice(world, navigation, dt):
    world.add_boundary(box(-1, -1, 9, 6))
    north, east = world.add_waypoint((0, 4)), world.add_waypoint(box(4, -1, 5, 1))
    door = world.add_exit(box(8, 4, 9, 6))
    journey = world.add_journey([north, east, north, door])
    walker = world.add_agent((0, 0), journey=journey, navigation=navigation)
    assert walker.journey == (journey, 0)
    expected = [("reached", each.handle) for each in (north, east, north)]
    assert story(events_in(world, 25, dt), walker) == [*expected, ("exited", door.handle)]
    assert (north.reached, east.reached, door.count) == (2, 1, 1)


def test_a_leg_takes_the_nearest_of_its_places(world):
    far, near = world.add_waypoint((-6, 0)), world.add_waypoint((3, 0), user_data=9)
    journey = world.add_journey([[far, near]])
    walker = world.add_agent((0, 0), journey=journey)
    told = story(events_in(world, 6), walker)
    assert told == [("reached", near.handle), ("journey_ended", journey.handle)]
    assert (walker.state, walker.journey, near.user_data) == ("standing", None, 9)
    assert np.hypot(*np.subtract(walker.position, (3, 0))) < 0.6


def test_branches_are_taken_in_proportion_to_their_weights(world):
    exits = [world.add_exit(box(100, y, 101, y + 1)) for y in range(4)]
    weights = {1: 5, 2: 0, 3: 3, 4: 2}
    journey = world.add_journey([Leg(branches=weights), *exits])
    handles = world.add_agents(lattice(50, 40), journey=journey)
    counts = np.bincount([world.agent(each).journey[1] for each in handles])
    assert counts[[0, 2]].tolist() == [0, 0]
    assert stats.chisquare(counts[[1, 3, 4]], [1000, 600, 400]).pvalue > 0.001


def test_a_loop_chooses_anew_each_time_round(world):
    here = world.add_waypoint(box(-1, -1, 15, 15))
    journey = world.add_journey([Leg(here, {0: 3, 1: 1})])
    world.add_agents(lattice(20, 20), journey=journey)
    assert len(times(events_in(world, 6), "journey_ended")) == 400
    # The number of rounds is geometric, with mean 4 and variance 12.
    assert here.reached / 400 == pytest.approx(4, abs=3 * (12 / 400) ** 0.5)


def test_each_person_waits_for_a_time_of_their_own(world):
    stall = world.add_waypoint(box(5, -2, 10, 5), wait=Uniform(3, 9))
    journey = world.add_journey([stall, world.add_exit(box(13, -2, 14, 5))])
    world.add_agents(lattice(5, 6), journey=journey)
    events = events_in(world, 35)
    reached, released = times(events, "reached"), times(events, "released")
    waits = [released[agent] - reached[agent] for agent in reached]
    assert len(waits) == 30
    assert 3 <= min(waits) < 4.5 < 7.5 < max(waits) <= 9.11
    assert world.agent_count == 0


@pytest.mark.parametrize("model", ["least_effort", "rational", "manoeuvre", "social_force"])
def test_a_platform_fills_evenly_and_is_released_in_order_of_arrival(world, model):
    world.add_boundary(box(-1, -1, 24, 4))
    ground = box(9, -1, 19, 4)
    platform = world.add_waypoint(ground, holding=True)
    journey = world.add_journey([platform, world.add_exit(box(23, -1, 24, 4))])
    world.add_agents(lattice(10, 5), journey=journey, model=model)
    reached = times(events_in(world, 35), "reached")
    assert (platform.waiting, platform.holding, set(world.states)) == (50, True, {"waiting"})
    assert shapely.contains_xy(ground.buffer(0.3), world.positions).all()
    assert np.mean(world.positions[:, 0] > 14) > 0.25
    assert np.hypot(*world.velocities.T).max() < 0.05

    assert platform.release(20) == 20
    assert platform.waiting == 30
    released = times(events_in(world, 30), "released")
    assert set(released) == set(list(reached)[:20])
    assert world.agent_count == 30

    platform.holding = False
    events_in(world, 20)
    assert (world.agent_count, platform.release()) == (0, 0)


def test_a_release_cuts_a_timed_wait_short(world):
    stall = world.add_waypoint((0, 0), wait=100)
    walker = world.add_agent((0, 0), journey=world.add_journey([stall, world.add_waypoint((5, 0))]))
    events_in(world, 1)
    assert stall.release() == 1
    assert story(events_in(world, 0.1), walker) == [("released", stall.handle)]
    assert walker.state == "walking"


def test_a_reaction_time_delays_the_start_whatever_the_destination(world):
    slow = world.add_agent((0, 0), goal=(20, 0), reaction_time=2)
    redirected = world.add_agent((0, 5), reaction_time=1)
    redirected.set_goal((20, 5))
    paused = world.add_agent((0, 10), goal=(20, 10), reaction_time=50)
    paused.set_reaction_time(0.3)
    assert slow.describe()["reaction_time"] == 2
    released = times(events_in(world, 1.9), "released")
    assert (slow.state, slow.position) == ("waiting", (0, 0))
    released |= times(events_in(world, 2), "released")
    expected = {slow.handle: 2, redirected.handle: 1, paused.handle: 0.3}
    assert released == pytest.approx(expected)
    assert 1.5 < slow.position[0] < redirected.position[0] < paused.position[0]


def test_another_destination_ends_a_journey_but_other_changes_do_not(world):
    hall = world.add_waypoint(box(-2, -2, 2, 2), holding=True)
    journey = world.add_journey([hall])
    kept, sent, removed = (world.add_agent((x, 0)) for x in (-1, 0, 1))
    for each in (kept, sent, removed):
        each.set_journey(journey)
    world.step(0.1)
    kept.configure(speed=1, navigation="roadmap")
    sent.set_goal((9, 9))
    removed.remove()
    world.step(0.1)
    assert (kept.journey, kept.state) == ((journey, 0), "waiting")
    assert (sent.journey, sent.state, hall.waiting) == (None, "walking", 1)


def test_removing_a_waypoint_frees_those_in_it_and_strands_those_bound_for_it(world):
    hall = world.add_waypoint((0, 0), holding=True)
    journey = world.add_journey([hall, world.add_waypoint((9, 0))])
    inside, coming = (world.add_agent((x, 0), journey=journey) for x in (0, -9))
    world.step(0.1)
    hall.remove()
    world.add_waypoint((0, 5), holding=True)
    events_in(world, 0.3)
    assert (inside.state, coming.state) == ("walking", "no_route")
    journey.remove()
    world.step(0.1)
    assert set(world.states) == {"standing"}
    with pytest.raises(HandleError):
        inside.set_journey(journey)


@pytest.mark.parametrize(
    ("legs", "error", "cause"),
    [
        (lambda place: [], ArgumentError, "leg_count"),
        (lambda place: [place, 12345], HandleError, r"legs\[1\].places\[0\]"),
        (lambda place: [Leg(place, {2: 1})], ArgumentError, "not there"),
        (lambda place: [Leg(place, {0: -1})], ArgumentError, "weight"),
        (lambda place: [Leg(place, {0: 0})], ArgumentError, "all weigh 0"),
        (lambda place: [place, Leg(branches={1: 1})], ArgumentError, "later legs"),
    ],
)
def test_a_bad_journey_names_the_leg_and_changes_nothing(world, legs, error, cause):
    place = world.add_waypoint((0, 0))
    before = world.state_hash
    with pytest.raises(error, match=cause):
        world.add_journey(legs(place))
    assert world.state_hash == before


def test_a_waypoint_is_no_exit_and_waits_no_negative_time(world):
    with pytest.raises(HandleError):
        world.add_agent((0, 0), exits=world.add_waypoint((1, 1)))
    with pytest.raises(ArgumentError, match="wait"):
        world.add_waypoint((0, 0), wait=-1)
    with pytest.raises(ArgumentError, match="reaction_time"):
        world.add_agent((0, 0), reaction_time=-1)
