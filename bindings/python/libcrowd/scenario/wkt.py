"""Well-known text as people and programs write it."""

from __future__ import annotations

import re

import numpy as np
import shapely
from shapely.errors import ShapelyError
from shapely.geometry.base import BaseGeometry

from libcrowd.scenario.document import nesting
from libcrowd.scenario.limits import MAX_NESTING
from libcrowd.scenario.problem import ScenarioError, shown
from libcrowd.scenario.units import refuse_web_mercator
from libcrowd.scenario.values import Context

_REFERENCE_SYSTEM = re.compile(r"SRID=(\d+) ?; ?")
_NEXT_GEOMETRY = re.compile(r"(?<=\)) ?;? ?(?=[A-Z])")


def parse_wkt(text: str, context: Context) -> list[BaseGeometry]:
    """The geometries of a text that holds one or more, each after the other."""
    context.count_vertices(text.count(",") + 1)
    if nesting(text, "(", ")") > MAX_NESTING:
        raise ScenarioError(f"WKT nested deeper than the limit of {MAX_NESTING} levels")
    plain = " ".join(text.replace("−", "-").upper().split()).strip('";')
    shapes = [_parse_one(each) for each in _NEXT_GEOMETRY.split(_REFERENCE_SYSTEM.sub("", plain))]
    if system := _REFERENCE_SYSTEM.match(plain):
        refuse_web_mercator(system[1], shapes)
    return shapes


def _parse_one(text: str) -> BaseGeometry:
    try:
        with np.errstate(invalid="ignore", over="ignore"):
            return shapely.from_wkt(text.encode("ascii", "replace").replace(b"\0", b"?"))
    except NotImplementedError:
        raise ScenarioError(
            "WKT curves are not supported; convert them to straight lines"
        ) from None
    except ShapelyError as error:
        raise ScenarioError(_slip(text, str(error))) from None


def _slip(text: str, message: str) -> str:
    if not re.match("[A-Z]+ ?[A-Z]* ?[(]", text):
        return f"expected WKT such as POLYGON ((0 0, 4 0, 4 3, 0 0)), not {shown(text)}"
    if "closed" in message:
        return "a ring of the polygon is not closed; end it with its first point"
    if found := re.search(r"[(,] ?(-?\d+,\d+) |[ ](-?\d+,\d+) ?[,)]", text):
        return f"{found[1] or found[2]} has a decimal comma; write numbers with a point"
    if text.count("(") != text.count(")"):
        return "the brackets of the WKT do not match"
    return f"not valid WKT: {message.split(': ', 1)[-1].strip()[:100]}"
