"""Faults of a plan that show before any run: ground that is cut off, and gaps too narrow."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from libcrowd.distribution import Distribution
from libcrowd.geometry import Floats, simple_parts
from libcrowd.scenario.model import Leg, Scenario, Traits
from libcrowd.scenario.plan import Plan, polygonal
from libcrowd.scenario.problem import in_file
from libcrowd.scenario.roster import Roster
from libcrowd.scenario.stage import Stage
from libcrowd.world import World

_MARGIN = 2.0  # m of an open plane that are looked at, round all that is on it
_CRACK = 0.03  # m; a narrower gap is taken for walls that were meant to meet
_SAME_GAP = 0.3  # m between the middles of gaps that are reported as one
_SMALL_AREA = 0.25  # m²; less is the inside of a pillar or a niche, and not ground
_DECIDING_ROUTES = ("radius", "shoulders", "chest", "model", "navigation")
_PROBES = 20  # short steps in which the library looks for routes


class Step(NamedTuple):
    """A part of a journey: from one of some places to one of some others."""

    journey: str
    starts: tuple[str, ...]
    ends: tuple[str, ...]


@dataclass(frozen=True)
class Survey:
    """What `survey` found."""

    width: float  # of the widest body, which is what "too narrow" refers to
    ground: BaseGeometry  # all that was looked at
    unreachable: BaseGeometry  # from which no exit, goal or waypoint can be reached
    gaps: list[shapely.LineString]  # from wall to wall
    positions: Floats  # of everyone in `people` and `groups`
    widths: Floats
    cut_off: list[int]  # the ids of those who have no route
    cut_off_sources: list[str]
    cut_off_steps: list[Step]


def survey(scenario: Scenario) -> Survey:
    """Place everyone and look for routes, with every door open that ever opens."""
    with in_file(scenario.file):
        stage = Stage(scenario)
        roster = Roster(stage)
    doors = scenario.doors.items()
    barred = [n for n, door in doors if not any([door.open, *(o for _, o in door.schedule)])]
    obstacles = [*scenario.plan.obstacles, *(scenario.doors[name].shape for name in barred)]
    plan = replace(scenario.plan, obstacles=obstacles)
    cut_off, cut_off_sources, cut_off_steps, width = _probe(stage, roster, barred)
    window = shapely.box(*(scenario.bounds() + np.array([-1, -1, 1, 1]) * _MARGIN))
    ground = plan.clip(window)
    return Survey(
        width,
        ground,
        _unreachable(plan, ground, _destinations(scenario), width / 2),
        narrow_gaps(plan, width),
        roster.table["position"],
        roster.sizes[:, 0],
        cut_off,
        cut_off_sources,
        cut_off_steps,
    )


def narrow_gaps(plan: Plan, width: float) -> list[shapely.LineString]:
    """The necks of the ground that are narrower than `width`, the narrowest first."""
    walls = plan.walls.geometries
    first, second = plan.walls.query(walls, "dwithin", width)
    links = shapely.shortest_line(walls[first[first < second]], walls[second[first < second]])
    links = links[(shapely.length(links) > _CRACK) & (shapely.length(links) < width - 1e-9)]
    links = links[np.argsort(shapely.length(links), kind="stable")]
    middles = shapely.centroid(links)
    # Across a true neck, no wall is nearer to the middle of the link than its ends are.
    _, clearances = plan.walls.query_nearest(middles, return_distance=True, all_matches=False)
    necks = clearances > 0.499 * shapely.length(links)
    necks &= plan.on_ground(shapely.get_coordinates(middles))
    links, middles = links[necks], middles[necks]
    first, second = shapely.STRtree(middles).query(middles, "dwithin", _SAME_GAP)
    return list(np.delete(links, second[first < second]))


def _probe(
    stage: Stage, roster: Roster, barred: list[str]
) -> tuple[list[int], list[str], list[Step], float]:
    """Ask the library itself who has no route, with everyone there at once."""
    world = stage.world
    for name, leaves in stage.doors.items():
        for leaf in leaves:
            leaf.set_schedule([])
            leaf.enabled = name in barred
    late = np.flatnonzero(roster.handles == 0)
    roster.create(late[[world.is_walkable(spot) for spot in roster.table["position"][late]]])
    scouts = {}
    for name, source in stage.scenario.sources.items():
        stage.sources[name].remove()
        for handle in _scout(stage, source.shape, _largest(stage, source.traits)):
            scouts[handle] = name
    steps = _scout_journeys(stage)
    width = float(world.sizes[:, 0].max(initial=0)) or _usual_width(stage.scenario)
    for handle in world.handles[world.states == "waiting"]:
        world.agent(handle).set_reaction_time(0)
    for _ in range(_PROBES):
        world.step(0.001)
    lost = world.handles[world.states == "no_route"]
    ids = np.flatnonzero(np.isin(roster.handles, lost)) + 1
    sources = [scouts[each] for each in lost.tolist() if each in scouts]
    dead_ends = [step for step, sent in steps.items() if sent and np.isin(sent, lost).all()]
    return ids.tolist(), sources, dead_ends, width


def _largest(stage: Stage, traits: Traits) -> dict[str, Any]:
    """The options of the largest of such people."""
    options = stage.agent_options(traits)
    for key, value in options.items():
        if isinstance(value, Distribution):
            options[key] = value.draw(1000).max()
    if "chest" in options:
        options["chest"] = min(options["chest"], options["shoulders"])
    return options


def _scout(stage: Stage, place: BaseGeometry, options: dict[str, Any]) -> list[int]:
    """Add someone in the middle of a place, unless that is in a wall."""
    room = stage.scenario.plan.clip(place) if place.area else place
    if room.is_empty or not stage.world.is_walkable(spot := room.representative_point()):
        return []
    return [stage.world.add_agent(spot, **options).handle]


def _scout_journeys(stage: Stage) -> dict[Step, list[int]]:
    """Send the widest who follows each journey from each of its places to the next."""
    scenario = stage.scenario
    followers = defaultdict(list)
    for _, traits in scenario._everyone():
        if traits.journey is not None:
            followers[traits.journey].append(_largest(stage, traits))
    areas = {**scenario.waypoints, **scenario.waiting_areas}
    places = {**stage.exits, **stage.waypoints}
    sent: dict[Step, list[int]] = {}
    for name, listed in followers.items():
        widest = max(listed, key=lambda each: each.get("shoulders", 2 * each.get("radius", 0)))
        body = {key: widest[key] for key in _DECIDING_ROUTES if key in widest}
        for step in dict.fromkeys(_steps(name, scenario.journeys[name])):
            starts = [areas[each].area for each in step.starts if each in areas]
            onward = {**body, "journey": stage.world.add_journey([[places[n] for n in step.ends]])}
            sent[step] = [handle for start in starts for handle in _scout(stage, start, onward)]
    return sent


def _steps(journey: str, legs: Sequence[Leg]) -> Iterator[Step]:
    """Each leg with places, paired with each that can follow it."""
    ahead: dict[int, dict[tuple[str, ...], None]] = {len(legs): {}}
    for index, leg in reversed(list(enumerate(legs))):
        nexts = [each for each, weight in leg.branches.items() if weight] or [index + 1]
        following = {places: None for each in nexts for places in ahead[each]}
        ahead[index] = {tuple(leg.places): None} if leg.places else following
        if leg.places:
            yield from (Step(journey, tuple(leg.places), ends) for ends in following)


def _usual_width(scenario: Scenario) -> float:
    with World(parameters=scenario.parameters) as scratch:
        scratch.add_agent((0, 0), model=scenario.model)
        return float(scratch.sizes[0, 0])


def _destinations(scenario: Scenario) -> list[BaseGeometry]:
    goals = {traits.goal for _, traits in scenario._everyone() if traits.goal}
    ends = [*scenario.plan.exits.values(), *map(shapely.Point, goals)]
    return ends or [each.area for each in {**scenario.waypoints, **scenario.waiting_areas}.values()]


def _unreachable(
    plan: Plan, ground: BaseGeometry, destinations: list[BaseGeometry], radius: float
) -> BaseGeometry:
    if not destinations or ground.is_empty:
        return shapely.MultiPolygon()
    # `room_for` errs on the safe side, by which a gap that a body just passes would count as shut.
    rooms = np.array(list(simple_parts(plan.room_for(0.98 * radius, ground))), dtype=object)
    served = np.zeros(len(rooms), dtype=np.bool_)
    served[shapely.STRtree(rooms).query(destinations, "dwithin", radius)[1]] = True
    lost, kept = (shapely.MultiPolygon(list(rooms[which])) for which in (~served, served))
    parts = simple_parts((lost.buffer(radius, join_style="mitre") & ground) - kept.buffer(radius))
    return polygonal(shapely.MultiPolygon([part for part in parts if part.area > _SMALL_AREA]))
