"""Many people at once, as numpy arrays. Arrays are copies, with the oldest agent first."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, Literal, SupportsIndex, TypeAlias, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from libcrowd._convert import as_array, labels, member_types
from libcrowd._core import WorldCore
from libcrowd._library import INTERFACE, dtype
from libcrowd.agent import AgentOptions, Exits, agent_def
from libcrowd.errors import ArgumentError
from libcrowd.geometry import Floats, ShapeLike, as_points

Handles: TypeAlias = NDArray[np.uint64]
Chosen: TypeAlias = Handles | Sequence[SupportsIndex] | None
Attribute: TypeAlias = Literal[
    "handles", "positions", "velocities", "facings", "states", "energies", "user_data", "sizes"
]

_READERS: dict[str, str] = {
    "handles": "crowd_agents_get_handles",
    "positions": "crowd_agents_get_positions",
    "velocities": "crowd_agents_get_velocities",
    "facings": "crowd_agents_get_facings",
    "states": "crowd_agents_get_states",
    "energies": "crowd_agents_get_energies",
    "user_data": "crowd_agents_get_user_data",
    "sizes": "crowd_agents_get_sizes",
}


class BulkCalls(WorldCore):
    """The methods of `World` for many agents. `agents=None` means everyone."""

    def add_agents(
        self,
        positions: ShapeLike,
        *,
        goals: ArrayLike | None = None,
        exits: Exits | None = None,
        preferred_velocities: ArrayLike | None = None,
        **options: Unpack[AgentOptions],
    ) -> Handles:
        """Add a person at each position, all or none, and return their handles.

        `exits` are shared; everything else is one value for all, or an array with one each.
        """
        points = as_points(positions, "positions")
        columns: dict[str, Any] = {"position": points, **options}
        columns |= {"goal": goals, "preferred_velocity": preferred_velocities}
        columns = {name: value for name, value in columns.items() if value is not None}
        aims = {name: (0, 0) for name in ("goal", "preferred_velocity") if name in columns}
        shared = agent_def(exits=exits, **aims)
        types = member_types("crowd_agent_def")
        table = np.frombuffer(bytearray(shared) * len(points), dtype("crowd_agent_def"))
        for name, value in columns.items():
            if name not in types or name == "size" or types[name].pointers:
                raise TypeError(f"unexpected keyword argument {name!r}")
            table[name] = as_array(types[name].name, value, name, len(points))
            if f"has_{name}" in types:
                table[f"has_{name}"] = 1
        handles = np.zeros(len(points), np.uint64)
        self._call("crowd_agents_create", handles, len(points), table, 0)
        return handles

    def remove_agents(self, agents: Chosen = None) -> None:
        """Remove agents. Walls and routes stay as they are."""
        with self._lock:
            self._call("crowd_agents_destroy", *self._chosen(agents))

    def read(self, attribute: Attribute, agents: Chosen = None) -> NDArray[Any]:
        """One of the arrays below, for the given agents."""
        if attribute not in _READERS:
            raise ArgumentError(f"attribute is {attribute!r}; choose from {', '.join(_READERS)}")
        name = _READERS[attribute]
        with self._lock:
            handles, count = self._chosen(agents)
            values = np.empty(count, dtype(_element(name)))
            self._call(name, handles, count, values, 0)
        if attribute == "states":
            return np.array([word for _, word in sorted(labels(_element(name)).items())])[values]
        return values

    @property
    def agent_count(self) -> int:
        """How many agents there are."""
        return int(self._get("crowd_world_get_agent_count"))

    @property
    def handles(self) -> Handles:
        """(n,) handles; `agent()` makes an `Agent` of one."""
        return self.read("handles")

    @property
    def positions(self) -> Floats:
        """(n, 2) centres."""
        return self.read("positions")

    @property
    def velocities(self) -> Floats:
        """(n, 2) velocities."""
        return self.read("velocities")

    @property
    def facings(self) -> Floats:
        """(n,) angles at which the chests point."""
        return self.read("facings")

    @property
    def states(self) -> NDArray[np.str_]:
        """(n,) words such as "walking" and "arrived"."""
        return self.read("states")

    @property
    def energies(self) -> Floats:
        """(n,) energies spent, in J/kg."""
        return self.read("energies")

    @property
    def user_data(self) -> NDArray[np.uint64]:
        """(n,) numbers that the agents were given."""
        return self.read("user_data")

    @property
    def sizes(self) -> Floats:
        """(n, 2) widths and depths of the bodies. A disc has its diameter twice."""
        return self.read("sizes")

    def set_goals(self, goals: ArrayLike, agents: Chosen = None) -> None:
        """Send each agent to a point."""
        self._write("crowd_agents_set_goals", goals, agents)

    def set_preferred_velocities(self, velocities: ArrayLike, agents: Chosen = None) -> None:
        """Have each agent keep near a velocity, avoiding others."""
        self._write("crowd_agents_set_preferred_velocities", velocities, agents)

    def drive(self, velocities: ArrayLike, agents: Chosen = None) -> None:
        """Move each agent at exactly a velocity."""
        self._write("crowd_agents_drive", velocities, agents)

    def set_speeds(self, speeds: ArrayLike, agents: Chosen = None) -> None:
        """Change each agent's preferred speed."""
        self._write("crowd_agents_set_speeds", speeds, agents)

    def _write(self, name: str, values: ArrayLike, agents: Chosen) -> None:
        with self._lock:
            handles, count = self._chosen(agents)
            label = INTERFACE.functions[name].parameters[-2].name
            self._call(name, handles, count, as_array(_element(name), values, label, count), 0)

    def _chosen(self, agents: Any) -> tuple[Handles | None, int]:
        if agents is None:
            return None, self.agent_count
        handles = as_array("crowd_agent", agents, "agents").ravel()
        return handles, len(handles)


def _element(name: str) -> str:
    """The type of the values of a bulk call, which come just before the stride."""
    return INTERFACE.functions[name].parameters[-2].type.name
