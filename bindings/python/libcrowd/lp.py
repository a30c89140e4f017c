"""The half-plane solver by itself."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, NamedTuple

import numpy as np

from libcrowd._convert import define
from libcrowd._library import dtype
from libcrowd._native import get
from libcrowd.geometry import Point, PointLike, as_point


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
    listed = [HalfPlane(*each) for each in planes]
    rows = [(as_point(each.normal, "normal"), each.limit, bool(each.hard), 0) for each in listed]
    definition = define(
        "crowd_lp_def",
        objective=objective,
        target=target,
        speed=speed,
        top_speed=top_speed,
        planes=np.array(rows, dtype("crowd_half_plane")),
        plane_count=len(rows),
    )
    solution: tuple[Point, float] = get("crowd_lp_solve", definition)
    return solution
