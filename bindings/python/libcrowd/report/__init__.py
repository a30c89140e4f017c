"""A recorded run as one HTML page that works offline. Needs the `report` extra."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

from libcrowd.errors import InputError
from libcrowd.extras import require
from libcrowd.files import replacing

if TYPE_CHECKING:
    from libcrowd.scenario import Scenario

__all__ = ["write_report"]

DEFAULT_SAMPLES = 4_000_000
MAX_SAMPLES = 30_000_000  # a browser holds 13 bytes for each


def write_report(
    run: str | os.PathLike[str],
    page: str | os.PathLike[str],
    *,
    scenario: Scenario | None = None,
    title: str | None = None,
    samples: int = DEFAULT_SAMPLES,
) -> None:
    """Analyse the `.sqlite` or `.txt` trajectories in `run`, and write the result to `page`.

    `scenario` gives the plan of a `.txt` file, which holds none. Of a run with more than `samples`
    positions, only every so many frames are read. An old page is replaced only by a complete one.
    """
    require("pedpy", "report")
    from libcrowd.report.page import render
    from libcrowd.report.recording import read_recording

    run, page = Path(run), Path(page)
    if page.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"{page}: the name of a report ends in .html")
    if not 1 <= samples <= MAX_SAMPLES:
        raise InputError(f"samples must be from 1 to {MAX_SAMPLES:,}, not {samples:,}")
    with replacing(page) as draft:
        recording = read_recording(run, scenario, samples)
        text = render(recording, title or recording.facts.get("title") or run.stem)
        draft.write_text(text, encoding="utf-8", errors="replace")
