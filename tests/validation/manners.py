"""How people meet, queue and squeeze through, beside figures from recordings and the papers."""

import numpy as np
import scenes
from checks import Check
from scipy.spatial import cKDTree
from shapely import box

RESTING_POWER, WALKING_COST = 1.26 * 1.33**2, 1.26  # the defaults, in W/kg and W s²/(kg m²)
MOST_ENERGY = {"swap_pair": 1.02, "swap_circle": 1.12, "swap_concentric": 1.26}


def head_on(simulate):
    """Real pairs in the open pass 0.75 m apart, and mostly 0.5 to 1.2 m (ETH and UCY)."""
    distances = []
    for offset in (-0.2, 0, 0.2):
        people = [{"at": [-8, 0], "goal": [8, 0]}, {"at": [8, offset], "goal": [-8, offset]}]
        one, other = np.split(simulate({"people": people, "duration": 12}).xy, 2)
        distances.append(np.hypot(*(one - other).T).min())
    yield Check("Two who meet head on: least passing distance, m", min(distances), 0.55, 1.1)
    yield Check("Two who meet head on: greatest passing distance, m", max(distances), 0.55, 1.1)


def energy_over_bound(simulate, name):
    """The bound is corollary 1 of Guy et al. (2010)."""
    scene = {**scenes.example(name), "duration": 60}
    tracks = simulate(scene)
    speeds = np.nan_to_num(np.abs(tracks.velocities(tracks.dt)))
    goals = np.array([each["goal"] for each in scene["people"]])
    away = np.hypot(*(tracks.xy - goals[tracks.people]).T) > 0.005
    spent = (RESTING_POWER * away.sum() + WALKING_COST * (speeds**2).sum()) * tracks.dt
    length = np.hypot(*(goals - tracks.xy[tracks.first_rows]).T).sum()
    return spent / (2 * length * np.sqrt(RESTING_POWER * WALKING_COST))


def swaps(simulate):
    for name, most in MOST_ENERGY.items():
        ratio = energy_over_bound(simulate, name)
        yield Check(f"Energy over the bound in `{name}`", ratio, 1, most, ".3f")


def calm_queue(simulate, duration=200):
    """400 people wait at a door of 1 m. Before recorded bottlenecks the figure is 5.4 to 6.0."""
    ground = [box(0, 0, 20, 20), box(20, 9.5, 21, 10.5), box(21, 8, 24, 12)]
    crowd = [scenes.group(ground[0], 400, exit="out")]
    scene = scenes.scenario(ground, {"out": box(23, 8, 24, 12)}, duration, groups=crowd)
    tracks = simulate(scene, stride=20)
    grid = np.mgrid[14:20:0.2, 6:14:0.2].reshape(2, -1).T
    counts = [
        cKDTree(tracks.xy[tracks.frames == frame]).query_ball_point(grid, 1, return_length=True)
        for frame in range(10, int(0.75 * tracks.frames.max()))
    ]
    density = np.median(np.max(counts, axis=1)) / np.pi
    yield Check("Densest circle of 1 m radius in a queue of 400: persons/m²", density, high=6.5)


def narrow_row(simulate):
    def time_along(width):
        people = scenes.people_at([(0.5, width / 2)], exit="out", radius=0.15)
        row = scenes.scenario([box(0, 0, 11, width)], {"out": box(10, 0, 11, width)}, people=people)
        return simulate(row).times.max()

    ratio = time_along(0.4) / time_along(1.5)
    yield Check("Time along a row 0.4 m wide, over that in a corridor", ratio, 1.2)


def checks(simulate):
    return [each for test in (head_on, swaps, calm_queue, narrow_row) for each in test(simulate)]
