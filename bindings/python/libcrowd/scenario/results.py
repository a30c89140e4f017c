"""What a run of a scenario gives."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from libcrowd.geometry import Floats

Ending: TypeAlias = Literal["complete", "no_route", "time_out", "stopped"]

_STATUSES: dict[Ending, int] = {"complete": 0, "no_route": 3, "time_out": 3, "stopped": 130}


@dataclass(frozen=True)
class Frame:
    """Everyone who is there at one time, in the order of their ids."""

    index: int  # the number of steps so far
    time: float
    ids: NDArray[np.int64]
    positions: Floats  # (n, 2)
    facings: Floats  # (n,) angles at which the chests point


class Record(NamedTuple):
    """What became of one person."""

    id: int
    origin: str  # the name of its group or source, or else a key such as "groups[0]"
    destination: str | None  # its journey, "goal", or its exits joined by " or "
    exit: str | None  # the one that it left by
    appeared: float | None
    finished: float | None  # when it left or arrived
    state: str  # "exited", "absent" if it never appeared, or else its state in the world
    radius: float | None  # of a disc
    shoulders: float | None  # of a capsule
    chest: float | None


class Crossing(NamedTuple):
    """Somebody walked over a counting line."""

    line: str
    id: int
    time: float
    direction: int  # 1 with the line's first point on the left, and -1 the other way


class DoorState(NamedTuple):
    """How a door stood from some time on."""

    door: str
    time: float
    open: bool


@dataclass(frozen=True)
class Outcome:
    """How a run ended, and what became of everyone."""

    ending: Ending
    time: float
    people: Sequence[Record]
    crossings: Sequence[Crossing] = ()
    door_states: Sequence[DoorState] = ()
    unfinished_sources: Sequence[str] = ()

    @property
    def status(self) -> int:
        """The exit status of `crowd run`: 0, 3, or 130 if it was stopped."""
        return _STATUSES[self.ending]

    @property
    def egress_time(self) -> float | None:
        """When the last left or arrived, of those who did."""
        return max(
            (each.finished for each in self.people if each.finished is not None), default=None
        )

    @property
    def unfinished(self) -> list[Record]:
        """Those with a destination who did not reach it."""
        return [
            each for each in self.people if each.destination is not None and each.finished is None
        ]
