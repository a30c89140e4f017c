"""The calls that need no world give what a world's step does, and name bad input."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from libcrowd import (
    ArgumentError,
    Body,
    Pedestrian,
    Perception,
    Potential,
    WallRepulsion,
    guard_contacts,
)

ADDITIONS = """time_horizon veering_room wall_horizon wall_margin time_gap hurrying sidestep
    lane_keeping wall_sidestep relaxation_time acceleration flying_start right_of_way_range
    distance_keeping wall_repulsion density_friction""".split()  # noqa: SIM905

# A room with a slanted partition, and a wall that is drawn in two pieces.
WALLS = [
    [(0, 0), (3, 0)],
    [(3, 0), (6, 0)],
    [(6, 0), (6, 6)],
    [(6, 6), (0, 6)],
    [(0, 6), (0, 0)],
    [(2, 1), (4, 5)],
]


def keep_only(world, model, **parameters):
    """With nothing more, people take their preferred velocity at once, short of the guard."""
    for name, value in (dict.fromkeys(ADDITIONS, 0) | parameters).items():
        world.set_parameter(f"{model}.{name}", value)


def along_an_axis(rng, count):
    """Velocities that lose nothing in being split into a heading and a speed."""
    axes = np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])
    return axes[rng.integers(4, size=count)] * rng.integers(4, 16, (count, 1)) / 8


def places_in_the_room(rng, world, clearance):
    for wall in WALLS:
        world.add_wall(wall)
    places = rng.integers(clearance * 1024, (6 - clearance) * 1024, (300, 2)) / 1024
    from_partition = np.abs((places - (2, 1)) @ (2, -1)) / 5**0.5
    return places[from_partition > clearance]


def test_the_guard_keeps_a_crowd_apart_as_the_step_does(world):
    rng = np.random.default_rng(1)
    keep_only(world, "least_effort")
    grid = np.stack(np.meshgrid(range(12), range(12)), -1).reshape(-1, 2)
    places = 0.5 * grid + rng.integers(-40, 40, grid.shape) / 1024
    wishes = along_an_axis(rng, len(places))
    world.add_agents(places, radius=0.2)
    world.set_preferred_velocities(wishes)
    world.step(0.1)
    guarded = guard_contacts(Body(places, wishes, radius=0.2)).velocities
    assert (guarded != wishes).any(axis=1).sum() > 100
    assert_array_equal(world.velocities, guarded)


@pytest.mark.parametrize("size", [{"radius": 0.2}, {"shoulders": 0.4, "chest": 0.25}])
def test_the_guard_stops_the_driven_at_walls_as_the_step_does(world, size):
    rng = np.random.default_rng(2)
    places = places_in_the_room(rng, world, 0.21)
    wishes = rng.integers(-80, 80, places.shape) / 8
    world.add_agents(places, facing=1, **size)
    world.drive(wishes)
    world.step(0.1)
    guarded = guard_contacts(Body(places, wishes, facing=1, driven=True, **size), WALLS).velocities
    assert (guarded != wishes).any(axis=1).sum() > 30
    assert_array_equal(world.velocities, guarded)


@pytest.mark.parametrize("radius", [0.15, 0.3])
def test_walls_repel_as_in_the_step(world, radius):
    rng = np.random.default_rng(3)
    keep_only(world, "least_effort", wall_repulsion=1, reference_speed=0, contact_guard=0)
    places = places_in_the_room(rng, world, radius + 0.2)
    wishes = along_an_axis(rng, len(places))
    world.add_agents(places, radius=radius)
    world.set_preferred_velocities(wishes)
    world.step(0.01)
    repelled = WallRepulsion()(Body(places, wishes, radius=radius), WALLS)
    assert (repelled != wishes).any(axis=1).sum() > 5
    assert_array_equal(world.velocities, repelled)


@pytest.mark.parametrize("kind", ["speed", "severity", "distance"])
@pytest.mark.parametrize("aside", [-0.25, 0, 0.125])
def test_a_rational_agent_descends_the_gradient_with_persistence_and_evasion(world, kind, aside):
    dt = 1 / 64
    limits = {"horizon": 2, "personal_space": 0.5, "least_relative_speed": 0.25}
    printed = {"gain": 0.75, "speed_gain": 0.5, "distance_gradient": 0.25, "veer_right": 0.0625}
    added = {"persistence": 0.75, "evasion": 6, "evasion_time": 0.625}
    keep_only(world, "rational", greatest_steering=1e6, **limits, **printed, **added)
    viewer, other = Pedestrian((0, 0), (0.875, 0)), Pedestrian((1.25 + aside, aside), (-1, 0))
    for each, wish in (viewer, (1.25, 0)), (other, (-1, 0)):
        moving = {"velocity": each.velocity, "preferred_velocity": wish}
        world.add_agent(each.position, model="rational", potential=kind, **moving)
    world.step(dt)

    def descended(**constants):
        potential = Potential(
            kind, perception=Perception(**limits), target_velocity=(1.25, 0), **constants
        )
        return np.float32(viewer.velocity - dt * potential.gradient(viewer, other, viewer.velocity))

    assert_array_equal(world.velocities[0], descended(**printed, **added))
    assert np.abs(world.velocities[0] - descended(**printed)).max() > 1e-3


def test_results_keep_the_shape_of_the_bodies():
    torso = Body((0, 0), (0.2, 0), shoulders=0.5, chest=0.25)
    velocity, turn = guard_contacts(torso, [[(0.165, -1), (0.165, 1)]], turns=0.3)
    assert_allclose(velocity, (0.2, 0))
    assert turn == pytest.approx(np.arctan(0.02 / 0.125), abs=1e-3)
    many = Body(np.arange(12).reshape(2, 3, 2), radius=[0.1, 0.2, 0.3])
    assert guard_contacts(many).turns.shape == (2, 3)
    assert WallRepulsion()(many, []).shape == (2, 3, 2)
    assert guard_contacts(Body([])).velocities.shape == (0, 2)


ONE = Body((0, 0), radius=0.2)


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: guard_contacts([ONE]), "bodies must be a Body, not list"),
        (lambda: guard_contacts(Body((0, 0))), "radius must be from 0.01"),
        (lambda: guard_contacts(Body((0, np.nan), radius=1)), "bodies.position must be"),
        (lambda: guard_contacts(Body(np.eye(2), radius=[1, 2, 3])), r"radius for \(3,\)"),
        (lambda: guard_contacts(ONE, dt=1), "dt must be from"),
        (lambda: guard_contacts(ONE, turns=1), "turns must be from"),
        (lambda: guard_contacts(ONE, turns=[0, 0]), "turns has the shape"),
        (lambda: WallRepulsion(time=11)(ONE, WALLS), "time must be from 0 to 10"),
        (lambda: WallRepulsion()(ONE, [[(0, 1), (1e5, 1)]]), "within 60 km"),
        (lambda: Potential(evasion_time=0).minimise(Pedestrian((0, 0)), []), "evasion_time must"),
    ],
)
def test_bad_input_is_named(attempt, words):
    with pytest.raises(ArgumentError, match=words):
        attempt()
