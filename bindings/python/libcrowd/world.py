"""The world: one class, put together from a part for each header of the C interface."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, Literal, TypeAlias, TypedDict, Unpack

from libcrowd._convert import define
from libcrowd._library import words
from libcrowd._native import get
from libcrowd.agent import AgentCalls
from libcrowd.bulk import BulkCalls
from libcrowd.counting_line import CountingLineCalls
from libcrowd.event import EventCalls
from libcrowd.exit import ExitCalls
from libcrowd.field import FieldCalls
from libcrowd.geometry import PointLike
from libcrowd.journey import JourneyCalls
from libcrowd.obstacle import ObstacleCalls
from libcrowd.parameter import ParameterCalls
from libcrowd.query import QueryCalls
from libcrowd.snapshot import SnapshotCalls
from libcrowd.source import SourceCalls
from libcrowd.zone import ZoneCalls

InstructionSet: TypeAlias = Literal["best", "plain", "sse2", "avx2", "avx512", "neon"]


class WorldOptions(TypedDict, total=False):
    """Members of `crowd_world_def`. Callbacks have their C signatures, and must not raise."""

    threads: int
    seed: int
    identity: int
    origin: PointLike
    instruction_set: InstructionSet
    allocate: Callable[[int, Any], int | None]
    release: Callable[[int, Any], None]
    run_jobs: Callable[[Callable[[Any, int], None], Any, int, Any], None]


class World(
    AgentCalls,
    BulkCalls,
    CountingLineCalls,
    EventCalls,
    ExitCalls,
    FieldCalls,
    JourneyCalls,
    ObstacleCalls,
    ParameterCalls,
    QueryCalls,
    SnapshotCalls,
    SourceCalls,
    ZoneCalls,
):
    """A simulation: an open plane until walls are added. Units are metres, seconds and radians.

    It is freed when nothing refers to it any more, or by `close()` or a `with` block. A call that
    raises has changed nothing. Other Python threads run while it steps.
    """

    def __init__(
        self, *, parameters: Mapping[str, float] | None = None, **options: Unpack[WorldOptions]
    ) -> None:
        definition = define("crowd_world_def", **options)
        self._own(get("crowd_world_create", definition), definition)
        for name, value in (parameters or {}).items():
            self.set_parameter(name, value)

    def step(self, dt: float) -> None:
        """Advance by `dt` seconds, from 0.00001 to 10."""
        self._call("crowd_world_step", dt)

    @property
    def time(self) -> float:
        """The simulated time: the sum of all steps."""
        return float(self._get("crowd_world_get_time"))

    @property
    def instruction_set(self) -> InstructionSet:
        """The vector instructions in use."""
        name: InstructionSet = self._get("crowd_world_get_instruction_set")
        return name

    @property
    def stage_times(self) -> dict[str, float]:
        """The wall-clock seconds that each stage of the last step took."""
        return {
            name: self._get("crowd_world_get_stage_time", name) for name in words("crowd_stage")
        }
