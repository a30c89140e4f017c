"""What happened in the last step."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from libcrowd._convert import labels
from libcrowd._core import WorldCore
from libcrowd._library import dtype


class Event(NamedTuple):
    """Something that happened to an agent."""

    type: str  # "arrived", "exited", "route_lost", "route_found" and so on
    time: float
    agent: int  # its handle, which is stale if it has left
    subject: int  # the handle of the exit or other thing concerned, or 0
    user_data: int  # the agent's


class EventCalls(WorldCore):
    """The methods of `World` for events."""

    @property
    def events(self) -> list[Event]:
        """The events of the last step, in an order that is the same on every run."""
        with self._lock:
            count = self._get("crowd_world_get_event_count")
            if not count:
                return []
            table = np.zeros(count, dtype("crowd_event"))
            self._call("crowd_world_get_events", 0, count, table, table.itemsize)
        words = labels("crowd_event_type")
        columns = [table[name].tolist() for name in Event._fields]
        columns[0] = [words.get(each, "unknown") for each in columns[0]]
        return list(map(Event, *columns))
