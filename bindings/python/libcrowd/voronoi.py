"""One person's cell in the generalized Voronoi diagram of torsos and walls. It needs no world."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from libcrowd._convert import define
from libcrowd._library import INTERFACE, dtype
from libcrowd._native import call, get
from libcrowd.errors import ArgumentError
from libcrowd.geometry import Floats, ShapeLike, as_points

Predictor: TypeAlias = Literal["limited_midpoint", "midpoint", "vertex"]

_MOST_EDGES = int(INTERFACE.constants["CROWD_VORONOI_MOST_EDGES"])


@dataclass(frozen=True)
class VoronoiCell:
    """A cell, with its e edges and its k openings in anticlockwise order."""

    area: float
    """In m²; infinite unless bounded."""
    bounded: bool
    dense: bool
    edges: Floats
    """(e, 3, 2) start, control point and end of quadratic Bézier curves."""
    neighbours: NDArray[np.int32]
    """(e,) the site beyond each edge, or -1 for the horizon."""
    candidates: Floats
    """(k, 2) the points to head for, by the chosen predictor."""
    vertices: Floats
    """(k, 2) where the way between two neighbours begins."""
    midpoints: Floats
    """(k, 2) the middle of the shortest link between them."""
    widths: Floats
    """(k,) the length of that link. The bodies' radii come off it."""
    pairs: NDArray[np.int32]
    """(k, 2) the sites on the right and the left of each opening, as seen from inside."""

    def outline(self, points_per_edge: int = 8) -> Floats:
        """Points round the cell, for drawing."""
        t = np.linspace(0, 1, points_per_edge, endpoint=False)[:, None]
        weights = np.hstack([(1 - t) ** 2, 2 * t * (1 - t), t**2])
        return np.asarray(weights @ self.edges).reshape(-1, 2)


def torso_segments(
    positions: ShapeLike, facings: ArrayLike, shoulders: ArrayLike = 0.44, chest: ArrayLike = 0.23
) -> Floats:
    """(n, 2, 2) the axes of torsos, right end first. A size is one for all, or one each."""
    points = as_points(positions, "positions")
    try:
        columns = [np.broadcast_to(each, len(points)) for each in (facings, shoulders, chest)]
    except ValueError:
        raise ArgumentError(
            f"facings, shoulders and chest must each be one number or {len(points)}"
        ) from None
    axes = np.empty((len(points), 2, 2))
    for index, torso in enumerate(zip(points, *columns, strict=True)):
        try:
            axes[index] = list(get("crowd_voronoi_torso", *torso).values())
        except ArgumentError:
            raise ArgumentError(
                f"torso {index} needs a finite position and facing and 0 <= chest <= shoulders "
                "<= 20, but is at {} facing {} with shoulders {} and chest {}".format(*torso)
            ) from None
    return axes


def as_segments(segments: ArrayLike, name: str) -> Floats:
    """An (n, 2, 2) array of the two ends of each segment."""
    try:
        array = np.ascontiguousarray(segments, float)
    except (TypeError, ValueError) as error:
        raise ArgumentError(f"{name} must be pairs of points: {error}") from None
    if array.size and array.shape[1:] != (2, 2):
        raise ArgumentError(f"{name} must be pairs of points, but has shape {array.shape}")
    return array.reshape(-1, 2, 2)


def voronoi_cell(
    own: ShapeLike,
    sites: ArrayLike,
    *,
    predictor: Predictor = "limited_midpoint",
    dense_area: float | None = None,
    horizon: float | None = None,
) -> VoronoiCell:
    """The cell of the segment `own` among the (n, 2, 2) segments `sites`: torso axes and walls.

    It is dense if it stays within `horizon` (100 m) of `own` and is no larger than `dense_area`
    (0.32 m²). Raises `LimitError` if its outline needs more than 128 edges.
    """
    ends = as_points(own, "own")
    if len(ends) != 2:
        raise ArgumentError(f"own must be the two ends of a segment, not {len(ends)} points")
    others = as_segments(sites, "sites")
    definition = define(
        "crowd_voronoi_def",
        predictor=predictor,
        own={"a": ends[0], "b": ends[1]},
        horizon=horizon,
        dense_area=dense_area,
        sites=others.ravel().view(dtype("crowd_segment")),
        site_count=len(others),
    )
    cell = define("crowd_voronoi_cell")
    edges = np.empty(_MOST_EDGES, dtype("crowd_voronoi_edge"))
    openings = np.empty(_MOST_EDGES, dtype("crowd_voronoi_opening"))
    call("crowd_voronoi_compute", definition, cell, edges, len(edges), openings, len(openings))
    edges, openings = edges[: cell.edge_count].copy(), openings[: cell.opening_count].copy()
    return VoronoiCell(
        area=cell.area,
        bounded=bool(cell.bounded),
        dense=bool(cell.dense),
        edges=np.stack([edges["start"], edges["control"], edges["end"]], axis=1),
        neighbours=edges["site"],
        candidates=openings["candidate"],
        vertices=openings["vertex"],
        midpoints=openings["midpoint"],
        widths=openings["width"],
        pairs=np.column_stack([openings["right"], openings["left"]]),
    )
