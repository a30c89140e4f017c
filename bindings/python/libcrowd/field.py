"""Travel-time fields: fast marching by itself, and reading the fields of a world."""

from __future__ import annotations

from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from libcrowd._convert import as_array, define
from libcrowd._core import Handle, WorldCore
from libcrowd._native import call
from libcrowd.errors import ArgumentError

Measure: TypeAlias = Literal["distance", "time"]


def travel_time(
    speed: ArrayLike, targets: ArrayLike, spacing: float = 0.2, *, exact_reach: int | None = None
) -> NDArray[np.float64]:
    """Seconds from each cell to the nearest target: infinite in walls and where there is no way.

    `speed` is a 2-D array in m/s, 0 for a wall, and `targets` a mask of the same shape. Times are
    those of the straight line within `exact_reach` cells (16) of a target's corner, as far as the
    speed stays the same; 0 gives plain first-order fast marching.
    """
    speeds = _table(speed, "speed")
    mask = _table(targets, "targets")
    if mask.shape != speeds.shape:
        raise ArgumentError(f"targets has the shape {mask.shape}, but speed has {speeds.shape}")
    if mask.dtype.kind == "f" and np.isnan(mask).any():
        raise ArgumentError("targets holds NaN")
    definition = define(
        "crowd_travel_time_def",
        rows=speeds.shape[0],
        columns=speeds.shape[1],
        spacing=spacing,
        exact_reach=exact_reach,
        speeds=np.ascontiguousarray(speeds, np.float64),
        targets=np.ascontiguousarray(mask, np.bool_).view(np.uint8),
    )
    times = np.empty(speeds.shape)
    call("crowd_travel_time", definition, times)
    return times


def _table(values: ArrayLike, name: str) -> NDArray[np.generic]:
    """A masked cell counts as 0: a wall, or no target."""
    try:
        table: NDArray[np.generic] = np.ma.filled(np.asanyarray(values), 0)
    except ValueError as error:
        raise ArgumentError(f"{name} must be a 2-D array of numbers: {error}") from None
    if table.ndim != 2 or table.dtype.kind not in "biuf":
        raise ArgumentError(
            f"{name} must be a 2-D array of numbers, not {table.ndim}-D of {table.dtype}"
        )
    return table


class Field(Handle):
    """What leads bodies of some size to one destination, as the last step left it.

    Points may have any shape that ends in 2, so a mesh gives an image. Values are infinite in
    obstacles and where there is no way, and NaN on open ground beyond `bounds`.
    """

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """The box that it covers: least x and y, then greatest."""
        info = self._get("crowd_field_get_info")
        return (*info["low"], *info["high"])

    @property
    def dynamic(self) -> bool:
        """Whether its times take account of the crowd."""
        return bool(self._get("crowd_field_get_info")["dynamic"])

    @property
    def spacing(self) -> float:
        """Metres between its nodes."""
        return float(self._get("crowd_field_get_info")["spacing"])

    @property
    def clearance(self) -> float:
        """Gaps of less than twice this many metres are shut."""
        return float(self._get("crowd_field_get_info")["clearance"])

    @property
    def mean_speed(self) -> float:
        """The mean preferred speed of its users, to which its times refer."""
        return float(self._get("crowd_field_get_info")["mean_speed"])

    @property
    def node_count(self) -> int:
        """The nodes that it stores; none if nothing is in the way."""
        return int(self._get("crowd_field_get_info")["node_count"])

    def distance(self, points: ArrayLike) -> NDArray[np.float64]:
        """Metres left by the shortest way, the extra cost of zones and walls included."""
        return self._sample(points, "distance")[0]

    def time(self, points: ArrayLike) -> NDArray[np.float64]:
        """Estimated seconds left."""
        return self._sample(points, "time")[0]

    def heading(self, points: ArrayLike, measure: Measure = "time") -> NDArray[np.float64]:
        """Unit vectors down the field; zero where there is no way."""
        return self._sample(points, measure)[1]

    def _sample(
        self, points: ArrayLike, measure: Measure
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        packed = as_array("double", points, "points")
        shape = np.shape(points)
        if shape[-1:] != (2,):
            raise ArgumentError(f"points must have a shape that ends in 2, not {shape}")
        values, headings = np.empty(packed.size // 2), np.empty((packed.size // 2, 2))
        self._call(
            "crowd_field_sample", measure, packed.reshape(-1, 2), len(values), values, headings
        )
        return values.reshape(shape[:-1]), headings.reshape(shape)


class FieldCalls(WorldCore):
    """The methods of `World` for fields."""

    @property
    def fields(self) -> list[Field]:
        """The fields that steps have made for those who take the shortest or quickest way."""
        return [Field(self, int(each)) for each in self._get_array("crowd_world_get_fields")]
