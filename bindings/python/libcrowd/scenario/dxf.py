"""Shapes from the layers of a DXF drawing."""

from __future__ import annotations

import logging
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from libcrowd.extras import require
from libcrowd.files import MAX_FILE_BYTES
from libcrowd.geometry import Floats
from libcrowd.scenario.document import composed
from libcrowd.scenario.limits import MAX_COORDINATE, MAX_EXTENT, MAX_NESTING, MAX_VERTICES
from libcrowd.scenario.outlines import SLACK, apart_from, enclosed, even_odd, joined
from libcrowd.scenario.problem import ScenarioError, shown, unknown
from libcrowd.scenario.values import Context

_PER_METRE = 10_000  # coordinates are rounded, so that ends which were drawn to meet do
_CURVES = {"LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE"}
_FILLS = {"HATCH", "MPOLYGON"}
_READ = {*_CURVES, *_FILLS, "SOLID", "TRACE", "3DFACE"}
# These may well be walls, unlike text and dimensions, but have no outline that we can follow.
_UNREAD = {"REGION", "3DSOLID", "BODY", "SURFACE", "MESH", "ACAD_PROXY_ENTITY", "AEC_WALL"}
# The US survey foot, inch, yard and mile by their $INSUNITS, which ezdxf does not convert.
_SURVEY_UNITS = {21: 1200 / 3937, 22: 100 / 3937, 23: 3600 / 3937, 24: 6_336_000 / 3937}


class Drawing:
    """The model space of a DXF file, with its blocks in place."""

    def __init__(self, path: Path) -> None:
        ezdxf = require("ezdxf", "dxf")
        logging.getLogger("ezdxf").addHandler(logging.NullHandler())
        self._name = path.name
        self._layers: dict[str, list[Any]] = {}
        self._unread: dict[str, Counter[str]] = defaultdict(Counter)
        self._entities = 0
        self.metres_per_unit: float | None = None
        try:
            if path.stat().st_size > MAX_FILE_BYTES:
                raise ScenarioError(f"larger than the limit of {MAX_FILE_BYTES >> 20} MiB")
            document = _open(path)
            self._collect(document.modelspace(), "0", 0)
            if code := document.units:
                convert = ezdxf.units.conversion_factor
                self.metres_per_unit = _SURVEY_UNITS.get(code) or convert(code, ezdxf.units.M)
        except ScenarioError:
            raise
        except Exception as error:  # ezdxf lets errors of every kind out of a damaged file
            reason = getattr(error, "strerror", None) or f"not a readable DXF file: {error!s:.100}"
            raise ScenarioError(reason) from None

    def shapes(
        self, layer: str | None, scale: float, context: Context, as_area: bool
    ) -> list[BaseGeometry]:
        """What is drawn on a layer, in metres; closed outlines become polygons."""
        shapes: list[BaseGeometry] = []
        lines: list[BaseGeometry] = []
        fills: list[BaseGeometry] = []
        for entity in self._on(layer, context):
            outlines = [enclosed(points) for points in _outlines(entity, scale, context)]
            if entity.dxftype() in _FILLS:
                fills.append(even_odd([each for each in outlines if each.geom_type == "Polygon"]))
            elif not as_area and (width := _width(entity) * scale) > SLACK:
                middles = [getattr(each, "exterior", each) for each in outlines]
                shapes += [
                    each.buffer(width / 2, cap_style="flat", join_style="mitre") for each in middles
                ]
            else:
                for each in outlines:
                    (shapes if each.geom_type == "Polygon" else lines).append(each)
        shapes = fills + apart_from(shapes + joined(lines, trimmed=as_area), fills)
        # Walls bar the way even where their outline crosses itself.
        return shapes if as_area else list(shapely.make_valid(shapes))

    def _on(self, layer: str | None, context: Context) -> list[Any]:
        # As in CAD programs, the case of a layer's name does not matter.
        names = [each for each in self._layers if not layer or each.lower() == layer.lower()]
        if layer and not names:
            raise ScenarioError(unknown("layer", layer, self._layers))
        if not layer and len(names) > 1:
            listed = ", ".join(sorted(names)[:12])
            raise ScenarioError(f'the drawing has several layers; choose a "layer" from {listed}')
        entities = [entity for name in names for entity in self._layers[name]]
        for name in names:
            if unread := ", ".join(f"{n:,} {kind}" for kind, n in self._unread[name].items()):
                cause = f"cannot read {unread} on the layer {shown(name)}; explode or bind in CAD"
                if not entities:
                    raise ScenarioError(cause)
                context.warnings.append(f"{self._name}: {cause}")
        return entities

    def _collect(self, entities: Iterable[Any], inherited: str, depth: int) -> None:
        if depth > MAX_NESTING:
            raise ScenarioError(f"blocks nested deeper than the limit of {MAX_NESTING} levels")
        for entity in entities:
            self._entities += 1
            if self._entities > MAX_VERTICES:
                raise ScenarioError(f"more entities than the limit of {MAX_VERTICES:,}")
            kind = entity.dxftype()
            if kind not in (*_READ, *_UNREAD, "INSERT", "MLINE"):
                continue
            if entity.dxf.is_supported("invisible") and entity.dxf.invisible:
                continue
            # What a block has on layer 0 takes the layer on which the block is inserted.
            own = composed(entity.graphic_properties().get("layer", "0"))
            layer = inherited if own == "0" else own
            if kind in _UNREAD or (kind == "INSERT" and _is_elsewhere(entity.block())):
                self._layers.setdefault(layer, [])
                self._unread[layer]["XREF" if kind == "INSERT" else kind] += 1
            elif kind == "INSERT" and entity.mcount > 1:
                self._collect(entity.multi_insert(), layer, depth + 1)
            elif kind in ("INSERT", "MLINE") or (kind == "POLYLINE" and _is_mesh(entity)):
                self._collect(entity.virtual_entities(), layer, depth + 1)
            else:
                self._layers.setdefault(layer, []).append(entity)


