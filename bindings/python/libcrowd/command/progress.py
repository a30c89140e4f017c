"""Following a run from a terminal: a progress bar, and stopping it with Ctrl-C."""

from __future__ import annotations

import shutil
import signal
import sys
import threading
import time
from typing import Any, Self

from libcrowd.scenario import Simulation

_REDRAW_SECONDS = 0.1
_BAR_WIDTH = 24


class Progress:
    """A context in which the first SIGINT or SIGTERM only makes `carry_on` say no."""

    def __init__(self, simulation: Simulation, quiet: bool = False) -> None:
        self._simulation = simulation
        self._visible = not quiet and sys.stderr.isatty()
        self._next_drawing = 0.0
        self._handlers: dict[int, Any] = {}
        self.signal: int | None = None

    def __enter__(self) -> Self:
        if threading.current_thread() is threading.main_thread():
            numbers = (signal.SIGINT, signal.SIGTERM)
            self._handlers = {number: signal.signal(number, self._stop) for number in numbers}
        return self

    def __exit__(self, *exception: object) -> None:
        self._restore_handlers()
        self._draw("")

    def carry_on(self) -> bool:
        """Call it after each step."""
        if self._visible and time.monotonic() >= self._next_drawing:
            self._next_drawing = time.monotonic() + _REDRAW_SECONDS
            simulation = self._simulation
            done, known = simulation.progress
            share = max(done / max(known, 1), simulation.time / simulation.scenario.duration)
            bar = f"{'#' * int(share * _BAR_WIDTH):-<{_BAR_WIDTH}}"
            self._draw(f"[{bar}] {done:,} of {known:,} arrived after {simulation.time:.0f} s")
        return self.signal is None

    def _stop(self, number: int, frame: object) -> None:
        self.signal = number
        self._restore_handlers()

    def _restore_handlers(self) -> None:
        for number, handler in self._handlers.items():
            signal.signal(number, handler)

    def _draw(self, line: str) -> None:
        if self._visible:
            fitted = line[: shutil.get_terminal_size().columns - 1]
            print(f"\r{fitted}\x1b[K", end="", file=sys.stderr, flush=True)
