"""Trajectories in JuPedSim's SQLite layout, version 2, with more tables for all else of a run."""

from __future__ import annotations

import itertools
import math
import sqlite3
import zlib
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from libcrowd.geometry import simple_parts
from libcrowd.scenario.model import Scenario
from libcrowd.scenario.results import Frame, Outcome

_OPEN_PLANE_MARGIN = 1.0  # m
_TABLES = """
    PRAGMA journal_mode = OFF;
    PRAGMA synchronous = OFF;
    CREATE TABLE trajectory_data(frame INTEGER NOT NULL, id INTEGER NOT NULL,
        pos_x REAL NOT NULL, pos_y REAL NOT NULL, ori_x REAL NOT NULL, ori_y REAL NOT NULL);
    CREATE INDEX frame_id_idx ON trajectory_data(frame, id);
    CREATE TABLE metadata(key TEXT NOT NULL UNIQUE PRIMARY KEY, value TEXT NOT NULL);
    CREATE TABLE geometry(hash INTEGER NOT NULL, wkt TEXT NOT NULL);
    CREATE UNIQUE INDEX geometry_hash ON geometry(hash);
    CREATE TABLE frame_data(frame INTEGER NOT NULL, geometry_hash INTEGER NOT NULL);

    CREATE TABLE people(id INTEGER PRIMARY KEY, origin TEXT NOT NULL, destination TEXT,
        exit TEXT, appeared REAL, finished REAL, state TEXT NOT NULL,
        radius REAL, shoulders REAL, chest REAL);
    CREATE TABLE features(kind TEXT NOT NULL, name TEXT NOT NULL, wkt TEXT NOT NULL);
    CREATE TABLE crossings(line TEXT NOT NULL, id INTEGER NOT NULL, time REAL NOT NULL,
        direction INTEGER NOT NULL);
    CREATE TABLE door_states(door TEXT NOT NULL, time REAL NOT NULL, open INTEGER NOT NULL);
"""


class SqliteWriter:
    """Writes frames to a `.sqlite` file as they come. The file must be new or empty."""

    def __init__(self, path: Path, frame_rate: float, scenario: Scenario) -> None:
        self._database = sqlite3.connect(path)
        self._database.executescript(_TABLES)
        self._frame_rate = frame_rate
        self._scenario = scenario
        self._frames = 0
        self._ids: object = None
        # PedPy takes ground only in one piece, so pieces on which nobody ever stands are left out.
        ground = scenario.plan.ground
        self._pieces = shapely.STRtree([] if ground is None else list(simple_parts(ground)))
        self._visited: set[int] = set()
        self._low, self._high = np.full(2, math.inf), np.full(2, -math.inf)

    def write(self, frame: Frame) -> None:
        """Add a frame."""
        self._frames = frame.index + 1
        if len(self._visited) < len(self._pieces) and frame.ids is not self._ids:
            self._visited.update(self._pieces.query(shapely.points(frame.positions), "within")[1])
        self._ids = frame.ids
        if len(frame.ids):
            self._low = np.minimum(self._low, frame.positions.min(axis=0))
            self._high = np.maximum(self._high, frame.positions.max(axis=0))
            orientation = np.cos(frame.facings), np.sin(frame.facings)
            columns = [each.tolist() for each in (frame.ids, *frame.positions.T, *orientation)]
            self._insert("trajectory_data", 6, zip(itertools.repeat(frame.index), *columns))

    def finish(self, outcome: Outcome) -> None:
        """Write the plan and the outcome, and commit."""
        scenario, ground = self._scenario, self._ground()
        key = zlib.crc32(_wkt(ground).encode())
        self._insert("geometry", 2, [(key, _wkt(ground))])
        self._insert("frame_data", 2, zip(range(self._frames), itertools.repeat(key)))
        metadata = {
            "version": 2,
            "fps": self._frame_rate,
            **dict(zip(("xmin", "ymin", "xmax", "ymax"), ground.bounds, strict=True)),
            "title": scenario.title,
            "model": scenario.model,
            "seed": scenario.seed,
            "dt": scenario.dt,
            "time": outcome.time,
            "status": outcome.status,
        }
        self._insert("metadata", 2, ((name, str(value)) for name, value in metadata.items()))
        features = scenario.features()
        self._insert("features", 3, ((kind, name, _wkt(shape)) for kind, name, shape in features))
        self._insert("people", 10, outcome.people)
        self._insert("crossings", 4, outcome.crossings)
        self._insert("door_states", 3, outcome.door_states)
        self._database.commit()

    def close(self) -> None:
        """Let go of the file."""
        self._database.close()

    def _insert(self, table: str, width: int, rows: Iterable[Sequence[object]]) -> None:
        self._database.executemany(f"INSERT INTO {table} VALUES({', '.join('?' * width)})", rows)

    def _ground(self) -> BaseGeometry:
        """The walkable area; of an open plane, the part in which anything is."""
        plan = self._scenario.plan
        if plan.ground is not None:
            return shapely.union_all(self._pieces.geometries[sorted(self._visited)]) or plan.ground
        shapes = [shape for _, _, shape in self._scenario.features()]
        if np.isfinite(self._low).all():
            shapes.append(shapely.MultiPoint([self._low, self._high]))
        bounds = shapely.total_bounds(shapes or [shapely.Point(0, 0)])
        return shapely.box(*(bounds + np.array([-1, -1, 1, 1]) * _OPEN_PLANE_MARGIN)) - plan.solid


def _wkt(shape: BaseGeometry) -> str:
    return str(shapely.to_wkt(shape, rounding_precision=-1))
