"""Random places for the bodies of a group, from a scattering up to the closest packing.

Darts give a truly random crowd up to about half the ground covered. Beyond that the bodies are
thrown in anyhow and pushed apart, and at the very limit they stand on a lattice.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from libcrowd.geometry import Floats, simple_parts
from libcrowd.scenario.problem import ScenarioError

Indices = NDArray[np.intp]

GAP = 0.002  # m left between bodies, well above the rounding of positions
# Shares of the ground up to which each way is tried. Bodies of one size turn to the lattice sooner,
# since it wastes no room on them.
_DART_COVERAGE, _PUSH_COVERAGE, _PUSH_COVERAGE_OF_EQUALS = 0.5, 0.8, 0.7
_DART_ROUNDS, _PUSH_ROUNDS, _PUSHES = 40, 40, 12
_SMALL_BATCH = 256


@dataclass(frozen=True)
class Discs:
    """Bodies, each as the circle round it."""

    centres: Floats
    radii: Floats

    def __add__(self, other: Discs) -> Discs:
        return Discs(np.vstack([self.centres, other.centres]), np.append(self.radii, other.radii))

    def __getitem__(self, chosen: Indices | NDArray[np.bool_]) -> Discs:
        return Discs(self.centres[chosen], self.radii[chosen])


NOBODY = Discs(np.empty((0, 2)), np.empty(0))


class Region:
    """Where the centre of a body may be."""

    def __init__(self, shape: BaseGeometry, random: np.random.Generator) -> None:
        self.shape = shape
        self._random = random
        shapely.prepare(shape)
        self._boxes = _covering_boxes(shape)
        self._weights = np.cumsum(np.prod(self._boxes[:, 2:] - self._boxes[:, :2], axis=1))

    def holds(self, points: Floats) -> NDArray[np.bool_]:
        """Which of the points are in it."""
        return np.asarray(shapely.intersects_xy(self.shape, points[:, 0], points[:, 1]))

    def scatter(self, count: int) -> Floats:
        """Independent, uniformly spread points."""
        found = np.empty((0, 2))
        while len(found) < count:
            draws = self._random.random((2 * (count - len(found)) + _SMALL_BATCH, 3))
            boxes = self._boxes[np.searchsorted(self._weights, draws[:, 0] * self._weights[-1])]
            points = boxes[:, :2] + draws[:, 1:] * (boxes[:, 2:] - boxes[:, :2])
            found = np.vstack([found, points[self.holds(points)]])
        return found[:count]

    def shuffled(self, count: int) -> Indices:
        """The numbers below `count` in a random order."""
        return np.argsort(self._random.random(count), kind="stable")


def place(
    region: Region, radii: Floats, others: Discs = NOBODY, depth: float | None = None
) -> tuple[Floats, float | None]:
    """Centres in `region` for bodies that overlap neither each other nor `others`.

    `depth` is the chest of the deepest, if all are capsules. Where they fit only in rows, the
    second result is the angle that they must face; else it is None.
    """
    widest = float(radii.max())
    others = _around(region.shape, widest, others)
    centres = (
        _darts(region, radii, others) if _covers_less(region.shape, radii, _DART_COVERAGE) else None
    )
    alike = np.ptp(radii) == 0 and not len(others.radii) and len(radii) > _SMALL_BATCH
    most = _PUSH_COVERAGE_OF_EQUALS if alike else _PUSH_COVERAGE
    if centres is None and _covers_less(region.shape, radii, most):
        centres = _pushed_apart([(region, radii)], others)
    if centres is not None:
        return centres, None
    sites, facing = _lattice(region, widest, depth, others)
    if len(sites) < len(radii):
        raise ScenarioError(
            f"{len(radii):,} {'person' if len(radii) == 1 else 'people'} cannot fit: "
            f"there is room for about {len(sites):,}, each {2 * widest:.2f} m wide"
        )
    return sites[region.shuffled(len(sites))[: len(radii)]], facing if depth else None


def place_together(shares: Sequence[tuple[Region, Floats]], others: Discs) -> Floats | None:
    """Centres for the bodies of regions that overlap, who make room for each other; or None."""
    ground = shapely.union_all([region.shape for region, _ in shares])
    radii = np.concatenate([each for _, each in shares])
    crowds = [(ground, radii), *((region.shape, each) for region, each in shares)]
    if not all(_covers_less(*each, _PUSH_COVERAGE) for each in crowds):
        return None
    return _pushed_apart(shares, _around(ground, float(radii.max()), others))


def _around(shape: BaseGeometry, radius: float, others: Discs) -> Discs:
    reach = radius + others.radii.max(initial=0) + GAP
    low, high = np.reshape(shape.bounds, (2, 2))
    return others[np.all((others.centres > low - reach) & (others.centres < high + reach), axis=1)]


def _covers_less(shape: BaseGeometry, radii: Floats, share: float) -> bool:
    """Whether bodies with their centres in `shape` cover less than that share of their ground."""
    needed = math.pi * float(np.sum(radii**2)) / share
    # The buffer takes seconds where there are thousands of holes, and is seldom needed.
    return bool(needed < shape.area or needed < shape.buffer(radii.max()).area)


def close_pairs(points: Floats, reach: float) -> tuple[Indices, Indices]:
    """Every pair of points nearer than `reach`, once, with the smaller index first."""
    cells = ((points - points.min(axis=0)) // reach).astype(np.int64)
    stride = int(cells[:, 1].max()) + 3
    keys = cells[:, 0] * stride + cells[:, 1]
    order = np.argsort(keys, kind="stable")
    keys, rows = keys[order], np.arange(len(keys))
    # Each looks onward in its own cell and the one above, then in three cells of the next column.
    starts = np.append(rows + 1, np.searchsorted(keys, keys + stride - 1))
    counts = np.searchsorted(keys, np.append(keys + 2, keys + stride + 2)) - starts
    one = order[np.repeat(np.append(rows, rows), counts)]
    other = order[np.repeat(starts - np.cumsum(counts) + counts, counts) + np.arange(len(one))]
    near = _lengths(points[one] - points[other]) < reach
    return np.minimum(one[near], other[near]), np.maximum(one[near], other[near])


def overlapping(discs: Discs, gap: float = GAP) -> tuple[Indices, Indices]:
    """The pairs of discs that are less than `gap` apart."""
    first, second = close_pairs(discs.centres, 2 * discs.radii.max() + gap)
    distances = _lengths(discs.centres[first] - discs.centres[second])
    touching = distances < discs.radii[first] + discs.radii[second] + gap
    return first[touching], second[touching]


def _lengths(vectors: Floats) -> Floats:
    return np.sqrt(vectors[:, 0] * vectors[:, 0] + vectors[:, 1] * vectors[:, 1])


def _covering_boxes(shape: BaseGeometry) -> Floats:
    """Boxes that cover a shape without overlap and are mostly inside it, however thin it is."""
    pieces = [shape]
    for _ in range(10):
        boxes = shapely.bounds(pieces)
        if np.prod(boxes[:, 2:] - boxes[:, :2], axis=1).sum() < 10 * shape.area:
            break
        halves = []
        for piece, (west, south, east, north) in zip(pieces, boxes, strict=True):
            x, y = (west + east) / 2, (south + north) / 2
            wide = east - west > north - south
            cut = shapely.box(west, south, x if wide else east, north if wide else y)
            for half in (piece & cut, piece - cut):
                if half.area:
                    halves.append(shapely.MultiPolygon([p for p in simple_parts(half) if p.area]))
        pieces = halves
    return np.asarray(shapely.bounds(pieces))


def _darts(region: Region, radii: Floats, others: Discs) -> Floats | None:
    centres = np.empty((len(radii), 2))
    waiting = np.argsort(-radii, kind="stable")
    placed = others
    for _ in range(_DART_ROUNDS):
        # The last few get many tries each.
        tries = max(1, (len(radii) // 2 + _SMALL_BATCH) // len(waiting))
        owners = np.tile(waiting, tries)
        darts = Discs(region.scatter(len(owners)), radii[owners])
        free = np.flatnonzero(_clear_of(darts, placed))
        free = free[np.sort(np.unique(owners[free], return_index=True)[1])]
        if len(free):
            free = np.delete(free, overlapping(darts[free])[1])
        centres[owners[free]] = darts.centres[free]
        placed += darts[free]
        waiting = waiting[~np.isin(waiting, owners[free])]
        if not len(waiting):
            return centres
    return None


def _clear_of(discs: Discs, others: Discs) -> NDArray[np.bool_]:
    clear = np.ones(len(discs.radii), dtype=np.bool_)
    if fixed := len(others.radii):
        first, second = overlapping(others + discs)
        clear[second[(first < fixed) & (second >= fixed)] - fixed] = False
    return clear


def _pushed_apart(shares: Sequence[tuple[Region, Floats]], others: Discs) -> Floats | None:
    fixed = len(others.radii)
    discs = sum((Discs(region.scatter(len(each)), each) for region, each in shares), others)
    centres, mine, radii = discs.centres, discs.centres[fixed:], discs.radii[fixed:]
    rows = np.split(np.arange(len(mine)), np.cumsum([len(each) for _, each in shares])[:-1])
    pens = [(r, r.shape.buffer(-1e-6), own) for (r, _), own in zip(shares, rows, strict=True)]
    drift = np.zeros_like(mine)
    for _ in range(_PUSH_ROUNDS):
        first, second = overlapping(discs, float(radii.max()))
        first, second = first[second >= fixed], second[second >= fixed]
        contact = discs.radii[first] + discs.radii[second] + GAP
        if np.all(_lengths(centres[second] - centres[first]) >= contact) and all(
            region.holds(mine[own]).all() for region, _, own in pens
        ):
            return mine
        for _ in range(_PUSHES):
            apart = centres[second] - centres[first]
            distances = np.maximum(_lengths(apart), 1e-9)
            # Aiming a little beyond contact ends the approach in a finite number of pushes.
            push = apart * (np.maximum(contact + 2 * GAP - distances, 0) / distances)[:, None]
            drift *= 0.8
            for axis, along in enumerate(push.T):
                total = np.bincount(second, along, len(centres))
                drift[:, axis] += 0.35 * (total - np.bincount(first, along, len(centres)))[fixed:]
            mine += drift
            for region, inner, own in pens:
                outside = own[~region.holds(mine[own])]
                back = shapely.shortest_line(inner, shapely.points(mine[outside]))
                mine[outside] = shapely.get_coordinates(back)[::2]
                drift[outside] = 0
    return None


def _lattice(
    region: Region, radius: float, depth: float | None, others: Discs
) -> tuple[Floats, float]:
    """The most sites found on a lattice along or across the region, and the normal of its rows."""
    corners = shapely.get_coordinates(region.shape.minimum_rotated_rectangle)[:4]
    pitch = 2 * radius + GAP * 1.01
    patterns = [(depth + GAP, 0.0)] if depth else [(pitch * math.sqrt(0.75), 0.5), (pitch, 0.0)]
    best, facing = np.empty((0, 2)), 0.0
    for turn in range(4):
        origin = corners[turn]
        sides = corners[[(turn + 1) % 4, turn - 1]] - origin
        length, width = _lengths(sides)
        along, across = sides[0] / length, sides[1] / width
        for spacing, stagger in patterns:
            row, column = np.mgrid[: int(width / spacing) + 1, : int(length / pitch) + 1]
            u, v = (column + stagger * (row % 2)) * pitch + 1e-6, row * spacing + 1e-6
            sites = origin + u.reshape(-1, 1) * along + v.reshape(-1, 1) * across
            sites = sites[region.holds(sites)]
            sites = sites[_clear_of(Discs(sites, np.full(len(sites), radius)), others)]
            if len(sites) > len(best):
                best, facing = sites, math.atan2(across[1], across[0])
    return best, facing
