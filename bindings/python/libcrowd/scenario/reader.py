"""Reading a scenario, and checking that its parts agree."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from libcrowd.files import read_text
from libcrowd.geometry import Point, simple_parts
from libcrowd.scenario.document import overridden, parse_json
from libcrowd.scenario.journeys import journey_legs
from libcrowd.scenario.keys import SCENARIO
from libcrowd.scenario.limits import MAX_EXTENT, MAX_PEOPLE
from libcrowd.scenario.model import Party, Scenario, Source
from libcrowd.scenario.plan import Plan, polygonal
from libcrowd.scenario.problem import ScenarioError, blaming, in_file, shown, unknown
from libcrowd.scenario.shapes import UNITS
from libcrowd.scenario.units import check_units
from libcrowd.scenario.values import Context, expected

KeyPath = tuple[str | int, ...]

# A tracked head can lean this far over a wall, in m. It is let pass for people with a `start`.
_LEAN = 0.1
_OUTSIDE = "it lies outside the walkable area; let it reach inside"


def load_scenario(
    source: str | os.PathLike[str] | Mapping[str, Any],
    overrides: Mapping[str, Any] | None = None,
    folder: str | os.PathLike[str] | None = None,
) -> Scenario:
    """Read a scenario file, or a dictionary like one in which shapes may be shapely geometry.

    `overrides` sets keys such as "seed", "groups[0].count" or "parameters.NAME" first. Files that
    the scenario names are looked for in `folder`, by default its own. Raises `InputError`.
    """
    path = None if isinstance(source, Mapping) else Path(source)
    name = "scenario" if path is None else str(path)
    with in_file(name):
        document = source if path is None else parse_json(read_text(path))
        if not isinstance(document, Mapping):
            raise expected("an object in braces", document)
        document = overridden(document, overrides or {})
        context = Context(Path(folder or (path.parent if path else ".")))
        if "units" in document:
            with blaming("units"):
                context.units = UNITS.read(document["units"], context)
            context.is_measured = True
        given = {"title": path.stem if path else "", **SCENARIO.read(document, context)}
        if not context.is_measured:
            _check_units(given, context)
        _settle_obstacles(given, context)
        given["warnings"] = list(dict.fromkeys(context.warnings))
        scenario = Scenario(
            name, context.folder.absolute(), document, context.files, **_members(given)
        )
        _check_extent(scenario)
        _check_count(scenario)
        _check_names(scenario)
        _check_points(scenario)
        return scenario


def _check_units(given: dict[str, Any], context: Context) -> None:
    plan = Plan(given.get("walkable"), given.get("obstacles", ()), given.get("exits", {}))
    parties = [*given.get("people", ()), *given.get("groups", ())]
    key = next((key for key in ("walkable", "obstacles", "exits") if given.get(key)), "groups")
    with blaming(key):
        if doubt := check_units(plan, parties, context.site_file):
            context.warnings.append(f"{key}: {doubt}")


def _settle_obstacles(given: dict[str, Any], context: Context) -> None:
    drawn = set(map(id, context.drawn))
    site = given.get("walkable")
    obstacles = given.get("obstacles", [])
    for index, shape in enumerate(obstacles):
        if id(shape) in drawn:
            parts = list(simple_parts(shape))
            for outer in _outer_walls(parts, given):
                parts[outer] = parts[outer].boundary
            obstacles[index] = shapely.GeometryCollection(parts)
    if site is not None and obstacles:
        met = shapely.intersects(site.envelope, obstacles) | shapely.is_empty(obstacles)
        for index in np.flatnonzero(~met)[:1]:
            context.warnings.append(f"obstacles[{index}]: it lies outside the walkable area")


def _outer_walls(parts: list[BaseGeometry], given: dict[str, Any]) -> list[int]:
    """Which outlines of a drawing have everyone inside them, and somewhere for them to go."""
    parties = [*given.get("people", ()), *given.get("groups", ())]
    sources = list(given.get("sources", {}).values())
    starts = [each.area or shapely.Point(each.at) for each in parties]
    starts += [each.shape for each in sources]
    goals = [shapely.Point(each.traits.goal) for each in (*parties, *sources) if each.traits.goal]
    ends = [*given.get("exits", {}).values(), *goals]
    if not starts or not ends:
        return []
    tree = shapely.STRtree(parts)
    holders = tree.query(shapely.point_on_surface(starts), "intersects")[1]
    met = np.bincount(holders, minlength=len(parts))
    reached = np.unique(tree.query(ends, "intersects")[1]).tolist()
    return [index for index in reached if parts[index].area and met[index] == len(starts)]


def _members(given: dict[str, Any]) -> dict[str, Any]:
    """The members of a `Scenario`, with its places clipped to the walkable area."""
    given.pop("$schema", None)
    given.pop("units", None)
    walkable = given.pop("walkable", None)
    exits = given.pop("exits", {})
    exits = {name: _clipped(area, walkable, "exits", name) for name, area in exits.items()}
    places = dict.fromkeys(exits, "exits")
    for key in ("waypoints", "waiting_areas"):
        for name, each in given.get(key, {}).items():
            if places.setdefault(name, key) != key:
                raise ScenarioError(f'one of the "{places[name]}" has this name too', key, name)
            given[key][name] = replace(each, area=_clipped(each.area, walkable, key, name))
    for name, each in given.get("sources", {}).items():
        if each.shape.area:
            shape = _clipped(each.shape, walkable, "sources", name, "area")
            given["sources"][name] = replace(each, shape=shape)
    _check_reach(given, walkable)
    with blaming("journeys"):
        given["journeys"] = journey_legs(given.get("journeys", {}), places, exits)
    obstacles = given.pop("obstacles", [])
    return {**given, "plan": Plan(walkable, obstacles, exits)}


def _check_reach(given: dict[str, Any], walkable: BaseGeometry | None) -> None:
    """What nobody can come to would silently do nothing."""
    shapes = [(("zones", name), each.area) for name, each in given.get("zones", {}).items()]
    shapes += [(("doors", name), each.shape) for name, each in given.get("doors", {}).items()]
    shapes += [(("counting_lines", n), line) for n, line in given.get("counting_lines", {}).items()]
    for path, shape in shapes:
        if walkable is not None and not walkable.intersects(shape):
            raise ScenarioError(_OUTSIDE, *path)


def _clipped(area: BaseGeometry, walkable: BaseGeometry | None, *path: str) -> BaseGeometry:
    clipped = area if walkable is None else polygonal(area & walkable)
    if clipped.is_empty:
        raise ScenarioError(_OUTSIDE, *path)
    return clipped


def _check_extent(scenario: Scenario) -> None:
    """Blame the first key with which the scenario becomes too wide."""
    low, high = np.full(2, np.inf), np.full(2, -np.inf)
    for key, bounds in scenario._bounds_by_key().items():
        low, high = np.minimum(low, bounds[:2]), np.maximum(high, bounds[2:])
        if (extent := (high - low).max()) > MAX_EXTENT:
            cause = f"the scenario spans {extent:,.0f} m; the limit is {MAX_EXTENT:,.0f} m"
            raise ScenarioError(cause, key)


def _check_count(scenario: Scenario) -> None:
    total: float = len(scenario.people)
    counts: list[tuple[KeyPath, float]] = [
        (("groups", index, "count"), group.count) for index, group in enumerate(scenario.groups)
    ]
    counts += [
        (("sources", name), _emitted(each, scenario)) for name, each in scenario.sources.items()
    ]
    for path, count in counts:
        total += count
        if total > MAX_PEOPLE:
            raise ScenarioError(
                f"{total:,.0f} people are more than the limit of {MAX_PEOPLE:,}", *path
            )


def _emitted(source: Source, scenario: Scenario) -> float:
    span = max(0, min(source.end or scenario.duration, scenario.duration) - source.start)
    due = source.rate * span + sum(count for _, count, _ in source.timetable)
    return min(due, source.limit or due)


def _check_names(scenario: Scenario) -> None:
    for path, traits in scenario._everyone():
        for name in traits.exit:
            if name not in scenario.plan.exits:
                raise ScenarioError(unknown("exit", name, scenario.plan.exits), *path, "exit")
        if traits.journey is not None and traits.journey not in scenario.journeys:
            cause = unknown("journey", traits.journey, scenario.journeys)
            raise ScenarioError(cause, *path, "journey")


def _check_points(scenario: Scenario) -> None:
    plan = scenario.plan
    points: list[tuple[KeyPath, Point]] = [
        (("people", index, "at"), person.at)
        for index, person in enumerate(scenario.people)
        if person.at
    ]
    sources = scenario.sources.items()
    points += [(("sources", n, "at"), s.shape.coords[0]) for n, s in sources if not s.shape.area]
    points += [((*path, "goal"), each.goal) for path, each in scenario._everyone() if each.goal]
    on_ground = plan.on_ground(np.reshape([point for _, point in points], (-1, 2)))
    for index in np.flatnonzero(~on_ground).tolist():
        path, point = points[index]
        if index < len(scenario.people) and _leans(scenario.people, index, plan):
            continue
        raise ScenarioError(f"{shown(point)} is {_off_ground(point, plan)}", *path)


def _leans(people: Sequence[Party], index: int, plan: Plan) -> bool:
    point = shapely.Point(people[index].at)
    return people[index].start is not None and len(plan.walls.query(point, "dwithin", _LEAN)) > 0


def _off_ground(point: Point, plan: Plan) -> str:
    spot = shapely.Point(point)
    for index, obstacle in enumerate(plan.obstacles):
        if any(part.intersects(spot) for part in shapely.get_parts(obstacle)):
            return f"inside a wall, obstacles[{index}]"
    outlines = shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(plan.walkable)))
    if any(shapely.intersects(outlines, spot)):
        return "inside a wall, a hole of the walkable area"
    return "outside the walkable area"
