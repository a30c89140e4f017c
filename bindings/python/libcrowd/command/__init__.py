"""The `crowd` command. A subcommand is a module with `add_parser`, listed in `SUBCOMMANDS`."""

from __future__ import annotations

import argparse
import importlib
import io
import os
import sys
from collections.abc import Sequence
from typing import TYPE_CHECKING, NoReturn, TypeAlias

import libcrowd
from libcrowd.errors import CrowdError, InputError, MissingExtraError

if TYPE_CHECKING:
    Subcommands: TypeAlias = argparse._SubParsersAction[argparse.ArgumentParser]
else:
    Subcommands = argparse._SubParsersAction

SUBCOMMANDS = (
    "check",
    "run",
    "report",
    "sweep",
    "parameters",
    "schema",
)
FAILED, BAD_INPUT, INTERRUPTED = 1, 2, 130


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"{self.prog}: {message} (see {self.prog} --help)\n")


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and give its exit status."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    parser: argparse.ArgumentParser = _Parser(prog="crowd", description="Simulate pedestrians.")
    parser.add_argument("--version", action="version", version=f"crowd {libcrowd.__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in SUBCOMMANDS:
        importlib.import_module(f"{__name__}.{name}").add_parser(commands)
    args = parser.parse_args(arguments)
    try:
        status: int = args.handler(args)
        sys.stdout.flush()
    except KeyboardInterrupt:
        return _fail("interrupted", INTERRUPTED)
    except (InputError, MissingExtraError) as error:
        return _fail(error, BAD_INPUT)
    except BrokenPipeError:
        # Whoever read our output has gone; keep Python from trying again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return FAILED
    except MemoryError:
        return _fail("out of memory", FAILED)
    except (CrowdError, OSError) as error:
        return _fail(error, FAILED)
    return status


def _fail(reason: object, status: int) -> int:
    print("crowd:", " ".join(str(reason).splitlines()), file=sys.stderr)
    return status
