"""The named constants of the models and navigations."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from types import MappingProxyType
from typing import Any, NamedTuple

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
def _infos() -> dict[str, Any]:
    infos = (get("crowd_parameter_describe", i) for i in range(call("crowd_parameter_count")))
    return {f"{info['group']}.{info['name']}": info for info in infos}


@cache
def parameters() -> Mapping[str, Parameter]:
    """Every parameter by its full name, such as "walking.time_gap", the retired ones too."""
    described = {
        name: Parameter(*(info[field] for field in Parameter._fields))
        for name, info in _infos().items()
    }
    return MappingProxyType(described)


@cache
def retired_parameters() -> Mapping[str, str]:
    """The full name of each retired parameter, with that of the one that took its place."""
    successors = {
        name: f"{info['successor_group']}.{info['successor_name']}"
        for name, info in _infos().items()
        if info["successor_name"]
    }
    return MappingProxyType(successors)


class ParameterCalls(WorldCore):
    """The methods of `World` for parameters."""

    def set_parameter(self, name: str, value: float) -> None:
        """Set a parameter, from the next step on."""
        self._call("crowd_world_set_parameter", name, value)

    def get_parameter(self, name: str) -> float:
        """The value of a parameter, which is kept in single precision."""
        return float(self._get("crowd_world_get_parameter", name))
