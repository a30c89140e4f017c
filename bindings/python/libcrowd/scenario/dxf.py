"""Shapes from the layers of a DXF drawing."""

from __future__ import annotations

import logging
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from libcrowd.extras import require
from libcrowd.files import MAX_FILE_BYTES
from libcrowd.scenario.document import composed
from libcrowd.scenario.limits import MAX_EXTENT, MAX_NESTING, MAX_VERTICES
from libcrowd.scenario.problem import ScenarioError, unknown
from libcrowd.scenario.values import Context

_CURVE_TOLERANCE = 0.01  # m, between a curve and the straight pieces that stand for it
_JOINT_TOLERANCE = 1e-4  # m, within which the ends of two lines are one point
_OUTLINES = {"LINE", "LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "SOLID"}


class Drawing:
    """The model space of a DXF file, with its blocks in place."""

    def __init__(self, path: Path) -> None:
        ezdxf = require("ezdxf", "dxf")
        logging.getLogger("ezdxf").addHandler(logging.NullHandler())
        self._layers: dict[str, list[Any]] = {}
        self._entities = 0
        try:
            if path.stat().st_size > MAX_FILE_BYTES:
                raise ScenarioError(f"larger than the limit of {MAX_FILE_BYTES >> 20} MiB")
            document = _open(path)
            self._collect(document.modelspace(), "0", 0)
            code = document.units
            self.metres_per_unit: float | None = (
                ezdxf.units.conversion_factor(code, ezdxf.units.M) if code else None
            )
        except ScenarioError:
            raise
        except Exception as error:  # ezdxf lets errors of every kind out of a damaged file
            reason = getattr(error, "strerror", None) or f"not a readable DXF file: {error!s:.100}"
            raise ScenarioError(reason) from None

    def shapes(self, layer: str | None, scale: float, context: Context) -> list[BaseGeometry]:
        """What is drawn on a layer, in the drawing's units; closed outlines become polygons."""
        # As in CAD programs, the case of a layer's name does not matter.
        names = [each for each in self._layers if not layer or each.lower() == layer.lower()]
        if layer and not names:
            raise ScenarioError(unknown("layer", layer, self._layers))
        if not layer and len(names) > 1:
            listed = ", ".join(sorted(names)[:12])
            raise ScenarioError(f'the drawing has several layers; choose a "layer" from {listed}')
        shapes: list[BaseGeometry] = []
        lines: list[BaseGeometry] = []
        for entity in (entity for name in names for entity in self._layers[name]):
            outlines = _outlines(entity, scale, context)
            if entity.dxftype() == "HATCH":
                shapes.append(
                    even_odd([shapely.Polygon(each) for each in outlines if len(each) > 3])
                )
                continue
            for points in outlines:
                (shapes if _is_ring(points) else lines).append(_shape(points))
        joined = shapely.get_parts(shapely.line_merge(shapely.MultiLineString(lines)))
        return shapes + [_shape(shapely.get_coordinates(line)) for line in joined]

    def _collect(self, entities: Iterable[Any], inherited: str, depth: int) -> None:
        if depth > MAX_NESTING:
            raise ScenarioError(f"blocks nested deeper than the limit of {MAX_NESTING} levels")
        for entity in entities:
            self._entities += 1
            if self._entities > MAX_VERTICES:
                raise ScenarioError(f"more entities than the limit of {MAX_VERTICES:,}")
            kind = entity.dxftype()
            if kind not in (*_OUTLINES, "HATCH", "INSERT", "MLINE"):
                continue
            # What a block has on layer 0 takes the layer on which the block is inserted.
            layer = inherited if entity.dxf.layer == "0" else composed(entity.dxf.layer)
            if kind == "INSERT" and entity.mcount > 1:
                self._collect(entity.multi_insert(), layer, depth + 1)
            elif kind in ("INSERT", "MLINE"):
                self._collect(entity.virtual_entities(), layer, depth + 1)
            else:
                self._layers.setdefault(layer, []).append(entity)


def even_odd(polygons: list[BaseGeometry]) -> BaseGeometry:
    """The area of outlines in which one inside another is a hole, and one inside that an island."""
    polygons = list(shapely.make_valid(polygons))
    if not polygons:
        return shapely.Polygon()
    outer, inner = shapely.STRtree(polygons).query(polygons, predicate="contains")
    areas = shapely.area(polygons)
    # An outline drawn twice is not a hole in itself.
    depths = np.bincount(inner[areas[outer] > areas[inner] * (1 + 1e-9)], minlength=len(polygons))
    result = shapely.Polygon()
    for depth in np.unique(depths):
        level = shapely.union_all([polygons[i] for i in np.flatnonzero(depths == depth)])
        result = result.difference(level) if depth % 2 else result.union(level)
    return result


def _open(path: Path) -> Any:
    ezdxf = require("ezdxf", "dxf")
    try:
        return ezdxf.readfile(path)
    except (OSError, ezdxf.DXFStructureError):
        return require("ezdxf.recover", "dxf").readfile(path)[0]


def _outlines(entity: Any, scale: float, context: Context) -> list[Any]:
    paths = require("ezdxf.path", "dxf")
    try:
        hatch = entity.dxftype() == "HATCH"
        drawn = list(paths.from_hatch(entity)) if hatch else [paths.make_path(entity)]
    except (TypeError, ValueError, ArithmeticError) as error:
        raise ScenarioError(f"cannot follow a {entity.dxftype()}: {error!s:.100}") from None
    outlines = []
    for path in (part for each in drawn for part in each.sub_paths() if len(part)):
        controls = np.array([point.xyz for point in path.control_vertices()])
        if not np.ptp(controls, axis=0).max() * scale <= 1000 * MAX_EXTENT:
            raise ScenarioError(
                f"a {entity.dxftype()} is larger than the limit of {MAX_EXTENT:g} m"
            )
        points = np.array([(p.x, p.y) for p in path.flattening(_CURVE_TOLERANCE / scale)])
        context.count_vertices(len(points))
        outlines.append(np.round(points * scale / _JOINT_TOLERANCE) * _JOINT_TOLERANCE / scale)
    return outlines


def _is_ring(points: Any) -> bool:
    return len(points) > 3 and bool(np.all(points[0] == points[-1]))


def _shape(points: Any) -> BaseGeometry:
    return shapely.Polygon(points) if _is_ring(points) else shapely.LineString(points)
