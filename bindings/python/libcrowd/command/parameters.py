"""`crowd parameters`: list the named constants of the models."""

from __future__ import annotations

import argparse

from libcrowd.command import Subcommands
from libcrowd.parameter import parameters, retired_parameters


def add_parser(commands: Subcommands) -> None:
    """Add the subcommand."""
    about = "list the constants that a scenario's parameters can set"
    commands.add_parser("parameters", help=about, description=about).set_defaults(handler=main)


def main(args: argparse.Namespace) -> int:
    """Print each with its default, range and meaning. The retired ones come last."""
    retired = retired_parameters()
    for name, about in sorted(parameters().items(), key=lambda item: item[0] in retired):
        value = f"{about.default_value:g} {about.unit}".rstrip()
        note = f" retired: use {retired[name]}" if name in retired else ""
        print(f"{name} = {value} ({about.minimum:g} to {about.maximum:g}){note}")
        print(f"    {about.meaning}")
    return 0
