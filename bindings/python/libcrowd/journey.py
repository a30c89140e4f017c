"""Journeys through waypoints and waiting areas to exits."""

from __future__ import annotations

import ctypes
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, SupportsIndex, TypeAlias

from libcrowd._convert import as_list, define, struct_array
from libcrowd._core import Handle, WorldCore
from libcrowd.distribution import Drawn, as_distribution
from libcrowd.errors import ArgumentError
from libcrowd.geometry import PointLike, ShapeLike, point_or_none

Places: TypeAlias = SupportsIndex | Sequence[SupportsIndex]


class Waypoint(Handle):
    """An area on the way. One that holds people is a waiting area."""

    @property
    def reached(self) -> int:
        """How many have reached it so far."""
        return int(self._get("crowd_waypoint_get_counts")[0])

    @property
    def waiting(self) -> int:
        """How many wait in it now."""
        return int(self._get("crowd_waypoint_get_counts")[1])

    @property
    def holding(self) -> bool:
        """Whether it holds people until they are released. Set it as a traffic light."""
        return bool(self._get("crowd_waypoint_get_holding"))

    @holding.setter
    def holding(self, holding: bool) -> None:
        self._call("crowd_waypoint_set_holding", holding)

    @property
    def user_data(self) -> int:
        """The number that it was given."""
        return int(self._get("crowd_waypoint_get_user_data"))

    def release(self, count: int | None = None) -> int:
        """Let up to `count` go on, or all, the longest waiting first. Returns their number."""
        everyone = ctypes.c_size_t(-1).value
        return int(self._get("crowd_waypoint_release", everyone if count is None else count))

    def remove(self) -> None:
        """Take it away. Those who wait in it go on."""
        self._call("crowd_waypoint_destroy")


class Journey(Handle):
    """A sequence of legs, which any number of agents may follow."""

    def remove(self) -> None:
        """Take it away. Those who follow it stop."""
        self._call("crowd_journey_destroy")


@dataclass(frozen=True)
class Leg:
    """A walk to whichever is best of some waypoints and exits, and the choice of what follows.

    `branches` maps the index of a leg to its weight; the number of legs stands for the end. With
    no branches the next leg follows. With no places the leg only chooses a branch.
    """

    places: Places = ()
    branches: Mapping[int, float] = field(default_factory=dict)

    def _as_struct(self) -> Any:
        """Its `crowd_leg`."""
        places = as_list(self.places)
        branches = [{"leg": leg, "weight": weight} for leg, weight in self.branches.items()]
        return define(
            "crowd_leg",
            places=places,
            place_count=len(places),
            branches=struct_array("crowd_branch", branches),
            branch_count=len(branches),
        )


class JourneyCalls(WorldCore):
    """The methods of `World` for journeys."""

    def add_waypoint(
        self,
        place: ShapeLike | PointLike,
        *,
        radius: float | None = None,
        wait: Drawn | None = None,
        holding: bool = False,
        user_data: int = 0,
    ) -> Waypoint:
        """Add an area, or a circle of `radius` (0.5 m) round a point.

        Each person stays there for `wait` seconds, and while it is `holding` until released.
        """
        centre = point_or_none(place, "place")
        if centre is None and radius is not None:
            raise ArgumentError("radius is for a waypoint at a point; buffer an area with shapely")
        definition = define(
            "crowd_waypoint_def",
            area=place if centre is None else None,
            centre=centre,
            radius=radius,
            wait=as_distribution(wait),
            holding=holding,
            user_data=user_data,
        )
        return Waypoint(self, self._get("crowd_waypoint_create", definition))

    def add_journey(self, legs: Sequence[Leg | Places]) -> Journey:
        """Add a journey. A leg is a `Leg`, a waypoint or exit, or a list to take the best of."""
        listed = [leg if isinstance(leg, Leg) else Leg(leg) for leg in legs]
        definition = define(
            "crowd_journey_def", legs=struct_array("crowd_leg", listed), leg_count=len(listed)
        )
        return Journey(self, self._get("crowd_journey_create", definition))
