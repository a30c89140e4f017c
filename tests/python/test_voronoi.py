import numpy as np
import pytest
import shapely

import libcrowd
from libcrowd import PREDICTORS, Trial, prediction_errors

SQUARE = [(0.5, 0), (0, 0.5), (-0.5, 0), (0, -0.5)]


def points(places):
    return [(place, place) for place in places]


@pytest.mark.parametrize("origin", [(0, 0), (500_000, 5_600_000)])
@pytest.mark.parametrize("seed", range(5))
def test_the_cell_is_the_union_of_geos_cells_of_points_along_the_torso(seed, origin):
    rng = np.random.default_rng(seed)
    bearings = np.linspace(0, 2 * np.pi, 6, endpoint=False) + rng.uniform(0, 0.4, 6)
    ring = np.column_stack([np.cos(bearings), np.sin(bearings)]) * rng.uniform(0.5, 0.7, (6, 1))
    axes = libcrowd.torso_segments([(0, 0), *ring], rng.uniform(0, 7, 7))
    sampled = np.concatenate([np.linspace(*axis, 60) for axis in axes])
    pieces = shapely.get_parts(shapely.voronoi_polygons(shapely.MultiPoint(sampled)))
    expected = shapely.union_all(pieces[shapely.intersects(pieces, shapely.LineString(axes[0]))])

    cell = libcrowd.voronoi_cell(axes[0] + origin, axes[1:] + origin)
    assert cell.area == pytest.approx(expected.area, rel=1e-3)
    assert shapely.hausdorff_distance(shapely.Polygon(cell.outline(30) - origin), expected) < 1e-3
    lines = shapely.linestrings(axes[1:])
    links = shapely.shortest_line(lines[cell.pairs[:, 0]], lines[cell.pairs[:, 1]])
    assert cell.widths == pytest.approx(shapely.length(links))
    middles = shapely.get_coordinates(shapely.centroid(links))
    assert cell.midpoints - origin == pytest.approx(middles, abs=1e-7)


def test_a_torso_axis_lies_across_its_facing_and_is_shorter_by_the_chest():
    axes = libcrowd.torso_segments([(1, 2)], np.pi / 2, shoulders=0.5, chest=0.2)
    assert axes[0] == pytest.approx(np.array([(1.15, 2), (0.85, 2)]))


def test_dense_means_bounded_and_small():
    own = [(0, 0), (0, 0)]
    assert libcrowd.voronoi_cell(own, points(SQUARE)).dense
    assert not libcrowd.voronoi_cell(own, points(SQUARE), dense_area=0.24).dense
    assert not libcrowd.voronoi_cell(own, points(SQUARE[:3])).bounded
    assert libcrowd.voronoi_cell(own, []).area == np.inf


def test_the_default_candidate_is_the_further_of_midpoint_and_vertex():
    # The vertex between (1, ±y) is at x = (1 + y²) / 2, and their midpoint at x = 1.
    for y, further in [(0.5, 1), (2, 2.5)]:
        sites = points([(1, y), (1, -y)])
        expected = {"limited_midpoint": further, "midpoint": 1, "vertex": (1 + y * y) / 2}
        for predictor, x in expected.items():
            cell = libcrowd.voronoi_cell([(0, 0), (0, 0)], sites, predictor=predictor)
            assert cell.candidates == pytest.approx(np.array([(x, 0)]))


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"sites": [(0, 1), (1, 1)]}, "pairs of points"),
        ({"sites": points([(np.nan, 0)])}, "sites must be finite"),
        ({"own": [(0, 0), (np.inf, 0)]}, "own must be finite"),
        ({"own": []}, "own must be"),
        ({"horizon": 0}, "horizon"),
        ({"dense_area": -1}, "dense_area"),
        ({"predictor": "nearest"}, "limited_midpoint"),
    ],
)
def test_a_bad_cell_is_refused_with_its_cause(arguments, cause):
    with pytest.raises(libcrowd.ArgumentError, match=cause):
        libcrowd.voronoi_cell(**{"own": [(0, 0), (0, 1)], "sites": [], **arguments})


