"""The half-plane solver by itself."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, NamedTuple

from libcrowd._convert import define, struct_array
from libcrowd._native import get
from libcrowd.geometry import Point, PointLike


class HalfPlane(NamedTuple):
    """The velocities v for which `normal` · v ≤ `limit`. Soft ones relax when not all can hold."""

    normal: Point
    limit: float
    hard: bool = False


def solve_half_planes(
    planes: Iterable[HalfPlane],
    target: PointLike,
    *,
    objective: Literal["nearest", "least_effort"] = "nearest",
    speed: float | None = None,
    top_speed: float | None = None,
) -> tuple[Point, float]:
    """The best velocity within the half-planes, and how far the soft ones had to move out.

    Raises `BlockedError` if no velocity under the top speed satisfies the hard ones.
    """
    rows = [HalfPlane(*each)._asdict() for each in planes]
    definition = define(
        "crowd_lp_def",
        objective=objective,
        target=target,
        speed=speed,
        top_speed=top_speed,
        planes=struct_array("crowd_half_plane", rows),
        plane_count=len(rows),
    )
    solution: tuple[Point, float] = get("crowd_lp_solve", definition)
    return solution
