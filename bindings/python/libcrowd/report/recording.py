"""What a report needs of a trajectory file, thinned to a bounded number of positions."""

from __future__ import annotations

import itertools
import math
import sqlite3
from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
import pedpy
import shapely
from shapely.geometry.base import BaseGeometry

from libcrowd.errors import InputError

if TYPE_CHECKING:
    from libcrowd.scenario import Scenario

Feature = tuple[str, str, BaseGeometry]  # kind, name, shape

MAX_TEXT_BYTES = 2**30  # PedPy reads a text file whole
_SQLITE_MARK = b"SQLite format 3\0"
_DEFAULT_RADIUS = 0.2  # m, drawn where a file gives no sizes
_EXIT_REACH = 1.0  # m from an exit within which a track that ends has left by it
_COLUMNS = ["frame", "id", "x", "y", "facing_x", "facing_y"]
_SELECT = "SELECT frame, id, pos_x, pos_y, ori_x, ori_y FROM trajectory_data"


@dataclass
class Recording:
    """A run, as read from its file."""

    frame_rate: float
    stride: int  # frames from one sample to the next
    duration: float
    # Every stride-th frame, and each person's first and last; ordered by id, then frame.
    rows: pd.DataFrame
    # By id: origin, destination, exit, appeared, finished, state, radius, shoulders, chest.
    people: pd.DataFrame
    ground: BaseGeometry | None
    features: list[Feature] = field(default_factory=list)
    facts: dict[str, str] = field(default_factory=dict)
    crossings: list[tuple[str, float]] = field(default_factory=list)  # line, time
    door_states: list[tuple[str, float, int]] = field(default_factory=list)  # door, time, open


def read_recording(path: Path, scenario: Scenario | None, samples: int) -> Recording:
    """Read a file of `crowd run`, or of JuPedSim, keeping about `samples` positions at most."""
    try:
        with path.open("rb") as file:
            is_sqlite = file.read(len(_SQLITE_MARK)) == _SQLITE_MARK
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    try:
        if not is_sqlite:
            return _read_text(path, scenario, samples)
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as database:
            return _read_sqlite(database, scenario, samples)
    except (
        ValueError,
        TypeError,
        sqlite3.Error,
        shapely.errors.ShapelyError,
        pedpy.errors.PedPyError,
    ) as error:
        reason = str(error).strip().partition("\n")[0][:200]
        raise InputError(f"{path}: cannot be read as trajectories: {reason}") from None


def _read_sqlite(
    database: sqlite3.Connection, scenario: Scenario | None, samples: int
) -> Recording:
    tables = {name for (name,) in database.execute("SELECT name FROM sqlite_master")}
    facts = dict(database.execute("SELECT key, value FROM metadata"))
    rate = float(facts.get("fps", "nan"))
    if not 0 < rate < math.inf:
        raise ValueError("the metadata give no frame rate")
    (total,) = database.execute("SELECT coalesce(max(rowid), 0) FROM trajectory_data").fetchone()
    (last,) = database.execute("SELECT coalesce(max(frame), 0) FROM trajectory_data").fetchone()
    stride = max(1, math.ceil(total / samples))
    if "people" in tables:
        people = pd.read_sql("SELECT * FROM people ORDER BY id", database, index_col="id")
        people = people.astype(dict.fromkeys(["appeared", "finished", "shoulders"], float))
        features = [
            (kind, name, shapely.from_wkt(wkt))
            for kind, name, wkt in database.execute("SELECT kind, name, wkt FROM features")
        ]
        spans = _spans_of(people, rate, last)
    else:
        features = list(scenario.features()) if scenario else []
        query = "SELECT id, min(frame), max(frame) FROM trajectory_data GROUP BY id"
        spans = database.execute(query).fetchall()
    rows = _sample(database, stride, last, spans)
    areas = [shapely.from_wkt(wkt) for (wkt,) in database.execute("SELECT wkt FROM geometry")]
    recording = Recording(
        frame_rate=rate,
        stride=stride,
        duration=max(last / rate, float(facts.get("time", 0))),
        rows=rows,
        people=people if "people" in tables else _infer_people(rows, rate, features),
        ground=shapely.union_all(areas) if areas else None,
        features=features,
        facts=facts,
    )
    if "people" in tables:
        # Only the first, as PedPy counts: someone who sways on a line crosses it many times.
        query = "SELECT line, min(time) FROM crossings GROUP BY line, id"
        recording.crossings = database.execute(query).fetchall()
        query = "SELECT door, time, open FROM door_states ORDER BY time"
        recording.door_states = database.execute(query).fetchall()
    return recording


