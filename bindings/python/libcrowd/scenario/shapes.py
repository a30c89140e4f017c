"""Shapes of a scenario: WKT, or a file beside it. All come out valid, flat and in metres."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from libcrowd.files import beside, read_text
from libcrowd.geometry import simple_parts
from libcrowd.scenario.document import parse_json
from libcrowd.scenario.dxf import Drawing
from libcrowd.scenario.geojson import geojson_shapes
from libcrowd.scenario.limits import MAX_COORDINATE
from libcrowd.scenario.outlines import SLACK, apart_from, even_odd, united
from libcrowd.scenario.plan import polygonal
from libcrowd.scenario.problem import ScenarioError, blaming, shown
from libcrowd.scenario.values import (
    METRES_PER_UNIT,
    Choice,
    Context,
    Either,
    Key,
    Kind,
    Schema,
    Shared,
    Table,
    Text,
    expected,
)
from libcrowd.scenario.wkt import parse_wkt

UNITS = Choice("unit", METRES_PER_UNIT)
_SUFFIXES = (".wkt", ".txt", ".geojson", ".json", ".dxf")
_FILE = Table(
    {
        "file": Key(Text(), "A .wkt, .geojson or .dxf file, relative to the scenario.", True),
        "layer": Key(Text(), "A DXF layer, or the layer or name property of GeoJSON features."),
        "units": Key(UNITS, "The unit of its coordinates, in place of what the file says."),
    }
)
SHAPE = Shared("shape", Either(Text(), _FILE))

_SMALLEST_DRAWING = 2.0  # m
_MANY_VERTICES = 1000
_RESOLUTION = 5e-5  # m


@dataclass(frozen=True)
class Shape(Kind):
    """An area (polygons, united), a line, or walls (polygons and lines, as they are)."""

    form: Literal["area", "line", "walls"]
    is_site: bool = False  # the whole of the walkable area

    def read(self, value: Any, context: Context) -> BaseGeometry:
        if isinstance(value, str) and value.strip().lower().endswith(_SUFFIXES):
            value = {"file": value.strip()}
        if isinstance(value, Mapping):
            options = _FILE.read(value, context)
            with blaming():
                return self._from_file(context, **options)
        if isinstance(value, BaseGeometry):
            value = shapely.to_wkt(value, rounding_precision=-1)
        if not isinstance(value, str):
            raise expected('WKT in quotes, or {"file": ...}', value)
        scale = METRES_PER_UNIT[context.units or "m"]
        return self._formed(_parts(parse_wkt(value, context), scale))

    def schema(self) -> Schema:
        return SHAPE.schema()

    def _from_file(
        self, context: Context, file: str, layer: str | None = None, units: str | None = None
    ) -> BaseGeometry:
        path = beside(context.folder, file)
        context.files.add(path)
        suffix = path.suffix.lower()
        if suffix not in _SUFFIXES:
            raise ScenarioError(f"{shown(file)} is not a .wkt, .geojson or .dxf file")
        text = "" if suffix == ".dxf" else read_text(path)
        scale = METRES_PER_UNIT[units or context.units or "m"]
        if self.is_site:
            context.site_file = file
            context.is_measured |= units is not None
        try:
            if suffix == ".dxf":
                return self._from_drawing(path, layer, scale, units is None, context)
            if suffix.endswith("json"):
                shapes = geojson_shapes(parse_json(text), layer, context)
            elif layer is None:
                shapes = parse_wkt(text, context)
            else:
                raise ScenarioError("a WKT file has no layers")
            return self._formed(_parts(shapes, scale))
        except ScenarioError as error:
            raise ScenarioError(f"{file}: {error}") from None

    def _from_drawing(
        self, path: Path, layer: str | None, scale: float, may_claim: bool, context: Context
    ) -> BaseGeometry:
        drawing = context.drawings[path] = context.drawings.get(path) or Drawing(path)
        claimed = (may_claim and drawing.metres_per_unit) or scale
        parts = _parts(drawing.shapes(layer, claimed, context, self.form == "area"), 1)
        if self.is_site and parts and claimed != scale:
            # Templates claim a unit whatever is drawn in them, so the claim is still checked.
            context.is_measured = False
            width, height = np.ptp(shapely.get_coordinates(parts), axis=0)
            if max(width, height) < _SMALLEST_DRAWING:
                cause = f"in the unit that it claims, the plan measures {width:g} by {height:g} m"
                raise ScenarioError(f'{cause}; give its true "units" beside "file"')
        if self.form == "area":
            area = even_odd([each for each in parts if each.area])
            _refuse_lines(apart_from([each for each in parts if not each.area], [area]))
            parts = list(simple_parts(area))
        shape = self._formed(parts)
        context.drawn.append(shape)
        return shape

    def _formed(self, parts: list[BaseGeometry]) -> BaseGeometry:
        if self.form == "walls":
            return parts[0] if len(parts) == 1 else shapely.GeometryCollection(parts)
        if not parts:
            raise ScenarioError("the shape is empty")
        if self.form == "line":
            if len(parts) > 1 or parts[0].area or len(parts[0].coords) != 2:
                raise ScenarioError("expected a LINESTRING of two points")
            return parts[0]
        area = united([each for each in parts if each.area])
        # Clipping leaves lines along an area and outside it. Any other was meant as an outline or
        # a wall.
        hulls = [(each, each.convex_hull) for each in parts if not each.area]
        inner = area.buffer(-SLACK) if hulls else area
        _refuse_lines([line for line, hull in hulls if not area or inner.intersects(hull)])
        return area


def _refuse_lines(lines: Sequence[BaseGeometry]) -> None:
    if not lines:
        return
    x, y = lines[0].coords[-1]
    place = f"({x:.10g}, {y:.10g})"
    if lines[0].is_closed:
        raise ScenarioError(f"expected polygons, but the outline at {place} is a line or is flat")
    raise ScenarioError(f"expected polygons, but an open line ends at {place}")


def _parts(shapes: Sequence[BaseGeometry], scale: float) -> list[BaseGeometry]:
    """Polygons and lines. Points among them are labels, or what is left of some clipping."""
    parts: list[BaseGeometry] = []
    points: list[BaseGeometry] = []
    for part in (part for shape in shapes for part in simple_parts(shape)):
        if not np.all(np.abs(shapely.get_coordinates(part)) * scale <= MAX_COORDINATE):
            raise ScenarioError(f"a coordinate is not a number within ±{MAX_COORDINATE:,.0f} m")
        flat = _thinned(shapely.transform(shapely.force_2d(part), lambda xy: xy * scale))
        if not flat.length:
            points.append(flat)
        elif not isinstance(flat, shapely.Polygon):
            parts.append(shapely.LineString(flat.coords))
        elif flat.convex_hull.area:
            parts.extend(simple_parts(_valid(flat)))
        else:
            parts.append(shapely.LineString(flat.exterior.coords))
    if points and not parts:
        x, y = shapely.get_coordinates(points[0])[0]
        raise ScenarioError(f"expected a polygon or a line, not the point ({x}, {y})")
    return parts


def _thinned(shape: BaseGeometry) -> BaseGeometry:
    """A curve that is cut more finely than the library can tell, cut no finer than that."""
    count = shapely.get_num_coordinates(shape)
    if count < _MANY_VERTICES or not shape.is_valid:
        return shape
    thinned = shape.normalize().simplify(_RESOLUTION)
    return thinned if shapely.get_num_coordinates(thinned) < count / 2 else shape


def _valid(polygon: shapely.Polygon) -> BaseGeometry:
    """Holes may touch and overlap each other and the outline, but no ring may cross itself."""
    if polygon.is_valid:
        return polygon
    shell, *holes = (shapely.Polygon(ring) for ring in shapely.get_rings(polygon))
    for ring in (shell, *holes):
        if ring.length and not ring.convex_hull.area:
            cause = f"the hole at {ring.exterior.coords[0]} has no area"
            raise ScenarioError(f'{cause}; remove it, or make it a line in "obstacles"')
        # A ring that only touches itself, as in a keyhole, encloses what its formula says.
        if not ring.is_valid and not np.isclose(shapely.make_valid(ring).area, ring.area, 1e-9, 0):
            place = shapely.is_valid_reason(ring).partition("[")[2].rstrip("]").replace(" ", ", ")
            raise ScenarioError(f"the polygon crosses itself at ({place})")
    return polygonal(shapely.make_valid(shell)) - shapely.union_all(
        [polygonal(hole) for hole in shapely.make_valid(holes)]
    )
