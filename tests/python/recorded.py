"""Trajectory files of made-up motion, for which a report's answers are known."""

from contextlib import closing

import numpy as np
import shapely

from libcrowd.scenario import Frame, Outcome, load_scenario
from libcrowd.trajectory.sqlite import SqliteWriter


def lattice(columns, rows, spacing):
    return (np.mgrid[:columns, :rows].reshape(2, -1).T + 0.5) * spacing


def write_run(folder, positions_at, seconds, size, corner=(0, 0), body=(0.2, None, None), angle=0):
    """Two frames a second in a bare room. `body` is the radius, shoulders and chest."""
    room = shapely.box(*corner, *np.add(corner, size))
    scenario = load_scenario(
        {"walkable": room.wkt, "people": [{"at": np.add(corner, 1.0).tolist()}]}
    )
    path = folder / "run.sqlite"
    with closing(SqliteWriter(path, 2, scenario)) as writer:
        for index in range(2 * seconds + 1):
            positions = np.reshape(positions_at(index / 2), (-1, 2))
            angles = np.full(len(positions), angle)
            ids = np.arange(1, len(positions) + 1)
            writer.write(Frame(index, index / 2, ids, positions, angles))
        people = [
            (index + 1, "people", None, None, 0, None, "standing", *body)
            for index in range(len(positions_at(0)))
        ]
        writer.finish(Outcome("complete", seconds, people))
    return path
