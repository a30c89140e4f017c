"""Many runs of a scenario, over seeds and a grid of values. Needs the `sweep` extra."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import closing
from pathlib import Path

from libcrowd.errors import InputError
from libcrowd.extras import require
from libcrowd.sweep.grid import checked_seeds, variants_of
from libcrowd.sweep.journal import Journal
from libcrowd.sweep.results import Ensemble, Result, write_csv

__all__ = ["Ensemble", "Result", "run_sweep", "write_csv"]


def run_sweep(
    scenario: str | os.PathLike[str],
    seeds: Iterable[int],
    grid: Mapping[str, Sequence[object]] | None = None,
    *,
    overrides: Mapping[str, object] | None = None,
    journal: str | os.PathLike[str] | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> list[Ensemble]:
    """Run every seed with every combination of the values in `grid`, one ensemble for each.

    The keys of `grid` are paths into the scenario, such as "groups[0].count"; `overrides` sets
    such keys for all runs. Runs go to the Dask `scheduler` at that address, or else to `workers`
    local processes (default: one a processor).
    Each result is added to the file `journal` as it comes, and what is there already is not run
    again. Local processes import the calling script, so guard it with `__name__ == "__main__"`.
    """
    require("distributed", "sweep")
    from libcrowd.sweep.cluster import run_all

    if workers is not None and (scheduler is not None or workers < 1):
        raise InputError("workers must be 1 or more, and cannot be given with a scheduler")
    seeds = checked_seeds(seeds)
    variants = variants_of(Path(scenario), overrides or {}, grid or {}, len(seeds))
    wanted = {(each.fingerprint, seed): each for each in variants for seed in seeds}
    with closing(Journal(None if journal is None else Path(journal))) as known:
        missing = [(each, key[1]) for key, each in wanted.items() if key not in known.results]
        done = len(wanted) - len(missing)
        progress(done, len(wanted))
        with closing(run_all(missing, workers, scheduler)) as finished:
            for count, (variant, result) in enumerate(finished, done + 1):
                known.add(variant.fingerprint, result)
                progress(count, len(wanted))
    return [
        Ensemble(each.values, [known.results[each.fingerprint, seed] for seed in seeds])
        for each in variants
    ]
