"""Trajectories, and what is measured on them."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

SPEED_SPAN = 0.4  # s, as for the recorded figures
QUEUING_SPEED = 0.3  # m/s, over a second
STANDING_SPEED = 0.1  # m/s, over a second
VISIBLE_SPEED = 0.05  # m/s; half a centimetre in a frame of 0.1 s


@dataclass(frozen=True)
class Tracks:
    """A row for each person and frame, ordered by person and then by frame, with no gaps."""

    people: np.ndarray
    frames: np.ndarray
    xy: np.ndarray
    dt: float
    finished: bool
    facings: np.ndarray | None = None
    sizes: np.ndarray | None = None  # the width and depth of each person

    @classmethod
    def of_frames(cls, people, frames, xy, dt, finished, facings=None, sizes=None):
        """From rows in the order of time."""
        order = np.argsort(people, kind="stable")
        facings = None if facings is None else facings[order]
        xy = xy.take(order, axis=0)
        return cls(people[order], frames[order], xy, dt, finished, facings, sizes)

    @cached_property
    def times(self):
        return self.frames * self.dt

    @cached_property
    def first_rows(self):
        return np.flatnonzero(np.diff(self.people, prepend=-1))

    @cached_property
    def last_rows(self):
        return np.append(self.first_rows[1:], len(self.people)) - 1

    def change(self, values, span):
        """How much `values` change over `span` seconds about each row; NaN near a track's ends."""
        rows = max(1, round(span / self.dt))
        result = np.full_like(values, np.nan)
        if rows < len(values):
            inner = result[rows // 2 : rows // 2 + len(values) - rows]
            np.subtract(values[rows:], values[:-rows], out=inner)
            inner[self.people[rows:] != self.people[:-rows]] = np.nan
        return result

    def velocities(self, span=SPEED_SPAN):
        """As complex numbers."""
        return self.change(self.xy.view(complex)[:, 0], span) / span

    @cached_property
    def speeds(self):
        return np.abs(self.velocities())

    def inside(self, area):
        (west, south, east, north), (x, y) = area.bounds, self.xy.T
        within = (x > west) & (x < east) & (y > south) & (y < north)
        if not area.equals(area.envelope):
            within[within] = shapely.contains_xy(area, x[within], y[within])
        return within

    def crossings(self, line):
        """The times, in order, at which people first cross a segment."""
        start, end = (complex(*point) for point in line)
        local = (self.xy.view(complex)[:, 0] - start) * (1 / (end - start))
        rows = np.flatnonzero(np.diff(local.imag > 0) & (np.diff(self.people) == 0))
        before, after = local[rows], local[rows + 1]
        part = before.imag / (before.imag - after.imag)
        hit = np.abs((before + part * (after - before)).real - 0.5) <= 0.5
        first = np.unique(self.people[rows[hit]], return_index=True)[1]
        return np.sort((self.frames[rows] + part)[hit][first] * self.dt)


def steady_part(crossings):
    """The flow from the 10th to the 90th percent of the crossings, and those two times."""
    low, high = math.ceil(len(crossings) / 10), math.ceil(9 * len(crossings) / 10)
    if high <= low:
        return 0.0, math.nan, math.nan
    begin, end = crossings[low - 1], crossings[high - 1]
    return (high - low) / (end - begin), begin, end


def mean(values):
    """Of those that are known, and 0 if none is."""
    known = values[np.isfinite(values)]
    return float(known.mean()) if len(known) else 0.0


def passage(tracks, line, area):
    """Flow at `line`, and the density and speed in `area` while that flow was steady."""
    flow, begin, end = steady_part(tracks.crossings(line))
    if not flow:
        return {"flow": 0.0, "density": 0.0, "speed": 0.0}
    chosen = (tracks.times >= begin) & (tracks.times <= end) & tracks.inside(area)
    frames = math.floor(end / tracks.dt) - math.ceil(begin / tracks.dt) + 1
    density = chosen.sum() / frames / area.area
    return {"flow": flow, "density": density, "speed": mean(tracks.speeds[chosen])}


def peak_acceleration(tracks):
    """The 99th percentile, in m/s², from the positions in successive frames."""
    sizes = np.abs(tracks.change(tracks.velocities(tracks.dt), tracks.dt)) / tracks.dt
    return float(np.percentile(sizes[np.isfinite(sizes)], 99))


def trembling(tracks):
    """How often, per second in a queue, a visible motion reverses within 0.1 s."""
    lag = round(0.1 / tracks.dt)
    now, then = (velocities := tracks.velocities(0.1))[lag:], velocities[:-lag]
    visible = np.minimum(np.abs(now), np.abs(then)) > VISIBLE_SPEED
    queuing = np.abs(tracks.velocities(1.0))[lag:] < QUEUING_SPEED
    return mean((visible & ((now * then.conj()).real < 0))[queuing]) / 0.1


def spinning(tracks):
    """The mean rate, in degrees a second, at which those who stand are turning."""
    turns = np.abs((tracks.change(tracks.facings, tracks.dt) + np.pi) % (2 * np.pi) - np.pi)
    return math.degrees(mean(turns[np.abs(tracks.velocities(1.0)) < STANDING_SPEED]) / tracks.dt)
