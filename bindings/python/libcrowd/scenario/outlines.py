"""Lines and polygons that were meant to meet, made to meet. Lengths are in metres."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from libcrowd.geometry import Floats, simple_parts
from libcrowd.scenario.plan import polygonal

Shapes = NDArray[np.object_]

SLACK = 0.01  # by which lines of a drawing may miss or overshoot each other
_CRACK = 0.0009  # between two parts of an area; rounding leaves such, and no wall is so thin


def enclosed(points: Floats) -> BaseGeometry:
    """A polygon if the points come back to their start round some area, or else a line."""
    line = shapely.LineString(points)
    return shapely.Polygon(points) if line.is_closed and line.convex_hull.area else line


def joined(lines: Sequence[BaseGeometry], trimmed: bool) -> list[BaseGeometry]:
    """Loose lines put end to end, as polygons where they close.

    `trimmed` also makes one of lines that overlap, and cuts off what overshoots a corner.
    """
    merged = _merged(list({line.normalize().wkb: line for line in lines}.values()))
    if trimmed and not all(shapely.is_closed(merged)):
        noded = _merged([shapely.union_all(_snapped(merged, SLACK / 10))])
        merged = _merged(_without_stubs(noded))
    return [enclosed(shapely.get_coordinates(line)) for line in _merged(_bridged(merged))]


def even_odd(polygons: Sequence[BaseGeometry]) -> BaseGeometry:
    """The area of outlines in which one inside another is a hole, and one inside that an island."""
    valid = shapely.make_valid(polygons)
    filled = np.array([part for each in valid for part in simple_parts(each) if part.area])
    if not len(filled):
        return shapely.Polygon()
    outer, inner = shapely.STRtree(filled).query(_widened(filled), "contains")
    # An outline that is drawn twice counts once.
    pairs = outer * len(filled) + inner
    twins = np.isin(inner * len(filled) + outer, pairs)
    counted = ~twins & ~np.isin(outer, outer[twins & (inner < outer)])
    depths = np.bincount(inner[counted], minlength=len(filled))
    result = shapely.Polygon()
    for depth in np.unique(depths):
        level = united(list(filled[depths == depth]))
        result = result.difference(level) if depth % 2 else result.union(level)
    return polygonal(result)


def apart_from(shapes: Sequence[BaseGeometry], areas: Sequence[BaseGeometry]) -> list[BaseGeometry]:
    """Those of the shapes that do not merely trace an edge of one of the areas."""
    if not shapes or not areas:
        return list(shapes)
    edges = shapely.STRtree([each.boundary if each.area else each for each in shapes])
    tracing = set(edges.query(_widened(shapely.boundary(areas)), "covers")[1])
    return [each for index, each in enumerate(shapes) if index not in tracing]


def united(polygons: Sequence[BaseGeometry]) -> BaseGeometry:
    """Their union, with no hairline cracks between them that would be walls."""
    if len(polygons) == 1:
        return polygons[0]
    mended = shapely.make_valid(_snapped(polygons, _CRACK))
    return shapely.union_all([part for each in mended for part in simple_parts(each) if part.area])


def _widened(shapes: Shapes) -> Shapes:
    """Enough to cover the same curve cut into other pieces."""
    return np.asarray(shapely.buffer(shapes, 2 * SLACK, quad_segs=2))


def _snapped(shapes: Sequence[BaseGeometry], reach: float) -> list[BaseGeometry]:
    """Each shape bent to pass through the vertices of others that are within reach of its edge."""
    result = list(shapes)
    points, owners = shapely.get_coordinates(result, return_index=True)
    tree = shapely.STRtree(shapely.points(points))
    for index, shape in enumerate(shapes):
        near = tree.query(shape.boundary if shape.area else shape, "dwithin", reach)
        own, foreign = near[owners[near] == index], np.sort(near[owners[near] != index])
        if len(foreign):
            result[index] = shapely.snap(shape, shapely.multipoints(points[foreign]), reach)
            # Later shapes must aim for where these vertices now are.
            now = shapely.points(shapely.get_coordinates(result[index]))
            moved = shapely.STRtree(now).nearest(tree.geometries[own])
            points[own] = shapely.get_coordinates(now[moved])
    return result


def _merged(lines: Sequence[BaseGeometry]) -> list[BaseGeometry]:
    parts = [part for each in lines for part in simple_parts(each) if part.length]
    return list(simple_parts(shapely.line_merge(shapely.MultiLineString(parts))))


def _ends(lines: Sequence[BaseGeometry]) -> tuple[Floats, NDArray[np.bool_]]:
    """Both ends of each line in turn, and which of them meet no other."""
    ends = shapely.get_coordinates(shapely.get_point(np.reshape(lines, (-1, 1)), [0, -1]))
    _, which, counts = np.unique(ends, axis=0, return_inverse=True, return_counts=True)
    return ends, counts[which.ravel()] == 1


def _without_stubs(lines: Sequence[BaseGeometry]) -> list[BaseGeometry]:
    dangling = _ends(lines)[1].reshape(-1, 2).any(axis=1)
    stubs = dangling & (shapely.length(lines) <= SLACK)
    return [line for line, is_stub in zip(lines, stubs, strict=True) if not is_stub]


def _bridged(lines: Sequence[BaseGeometry]) -> list[BaseGeometry]:
    """With a piece added between each two loose ends that nearly meet."""
    if not lines:
        return []
    ends, loose = _ends(lines)
    tips = shapely.points(ends[loose])
    first, second = shapely.STRtree(tips).query(tips, "dwithin", SLACK)
    alone = np.bincount(first, minlength=len(tips)) == 2
    pairs = (first < second) & alone[first] & alone[second]
    return [*lines, *shapely.shortest_line(tips[first[pairs]], tips[second[pairs]])]
