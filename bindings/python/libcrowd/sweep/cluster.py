"""Runs on Dask, each of which survives the loss of its worker."""

from __future__ import annotations

import itertools
import logging
import pickle
import signal
from collections.abc import Generator, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager

import dask
import distributed
from dask.system import CPU_COUNT

import libcrowd
from libcrowd.errors import CrowdError, InputError
from libcrowd.sweep.grid import Variant
from libcrowd.sweep.results import Result, describe, run_once

Run = tuple[Variant, int]  # and its seed

_LOOPBACK = "127.0.0.1"
_CONNECT_SECONDS = 10
_QUEUED_RUNS = 2000  # at the scheduler at once


def run_all(
    runs: Sequence[Run], workers: int | None, scheduler: str | None
) -> Generator[tuple[Variant, Result]]:
    """Yield results as they come. If a run fails the others still finish, and then it is raised."""
    if not runs:
        return
    failure: CrowdError | None = None
    with _client(min(workers or CPU_COUNT, len(runs)), scheduler) as client:
        for (variant, seed), future in _completed(client, runs):
            try:
                result = future.result()
            except (CancelledError, OSError):
                raise CrowdError(f"{scheduler or 'Dask'}: the scheduler was lost") from None
            except Exception as error:
                failure = failure or _explain(error, describe({**variant.values, "seed": seed}))
            else:
                yield variant, result
    if failure:
        raise failure


def _completed(
    client: distributed.Client, runs: Sequence[Run]
) -> Iterator[tuple[Run, distributed.Future]]:
    waiting, submitted = iter(runs), {}
    futures = distributed.as_completed(loop=client.loop)
    sent: dict[str, distributed.Future] = {}

    def submit(count: int) -> None:
        for variant, seed in itertools.islice(waiting, count):
            if variant.fingerprint not in sent:
                # As a task, which the scheduler can repeat: scattered data dies with its worker.
                packed = pickle.dumps(variant.scenario)
                sent[variant.fingerprint] = client.submit(pickle.loads, packed, pure=False)
            scenario = sent[variant.fingerprint]
            future = client.submit(run_once, scenario, seed, libcrowd.__version__, pure=False)
            submitted[future.key] = variant, seed
            futures.add(future)

    submit(_QUEUED_RUNS)
    for future in futures:
        yield submitted.pop(future.key), future
        submit(1)


def _explain(error: Exception, run: str) -> CrowdError:
    if isinstance(error, InputError):
        return InputError(f"{error} (with {run})")
    if isinstance(error, distributed.KilledWorker):
        return CrowdError(f"every worker that tried {run} died; is there memory enough?")
    return CrowdError(f"the run with {run} failed: {type(error).__name__}: {error}")


@contextmanager
def _client(workers: int, scheduler: str | None) -> Iterator[distributed.Client]:
    with ExitStack() as stack:
        # What goes wrong is raised in one line; Dask would log it as well, with tracebacks.
        for log in map(logging.getLogger, ("distributed", "distributed.client")):
            stack.callback(log.setLevel, log.level)
            log.setLevel(logging.CRITICAL)
        if scheduler is None:
            # Its profiler would interrupt each run a hundred times a second.
            stack.enter_context(dask.config.set({"distributed.worker.profile.enabled": False}))
        target = scheduler or stack.enter_context(_local_cluster(workers))
        try:
            if scheduler:  # a client that is given a malformed address hangs when it closes
                distributed.comm.get_address_host_port(scheduler)
            client = distributed.Client(target, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise InputError(f"{scheduler}: no Dask scheduler answers: {error}") from None
        yield stack.enter_context(client)


def _local_cluster(workers: int) -> distributed.LocalCluster:
    """Whoever reaches a scheduler can run code on it, so nothing listens beyond loopback."""
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        memory_limit=0,
        host=_LOOPBACK,
        dashboard_address=None,
        worker_dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": f"{_LOOPBACK}:0"},
        silence_logs=logging.CRITICAL,
        preload=[__name__],
    )


def dask_setup(worker: distributed.Worker) -> None:
    """Dask calls this in each local worker. Ctrl-C reaches those too, but the sweep stops them."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
