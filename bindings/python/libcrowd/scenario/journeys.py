"""Journeys as a file writes them, turned into the library's legs."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import TypeAlias

from libcrowd.scenario.limits import MAX_LEGS, MAX_NESTING
from libcrowd.scenario.model import Leg
from libcrowd.scenario.problem import ScenarioError, blaming, shown, unknown

# Names of which the best is taken, or names with the weights of a random choice.
Step: TypeAlias = list[str] | dict[str, float]


def journey_legs(
    journeys: Mapping[str, Sequence[Step]], places: Collection[str], exits: Collection[str]
) -> dict[str, list[Leg]]:
    """The legs of each journey. A step may name another journey, which is then written out."""
    for name, steps in journeys.items():
        for index, step in enumerate(steps):
            with blaming(name, index):
                _check(step, places, journeys)
                if index and all(each in exits for each in steps[index - 1]):
                    ways = " or ".join(map(shown, steps[index - 1]))
                    raise ScenarioError(f"nobody gets here, having left by {ways}")
    compiled = {}
    room = MAX_LEGS
    for name in journeys:
        writer = _Writer(journeys, places, room)
        with blaming(name):
            writer.write_journey(name, ())
        compiled[name] = writer.legs
        room -= len(writer.legs)
    return compiled


def _check(step: Step, places: Collection[str], journeys: Collection[str]) -> None:
    if isinstance(step, dict) and not any(step.values()):
        raise ScenarioError("it needs a weight above 0", "branch")
    for name in step:
        if name not in places and name not in journeys:
            raise ScenarioError(unknown("place or journey", name, [*places, *journeys]))
        if name not in places and isinstance(step, list) and len(step) > 1:
            raise ScenarioError(f'{shown(name)} is a journey; choose among those with a "branch"')


class _Writer:
    def __init__(
        self, journeys: Mapping[str, Sequence[Step]], places: Collection[str], room: int
    ) -> None:
        self._journeys, self._places, self._room = journeys, places, room
        self.legs: list[Leg] = []

    def write_journey(self, name: str, within: tuple[str, ...]) -> None:
        if name in within:
            raise ScenarioError(f"the journey {shown(name)} is a step of itself")
        if len(within) > MAX_NESTING:
            raise ScenarioError(f"journeys nested deeper than the limit of {MAX_NESTING} levels")
        for step in self._journeys[name]:
            if isinstance(step, dict):
                self._write_branch(step, (*within, name))
            else:
                self._write_names(step, (*within, name))

    def _write_names(self, names: list[str], within: tuple[str, ...]) -> None:
        if names[0] in self._places:
            self._add(names)
        else:
            self.write_journey(names[0], within)

    def _write_branch(self, weights: dict[str, float], within: tuple[str, ...]) -> None:
        """A leg that only chooses; then each way, with a jump to where they meet again."""
        choice, jumps = self._add([]), []
        for name, weight in weights.items():
            choice.branches[len(self.legs)] = weight
            self._write_names([name], within)
            jumps.append(self._add([]))
        for jump in jumps:
            jump.branches[len(self.legs)] = 1

    def _add(self, places: list[str]) -> Leg:
        if len(self.legs) >= self._room:
            raise ScenarioError(f"written out, the journeys pass the limit of {MAX_LEGS:,} steps")
        self.legs.append(Leg(places, {}))
        return self.legs[-1]