def test_a_chest_deeper_than_the_shoulders_is_refused():
    with pytest.raises(libcrowd.ArgumentError, match=r"torso 1 .* chest 0\.5"):
        libcrowd.torso_segments([(0, 0), (1, 0)], 0, chest=[0.2, 0.5])


def leaving(path, **changes):
    """Someone walks along `path` from the middle of four who stand, all as points."""
    positions = np.array([[place, *SQUARE] for place in path], float)
    members = {"facings": np.zeros(positions.shape[:2]), "dt": 0.1, "walkers": [0]}
    return Trial(positions, **{**members, "shoulders": 0.2, "chest": 0.2, **changes})


def test_walking_through_the_middle_of_a_gap_has_no_error():
    path = np.outer(np.arange(0, 1.5, 0.03), (1, 1))
    found = prediction_errors(leaving(path), speed_bins=[0, 0.4, 0.5, 1])
    assert found.count[:, 1].all()
    assert found.count.sum() == found.count[:, 1].sum()
    for predictor in PREDICTORS:
        assert found.mean[predictor][:, 1] == pytest.approx(0, abs=1e-7)
        assert np.isnan(found.mean[predictor][:, [0, 2]]).all()


def test_the_error_is_the_angle_from_the_point_a_plan_ahead_away_to_the_nearest_candidate():
    # Only the first frame is dense. The candidates lie on the diagonals.
    trial = leaving([(0, 0), (1, 0), (1, 2)])
    found = prediction_errors(trial, plan_ahead=[0.5, 2**0.5, 2, 5], speed_bins=1)
    assert np.degrees(found.by_plan_ahead()) == pytest.approx([45, 0, 15, np.nan], nan_ok=True)
    assert found.best_plan_ahead() == pytest.approx([2**0.5])
    both = prediction_errors([trial, leaving([(0, 0), (1, 1)])], plan_ahead=0.5, speed_bins=1)
    assert np.degrees(both.mean["vertex"][0]) == pytest.approx([22.5])
    assert np.degrees(both.deviation["vertex"][0]) == pytest.approx([22.5])


def test_each_predictor_is_measured_from_its_own_candidates():
    trial = leaving([(0, 0), (0, 2)])
    trial.positions[:, 1] = (0.3, 0)
    trial.positions[:, 3] = (-0.3, 0)
    found = prediction_errors(trial, plan_ahead=1, speed_bins=1)
    assert found.by_plan_ahead("vertex") == pytest.approx([np.arctan2(0.15, 0.25)])
    trial.positions[:, 1] = (0.3, 0.1)
    found = prediction_errors(trial, plan_ahead=1, speed_bins=1)
    assert found.by_plan_ahead("midpoint") == pytest.approx([np.arctan2(0.15, 0.3)])
    assert found.by_plan_ahead("vertex") == pytest.approx([np.arctan2(1 / 12, 0.25)])


def test_a_wall_bounds_a_cell_in_place_of_someone_who_is_not_seen():
    trial = leaving([(0, 0), (1, 1)])
    trial.positions[:, 3] = np.nan
    assert not prediction_errors(trial).count.any()
    walled = Trial(**{**vars(trial), "walls": [[(-0.5, -2), (-0.5, 2)]]})
    assert prediction_errors(walled).count.any()


@pytest.mark.parametrize(
    "changes", [{"dt": 0}, {"facings": [0]}, {"walkers": [5]}, {"shoulders": [1, 2]}]
)
def test_a_bad_trial_is_refused_with_its_cause(changes):
    with pytest.raises(libcrowd.ArgumentError, match=next(iter(changes))):
        prediction_errors(leaving([(0, 0), (1, 1)], **changes))
