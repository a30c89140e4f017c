"""Fast marching without a world."""

import numpy as np
import pytest

import libcrowd


def distance_from(row, column, shape):
    rows, columns = np.indices(shape)
    return np.hypot(rows - row, columns - column)


def test_times_from_a_point_are_within_one_percent_beyond_twenty_cells():
    cells = distance_from(40, 170, (151, 230))
    times = libcrowd.travel_time(np.full(cells.shape, 2.0), cells == 0, spacing=0.5)
    np.testing.assert_allclose(times[cells >= 20], cells[cells >= 20] / 4, rtol=0.01)


def test_times_from_a_disc_are_within_one_percent_of_the_distance_to_its_cells():
    ndimage = pytest.importorskip("scipy.ndimage")
    disc = distance_from(90, 100, (200, 200)) <= 25
    cells = ndimage.distance_transform_edt(~disc)
    times = libcrowd.travel_time(np.ones(disc.shape), disc)
    np.testing.assert_allclose(times[cells >= 20], 0.2 * cells[cells >= 20], rtol=0.01)


def test_a_slow_half_plane_refracts_as_snell_says():
    speed = np.ones((300, 300))
    speed[150:] = 0.5
    times = libcrowd.travel_time(speed, distance_from(20, 20, speed.shape) == 0, spacing=1)
    crossing = np.linspace(20, 280, 10_000)
    fermat = np.hypot(129.5, crossing - 20) + np.hypot(130.5, 280 - crossing) / 0.5
    assert times[280, 280] == pytest.approx(fermat.min(), rel=0.01)


def test_plain_first_order_agrees_with_scikit_fmm():
    skfmm = pytest.importorskip("skfmm")
    speed = np.kron(
        np.where(np.random.default_rng(3).random((50, 40)) < 0.2, 0.4, 1), np.ones((5, 5))
    )
    cells = distance_from(100, 70, speed.shape)
    theirs = skfmm.travel_time(np.sign(cells), speed, 0.2, order=1)
    ours = libcrowd.travel_time(speed, cells == 0, exact_reach=0)
    np.testing.assert_allclose(ours[cells >= 20], theirs[cells >= 20], rtol=0.01)


def test_walls_and_what_lies_behind_them_are_infinitely_far():
    times = libcrowd.travel_time([[1, 2, 0, 1]], [[True, False, True, False]], spacing=1)
    assert times.tolist() == [[0, 0.5, np.inf, np.inf]]
    assert np.isinf(libcrowd.travel_time(np.ones((3, 3)), np.zeros((3, 3)))).all()


def test_the_layout_of_the_arrays_does_not_matter():
    speed = np.random.default_rng(1).uniform(0.5, 2, (40, 66)).astype(np.float32)
    target = distance_from(3, 10, speed.shape) == 0
    strided = libcrowd.travel_time(speed.T[::2], target.T[::2])
    assert np.array_equal(strided, libcrowd.travel_time(speed.T[::2].tolist(), 7 * target.T[::2]))
    masked = np.ma.masked_greater(speed, 1.9)
    assert np.isinf(libcrowd.travel_time(masked, target)[masked.mask]).all()


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"speed": [[1, -1]]}, "speed"),
        ({"speed": [[1, np.nan]]}, "speed"),
        ({"speed": [[1, np.inf]]}, "speed"),
        ({"speed": [1, 1]}, "speed"),
        ({"speed": [["a", "b"]]}, "speed"),
        ({"speed": [[]], "targets": [[]]}, "columns"),
        ({"targets": [[1], [0]]}, "targets"),
        ({"targets": [[1, np.nan]]}, "targets"),
        ({"spacing": 0}, "spacing"),
        ({"spacing": np.nan}, "spacing"),
        ({"exact_reach": 5000}, "exact_reach"),
    ],
)
def test_bad_input_is_named(change, named):
    with pytest.raises(libcrowd.ArgumentError, match=named):
        libcrowd.travel_time(**{"speed": [[1, 1]], "targets": [[1, 0]], **change})
