"""People, one at a time."""

from __future__ import annotations

import ctypes
from collections.abc import Sequence
from typing import Any, Literal, SupportsIndex, TypeAlias, TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from libcrowd._convert import as_list, assign, define
from libcrowd._core import Handle, WorldCore
from libcrowd.errors import ArgumentError, HandleError
from libcrowd.exit import Exit
from libcrowd.field import Field
from libcrowd.geometry import Point, PointLike
from libcrowd.journey import Journey
from libcrowd.potential import Formulation, PotentialKind

Model: TypeAlias = Literal["least_effort", "rational", "manoeuvre", "social_force"]
Navigation: TypeAlias = Literal["default", "direct", "shortest", "quickest", "roadmap"]
State: TypeAlias = Literal["standing", "walking", "arrived", "no_route", "waiting", "stuck"]
Exits: TypeAlias = SupportsIndex | Sequence[SupportsIndex]


class AgentOptions(TypedDict, total=False):
    """Members of `crowd_agent_def`. In `add_agents` each may also be an array, one per agent."""

    model: Model | ArrayLike
    potential: PotentialKind | ArrayLike
    formulation: Formulation | ArrayLike
    navigation: Navigation | ArrayLike
    radius: ArrayLike
    shoulders: ArrayLike
    chest: ArrayLike
    speed: ArrayLike
    top_speed: ArrayLike
    resting_power: ArrayLike
    walking_cost: ArrayLike
    velocity: ArrayLike
    facing: ArrayLike
    fixed: ArrayLike
    priority: ArrayLike
    layers: ArrayLike
    mask: ArrayLike
    user_data: ArrayLike
    journey: SupportsIndex | ArrayLike
    reaction_time: ArrayLike


class Agent(Handle):
    """A person. Once it has left or been removed, any use but `exists` raises `HandleError`."""

    @property
    def exists(self) -> bool:
        """Whether it is still in the world."""
        try:
            self._get("crowd_agent_get_state")
        except HandleError:
            return False
        return True

    @property
    def position(self) -> Point:
        """Where its centre is."""
        position: Point = self._get("crowd_agent_get_position")
        return position

    @property
    def velocity(self) -> Point:
        """Its velocity in the last substep."""
        velocity: Point = self._get("crowd_agent_get_velocity")
        return velocity

    @property
    def facing(self) -> float:
        """The way that its chest points, from -π to π."""
        return float(self._get("crowd_agent_get_facing"))

    @property
    def state(self) -> State:
        """How it is getting on."""
        state: State = self._get("crowd_agent_get_state")
        return state

    @property
    def energy(self) -> float:
        """What it has spent in walking, in J/kg."""
        return float(self._get("crowd_agent_get_energy"))

    @property
    def user_data(self) -> int:
        """The number that it was given."""
        return int(self._get("crowd_agent_get_user_data"))

    @property
    def exits(self) -> list[Exit]:
        """The exits that it heads for."""
        return [Exit(self.world, int(each)) for each in self._get_array("crowd_agent_get_exits")]

    @property
    def path(self) -> NDArray[np.float64]:
        """Its position, the turns ahead and its goal, as an (n, 2) array; empty without a path."""
        return self._get_array("crowd_agent_get_path").view(np.float64).reshape(-1, 2)

    @property
    def field(self) -> Field | None:
        """The field that it follows, if it follows one and a step has made it."""
        handle = self._get("crowd_agent_get_field")
        return Field(self.world, handle) if handle else None

    @property
    def journey(self) -> tuple[Journey, int] | None:
        """The journey that it follows and the index of its leg, if any."""
        handle, leg = self._get("crowd_agent_get_journey")
        return (Journey(self.world, handle), leg) if handle else None

    def describe(self) -> dict[str, Any]:
        """All that it is now, by the names of `crowd_agent_def`."""
        return {**self._get("crowd_agent_get_def"), "exits": self.exits}

    def configure(self, **options: Unpack[AgentOptions]) -> None:
        """Change what it is. Options that are not named stay as they are."""
        if moving := sorted(options.keys() & {"velocity", "facing", "journey", "reaction_time"}):
            raise ArgumentError(f"{moving[0]} can be given only when an agent is added")
        definition = define("crowd_agent_def")
        with self.world._lock:
            self._call("crowd_agent_get_def", definition, ctypes.sizeof(definition))
            # The library reads one of each of these pairs, so naming one clears the other.
            if "radius" in options:
                assign(definition, shoulders=0, chest=0)
            if "shoulders" in options:
                assign(definition, radius=0)
            if "speed" in options:
                assign(definition, resting_power=0)
            assign(definition, **options)
            self._call("crowd_agent_configure", definition)

    def set_speed(self, speed: float) -> None:
        """Change its preferred speed."""
        self._call("crowd_agent_set_speed", speed)

    def set_goal(self, goal: PointLike) -> None:
        """Send it to a point, where it stays."""
        self._call("crowd_agent_set_goal", goal)

    def set_exits(self, exits: Exits) -> None:
        """Send it to an exit, or to whichever is best of several."""
        listed = as_list(exits)
        self._call("crowd_agent_set_exits", listed, len(listed))

    def set_journey(self, journey: SupportsIndex) -> None:
        """Start it on a journey's first leg. Any other destination ends the journey."""
        self._call("crowd_agent_set_journey", journey)

    def set_reaction_time(self, seconds: float) -> None:
        """Have it stand for the next `seconds`, whatever its destination."""
        self._call("crowd_agent_set_reaction_time", seconds)

    def set_preferred_velocity(self, velocity: PointLike) -> None:
        """Have it keep near a velocity, avoiding others."""
        self._call("crowd_agent_set_preferred_velocity", velocity)

    def drive(self, velocity: PointLike) -> None:
        """Move it at exactly this velocity until told otherwise; others clear its way."""
        self._call("crowd_agent_drive", velocity)

    def stop(self) -> None:
        """Take away its destination."""
        self._call("crowd_agent_stop")

    def teleport(self, position: PointLike) -> None:
        """Put it somewhere else, at rest. It keeps its destination."""
        self._call("crowd_agent_teleport", position)

    def remove(self) -> None:
        """Take it out of the world."""
        self._call("crowd_agent_destroy")


class AgentCalls(WorldCore):
    """The methods of `World` for single agents."""

    def add_agent(
        self,
        position: PointLike,
        *,
        goal: PointLike | None = None,
        exits: Exits | None = None,
        preferred_velocity: PointLike | None = None,
        **options: Unpack[AgentOptions],
    ) -> Agent:
        """Add a person, with at most one of a goal, exits and a preferred velocity."""
        definition = agent_def(
            position=position,
            goal=goal,
            exits=exits,
            preferred_velocity=preferred_velocity,
            **options,
        )
        return Agent(self, self._get("crowd_agent_create", definition))

    def agent(self, handle: SupportsIndex) -> Agent:
        """The agent that a handle from an array or an event stands for."""
        return Agent(self, handle.__index__())


def agent_def(**members: Any) -> Any:
    """A `crowd_agent_def`, whose intent follows from the destination that is given."""
    intents = {"goal": "goal", "exits": "exits", "preferred_velocity": "velocity"}
    given = [name for name in intents if members.get(name) is not None]
    if given and members.get("journey") is not None:
        given.append("journey")
    if len(given) > 1:
        raise ArgumentError(f"give {given[0]} or {given[1]}, not both")
    if given:
        members.setdefault("intent", intents[given[0]])
    if "exits" in given:
        members["exits"] = as_list(members["exits"])
        members["exit_count"] = len(members["exits"])
    return define("crowd_agent_def", **members)
