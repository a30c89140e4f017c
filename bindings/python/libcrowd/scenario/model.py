"""A scenario once it has been read and checked. Lengths are in metres and times in seconds."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from libcrowd.distribution import Distribution
from libcrowd.geometry import Floats, Point
from libcrowd.scenario.plan import Plan

Quantity: TypeAlias = float | Distribution


@dataclass(frozen=True)
class Traits:
    """Who some people are, and where they go."""

    exit: Sequence[str] = ()
    goal: Point | None = None
    journey: str | None = None
    options: Mapping[str, Any] = field(default_factory=dict)  # as `World.add_agent` names them

    @property
    def destination(self) -> str | None:
        """A name for where they go, or None if they stand."""
        if self.exit:
            return " or ".join(self.exit)
        return "goal" if self.goal else self.journey


@dataclass(frozen=True)
class Party:
    """An entry of `people`, who is `at` a point, or of `groups`, who are spread over an `area`."""

    traits: Traits
    at: Point | None = None
    area: BaseGeometry | None = None
    count: int = 1
    start: Quantity | None = None
    name: str | None = None


@dataclass(frozen=True)
class Source:
    """Emits people at a point or over an area."""

    traits: Traits
    shape: BaseGeometry
    rate: float = 0
    start: float = 0
    end: float | None = None
    limit: int | None = None
    random_gaps: bool = False
    timetable: Sequence[tuple[float, int, float]] = ()  # time, count and duration


@dataclass(frozen=True)
class Waypoint:
    """A place on a journey; with `wait` or `release`, a waiting area."""

    area: BaseGeometry
    wait: Quantity | None = None
    release: Sequence[tuple[float, int | None]] | None = None  # a time, and how many or all
    circle: tuple[tuple[float, float], float] | None = None  # a round area's centre and radius


@dataclass(frozen=True)
class Door:
    """An obstacle that is there only while it is shut."""

    shape: BaseGeometry
    open: bool = True
    schedule: Sequence[tuple[float, bool]] = ()  # a time, and whether it is open from then
    period: float = 0

    @property
    def open_at_start(self) -> bool:
        """How it stands at time 0."""
        return next((is_open for time, is_open in self.schedule if time == 0), self.open)


@dataclass(frozen=True)
class Zone:
    """Ground that is slower, or that people would rather avoid."""

    area: BaseGeometry
    options: Mapping[str, Any]  # as `World.add_zone` names them


class Leg(NamedTuple):
    """A walk to the best of some exits and waypoints, and the weights of the legs that follow."""

    places: Sequence[str]
    branches: dict[int, float]


@dataclass(frozen=True)
class Scenario:
    """The members are the keys of the file."""

    file: str  # as messages name it
    folder: Path  # to which the files that it names are relative
    document: Mapping[str, Any]  # the JSON, with any overrides
    plan_files: Set[Path]
    plan: Plan
    title: str = ""
    description: str = ""
    model: str = "least_effort"
    navigation: str = "default"
    dt: float = 0.1
    duration: float = 3600
    seed: int = 1
    parameters: Mapping[str, float] = field(default_factory=dict)
    people: Sequence[Party] = ()
    groups: Sequence[Party] = ()
    sources: Mapping[str, Source] = field(default_factory=dict)
    waypoints: Mapping[str, Waypoint] = field(default_factory=dict)
    waiting_areas: Mapping[str, Waypoint] = field(default_factory=dict)
    journeys: Mapping[str, Sequence[Leg]] = field(default_factory=dict)
    doors: Mapping[str, Door] = field(default_factory=dict)
    zones: Mapping[str, Zone] = field(default_factory=dict)
    counting_lines: Mapping[str, BaseGeometry] = field(default_factory=dict)
    warnings: Sequence[str] = ()  # of what can be run, but may not be what was meant

    def features(self) -> Iterator[tuple[str, str, BaseGeometry]]:
        """The kind, name and shape of everything that a drawing of the plan shows."""
        if self.plan.walkable is not None:
            yield "walkable", "", self.plan.walkable
        yield from (("obstacle", "", shape) for shape in self.plan.obstacles)
        yield from (("zone", name, each.area) for name, each in self.zones.items())
        yield from (("exit", name, shape) for name, shape in self.plan.exits.items())
        yield from (("waypoint", name, each.area) for name, each in self.waypoints.items())
        yield from (("waiting_area", name, each.area) for name, each in self.waiting_areas.items())
        yield from (("source", name, each.shape) for name, each in self.sources.items())
        yield from (("door", name, each.shape) for name, each in self.doors.items())
        yield from (("counting_line", name, line) for name, line in self.counting_lines.items())

    def _parties(self) -> Iterator[tuple[tuple[str, int], Party]]:
        """People and then groups, as they are numbered, each with its key."""
        yield from ((("people", index), each) for index, each in enumerate(self.people))
        yield from ((("groups", index), each) for index, each in enumerate(self.groups))

    def _everyone(self) -> Iterator[tuple[tuple[str, str | int], Traits]]:
        """The traits of each person, group and source, with its key."""
        yield from ((key, party.traits) for key, party in self._parties())
        yield from ((("sources", name), each.traits) for name, each in self.sources.items())

    def _bounds_by_key(self) -> dict[str, Floats]:
        """West, south, east and north of what each key puts into the world."""
        shapes: dict[str, list[BaseGeometry]] = defaultdict(list)
        for kind, _, shape in self.features():
            shapes[kind if kind == "walkable" else f"{kind}s"].append(shape)
        if self.plan.walkable is None:
            points: dict[str, list[Point]] = defaultdict(list)
            points["people"] = [each.at for each in self.people if each.at]
            for (key, _), traits in self._everyone():
                points[key] += [traits.goal] if traits.goal else []
            shapes["groups"] += [each.area for each in self.groups]
            for key, listed in points.items():
                shapes[key] += [shapely.multipoints(listed)] if listed else []
        filled = {key: [each for each in listed if each] for key, listed in shapes.items()}
        return {key: shapely.total_bounds(listed) for key, listed in filled.items() if listed}

    def bounds(self) -> Floats:
        """West, south, east and north of all that the world will hold."""
        table = np.array(list(self._bounds_by_key().values()) or [np.zeros(4)])
        return np.append(table[:, :2].min(axis=0), table[:, 2:].max(axis=0))

    def _plan_at_start(self) -> Plan:
        """The plan with the doors that are shut at time 0 among its obstacles."""
        shut = [door.shape for door in self.doors.values() if not door.open_at_start]
        plan = self.plan
        return Plan(plan.walkable, [*plan.obstacles, *shut], plan.exits) if shut else plan
