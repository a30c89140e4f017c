"""Trajectories as the text that PedPy loads: `id frame x y`, to 0.1 mm."""

from __future__ import annotations

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from libcrowd.scenario.results import Frame, Outcome

Integers = NDArray[np.int64]
Words = NDArray[np.uint32]

_BASE = 10_000  # four digits make one 32-bit word of text
_BATCH_ROWS = 8192


def _words(texts: list[str]) -> Words:
    """Texts of up to four characters, padded with zero bytes that are dropped on writing."""
    return np.array(texts, dtype="S4").view(np.uint32)


_PADDED = _words([f"{number:04}" for number in range(_BASE)])
# Indexed by a group of digits, plus _BASE where there are digits before it.
_LAST_GROUP = np.append(_words([str(number) for number in range(_BASE)]), _PADDED)
_EARLIER_GROUP = np.append(np.uint32(0), _LAST_GROUP[1:])
_SIGNS = _words([" ", " -"])
_SPACE, _POINT, _NEWLINE = _words([" ", ".", "\n"])


def format_rows(ids: Integers, frames: Integers, positions: NDArray[np.float64]) -> bytes:
    """One line a row. Digits are looked up four at a time, for all rows at once."""
    columns: list[Words | np.uint32] = [*_digits(ids), _SPACE, *_digits(frames)]
    for coordinate in positions.T:
        tenths_of_mm = np.rint(coordinate * _BASE).astype(np.int64)
        size = np.abs(tenths_of_mm)
        metres = size // _BASE
        columns += [_SIGNS[(tenths_of_mm < 0).view(np.uint8)], *_digits(metres)]
        columns += [_POINT, _PADDED[size - metres * _BASE]]
    table = np.empty((len(ids), len(columns) + 1), np.uint32)
    for index, column in enumerate([*columns, _NEWLINE]):
        table[:, index] = column
    return table.tobytes().translate(None, b"\0")


def _digits(numbers: Integers) -> list[Words]:
    groups: list[Words] = []
    table = _LAST_GROUP
    while numbers.max(initial=0) >= _BASE:
        before = numbers // _BASE
        groups.insert(0, table[numbers - before * _BASE + _BASE * (before > 0)])
        numbers, table = before, _EARLIER_GROUP
    return [table[numbers], *groups]


class TextWriter:
    """Writes frames to a `.txt` file as they come."""

    def __init__(self, path: Path, frame_rate: float) -> None:
        self._file = path.open("wb")
        # PedPy searches the header for its unit, so no other words may stand in it.
        rate = np.format_float_positional(frame_rate, 12, trim="-")
        self._file.write(f"# framerate: {rate}\n# id frame x/m y/m\n".encode())
        self._frames: list[Frame] = []
        self._rows = 0

    def write(self, frame: Frame) -> None:
        """Add a frame. Small ones are gathered, since formatting is fast only in bulk."""
        if len(frame.ids):
            self._frames.append(frame)
            self._rows += len(frame.ids)
        if self._rows >= _BATCH_ROWS:
            self._flush()

    def finish(self, outcome: Outcome) -> None:
        """Write what is left. The format has no place for the outcome."""
        self._flush()

    def close(self) -> None:
        """Let go of the file."""
        self._file.close()

    def _flush(self) -> None:
        frames, self._frames, self._rows = self._frames, [], 0
        if frames:
            ids = np.concatenate([each.ids for each in frames])
            indices = np.repeat([each.index for each in frames], [len(each.ids) for each in frames])
            positions = np.concatenate([each.positions for each in frames])
            self._file.write(format_rows(ids, indices, positions))
