"""The contact guard by itself. Needs no world."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from libcrowd._convert import define
from libcrowd._native import call
from libcrowd.body import Body, packed_bodies, scene_members
from libcrowd.errors import ArgumentError
from libcrowd.perception import Floats, numbers


class Motions(NamedTuple):
    """How bodies may move, in the shape that they came in."""

    velocities: Floats  #: m/s
    turns: Floats  #: radians in `dt`


def guard_contacts(
    bodies: Body, walls: ArrayLike = (), *, turns: ArrayLike = 0.0, dt: float | None = None
) -> Motions:
    """Motions near to those intended, with which nobody overlaps another or a wall in `dt`.

    `walls` are (n, 2, 2) ends, and `turns` the angles by which the bodies intend to turn. `dt` is
    at most 0.1 s, which is the default.
    """
    rows = packed_bodies(bodies)
    angles = numbers(turns, "turns", -np.pi / 4, np.pi / 4)
    try:
        intended = np.broadcast_to(angles, rows.shape).ravel()
    except ValueError:
        raise ArgumentError(f"turns has the shape {angles.shape}, not {rows.shape}") from None
    definition = define("crowd_guard_def", dt=dt, turns=intended, **scene_members(rows, walls))
    safe = Motions(np.zeros((*rows.shape, 2)), np.zeros(rows.shape))
    call("crowd_guard_apply", definition, *safe)
    return safe
