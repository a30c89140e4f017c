"""Points and shapes as callers give them: shapely geometry, WKT, or plain coordinates."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray
from shapely.errors import ShapelyError
from shapely.geometry.base import BaseGeometry

from libcrowd.errors import ArgumentError, GeometryError

if TYPE_CHECKING:
    PointLike: TypeAlias = ArrayLike | shapely.Point
    ShapeLike: TypeAlias = ArrayLike | BaseGeometry | str
else:
    PointLike = ShapeLike = Any

Point: TypeAlias = tuple[float, float]
Floats: TypeAlias = NDArray[np.float64]


def as_point(value: PointLike, name: str) -> Point:
    """An (x, y) pair."""
    if isinstance(value, shapely.Point) and not value.is_empty:
        return value.x, value.y
    pair = _numbers(value, name)
    if pair.shape != (2,):
        raise ArgumentError(f"{name} must be a pair (x, y), not {value!r:.60}")
    return float(pair[0]), float(pair[1])


def point_or_none(value: ShapeLike | PointLike, name: str) -> Point | None:
    """An (x, y) pair if `value` is a single point, and None if it is anything else."""
    shape = as_geometry(value, name)
    if shape is None:
        return as_point(value, name) if _numbers(value, name).ndim == 1 else None
    return as_point(shape, name) if isinstance(shape, shapely.Point) else None


def as_points(value: ShapeLike, name: str) -> Floats:
    """The (n, 2) coordinates of a line, of points, or of an array."""
    shape = as_geometry(value, name)
    if shape is None and isinstance(value, list | tuple | np.ndarray) and len(value):
        shape = value if isinstance(value[0], shapely.Point) else None
    points = _numbers(value, name) if shape is None else shapely.get_coordinates(shape)
    if points.shape != (0,) and (points.ndim != 2 or points.shape[1] != 2):
        raise ArgumentError(f"{name} must have the shape (n, 2), not {points.shape}")
    return points.reshape(-1, 2)


def as_geometry(value: ShapeLike, name: str) -> BaseGeometry | None:
    """Shapely geometry, if `value` is that or WKT."""
    if not isinstance(value, str):
        return value if isinstance(value, BaseGeometry) else None
    try:
        return shapely.from_wkt(value)
    except (ShapelyError, NotImplementedError) as error:
        raise GeometryError(f"{name} is not valid WKT: {error}") from None


def rings(value: ShapeLike, name: str) -> list[Floats]:
    """The rings of an area, holes included. Plain coordinates are one ring."""
    shape = as_geometry(value, name)
    if shape is None or isinstance(shape, shapely.LinearRing):
        return [as_points(value, name)]
    parts = list(simple_parts(shape))
    if not parts or not all(isinstance(part, shapely.Polygon) for part in parts):
        raise GeometryError(f"{name} must be made of polygons, not {shape.wkt:.60}")
    # The library counts rings, so parts that overlap would cancel.
    if len(parts) > 1 and all(shapely.is_valid(parts)) and not shapely.MultiPolygon(parts).is_valid:
        parts = list(simple_parts(shapely.union_all(parts)))
    return [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(parts)]


def simple_parts(shape: BaseGeometry) -> Iterator[BaseGeometry]:
    """The polygons, lines and points that make up a shape."""
    if hasattr(shape, "geoms"):
        for part in shape.geoms:
            yield from simple_parts(part)
    elif not shape.is_empty:
        yield shape


def _numbers(value: Any, name: str) -> Floats:
    try:
        return np.asarray(value, dtype=np.float64)
    except (TypeError, ValueError, OverflowError):
        raise ArgumentError(f"{name} must be coordinates, not {value!r:.60}") from None
