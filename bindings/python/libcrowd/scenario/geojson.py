"""Shapes from GeoJSON: a geometry, a feature, or a collection of either."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely
from shapely.errors import ShapelyError
from shapely.geometry.base import BaseGeometry

from libcrowd.scenario.document import composed
from libcrowd.scenario.problem import ScenarioError, shown, unknown
from libcrowd.scenario.units import refuse_web_mercator
from libcrowd.scenario.values import Context

_LAYER_PROPERTIES = ("layer", "name")
_SIMPLE_TYPES = ("Point", "LineString", "Polygon")
_TYPES = (
    *_SIMPLE_TYPES,
    *(f"Multi{each}" for each in _SIMPLE_TYPES),
    "GeometryCollection",
    "Feature",
    "FeatureCollection",
)


def geojson_shapes(document: Any, layer: str | None, context: Context) -> list[BaseGeometry]:
    """The geometries; with `layer`, of the features whose `layer` or `name` property is that."""
    try:
        features = list(_features(document))
        known = sorted({name for names, _ in features for name in names})
        if layer is not None and layer not in known:
            raise ScenarioError(unknown("layer", layer, known))
        chosen = [each for names, each in features if layer is None or layer in names]
        shapes = [shapely.geometry.shape(_flat(each)) for each in chosen]
        system = ((document.get("crs") or {}).get("properties") or {}).get("name", "")
    except ScenarioError:
        raise
    except KeyError as error:
        raise ScenarioError(f"not GeoJSON: {shown(error.args[0])} is missing") from None
    except (
        AttributeError,
        IndexError,
        OverflowError,
        TypeError,
        ValueError,
        ShapelyError,
    ) as error:
        raise ScenarioError(f"not valid GeoJSON: {str(error)[:100]}") from None
    context.count_vertices(int(np.sum(shapely.get_num_coordinates(shapes))))
    refuse_web_mercator(str(system), shapes)
    return shapes


def _features(node: Any, names: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any]]:
    if node["type"] in ("FeatureCollection", "GeometryCollection"):
        for each in node["features" if node["type"] == "FeatureCollection" else "geometries"]:
            yield from _features(each, names)
    elif node["type"] not in _TYPES:
        raise ScenarioError(unknown("GeoJSON type", str(node["type"]), _TYPES))
    elif node["type"] != "Feature":
        yield names, node
    elif node["geometry"] is not None:
        properties = (node.get("properties") or {}).items()
        own = (
            composed(str(value)) for key, value in properties if key.lower() in _LAYER_PROPERTIES
        )
        yield from _features(node["geometry"], tuple(own))


def _flat(geometry: dict[str, Any]) -> dict[str, Any]:
    """Without heights, which some positions may have and others not."""

    def flatten(items: list[Any]) -> list[Any]:
        if items and isinstance(items[0], list):
            return [flatten(each) for each in items]
        if not all(isinstance(each, int | float) for each in items):
            raise ScenarioError(f"{shown(items)} is not a position, which is two or three numbers")
        if len(items) > 3:
            raise ScenarioError(f"{shown(items)} is not a position; is there a decimal comma?")
        return items[:2]

    return {"type": geometry["type"], "coordinates": flatten(geometry["coordinates"])}
