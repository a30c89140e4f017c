"""Random speeds, sizes and times, the same on every platform."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from libcrowd._convert import define
from libcrowd._native import call
from libcrowd.errors import ArgumentError
from libcrowd.geometry import Floats


class Distribution:
    """What speeds, sizes and times may be drawn from. It is cut off at `minimum` and `maximum`."""

    def __post_init__(self) -> None:
        if fault := call("crowd_distribution_error", self._as_struct()):
            raise ArgumentError(f"{self}: {fault}")

    def _as_struct(self) -> Any:
        """Its `crowd_distribution`."""
        members = vars(self).copy()
        # With one end given the other is open; with neither, the library chooses both.
        if members["minimum"] is not None or members["maximum"] is not None:
            for name, end in (("minimum", -math.inf), ("maximum", math.inf)):
                members[name] = end if members[name] is None else members[name]
        if members["minimum"] == members["maximum"] == 0:
            return define("crowd_distribution", kind="constant")
        return define("crowd_distribution", kind=type(self).__name__.lower(), **members)

    def draw(self, count: int, *, seed: int = 1, stream: int = 0, first: int = 0) -> Floats:
        """Values number `first` and on. Use another `stream` for each quantity."""
        if count < 0:
            raise ArgumentError(f"count is {count}, but must be at least 0")
        values = np.empty(count)
        call("crowd_distribution_draw", self._as_struct(), seed, stream, first, count, values)
        return values


@dataclass(frozen=True)
class Uniform(Distribution):
    """Evenly from `minimum` to `maximum`."""

    minimum: float
    maximum: float


@dataclass(frozen=True)
class _Spread(Distribution):
    mean: float
    deviation: float
    minimum: float | None = None
    maximum: float | None = None


class Normal(_Spread):
    """Given neither end, it is cut at three deviations."""


class LogNormal(_Spread):
    """`mean` and `deviation` are those of the values. Given neither end, it is cut as `Normal`."""


@dataclass(frozen=True)
class Exponential(Distribution):
    """From zero, with `mean` before any cut."""

    mean: float
    minimum: float | None = None
    maximum: float | None = None


Drawn: TypeAlias = float | Distribution


def as_distribution(value: Drawn | None) -> Any:
    """What `define` takes for a `crowd_distribution`: a number is a constant."""
    if value is None or isinstance(value, Distribution):
        return value
    return {"kind": "constant", "mean": value}
