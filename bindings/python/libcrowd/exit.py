"""Areas through which people leave the world."""

from __future__ import annotations

from libcrowd._convert import define
from libcrowd._core import Handle, WorldCore
from libcrowd.geometry import ShapeLike


class Exit(Handle):
    """Whoever heads for it leaves on entering it."""

    @property
    def count(self) -> int:
        """How many have left by it."""
        return int(self._get("crowd_exit_get_count"))

    @property
    def user_data(self) -> int:
        """The number that it was given."""
        return int(self._get("crowd_exit_get_user_data"))

    def remove(self) -> None:
        """Take it away. Those who headed for it take their other exits, or have no route."""
        self._call("crowd_exit_destroy")


class ExitCalls(WorldCore):
    """The methods of `World` for exits."""

    def add_exit(self, area: ShapeLike, *, user_data: int = 0) -> Exit:
        """Add an exit."""
        definition = define("crowd_exit_def", area=area, user_data=user_data)
        return Exit(self, self._get("crowd_exit_create", definition))
