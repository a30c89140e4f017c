"""With our additions off, least effort is the model of Guy et al. (2012), as numpy computes it."""

import numpy as np
import pytest

from libcrowd import World
from libcrowd.scenario import Simulation, load_scenario

SPEED = 1.33
TICK = 2**-14  # m
TOLERANCE = 0.002  # m/s; where the solver's Newton rounds stop


def permitted(offset, closing, contact, horizon):
    """The change u of eq. 2 and the outward normal there. Vectors are complex numbers."""
    from_centre = closing - offset / horizon
    opening = np.arcsin(contact / abs(offset))
    if abs(np.angle(from_centre / -offset)) < np.pi / 2 - opening:
        normal = from_centre / abs(from_centre)
        return normal * (contact / horizon - abs(from_centre)), normal
    side = np.sign((from_centre / offset).imag)
    normal = offset / abs(offset) * np.exp(1j * side * (opening + np.pi / 2))
    return -normal * (closing / normal).real, normal


def papers_velocity(own, places, velocities, goal, parameters):
    """The minimum of eq. 6 by brute force: it is the free one, or lies on a half-plane's edge."""
    horizon, radius = (parameters[f"walking.{name}"] for name in ("time_horizon", "radius"))
    offsets = np.delete(places - places[own], own)
    closings = np.delete(velocities[own] - velocities, own)
    changes, normals = np.transpose(
        [permitted(*pair, 2 * radius, horizon) for pair in zip(offsets, closings, strict=True)]
    )
    points = velocities[own] + changes / 2
    target = (goal - places[own]) / horizon
    edges = points + 1j * normals * np.arange(-2, 2, 0.0005)[:, None]
    trials = np.append(edges, SPEED * target / abs(target))
    trials = trials[np.all(((trials[:, None] - points) / normals).real > -1e-9, axis=1)]
    if not len(trials):
        return np.nan  # The paper does not say what to do when nothing is permitted.
    return trials[np.argmin(abs(trials) ** 2 + 2 * SPEED * abs(target - trials))]


def differences(scenario, parameters):
    """Between each velocity chosen and the paper's from the same state, through the crossing."""
    starts, goals = (np.array([each[key] for each in scenario["people"]]) for key in ("at", "goal"))
    world = World(parameters=parameters)
    world.add_agents(starts, goals=goals, speed=SPEED, top_speed=5, navigation="direct")
    for _ in range(45):
        # Agents see each other at whole ticks, which tilts the tangent of two who nearly touch.
        before = np.round(world.positions / TICK) @ (TICK, TICK * 1j), world.velocities @ (1, 1j)
        world.step(0.1)
        for own, chosen in enumerate(world.velocities @ (1, 1j)):
            goal = complex(*goals[own])
            yield abs(chosen - papers_velocity(own, *before, goal, scenario["parameters"]))


def test_each_velocity_is_the_papers(example):
    scenario = example("least_effort_as_printed")
    found = np.array(list(differences(scenario, scenario["parameters"])))
    print(f"{np.isfinite(found).sum()} of {len(found)} within {np.nanmax(found):.4f} m/s")
    assert np.isfinite(found).mean() > 0.9
    assert np.nanmax(found) < TOLERANCE


@pytest.mark.parametrize(
    "name",
    [
        "keep_right",
        "time_gap",
        "personal_space",
        "relaxation_time",
        "acceleration",
        "right_of_way_range",
    ],
)
def test_an_addition_that_is_left_on_shows(example, name):
    scenario = example("least_effort_as_printed")
    parameters = dict(scenario["parameters"])
    del parameters[f"walking.{name}"]
    assert any(difference > TOLERANCE for difference in differences(scenario, parameters))


def test_an_exactly_symmetric_pair_stops_face_to_face(example):
    parameters = example("least_effort_as_printed")["parameters"]
    simulation = Simulation(load_scenario(example("swap_pair", parameters=parameters)))
    apart = [frame.positions[0, 0] - frame.positions[1, 0] for frame in simulation.frames()]
    assert min(apart) > 0.599
    assert simulation.outcome().ending == "time_out"
