"""The named constants of the models and navigations."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from types import MappingProxyType
from typing import NamedTuple

from libcrowd._core import WorldCore
from libcrowd._native import call, get


class Parameter(NamedTuple):
    """Describes a parameter."""

    unit: str  # "" for a pure number, and "switch" for one that is 0 or 1
    meaning: str
    default_value: float
    minimum: float
    maximum: float


@cache
def parameters() -> Mapping[str, Parameter]:
    """Every parameter by its full name, such as "least_effort.time_gap"."""
    infos = (get("crowd_parameter_describe", i) for i in range(call("crowd_parameter_count")))
    described = {
        f"{info['group']}.{info['name']}": Parameter(*(info[name] for name in Parameter._fields))
        for info in infos
    }
    return MappingProxyType(described)


class ParameterCalls(WorldCore):
    """The methods of `World` for parameters."""

    def set_parameter(self, name: str, value: float) -> None:
        """Set a parameter, from the next step on."""
        self._call("crowd_world_set_parameter", name, value)

    def get_parameter(self, name: str) -> float:
        """The value of a parameter, which is kept in single precision."""
        return float(self._get("crowd_world_get_parameter", name))
