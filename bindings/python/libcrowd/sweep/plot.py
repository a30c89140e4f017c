"""The distribution of egress time."""

from __future__ import annotations

import math
import os
import textwrap
from collections.abc import Sequence
from pathlib import Path

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from libcrowd.files import replacing
from libcrowd.sweep.results import Ensemble

_BLUE, _RED, _INK = "#4c8ac9", "#b2182b", "#1c2733"
_MAX_HISTOGRAMS = 8
_MAX_ROWS = 150


def write_plot(ensembles: Sequence[Ensemble], path: str | os.PathLike[str], title: str) -> None:
    """Draw in the format that the suffix of `path` names, such as .png, .svg or .pdf."""
    path = Path(path)
    with rc_context({"text.parse_math": False, "font.size": 9}), replacing(path) as draft:
        draw(ensembles, title).savefig(draft, format=path.suffix[1:].lower(), dpi=130)


def draw(ensembles: Sequence[Ensemble], title: str) -> Figure:
    """A histogram for each of a few ensembles, or a box for each of many."""
    figure = Figure(layout="constrained")
    if len(ensembles) <= _MAX_HISTOGRAMS:
        _draw_histograms(figure, ensembles)
    else:
        _draw_boxes(figure, ensembles)
    runs = len(ensembles[0].results)
    each = " each" if len(ensembles) > 1 else ""
    figure.suptitle(_short(f"{title}: {runs:,} run{'s' * (runs > 1)}{each}"), fontweight="bold")
    figure.axes[-1].set_xlabel("Egress time (s)")
    for axes in figure.axes:
        axes.spines[["top", "right"]].set_visible(False)
    return figure


def _draw_histograms(figure: Figure, ensembles: Sequence[Ensemble]) -> None:
    figure.set_size_inches(7.5, max(3.6, 0.9 + 1.16 * (len(ensembles) - 1)))
    times = [time for each in ensembles for time in _finite(each)] or [0]
    count = min(60, math.ceil(2 * math.sqrt(len(times))) + 16 * (len(ensembles) - 1))
    bins = MaxNLocator(count).tick_values(min(times) - 0.5, max(times) + 0.5)
    panels = figure.subplots(len(ensembles), sharex=True, sharey=True, squeeze=False)
    for axes, ensemble in zip(panels[:, 0], ensembles, strict=True):
        axes.hist(_finite(ensemble), bins, color=_BLUE, edgecolor="white", linewidth=0.5)
        axes.set_title(_short(_name(ensemble)), loc="left", fontsize=9)
        axes.set_ylabel("Runs")
        axes.yaxis.set_major_locator(MaxNLocator(4, integer=True))
        _mark(axes, "Median", ensemble.percentile(50), _INK, ":")
        _mark(axes, "95th percentile", ensemble.percentile(95), _RED, "-")
        axes.legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1))


def _mark(axes: Axes, name: str, time: float, colour: str, style: str) -> None:
    if math.isfinite(time):
        axes.axvline(time, color=colour, linestyle=style, label=f"{name}: {time:.1f} s")
    else:
        axes.plot([], [], color=colour, linestyle=style, label=f"{name}: not reached")


def _draw_boxes(figure: Figure, ensembles: Sequence[Ensemble]) -> None:
    shown = ensembles
    if len(ensembles) > _MAX_ROWS:
        shown = sorted(ensembles, key=lambda each: -each.percentile(95))[:_MAX_ROWS]
    figure.set_size_inches(10, 1.4 + 0.24 * len(shown))
    axes, rows = figure.subplots(), range(len(shown))
    for low, high, width, label in ((0, 100, 1, "All runs"), (25, 75, 7, "Middle half")):
        starts, ends = ([_capped(each, percent) for each in shown] for percent in (low, high))
        axes.hlines(rows, starts, ends, color=_BLUE, linewidth=width, label=label)
    for percent, marker, colour, label in (
        (50, "|", _INK, "Median"),
        (95, "D", _RED, "95th percentile"),
    ):
        times = [each.percentile(percent) for each in shown]
        axes.plot(times, rows, marker, color=colour, markersize=5, label=label)
    axes.set_yticks(rows, [_short(_name(each)) for each in shown])
    axes.set_ylim(len(shown), -1)
    axes.grid(axis="x", alpha=0.3)
    if len(shown) < len(ensembles):
        axes.set_title(f"The slowest {len(shown)} of {len(ensembles):,} combinations")
    figure.legend(frameon=False, loc="outside lower center", ncols=4)


def _finite(ensemble: Ensemble) -> list[float]:
    return [time for time in ensemble.egress_times if math.isfinite(time)]


def _capped(ensemble: Ensemble, percent: float) -> float:
    return min(ensemble.percentile(percent), max(_finite(ensemble), default=math.inf))


def _name(ensemble: Ensemble) -> str:
    unfinished = len(ensemble.results) - len(_finite(ensemble))
    return f"({unfinished} unfinished) " * (unfinished > 0) + ensemble.label


def _short(text: str) -> str:
    return textwrap.fill(text, 90, max_lines=1, placeholder=" …")
