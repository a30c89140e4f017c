"""What is wrong with a scenario, and at which key."""

from __future__ import annotations

import difflib
import json
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from libcrowd.errors import InputError

_SHOWN_LENGTH = 60
_LISTED_NAMES = 8
# Words that people type for each other, though they are not spelt alike.
_SYNONYMS = (
    ("at", "position", "pos", "location"),
    ("area", "shape", "polygon", "geometry", "walkable"),
    ("count", "limit", "number", "n"),
    ("description", "notes", "note", "comment", "remarks"),
    ("deviation", "std", "sd", "sigma"),
    ("goal", "target", "destination"),
    ("obstacles", "walls"),
    ("people", "agents", "pedestrians"),
    ("speed", "speed_factor", "desired_speed"),
)


class ScenarioError(InputError):
    """A fault in a scenario. It reads `FILE: KEY: CAUSE`, on one line.

    It is raised with the cause alone, and gains its key and file on the way out.
    """

    def __init__(self, cause: str, *path: str | int) -> None:
        super().__init__(cause)
        self.cause = cause
        self.path = path
        self.file = ""

    @property
    def key(self) -> str:
        """Where the fault is, such as `groups[2].area`."""
        steps = (f"[{step}]" if isinstance(step, int) else f".{_plain(step)}" for step in self.path)
        return "".join(steps).removeprefix(".")

    def under(self, *path: str | int) -> ScenarioError:
        """Put `path` before the key."""
        self.path = (*path, *self.path)
        return self

    def __str__(self) -> str:
        line = ": ".join(filter(None, (self.file, self.key, self.cause)))
        return "".join(each if each.isprintable() else " " for each in line)


@contextmanager
def blaming(*path: str | int) -> Iterator[None]:
    """Lay any bad input that the block meets, the library's refusals included, at `path`."""
    try:
        yield
    except ScenarioError as error:
        raise error.under(*path) from None
    except InputError as error:
        raise ScenarioError(str(error), *path) from None


@contextmanager
def in_file(name: str) -> Iterator[None]:
    """Name the file in any `ScenarioError` that the block raises."""
    try:
        yield
    except ScenarioError as error:
        error.file = name
        raise


def shown(value: object) -> str:
    """A value as it would be typed, cut short."""
    text = json.dumps(value, ensure_ascii=False, default=str)
    return text if len(text) <= _SHOWN_LENGTH else text[: _SHOWN_LENGTH - 3] + "..."


def unknown(what: str, name: str, known: Iterable[str]) -> str:
    """Say that `name` is not a known `what`, and suggest the nearest that is."""
    by_lower = {each.lower(): each for each in known}
    start = f"unknown {what} {shown(name)}"
    if not by_lower:
        return f"{start}; there are none"
    typed = name[:_SHOWN_LENGTH].strip().lower()
    meant = [word for group in _SYNONYMS if typed in group for word in group if word in by_lower]
    if near := meant or difflib.get_close_matches(typed, by_lower, 1, 0.6):
        return f"{start}; did you mean {shown(by_lower[near[0]])}?"
    if len(by_lower) <= _LISTED_NAMES:
        return f"{start}; choose from {', '.join(map(shown, by_lower.values()))}"
    nearest = difflib.get_close_matches(typed, by_lower, 1, 0)[0]
    return f"{start}; the nearest is {shown(by_lower[nearest])}"


def _plain(name: str) -> str:
    return name if re.fullmatch(r"[\w.]{1,60}", name) else shown(name)
