"""A picture of a scenario, with what a survey found."""

from __future__ import annotations

import warnings
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from libcrowd.errors import InputError
from libcrowd.extras import require
from libcrowd.files import replacing
from libcrowd.geometry import simple_parts
from libcrowd.scenario.model import Scenario
from libcrowd.scenario.survey import Survey

_SUFFIXES = (".png", ".svg", ".pdf")
_WALL, _FAULT, _PERSON = "#3b4048", "#d1242f", "#1f6feb"
_STYLES = {
    "zone": ("zone", "#bf8700"),
    "exit": ("exit", "#1a7f37"),
    "waypoint": ("waypoint", "#8250df"),
    "waiting_area": ("waiting area", "#bf3989"),
    "source": ("source", "#0598bc"),
    "door": ("door", "#e16f24"),
    "counting_line": ("counting line", "#57606a"),
}
_PAGE_INCHES = 11
_LABELS, _LABEL_LENGTH = 60, 30


def draw(scenario: Scenario, found: Survey, path: Path) -> None:
    """Write a .png, .svg or .pdf."""
    if path.suffix.lower() not in _SUFFIXES:
        raise InputError(f"{path}: a drawing is written as .png, .svg or .pdf")
    west, south, east, north = (found.ground or shapely.box(*scenario.bounds())).bounds
    tall = float(np.clip((north - south) / max(east - west, 1e-9), 0.2, 1.2))
    figure = require("matplotlib.figure", "plot").Figure(
        figsize=(_PAGE_INCHES, _PAGE_INCHES * tall + 1.2), layout="constrained"
    )
    axes = figure.add_subplot(aspect="equal", facecolor="#d8dce1", xlabel="x / m", ylabel="y / m")
    margin = 0.02 * max(east - west, north - south) + 0.1
    axes.set(xlim=(west - margin, east + margin), ylim=(south - margin, north + margin))
    axes.ticklabel_format(useOffset=False, style="plain")
    axes.set_title(scenario.title[:100], parse_math=False)
    _draw_plan(axes, scenario, found)
    _draw_people(axes, found)
    _draw_faults(axes, found)
    handles, labels = axes.get_legend_handles_labels()
    if legend := dict(zip(labels, handles, strict=True)):
        figure.legend(legend.values(), legend, loc="outside lower center", ncols=6, frameon=False)
    with replacing(path) as draft, warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.savefig(draft, dpi=150)


def _draw_plan(axes: Any, scenario: Scenario, found: Survey) -> None:
    _draw_shape(axes, found.ground, facecolor="white", edgecolor="none")
    walls = [wall.coords for wall in scenario.plan.walls.geometries]
    collections = require("matplotlib.collections", "plot")
    axes.add_collection(collections.LineCollection(walls, colors=_WALL, linewidths=0.9, zorder=3))
    named = [each for each in scenario.features() if each[0] in _STYLES]
    for kind, name, shape in named:
        label, colour = _STYLES[kind]
        _draw_shape(axes, shape, facecolor=f"{colour}40", edgecolor=colour, label=label)
        if len(named) <= _LABELS:
            upright = (shape.bounds[3] - shape.bounds[1]) > 2 * (shape.bounds[2] - shape.bounds[0])
            axes.text(
                *(shape.representative_point() if shape.area else shape.centroid).coords[0],
                name[:_LABEL_LENGTH],
                parse_math=False,
                color=colour,
                fontsize=7,
                ha="center",
                va="center",
                rotation=90 * upright,
                bbox={"facecolor": "white", "alpha": 0.7, "pad": 0.6, "linewidth": 0},
                zorder=6,
            )


def _draw_shape(axes: Any, shape: BaseGeometry, label: str | None = None, **style: Any) -> None:
    paths = require("matplotlib.path", "plot").Path
    for part in simple_parts(shape):
        if part.area:
            rings = shapely.get_rings(shapely.geometry.polygon.orient(part))
            outline = paths.make_compound_path(*(paths(ring.coords, closed=True) for ring in rings))
            # add_patch would walk every vertex to widen the limits, which are already set.
            patch = require("matplotlib.patches", "plot").PathPatch(outline, label=label, **style)
            axes.add_artist(patch)
        else:
            marker = "" if part.length else "o"
            axes.plot(*part.xy, marker=marker, color=style["edgecolor"], label=label, zorder=4)


def _draw_people(axes: Any, found: Survey) -> None:
    lost = np.isin(np.arange(1, len(found.widths) + 1), found.cut_off)
    discs = require("matplotlib.collections", "plot").EllipseCollection
    for chosen, colour, label in ((~lost, _PERSON, "person"), (lost, _FAULT, "no route")):
        if chosen.any():
            widths = found.widths[chosen]
            place = {"offsets": found.positions[chosen], "offset_transform": axes.transData}
            style = {"color": colour, "linewidths": 0.3, "zorder": 4, "rasterized": True}
            axes.add_collection(discs(widths, widths, 0, units="xy", **place, **style), False)
            axes.plot([], [], "o", color=colour, label=label)


def _draw_faults(axes: Any, found: Survey) -> None:
    hatched = {"facecolor": f"{_FAULT}25", "edgecolor": _FAULT, "hatch": "///", "linewidth": 0}
    _draw_shape(axes, found.unreachable, label="unreachable", **hatched)
    if found.gaps:
        x, y = shapely.get_coordinates(shapely.centroid(found.gaps)).T
        label = f"gap under {found.width:.2f} m"
        axes.plot(x, y, "o", color=_FAULT, fillstyle="none", markersize=9, label=label, zorder=5)
