"""Repulsion and density friction (Bailo, Carrillo and Degond 2018). Needs no world."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from libcrowd._convert import define
from libcrowd._native import call
from libcrowd.body import Body, packed_bodies, packed_walls, scene_members
from libcrowd.perception import FURTHEST, Floats, People, numbers, packed


@dataclass(frozen=True, kw_only=True)
class Repulsion:
    """V(r) = D exp(-a r²) / rᵖ of eq. 32: members of `crowd_repulsion_def`, None for defaults."""

    strength: float | None = None  #: D, 1.5
    decay: float | None = None  #: a, 8 /m²
    power: float | None = None  #: p, 2
    range: float | None = None  #: 1.2 m

    def potential(self, distances: ArrayLike) -> Floats:
        """V at each distance."""
        return self._profile(distances)[0]

    def force(self, distances: ArrayLike) -> Floats:
        """The derivative f = dV/dr at each distance, in m/s²: never positive."""
        return self._profile(distances)[1]

    def from_people(self, people: People, others: People | None = None) -> Floats:
        """The push on each of `people` (eq. 31), in m/s²; by default they push each other."""
        pushing, _ = packed(people if others is None else others, "others")
        return self._push("crowd_repulsion_from_people", people, pushing, len(pushing))

    def from_walls(self, people: People, walls: ArrayLike) -> Floats:
        """The push on each of `people` from those `walls` that they approach: (n, 2, 2) ends."""
        segments = packed_walls(walls)
        return self._push("crowd_repulsion_from_walls", people, segments, len(segments))

    def _definition(self) -> Any:
        return define("crowd_repulsion_def", **asdict(self))

    def _profile(self, distances: ArrayLike) -> tuple[Floats, Floats]:
        given = numbers(distances, "distances", 0, FURTHEST)
        results = np.zeros_like(given), np.zeros_like(given)
        call("crowd_repulsion_profile", self._definition(), given.ravel(), given.size, *results)
        return results

    def _push(self, function: str, people: People, sources: NDArray[Any], count: int) -> Floats:
        rows, shape = packed(people, "people")
        pushes = np.zeros((*shape, 2))
        call(function, self._definition(), rows, len(rows), sources, count, pushes)
        return pushes


@dataclass(frozen=True, kw_only=True)
class WallRepulsion:
    """What walls do in a world's step: members of `crowd_wall_repulsion_def`, None for defaults."""

    strength: float | None = None  #: D, 0.6
    decay: float | None = None  #: a, 3 /m²
    power: float | None = None  #: p, 0.5
    range: float | None = None  #: 1.2 m
    greatest_push: float | None = None  #: 1 m/s²
    body_width: float | None = None  #: 0.4 m
    time: float | None = None  #: for which the push acts, 0.5 s

    def __call__(self, bodies: Body, walls: ArrayLike) -> Floats:
        """The velocity of each of `bodies` after the push of `walls`: (n, 2, 2) ends."""
        rows = packed_bodies(bodies)
        members = asdict(self) | scene_members(rows, walls)
        velocities = np.zeros((*rows.shape, 2))
        call(
            "crowd_wall_repulsion_apply", define("crowd_wall_repulsion_def", **members), velocities
        )
        return velocities


@dataclass(frozen=True, kw_only=True)
class Friction:
    """The friction of eq. 34: members of `crowd_friction_def`, None for defaults."""

    strength: float | None = None  #: μ0, 8 /s
    stopping_density: float | None = None  #: 5.4 persons/m²
    relief: float | None = None  #: 1 spares someone alone; 0 is the printed form

    def __call__(self, densities: ArrayLike) -> Floats:
        """The coefficient μ at each density in persons/m². The acceleration is -μ v."""
        given = numbers(densities, "densities", 0, 1e9)
        coefficients = np.zeros_like(given)
        definition = define("crowd_friction_def", **asdict(self))
        call("crowd_friction_profile", definition, given.ravel(), given.size, coefficients)
        return coefficients
