"""`crowd report`: a recorded run as one HTML page."""

from __future__ import annotations

import argparse
from pathlib import Path

from libcrowd.command import Subcommands
from libcrowd.report import DEFAULT_SAMPLES, write_report
from libcrowd.scenario import load_scenario


def add_parser(commands: Subcommands) -> None:
    """Declare the subcommand."""
    summary = "turn a run into one HTML page: replay, egress, density and flow"
    parser = commands.add_parser("report", help=summary, description=summary)
    parser.add_argument("run", type=Path, help="the .sqlite or .txt file of `crowd run`")
    parser.add_argument("--out", type=Path, help="the page (default: beside the run, as .html)")
    parser.add_argument("--scenario", type=Path, help="gives the plan, which a .txt file lacks")
    parser.add_argument("--title", help="the heading (default: the scenario's title)")
    parser.add_argument(
        "--samples",
        type=int,
        default=DEFAULT_SAMPLES,
        metavar="N",
        help=f"thin a long run to about N positions (default: {DEFAULT_SAMPLES:,})",
    )
    parser.set_defaults(handler=main)


def main(args: argparse.Namespace) -> int:
    """Write the page."""
    page = args.out or args.run.parent / f"{args.run.stem}.html"
    scenario = load_scenario(args.scenario) if args.scenario else None
    write_report(args.run, page, scenario=scenario, title=args.title, samples=args.samples)
    print(f"wrote {page} ({page.stat().st_size / 1e6:.1f} MB)")
    return 0
