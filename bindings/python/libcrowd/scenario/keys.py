"""Every key of a scenario. The reader and the JSON Schema are both made from these tables."""

from __future__ import annotations

import math
from typing import Any

import shapely

from libcrowd._library import words
from libcrowd.parameter import parameters, retired_parameters
from libcrowd.scenario.limits import MAX_DURATION, MAX_PEOPLE, MAX_VERTICES
from libcrowd.scenario.model import Door, Party, Source, Traits, Waypoint, Zone
from libcrowd.scenario.problem import ScenarioError, unknown
from libcrowd.scenario.quantity import Drawn
from libcrowd.scenario.shapes import SHAPE, UNITS, Shape
from libcrowd.scenario.values import (
    Choice,
    Context,
    Either,
    Flag,
    Key,
    ListOf,
    Named,
    Number,
    Point,
    Schema,
    Shared,
    Table,
    Text,
)

MODELS = tuple(words("crowd_model"))
NAVIGATIONS = tuple(name for name in words("crowd_navigation") if name != "default")

_AREA, _LINE, _WALLS = Shape("area"), Shape("line"), Shape("walls")
_SITE = Shape("area", is_site=True)
_TIME = Number(0, MAX_DURATION, "s")
_COUNT = Number(0, MAX_PEOPLE, "people", whole=True)
_BITS = Number(0, 0xFFFF, whole=True)
_NAMES = ListOf(Text(), least=1, most=4096, or_one=True)
_MODEL = Choice("model", MODELS)
_NAVIGATION = Choice("navigation", NAVIGATIONS)
_SOME_TIME = Shared("time", Drawn(_TIME))
_SOME_SPEED = Shared("speed", Drawn(Number(0, 100, "m/s")))
_SOME_RADIUS = Shared("radius", Drawn(Number(0.01, 10, "m")))
_SOME_WIDTH = Shared("width", Drawn(Number(0.02, 20, "m")))
_WAYPOINT_RADIUS = 0.5

_DESTINATIONS = {
    "exit": Key(_NAMES, "The exit to leave by, or a list meaning whichever is best."),
    "goal": Key(Point(), "A point to walk to and stay at."),
    "journey": Key(Text(), "The journey to follow."),
}
_OPTIONS = {
    "speed": Key(_SOME_SPEED, "The preferred speed, in m/s."),
    "top_speed": Key(Number(0.01, 150, "m/s"), "Never exceeded, in m/s."),
    "radius": Key(_SOME_RADIUS, "Of a disc, in m."),
    "shoulders": Key(_SOME_WIDTH, "The width of a capsule, in m."),
    "chest": Key(_SOME_WIDTH, "The depth of a capsule, in m."),
    "velocity": Key(Point(is_place=False), "At the start, in m/s."),
    "facing": Key(Number(-2 * math.pi, 2 * math.pi, "radians"), "At the start, in radians."),
    "reaction_time": Key(_SOME_TIME, "Seconds of standing before setting off."),
    "model": Key(_MODEL, "In place of the scenario's model."),
    "navigation": Key(_NAVIGATION, "In place of the scenario's navigation."),
    "potential": Key(Choice("potential", words("crowd_potential_kind")), "Of the rational model."),
    "formulation": Key(Choice("formulation", words("crowd_formulation")), "Of the rational model."),
    "fixed": Key(Flag(), "Never gives way."),
    "priority": Key(Number(-7, 7, whole=True), "Whoever has less gives way."),
    "resting_power": Key(Number(0.001, 1000, "J/kg/s"), "e_s; with e_w it sets the speed."),
    "walking_cost": Key(Number(0.001, 1000, "J s/kg/m²"), "e_w."),
    "layers": Key(_BITS, "The layers that it is on, as bits."),
    "mask": Key(_BITS, "The layers that it avoids, as bits."),
}
_PARTY = {
    **_DESTINATIONS,
    **_OPTIONS,
    "start": Key(_SOME_TIME, "The time of appearing."),
    "name": Key(Text(), "A label for messages and reports."),
}


def _at_most_one(given: dict[str, Any], *names: str) -> None:
    if len(both := [name for name in names if name in given]) > 1:
        raise ScenarioError(f'give "{both[0]}" or "{both[1]}", not both')


