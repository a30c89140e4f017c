"""Whether a simulated crowd looks like a recorded one, by the six measures of ../shared/tracks."""

import json
from dataclasses import replace
from functools import cache

import numpy as np
import scenes
import shapely
from checks import Check
from scipy.spatial import cKDTree
from scipy.stats import norm, wasserstein_distance
from tracks import Tracks, steady_part

FOLDER = scenes.RECORDINGS.parent / "tracks"
MEASURES = ("spacing", "wall", "speed", "abreast", "map", "flow")
# No default was fitted to these runs, by any measure.
HELD_OUT = (
    "uo_145_240_240",
    "uo_240_240_130",
    "uo_300_300_300",
    "bo_360_090_090",
    "bot_300_075_075",
)
DT = 0.1  # s from frame to frame
CELL = 0.5  # m
SWAY = 10  # frames to each side over which the sway of the head is averaged away
FREE_SPEED = {"distribution": "normal", "mean": 1.45, "deviation": 0.17}  # of these students


@cache
def cases():
    return json.loads((FOLDER / "cases.json").read_text())


def fitted():
    return [name for name in cases() if name not in HELD_OUT]


@cache
def recorded(name):
    rows = np.loadtxt(FOLDER / f"{name}.txt.gz")
    rows = rows[np.argsort(rows[:, 1], kind="stable")]
    people = np.unique(rows[:, 0], return_inverse=True)[1]
    return Tracks.of_frames(people, rows[:, 1].astype(int), rows[:, 2:].copy(), DT, True)


@cache
def replay(name):
    """The scenario in which each starts as they did, and takes the exit nearest to their end."""
    case, real = cases()[name], recorded(name)
    starts, ends = (shapely.points(real.xy[rows]) for rows in (real.first_rows, real.last_rows))
    inside = shapely.from_wkt(case["walkable"]).buffer(-0.05)
    places = shapely.get_coordinates(shapely.shortest_line(inside, starts))[::2]
    to_exits = shapely.distance(shapely.from_wkt([*case["exits"].values()]), ends[:, None])
    exits = np.array([*case["exits"]])[to_exits.argmin(axis=1)]
    people = [
        {"at": at, "start": frame / 10, "exit": way_out, "speed": FREE_SPEED}
        for at, frame, way_out in zip(
            places.tolist(), real.frames[real.first_rows].tolist(), exits.tolist(), strict=True
        )
    ]
    return {"walkable": case["walkable"], "exits": case["exits"], "people": people, "duration": 400}


def replay_with_speeds(name, seed):
    """The same with a number for each speed, which the peers need, and which loads faster."""
    people = replay(name)["people"]
    shares = (np.random.default_rng(seed).permutation(len(people)) + 0.5) / len(people)
    speeds = norm.ppf(shares, FREE_SPEED["mean"], FREE_SPEED["deviation"]).round(3).tolist()
    people = [{**one, "speed": speed} for one, speed in zip(people, speeds, strict=True)]
    return {**replay(name), "people": people}


def smooth_velocities(tracks):
    weights = SWAY + 1 - np.abs(np.arange(-SWAY, SWAY + 1))
    smooth = np.convolve(tracks.xy.view(complex)[:, 0], weights / weights.sum(), "same")
    rows = np.arange(len(smooth))
    whole = (rows - tracks.first_rows[tracks.people] > SWAY) & (
        tracks.last_rows[tracks.people] - rows > SWAY
    )
    return np.where(whole, np.gradient(smooth) / DT, np.nan)


def nearest_offsets(tracks, rows, chosen):
    """From each chosen one of those rows to the nearest other in its frame, as complex numbers."""
    places = np.c_[tracks.xy[rows], 1000.0 * tracks.frames[rows]]
    tree = cKDTree(places, balanced_tree=False, compact_nodes=False)
    offsets = places[tree.query(places[chosen], k=2)[1][:, 1]] - places[chosen]
    return np.where(offsets[:, 2] == 0, offsets[:, 0] + 1j * offsets[:, 1], np.nan)


def wall_distances(walkable, places):
    corners = np.array(shapely.from_wkt(walkable).exterior.coords).view(complex)[:, 0]
    sides = np.diff(corners)
    along = (places[:, None] - corners[:-1]) / sides
    return (np.hypot(along.real - along.real.clip(0, 1), along.imag) * np.abs(sides)).min(axis=1)


