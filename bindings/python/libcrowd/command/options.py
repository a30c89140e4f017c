"""Arguments that several subcommands share."""

from __future__ import annotations

import argparse
import json
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from libcrowd.command.words import printable
from libcrowd.errors import InputError
from libcrowd.scenario import Scenario, load_scenario
from libcrowd.scenario.keys import MODELS, NAVIGATIONS


def add_scenario(parser: argparse.ArgumentParser) -> None:
    """Add the scenario file, and the options that override its keys."""
    parser.add_argument("scenario", type=Path, metavar="SCENARIO.json")
    parser.add_argument("--seed", type=whole(0, 2**64 - 1), metavar="N", help="override the seed")
    add_overrides(parser)


def add_overrides(parser: argparse.ArgumentParser) -> None:
    """Add the options that override keys other than the seed."""
    parser.add_argument("--model", choices=MODELS, help="override the model")
    parser.add_argument("--navigation", choices=NAVIGATIONS, help="override the navigation")
    parser.add_argument(
        "--set",
        type=_setting,
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="override any key, such as dt=0.05, groups[0].count=80 or parameters.NAME=1",
    )


def scenario_of(args: argparse.Namespace) -> Scenario:
    """Read what `add_scenario` asked for."""
    return load_scenario(args.scenario, overrides_of(args))


def warn(scenario: Scenario) -> None:
    """Print its warnings. Call it once the input is known to be good, so a fault stays one line."""
    for warning in scenario.warnings:
        print(f"crowd: {scenario.file}: warning: {printable(warning)}", file=sys.stderr)


def overrides_of(args: argparse.Namespace) -> dict[str, Any]:
    """The keys that the options set."""
    named = {key: getattr(args, key, None) for key in ("seed", "model", "navigation")}
    return dict(args.set) | {key: value for key, value in named.items() if value is not None}


def refuse_overwriting(scenario: Scenario, out: Path) -> None:
    """Raise if `out` is the scenario, or a plan that it reads."""
    inputs = (Path(scenario.file), *scenario.plan_files)
    if os.path.realpath(out) in (os.path.realpath(path) for path in inputs):
        raise InputError(f"{out}: --out would overwrite a file that the scenario is read from")


def whole(least: int, most: int) -> Callable[[str], int]:
    """An argparse type for whole numbers within bounds."""

    def read(text: str) -> int:
        if not (text.isdecimal() and len(text) < 30 and least <= int(text) <= most):
            raise argparse.ArgumentTypeError(f"{text!r} is not a whole number, {least} to {most}")
        return int(text)

    return read


def _setting(text: str) -> tuple[str, Any]:
    key, equals, value = text.partition("=")
    if not key or not equals:
        raise argparse.ArgumentTypeError(f"{text!r} is not KEY=VALUE")
    try:
        return key, json.loads(value)
    except (ValueError, RecursionError):
        return key, value
