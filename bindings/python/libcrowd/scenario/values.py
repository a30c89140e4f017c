"""The kinds of value in a scenario. Each reads itself and gives its own JSON Schema."""

from __future__ import annotations

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
from shapely.geometry.base import BaseGeometry

from libcrowd.scenario.document import composed
from libcrowd.scenario.limits import MAX_COORDINATE, MAX_NAMED, MAX_VERTICES
from libcrowd.scenario.problem import ScenarioError, shown, unknown

Schema = dict[str, Any]
METRES_PER_UNIT = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}


@dataclass
class Context:
    """What reading one value needs to know of the whole file."""

    folder: Path
    units: str | None = None  # of the coordinates, where the file states them
    is_measured: bool = False  # the user has said what unit the site is in
    site_file: str | None = None  # that the walkable area comes from
    vertices: int = 0
    files: set[Path] = field(default_factory=set)  # that have been read
    drawings: dict[Path, Any] = field(default_factory=dict)  # so that each is parsed once
    drawn: list[BaseGeometry] = field(default_factory=list)  # the shapes that came from those
    warnings: list[str] = field(default_factory=list)

    def count_vertices(self, count: int) -> None:
        """Add to the vertices so far, or refuse."""
        self.vertices += count
        if self.vertices > MAX_VERTICES:
            raise ScenarioError(f"more vertices than the limit of {MAX_VERTICES:,} in all")


class Kind(ABC):
    """A kind of value."""

    @abstractmethod
    def read(self, value: Any, context: Context) -> Any:
        """The value, checked and converted. Raises `ScenarioError`."""

    @abstractmethod
    def schema(self) -> Schema:
        """What a JSON Schema can say of it."""


def expected(what: str, value: Any) -> ScenarioError:
    """The error for a value of the wrong type."""
    return ScenarioError(f"expected {what}, not {shown(value)}")


@dataclass(frozen=True)
class Number(Kind):
    """A finite number within bounds."""

    least: float = -math.inf
    most: float = math.inf
    unit: str = ""
    whole: bool = False

    def read(self, value: Any, context: Context) -> Any:
        if isinstance(value, str) and re.fullmatch(r"\s*[-+]?[\d.]*,\d+\s*", value):
            raise ScenarioError(f"{shown(value)} has a decimal comma; use a point, and no quotes")
        if isinstance(value, bool) or not isinstance(value, float | int | np.floating | np.integer):
            if isinstance(value, str) and re.fullmatch(r"\s*[-+]?[\d.]+\s*", value):
                raise expected("a number without quotes", value)
            raise expected(f"a number ({self.unit})" if self.unit else "a number", value)
        if not isinstance(value, int) and not math.isfinite(value):
            raise expected("a finite number", value)
        if not self.least <= value <= self.most:
            bounds = f"{_figure(self.least)} to {_figure(self.most)} {self.unit}"
            raise ScenarioError(f"{shown(value)} is outside the limits of {bounds.rstrip()}")
        if self.whole and value % 1:
            raise expected("a whole number", value)
        return int(value) if self.whole else float(value)

    def schema(self) -> Schema:
        kind = "integer" if self.whole else "number"
        return {"type": kind, "minimum": self.least, "maximum": self.most}


def _figure(value: float) -> str:
    return f"{int(value):,}" if value % 1 == 0 and abs(value) < 1e20 else f"{value:g}"


class Flag(Kind):
    """True or false."""

    def read(self, value: Any, context: Context) -> bool:
        if not isinstance(value, bool):
            raise expected("true or false", value)
        return value

    def schema(self) -> Schema:
        return {"type": "boolean"}


class Text(Kind):
    """Any text."""

    def read(self, value: Any, context: Context) -> str:
        if not isinstance(value, str):
            raise expected("text in quotes", value)
        if re.search("[\0\ud800-\udfff]", value):
            raise ScenarioError(f"{value[:60]!a} holds a code that is not a character")
        return composed(value)

    def schema(self) -> Schema:
        return {"type": "string"}


@dataclass(frozen=True)
class Choice(Kind):
    """One of some words."""

    what: str
    words: Collection[str]

    def read(self, value: Any, context: Context) -> str:
        word = Text().read(value, context)
        if word not in self.words:
            raise ScenarioError(unknown(self.what, word, self.words))
        return word

    def schema(self) -> Schema:
        return {"enum": list(self.words)}


