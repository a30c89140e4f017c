"""Running a scenario."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

import numpy as np

from libcrowd.scenario.ledger import Ledger
from libcrowd.scenario.model import Scenario
from libcrowd.scenario.problem import in_file
from libcrowd.scenario.results import Ending, Frame, Outcome
from libcrowd.scenario.roster import Roster
from libcrowd.scenario.stage import Stage

# Seconds for which nobody must have been able to move before a run is given up.
_PATIENCE = 1.0


class Simulation:
    """One run of a scenario, at time 0 when it is made. Raises `InputError` if people cannot fit.

    `world` is the `libcrowd.World`, and `stage` has its exits, doors and so on by name. Between
    steps they may be changed, but people must not be removed from under the simulation.
    """

    def __init__(self, scenario: Scenario, threads: int = 1) -> None:
        self.scenario = scenario
        with in_file(scenario.file):
            self.stage = Stage(scenario, threads)
            self._roster = Roster(self.stage)
        self.world = self.stage.world
        self.steps = 0
        self.ending: Ending | None = None  # None while it is going on
        self._ledger = Ledger(self.stage, self._roster)
        self._ledger.note_admitted(np.flatnonzero(self._roster.handles).tolist(), 0.0)
        self._last_step = math.ceil(round(scenario.duration / scenario.dt, 6))
        self._releases = sorted(
            (
                (time, name, count)
                for name, area in scenario.waiting_areas.items()
                for time, count in area.release or ()
            ),
            key=lambda release: -release[0],
        )
        self._sources = dict(self.stage.sources)  # those that have more to emit
        self._lost: set[int] = set()
        self._last_hope = 0.0
        self._between_steps()

    @property
    def time(self) -> float:
        """The simulated time."""
        return round(self.steps * self.scenario.dt, 9)

    @property
    def progress(self) -> tuple[int, int]:
        """How many have reached their destination, of all who are so far known to have one."""
        return self._ledger.finished, self._ledger.finished + self._ledger.underway

    def step(self) -> None:
        """Advance by the scenario's `dt`."""
        self.world.step(self.scenario.dt)
        self.steps += 1
        for event in self.world.events:
            self._ledger.note(event)
            if event.type == "route_lost":
                self._lost.add(event.agent)
            elif event.type in ("route_found", "exited"):
                self._lost.discard(event.agent)
        self._between_steps()

    def frame(self) -> Frame:
        """Everyone who is there now."""
        ids, handles = self._ledger.present()
        positions, facings = (self.world.read(each, handles) for each in ("positions", "facings"))
        return Frame(self.steps, self.time, ids, positions, facings)

    def frames(
        self, every: int = 1, carry_on: Callable[[], bool] = lambda: True
    ) -> Iterator[Frame]:
        """Step to the end, or until `carry_on` says no, and yield every `every`th frame."""
        while True:
            if self.steps % every == 0:
                yield self.frame()
            if self.ending or not carry_on():
                return
            self.step()

    def run(self, carry_on: Callable[[], bool] = lambda: True) -> Outcome:
        """Step to the end, or until `carry_on` says no."""
        while not self.ending and carry_on():
            self.step()
        return self.outcome()

    def outcome(self) -> Outcome:
        """What has become of everyone so far."""
        ledger = self._ledger
        return Outcome(
            self.ending or "stopped",
            self.time,
            ledger.records(),
            list(ledger.crossings),
            list(ledger.door_states),
            list(self._sources),
        )

    def _between_steps(self) -> None:
        with in_file(self.scenario.file):
            self._ledger.note_admitted(self._roster.admit(self.time), self.time)
        while self._releases and self._releases[-1][0] <= self.time:
            _, name, count = self._releases.pop()
            self.stage.waypoints[name].release(count)
        self._sources = {name: each for name, each in self._sources.items() if not each.finished}
        self.ending = self._ending()

    def _ending(self) -> Ending | None:
        all_arrived = not self._ledger.underway and not self._sources
        if all_arrived or self.steps >= self._last_step:
            self._ledger.note_departures()
            all_arrived = all_arrived and not self._ledger.underway
        if all_arrived and not self._roster.expects_more:
            return "complete"
        if self.steps >= self._last_step:
            return "complete" if all_arrived else "time_out"
        if self._has_hope():
            self._last_hope = self.time
        return "no_route" if self.time - self._last_hope >= _PATIENCE else None

    def _has_hope(self) -> bool:
        """Whether anything can still happen, when some have no route."""
        if not self._lost or self._roster.expects_more or self._releases:
            return True
        for door in self.scenario.doors.values():
            if door.schedule and (door.period or door.schedule[-1][0] >= self.time):
                return True
        if any(not source.waiting for source in self._sources.values()):
            return True
        return bool(np.isin(self.world.states, ("walking", "waiting", "stuck")).any())
