"""The people of `people` and `groups`: who they are, and where and when they appear."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from libcrowd._library import dtype
from libcrowd.agent import agent_def
from libcrowd.distribution import Distribution
from libcrowd.errors import BlockedError
from libcrowd.geometry import Floats
from libcrowd.scenario.model import Party
from libcrowd.scenario.placement import Discs, Indices, Region, overlapping, place, place_together
from libcrowd.scenario.problem import ScenarioError, blaming, shown
from libcrowd.scenario.stage import Stage
from libcrowd.world import World

REACH = 0.5  # m within which someone whose spot is taken may appear instead
# Each quantity has a stream of random numbers of its own.
_DRAWN = ("speed", "radius", "shoulders", "chest", "reaction_time", "start")
_EARLY = 1e-9  # s; a time of 0.3 is due at the third step of 0.1


class Roster:
    """A row of `crowd_agent_def` for each person. Row i is the person with id i + 1."""

    def __init__(self, stage: Stage) -> None:
        self._stage, self._world, self._scenario = stage, stage.world, stage.scenario
        self._plan = self._scenario._plan_at_start()
        self.parties = list(self._scenario._parties())
        self._firsts = np.cumsum([0, *(party.count for _, party in self.parties)])
        self.party_of = np.repeat(np.arange(len(self.parties)), np.diff(self._firsts))
        self.table: NDArray[np.void] = np.zeros(self._firsts[-1], dtype("crowd_agent_def"))
        self.handles = np.zeros(len(self.table), np.uint64)  # zero until it appears
        self._starts = np.zeros(len(self.table))
        self._templates: dict[str, Any] = {}  # they also own the rows' lists of exits
        for index, (_, party) in enumerate(self.parties):
            self._describe(party, slice(self._firsts[index], self._firsts[index + 1]))
        self.sizes = self._settle_sizes()
        self._open()
        late = np.flatnonzero(self.handles == 0)
        self._later = late[np.argsort(self._starts[late], kind="stable")][::-1].tolist()
        self._held_up: list[int] = []

    @property
    def expects_more(self) -> bool:
        """Whether anyone is not yet due."""
        return bool(self._later)

    def admit(self, time: float) -> list[int]:
        """Add those who are due and have room, longest overdue first, and give their rows."""
        while self._later and self._starts[self._later[-1]] <= time + _EARLY:
            self._held_up.append(self._later.pop())
        if not self._held_up:
            return []
        rows = np.array(self._held_up)
        self._squeeze_in_all(rows)
        self._held_up = rows[self.handles[rows] == 0].tolist()
        return list(map(int, rows[self.handles[rows] != 0]))

    def create(self, rows: Indices) -> None:
        """Add people just where their rows say."""
        handles = np.zeros(len(rows), np.uint64)
        try:
            self._world._call("crowd_agents_create", handles, len(rows), self.table[rows], 0)
        except ValueError:
            # Nobody was added. One at a time shows whose key to name.
            for row in rows:
                with blaming(*self._key(row)):
                    self._world._get("crowd_agent_create", self.table[row : row + 1])
            raise
        self.handles[rows] = handles

    def _key(self, row: Any) -> tuple[str, int]:
        return self.parties[int(self.party_of[row])][0]

    def _describe(self, party: Party, rows: slice) -> None:
        options = self._stage.agent_options(party.traits)
        own = {name: options.pop(name) for name in _DRAWN if name in options}
        if "goal" in options:
            own["goal"], options["goal"] = options["goal"], (0, 0)
        if (key := repr(options)) not in self._templates:
            self._templates[key] = (
                np.frombuffer(made := agent_def(**options), self.table.dtype),
                made,
            )
        self.table[rows] = self._templates[key][0]
        for name, value in {**own, "position": party.at, "start": party.start}.items():
            if isinstance(value, Distribution):
                seed, stream = self._scenario.seed, _DRAWN.index(name)
                value = value.draw(party.count, seed=seed, stream=stream, first=rows.start)
            if value is not None:
                (self._starts if name == "start" else self.table[name])[rows] = value

    def _settle_sizes(self) -> Floats:
        """Widths and depths. Where a model chooses the body, a scratch world shows what it is."""
        table = self.table
        table["chest"] = np.minimum(table["chest"], table["shoulders"])
        open_rows = np.flatnonzero((table["radius"] == 0) & (table["shoulders"] == 0))
        with World(seed=self._scenario.seed, parameters=self._scenario.parameters) as scratch:
            bare = np.repeat(np.frombuffer(agent_def(), table.dtype), len(open_rows))
            bare["model"] = table["model"][open_rows]
            scratch._call("crowd_agents_create", None, len(bare), bare, 0)
            width, depth = np.round(scratch.sizes, 6).T
        table["radius"][open_rows] = np.where(width == depth, width / 2, 0)
        table["shoulders"][open_rows] = np.where(width == depth, 0, width)
        table["chest"][open_rows] = np.where(width == depth, 0, depth)
        diameters = 2 * table["radius"]
        return np.column_stack([table["shoulders"] + diameters, table["chest"] + diameters])

    def _open(self) -> None:
        """Add those who are there at time 0: people, and then groups round them."""
        people = np.arange(len(self._scenario.people))
        cramped = self._near_walls(people)
        due = people[self._starts[people] <= _EARLY]
        clear = ~cramped[due]
        if len(due):
            clear[overlapping(self._discs(due), 0)[1]] = False
        self.create(due[clear])
        self._squeeze_in_all(due[~clear])
        random = np.random.Generator(np.random.PCG64(self._scenario.seed))
        waves: dict[float, list[tuple[Region, Indices]]] = defaultdict(list)
        taken = {0.0: due[self.handles[due] != 0]}
        for party, rows in self._gatherings():
            with blaming(*self._key(rows[-1])):
                region = self._region(party, rows, random)
            if isinstance(party.start, Distribution):
                self.table["position"][rows] = region.scatter(len(rows))
                continue
            start = party.start or 0.0
            there = taken.get(start, rows[:0])
            with blaming(*self._key(rows[-1]), "count"):
                self._spread(region, rows, waves[start], there)
            waves[start].append((region, rows))
            taken[start] = np.append(there, rows)
        for _, rows in waves[0.0]:
            self.create(rows)

    def _discs(self, rows: Indices) -> Discs:
        return Discs(self.table["position"][rows], self.sizes[rows, 0] / 2)

    def _near_walls(self, rows: Indices) -> NDArray[np.bool_]:
        """Which people touch a wall. Those whose head leans over one are stood beside it."""
        discs, plan = self._discs(rows), self._scenario.plan
        near = ~self._plan.on_ground(discs.centres)
        points = shapely.points(discs.centres)
        near[self._plan.walls.query(points, "dwithin", discs.radii)[0]] = True
        astray = ~plan.on_ground(discs.centres)
        for row in rows[near]:
            room = plan.room_for(0.98 * self.sizes[row, 1] / 2, points[row].buffer(REACH))
            if room.is_empty:
                cause = f"a body {self.sizes[row, 1]:.2f} m wide cannot fit within {REACH} m of"
                raise ScenarioError(
                    f"{cause} {shown(points[row].coords[0])}", *self._key(row), "at"
                )
            if astray[row]:
                self.table["position"][row] = shapely.shortest_line(room, points[row]).coords[0]
        return near

    def _gatherings(self) -> Iterator[tuple[Party, Indices]]:
        """Groups that share an area and a start are placed as one, so that they mingle."""
        alike: dict[object, list[int]] = defaultdict(list)
        for index, (_, party) in enumerate(self.parties):
            if party.area is not None and party.count:
                alike[party.area.wkb, repr(party.start or 0.0)].append(index)
        for indices in alike.values():
            ranges = [np.arange(self._firsts[each], self._firsts[each + 1]) for each in indices]
            yield self.parties[indices[0]][1], np.concatenate(ranges)

    def _region(self, party: Party, rows: Indices, random: np.random.Generator) -> Region:
        width = self.sizes[rows, 0].max()
        room = self._plan.room_for(width / 2, party.area)
        if self._plan.clip(party.area).is_empty:
            raise ScenarioError("it lies outside the walkable area, or inside a wall", "area")
        if room.is_empty:
            raise ScenarioError(f"a body {width:.2f} m wide cannot fit anywhere in it", "area")
        return Region(room, random)

    def _spread(
        self, region: Region, rows: Indices, earlier: list[tuple[Region, Indices]], there: Indices
    ) -> None:
        """Place a group among those `there`. Earlier groups are moved only if it has no room."""
        widths, depths = self.sizes[rows].T
        may_turn = np.all(depths < widths) and not self.table["has_facing"][rows].any()
        try:
            depth = depths.max() if may_turn else None
            centres, facing = place(region, widths / 2, self._discs(there), depth)
        except ScenarioError:
            met = [each for each in earlier if each[0].shape.dwithin(region.shape, widths.max())]
            if not met or not self._spread_together([*met, (region, rows)], there):
                raise
            return
        self.table["position"][rows] = centres
        if facing is not None:
            self.table["facing"][rows], self.table["has_facing"][rows] = facing, 1

    def _spread_together(self, groups: list[tuple[Region, Indices]], there: Indices) -> bool:
        rows = np.concatenate([each for _, each in groups])
        shares = [(region, self.sizes[each, 0] / 2) for region, each in groups]
        centres = place_together(shares, self._discs(np.setdiff1d(there, rows)))
        if centres is not None:
            self.table["position"][rows] = centres
        return centres is not None

    def _squeeze_in_all(self, rows: Indices) -> None:
        """Where one finds no room, the like of them who queue for the same spot do not try."""
        full = set()
        wishes = np.column_stack([self.table["position"][rows], self.sizes[rows]]).tolist()
        for row, wish in zip(rows.tolist(), map(tuple, wishes), strict=True):
            if wish not in full and not self._squeeze_in(row):
                full.add(wish)

    def _squeeze_in(self, row: Any) -> bool:
        definition = self.table[row : row + 1]
        with blaming(*self._key(row)):
            try:
                spot = self._world._get("crowd_world_find_free_spot", definition, REACH)
            except BlockedError:
                return False
            definition["position"] = spot
            self.handles[row] = self._world._get("crowd_agent_create", definition)
        return True