@dataclass(frozen=True)
class Point(Kind):
    """`[x, y]`. That of a place is converted to metres."""

    is_place: bool = True

    _COORDINATE = Number(-MAX_COORDINATE, MAX_COORDINATE)

    def read(self, value: Any, context: Context) -> tuple[float, float]:
        value = value.tolist() if isinstance(value, np.ndarray) else value
        if not isinstance(value, list | tuple) or len(value) != 2:
            split = isinstance(value, list) and len(value) in (3, 4)
            hint = "; is there a decimal comma? Write 1.5, not 1,5" if split else ""
            hint += ", and leave out any z" if split and len(value) == 3 else ""
            raise ScenarioError(f"expected [x, y], not {shown(value)}{hint}")
        scale = METRES_PER_UNIT[context.units or "m"] if self.is_place else 1
        x, y = (self._COORDINATE.read(each, context) * scale for each in value)
        return x, y

    def schema(self) -> Schema:
        return {"type": "array", "items": self._COORDINATE.schema(), "minItems": 2, "maxItems": 2}


@dataclass(frozen=True)
class ListOf(Kind):
    """A list. With `or_one`, a lone item stands for a list of one."""

    item: Kind
    least: int = 0
    most: int = MAX_NAMED
    or_one: bool = False

    def read(self, value: Any, context: Context) -> list[Any]:
        if not isinstance(value, list | tuple):
            if self.or_one:
                return [self.item.read(value, context)]
            raise expected("a list in square brackets", value)
        if len(value) < self.least:
            raise expected(f"a list of at least {self.least}", value)
        if len(value) > self.most:
            raise ScenarioError(f"{len(value):,} entries are more than the limit of {self.most:,}")
        items: list[Any] = []
        try:
            for each in value:
                items.append(self.item.read(each, context))
        except ScenarioError as error:
            raise error.under(len(items)) from None
        return items

    def schema(self) -> Schema:
        item = self.item.schema()
        many = {"type": "array", "items": item, "minItems": self.least, "maxItems": self.most}
        return {"anyOf": [item, many]} if self.or_one else many


@dataclass(frozen=True)
class Named(Kind):
    """An object whose keys are names of the user's choosing."""

    item: Kind

    def read(self, value: Any, context: Context) -> dict[str, Any]:
        if not isinstance(value, Mapping):
            raise expected('an object such as {"name": ...}', value)
        if len(value) > MAX_NAMED:
            raise ScenarioError(f"{len(value):,} names are more than the limit of {MAX_NAMED:,}")
        items = {}
        for typed, each in value.items():
            name = Text().read(typed, context)
            try:
                items[name] = self.item.read(each, context)
            except ScenarioError as error:
                raise error.under(name) from None
        return items

    def schema(self) -> Schema:
        item = self.item.schema()
        return {"type": "object", "additionalProperties": item, "maxProperties": MAX_NAMED}


@dataclass(frozen=True)
class Key:
    """A key of a `Table`."""

    kind: Kind
    meaning: str
    required: bool = False


@dataclass(frozen=True)
class Table(Kind):
    """An object with known keys, which are passed to `make` as keyword arguments."""

    keys: Mapping[str, Key]
    make: Callable[..., Any] = dict

    def read(self, value: Any, context: Context) -> Any:
        if not isinstance(value, Mapping):
            raise expected("an object in braces", value)
        if strange := [name for name in value if name not in self.keys]:
            raise ScenarioError(unknown("key", str(strange[0]), self.keys))
        if missing := [
            name for name, key in self.keys.items() if key.required and name not in value
        ]:
            raise ScenarioError(f"the key {shown(missing[0])} is missing")
        items = {}
        for name, each in value.items():
            try:
                items[name] = self.keys[name].kind.read(each, context)
            except ScenarioError as error:
                raise error.under(name) from None
        return self.make(**items)

    def schema(self) -> Schema:
        required = [name for name, key in self.keys.items() if key.required]
        return {
            "type": "object",
            "properties": {
                name: {"description": key.meaning, **key.kind.schema()}
                for name, key in self.keys.items()
            },
            **({"required": required} if required else {}),
            "additionalProperties": False,
        }


@dataclass(frozen=True)
class Either(Kind):
    """A plain value, or an object that says more."""

    plain: Kind
    table: Kind

    def read(self, value: Any, context: Context) -> Any:
        return (self.table if isinstance(value, Mapping) else self.plain).read(value, context)

    def schema(self) -> Schema:
        return {"anyOf": [self.plain.schema(), self.table.schema()]}


@dataclass(frozen=True)
class Shared(Kind):
    """A kind that the schema spells out once, under `$defs`."""

    name: str
    kind: Kind

    def read(self, value: Any, context: Context) -> Any:
        return self.kind.read(value, context)

    def schema(self) -> Schema:
        return {"$ref": f"#/$defs/{self.name}"}
