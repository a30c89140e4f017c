"""Ownership of the C world, and the base of the classes that stand for things in it."""

from __future__ import annotations

import ctypes
import threading
import weakref
from collections.abc import Callable
from dataclasses import dataclass
from numbers import Integral
from typing import Any, Self

from numpy.typing import NDArray

from libcrowd import _native
from libcrowd._library import function
from libcrowd.errors import HandleError


class WorldCore:
    """What every part of `World` builds on. Calls from several threads take turns."""

    def _own(self, address: int, definition: object = None) -> None:
        """Take charge of a C world. `definition` holds the callbacks that it was created with."""
        self._pointer = ctypes.c_void_p(address)
        self._lock = threading.RLock()
        self._destroy = weakref.finalize(self, _destroy, self._pointer, definition)
        # At exit another thread may still be stepping it.
        self._destroy.atexit = False

    def close(self) -> None:
        """Free the world and its threads now. Any later use raises `HandleError`."""
        with self._lock:
            self._destroy()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _call(self, name: str, *arguments: Any) -> Any:
        return self._through(_native.call, name, arguments)

    def _get(self, name: str, *arguments: Any) -> Any:
        return self._through(_native.get, name, arguments)

    def _get_array(self, name: str, *arguments: Any) -> NDArray[Any]:
        array: NDArray[Any] = self._through(_native.get_array, name, arguments)
        return array

    def _through(self, way: Callable[..., Any], name: str, arguments: tuple[Any, ...]) -> Any:
        with self._lock:
            if not self._pointer:
                raise HandleError("the world is closed")
            return way(name, self._pointer, *arguments)


def _destroy(pointer: ctypes.c_void_p, definition: object) -> None:
    address, pointer.value = pointer.value, None
    function("crowd_world_destroy")(address)


@dataclass(eq=False, repr=False)
class Handle:
    """Something in a world, which it keeps alive. It may be given wherever its number may.

    It equals its number too, as in `event.subject == door`.
    """

    world: WorldCore
    handle: int

    def __index__(self) -> int:
        return int(self.handle)

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Handle):
            return self.world is other.world and self.handle == other.handle
        return int(self.handle) == int(other) if isinstance(other, Integral) else NotImplemented

    def __hash__(self) -> int:
        return hash(int(self.handle))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.handle:#x})"

    def _call(self, name: str, *arguments: Any) -> Any:
        return self.world._call(name, self.handle, *arguments)

    def _get(self, name: str, *arguments: Any) -> Any:
        return self.world._get(name, self.handle, *arguments)

    def _get_array(self, name: str, *arguments: Any) -> NDArray[Any]:
        return self.world._get_array(name, self.handle, *arguments)
