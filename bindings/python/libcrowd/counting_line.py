"""Lines that count the people who cross them."""

from __future__ import annotations

from libcrowd._convert import define
from libcrowd._core import Handle, WorldCore
from libcrowd.errors import ArgumentError
from libcrowd.geometry import ShapeLike, as_points


class CountingLine(Handle):
    """Someone who crosses it forward has its first end on their left."""

    @property
    def forward(self) -> int:
        """The forward crossings so far."""
        return int(self._get("crowd_counting_line_get_counts")[0])

    @property
    def backward(self) -> int:
        """The backward crossings so far."""
        return int(self._get("crowd_counting_line_get_counts")[1])

    @property
    def user_data(self) -> int:
        """The number that it was given."""
        return int(self._get("crowd_counting_line_get_user_data"))

    def remove(self) -> None:
        """Take it away."""
        self._call("crowd_counting_line_destroy")


class CountingLineCalls(WorldCore):
    """The methods of `World` for counting lines."""

    def add_counting_line(self, line: ShapeLike, *, user_data: int = 0) -> CountingLine:
        """Add a line from a left end to a right end. Each crossing is also an event."""
        ends = as_points(line, "line")
        if len(ends) != 2:
            raise ArgumentError(f"line must have 2 points, not {len(ends)}")
        definition = define(
            "crowd_counting_line_def", left=ends[0], right=ends[1], user_data=user_data
        )
        return CountingLine(self, self._get("crowd_counting_line_create", definition))
