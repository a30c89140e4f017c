"""Sources, which emit people at a rate or by a timetable."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any

from libcrowd._convert import define, struct_array
from libcrowd._core import Handle, WorldCore
from libcrowd.agent import agent_def
from libcrowd.distribution import Distribution, as_distribution
from libcrowd.errors import ArgumentError
from libcrowd.geometry import PointLike, ShapeLike, point_or_none

_DRAWN = ("speed", "radius", "shoulders", "chest", "reaction_time")


@dataclass(frozen=True, order=True)
class Batch:
    """A line of a timetable: `count` people are due from `time` on, evenly over `duration`."""

    time: float
    count: int
    duration: float = 0


class Source(Handle):
    """People appear in it when they are due. While there is no room they wait their turn."""

    @property
    def emitted(self) -> int:
        """How many have appeared."""
        return int(self._get("crowd_source_get_counts")[0])

    @property
    def waiting(self) -> int:
        """How many are due, but have found no room."""
        return int(self._get("crowd_source_get_counts")[1])

    @property
    def finished(self) -> bool:
        """Whether it has emitted everyone that it ever will."""
        return bool(self._get("crowd_source_is_finished"))

    @property
    def user_data(self) -> int:
        """The number that it was given."""
        return int(self._get("crowd_source_get_user_data"))

    def remove(self) -> None:
        """Take it away, with those who still wait to appear."""
        self._call("crowd_source_destroy")


class SourceCalls(WorldCore):
    """The methods of `World` for sources."""

    def add_source(
        self,
        place: ShapeLike | PointLike,
        *,
        rate: float | None = None,
        start: float | None = None,
        end: float | None = None,
        random_gaps: bool = False,
        timetable: Iterable[Batch | tuple[float, int] | tuple[float, int, float]] = (),
        limit: int | None = None,
        user_data: int = 0,
        **person: Any,
    ) -> Source:
        """Add an area or a point at which `rate` people appear each second, and the `timetable`.

        The other keywords are those of `add_agent`, of which `speed`, `radius`, `shoulders`,
        `chest` and `reaction_time` may be distributions. Its people get its `user_data`.
        """
        if limit == 0:
            raise ArgumentError("limit is 0, but must be at least 1, or None")
        drawn = {
            name: person[name] for name in _DRAWN if isinstance(person.get(name), Distribution)
        }
        fixed = {name: value for name, value in person.items() if name not in drawn}
        # The library takes the two sizes of a capsule from the same side.
        if drawn.keys() & {"shoulders", "chest"}:
            drawn |= {
                name: as_distribution(fixed.pop(name))
                for name in ("shoulders", "chest")
                if name in fixed
            }
        position = point_or_none(place, "place")
        lines = (line if isinstance(line, Batch) else Batch(*line) for line in timetable)
        batches = [asdict(line) for line in sorted(lines)]
        definition = define(
            "crowd_source_def",
            area=place if position is None else None,
            agent=agent_def(position=position, user_data=user_data, **fixed),
            timetable=struct_array("crowd_batch", batches),
            batch_count=len(batches),
            rate=rate,
            start=start,
            end=end,
            random_gaps=random_gaps,
            limit=limit,
            user_data=user_data,
            **drawn,
        )
        return Source(self, self._get("crowd_source_create", definition))
