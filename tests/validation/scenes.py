"""Scenarios that are made to measure, as the documents that `crowd run` reads."""

import json
from functools import cache
from pathlib import Path

import numpy as np
import shapely
from shapely import box

ROOT = Path(__file__).resolve().parents[2]
RECORDINGS = ROOT.parent / "shared" / "recordings"
WALL = 0.2  # m thick
PLATOON = 24  # m of corridor that are filled at the start
FILE_SPACING = 4  # m from one corridor to the next


def scenario(ground, exits, duration=400, **rest):
    """`ground` lists the areas that are walkable."""
    exits = {name: area.wkt for name, area in exits.items()}
    walkable = shapely.union_all(ground).simplify(0).wkt
    return {"walkable": walkable, "exits": exits, "duration": duration, **rest}


def example(name):
    return json.loads((ROOT / "examples" / "scenarios" / f"{name}.json").read_text())


def people_at(places, **keys):
    return [{"at": place, **keys} for place in np.round(places, 3).tolist()]


def group(area, count, **keys):
    return {"area": area.wkt, "count": count, **keys}


def lattice(area, columns, rows, random, body=0.46):
    """One place in each cell of a grid over a box, anywhere that leaves room for `body`."""
    low, high = np.reshape(area.bounds, (2, 2))
    cell = (high - low) / (columns, rows)
    middles = low + (np.mgrid[:columns, :rows].reshape(2, -1).T + 0.5) * cell
    return middles + random.uniform(-0.5, 0.5, middles.shape) * np.maximum(cell - body, 0)


@cache
def recorded():
    """Each recorded run's line, area and figures."""
    return json.loads((RECORDINGS / "recorded.json").read_text())


@cache
def recording(name):
    return json.loads((RECORDINGS / "scenarios" / f"{name}.json").read_text())


@cache
def recorded_table(name):
    return np.genfromtxt(RECORDINGS / f"{name}.csv", delimiter=",", names=True, dtype=None)


def room(width, seed, scale=1):
    """The room of Guy et al. 2012, with a door at the origin that leads along x.

    96 people stand in 5 × 8 m. Odd seeds have the door in the long wall and even ones in the short.
    `scale` enlarges the room and the crowd, to keep a wide door busy.
    """
    depth, span, columns, rows = scale * np.array((5, 8, 8, 12) if seed % 2 else (8, 5, 12, 8))
    inside = box(-depth, -span / 2, 0, span / 2)
    ground = [inside, box(0, -width / 2, WALL, width / 2), box(WALL, -span / 2, 4, span / 2)]
    places = lattice(inside, columns, rows, np.random.default_rng(seed))
    exits = {"out": box(3, -span / 2, 4, span / 2)}
    return scenario(ground, exits, people=people_at(places, exit="out"))


def door_line(width):
    return (WALL / 2, -width / 2), (WALL / 2, width / 2)


def corridors(width, per_metre, seed, duration):
    """Corridors along x, FILE_SPACING apart, each filled with so many people per metre."""
    random = np.random.default_rng(seed)
    length = PLATOON + 1.5 * duration
    ground, places = [], []
    for index, density in enumerate(per_metre):
        south = index * FILE_SPACING
        ground.append(box(0, south, length, south + width))
        # Places are struck at random from a finer grid, so that no lanes are given from the start.
        rows, count = max(1, int(width / 0.45)), round(density * PLATOON)
        columns = count if rows == 1 else int(PLATOON / 0.46)
        grid = lattice(box(0, south, PLATOON, south + width), columns, rows, random)
        places.append(random.permutation(grid)[:count])
    exits = {"out": box(length - 1, 0, length, len(per_metre) * FILE_SPACING)}
    return scenario(ground, exits, duration, people=people_at(np.vstack(places), exit="out"))
