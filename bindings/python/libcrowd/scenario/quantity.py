"""Values that may differ from person to person: a number, or a distribution to draw from."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from libcrowd.distribution import Distribution, Exponential, LogNormal, Normal, Uniform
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
_DEVIATIONS_KEPT = 3


def _usual_ends(name: str, mean: float, deviation: float) -> tuple[float, float]:
    """Where the library cuts a distribution that is given neither end."""
    if name == "normal" or not mean or not 1e-6 < deviation / mean < 1e6:
        return mean - _DEVIATIONS_KEPT * deviation, mean + _DEVIATIONS_KEPT * deviation
    variance = math.log1p((deviation / mean) ** 2)
    median, factor = mean * math.exp(-variance / 2), math.exp(_DEVIATIONS_KEPT * variance**0.5)
    # Rounded, since the last bits of exp and log differ between platforms.
    return float(f"{median / factor:.7g}"), float(f"{median * factor:.7g}")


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
            low, high = _usual_ends(name, given["mean"], given["deviation"])
            least, most = max(least, low), min(most, high)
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
