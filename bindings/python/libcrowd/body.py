"""People with a size, for the calls that need no world."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from libcrowd._library import dtype
from libcrowd.errors import ArgumentError
from libcrowd.perception import FURTHEST, numbers, vectors


class Body(NamedTuple):
    """A `crowd_body`; with arrays that broadcast to (..., 2) and (...), many.

    Give `radius` for a disc, or else `shoulders` and `chest` for a capsule.
    """

    position: ArrayLike
    velocity: ArrayLike = (0.0, 0.0)  #: that it intends to go at
    radius: ArrayLike = 0.0
    shoulders: ArrayLike = 0.0
    chest: ArrayLike = 0.0
    facing: ArrayLike = 0.0
    driven: ArrayLike = False  #: walls stop it, and nothing else acts on it


def packed_bodies(bodies: Body) -> NDArray[Any]:
    """An array of `crowd_body`, in the shape that the bodies came in."""
    if not isinstance(bodies, Body):
        raise ArgumentError(f"bodies must be a Body, not {type(bodies).__name__}")
    members, shapes = {}, {}
    for name, values in bodies._asdict().items():
        if name in ("position", "velocity"):
            members[name] = vectors(values, f"bodies.{name}", FURTHEST)
            shapes[name] = members[name].shape[:-1]
        else:
            members[name] = numbers(values, f"bodies.{name}", -FURTHEST, FURTHEST)
            shapes[name] = members[name].shape
    try:
        rows = np.zeros(np.broadcast_shapes(*shapes.values()), dtype("crowd_body"))
    except ValueError:
        listed = ", ".join(f"{name} for {shape}" for name, shape in shapes.items() if shape)
        raise ArgumentError(f"bodies has members for different numbers: {listed}") from None
    for name, values in members.items():
        rows[name] = values != 0 if name == "driven" else values
    return rows


def packed_walls(walls: ArrayLike) -> NDArray[Any]:
    """A flat array of `crowd_segment`, from ends of shape (n, 2, 2)."""
    ends = vectors(walls, "walls", FURTHEST)
    if ends.size and ends.shape[-2:] != (2, 2):
        raise ArgumentError(f"walls must have the shape (n, 2, 2), not {ends.shape}")
    return ends.ravel().view(dtype("crowd_segment"))


def scene_members(rows: NDArray[Any], walls: ArrayLike) -> dict[str, Any]:
    """The members of a def that name packed bodies, and walls."""
    segments = packed_walls(walls)
    return {
        "bodies": rows.ravel(),
        "body_count": rows.size,
        "walls": segments,
        "wall_count": len(segments),
    }
