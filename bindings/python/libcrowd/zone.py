"""Areas in which people walk slower or faster, or that their routes avoid or prefer."""

from __future__ import annotations

from libcrowd._convert import define
from libcrowd._core import Handle, WorldCore
from libcrowd.geometry import ShapeLike


class Zone(Handle):
    """It acts on those whose centre is in it. Where zones overlap their factors multiply."""

    @property
    def speed_factor(self) -> float:
        """The factor on the preferred speed, from 0.01 to 100."""
        return float(self._get("crowd_zone_get_effect")[0])

    @speed_factor.setter
    def speed_factor(self, factor: float) -> None:
        self._call("crowd_zone_set_effect", factor, self.route_cost)

    @property
    def route_cost(self) -> float:
        """The metres elsewhere that one metre here is worth to a route, from 0.01 to 100."""
        return float(self._get("crowd_zone_get_effect")[1])

    @route_cost.setter
    def route_cost(self, factor: float) -> None:
        self._call("crowd_zone_set_effect", self.speed_factor, factor)

    @property
    def user_data(self) -> int:
        """The number that it was given."""
        return int(self._get("crowd_zone_get_user_data"))

    def remove(self) -> None:
        """Take it away."""
        self._call("crowd_zone_destroy")


class ZoneCalls(WorldCore):
    """The methods of `World` for zones."""

    def add_zone(
        self, area: ShapeLike, *, speed_factor: float = 1, route_cost: float = 1, user_data: int = 0
    ) -> Zone:
        """Add a zone. `speed_factor` says how people walk in it, `route_cost` whether they do."""
        definition = define(
            "crowd_zone_def",
            area=area,
            speed_factor=speed_factor,
            route_cost=route_cost,
            user_data=user_data,
        )
        return Zone(self, self._get("crowd_zone_create", definition))
