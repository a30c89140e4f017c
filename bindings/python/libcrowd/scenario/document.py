"""JSON read strictly, with messages for the slips that people make when they type it."""

from __future__ import annotations

import json
import re
import unicodedata
from collections.abc import Mapping
from typing import Any

import numpy as np

from libcrowd.scenario.limits import MAX_NESTING
from libcrowd.scenario.problem import ScenarioError, shown

_STRING = re.compile(r'"[^"\\]*+(?:\\.[^"\\]*+)*+"', re.DOTALL)
_TOKEN = re.compile(_STRING.pattern + r"|[\[\]{},]", re.DOTALL)
_STEP = re.compile(r"\[(\d{1,9})\]|([^.\[\]]+)")


class _Repeated(dict[str, Any]):
    """An object in which `key` stands twice."""

    key = ""


def parse_json(text: str) -> Any:
    """The value of a JSON text. A duplicate key and deep nesting are errors."""
    if not text.strip():
        raise ScenarioError("the file is empty")
    if nesting(_STRING.sub("", text), "[{", "]}") > MAX_NESTING:
        raise ScenarioError(f"nested deeper than the limit of {MAX_NESTING} levels")
    repeated: list[_Repeated] = []

    def make_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        made: dict[str, Any] = {}
        for typed, value in pairs:
            key = composed(typed)
            if key in made:
                repeated.append(_Repeated())
                repeated[-1].key = key
                return repeated[-1]
            made[key] = value
        return made

    try:
        # A long WKT string may be wrapped over several lines.
        value = json.loads(text, object_pairs_hook=make_object, strict=False)
    except json.JSONDecodeError as error:
        where = f"line {error.lineno}, column {error.colno}"
        raise ScenarioError(f"{where}: {_slip(error)}", *_path_at(text, error.pos)) from None
    except ValueError:
        raise ScenarioError("a number has thousands of digits") from None
    if repeated:
        _refuse_repeated(value)
    return value


def composed(name: str) -> str:
    """One spelling for accents, which some systems store apart from their letters."""
    return unicodedata.normalize("NFC", name)


def nesting(text: str, opening: str, closing: str) -> int:
    """The greatest depth of brackets."""
    codes = np.frombuffer(text.encode("ascii", "ignore"), np.uint8)
    change = np.zeros(128, np.int8)
    change[list(opening.encode())] = 1
    change[list(closing.encode())] = -1
    changes = change[codes]
    return int(np.cumsum(changes[changes != 0]).max(initial=0))


def overridden(document: Mapping[str, Any], overrides: Mapping[str, Any]) -> dict[str, Any]:
    """A copy of `document` with values set at paths such as `seed` and `groups[0].count`.

    What follows `parameters.` is one name; a mapping given for `parameters` adds to those there.
    """
    result = dict(document)
    for path, value in overrides.items():
        if path == "parameters" and isinstance(value, Mapping):
            result = overridden(result, {f"{path}.{name}": each for name, each in value.items()})
            continue
        steps: list[str | int] = [name or int(index) for index, name in _STEP.findall(path)]
        if path.startswith("parameters."):
            steps = list(path.split(".", 1))
        try:
            result = _with(result, steps or [path], value)
        except (IndexError, TypeError):
            raise ScenarioError(f"cannot set {shown(path)}: there is no such place") from None
    return result


def _with(holder: Any, steps: list[str | int], value: Any) -> Any:
    if not steps:
        return value
    step, *rest = steps
    if isinstance(step, int) and isinstance(holder, list):
        return [*holder[:step], _with(holder[step], rest, value), *holder[step + 1 :]]
    if isinstance(step, str) and isinstance(holder, dict):
        return {**holder, step: _with(holder.get(step, {}), rest, value)}
    raise TypeError(step)


def _refuse_repeated(value: Any, *path: str | int) -> None:
    if isinstance(value, _Repeated):
        raise ScenarioError("duplicate key; keep one of the two", *path, value.key)
    if isinstance(value, dict | list):
        for step, inner in value.items() if isinstance(value, dict) else enumerate(value):
            _refuse_repeated(inner, *path, step)


def _slip(error: json.JSONDecodeError) -> str:
    before, after = error.doc[: error.pos], error.doc[error.pos :]
    if not after.strip():
        return "the file ends too early; a bracket or brace is not closed"
    if re.search(r"\d,$", before[-2:]) and after[0].isdigit():
        return "a decimal comma; write numbers with a point, as in 1.5"
    if after.startswith(("//", "/*", "#")):
        return 'JSON has no comments; put notes in a "description" key'
    if (before.rstrip().endswith(",") and after[0] in "]}") or "trailing comma" in error.msg:
        return "a comma before the closing bracket; remove it"
    if after[0] in "'‘’“”„":
        return f'JSON needs straight double quotes ("), not {after[0]}'
    if "escape" in error.msg:
        return "a lone backslash; write / or \\\\ in a path"
    found = after.split("\n", 1)[0][:20]
    return f"not JSON: {error.msg.removesuffix(' at').lower()} at {found!a}"


def _path_at(text: str, position: int) -> list[str | int]:
    """The key that was being read at `position`."""
    path: list[str | int] = []
    wants_key = False
    for token in _TOKEN.findall(text, 0, position):
        if token in ("[", "{"):
            path.append(0 if token == "[" else "")
            wants_key = token == "{"
        elif not path:
            continue
        elif token in ("]", "}"):
            path.pop()
            wants_key = False
        elif token == ",":
            if isinstance(path[-1], int):
                path[-1] += 1
            else:
                wants_key = True
        elif wants_key:
            path[-1], wants_key = token[1:-1], False
    return [step for step in path if step != ""]
