"""What a sweep keeps of each run, and the table of them all."""

from __future__ import annotations

import csv
import dataclasses
import json
import math
import os
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import libcrowd
from libcrowd.errors import CrowdError
from libcrowd.files import replacing
from libcrowd.scenario import Scenario, Simulation

_DIGITS = 6  # of a second


@dataclass(frozen=True)
class Result:
    """One run."""

    seed: int
    status: int  # as `crowd run` exits: 0, or 3 if someone did not arrive
    egress_time: float | None  # None unless everyone arrived
    people: int
    arrived: int
    mean_journey_time: float | None
    exits: dict[str, int]  # how many left by each


@dataclass(frozen=True)
class Ensemble:
    """The runs of one combination of values, in order of seed."""

    values: dict[str, object]
    results: list[Result]

    @property
    def label(self) -> str:
        """The values in words."""
        return describe(self.values)

    @property
    def egress_times(self) -> list[float]:
        """In ascending order. A run in which someone never arrived counts as infinite."""
        times = (result.egress_time for result in self.results)
        return sorted(math.inf if time is None else time for time in times)

    def percentile(self, percent: float) -> float:
        """The least egress time that `percent` of the runs kept within; never interpolated."""
        return self.egress_times[max(math.ceil(len(self.results) * percent / 100), 1) - 1]


def describe(values: Mapping[str, object]) -> str:
    """A combination of values in words."""
    return ", ".join(f"{key} = {_text(value)}" for key, value in values.items())


def run_once(scenario: Scenario, seed: int, version: str) -> Result:
    """What a worker does. `version` is the release that the sweep was started with."""
    if version != libcrowd.__version__:
        raise CrowdError(f"a worker has libcrowd {libcrowd.__version__}, not {version}")
    outcome = Simulation(dataclasses.replace(scenario, seed=seed)).run()
    journeys = [
        person.finished - person.appeared
        for person in outcome.people
        if person.finished is not None and person.appeared is not None
    ]
    used = Counter(person.exit for person in outcome.people)
    return Result(
        seed=seed,
        status=int(outcome.status),
        egress_time=round(outcome.egress_time or 0.0, _DIGITS) if outcome.status == 0 else None,
        people=len(outcome.people),
        arrived=len(journeys),
        mean_journey_time=round(math.fsum(journeys) / len(journeys), _DIGITS) if journeys else None,
        exits={name: used[name] for name in scenario.plan.exits},
    )


def write_csv(ensembles: Sequence[Ensemble], path: str | os.PathLike[str]) -> None:
    """One row a run: the values varied, the result, and a count for each exit."""
    columns = [field.name for field in dataclasses.fields(Result) if field.name != "exits"]
    exits = list(dict.fromkeys(name for each in ensembles for name in each.results[0].exits))
    with (
        replacing(Path(path)) as draft,
        draft.open("w", newline="", encoding="utf-8", errors="replace") as file,
    ):
        table = csv.writer(file)
        table.writerow([*map(_cell, ensembles[0].values), *columns, *(f"exit {e}" for e in exits)])
        for ensemble in ensembles:
            values = [_cell(value) for value in ensemble.values.values()]
            table.writerows(
                [*values, *(getattr(run, name) for name in columns), *map(run.exits.get, exits)]
                for run in ensemble.results
            )


def _text(value: object) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def _cell(value: object) -> str:
    """A spreadsheet would take text that begins with one of these for a formula."""
    is_formula = isinstance(value, str) and value.startswith(("=", "+", "-", "@", "\t", "\r"))
    return "'" * is_formula + _text(value)
