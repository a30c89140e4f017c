"""`crowd check`: validate a scenario and draw it, with its faults marked."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from libcrowd.command import Subcommands, options
from libcrowd.command.words import people, printable, who
from libcrowd.errors import MissingExtraError
from libcrowd.geometry import simple_parts
from libcrowd.scenario import Scenario
from libcrowd.scenario.drawing import draw
from libcrowd.scenario.survey import Survey, survey

NO_ROUTE = 3
_LISTED = 5


def add_parser(commands: Subcommands) -> None:
    """Add the subcommand."""
    parser = commands.add_parser(
        "check",
        help="validate a scenario and draw it",
        description="Validate a scenario and draw it, marking unreachable ground and narrow gaps. "
        "The exit status is 0 if it can be run, 2 for bad input, and 3 if someone has no route.",
    )
    options.add_scenario(parser)
    parser.add_argument(
        "--out",
        type=Path,
        metavar="FILE",
        help="the drawing: .png, .svg or .pdf (default: SCENARIO.check.png in this folder)",
    )
    parser.add_argument("--no-drawing", action="store_true", help="only validate")
    parser.set_defaults(handler=main)


def main(args: argparse.Namespace) -> int:
    """Check it, and give the exit status."""
    scenario = options.scenario_of(args)
    found = survey(scenario)
    lines = list(_findings(scenario, found))
    if not args.no_drawing:
        out = args.out or Path(f"{args.scenario.stem}.check.png")
        options.refuse_overwriting(scenario, out)
        try:
            draw(scenario, found, out)
            lines.append(f"Drew {out}.")
        except MissingExtraError as error:
            if args.out:
                raise
            lines.append(f"No drawing: {error}")
    options.warn(scenario)
    print(*lines, sep="\n")
    lost = [who(found.cut_off)] if found.cut_off else []
    lost += [f"source {printable(name)}" for name in found.cut_off_sources]
    lost += [
        printable(f"journey {journey} from {' or '.join(starts)} to {' or '.join(ends)}")
        for journey, starts, ends in found.cut_off_steps
    ]
    if lost:
        print(f"crowd: {scenario.file}: no route: {', '.join(lost)}", file=sys.stderr)
    return NO_ROUTE if lost else 0


def _findings(scenario: Scenario, found: Survey) -> Iterator[str]:
    ground = "an open plane" if scenario.plan.ground is None else f"{found.ground.area:,.0f} m²"
    counts = {"exit": len(scenario.plan.exits), "source": len(scenario.sources)}
    things = [f"{count} {name}{'s' * (count > 1)}" for name, count in counts.items() if count]
    yield f"{scenario.file} is valid: {', '.join([ground, people(len(found.widths)), *things])}."
    if parts := sorted(simple_parts(found.unreachable), key=lambda part: -part.area):
        yield f"Unreachable ground, {found.unreachable.area:,.1f} m² in all:"
        spots = [(part.area, *part.representative_point().coords[0]) for part in parts]
        yield from _some([f"{area:,.1f} m² at ({x:.1f}, {y:.1f})" for area, x, y in spots])
    if found.gaps:
        yield f"Gaps too narrow for the widest body, {found.width:.2f} m:"
        spots = [(gap.length, *gap.centroid.coords[0]) for gap in found.gaps[::-1]]
        yield from _some([f"{width:.2f} m at ({x:.1f}, {y:.1f})" for width, x, y in spots])


def _some(lines: list[str]) -> Iterator[str]:
    yield from (f"  {line}" for line in lines[:_LISTED])
    if len(lines) > _LISTED:
        yield f"  and {len(lines) - _LISTED:,} more"
