"""Values that may differ from person to person: a number, or a distribution to draw from."""

from __future__ import annotations

import itertools
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from libcrowd.distribution import Distribution, Exponential, LogNormal, Normal, Uniform
from libcrowd.geometry import Floats
from libcrowd.scenario.problem import ScenarioError, blaming
from libcrowd.scenario.values import Choice, Context, Key, Kind, Number, Schema, Table

_NEEDS = {
    "normal": ("mean", "deviation"),
    "lognormal": ("mean", "deviation"),
    "exponential": ("mean",),
    "uniform": ("minimum", "maximum"),
}
_CLASSES = {
    "normal": Normal,
    "lognormal": LogNormal,
    "exponential": Exponential,
    "uniform": Uniform,
}


@dataclass(frozen=True)
class _InRange(Distribution):
    """Cut where the library cuts `whole`, and to the valid range as well, as a source cuts it."""

    whole: Distribution
    least: float
    most: float

    def _as_struct(self) -> Any:
        return self.whole._as_struct()

    def draw(self, count: int, *, seed: int = 1, stream: int = 0, first: int = 0) -> Floats:
        values = np.full(count, np.nan)
        # The mean is in range, so some of each round are. The streams are far from any in use.
        for each in itertools.count(stream, 1 << 32):
            wanted = ~((values >= self.least) & (values <= self.most))
            if not wanted.any():
                break
            values[wanted] = self.whole.draw(count, seed=seed, stream=each, first=first)[wanted]
        return values


@dataclass(frozen=True)
class Drawn(Kind):
    """A number, or a distribution whose draws all lie within the bounds of that number."""

    number: Number

    def read(self, value: Any, context: Context) -> float | Distribution:
        if not isinstance(value, Mapping):
            return float(self.number.read(value, context))
        given = self._table().read(value, context)
        name = given.pop("distribution")
        if missing := [key for key in _NEEDS[name] if key not in given]:
            raise ScenarioError(f'a {name} distribution needs "{missing[0]}"')
        if spare := sorted(given.keys() - {*_NEEDS[name], "minimum", "maximum"}):
            raise ScenarioError(f"a {name} distribution has no such key", spare[0])
        least, most = self.number.least, self.number.most
        if "deviation" in given and not given.keys() & {"minimum", "maximum"}:
            with blaming():
                return _InRange(_CLASSES[name](**given), least, most)
        bounds = {"minimum": least, "maximum": most} | given
        if bounds["minimum"] > bounds["maximum"]:
            low, high = bounds["minimum"], bounds["maximum"]
            raise ScenarioError(f"its minimum, {low:g}, is above its maximum, {high:g}")
        with blaming():
            distribution: Distribution = _CLASSES[name](**bounds)
            distribution.draw(1)
        return distribution

    def schema(self) -> Schema:
        return {"anyOf": [self.number.schema(), self._table().schema()]}

    def _table(self) -> Table:
        return Table(
            {
                "distribution": Key(Choice("distribution", _NEEDS), "Its shape.", required=True),
                "mean": Key(self.number, "Before the cut at minimum and maximum."),
                "deviation": Key(replace(self.number, least=0), "The standard deviation."),
                "minimum": Key(self.number, "Nothing below is drawn."),
                "maximum": Key(self.number, "Nothing above is drawn."),
            }
        )
