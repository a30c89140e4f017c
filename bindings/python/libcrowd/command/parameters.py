"""`crowd parameters`: list the named constants of the models."""

from __future__ import annotations

import argparse

from libcrowd.command import Subcommands
from libcrowd.parameter import parameters


def add_parser(commands: Subcommands) -> None:
    """Add the subcommand."""
    about = "list the constants that a scenario's parameters can set"
    commands.add_parser("parameters", help=about, description=about).set_defaults(handler=main)


def main(args: argparse.Namespace) -> int:
    """Print each with its default, range and meaning."""
    for name, about in parameters().items():
        value = f"{about.default_value:g} {about.unit}".rstrip()
        print(f"{name} = {value} ({about.minimum:g} to {about.maximum:g})\n    {about.meaning}")
    return 0
