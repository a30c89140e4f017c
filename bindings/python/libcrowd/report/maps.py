"""Maps of density and speed from PedPy's profiles, and the places where a crowd jams."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pedpy
import shapely
from numpy.typing import NDArray
from scipy import ndimage

from libcrowd.report.recording import Recording

Floats = NDArray[np.float64]

SQUARE = 2.0  # m; the side of the square in which people are counted
PERIOD = 5.0  # s over which they are counted
CROWDED = 3.0  # people/m², beyond which walking turns into shuffling
_LEAST_FLOOR = 1.0  # m²; keeps one person in a sliver of floor from counting as a crowd
_MAX_CELLS = 1_200_000
_MAX_PERIODS = 300
_MAX_SPEED_ROWS = 500_000
_MAX_JAMS = 8
_TILE = 96  # cells along a side of what PedPy is given at once; empty tiles are left out


@dataclass(frozen=True)
class Grid:
    """Square cells. Row 0 is the southernmost."""

    west: float
    south: float
    cell: float
    rows: int
    columns: int
    span: int  # cells along the side of the counting square; odd


@dataclass(frozen=True)
class Jam:
    """A connected area that was crowded at some time."""

    x: float
    y: float
    density: float
    time: float  # of the highest density
    lasted: float  # s, at its worst spot
    area: float


@dataclass
class Maps:
    """Values on a grid; NaN where nobody came."""

    grid: Grid
    period: float
    peak_density: Floats
    peak_time: Floats
    mean_density: Floats
    crowded_time: Floats
    mean_speed: Floats

    def jams(self) -> list[Jam]:
        """The crowded areas, the longest-lasting first."""
        grid, crowded, found = self.grid, self.peak_density >= CROWDED, []
        # Spots whose counting squares touch are one jam.
        labels, _ = ndimage.label(ndimage.maximum_filter(crowded, grid.span), np.ones((3, 3)))
        for label, box in enumerate(ndimage.find_objects(labels), 1):
            inside = (labels[box] == label) & crowded[box]
            density = np.where(inside, self.peak_density[box], 0)
            row, column = np.unravel_index(density.argmax(), density.shape)
            found.append(
                Jam(
                    x=float(grid.west + (box[1].start + column + 0.5) * grid.cell),
                    y=float(grid.south + (box[0].start + row + 0.5) * grid.cell),
                    density=float(density.max()),
                    time=float(self.peak_time[box][row, column]),
                    lasted=float(self.crowded_time[box][inside].max()),
                    area=float(inside.sum() * grid.cell**2),
                )
            )
        return sorted(found, key=lambda jam: (-jam.lasted, -jam.density))[:_MAX_JAMS]


def compute_maps(recording: Recording) -> Maps:
    """Density is people per square metre of floor in a square about each cell, over a period."""
    grid = _grid_round(recording.rows)
    interval = recording.stride / recording.frame_rate
    rows = recording.rows[recording.rows.frame % recording.stride == 0]
    frames = int(recording.duration / interval + 1e-6) + 1
    per_period = min(frames, max(round(PERIOD / interval), math.ceil(frames / _MAX_PERIODS), 1))
    shape = (grid.rows, grid.columns)
    maps = Maps(grid, per_period * interval, *(np.full(shape, np.nan) for _ in range(5)))

    # PedPy is given each period as one frame, and cells as its unit of length.
    periods = _in_cells(rows, grid).assign(frame=rows.frame // (recording.stride * per_period))
    for tile in _tiles(periods, grid):
        floor = _floor(recording, grid, tile)
        density = tile.counts() / (per_period * np.maximum(tile.in_squares(floor), _LEAST_FLOOR))
        came = density.any(axis=0) & (floor[tile.inner] > 0)
        times = (np.unique(tile.rows.frame) + 0.5) * maps.period
        for whole, part in (
            (maps.peak_density, density.max(axis=0)),
            (maps.peak_time, np.minimum(times[density.argmax(axis=0)], recording.duration)),
            (maps.mean_density, density.sum(axis=0) * per_period / frames),
            (maps.crowded_time, (density >= CROWDED).sum(axis=0) * maps.period),
        ):
            whole[tile.place] = np.where(came, part, np.nan)
    for tile in _tiles(_in_cells(_with_speeds(rows, recording), grid), grid):
        maps.mean_speed[tile.place] = tile.mean_speed()
    return maps


def _grid_round(rows: pd.DataFrame) -> Grid:
    points = rows[["x", "y"]].to_numpy() if len(rows) else np.zeros((1, 2))
    low, size = points.min(axis=0) - SQUARE, np.ptp(points, axis=0) + 2 * SQUARE
    finest = math.sqrt(size.prod() / _MAX_CELLS)
    span = next((span for span in (7, 5, 3) if SQUARE / span >= finest * (span - 1)), 3)
    span = span if SQUARE / span >= finest else 1
    cell = max(SQUARE / span, finest, size.max() / 8000)  # browsers limit a picture's side
    columns, count = np.ceil(size / cell).astype(int).tolist()
    return Grid(float(low[0]), float(low[1]), float(cell), count, columns, span)


def _in_cells(rows: pd.DataFrame, grid: Grid) -> pd.DataFrame:
    return rows.drop(columns=["facing_x", "facing_y"]).assign(
        x=(rows.x - grid.west) / grid.cell, y=(rows.y - grid.south) / grid.cell
    )


def _with_speeds(rows: pd.DataFrame, recording: Recording) -> pd.DataFrame:
    """The rows of enough people to map speed by, with their speeds, all as one frame."""
    ranks = np.unique(rows.id, return_inverse=True)[1]
    rows = rows[ranks % max(1, math.ceil(len(rows) / _MAX_SPEED_ROWS)) == 0]
    rows = rows[rows.id.duplicated(keep=False)]
    if rows.empty:
        return rows.assign(speed=0.0)
    tracks = pedpy.TrajectoryData(rows[["id", "frame", "x", "y"]], recording.frame_rate)
    speeds = pedpy.compute_individual_speed(
        traj_data=tracks,
        frame_step=max(1, round(0.25 * recording.frame_rate / recording.stride)),
        speed_calculation=pedpy.SpeedCalculation.BORDER_SINGLE_SIDED,
    )
    return rows.merge(speeds, on=["id", "frame"]).dropna().assign(frame=0)


@dataclass(frozen=True)
class _Tile:
    """A part of the grid, and the rows in it and in a margin of half a counting square."""

    place: tuple[slice, slice]
    margin: int
    rows: pd.DataFrame

    @property
    def bounds(self) -> tuple[int, int, int, int]:
        up, across, margin = *self.place, self.margin
        return across.start - margin, up.start - margin, across.stop + margin, up.stop + margin

    @property
    def inner(self) -> tuple[slice, slice]:
        return (slice(self.margin, -self.margin or None),) * 2

    def in_squares(self, values: NDArray[np.generic]) -> Floats:
        """Sums over the counting square about each cell, along the last two axes."""
        ones = np.ones(2 * self.margin + 1)
        sums = ndimage.convolve1d(ndimage.convolve1d(values.astype(float), ones, -1), ones, -2)
        return np.asarray(sums[..., *self.inner])

    def counts(self) -> Floats:
        """For each frame that has anyone, how many are in each square."""
        return self.in_squares(self._occupancy())

    def mean_speed(self) -> Floats:
        (speed,) = pedpy.compute_speed_profile(
            **self._arguments(), speed_method=pedpy.SpeedMethod.MEAN, fill_value=0
        )
        (counts,) = self._occupancy()
        with np.errstate(invalid="ignore"):
            return self.in_squares(speed[::-1] * counts) / self.in_squares(counts)

    def _occupancy(self) -> Floats:
        method = pedpy.DensityMethod.CLASSIC
        profiles = pedpy.compute_density_profile(**self._arguments(), density_method=method)
        return np.array(profiles)[:, ::-1]  # PedPy's first row is the northernmost

    def _arguments(self) -> dict[str, object]:
        area = pedpy.WalkableArea(shapely.box(*self.bounds))
        return {"data": self.rows, "walkable_area": area, "grid_size": 1.0}


def _tiles(rows: pd.DataFrame, grid: Grid) -> Iterator[_Tile]:
    margin = grid.span // 2
    for south in range(0, grid.rows, _TILE):
        north = min(south + _TILE, grid.rows)
        band = rows[rows.y.between(south - margin, north + margin, inclusive="left")]
        for west in range(0, grid.columns if len(band) else 0, _TILE):
            east = min(west + _TILE, grid.columns)
            inside = band[band.x.between(west - margin, east + margin, inclusive="left")]
            if len(inside):
                yield _Tile((slice(south, north), slice(west, east)), margin, inside)


def _floor(recording: Recording, grid: Grid, tile: _Tile) -> Floats:
    """The walkable square metres in each cell of a tile and its margin, from 3 by 3 points."""
    west, south, east, north = tile.bounds
    if recording.ground is None:
        return np.full((north - south, east - west), grid.cell**2)
    x = grid.west + (np.arange(3 * west, 3 * east) + 0.5) * grid.cell / 3
    y = grid.south + (np.arange(3 * south, 3 * north) + 0.5) * grid.cell / 3
    shapely.prepare(recording.ground)
    points = shapely.contains_xy(recording.ground, x, y[:, None])
    return np.asarray(points.reshape(north - south, 3, -1, 3).mean(axis=(1, 3)) * grid.cell**2)
