"""Saving a world to bytes, restoring it, and comparing worlds."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Self, Unpack

import numpy as np

from libcrowd._convert import define
from libcrowd._core import WorldCore
from libcrowd._native import call, get
from libcrowd.errors import ArgumentError, SnapshotError, UnsupportedError

if TYPE_CHECKING:
    from libcrowd.world import WorldOptions


class SnapshotCalls(WorldCore):
    """The methods of `World` for snapshots. Pickling and copying go through them."""

    def snapshot(self) -> bytes:
        """Everything that later steps depend on, in a form that is the same on every platform."""
        with self._lock:
            room = np.empty(self._get("crowd_world_save", None, 0), np.uint8)
            self._get("crowd_world_save", room, len(room))
        return room.tobytes()

    @classmethod
    def from_snapshot(
        cls, snapshot: bytes | bytearray | memoryview, **options: Unpack[WorldOptions]
    ) -> Self:
        """A world that goes on bit for bit as the saved one would, and accepts its handles.

        `options` say how it runs, such as `threads`; a snapshot does not hold those.
        """
        if saved := sorted(options.keys() & {"seed", "identity", "origin"}):
            raise ArgumentError(f"{saved[0]} comes from the snapshot")
        try:
            content = np.frombuffer(snapshot, np.uint8)
        except (TypeError, ValueError, BufferError):
            raise ArgumentError(f"snapshot must be bytes, not {snapshot!r:.60}") from None
        definition = define("crowd_world_def", **options)
        try:
            address = get("crowd_world_load", definition, content, len(content))
        except (SnapshotError, UnsupportedError) as error:
            reason = call("crowd_snapshot_error", content, len(content))
            raise type(error)(reason or str(error)) from None
        world = cls.__new__(cls)
        world._own(address, definition)
        return world

    @property
    def state_hash(self) -> int:
        """Equal for worlds that have not diverged, whatever their threads and platforms."""
        return int(self._get("crowd_world_get_hash"))

    def __reduce__(self) -> tuple[Any, ...]:
        # A subclass may have attributes of its own; those of WorldCore are made anew.
        own = {"_pointer", "_lock", "_destroy"}
        extra = {name: value for name, value in vars(self).items() if name not in own}
        return type(self).from_snapshot, (self.snapshot(),), extra or None
