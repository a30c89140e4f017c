"""The behaviours that Guy et al. saw emerge, each with a control in which it must not show.

Most controls are ghosts: the same people in the same scene, who neither see nor touch each other.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
import scenes
import shapely
from checks import Check
from shapely import box
from tracks import mean

STRIDE = 5  # steps from frame to frame
KNOT_RADIUS, KNOT_PEOPLE = 4, 120


def ghosts(scene):
    return {**scene, "groups": [{**group, "mask": 0} for group in scene["groups"]]}


def at(tracks, time):
    return tracks.frames == round(time / tracks.dt)


def lane_order(tracks):
    """While the groups are mixed, the share of those in line with one who go one's own way,
    scaled so that an even mixture gives 0 and pure lanes give 1."""
    (x, y), orders = tracks.xy.T, []
    way = np.sign(x[tracks.last_rows] - x[tracks.first_rows])[tracks.people]
    for time in range(8, 16):
        rows = np.flatnonzero(at(tracks, time) & (np.abs(x) < 6))
        dx, dy = (np.abs(values[rows, None] - values[rows]) for values in (x, y))
        in_line = (dy < 0.3) & (dx < 3) & (dx > 0)
        orders.extend((way[rows, None] * way[rows])[in_line])
    return mean(np.array(orders))


def roundness(tracks):
    """Of the crowd before the passage once 40 are in: its least reach over its greatest."""
    time = tracks.crossings([(0, -1), (0, 1)])[39]
    x, y = tracks.xy[at(tracks, time) & (tracks.xy[:, 0] < 0)].T
    sectors = (np.arctan2(y, -x) / np.pi * 5 + 2.5).astype(int)
    reaches = [np.hypot(x, y)[sectors == sector].max(initial=0) for sector in range(5)]
    return min(reaches) / max(reaches)


def wake_emptiness(tracks):
    """How much thinner the crowd is 0.5 to 2.5 m behind the kiosk than across the street there."""
    behind, across = (
        tracks.inside(area).sum() / area.area
        for area in (box(0.5, -1, 2.5, 1), box(0.5, -6, 2.5, 6))
    )
    return 1 - behind / across


def corridor_body(tracks):
    """The rows of the long corridor that are settled and far from both ends of the crowd."""
    return (tracks.times >= 20) & (np.abs(tracks.xy[:, 1] - 120) < 100)


def edge_gain(tracks):
    """How much faster the outer 2 m on each side advance than the middle 5 m."""
    advance, chosen = -tracks.velocities(1.0).imag, corridor_body(tracks)
    aside = np.abs(tracks.xy[:, 0] - 12.5)
    return mean(advance[chosen & (aside > 10.5)]) / mean(advance[chosen & (aside < 2.5)]) - 1


def unevenness(tracks):
    """The deviation over the mean of the density in squares of 5 m, at the end."""
    x, y = tracks.xy[tracks.frames == tracks.frames.max()].T
    counts = np.histogram2d(x, y, [np.arange(0, 26, 5), np.arange(20, 221, 5)])[0]
    return counts.std() / counts.mean()


def straight_on(scene):
    """The long corridor with one exit across its end, so that nobody's way crosses another's."""
    groups = [{**group, "exit": "end"} for group in scene["groups"]]
    return {**scene, "exits": {"end": box(0, -105, 25, -104).wkt}, "groups": groups}


def fast_behind_slow(width):
    """20 people at 1.6 m/s, who would pass all 20 at 0.8 m/s if they had the corridor alone."""
    groups = [
        scenes.group(box(20, 0, 40, width), 20, exit="out", speed=0.8),
        scenes.group(box(0, 0, 20, width), 20, exit="out", speed=1.6),
    ]
    return scenes.scenario([box(0, 0, 100, width)], {"out": box(99, 0, 100, width)}, groups=groups)


def overtaken(tracks):
    """The share of pairs in which the fast one leaves first."""
    slow, fast = np.split(tracks.frames[tracks.last_rows], 2)
    return (fast[:, None] < slow).mean()


def swirl(tracks):
    """The net share of motion within 5 m of the middle that goes one way round it."""
    place, velocity = tracks.xy.view(complex)[:, 0], tracks.velocities(1.0)
    near = np.abs(place) < 5
    around = (velocity * np.exp(-1j * np.angle(place))).imag
    return abs(mean(around[near])) / mean(np.abs(velocity[near]))


def knot():
    """20 walkers, with a standing crowd on their straight way."""
    groups = [
        scenes.group(shapely.Point(0, 0).buffer(KNOT_RADIUS), KNOT_PEOPLE),
        scenes.group(box(-24, -2, -16, 2), 20, exit="out"),
    ]
    return scenes.scenario([box(-25, -12, 20, 12)], {"out": box(19, -2, 20, 2)}, 90, groups=groups)


def gone_round(tracks):
    """The share of the walkers who never enter the ground on which the crowd stood."""
    entered = (np.hypot(*tracks.xy.T) < KNOT_RADIUS - 0.5) & (tracks.people >= KNOT_PEOPLE)
    return 1 - len(np.unique(tracks.people[entered])) / 20


@dataclass(frozen=True)
class Behaviour:
    """It shows when `measure` is at least `threshold` in the scene, and less in the control."""

    name: str
    number: str
    measure: Callable
    threshold: float
    scene: dict
    control_name: str = "ghosts"
    control: dict | None = None
    moment: float = 0  # s; when a picture shows it best


def behaviours():
    corridor = {**scenes.example("long_corridor"), "duration": 60}
    wake, passage = scenes.example("wake"), scenes.example("narrow_passage")
    groups, streams = scenes.example("opposing_groups"), scenes.example("crossing_streams")
    open_street, parallel = {**wake, "obstacles": []}, straight_on(corridor)
    # fmt: off
    return [
        Behaviour("Lanes", "order of those in line; mixed 0, pure 1", lane_order, 0.6,
                  groups, moment=13),
        Behaviour("Arching", "least over greatest reach of the queue", roundness, 0.5,
                  passage, moment=22),
        Behaviour("Wake", "share of the density missing behind a kiosk", wake_emptiness, 0.5,
                  wake, "no kiosk", open_street, 16),
        Behaviour("Faster edges", "gain over the middle; the paper has 0.33", edge_gain, 0.1,
                  corridor),
        Behaviour("Uneven density", "deviation over mean, in 5 m squares", unevenness, 0.2,
                  corridor, "parallel ways", parallel),
        Behaviour("Overtaking", "share of the slow that the fast pass", overtaken, 0.8,
                  fast_behind_slow(3), "0.5 m corridor", fast_behind_slow(0.5)),
        Behaviour("Swirling", "net share of motion round a crossing", swirl, 0.2,
                  streams, moment=12),
        Behaviour("Going round congestion", "share who skirt a standing crowd", gone_round, 0.8,
                  knot(), moment=16),
    ]
    # fmt: on


def observe(simulate):
    """Each behaviour with its tracks, its check and its control's."""
    runs = {}

    def run(scene):
        if repr(scene) not in runs:
            runs[repr(scene)] = simulate(scene, stride=STRIDE)
        return runs[repr(scene)]

    for each in behaviours():
        tracks, control = run(each.scene), run(each.control or ghosts(each.scene))
        shown = Check(each.name, each.measure(tracks), low=each.threshold)
        name = f"{each.name}, control: {each.control_name}"
        yield each, tracks, shown, Check(name, each.measure(control), high=each.threshold)