def _open(path: Path) -> Any:
    ezdxf = require("ezdxf", "dxf")
    try:
        return ezdxf.readfile(path)
    except (OSError, ezdxf.DXFStructureError):
        return require("ezdxf.recover", "dxf").readfile(path)[0]


def _is_elsewhere(block: Any) -> bool:
    return block is None or bool(block.block.is_xref)


def _is_mesh(polyline: Any) -> bool:
    return bool(polyline.is_poly_face_mesh or polyline.is_polygon_mesh)


def _width(entity: Any) -> float:
    """Of a polyline that is drawn as a band; the greatest, if it varies."""
    if entity.dxftype() == "LWPOLYLINE":
        widths = [entity.dxf.const_width, *np.ravel(entity.get_points("se"))]
    elif entity.dxftype() == "POLYLINE":
        widths = [entity.dxf.default_start_width, *(v.dxf.start_width for v in entity.vertices)]
    else:
        return 0
    return float(max(widths))


def _outlines(entity: Any, scale: float, context: Context) -> list[Floats]:
    paths = require("ezdxf.path", "dxf")
    try:
        filled = entity.dxftype() in _FILLS
        drawn = list(paths.from_hatch(entity)) if filled else [paths.make_path(entity)]
    except (TypeError, ValueError, ArithmeticError) as error:
        raise ScenarioError(f"cannot follow a {entity.dxftype()}: {error!s:.100}") from None
    outlines = []
    for path in (part for each in drawn for part in each.sub_paths() if len(part)):
        controls = np.array([point.xyz for point in path.control_vertices()]) * scale
        if not np.abs(controls).max() <= 1000 * MAX_COORDINATE:
            raise ScenarioError(f"a coordinate is not a number within ±{MAX_COORDINATE:,.0f} m")
        if np.ptp(controls, axis=0).max() > 1000 * MAX_EXTENT:
            raise ScenarioError(
                f"a {entity.dxftype()} is larger than the limit of {MAX_EXTENT:g} m"
            )
        points = np.array([(p.x, p.y) for p in path.flattening(SLACK / scale)])
        context.count_vertices(len(points))
        outlines.append(np.round(points * scale * _PER_METRE) / _PER_METRE)
    return outlines