def features(name, tracks, stride=2):
    """Of those in the view while the flow is steady. None if there was no flow."""
    case = cases()[name]
    start, end = np.array(case["line"], float)
    flow, begin, finish = steady_part(
        tracks.crossings([1.1 * start - end / 10, 1.1 * end - start / 10])
    )
    if not flow:
        return None
    rows = np.flatnonzero(
        (tracks.times >= begin) & (tracks.times <= finish) & (tracks.frames % stride == 0)
    )
    low, high = np.reshape(case["view"], (2, 2))
    in_view = ((tracks.xy[rows] >= low) & (tracks.xy[rows] <= high)).all(axis=1)
    offsets = nearest_offsets(tracks, rows, in_view)
    seen, offsets = rows[in_view][np.isfinite(offsets)], offsets[np.isfinite(offsets)]
    velocities, places = smooth_velocities(tracks)[seen], tracks.xy[seen]
    bearings = (offsets * velocities.conj())[np.abs(velocities) > 0.1]
    cells = np.round((high - low) / CELL).astype(int)
    return {
        "spacing": np.abs(offsets).clip(max=2),
        "wall": wall_distances(case["walkable"], places.view(complex)[:, 0]).clip(max=0.6),
        "speed": np.abs(velocities[np.isfinite(velocities)]),
        "abreast": np.degrees(np.arctan2(np.abs(bearings.imag), np.abs(bearings.real))),
        "map": np.histogram2d(*places.T, cells, np.c_[low, high])[0] * stride / (finish - begin),
        "flow": flow,
    }


@cache
def recorded_features(name):
    return features(name, recorded(name))


def errors(name, tracks):
    """One for each of MEASURES. A run without any flow has 100% in all."""
    real, ours = recorded_features(name), features(name, tracks)
    if ours is None or not len(ours["abreast"]):
        return np.ones(len(MEASURES))
    samples = [wasserstein_distance(real[k], ours[k]) / real[k].mean() for k in MEASURES[:4]]
    misplaced = np.abs(real["map"] - ours["map"]).sum() / (real["map"] + ours["map"]).sum()
    return np.array([*samples, misplaced, abs(ours["flow"] / real["flow"] - 1)])


def residuals(name, tracks):
    """For each of MEASURES, signed parts whose sizes add up to about its error."""
    real, ours = recorded_features(name), features(name, tracks, stride=8)
    shares = np.arange(0.5, 10) / 10
    found = [
        (np.quantile(ours[k], shares) - np.quantile(real[k], shares)) / real[k].mean() / len(shares)
        for k in MEASURES[:4]
    ]
    misplaced = (ours["map"] - real["map"]).ravel() / (real["map"] + ours["map"]).sum()
    return np.concatenate([*found, misplaced, [ours["flow"] / real["flow"] - 1]])


def quick_run(simulate, name, seed):
    """A replay in half the time: with its corridor along x, the lanes of the kernel fill."""
    scene, turn = _lying(name, seed % 2)
    tracks = simulate(scene, seed=seed)
    return replace(tracks, xy=(tracks.xy.view(complex) / turn).view(float))


@cache
def _lying(name, seed):
    scene, (x0, y0, x1, y1) = replay_with_speeds(name, seed), cases()[name]["view"]
    turn = 1j if y1 - y0 > 2 * (x1 - x0) else 1

    def turned(xy):
        return (np.array(xy, float).view(complex) * turn).view(float)

    def turned_area(text):
        return shapely.transform(shapely.from_wkt(text), turned).wkt

    return {
        "walkable": turned_area(scene["walkable"]),
        "exits": {key: turned_area(area) for key, area in scene["exits"].items()},
        "people": [{**one, "at": turned(one["at"]).tolist()} for one in scene["people"]],
        "duration": round(1.6 * recorded(name).times.max()),
    }, turn


def table(runs):
    """The mean errors of each recorded run, from a list of tracks for each."""
    return {name: np.mean([errors(name, each) for each in runs[name]], axis=0) for name in runs}


def checks(table, has_targets=True):
    def mean_of(names):
        return np.mean([table[name] for name in names])

    def limit(value):
        return value if has_targets else np.inf

    yield Check("Unlikeness: all 17 runs", mean_of(table), high=limit(0.10), style=".1%")
    yield Check("The 12 that were fitted to", mean_of(fitted()), style=".1%")
    yield Check("The 5 that were not", mean_of(HELD_OUT), high=limit(0.115), style=".1%")
    for name, error in zip(MEASURES, np.mean([*table.values()], axis=0), strict=True):
        yield Check(f"By measure: {name}", error, high=limit(0.16), style=".1%")
