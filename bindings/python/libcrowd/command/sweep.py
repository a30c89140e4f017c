"""`crowd sweep`: the spread of egress time over seeds and a grid of values."""

from __future__ import annotations

import argparse
import json
import math
import re
import sys
from decimal import Decimal
from pathlib import Path

from libcrowd.command import INTERRUPTED, Subcommands
from libcrowd.command.options import add_overrides, overrides_of, warn
from libcrowd.errors import InputError
from libcrowd.extras import require
from libcrowd.files import check_writable
from libcrowd.scenario import load_scenario
from libcrowd.sweep import Ensemble, run_sweep, write_csv
from libcrowd.sweep.grid import MAX_VARIANTS

_PLOT_SUFFIXES = (".png", ".svg", ".pdf")
_SEEDS = re.compile(r"(?:([0-9]{1,20})-)?([0-9]{1,20})")
_RANGE = re.compile(":".join([r"(-?[0-9]{1,12}(?:\.[0-9]{1,12})?)"] * 3))


def add_parser(commands: Subcommands) -> None:
    """Declare the subcommand."""
    summary = "run many seeds and values, and show the spread of egress time"
    parser = commands.add_parser("sweep", help=summary, description=summary, allow_abbrev=False)
    add = parser.add_argument
    add("scenario", type=Path, help="the scenario's JSON file")
    add("--out", type=Path, required=True, metavar="FILE.csv", help="the table, one row a run")
    add("--plot", type=Path, help="a .png, .svg or .pdf file (default: beside the table, as .png)")
    add("--seeds", default="20", metavar="N|A-B", help="seeds 1 to N, or A to B (default: 20)")
    add(
        "--vary",
        action="append",
        default=[],
        metavar="KEY=VALUES",
        help="such as 'groups[0].count=100,200' or 'groups[0].speed=1:1.4:0.1'; repeat for a grid",
    )
    add_overrides(parser)
    where = parser.add_mutually_exclusive_group().add_argument
    where("--workers", type=int, metavar="N", help="local processes (default: one a processor)")
    where("--scheduler", metavar="ADDRESS", help="a Dask scheduler, such as tcp://HOST:8786")
    parser.set_defaults(handler=main)


def main(args: argparse.Namespace) -> int:
    """Run what is not yet in the journal, and write the table and the plot."""
    require("matplotlib", "sweep")
    plot = _checked_outputs(args.out, args.plot)
    journal = args.out.with_suffix(".journal")
    try:
        ensembles = run_sweep(
            args.scenario,
            _seeds(args.seeds),
            _grid(args.vary),
            overrides=overrides_of(args),
            journal=journal,
            workers=args.workers,
            scheduler=args.scheduler,
            progress=_Progress(),
        )
    except KeyboardInterrupt:
        print(f"\ninterrupted; the same command resumes from {journal}", file=sys.stderr)
        return INTERRUPTED
    from libcrowd.sweep.plot import write_plot

    write_csv(ensembles, args.out)
    write_plot(ensembles, plot, args.scenario.name)
    warn(load_scenario(args.scenario, overrides_of(args) | ensembles[0].values))
    for ensemble in ensembles:
        print(_summary(ensemble))
    print(f"wrote {args.out} and {plot}")
    return max(result.status for ensemble in ensembles for result in ensemble.results)


def _checked_outputs(table: Path, plot: Path | None) -> Path:
    """The plot's path. A mistake must show before the runs, not after."""
    if table.suffix.lower() != ".csv":
        raise InputError(f"{table}: the name of the table ends in .csv")
    plot = plot or table.with_suffix(".png")
    if plot.suffix.lower() not in _PLOT_SUFFIXES:
        raise InputError(f"{plot}: the name of the plot ends in .png, .svg or .pdf")
    for path in (table, plot):
        check_writable(path)
    return plot


def _seeds(text: str) -> range:
    found = _SEEDS.fullmatch(text.strip())
    if not found or not (seeds := range(int(found[1] or 1), int(found[2]) + 1)):
        raise InputError(f"--seeds {text}: give a count such as 50, or a range such as 101-200")
    return seeds


def _grid(options: list[str]) -> dict[str, list[object]]:
    grid: dict[str, list[object]] = {}
    for option in options:
        key, _, text = (part.strip() for part in option.partition("="))
        if not key or not text:
            raise InputError(f"--vary {option}: give a key and values, as in dt=0.05,0.1")
        if key in grid:
            raise InputError(f"--vary {key}: is given twice")
        grid[key] = _values(key, text)
    return grid


def _values(key: str, text: str) -> list[object]:
    """FROM:TO:STEP, or JSON values between commas, where a word needs no quotes."""
    if found := _RANGE.fullmatch(text):
        first, last, step = map(Decimal, found.groups())
        if step <= 0 or not 0 <= (last - first) / step < MAX_VARIANTS:
            raise InputError(f"--vary {key}: {text} must rise, in 1 to {MAX_VARIANTS:,} steps")
        return [_value(f"{first + i * step:f}") for i in range(int((last - first) / step) + 1)]
    listed = _value(f"[{text}]")
    return listed if isinstance(listed, list) else [_value(w.strip()) for w in text.split(",")]


def _value(text: str) -> object:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return text


class _Progress:
    """Counts runs on one line of a terminal; in a log, says only how many there are."""

    started = False

    def __call__(self, done: int, total: int) -> None:
        if not self.started:
            print(f"{total - done} runs to do, {done} already done", file=sys.stderr, flush=True)
        elif sys.stderr.isatty():
            end = "\n" if done == total else ""
            print(f"\r{done} of {total} runs", end=end, file=sys.stderr, flush=True)
        self.started = True


def _summary(ensemble: Ensemble) -> str:
    def seconds(percent: float) -> str:
        time = ensemble.percentile(percent)
        return f"{time:.1f} s" if math.isfinite(time) else "not reached"

    text = f"egress time: median {seconds(50)}, 95th percentile {seconds(95)}"
    if unfinished := [str(result.seed) for result in ensemble.results if result.status]:
        seeds = ", ".join(unfinished[:5]) + ", …" * (len(unfinished) > 5)
        text += f"; not everyone arrived in {len(unfinished)} of the runs (seed {seeds})"
    return f"{ensemble.label}: {text}" if ensemble.values else text
