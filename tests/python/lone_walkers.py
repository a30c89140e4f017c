"""People who ignore each other, in random buildings. As a script: FIRST_SEED LAST_SEED."""

import sys
from collections import Counter
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import affinity, box

import libcrowd

MODELS = ("least_effort", "rational", "manoeuvre")
NAVIGATIONS = ("default", "shortest", "quickest", "roadmap")
PATIENCE = 20  # s within which a walker must get further than DITHER from where it was
DITHER = 0.75  # m


def _partition(random, room, thickness):
    """The walls that split a room again and again, each with a door or two."""
    west, south, east, north = room
    upright = east - west > north - south
    low, high, start, end = (west, east, south, north) if upright else (south, north, west, east)
    if high - low < random.uniform(4, 9):
        return []
    at = random.uniform(low + 1, high - 1)
    wall = box(at - thickness / 2, start, at + thickness / 2, end)
    for _ in range(random.integers(1, 3)):
        width = random.choice([0.6, random.uniform(0.6, 1.2)])
        jamb = random.uniform(start, max(start, end - width))
        wall -= box(at - 1, jamb, at + 1, jamb + width)
    if upright:
        halves = (west, south, at, north), (at, south, east, north)
    else:
        halves = (west, south, east, at), (west, at, east, north)
        wall = affinity.affine_transform(wall, [0, 1, 1, 0, 0, 0])
    return [wall, *(each for half in halves for each in _partition(random, half, thickness))]


def building(random):
    """The floor, with furniture, and an exit in a corner of it; turned by any angle."""
    width, depth = random.uniform(8, 22, 2)
    solids = _partition(random, (0, 0, width, depth), random.choice([0.02, 0.1, 0.1, 0.3]))
    for _ in range(random.integers(0, 9)):
        x, y = random.uniform((2, 2), (width, depth))
        table = affinity.rotate(
            box(x, y, *(random.uniform(0.3, 2, 2) + np.array([x, y]))), random.uniform(0, 90)
        )
        pillar = shapely.Point(x, y).buffer(random.uniform(0.1, 0.6), quad_segs=4)
        solids.append(table if random.random() < 0.7 else pillar)
    angle = random.choice([0, random.uniform(0, 360)])
    shapes = box(0, 0, width, depth) - shapely.union_all(solids), box(0, 0, 1, 1)
    return [affinity.rotate(each, angle, origin=(0, 0)) for each in shapes]


def _places(random, floor, count):
    inner = floor.buffer(-0.36)
    points = random.uniform(inner.bounds[:2], inner.bounds[2:], (8 * count, 2))
    return np.resize(points[shapely.contains_xy(inner, *points.T)], (count, 2))


@dataclass
class Trial:
    floor: shapely.Geometry
    world: libcrowd.World
    walkers: dict[int, dict]  # by handle: the keywords of `add_agent`


def trial(seed, count=200):
    """Discs and capsules of every model, of whom a quarter head for one of two points."""
    random = np.random.default_rng(seed)
    floor, way_out = building(random)
    # Renewals of the quickest ways would otherwise be most of the work.
    world = libcrowd.World(seed=seed, parameters={"quickest.interval": 0.5})
    world.add_boundary(floor)
    exits, goals = world.add_exit(way_out), _places(random, floor, 2)
    sizes = [*random.uniform(0.3, 0.7, 2), 0.45, 0.5, 0.58]
    walkers = {}
    for start in _places(random, floor, count):
        width = random.choice(sizes)
        keys = {"shoulders": width, "chest": width * random.choice([0.45, 0.6, 0.8])}
        keys = keys if random.random() < 0.7 else {"radius": width / 2}
        keys |= {"goal": goals[random.integers(2)]} if random.random() < 0.25 else {"exits": exits}
        keys |= {
            "position": start,
            "model": str(random.choice(MODELS)),
            "navigation": NAVIGATIONS[seed % len(NAVIGATIONS)],
            "speed": random.uniform(0.7, 2),
            "mask": 0,
        }
        walkers[world.add_agent(**keys).handle] = keys
    return Trial(floor, world, walkers)


def stalled(world, longest=400):
    """Runs to the end. Gives those who had a route, and where those ended who did not arrive."""
    world.step(0.5)
    routed = int((world.states != "no_route").sum())
    ends, marks = {}, {}
    while world.time < longest:
        world.step(2)
        under_way = ~np.isin(world.states, ("arrived", "no_route"))
        handles, positions = world.handles[under_way].tolist(), world.positions[under_way]
        for handle, position in zip(handles, positions, strict=True):
            place, _ = marks.get(handle, (np.inf, 0))
            if np.hypot(*(position - place)) > DITHER:
                marks[handle] = position, world.time
            if world.time >= longest or world.time - marks[handle][1] >= PATIENCE:
                ends[handle] = position
        world.remove_agents([each for each in handles if each in ends])
        if not handles:
            break
    return routed, ends


def main(first, last):
    total, kinds = 0, Counter()
    for seed in range(first, last + 1):
        run = trial(seed)
        routed, ends = stalled(run.world)
        total += routed
        for handle, position in ends.items():
            keys = run.walkers[handle]
            kinds[keys["model"], "disc" if "radius" in keys else "capsule", keys["navigation"]] += 1
            print(seed, list(run.walkers).index(handle), position.round(2), file=sys.stderr)
    print(f"{kinds.total()} of {total} stalled", *sorted(kinds.items()), sep="\n")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
