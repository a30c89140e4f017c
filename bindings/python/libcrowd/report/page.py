"""The page: its markup, style and script, with the run packed inside."""

from __future__ import annotations

import base64
import hashlib
import html
import json
import string
import zlib
from dataclasses import asdict
from importlib import resources

import numpy as np
import pandas as pd
import shapely
from numpy.typing import ArrayLike
from shapely.geometry.base import BaseGeometry

from libcrowd.report import counts
from libcrowd.report.maps import CROWDED, Floats, Maps, compute_maps
from libcrowd.report.recording import Recording

_SCRIPTS = ("common.js", "plan.js", "replay.js", "maps.js", "charts.js", "main.js")
_RESOLUTION = 0.01  # m, of positions in the replay
_MAP_LEVELS = 250

Json = dict[str, object]


def render(recording: Recording, title: str) -> str:
    """The whole page. Its policy lets a browser run its one script, and fetch nothing."""
    script = "\n".join(map(_asset, _SCRIPTS))
    data = json.dumps(_data(recording), allow_nan=False, separators=(",", ":"))
    return string.Template(_asset("page.html")).substitute(
        title=html.escape(title),
        style=_asset("page.css"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        data=data.replace("<", "\\u003c"),  # so that no name can end the element
    )


def _asset(name: str) -> str:
    return resources.files("libcrowd.report").joinpath("assets", name).read_text("utf-8")


def _data(recording: Recording) -> Json:
    """Coordinates count from the south-west corner, since a canvas works in single precision."""
    bounds = _bounds(recording)
    origin = bounds[:2]
    finished = recording.people.finished.dropna()
    return {
        "facts": {key: recording.facts.get(key) for key in ("model", "seed", "dt", "status")},
        "duration": recording.duration,
        "origin": origin.tolist(),
        "size": (bounds[2:] - origin).tolist(),
        "ground": None if recording.ground is None else _outline(recording.ground, origin),
        "features": [
            {"kind": kind, "name": name, **_outline(shape, origin)}
            for kind, name, shape in recording.features
            if kind != "walkable" and not shape.is_empty
        ],
        "doorStates": recording.door_states,
        "summary": _summary(recording.people),
        "flowBin": counts.flow_bin(recording.duration),
        "egress": asdict(counts.passage("Everyone", finished, recording.duration)),
        "exits": [asdict(each) for each in counts.exits(recording)],
        "lines": [asdict(each) for each in counts.lines(recording)],
        "maps": _maps(compute_maps(recording), origin),
        "replay": _replay(recording, origin),
    }


def _bounds(recording: Recording) -> Floats:
    shapes = [shape for _, _, shape in recording.features]
    if recording.ground is not None:
        shapes = [recording.ground]
    if len(rows := recording.rows):
        shapes.append(shapely.box(rows.x.min(), rows.y.min(), rows.x.max(), rows.y.max()))
    return np.asarray(shapely.total_bounds(shapes or [shapely.Point(0, 0)]))


def _outline(shape: BaseGeometry, origin: Floats) -> Json:
    def points(part: BaseGeometry) -> list[float]:
        return list((shapely.get_coordinates(part) - origin).round(3).ravel().tolist())

    parts = shapely.get_parts(shapely.get_parts(shape))
    return {
        "rings": [points(ring) for ring in shapely.get_rings(parts)],
        "lines": [points(part) for part in parts if shapely.get_dimensions(part) == 1],
        "at": points(shape.representative_point()),
    }


def _summary(people: pd.DataFrame) -> Json:
    finished = people.finished.notna()
    bound = finished | people.destination.notna()
    times = np.sort(people.finished[finished])

    def time_of(percent: int) -> float | None:
        rank = -(-int(bound.sum()) * percent // 100)
        return float(times[rank - 1]) if 0 < rank <= len(times) else None

    return {
        "people": len(people),
        "finished": len(times),
        "unfinished": people.state[bound & ~finished].value_counts().to_dict(),
        "half": time_of(50),
        "most": time_of(95),
        "all": time_of(100),
        "journey": float((people.finished - people.appeared).mean()) if len(times) else None,
    }


def _maps(maps: Maps, origin: Floats) -> Json:
    def layer(values: Floats) -> Json:
        top = float(np.nan_to_num(values).max())
        levels = np.nan_to_num(1 + np.rint(values * (_MAP_LEVELS / (top or 1))))  # 0 is nobody
        return {"top": top, "step": top / _MAP_LEVELS, "levels": _pack(levels.ravel())}

    grid = maps.grid
    return {
        **asdict(grid),
        "west": grid.west - origin[0],
        "south": grid.south - origin[1],
        "period": maps.period,
        "crowded": CROWDED,
        "jams": [asdict(jam) for jam in maps.jams()],
        "layers": {
            "peak": layer(maps.peak_density),
            "mean": layer(maps.mean_density),
            "crowded": layer(maps.crowded_time),
            "speed": layer(maps.mean_speed),
        },
    }


def _replay(recording: Recording, origin: Floats) -> Json:
    """One track after another, each a run of samples in order of time."""
    rows = recording.rows
    ids, lengths = np.unique(rows.id, return_counts=True)
    people = recording.people.reindex(ids)
    capsule = people.shoulders.notna()
    diameter = 2 * people.radius.astype(float).fillna(0)
    turns = np.arctan2(rows.facing_y, rows.facing_x) / (2 * np.pi)
    destination = people.exit.where(people.exit.notna(), people.destination)
    return {
        "frameRate": recording.frame_rate,
        "stride": recording.stride,
        "resolution": _RESOLUTION,
        "destination": _categories(destination),
        "origin": _categories(people.origin),
        "columns": {
            "id": _pack(ids),
            "length": _pack(lengths),
            "width": _pack(1000 * people.shoulders.where(capsule, diameter)),
            "depth": _pack(1000 * people.chest.astype(float).where(capsule, diameter)),
            "frame": _pack(rows.frame),
            "x": _pack((rows.x - origin[0]) / _RESOLUTION),
            "y": _pack((rows.y - origin[1]) / _RESOLUTION),
            "facing": _pack(256 * turns * np.repeat(capsule.to_numpy(), lengths)),
        },
    }


def _categories(names: pd.Series) -> Json:
    codes, labels = pd.factorize(names, sort=True)
    return {"names": list(labels), "codes": _pack(codes)}


def _pack(values: ArrayLike) -> str:
    """Whole numbers as differences, sign in the low bit, a plane for each byte, deflated."""
    steps = np.diff(np.rint(np.asarray(values, float)).astype(np.int64), prepend=0)
    folded = ((steps << 1) ^ (steps >> 63)).astype("<u4")
    planes = folded.view(np.uint8).reshape(-1, 4).T.tobytes()
    return base64.b64encode(zlib.compress(planes, 4)).decode()
