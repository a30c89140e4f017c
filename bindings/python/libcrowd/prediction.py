"""How well the Voronoi diagram predicts where people in a dense crowd go.

This is the analysis of Stüvel et al. (2015, section 4), for recorded or simulated tracks.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from libcrowd.errors import ArgumentError
from libcrowd.geometry import Floats
from libcrowd.voronoi import Predictor, as_segments, torso_segments, voronoi_cell

PREDICTORS: tuple[Predictor, ...] = get_args(Predictor)


@dataclass(frozen=True)
class Trial:
    """The tracks of n people over some frames. NaN marks someone who is not seen in a frame."""

    positions: ArrayLike
    """(frames, n, 2) centres of the torsos."""
    facings: ArrayLike
    """(frames, n) angles at which the chests point."""
    dt: float
    """Seconds between frames."""
    walkers: Sequence[int] | None = None
    """Whose paths to predict; by default everyone's."""
    shoulders: ArrayLike = 0.44
    """One width for all, or one each."""
    chest: ArrayLike = 0.23
    """One depth for all, or one each."""
    walls: ArrayLike = ()
    """(w, 2, 2) segments."""


@dataclass(frozen=True)
class PredictionErrors:
    """Angular errors in radians, with a row for each plan-ahead distance and a column by speed.

    A bin with no samples holds NaN.
    """

    plan_ahead: Floats
    speed_edges: Floats
    count: NDArray[np.int64]
    mean: dict[Predictor, Floats]
    deviation: dict[Predictor, Floats]

    def best_plan_ahead(self, predictor: Predictor = "limited_midpoint") -> Floats:
        """For each speed, the distance with the least mean error: the white dots of figure 6."""
        best = np.where(self.count > 0, self.mean[predictor], np.inf).argmin(axis=0)
        return np.where(self.count.any(axis=0), self.plan_ahead[best], np.nan)

    def by_plan_ahead(self, predictor: Predictor = "limited_midpoint") -> Floats:
        """For each distance, the mean error over all speeds."""
        total = np.nansum(self.mean[predictor] * self.count, axis=1)
        return _ratio(total, self.count.sum(axis=1))


def prediction_errors(
    trials: Trial | Iterable[Trial],
    *,
    plan_ahead: ArrayLike | None = None,
    speed_bins: int | Sequence[float] = 12,
    dense_area: float | None = None,
) -> PredictionErrors:
    """The error of each predictor, by the walker's speed and the plan-ahead distance.

    Only frames in which the walker's cell is dense count. The error is the least angle between a
    candidate and the point where the walker's track first gets `plan_ahead` metres away; by default
    those are the paper's ten distances from 0.05 to 1.5 m. `speed_bins` gives the edges of the
    bins, or their number from zero to the highest speed.
    """
    distances = np.linspace(0.05, 1.5, 10) if plan_ahead is None else np.array(plan_ahead, float)
    distances = distances.ravel()
    if not (distances.size and np.all(distances > 0)):
        raise ArgumentError(f"plan_ahead must be distances above zero, not {plan_ahead!r}")
    listed = [trials] if isinstance(trials, Trial) else trials
    samples = [each for trial in listed for each in _samples(trial, distances, dense_area)]
    speeds = np.array([speed for speed, _ in samples])
    errors = np.reshape([error for _, error in samples], (-1, len(PREDICTORS), len(distances)))
    try:
        edges = np.histogram_bin_edges(speeds, speed_bins, (0, speeds.max(initial=0) or 1))
    except (TypeError, ValueError) as error:
        raise ArgumentError(f"speed_bins cannot be {speed_bins}: {error}") from None

    def binned(values: Floats) -> Floats:
        return np.array([np.histogram(speeds, edges, weights=row)[0] for row in values.T])

    count = binned(np.isfinite(errors[:, 0]).astype(float)).astype(np.int64)
    mean, deviation = {}, {}
    for predictor, values in zip(PREDICTORS, np.nan_to_num(errors).swapaxes(0, 1), strict=True):
        mean[predictor] = _ratio(binned(values), count)
        variance = _ratio(binned(values**2), count) - mean[predictor] ** 2
        deviation[predictor] = np.sqrt(np.maximum(variance, 0))
    return PredictionErrors(distances, edges, count, mean, deviation)


