"""The decision potentials of Bailo, Carrillo and Degond (2018). Needs no world.

>>> from libcrowd import Pedestrian, Potential
>>> viewer, oncoming = Pedestrian((-1, 0), (1, 0)), Pedestrian((1, 0), (-1, 0))
>>> Potential("distance")(viewer, oncoming, [(1, 0), (0, 1)])
array([0.5, 4. ])
"""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass, field
from typing import Any, Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from libcrowd._convert import define
from libcrowd._native import call, get
from libcrowd.geometry import Point, PointLike
from libcrowd.perception import (
    FASTEST,
    Floats,
    Pedestrian,
    People,
    Perception,
    one,
    packed,
    vectors,
)

PotentialKind: TypeAlias = Literal["speed", "severity", "distance"]  #: Φ_S, Φ_C and Φ
Formulation: TypeAlias = Literal["gradient", "argmin"]


@dataclass(frozen=True)
class Potential:
    """What each velocity costs: members of `crowd_potential_def`. None keeps the default."""

    kind: PotentialKind = "speed"
    _: KW_ONLY
    perception: Perception = field(default_factory=Perception)
    target_velocity: PointLike | None = None  #: v*, (1, 0) m/s
    gain: float | None = None  #: k, 1
    speed_gain: float | None = None  #: k̃, 1
    distance_gradient: float | None = None  #: the share of ∇D in the gradient, 1
    veer_right: float | None = None  #: 0 m
    directions: int | None = None  #: that `minimise` tries, 15
    speeds: int | None = None  #: that `minimise` tries, 1
    persistence: float | None = None  #: the share of the drive that an encounter leaves, 0
    evasion: float | None = None  #: 0 /s
    evasion_time: float | None = None  #: 0.5 s

    def __call__(self, viewer: Pedestrian, others: People, velocities: ArrayLike) -> Floats:
        """The potential at each of `velocities`, of shape (..., 2)."""
        return self._evaluate(viewer, others, velocities)[0]

    def gradient(self, viewer: Pedestrian, others: People, velocities: ArrayLike) -> Floats:
        """Its gradient at each of `velocities`. The viewer accelerates the opposite way."""
        return self._evaluate(viewer, others, velocities)[1]

    def minimise(self, viewer: Pedestrian, others: People) -> Point:
        """The cheapest velocity of a fan about the target velocity (eq. 10)."""
        velocity: Point = get("crowd_potential_minimise", *self._arguments(viewer, others))
        return velocity

    def _arguments(self, viewer: Pedestrian, others: People) -> tuple[Any, ...]:
        members = {name: value for name, value in vars(self).items() if name != "perception"}
        rows, _ = packed(others, "others")
        definitions = define("crowd_potential_def", **members), self.perception._as_struct()
        return *definitions, one(viewer, "viewer"), rows, len(rows)

    def _evaluate(
        self, viewer: Pedestrian, others: People, velocities: ArrayLike
    ) -> tuple[Floats, Floats]:
        tried = vectors(velocities, "velocities", FASTEST)
        flat = tried.reshape(-1, 2)
        values, gradients = np.zeros(len(flat)), np.zeros_like(flat)
        arguments = self._arguments(viewer, others)
        call("crowd_potential_evaluate", *arguments, flat, len(flat), values, gradients)
        return values.reshape(tried.shape[:-1]), gradients.reshape(tried.shape)
