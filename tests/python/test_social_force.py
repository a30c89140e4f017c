"""The social force model against the closed forms of Johansson, Helbing and Shukla (2007)."""

import cmath

import numpy as np
import pytest

from libcrowd import World, parameters

DT, SPEED = 0.1, 1.4
PUBLISHED = {"strength": 0.04, "range": 3.22, "rear_weight": 0.06, "look_ahead": 0.5}
DEFAULTS = {name: parameters()[f"social_force.{name}"].default_value for name in PUBLISHED}
TAU = parameters()["social_force.relaxation_time"].default_value
WALL_STRENGTH = parameters()["social_force.wall_strength"].default_value
KEEP_RIGHT = parameters()["walking.keep_right"].default_value
ADDITIONS = ("keep_right", "acceleration", "right_of_way_range", "contact_guard")
AS_PRINTED = {f"walking.{name}": 0 for name in ADDITIONS}


def xy(z):
    return z.real, z.imag


def force_of(change):
    """From a change of velocity in one step, which the trapezoidal rule damps."""
    return change / DT * (1 + DT / (2 * TAU))


def printed_force(d, relative_velocity, heading, constants):
    """Elliptical specification II, times the weight by angle. Vectors are complex numbers."""
    strength, reach, rear, look_ahead = constants.values()
    y = relative_velocity * look_ahead
    b = np.sqrt((abs(d) + abs(d - y)) ** 2 - abs(y) ** 2) / 2
    size = strength * np.exp(-b / reach) * (abs(d) + abs(d - y)) / (2 * b)
    weight = rear + (1 - rear) * (1 - (d / heading).real / abs(d)) / 2
    return weight * size * (d / abs(d) + (d - y) / abs(d - y)) / 2


def felt_force(heading, others, constants, radius=0.15, walls=()):
    """What the others, at (place, velocity), add to the change of velocity in one step."""

    def velocity(strength):
        own = constants | {"strength": strength}
        world = World(parameters=AS_PRINTED | {f"social_force.{k}": v for k, v in own.items()})
        for wall in walls:
            world.add_wall(wall)
        kind = {"model": "social_force", "radius": radius, "navigation": "direct", "top_speed": 5}
        me = world.add_agent(
            (0, 0), goal=xy(100 * heading), velocity=xy(SPEED * heading), speed=SPEED, **kind
        )
        for place, moving in others:
            world.add_agent(xy(place), goal=xy(place + 100 * moving), velocity=xy(moving), **kind)
        world.step(DT)
        return complex(*me.velocity)

    return force_of(velocity(constants["strength"]) - velocity(0))


@pytest.mark.parametrize("constants", [PUBLISHED, DEFAULTS, DEFAULTS | {"look_ahead": 0}])
def test_the_force_is_the_papers_sum(constants):
    random = np.random.default_rng(1)
    for _ in range(100):
        heading = cmath.rect(1, random.uniform(0, 7))
        others = [
            (cmath.rect(distance, random.uniform(0, 7)), cmath.rect(1, random.uniform(0, 7)))
            for distance in (0.7, 1.4, 2.1)[: random.integers(1, 4)]
        ]
        expected = sum(
            printed_force(-p, v - SPEED * heading, heading, constants) for p, v in others
        )
        assert felt_force(heading, others, constants) == pytest.approx(expected, rel=0.01, abs=1e-4)


@pytest.mark.parametrize("heading", [1, 1j, -1, cmath.rect(1, 2)])
@pytest.mark.parametrize("side", [1, -1])
def test_two_who_meet_head_on_pass_on_the_chosen_side_without_stopping(heading, side):
    world = World(parameters={"walking.keep_right": side * KEEP_RIGHT})
    ends = [xy(-5 * heading), xy(5 * heading)]
    world.add_agents(ends, goals=ends[::-1], model="social_force", speed=SPEED, radius=0.15)
    apart = []
    for _ in range(55):
        world.step(DT)
        apart.append(complex(*(world.positions[1] - world.positions[0])) / heading)
        assert np.hypot(*world.velocities.T).min() > 0.6 * SPEED
    assert apart[-1].real < 0
    assert side * min(apart, key=abs).imag > 2 * 0.15 + 0.05  # they do not touch


def test_large_bodies_feel_at_the_same_gap_what_the_stated_ones_do():
    circles = DEFAULTS | {"look_ahead": 0}
    usual = felt_force(1, [(0.4 + 0.3, 1)], circles, radius=0.2)
    assert abs(usual) > 0.1
    assert felt_force(1, [(2 + 0.3, 1)], circles, radius=1) == pytest.approx(usual, rel=0.01)


def test_nobody_is_felt_through_a_wall():
    other = [(0.5 + 0.6j, -1)]
    assert abs(felt_force(1, other, DEFAULTS)) > 0.1
    assert felt_force(1, other, DEFAULTS, walls=[[(-200, 0.3), (200, 0.3)]]) == 0


@pytest.mark.parametrize("heading", [1, cmath.rect(1, 2)])
@pytest.mark.parametrize("gap", [0.1, 0.3, -0.2])
def test_a_wall_pushes_sideways_however_it_is_drawn(heading, gap):
    """A negative gap is one on the right."""
    side = np.sign(gap) * 1j
    expected = -side * heading * WALL_STRENGTH * np.exp(-abs(gap) / 0.2)
    for points in 2, 201:
        world = World(parameters=AS_PRINTED)
        world.add_wall(
            [xy((x + side * (0.2 + abs(gap))) * heading) for x in np.linspace(-9, 9, points)]
        )
        going = {"goal": xy(100 * heading), "velocity": xy(SPEED * heading), "speed": SPEED}
        me = world.add_agent((0, 0), radius=0.2, model="social_force", navigation="direct", **going)
        world.step(DT)
        assert force_of(complex(*me.velocity) - SPEED * heading) == pytest.approx(
            expected, rel=0.01
        )


def test_a_lone_walker_speeds_up_exponentially(world):
    walker = world.add_agent(
        (0, 0), goal=(100, 0), velocity=(0.2, 0), speed=SPEED, model="social_force"
    )
    for _ in range(20):
        world.step(DT)
        expected = SPEED - (SPEED - 0.2) * np.exp(-world.time / TAU)
        assert np.hypot(*walker.velocity) == pytest.approx(expected, abs=0.01)
