"""Egress and flow, from the moment at which each person left or crossed a line."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from libcrowd.report.recording import Recording

_ROUND_SECONDS = (5, 10, 15, 30, 60, 120, 300, 600, 1800, 3600)
_MAX_BINS = 40
_MAX_CURVE_POINTS = 1500


@dataclass(frozen=True)
class Passage:
    """Those who passed one exit or counting line."""

    name: str
    count: int
    first: float | None
    last: float | None
    mean_flow: float | None  # people/s, from the first to the last
    flows: list[float]  # people/s in each bin of time
    curve: list[tuple[float, int]]  # time, and the count by then


def flow_bin(duration: float) -> float:
    """A round number of seconds over which to count flow."""
    least = duration / _MAX_BINS
    return next((step for step in _ROUND_SECONDS if step >= least), 3600 * math.ceil(least / 3600))


def passage(name: str, times: ArrayLike, duration: float) -> Passage:
    """Sum up the times, in seconds, at which people passed."""
    ordered = np.sort(np.asarray(times, float))
    if not len(ordered):
        return Passage(name, 0, None, None, None, [], [])
    first, last, width = float(ordered[0]), float(ordered[-1]), flow_bin(duration)
    counts = np.bincount((ordered // width).astype(int))
    shown = np.linspace(0, len(ordered) - 1, min(len(ordered), _MAX_CURVE_POINTS)).round()
    return Passage(
        name=name,
        count=len(ordered),
        first=first,
        last=last,
        mean_flow=(len(ordered) - 1) / (last - first) if last > first else None,
        flows=(counts / width).tolist(),
        curve=[(round(float(ordered[rank]), 3), rank + 1) for rank in map(int, shown)],
    )


def exits(recording: Recording) -> list[Passage]:
    """Each exit of the plan, used or not."""
    people = recording.people.dropna(subset=["exit", "finished"])
    return _passages(recording, "exit", list(zip(people.exit, people.finished, strict=True)))


def lines(recording: Recording) -> list[Passage]:
    """Each counting line, both directions together."""
    return _passages(recording, "counting_line", recording.crossings)


def _passages(recording: Recording, kind: str, passed: list[tuple[str, float]]) -> list[Passage]:
    times: dict[str, list[float]] = {name: [] for of, name, _ in recording.features if of == kind}
    for name, time in passed:
        times.setdefault(name, []).append(time)
    return [passage(name, each, recording.duration) for name, each in times.items()]
