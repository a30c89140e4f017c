"""Speed against density on a ring, beside the curve of Weidmann (1993)."""

import numpy as np

import libcrowd

DENSITIES = np.array([0.5, 1, 2, 3, 4])  # persons/m²
RADIUS = 6  # m, to the middle of the ring
SETTLED, OBSERVED = 80, 160  # steps of 0.1 s


def curve(density):
    return 1.34 * (1 - np.exp(-1.913 * (1 / density - 1 / 5.4)))


def ring_speed(model, parameters, density, width, seed):
    """The mean speed along a ring corridor, in which everyone wishes to go round at 1.33 m/s."""
    inner, outer = RADIUS - width / 2, RADIUS + width / 2
    count = round(density * 2 * np.pi * RADIUS * width)
    # A sunflower's spiral fills the ring evenly; some noise takes its regularity away.
    radii = np.sqrt(np.linspace((inner + 0.25) ** 2, (outer - 0.25) ** 2, count))
    noise = np.random.default_rng(seed).uniform(-0.05, 0.05, count) / (RADIUS * density)
    places = radii * np.exp(1j * (np.pi * (3 - np.sqrt(5)) * np.arange(count) + noise))
    circle = np.exp(2j * np.pi * np.arange(48) / 48).view(float).reshape(-1, 2)
    with libcrowd.World(parameters=parameters) as world:
        world.add_boundary(outer * circle)
        world.add_obstacle(inner * circle)
        world.add_agents(places.view(float).reshape(-1, 2), model=model)
        speeds = []
        for _ in range(OBSERVED):
            places = world.positions.view(complex)
            along = (1j * places / np.abs(places)).view(float)
            world.set_preferred_velocities(1.33 * along)
            world.step(0.1)
            speeds.append((world.velocities * along).sum(axis=1).mean())
    return np.mean(speeds[SETTLED:])


def errors(model, parameters, seed, width=3):
    """At each of DENSITIES."""
    speeds = [ring_speed(model, parameters, density, width, seed) for density in DENSITIES]
    return speeds - curve(DENSITIES)
