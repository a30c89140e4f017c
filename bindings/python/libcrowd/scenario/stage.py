"""A world with all of a scenario in it but the people of `people` and `groups`."""

from __future__ import annotations

from typing import Any

import numpy as np

from libcrowd.exit import Exit
from libcrowd.journey import Journey, Leg, Waypoint
from libcrowd.obstacle import Obstacle
from libcrowd.scenario import model
from libcrowd.scenario.model import Scenario, Traits
from libcrowd.scenario.problem import ScenarioError, blaming
from libcrowd.source import Source
from libcrowd.world import World


class Stage:
    """The world, and what is in it by name."""

    def __init__(self, scenario: Scenario, threads: int = 1) -> None:
        self.scenario = scenario
        # Positions are finest near the origin.
        origin = np.round(scenario.bounds().reshape(2, 2).mean(axis=0))
        self.world = World(threads=threads, seed=scenario.seed, origin=origin)
        self.exits: dict[str, Exit] = {}
        self.waypoints: dict[str, Waypoint] = {}
        self.journeys: dict[str, Journey] = {}
        self.sources: dict[str, Source] = {}
        self.doors: dict[str, list[Obstacle]] = {}
        self.names: dict[int, str] = {}  # by the handle that an event carries
        for name, value in scenario.parameters.items():
            with blaming("parameters", name):
                self.world.set_parameter(name, value)
        self._add_plan()
        for key, add in (
            ("zones", self._add_zone),
            ("counting_lines", self._add_line),
            ("waypoints", self._add_waypoint),
            ("waiting_areas", self._add_waypoint),
            ("journeys", self._add_journey),
            ("sources", self._add_source),
            ("doors", self._add_door),
        ):
            for name, each in getattr(scenario, key).items():
                with blaming(key, name):
                    self.names[add(name, each).handle] = name

    def agent_options(self, traits: Traits) -> dict[str, Any]:
        """The arguments of `World.add_agent` for such people; some may be distributions."""
        options = {"model": self.scenario.model, "navigation": self.scenario.navigation}
        aims = {
            "goal": traits.goal,
            "exits": [self.exits[name] for name in traits.exit] or None,
            "journey": None if traits.journey is None else self.journeys[traits.journey],
        }
        return {**options, **traits.options, **{k: aim for k, aim in aims.items() if aim}}

    def _add_plan(self) -> None:
        plan = self.scenario.plan
        if plan.walkable is not None:
            with blaming("walkable"):
                self.world.add_boundary(plan.walkable)
        for index, shape in enumerate(plan.obstacles):
            with blaming("obstacles", index):
                self.world.add_obstacles(shape)
        for name, area in plan.exits.items():
            with blaming("exits", name):
                self.exits[name] = self.world.add_exit(area)
            self.names[self.exits[name].handle] = name

    def _add_zone(self, name: str, zone: model.Zone) -> Any:
        return self.world.add_zone(zone.area, **zone.options)

    def _add_line(self, name: str, line: Any) -> Any:
        return self.world.add_counting_line(line)

    def _add_waypoint(self, name: str, waypoint: model.Waypoint) -> Any:
        holding = waypoint.release is not None
        place, radius = waypoint.circle or (waypoint.area, None)
        added = self.world.add_waypoint(place, radius=radius, wait=waypoint.wait, holding=holding)
        return self.waypoints.setdefault(name, added)

    def _add_journey(self, name: str, legs: list[model.Leg]) -> Any:
        places = {**self.exits, **self.waypoints}
        listed = [Leg([places[each] for each in leg.places], leg.branches) for leg in legs]
        return self.journeys.setdefault(name, self.world.add_journey(listed))

    def _add_source(self, name: str, source: model.Source) -> Any:
        if source.shape.area and self.scenario.plan.clip(source.shape).is_empty:
            raise ScenarioError("it lies inside a wall", "area")
        added = self.world.add_source(
            source.shape,
            rate=source.rate,
            start=source.start,
            end=source.end,
            limit=source.limit,
            random_gaps=source.random_gaps,
            timetable=source.timetable,
            **self.agent_options(source.traits),
        )
        return self.sources.setdefault(name, added)

    def _add_door(self, name: str, door: model.Door) -> Any:
        self.doors[name] = self.world.add_obstacles(door.shape)
        for leaf in self.doors[name]:
            leaf.enabled = not door.open
            changes = [(time, not is_open) for time, is_open in door.schedule]
            leaf.set_schedule(changes, period=door.period)
        return self.doors[name][0]