def _ratio(total: Floats, count: NDArray[np.int64]) -> Floats:
    return np.asarray(total / np.where(count > 0, count, np.nan))


def _samples(
    trial: Trial, distances: Floats, dense_area: float | None
) -> Iterator[tuple[float, Floats]]:
    """For each dense frame of each walker: the speed, and the errors by predictor and distance."""
    positions, facings, sizes, walkers = _checked(trial)
    walls = as_segments(trial.walls, "walls")
    speeds = np.linalg.norm(np.gradient(positions, trial.dt, axis=0), axis=2)
    for frame, (places, angles) in enumerate(zip(positions, facings, strict=True)):
        seen = np.isfinite(places).all(axis=1) & np.isfinite(angles)
        axes = np.full((len(places), 2, 2), np.nan)
        axes[seen] = torso_segments(places[seen], angles[seen], *sizes[:, seen])
        for walker in walkers[seen[walkers] & np.isfinite(speeds[frame, walkers])]:
            others = seen & (np.arange(len(places)) != walker)
            sites = np.concatenate([axes[others], walls])
            cell = voronoi_cell(axes[walker], sites, dense_area=dense_area)
            if cell.dense and len(cell.candidates):
                ahead = _points_ahead(positions[frame:, walker] - places[walker], distances)
                sets = np.stack([cell.candidates, cell.midpoints, cell.vertices]) - places[walker]
                angle = np.angle(_as_complex(sets)[..., None] * _as_complex(ahead).conj())
                yield speeds[frame, walker], np.abs(angle).min(axis=1)


def _as_complex(points: Floats) -> NDArray[np.complex128]:
    return np.asarray(points[..., 0] + 1j * points[..., 1])


def _points_ahead(track: Floats, distances: Floats) -> Floats:
    """Where a track from the origin first gets each distance away; NaN where it never does."""
    track = track[np.isfinite(track).all(axis=1)]
    after = np.searchsorted(np.maximum.accumulate(np.linalg.norm(track, axis=1)), distances)
    reached = after < len(track)
    start = track[after[reached] - 1]
    step = track[after[reached]] - start
    # The root of |start + t step| = distance that lies within the step.
    a, b = (step * step).sum(axis=1), (start * step).sum(axis=1)
    c = (start * start).sum(axis=1) - distances[reached] ** 2
    points = np.full((len(distances), 2), np.nan)
    points[reached] = start + step * ((np.sqrt(b * b - a * c) - b) / a)[:, None]
    return points


def _checked(trial: Trial) -> tuple[Floats, Floats, Floats, NDArray[np.int64]]:
    """The positions, the facings, the (2, n) sizes and the walkers."""
    positions, facings = np.asarray(trial.positions, float), np.asarray(trial.facings, float)
    if positions.ndim != 3 or positions.shape[2] != 2 or len(positions) < 2:
        raise ArgumentError(f"positions must have shape (2 or more, n, 2), not {positions.shape}")
    if facings.shape != positions.shape[:2]:
        raise ArgumentError(f"facings must have shape {positions.shape[:2]}, not {facings.shape}")
    if not 0 < trial.dt < np.inf:
        raise ArgumentError(f"dt must be a time above zero, not {trial.dt}")
    people = positions.shape[1]
    try:
        sizes = np.array([np.broadcast_to(size, people) for size in (trial.shoulders, trial.chest)])
    except ValueError:
        raise ArgumentError(f"shoulders and chest must each be one number or {people}") from None
    walkers = np.arange(people) if trial.walkers is None else np.array(trial.walkers, np.int64)
    if np.any((walkers < 0) | (walkers >= people)):
        raise ArgumentError(f"walkers must be from 0 to {people - 1}, not {trial.walkers}")
    return positions, facings, sizes, walkers
