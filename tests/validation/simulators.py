"""Each simulator is a function from a scenario's document to its tracks."""

import ctypes
import hashlib
import json
import math
import pickle
from dataclasses import dataclass, field, replace
from functools import cache, lru_cache
from importlib.metadata import version
from pathlib import Path

import numpy as np
import peers
from harness import BUILD, build
from tracks import Tracks

RECORDER = build("tests/librecorder.so")  # and with it the library, which the package loads

from libcrowd.scenario import Simulation, load_scenario  # noqa: E402
from libcrowd.scenario.roster import REACH  # noqa: E402

MODELS = ("least_effort", "rational", "manoeuvre", "social_force")


class _Recording(ctypes.Structure):
    """The struct of recorder.c."""

    arrays = ("latecomers", "starts", "admitted", "handles", "positions", "facings", "counts")
    _fields_ = (
        *((name, ctypes.c_void_p) for name in arrays),
        *((name, ctypes.c_uint64) for name in ("late_count", "last_step", "stride")),
        *((name, ctypes.c_double) for name in ("dt", "reach")),
    )


@cache
def _recorder():
    return ctypes.CDLL(str(RECORDER))


@lru_cache(64)
def _loaded(text):
    return load_scenario(json.loads(text))


def record(scenario, stride=1, facings=False):
    """The tracks that `crowd run` would write, for a scenario of people and groups."""
    simulation = Simulation(scenario)
    roster, world = simulation._roster, simulation.world
    late = np.array(roster._held_up + roster._later[::-1], int)
    last_step = math.ceil(round(scenario.duration / scenario.dt, 6))
    counts = np.zeros(last_step // stride + 1, np.int64)
    room = len(counts) * len(roster.table)  # pages that stay unwritten take no memory
    admitted, handles = np.zeros(len(late), np.uint64), np.empty(room, np.uint64)
    xy, angles = np.empty((room, 2)), np.empty(room) if facings else None
    arrays = roster.table[late], roster._starts[late], admitted, handles, xy, angles, counts
    addresses = (None if array is None else array.ctypes.data for array in arrays)
    run = _Recording(*addresses, len(late), last_step, stride, scenario.dt, REACH)
    with world:
        if status := _recorder().record(world._pointer, ctypes.byref(run)):
            raise RuntimeError(f"{scenario.title}: the run failed with status {status}")
        finished = (
            admitted.all() and not np.isin(world.states, ("walking", "no_route", "stuck")).any()
        )

    roster.handles[late] = admitted
    order = np.argsort(roster.handles).astype(np.int16 if len(roster.table) < 2**15 else int)
    frames = np.repeat(np.arange(len(counts)), counts)
    people = order[np.searchsorted(roster.handles[order], handles[: len(frames)])]
    interval = scenario.dt * stride
    return Tracks.of_frames(people, frames, xy, interval, bool(finished), angles, roster.sizes)


@dataclass(frozen=True)
class Libcrowd:
    """`parameters` have their full names. A call may override any other key of the scenario."""

    model: str = MODELS[0]
    parameters: dict = field(default_factory=dict)

    def __call__(self, document, stride=1, facings=False, **keys):
        scenario = _loaded(json.dumps(document))
        parameters = {**scenario.parameters, **self.parameters, **keys.pop("parameters", {})}
        scenario = replace(scenario, model=self.model, parameters=parameters, **keys)
        return record(scenario, stride, facings)


@dataclass(frozen=True)
class Peer:
    """A peer's tracks are kept in the build folder, for they change only with its version."""

    name: str

    def __call__(self, document, **ignored):
        kind = peers.PEERS[self.name]
        inputs = json.dumps(document) + version(kind.package) + Path(peers.__file__).read_text()
        digest = hashlib.sha256(inputs.encode()).hexdigest()[:16]
        path = BUILD / "peer_tracks" / f"{self.name}_{digest}.pickle"
        if not path.exists():
            path.parent.mkdir(exist_ok=True)
            partial = path.with_suffix(".part")
            partial.write_bytes(pickle.dumps(kind(document).run()))
            partial.replace(path)
        return pickle.loads(path.read_bytes())
