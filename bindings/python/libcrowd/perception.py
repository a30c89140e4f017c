"""What a pedestrian makes of the people around (Bailo, Carrillo and Degond 2018). Needs no world.

Wherever a call takes points or velocities to try, they may be an array of any shape (..., 2), and
the results have the shape (...).
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from libcrowd._convert import define
from libcrowd._library import dtype
from libcrowd._native import call
from libcrowd.errors import ArgumentError

Floats: TypeAlias = NDArray[np.float64]

FURTHEST = 1e9
FASTEST = 1e3


class Pedestrian(NamedTuple):
    """A person as others see them; with arrays of shape (..., 2), many. People look ahead."""

    position: ArrayLike
    velocity: ArrayLike = (0.0, 0.0)


People: TypeAlias = Pedestrian | Sequence[Pedestrian]


class Encounters(NamedTuple):
    """How people will meet if they keep their velocities."""

    time_to_interaction: Floats  #: τ, s; negative for people who draw apart
    distance_to_interaction: Floats  #: D, m
    closest_approach: Floats  #: C, m
    other: NDArray[np.int32]  #: the index of the other person, or -1 for nobody
    perceived: NDArray[np.bool_]


def numbers(values: ArrayLike, name: str, least: float, most: float) -> Floats:
    """A packed array of floats, all within a range."""
    try:
        array = np.asarray(values, np.float64, order="C")
    except (TypeError, ValueError, OverflowError) as error:
        raise ArgumentError(f"{name} must be an array of numbers: {error}") from None
    outside = array[~((array >= least) & (array <= most))]
    if outside.size:
        raise ArgumentError(f"{name} must be from {least:g} to {most:g}, not {outside[0]:g}")
    return array


def vectors(values: ArrayLike, name: str, limit: float) -> Floats:
    """A packed array of shape (..., 2)."""
    array = numbers(values, name, -limit, limit)
    if array.shape == (0,):
        return array.reshape(0, 2)
    if array.shape[-1:] != (2,):
        raise ArgumentError(f"{name} must have the shape (..., 2), not {array.shape}")
    return array


def packed(people: People, name: str) -> tuple[NDArray[Any], tuple[int, ...]]:
    """A flat array of `crowd_pedestrian`, and the shape that the people came in."""
    if not isinstance(people, Pedestrian):
        given = people if isinstance(people, Sequence) else [None]
        listed = [one(each, name) for each in given if isinstance(each, Pedestrian)]
        if len(listed) < len(given):
            raise ArgumentError(f"{name} must be a Pedestrian or a list of them")
        return np.concatenate([np.zeros(0, dtype("crowd_pedestrian")), *listed]), (len(listed),)
    positions = vectors(people.position, f"{name}.position", FURTHEST)
    velocities = vectors(people.velocity, f"{name}.velocity", FASTEST)
    try:
        shape = np.broadcast_shapes(positions.shape, velocities.shape)[:-1]
    except ValueError:
        shapes = f"{positions.shape} and {velocities.shape}"
        raise ArgumentError(f"{name} has positions and velocities of shapes {shapes}") from None
    rows = np.zeros(shape, dtype("crowd_pedestrian"))
    rows["position"], rows["velocity"] = positions, velocities
    return rows.reshape(-1), shape


def one(person: Pedestrian, name: str) -> NDArray[Any]:
    """An array of one `crowd_pedestrian`."""
    rows, _ = packed(person, name)
    if len(rows) != 1:
        raise ArgumentError(f"{name} must be one person, not {len(rows)}")
    return rows


def _encounters(rows: NDArray[Any], shape: tuple[int, ...]) -> Encounters:
    found = Encounters(*(rows[name].reshape(shape) for name in Encounters._fields))
    return found._replace(perceived=found.perceived.astype(np.bool_))


@dataclass(frozen=True, kw_only=True)
class Perception:
    """The limits of perception: members of `crowd_perception_def`. None keeps the default."""

    horizon: float | None = None  #: L, 2 m
    personal_space: float | None = None  #: R, 1 m
    field_of_view: float | None = None  #: ϑ, 7π/6 radians
    least_relative_speed: float | None = None  #: 0 m/s
    cone_radius: float | None = None  #: 2 m

    def _as_struct(self) -> Any:
        """The C definition."""
        return define("crowd_perception_def", **asdict(self))

    def pairwise(self, viewer: Pedestrian, others: People) -> Encounters:
        """The encounter with each of `others`, perceived or not (eqs. 3, 5 and 6)."""
        rows, shape = packed(others, "others")
        found = np.zeros(len(rows), dtype("crowd_encounter"))
        viewing = self._as_struct(), one(viewer, "viewer")
        call("crowd_perception_pairwise", *viewing, rows, len(rows), found)
        return _encounters(found, shape)

    def nearest(
        self, viewer: Pedestrian, others: People, velocities: ArrayLike | None = None
    ) -> Encounters:
        """The nearest perceived encounter (eq. 21) at each velocity, by default the viewer's own.

        Where there is none, D is L, C is R and τ is infinite.
        """
        viewing = self._as_struct(), one(viewer, "viewer")
        rows, _ = packed(others, "others")
        tried = vectors(
            viewer.velocity if velocities is None else velocities, "velocities", FASTEST
        )
        flat = tried.reshape(-1, 2)
        found = np.zeros(len(flat), dtype("crowd_encounter"))
        call("crowd_perception_nearest", *viewing, rows, len(rows), flat, len(flat), found)
        return _encounters(found, tried.shape[:-1])

    def density(self, viewers: People, others: People | None = None) -> Floats:
        """Persons/m² in each viewer's cone of vision (eq. 33); by default they see each other."""
        looking, shape = packed(viewers, "viewers")
        seen = looking if others is None else packed(others, "others")[0]
        found = np.zeros(len(looking))
        counted = looking, len(looking), seen, len(seen)
        call("crowd_perception_density", self._as_struct(), *counted, found)
        return found.reshape(shape)
