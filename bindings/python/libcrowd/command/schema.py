"""`crowd schema`: print the JSON Schema of scenario files."""

from __future__ import annotations

import argparse
import json

from libcrowd.command import Subcommands
from libcrowd.scenario import json_schema


def add_parser(commands: Subcommands) -> None:
    """Add the subcommand."""
    about = "print the JSON Schema of scenario files"
    commands.add_parser("schema", help=about, description=about).set_defaults(handler=main)


def main(args: argparse.Namespace) -> int:
    """Print it."""
    print(json.dumps(json_schema(), indent=1))
    return 0
