"""The floor plan of a scenario, and where in it a body fits."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from libcrowd.geometry import Floats, simple_parts

_SLIVER = 1e-6  # m²; clipping along a shared edge can leave such scraps


def polygonal(shape: BaseGeometry) -> BaseGeometry:
    """A shape without the lines, points and slivers that clipping may leave in it."""
    parts = [part for part in simple_parts(shape) if part.area > _SLIVER]
    return parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)


@dataclass(frozen=True)
class Plan:
    """What never changes during a run."""

    walkable: BaseGeometry | None = None  # None is an open plane
    obstacles: Sequence[BaseGeometry] = ()
    exits: Mapping[str, BaseGeometry] = field(default_factory=dict)

    @cached_property
    def solid(self) -> BaseGeometry:
        """The union of the obstacles that have an area."""
        return polygonal(shapely.union_all([part for part in self._parts if part.area]))

    @cached_property
    def ground(self) -> BaseGeometry | None:
        """The walkable area less the obstacles; None for an open plane."""
        if self.walkable is None or self.solid.is_empty:
            return self.walkable
        return polygonal(self.walkable - self.solid)

    @cached_property
    def walls(self) -> shapely.STRtree:
        """Every straight piece of wall."""
        area = self.solid if self.ground is None else self.ground
        outlines = [*shapely.get_rings(list(simple_parts(area))), *self._lines]
        points, owners = shapely.get_coordinates(outlines, return_index=True)
        pieces = np.stack([points[:-1], points[1:]], axis=1)[owners[:-1] == owners[1:]]
        return shapely.STRtree(shapely.linestrings(pieces))

    def on_ground(self, points: Floats) -> NDArray[np.bool_]:
        """Which points are on walkable ground or its edge."""
        if self.ground is not None:
            shapely.prepare(self.ground)
            return np.asarray(shapely.intersects_xy(self.ground, *points.T))
        shapely.prepare(self.solid)
        return ~np.asarray(shapely.contains_xy(self.solid, *points.T))

    def clip(self, area: BaseGeometry) -> BaseGeometry:
        """The walkable part of an area."""
        return polygonal(area - self.solid if self.ground is None else area & self.ground)

    def room_for(self, radius: float, area: BaseGeometry) -> BaseGeometry:
        """Where in an area the centre of a disc can be without touching a wall."""
        # A buffer's arcs are chords, and it smooths its input by 1% of the distance.
        clearance = 1.015 * radius + 0.0005
        around = area.envelope.buffer(3 * clearance, join_style="mitre")
        lines = shapely.intersection(self._lines, around) if self._lines else []
        fences = shapely.union_all(shapely.buffer(lines, clearance))
        return polygonal(polygonal(self.clip(around).buffer(-clearance) & area) - polygonal(fences))

    @cached_property
    def _parts(self) -> list[BaseGeometry]:
        return [part for shape in self.obstacles for part in simple_parts(shape)]

    @cached_property
    def _lines(self) -> list[BaseGeometry]:
        return [part for part in self._parts if not part.area]
