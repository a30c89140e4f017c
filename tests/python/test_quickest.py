"""The scenes of Kretz et al. 2011, and the state of fields that are renewed over many steps."""

import ctypes
import functools

import numpy as np
import pytest
import shapely
from stepping import changes_of_door, lattice

import libcrowd
from libcrowd.scenario import Simulation, load_scenario


def play(scenario, **changes):
    """Runs to a good end. Gives positions by frame and person, NaN where absent."""
    simulation = Simulation(load_scenario(scenario | changes))
    frames = list(simulation.frames())
    assert simulation.ending == "complete"
    tracks = np.full((len(frames), len(simulation.outcome().people), 2), np.nan)
    for frame in frames:
        tracks[frame.index, frame.ids - 1] = frame.positions
    return tracks


@pytest.fixture(params=["least_effort", "social_force"])
def example(example, request):
    """Every scene runs with the default model, and with the one that Kretz et al. used."""
    return functools.partial(example, model=request.param)


def first_where(tracks, passed):
    """Each person's position in the first frame in which they have passed."""
    return tracks[passed.argmax(axis=0), np.arange(tracks.shape[1])]


# Bodies of the default size get round the tip so well that it takes more of them to jam it.
@pytest.mark.parametrize(("rate", "radius"), [(4, 0.2), (6, 0.15)])
def test_a_u_turn_delivers_more_than_under_the_shortest_way(example, rate, radius):
    def flow(navigation):
        scenario = example("u_turn", navigation=navigation)
        scenario["sources"]["in"] |= {"rate": rate, "radius": radius}
        simulation = Simulation(load_scenario(scenario))
        outcome = simulation.run(lambda: simulation.time < 120)
        return sum((each.finished or 0) > 60 for each in outcome.people) / 60

    gain = {"least_effort": 1.4, "social_force": 1.25}[example("u_turn")["model"]]
    assert flow("quickest") >= gain * flow("shortest")


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_a_crowd_shares_two_doors_without_dithering(example, seed):
    room = example("two_doors", seed=seed)
    tracks = play(room)
    assert len(tracks) <= 0.75 * len(play(room, navigation="shortest"))
    assert changes_of_door(tracks).max() <= 1


def test_a_lone_walker_takes_the_near_door(example):
    tracks = play(example("two_doors"), groups=[], people=[{"at": [2, 1], "exit": "out"}])
    assert np.nanmax(tracks[..., 1]) <= 1


def test_people_in_a_hurry_go_round_a_standing_group(example):
    hall = example("station_hall", parameters={"clusters.range": 0})
    waiting, hurrying = np.split(play(hall), [200], axis=1)
    group = shapely.MultiPoint(waiting[0]).convex_hull.buffer(-0.5)
    assert not shapely.contains_xy(group, *hurrying.T).any()
    unhindered = np.isfinite(play(hall, groups=[])[..., 0]).sum()
    assert np.isfinite(hurrying[..., 0]).sum() < 1.15 * unhindered
    assert shapely.contains_xy(group, *play(hall, navigation="shortest")[:, 200:].T).any()


def test_a_stream_uses_the_width_of_a_corner(example):
    def reach(navigation):
        """From the inner corner, of the outermost tenth as they cross the diagonal."""
        tracks = play(example("corner"), navigation=navigation)
        return np.percentile(np.hypot(*first_where(tracks, tracks.sum(axis=2) > 0).T), 90)

    assert reach("quickest") > max(4 / 2, 1.4 * reach("shortest"))


def test_everybody_takes_the_other_door_when_one_is_plugged(example):
    tracks = play(example("plugged_door"))[:, 1:]
    assert (first_where(tracks, tracks[..., 0] > 14.1)[:, 1] > 4.5).all()


def test_without_marks_the_quickest_way_is_the_shortest(example):
    room = example("plugged_door", parameters={"quickest.g": 0, "quickest.turning_rate": 0})
    assert np.array_equal(play(room), play(room, navigation="shortest"), equal_nan=True)


def busy_floor(**options):
    """Two destinations, two sizes, and a budget that spreads each solve over several steps."""
    world = libcrowd.World(**{"threads": 1, **options})
    world.set_parameter("field.budget", 60_000)
    for low, high in (-9, -0.5), (0.5, 4), (4.5, 9):
        world.add_wall([(10, low), (10, high)], thickness=0.2)
    world.add_wall([(10, 9), (-2, 9), (-2, -9), (10, -9)])
    door = world.add_wall([(10, -0.5), (10, 0.5)], enabled=False)
    cart = world.add_obstacle(shapely.box(14, 1, 15, 3))
    starts = lattice(6, 8, 1) - np.array([0, 4])
    radii = np.where(starts[:, 1] > 2, 0.3, 0.2)
    way_out = world.add_exit(shapely.box(19, -2, 20, 2))
    world.add_agents(starts, exits=way_out, radius=radii, navigation="quickest")
    world.add_agent((18, 5), goal=(0, -7), navigation="shortest")
    return world, door.handle, cart.handle


def disturb(world, door, cart, step):
    libcrowd.Obstacle(world, door).enabled = step % 60 > 35
    if step % 7 == 0:
        libcrowd.Obstacle(world, cart).set_pose((0, step / 50), step / 100)
    if step == 50:
        world.add_zone(shapely.box(11, 3, 13, 6), route_cost=2)
    if step == 80:
        world.add_circle((45, 0), 1)


def test_a_world_restored_amid_a_solve_goes_on_bit_for_bit():
    world, door, cart = busy_floor()
    copy = libcrowd.World.from_snapshot(world.snapshot())
    for step in range(150):
        disturb(world, door, cart, step)
        disturb(copy, door, cart, step)
        if step % 4 == 0:
            copy = libcrowd.World.from_snapshot(copy.snapshot(), threads=2)
        world.step(0.1)
        copy.step(0.1)
        assert copy.state_hash == world.state_hash
    assert any(field.dynamic for field in copy.fields)


class Purse:
    """An allocator that refuses when it has granted so many."""

    def __init__(self):
        self.left = np.inf
        self.blocks = {}

    def allocate(self, size, context):
        if self.left <= 0:
            return None
        self.left -= 1
        block = ctypes.create_string_buffer(size)
        self.blocks[ctypes.addressof(block)] = block
        return ctypes.addressof(block)

    def release(self, block, context):
        del self.blocks[block]


def test_a_step_that_runs_out_of_memory_while_making_fields_leaves_no_trace():
    purse = Purse()
    world, door, cart = busy_floor(allocate=purse.allocate, release=purse.release)
    twin, *twins_handles = busy_floor()
    refusals = 0
    for step in range(78, 84):
        disturb(world, door, cart, step)
        disturb(twin, *twins_handles, step)
        for granted in range(1000):
            purse.left = granted
            try:
                world.step(0.1)
                break
            except MemoryError:
                refusals += 1
                assert world.state_hash == twin.state_hash
        purse.left = np.inf
        twin.step(0.1)
        assert world.state_hash == twin.state_hash
    assert refusals > 30
    world.close()
    assert not purse.blocks


def test_following_doors_and_carts_allocates_nothing():
    purse = Purse()
    world, door, cart = busy_floor(allocate=purse.allocate, release=purse.release)
    for step in range(50):
        purse.left = np.inf if step < 3 else 0
        disturb(world, door, cart, step)
        world.step(0.1)
    assert world.time == pytest.approx(5)
