"""Who is in the world under which id, and what has become of everyone."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from libcrowd.bulk import Handles
from libcrowd.errors import HandleError
from libcrowd.event import Event
from libcrowd.scenario.model import Traits
from libcrowd.scenario.results import Crossing, DoorState, Record
from libcrowd.scenario.roster import Roster
from libcrowd.scenario.stage import Stage

_DIRECTIONS = {"crossed_forward": 1, "crossed_backward": -1}


@dataclass(slots=True)
class _Entry:
    origin: str
    traits: Traits
    width: float
    depth: float
    appeared: float | None = None
    finished: float | None = None
    exit: str | None = None


class Ledger:
    """Follows the events of a world."""

    def __init__(self, stage: Stage, roster: Roster) -> None:
        self._stage, self._roster = stage, roster
        origins = [party.name or f"{key}[{index}]" for (key, index), party in roster.parties]
        self._entries = [
            _Entry(origins[index], roster.parties[index][1].traits, *size)
            for index, size in zip(roster.party_of.tolist(), roster.sizes.tolist(), strict=True)
        ]
        self._id_of: dict[int, int] = {}  # by handle
        self._at_goals: set[int] = set()
        self._came: list[int] = []
        self._went: list[int] = []
        self._ids = np.empty(0, np.int64)
        self._handles = np.empty(0, np.uint64)
        self.underway = sum(entry.traits.destination is not None for entry in self._entries)
        self.finished = 0
        self.crossings: list[Crossing] = []
        doors = stage.scenario.doors.items()
        self.door_states = [DoorState(name, 0.0, door.open_at_start) for name, door in doors]

    def present(self) -> tuple[NDArray[np.int64], Handles]:
        """The ids of those in the world, in order, and their handles."""
        if self._came:
            ids = np.append(self._ids, [self._id_of[handle] for handle in self._came])
            order = np.argsort(ids, kind="stable")
            handles = np.append(self._handles, np.array(self._came, np.uint64))
            self._ids, self._handles, self._came = ids[order], handles[order], []
        if self._went:
            gone, self._went = np.searchsorted(self._ids, self._went), []
            self._ids, self._handles = np.delete(self._ids, gone), np.delete(self._handles, gone)
        self._ids.flags.writeable = False
        return self._ids, self._handles

    def note_admitted(self, rows: Iterable[int], time: float) -> None:
        """People of the roster have appeared."""
        for row in rows:
            self._appear(row + 1, int(self._roster.handles[row]), time)

    def note(self, event: Event) -> None:
        """Something has happened in a step."""
        name, time = self._stage.names.get(event.subject), round(event.time, 9)
        if event.type == "emitted" and name is not None:
            self._emit(name, event.agent, time)
        elif event.type in ("door_shut", "door_opened") and name is not None:
            self.door_states.append(DoorState(name, time, event.type == "door_opened"))
        elif (number := self._id_of.get(event.agent)) is None:
            return
        elif event.type in _DIRECTIONS and name is not None:
            self.crossings.append(Crossing(name, number, time, _DIRECTIONS[event.type]))
        elif event.type == "exited":
            self._entries[number - 1].exit = name
            self._went.append(number)
            self._finish(number, time)
        elif event.type == "journey_ended":
            self._finish(number, time)
        elif event.type == "arrived" and self._entries[number - 1].traits.goal:
            self._finish(number, time)
            self._entries[number - 1].finished = time  # the last time, if it had to make way
            self._at_goals.add(number)

    def note_departures(self) -> None:
        """Whoever has left their goal to make way has not finished until they are back."""
        if not self._at_goals:
            return
        ids, handles = self.present()
        states = self._stage.world.read("states", handles)
        for number in self._at_goals.intersection(ids[states != "arrived"].tolist()):
            self._at_goals.remove(number)
            self._entries[number - 1].finished = None
            self.underway += 1
            self.finished -= 1

    def records(self) -> list[Record]:
        """Everyone, in the order of their ids."""
        ids, handles = self.present()
        words = self._stage.world.read("states", handles)
        states = dict(zip(ids.tolist(), words.tolist(), strict=True))
        return [
            Record(
                number,
                entry.origin,
                entry.traits.destination,
                entry.exit,
                entry.appeared,
                entry.finished,
                states.get(number, "absent" if entry.appeared is None else "exited"),
                entry.width / 2 if entry.width == entry.depth else None,
                None if entry.width == entry.depth else entry.width,
                None if entry.width == entry.depth else entry.depth,
            )
            for number, entry in enumerate(self._entries, 1)
        ]

    def _appear(self, number: int, handle: int, time: float) -> None:
        self._entries[number - 1].appeared = time
        self._id_of[handle] = number
        self._came.append(handle)

    def _emit(self, source: str, handle: int, time: float) -> None:
        width = depth = 0.0
        # In a long step someone can come and go before there is a chance to measure them.
        with suppress(HandleError):
            width, depth = np.round(self._stage.world.read("sizes", [handle])[0], 6).tolist()
        traits = self._stage.scenario.sources[source].traits
        self._entries.append(_Entry(source, traits, width, depth))
        self.underway += traits.destination is not None
        self._appear(len(self._entries), handle, time)

    def _finish(self, number: int, time: float) -> None:
        entry = self._entries[number - 1]
        if entry.finished is None and entry.traits.destination is not None:
            entry.finished = time
            self.underway -= 1
            self.finished += 1
