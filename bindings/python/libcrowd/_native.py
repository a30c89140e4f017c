"""Calling the library. Every wrapper is built from these three functions and `define`."""

from __future__ import annotations

import ctypes
from typing import Any

import numpy as np
from numpy.typing import NDArray

from libcrowd import errors
from libcrowd._convert import to_c, to_python
from libcrowd._header import Member, Type
from libcrowd._library import INTERFACE, ctype, dtype, function

_ERRORS: dict[int | float, type[errors.CrowdError]] = {
    INTERFACE.constants[f"CROWD_ERROR_{name}"]: error
    for name, error in {
        "ARGUMENT": errors.ArgumentError,
        "HANDLE": errors.HandleError,
        "MEMORY": errors.OutOfMemoryError,
        "GEOMETRY": errors.GeometryError,
        "LIMIT": errors.LimitError,
        "BLOCKED": errors.BlockedError,
        "UNSUPPORTED": errors.UnsupportedError,
        "SNAPSHOT": errors.SnapshotError,
    }.items()
}


def call(name: str, *arguments: Any) -> Any:
    """Call a function with all its arguments. A bad status raises; other results come back."""
    declared = INTERFACE.functions[name]
    kept: list[Any] = []
    converted = [
        to_c(parameter.type, argument, parameter.name, kept)
        for parameter, argument in zip(declared.parameters, arguments, strict=True)
    ]
    result = function(name)(*converted)
    if declared.returns.name != "crowd_status":
        return to_python(declared.returns, result)
    if result:
        reason = _reason(declared.parameters, converted)
        text = reason.decode(errors="replace") if reason else call("crowd_status_string", result)
        raise _ERRORS.get(result, errors.CrowdError)(text)
    return None


def get(name: str, *arguments: Any) -> Any:
    """Call a function whose remaining parameters are results, and return them: one, or a tuple.

    A `size` after a result is filled in.
    """
    results: list[tuple[Type, Any]] = []
    filled = list(arguments)
    for parameter in INTERFACE.functions[name].parameters[len(arguments) :]:
        if parameter.type.pointers:
            kind = Type(parameter.type.name, parameter.type.pointers - 1, parameter.type.const)
            results.append((kind, ctype(kind)()))
            filled.append(results[-1][1])
        else:
            filled.append(ctypes.sizeof(results[-1][1]))
    call(name, *filled)
    values = tuple(to_python(kind, value) for kind, value in results)
    return values[0] if len(values) == 1 else values


def get_array(name: str, *arguments: Any) -> NDArray[Any]:
    """Call a function that ends in `items, capacity, count`, with room for all the items."""
    items, _, counted = INTERFACE.functions[name].parameters[-3:]
    element = dtype("uint8_t" if items.type.name == "void" else items.type.name)
    count = ctype(counted.type.name)(64)
    while True:
        array = np.zeros(count.value, element)
        call(name, *arguments, array, len(array), count)
        if count.value <= len(array):
            return array[: count.value]


def _reason(parameters: tuple[Member, ...], converted: list[Any]) -> bytes | None:
    """The library's own words: from the world, or else from the `_error` function of a def."""
    for parameter, argument in zip(parameters, converted, strict=True):
        explain = f"{parameter.type.name}_error"
        explains = explain in INTERFACE.functions and parameter.type.pointers == 1
        if explains and len(INTERFACE.functions[explain].parameters) == 1:
            reason: bytes | None = function(explain)(argument)
            if reason:
                return reason
    return None
