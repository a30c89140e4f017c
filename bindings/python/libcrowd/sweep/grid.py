"""The variants of a scenario that a sweep runs."""

from __future__ import annotations

import hashlib
import itertools
import json
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

import shapely

import libcrowd
from libcrowd.errors import InputError
from libcrowd.scenario import Scenario, load_scenario

MAX_VARIANTS = 10_000
MAX_RUNS = 1_000_000


@dataclass(frozen=True)
class Variant:
    """A scenario with one combination of values."""

    values: dict[str, object]
    scenario: Scenario
    fingerprint: str  # of all that a result depends on, but for the seed


def checked_seeds(seeds: Iterable[int]) -> list[int]:
    """Each seed once, in order."""
    listed = [int(seed) for seed in itertools.islice(seeds, MAX_RUNS + 1)]
    if not 1 <= len(listed) <= MAX_RUNS:
        raise InputError(f"a sweep takes from 1 to {MAX_RUNS:,} seeds")
    if not 0 <= min(listed) <= max(listed) < 2**64:
        raise InputError("a seed must be from 0 to 2^64 - 1")
    return sorted(set(listed))


def variants_of(
    path: Path, overrides: Mapping[str, object], grid: Mapping[str, Sequence[object]], seeds: int
) -> list[Variant]:
    """Load every combination, so that a bad value is refused before anything runs."""
    if "seed" in grid or "seed" in overrides:
        raise InputError("a sweep sets the seed itself: give the seeds instead")
    if empty := [key for key, values in grid.items() if not len(values)]:
        raise InputError(f"{empty[0]}: no values are given")
    count = math.prod(map(len, grid.values()))
    if count > MAX_VARIANTS or count * seeds > MAX_RUNS:
        raise InputError(
            f"{count:,} combinations with {seeds:,} seeds are beyond the limit of "
            f"{MAX_VARIANTS:,} combinations and {MAX_RUNS:,} runs"
        )
    variants = []
    for combination in itertools.product(*grid.values()):
        values = dict(zip(grid, map(_plain, combination), strict=True))
        scenario = load_scenario(path, overrides={**overrides, **values, "seed": 1})
        variants.append(Variant(values, scenario, _fingerprint(scenario)))
    return variants


def _plain(value: object) -> object:
    """NumPy's numbers and arrays as JSON has them."""
    return value.tolist() if hasattr(value, "tolist") else value


def _fingerprint(scenario: Scenario) -> str:
    digest = hashlib.sha256(json.dumps([libcrowd.__version__, scenario.document]).encode())
    for kind, name, shape in scenario.features():  # which may have come from other files
        digest.update(json.dumps([kind, name]).encode() + shape.wkb)
    for group in scenario.groups:
        digest.update(shapely.to_wkb(group.area))
    return digest.hexdigest()[:24]
