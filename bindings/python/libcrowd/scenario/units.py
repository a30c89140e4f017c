"""Telling whether a plan that was taken for metres is in some other unit."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from libcrowd.geometry import Floats, simple_parts
from libcrowd.scenario.model import Party
from libcrowd.scenario.plan import Plan
from libcrowd.scenario.problem import ScenarioError

# No site is smaller than this in metres; in degrees it is 30 km or more.
_SMALLEST_SITE = 0.3
# In metres, about the least that is usual for each of these. A plan in which all are a thousand
# times as large is in millimetres. One in which all are a hundred times as large may be in
# centimetres, but may also be a large site with few people and no detail.
_EXTENT, _SITE_BREADTH, _EXIT_BREADTH, _OUTLINE_LENGTH = 2.0, 0.3, 0.05, 0.3
_SPACING, _CLEARANCE, _TRIP = 0.25, 0.1, 0.1
_SAMPLE = 1000


def check_units(plan: Plan, parties: Sequence[Party], site_file: str | None) -> str | None:
    """Raise if the plan is evidently in degrees or millimetres. Give a warning if it is doubtful.

    `site_file` is where the walkable area is from, and may have another unit than the rest.
    """
    parties = parties[:: len(parties) // _SAMPLE + 1]
    site = [] if plan.walkable is None else [plan.walkable]
    shapes = [*plan.obstacles, *plan.exits.values(), *(each.area for each in parties if each.area)]
    shapes = [each for each in shapes if each]
    points = [shapely.Point(at) for each in parties for at in (each.at, each.traits.goal) if at]
    if not site and not shapes:
        return None
    bounds = shapely.total_bounds(site or [*shapes, *points])
    width, height = bounds[2:] - bounds[:2]
    start = f"{site_file}: " if site_file else ""
    start += f"the plan measures {width:.6g} by {height:.6g}"
    on_earth = np.all(np.abs(bounds) <= (360, 90, 360, 90))
    if (site or parties) and on_earth and max(width, height) < _SMALLEST_SITE:
        raise ScenarioError(f"{start}, so it seems to be in degrees; project it to metres (UTM)")
    where = ' beside "file"' if site_file else ""

    def could_be(per_metre: int) -> bool:
        if max(width, height) < _EXTENT * per_metre:
            return False
        if site_file and _would_hold(bounds / per_metre, [*shapes, *points]):
            return _is_coarse(Plan(plan.walkable), (), per_metre)
        return _is_coarse(plan, parties, per_metre)

    if could_be(1000):
        advice = f'add "units": "mm"{where} (or "m" if it is that large)'
        raise ScenarioError(f"{start}, so it seems to be in millimetres; {advice}")
    if could_be(100):
        advice = f'add "units": "cm"{where} (or "m" if it is that large)'
        return f"{start} m with nothing small in it, so it may be in centimetres; {advice}"
    return None


def refuse_web_mercator(system: str, shapes: Sequence[BaseGeometry]) -> None:
    """Raise if `system` names the projection of web maps, and its metres are far from true."""
    if shapes and system.rpartition(":")[2] in ("3857", "900913", "102100"):
        earth_radius = 6_378_137
        stretch = np.cosh(np.clip(shapely.total_bounds(shapes)[1] / earth_radius, -10, 10))
        if stretch > 1.01:
            cause = f"it is in Web Mercator, where lengths are {stretch:.2f} times too long"
            raise ScenarioError(f"{cause}; project it to metres (UTM)")


def _would_hold(bounds: Floats, shapes: Sequence[BaseGeometry]) -> bool:
    low, high = bounds.reshape(2, 2)
    # An exit may well reach beyond the site.
    around = shapely.box(*bounds).buffer((high - low).max())
    return bool(shapes) and bool(shapely.covers(around, shapes).all())


def _is_coarse(plan: Plan, parties: Sequence[Party], per_metre: int) -> bool:
    """Medians, since any plan may have a stray detail or a tracked head against a wall."""
    sizes = _sizes(plan, parties)
    return all(np.median(each) >= least * per_metre for each, least in sizes if len(each))


def _sizes(plan: Plan, parties: Sequence[Party]) -> Iterator[tuple[Sequence[float], float]]:
    floors = [] if plan.walkable is None else list(simple_parts(plan.walkable))
    obstacles = [part for shape in plan.obstacles for part in simple_parts(shape)]
    holes = [ring for floor in floors for ring in floor.interiors]
    groups = [each for each in parties if each.area and each.count]
    people = [(shapely.Point(each.at), each.traits.goal) for each in parties if each.at]
    yield [_breadth(plan.walkable)] if floors else [], _SITE_BREADTH
    yield [_breadth(area) for area in plan.exits.values()], _EXIT_BREADTH
    yield [(each.area.area / each.count) ** 0.5 for each in groups if each.area], _SPACING
    yield [each.length for each in (*holes, *obstacles)], _OUTLINE_LENGTH
    yield [at.distance(shapely.Point(goal)) for at, goal in people if goal], _TRIP
    if people and len(plan.walls):
        spots = [at for at, _ in people]
        yield plan.walls.query_nearest(spots, return_distance=True)[1], _CLEARANCE


def _breadth(area: BaseGeometry) -> float:
    """The width of a long strip, and half the side of a square."""
    return float(2 * area.area / area.length)
