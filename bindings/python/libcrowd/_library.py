"""The shared library, and ctypes declarations made from the headers that come with it."""

from __future__ import annotations

import ctypes
import os
from functools import cache
from importlib import resources
from pathlib import Path
from typing import Any

import numpy as np

from libcrowd._header import Type, parse_headers

_FILE_NAMES = ("libcrowd.so.1", "libcrowd.so", "libcrowd.1.dylib", "libcrowd.dylib", "libcrowd.dll")
_SCALARS: dict[str, Any] = {
    "void": None,
    "char": ctypes.c_char,
    "float": ctypes.c_float,
    "double": ctypes.c_double,
    "size_t": ctypes.c_size_t,
    **{
        f"{sign}int{bits}_t": getattr(ctypes, f"c_{sign}int{bits}")
        for sign in ("", "u")
        for bits in (8, 16, 32, 64)
    },
}


def _locate() -> tuple[Path, Path]:
    """The library and its header folder: those in the package, or else those of a checkout."""
    package = resources.files("libcrowd")
    if (header := package / "include" / "crowd" / "crowd.h").is_file():
        headers = Path(str(header)).parent
        places = [Path(str(package / name)) for name in _FILE_NAMES if (package / name).is_file()]
    else:
        root = Path(__file__).resolve().parents[3]
        headers = root / "include" / "crowd"
        build = Path(os.environ.get("CROWD_BUILD", root / "build"))
        places = [build / "lib" / name for name in _FILE_NAMES]
    if named := os.environ.get("CROWD_LIBRARY"):
        return Path(named).absolute(), headers
    if found := next(filter(Path.exists, places), None):
        return found, headers
    raise ImportError(
        "libcrowd's shared library is not built: run `pip install .`, or `meson setup build && "
        "meson compile -C build`, or set CROWD_LIBRARY to its path"
    )


LIBRARY_PATH, HEADER_FOLDER = _locate()
INTERFACE = parse_headers(HEADER_FOLDER)
try:
    _LIBRARY = ctypes.CDLL(str(LIBRARY_PATH))
except OSError as error:
    raise ImportError(f"cannot load libcrowd's shared library: {error}") from None


@cache
def ctype(kind: Type | str) -> Any:
    """The ctypes type of a C type. All pointers but strings are `c_void_p`."""
    if isinstance(kind, str):
        return _named_ctype(kind)
    if kind.pointers:
        single = ctypes.c_char_p if kind == Type("char", 1, True) else ctypes.c_void_p
    else:
        single = ctype(kind.name)
    return single if kind.length is None else single * kind.length


def _named_ctype(name: str) -> Any:
    if name in INTERFACE.aliases:
        return ctype(INTERFACE.aliases[name])
    if name in INTERFACE.structs:
        fields = [(member.name, ctype(member.type)) for member in INTERFACE.structs[name]]
        return type(name, (ctypes.Structure,), {"_fields_": fields})
    if callback := INTERFACE.callbacks.get(name):
        parameters = (ctype(each.type) for each in callback.parameters)
        return ctypes.CFUNCTYPE(ctype(callback.returns), *parameters)
    return _SCALARS[name]


@cache
def dtype(name: str) -> np.dtype[Any]:
    """The numpy type of a C type. A `crowd_vec2` is two doubles, so arrays of them are (n, 2)."""
    if name == "crowd_vec2":
        return np.dtype((np.float64, 2))
    if name not in INTERFACE.structs:
        return np.dtype(np.uintp if name in INTERFACE.callbacks else ctype(name))
    members = INTERFACE.structs[name]
    singles = [np.dtype(np.uintp) if m.type.pointers else dtype(m.type.name) for m in members]
    return np.dtype(
        {
            "names": [member.name for member in members],
            "formats": [
                (single, member.type.length) if member.type.length else single
                for member, single in zip(members, singles, strict=True)
            ],
            "offsets": [getattr(ctype(name), member.name).offset for member in members],
            "itemsize": ctypes.sizeof(ctype(name)),
        }
    )


@cache
def function(name: str) -> Any:
    """An exported function, with its types declared."""
    declared = INTERFACE.functions[name]
    bound = getattr(_LIBRARY, name)
    bound.restype = ctype(declared.returns)
    bound.argtypes = [ctype(each.type) for each in declared.parameters]
    return bound


@cache
def words(name: str) -> dict[str, int]:
    """The values of an enumerated type by word: `crowd_model` has "least_effort" and so on.

    The values of `crowd_x` are those of `enum crowd_xs`. Other types have none.
    """
    plurals = (f"{name}s", f"{name}es", f"{name[:-1]}ies", f"{name}_values", name)
    values = next((INTERFACE.enums[each] for each in plurals if each in INTERFACE.enums), {})
    prefix = f"{name.upper()}_"
    while not all(label.startswith(prefix) for label in values):
        prefix = prefix[: prefix.rfind("_", 0, -1) + 1]
    return {label.removeprefix(prefix).lower(): value for label, value in values.items()}
