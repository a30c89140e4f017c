"""Shapes of a scenario: WKT, or a file beside it. All come out valid, flat and in metres."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from libcrowd.files import beside, read_text
from libcrowd.geometry import simple_parts
from libcrowd.scenario.document import parse_json
from libcrowd.scenario.dxf import Drawing, even_odd
from libcrowd.scenario.geojson import geojson_shapes
from libcrowd.scenario.limits import MAX_COORDINATE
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

# No site is smaller than this in metres; in degrees it is 30 km or more.
_SMALLEST_SITE = 0.3
# A plan this wide, with no outline smaller than this, is a building drawn in millimetres.
_WIDE, _COARSE = 2000.0, 100.0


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
        scale = METRES_PER_UNIT.get(units or context.units or "")
        try:
            if suffix == ".dxf":
                drawing = context.drawings.get(path) or Drawing(path)
                context.drawings[path] = drawing
                # Templates say metres whatever is drawn in them, so that claim is still checked.
                claimed = drawing.metres_per_unit
                if not units and claimed and (claimed != 1 or scale):
                    scale = claimed
                parts = _parts(drawing.shapes(layer, scale or 1, context), scale or 1)
                if self.form == "area" and all(each.area for each in parts):
                    parts = _parts([even_odd(parts)], 1)
            elif suffix.endswith("json"):
                parts = _parts(geojson_shapes(parse_json(text), layer, context), scale or 1)
            elif layer is None:
                parts = _parts(parse_wkt(text, context), scale or 1)
            else:
                raise ScenarioError("a WKT file has no layers")
            if scale is None and self.form == "area":
                refuse_foreign_units(parts, bounded=self.is_site)
            context.has_measured_file |= scale is not None and self.is_site
            return self._formed(parts)
        except ScenarioError as error:
            raise ScenarioError(f"{file}: {error}") from None

    def _formed(self, parts: list[BaseGeometry]) -> BaseGeometry:
        if self.form == "walls":
            return parts[0] if len(parts) == 1 else shapely.GeometryCollection(parts)
        if not parts:
            raise ScenarioError("the shape is empty")
        if self.form == "line":
            if len(parts) > 1 or parts[0].area or len(parts[0].coords) != 2:
                raise ScenarioError("expected a LINESTRING of two points")
            return parts[0]
        if lines := [each for each in parts if not each.area]:
            x, y = lines[0].coords[-1]
            raise ScenarioError(f"expected polygons, but an open line ends at ({x:g}, {y:g})")
        return parts[0] if len(parts) == 1 else shapely.union_all(parts)


def refuse_foreign_units(shapes: Sequence[BaseGeometry], bounded: bool) -> None:
    """Raise if shapes that were taken for metres are evidently in degrees or millimetres.

    Only shapes that are `bounded`, holding all of the site, can be too small.
    """
    parts = [part for shape in shapes for part in simple_parts(shape)]
    if not parts:
        return
    west, south, east, north = shapely.total_bounds(parts)
    size = f"{east - west:.6g} by {north - south:.6g}"
    extent = max(east - west, north - south)
    if bounded and extent < _SMALLEST_SITE and max(-west, east) <= 360 and max(-south, north) <= 90:
        raise ScenarioError(
            f"the plan measures {size}, so it seems to be in degrees; project it to metres (UTM)"
        )
    outlines = [
        ring for part in parts for ring in (shapely.get_rings(part) if part.area else [part])
    ]
    if extent >= _WIDE and shapely.length(outlines).min() >= 4 * _COARSE:
        raise ScenarioError(
            f'the plan measures {size}, so it seems to be in millimetres; add "units": "mm"'
            ' (or "m" if it is that large)'
        )


def _parts(shapes: Sequence[BaseGeometry], scale: float) -> list[BaseGeometry]:
    parts: list[BaseGeometry] = []
    for part in (part for shape in shapes for part in simple_parts(shape)):
        if not np.all(np.abs(shapely.get_coordinates(part)) * scale <= MAX_COORDINATE):
            raise ScenarioError(f"a coordinate is not a number within ±{MAX_COORDINATE:,.0f} m")
        flat = shapely.transform(part, lambda points: points * scale)
        if isinstance(flat, shapely.Polygon):
            parts.extend(simple_parts(_valid(flat)))
        elif flat.length:
            parts.append(shapely.LineString(flat.coords))
        else:
            raise ScenarioError(f"expected a polygon or a line, not the point {flat.coords[0]}")
    return parts


def _valid(polygon: shapely.Polygon) -> BaseGeometry:
    """Holes may touch and overlap each other and the outline, but no ring may cross itself."""
    if polygon.is_valid:
        return polygon
    shell, *holes = (shapely.Polygon(ring) for ring in shapely.get_rings(polygon))
    for ring in (shell, *holes):
        if not ring.convex_hull.area:
            raise ScenarioError(f"the polygon at {ring.exterior.coords[0]} has no area")
        # A ring that only touches itself, as in a keyhole, encloses what its formula says.
        if not ring.is_valid and not np.isclose(shapely.make_valid(ring).area, ring.area, 1e-9, 0):
            place = shapely.is_valid_reason(ring).partition("[")[2].rstrip("]").replace(" ", ", ")
            raise ScenarioError(f"the polygon crosses itself at ({place})")
    return polygonal(shapely.make_valid(shell)) - shapely.union_all(shapely.make_valid(holes))