def _traits(given: dict[str, Any]) -> Traits:
    """Take the keys that say who someone is out of `given`."""
    _at_most_one(given, *_DESTINATIONS)
    _at_most_one(given, "radius", "shoulders")
    _at_most_one(given, "speed", "resting_power")
    if ("shoulders" in given) != ("chest" in given):
        raise ScenarioError('a capsule needs both "shoulders" and "chest"')
    width, depth = given.get("shoulders"), given.get("chest")
    if isinstance(width, float) and isinstance(depth, float) and depth > width:
        raise ScenarioError(f"{depth:g} m is more than the shoulders, {width:g} m", "chest")
    aims = {name: given.pop(name) for name in _DESTINATIONS if name in given}
    if aims and given.get("speed") == 0:
        raise ScenarioError(f"nobody reaches their {next(iter(aims))} at a speed of 0", "speed")
    return Traits(**aims, options={name: given.pop(name) for name in _OPTIONS if name in given})


def _party(**given: Any) -> Party:
    return Party(_traits(given), **given)


def _at_or_area(given: dict[str, Any]) -> Any:
    _at_most_one(given, "at", "area")
    if "at" not in given and "area" not in given:
        raise ScenarioError('give "at" or "area"')
    return shapely.Point(given.pop("at")) if "at" in given else given.pop("area")


def _source(**given: Any) -> Source:
    if not given.get("rate") and not given.get("timetable"):
        raise ScenarioError('a source needs a "rate" or a "timetable"')
    if given.get("end", math.inf) <= given.get("start", 0):
        raise ScenarioError("it must come after the start", "end")
    return Source(_traits(given), _at_or_area(given), **given)


def _waypoint(**given: Any) -> Waypoint:
    _at_most_one(given, "area", "radius")
    shape = _at_or_area(given)
    if shape.area:
        return Waypoint(shape)
    radius = given.get("radius", _WAYPOINT_RADIUS)
    return Waypoint(shape.buffer(radius, 4), circle=((shape.x, shape.y), radius))


def _waiting_area(**given: Any) -> Waypoint:
    if "wait" not in given and "release" not in given:
        raise ScenarioError('a waiting area needs a "wait" or times of "release"')
    if "release" in given:
        given["release"] = [e if isinstance(e, tuple) else (e, None) for e in given["release"]]
    return Waypoint(**given)


def _door(**given: Any) -> Door:
    door = Door(**given)
    if door.shape.is_empty:
        raise ScenarioError("the shape is empty", "shape")
    for index, (time, _) in enumerate(door.schedule):
        if index and time <= door.schedule[index - 1][0]:
            raise ScenarioError("the times must rise", "schedule", index, "time")
        if door.period and time >= door.period:
            raise ScenarioError("it must be less than the period", "schedule", index, "time")
    return door


class _Parameters(Named):
    """The library knows their names and ranges. A switch may also be true or false."""

    def read(self, value: Any, context: Context) -> dict[str, Any]:
        if isinstance(value, dict):
            switches = [name for name, about in parameters().items() if about.unit == "switch"]
            value = value | {n: int(value[n]) for n in switches if isinstance(value.get(n), bool)}
        given = super().read(value, context)
        for name, number in given.items():
            if name not in parameters():
                raise ScenarioError(unknown("parameter", name, parameters()))
            about = parameters()[name]
            try:
                Number(about.minimum, about.maximum).read(number, context)
            except ScenarioError as error:
                raise error.under(name) from None
            if successor := retired_parameters().get(name):
                context.warnings.append(
                    f"parameters.{name}: it is retired, and {successor} took its place"
                )
        return given

    def schema(self) -> Schema:
        return super().schema() | {"additionalProperties": {"type": ["number", "boolean"]}}


