"""Questions about a world, and data for debug drawing. None changes a result."""

from __future__ import annotations

from typing import SupportsIndex, Unpack

from libcrowd._core import WorldCore
from libcrowd.agent import AgentOptions, agent_def
from libcrowd.bulk import Handles
from libcrowd.errors import BlockedError
from libcrowd.geometry import Point, PointLike, as_point
from libcrowd.lp import HalfPlane


class QueryCalls(WorldCore):
    """The methods of `World` that ask about it."""

    def find_agents(self, centre: PointLike, radius: float) -> Handles:
        """The agents whose centres are within `radius` of `centre`."""
        return self._get_array("crowd_world_find_agents", centre, radius)

    def has_line_of_sight(self, start: PointLike, end: PointLike, clearance: float = 0) -> bool:
        """Whether a disc of radius `clearance` can slide there. People do not block it."""
        return bool(self._get("crowd_world_has_line_of_sight", start, end, clearance))

    def is_walkable(self, point: PointLike, clearance: float = 0) -> bool:
        """Whether a point is inside the boundary, and `clearance` outside every obstacle."""
        return bool(self._get("crowd_world_is_walkable", point, clearance))

    def find_free_spot(
        self, position: PointLike, reach: float, **options: Unpack[AgentOptions]
    ) -> Point | None:
        """The nearest place within `reach` where such an agent would touch nothing, if any."""
        definition = agent_def(position=position, **options)
        try:
            spot: Point = self._get("crowd_world_find_free_spot", definition, reach)
        except BlockedError:
            return None
        return spot

    def watch_agent(self, agent: SupportsIndex | None) -> None:
        """Have the following steps keep the half-planes of one agent, or of nobody."""
        self._call("crowd_world_watch_agent", 0 if agent is None else agent)

    @property
    def half_planes(self) -> list[HalfPlane]:
        """The half-planes within which the watched agent chose its last velocity."""
        return [
            HalfPlane(as_point(row["normal"], "normal"), float(row["limit"]), bool(row["hard"]))
            for row in self._get_array("crowd_world_get_half_planes")
        ]
