"""Python values to C and back, guided by the types in the headers.

ctypes wraps integers round and trusts pointers; here both are checked.
"""

from __future__ import annotations

import ctypes
import operator
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from libcrowd._header import Type
from libcrowd._library import INTERFACE, ctype, dtype, function, words
from libcrowd.errors import ArgumentError, CrowdError
from libcrowd.geometry import as_point, rings

_BY_REFERENCE = (ctypes.Structure, ctypes.Array, ctypes._SimpleCData)


def define(struct: str, /, **members: Any) -> Any:
    """A struct with its defaults and then these members, of which None keeps the default.

    It holds on to the arrays and callbacks that it points to.
    """
    made = ctype(struct)()
    made.kept = []
    if f"{struct}_init" in INTERFACE.functions:
        function(f"{struct}_init")(ctypes.byref(made), ctypes.sizeof(made))
    assign(made, **members)
    return made


def assign(struct: Any, /, **members: Any) -> None:
    """Set members of a struct that `define` made, and the `has_` flag of any that has one."""
    types = member_types(type(struct).__name__)
    for name, value in members.items():
        if name not in types or name == "size":
            raise TypeError(f"unexpected keyword argument {name!r}")
        if value is not None:
            setattr(struct, name, to_c(types[name], value, name, struct.kept))
            if f"has_{name}" in types and f"has_{name}" not in members:
                setattr(struct, f"has_{name}", 1)


def struct_array(struct: str, items: Sequence[Any]) -> Any:
    """A C array of structs, from dictionaries or objects with `_as_struct`."""
    made = [_struct(struct, each, struct) for each in items]
    array = (ctype(struct) * len(made))(*made)
    array.kept = made
    return array


def as_list(handles: Any) -> list[Any]:
    """One handle or several, as a list."""
    return list(handles) if hasattr(handles, "__len__") else [handles]


@cache
def member_types(struct: str) -> dict[str, Type]:
    """The members of a struct by name."""
    return {member.name: member.type for member in INTERFACE.structs[struct]}


def to_c(kind: Type, value: Any, name: str, kept: list[Any]) -> Any:
    """What ctypes takes for `value`. Whatever the result points to is appended to `kept`."""
    try:
        if kind.pointers:
            return _pointer(kind, value, name, kept)
        if kind.length is not None:
            return ctype(kind)(*(to_c(Type(kind.name), each, name, kept) for each in value))
        if kind.name in ("double", "float"):
            return ctypes.c_double(value).value
        if kind.name in INTERFACE.structs:
            kept.append(_struct(kind.name, value, name))
            return kept[-1]
        if kind.name in INTERFACE.callbacks:
            kept.append(value if isinstance(value, ctype(kind)) else ctype(kind)(value))
            return kept[-1]
        return _integer(kind.name, value, name)
    except CrowdError:
        raise
    except (TypeError, ValueError, OverflowError, IndexError) as error:
        raise ArgumentError(f"{name} cannot be {value!r:.60}: {error}") from None


def to_python(kind: Type, value: Any) -> Any:
    """The reverse: pairs for points, words for enumerations, and dictionaries for structs."""
    if isinstance(value, ctypes._SimpleCData):
        value = value.value
    if kind.pointers:
        return value.decode(errors="replace") if isinstance(value, bytes) else value
    if kind.length is not None:
        return [to_python(Type(kind.name), each) for each in value]
    if kind.name == "crowd_vec2":
        return value.x, value.y
    if kind.name in INTERFACE.structs:
        members = member_types(kind.name).items()
        return {
            name: to_python(member, getattr(value, name))
            for name, member in members
            if name != "size" and not name.startswith("reserved")
        }
    if kind.name == "crowd_bool":
        return bool(value)
    return labels(kind.name).get(value, value)


@cache
def labels(enumeration: str) -> dict[int, str]:
    """The words of an enumerated type by value."""
    return {value: word for word, value in words(enumeration).items()}


def as_array(element: str, values: ArrayLike, name: str, count: int | None = None) -> NDArray[Any]:
    """A packed array of a C type: (n, 2) for points. With `count`, one value may stand for all."""
    wanted = dtype(element)
    try:
        array = _converted(element, values, name)
        if count is not None:
            if array.shape[array.ndim - wanted.ndim :] != wanted.shape:
                raise ValueError(f"its shape is {array.shape}")
            array = np.broadcast_to(array, (count, *wanted.shape))
        elif array.shape == (0,):
            array = array.reshape(0, *wanted.shape)
        elif array.ndim <= wanted.ndim or array.shape[array.ndim - wanted.ndim :] != wanted.shape:
            raise ValueError(f"its shape is {array.shape}")
    except CrowdError:
        raise
    except (TypeError, ValueError, OverflowError) as error:
        shape = ("n" if count is None else str(count)) + (", 2" if wanted.shape else ",")
        raise ArgumentError(f"{name} must be an array of shape ({shape}): {error}") from None
    return np.ascontiguousarray(array)


def _converted(element: str, values: Any, name: str) -> NDArray[Any]:
    base = dtype(element).base
    if base.kind not in "iu" or (isinstance(values, np.ndarray) and values.dtype == base):
        return np.asarray(values, base)
    # Through Python's integers: numpy would round a list of 64-bit handles to floats.
    loose = np.asarray(values, dtype=object)
    checked = [_integer(element, each, name) for each in loose.flat]
    return np.array(checked, base).reshape(loose.shape)


def _integer(kind: str, value: Any, name: str) -> int:
    if kind == "crowd_bool":
        return int(bool(value))
    if isinstance(value, str) and (known := words(kind)):
        if value not in known:
            raise ArgumentError(f"{name} is {value!r}; choose from {', '.join(known)}")
        return known[value]
    number = operator.index(value)
    if ctype(kind)(number).value != number:
        raise ArgumentError(f"{name} is {number}, which is out of range")
    return number


def _struct(kind: str, value: Any, name: str) -> Any:
    if isinstance(value, ctype(kind)):
        return value
    if kind == "crowd_vec2":
        return ctype(kind)(*as_point(value, name))
    if kind == "crowd_polygon":
        parts = rings(value, name)
        points = np.vstack(parts)
        sizes = [len(part) for part in parts] if len(parts) > 1 else None
        return define(
            kind, points=points, ring_sizes=sizes, point_count=len(points), ring_count=len(parts)
        )
    if hasattr(value, "_as_struct"):
        return value._as_struct()
    return define(kind, **value)


def _pointer(kind: Type, value: Any, name: str, kept: list[Any]) -> Any:
    if value is None:
        return None
    if ctype(kind) is ctypes.c_char_p:
        if "\0" in value:
            raise ValueError("it holds a null character")
        return value.encode()
    if isinstance(value, ctypes.c_void_p) and kind.pointers == 1:
        return value
    if isinstance(value, Mapping):
        value = define(kind.name, **value)
    if isinstance(value, _BY_REFERENCE):
        kept.append(value)
        return ctypes.addressof(value)
    if kind.name == "void":
        array = value if isinstance(value, np.ndarray) else np.frombuffer(value, np.uint8)
    elif kind.const:
        array = as_array(kind.name, value, name)
    elif value.dtype == dtype(kind.name).base and value.flags.writeable:
        array = value
    else:
        raise TypeError(f"it must be a writable array of {kind.name}")
    if not array.flags.c_contiguous:
        raise TypeError("it must be contiguous")
    kept.append(array)
    return array.ctypes.data
