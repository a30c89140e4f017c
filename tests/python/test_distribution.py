import math

import numpy as np
import pytest
from scipy import stats

from libcrowd import ArgumentError, Exponential, LogNormal, Normal, Uniform

SIGMA = math.sqrt(math.log(1 + (30 / 60) ** 2))
LOGNORMAL = stats.lognorm(SIGMA, scale=60 / math.exp(SIGMA**2 / 2))


def cut(whole, low, high):
    """The distribution function of what lies between two ends. Tails are taken from above."""
    return lambda x: (whole.sf(low) - whole.sf(x)) / (whole.sf(low) - whole.sf(high))


@pytest.mark.parametrize(
    ("ours", "theirs", "low", "high"),
    [
        (Uniform(1, 3), stats.uniform(1, 2), 1, 3),
        (Normal(1.34, 0.26), stats.norm(1.34, 0.26), 0.56, 2.12),
        (Normal(1.34, 0.26, 1.2, 1.6), stats.norm(1.34, 0.26), 1.2, 1.6),
        (Normal(0, 1, minimum=9), stats.norm(), 9, math.inf),
        (Normal(0, 1, maximum=0), stats.norm(), -math.inf, 0),
        (LogNormal(60, 30), LOGNORMAL, *LOGNORMAL.ppf(stats.norm.cdf([-3, 3]))),
        (LogNormal(60, 30, maximum=80), LOGNORMAL, 0, 80),
        (Exponential(5), stats.expon(scale=5), 0, math.inf),
        (Exponential(5, 2, 8), stats.expon(scale=5), 2, 8),
    ],
)
def test_draws_follow_scipys_distribution(ours, theirs, low, high):
    values = ours.draw(20_000)
    assert low - 1e-9 <= values.min() < values.max() <= high + 1e-9
    assert stats.kstest(values, cut(theirs, low, high)).pvalue > 0.001


def test_a_value_depends_on_seed_stream_and_index_alone():
    speeds = Normal(1.34, 0.26)
    values = speeds.draw(2000, seed=7)
    assert np.array_equal(values[500:], speeds.draw(1500, seed=7, first=500))
    for other in (speeds.draw(2000, seed=8), speeds.draw(2000, seed=7, stream=1)):
        assert abs(np.corrcoef(values, other)[0, 1]) < 0.08


def test_no_spread_gives_one_value():
    assert Normal(2, 0).draw(2).tolist() == [2, 2]
    assert Uniform(0, 0).draw(1).tolist() == [0]
    assert LogNormal(2, 0).draw(2) == pytest.approx(2)


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Uniform(2, 1), "minimum"),
        (lambda: Uniform(0, math.inf), "maximum"),
        (lambda: Normal(1, -1), "deviation"),
        (lambda: Normal(math.nan, 1), "mean"),
        (lambda: LogNormal(0, 1), "mean must be above 0"),
        (lambda: Exponential(1, maximum=-1), "maximum must be above 0"),
        (lambda: Uniform(0, 1).draw(-1), "count"),
    ],
)
def test_a_bad_distribution_names_the_member(make, cause):
    with pytest.raises(ArgumentError, match=cause):
        make()
