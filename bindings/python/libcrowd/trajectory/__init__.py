"""Trajectory files, written in constant memory while a scenario runs."""

from __future__ import annotations

import dataclasses
import os
import sqlite3
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

from libcrowd.errors import CrowdError, InputError
from libcrowd.files import check_writable, replacing
from libcrowd.scenario import Outcome, Simulation
from libcrowd.trajectory.sqlite import SqliteWriter
from libcrowd.trajectory.text import TextWriter

__all__ = ["record"]

_SQLITE_SUFFIXES = (".sqlite", ".sqlite3", ".db")


def check_output(path: Path) -> None:
    """Raise if `record` could not write there."""
    if path.suffix.lower() not in (".txt", "", *_SQLITE_SUFFIXES):
        raise InputError(f"{path}: trajectories are written as .txt or .sqlite, not {path.suffix}")
    check_writable(path)


def record(
    simulation: Simulation,
    path: str | os.PathLike[str],
    every: int = 1,
    carry_on: Callable[[], bool] = lambda: True,
) -> Outcome:
    """Run a new simulation, and write every `every`th step to a `.txt` or `.sqlite` file.

    `carry_on` is asked after each step; if it says no, the file ends there, complete and valid.
    A file already at `path` is replaced only at the end.
    """
    path = Path(path)
    check_output(path)
    if every < 1:
        raise InputError(f"every must be 1 or more, not {every}")
    rate = 1 / (simulation.scenario.dt * every)
    try:
        with (
            replacing(path) as draft,
            closing(
                SqliteWriter(draft, rate, simulation.scenario)
                if path.suffix.lower() in _SQLITE_SUFFIXES
                else TextWriter(draft, rate)
            ) as writer,
        ):
            for frame in simulation.frames(every, carry_on):
                writer.write(dataclasses.replace(frame, index=frame.index // every))
            outcome = simulation.outcome()
            writer.finish(outcome)
    except (OSError, sqlite3.Error) as error:
        reason = getattr(error, "strerror", None) or error
        raise CrowdError(f"{path}: cannot be written: {reason}") from None
    return outcome