def _spans_of(people: pd.DataFrame, rate: float, last: int) -> list[tuple[int, int, int]]:
    """Each person's id, and first and last frames to within one."""
    seen = people[people.appeared.notna()]
    firsts = np.floor(seen.appeared * rate).astype(int)
    lasts = np.ceil(seen.finished.where(seen.exit.notna()) * rate).fillna(last).astype(int)
    return list(zip(seen.index.tolist(), firsts.tolist(), lasts.tolist(), strict=True))


def _sample(
    database: sqlite3.Connection, stride: int, last: int, spans: list[tuple[int, int, int]]
) -> pd.DataFrame:
    """Read through the index on frame and id, so that the frames left out cost nothing."""
    if stride == 1:
        return _tidy(_table(database.execute(_SELECT)))
    frames = (
        database.execute(f"{_SELECT} WHERE frame = ?", (frame,))
        for frame in range(0, last + 1, stride)
    )
    ends = (
        database.execute(
            f"{_SELECT} WHERE frame IN (?, ?, ?, ?, ?) AND id = ?",
            (first, first + 1, final - 2, final - 1, final, person),
        )
        for person, first, final in spans
    )
    return _tidy(_table(itertools.chain.from_iterable(itertools.chain(frames, ends))))


def _table(rows: Iterable[tuple[float, ...]]) -> pd.DataFrame:
    values = np.fromiter(itertools.chain.from_iterable(rows), float)
    return pd.DataFrame(values.reshape(-1, len(_COLUMNS)), columns=_COLUMNS, copy=False)


def _tidy(rows: pd.DataFrame) -> pd.DataFrame:
    if not np.isfinite(rows.to_numpy()).all() or (rows.frame < 0).any():
        raise ValueError("a position is not a number, or a frame is negative")
    rows = rows.astype({"frame": np.int64, "id": np.int64})
    rows = rows.iloc[np.lexsort((rows.frame, rows.id))]
    repeated = (rows.id.diff() == 0) & (rows.frame.diff() == 0)
    return rows[~repeated].reset_index(drop=True)


def _read_text(path: Path, scenario: Scenario | None, samples: int) -> Recording:
    if path.suffix.lower() != ".txt":
        raise ValueError("give the .sqlite or .txt file that `crowd run --out` wrote")
    if path.stat().st_size > MAX_TEXT_BYTES:
        raise ValueError(f"text is read up to {MAX_TEXT_BYTES >> 30} GiB; write .sqlite instead")
    trajectories = pedpy.load_trajectory_from_txt(trajectory_file=path)
    rate = trajectories.frame_rate
    rows = _tidy(trajectories.data[_COLUMNS[:4]].assign(facing_x=1.0, facing_y=0.0))
    stride = max(1, math.ceil(len(rows) / samples))
    ends = (rows.id.diff() != 0) | (rows.id.diff(-1) != 0)
    rows = rows[ends | (rows.frame % stride == 0)].reset_index(drop=True)
    features = list(scenario.features()) if scenario else []
    return Recording(
        frame_rate=rate,
        stride=stride,
        duration=rows.frame.max() / rate,
        rows=rows,
        people=_infer_people(rows, rate, features),
        ground=scenario.plan.ground if scenario else None,
        features=features,
        facts={"title": scenario.title} if scenario else {},
    )


def _infer_people(rows: pd.DataFrame, rate: float, features: list[Feature]) -> pd.DataFrame:
    """From tracks alone: whoever vanishes, or ends at an exit, has left."""
    tracks = rows.groupby("id")
    ends = tracks.last()
    exits = [(name, shape) for kind, name, shape in features if kind == "exit"]
    used = np.full(len(ends), None, object)
    if exits:
        tree = shapely.STRtree([shape for _, shape in exits])
        points = shapely.points(ends.x, ends.y)
        who, which = tree.query_nearest(points, _EXIT_REACH, all_matches=False)
        used[who] = [exits[index][0] for index in which]
    left = (ends.frame < rows.frame.max()) | pd.notna(used)
    return pd.DataFrame(
        {
            "origin": None,
            "destination": used,
            "exit": used,
            "appeared": tracks.frame.first() / rate,
            "finished": ((ends.frame + 1) / rate).where(left),
            "state": "unknown",
            "radius": _DEFAULT_RADIUS,
            "shoulders": np.nan,
            "chest": np.nan,
        },
        index=ends.index,
    )
