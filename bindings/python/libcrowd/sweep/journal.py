"""The file of finished runs, from which an interrupted sweep resumes."""

from __future__ import annotations

import json
import os
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path

from libcrowd.errors import CrowdError, InputError
from libcrowd.sweep.results import Result

_HEADING = b'"libcrowd sweep journal 1"\n'


class Journal:
    """Results by fingerprint and seed. The file has a line of JSON for each, and only grows."""

    def __init__(self, path: Path | None) -> None:
        self.results: dict[tuple[str, int], Result] = {}
        self._path = path
        try:
            self._file = None if path is None else path.open("a+b", buffering=0)
        except OSError as error:
            raise InputError(f"{path}: cannot be written: {error.strerror}") from None
        if self._file is None:
            return
        self._file.seek(0)
        text = self._file.readall()
        if not _HEADING.startswith(text[: len(_HEADING)]):
            self.close()
            raise InputError(f"{path}: is not the journal of a sweep")
        for line in text.splitlines()[1:]:
            with suppress(ValueError, TypeError):  # a line cut short: that run is done again
                fingerprint, fields = json.loads(line)
                result = Result(**fields)
                self.results[fingerprint, result.seed] = result
        self._append(_HEADING[len(text) :] or b"\n" * (not text.endswith(b"\n")))

    def add(self, fingerprint: str, result: Result) -> None:
        """Keep a result. It is on the disk when this returns."""
        self.results[fingerprint, result.seed] = result
        self._append(json.dumps([fingerprint, asdict(result)]).encode() + b"\n")

    def close(self) -> None:
        """Let go of the file."""
        if self._file is not None:
            self._file.close()

    def _append(self, data: bytes) -> None:
        if self._file is None:
            return
        try:
            self._file.write(data)
            os.fsync(self._file.fileno())
        except OSError as error:
            raise CrowdError(f"{self._path}: cannot be written: {error.strerror}") from None