_PERSON = Table({"at": Key(Point(), "Where it appears.", True), **_PARTY}, _party)
_GROUP = Table(
    {
        "area": Key(_AREA, "They are placed in it at random, where a body fits.", True),
        "count": Key(_COUNT, "How many.", True),
        **_PARTY,
    },
    _party,
)
_BATCH = Table(
    {
        "time": Key(_TIME, "When the first is due.", True),
        "count": Key(_COUNT, "How many.", True),
        "duration": Key(_TIME, "Seconds over which they are spread."),
    },
    lambda time, count, duration=0.0: (time, count, duration),
)
_SOURCE = Table(
    {
        "at": Key(Point(), "They appear here, or within 0.5 m."),
        "area": Key(_AREA, "They appear anywhere in it."),
        "rate": Key(Number(0, 10_000, "people/s"), "People per second."),
        "start": Key(_TIME, "When the rate begins."),
        "end": Key(_TIME, "When the rate ends."),
        "limit": Key(Number(1, MAX_PEOPLE, "people", whole=True), "The most that it emits."),
        "random_gaps": Key(Flag(), "A Poisson process, in place of even gaps."),
        "timetable": Key(ListOf(_BATCH), "Batches, such as trains."),
        **_DESTINATIONS,
        **_OPTIONS,
    },
    _source,
)
_WAYPOINT = Table(
    {
        "at": Key(Point(), "The centre of a round waypoint."),
        "radius": Key(Number(0.05, 10_000, "m"), "Of a round waypoint, in m."),
        "area": Key(_AREA, "It is reached on entering this."),
    },
    _waypoint,
)
_RELEASE = Table(
    {"time": Key(_TIME, "When.", True), "count": Key(_COUNT, "How many, if not all.")},
    lambda time, count=None: (time, count),
)
_WAITING_AREA = Table(
    {
        "area": Key(_AREA, "Those who wait spread out over it.", True),
        "wait": Key(_SOME_TIME, "Seconds that each stays."),
        "release": Key(ListOf(Either(_TIME, _RELEASE)), "It holds people until these times."),
    },
    _waiting_area,
)
_BRANCH = Table(
    {"branch": Key(Named(Number(0, 1e12)), "Places or journeys, each with its weight.", True)},
    lambda branch: branch,
)
_CHANGE = Table(
    {"time": Key(_TIME, "When.", True), "open": Key(Flag(), "How it stands from then.", True)},
    lambda time, open: (time, open),
)
_DOOR = Table(
    {
        "shape": Key(_WALLS, "The line or polygon that bars the way while it is shut.", True),
        "open": Key(Flag(), "How it stands at the start."),
        "schedule": Key(ListOf(_CHANGE), "Changes, in order of time."),
        "period": Key(Number(0.001, MAX_DURATION, "s"), "The schedule repeats after this."),
    },
    _door,
)
_ZONE = Table(
    {
        "area": Key(_AREA, "Where it is.", True),
        "speed_factor": Key(Number(0.01, 100), "Multiplies the speed of those in it."),
        "route_cost": Key(Number(0.01, 100), "What a metre of it counts for in choosing a route."),
    },
    lambda area, **options: Zone(area, options),
)

SCENARIO = Table(
    {
        "$schema": Key(Text(), "For editors; not read."),
        "title": Key(Text(), "For reports."),
        "description": Key(Text(), "Any notes."),
        "units": Key(UNITS, "Of all coordinates. Sizes and speeds are always in metres."),
        "walkable": Key(_SITE, "Where people may be; holes are obstacles. Absent: an open plane."),
        "obstacles": Key(ListOf(_WALLS, most=MAX_VERTICES, or_one=True), "Polygons and lines."),
        "exits": Key(Named(_AREA), "Areas by name. Whoever heads for one leaves on entering it."),
        "people": Key(ListOf(_PERSON, most=MAX_PEOPLE), "People, each at a point."),
        "groups": Key(ListOf(_GROUP), "People spread over areas."),
        "sources": Key(Named(_SOURCE), "Places that emit people."),
        "waypoints": Key(Named(_WAYPOINT), "Places that journeys pass through."),
        "waiting_areas": Key(Named(_WAITING_AREA), "Places in which journeys pause."),
        "journeys": Key(Named(ListOf(Either(_NAMES, _BRANCH), least=1)), "Lists of steps."),
        "doors": Key(Named(_DOOR), "Obstacles that open and shut."),
        "zones": Key(Named(_ZONE), "Ground that is slow or unwelcome."),
        "counting_lines": Key(Named(_LINE), "Lines that count those who cross."),
        "model": Key(_MODEL, "How people choose their velocity."),
        "navigation": Key(_NAVIGATION, "How people find their way."),
        "parameters": Key(_Parameters(Number(-1e30, 1e30)), "Constants of the models, by name."),
        "dt": Key(Number(0.0001, 10, "s"), "The time step, in seconds."),
        "duration": Key(Number(0.0001, MAX_DURATION, "s"), "The time limit, in seconds."),
        "seed": Key(Number(0, 2**64 - 1, whole=True), "Every random choice follows from it."),
    }
)


def json_schema() -> Schema:
    """The JSON Schema of a scenario file."""
    shared = (SHAPE, _SOME_TIME, _SOME_SPEED, _SOME_RADIUS, _SOME_WIDTH)
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "libcrowd scenario",
        **SCENARIO.schema(),
        "$defs": {each.name: each.kind.schema() for each in shared},
    }
