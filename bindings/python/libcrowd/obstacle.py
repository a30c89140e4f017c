"""Walls, pillars, doors, vehicles and the walkable boundary."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, TypedDict, Unpack

import shapely
from shapely.geometry.base import BaseGeometry

from libcrowd._convert import define, struct_array
from libcrowd._core import Handle, WorldCore
from libcrowd.errors import ArgumentError, CrowdError
from libcrowd.geometry import PointLike, ShapeLike, as_geometry, as_point, as_points, simple_parts


class ObstacleOptions(TypedDict, total=False):
    """Members of `crowd_obstacle_def`."""

    enabled: bool
    user_data: int


class Obstacle(Handle):
    """Something solid. It may change at any time, and routes follow."""

    @property
    def enabled(self) -> bool:
        """Whether it is in force. Set it to shut or open a door."""
        return bool(self._get("crowd_obstacle_get_enabled"))

    @enabled.setter
    def enabled(self, enabled: bool) -> None:
        self._call("crowd_obstacle_set_enabled", enabled)

    @property
    def user_data(self) -> int:
        """The number that it was given."""
        return int(self._get("crowd_obstacle_get_user_data"))

    def set_pose(self, shift: PointLike, angle: float = 0) -> None:
        """Place it relative to where it was added: turned about its middle, then shifted."""
        self._call("crowd_obstacle_set_pose", shift, angle)

    def set_velocity(self, velocity: PointLike) -> None:
        """Tell people how fast it is coming. Only `set_pose` moves it."""
        self._call("crowd_obstacle_set_velocity", velocity)

    def set_schedule(self, changes: Iterable[tuple[float, bool]], *, period: float = 0) -> None:
        """Set `enabled` (True shuts it) at rising times, anew every `period` if given."""
        lines = [{"time": time, "enabled": enabled} for time, enabled in changes]
        table = struct_array("crowd_door_change", lines)
        self._call("crowd_obstacle_set_schedule", table, len(lines), period)

    def remove(self) -> None:
        """Take it away."""
        self._call("crowd_obstacle_destroy")


class ObstacleCalls(WorldCore):
    """The methods of `World` for obstacles."""

    def add_boundary(self, area: ShapeLike, **options: Unpack[ObstacleOptions]) -> Obstacle:
        """Confine people to an area, whose holes are obstacles."""
        return self._add_obstacle(kind="boundary", outline=area, **options)

    def add_obstacle(
        self, shape: ShapeLike, *, radius: float = 0, **options: Unpack[ObstacleOptions]
    ) -> Obstacle:
        """Add polygons or a ring of coordinates; or a shapely line or point, solid to `radius`."""
        geometry = as_geometry(shape, "shape")
        if isinstance(geometry, shapely.Point):
            return self.add_circle(geometry, radius, **options)
        if isinstance(geometry, shapely.LineString):
            return self.add_wall(geometry, thickness=2 * radius, **options)
        if radius:
            raise ArgumentError("radius is for lines and points; buffer a polygon with shapely")
        return self._add_obstacle(kind="polygon", outline=shape, **options)

    def add_obstacles(self, shapes: ShapeLike, *, radius: float = 0) -> list[Obstacle]:
        """Add each polygon, line and point of a shapely collection, all or none."""
        added: list[Obstacle] = []
        try:
            for part in _all_parts(shapes):
                added.append(self.add_obstacle(part, radius=0 if part.area else radius))
        except CrowdError:
            for obstacle in added:
                obstacle.remove()
            raise
        return added

    def add_wall(
        self, points: ShapeLike, *, thickness: float = 0, **options: Unpack[ObstacleOptions]
    ) -> Obstacle:
        """Add an open chain of two or more points."""
        chain = as_points(points, "points")
        return self._add_obstacle(kind="polyline", outline=chain, radius=thickness / 2, **options)

    def add_circle(
        self, centre: PointLike, radius: float, **options: Unpack[ObstacleOptions]
    ) -> Obstacle:
        """Add a round pillar."""
        point = [as_point(centre, "centre")]
        return self._add_obstacle(kind="circle", outline=point, radius=radius, **options)

    def _add_obstacle(self, **members: Any) -> Obstacle:
        definition = define("crowd_obstacle_def", **members)
        return Obstacle(self, self._get("crowd_obstacle_create", definition))


def _all_parts(shapes: Any) -> list[BaseGeometry]:
    listed = [shapes] if isinstance(shapes, str | BaseGeometry) else shapes
    geometries = [as_geometry(each, "shapes") for each in listed]
    if None in geometries:
        raise ArgumentError("shapes must be shapely geometry or WKT, or a list of those")
    return [part for each in geometries for part in simple_parts(each)]
