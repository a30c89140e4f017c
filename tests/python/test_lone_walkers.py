"""Someone who has a route, and nobody in the way, arrives."""

import lone_walkers
import numpy as np
import pytest
import shapely
from poses import POSES
from shapely import Point, box

posed = pytest.mark.parametrize("pose", POSES)


@pytest.mark.parametrize("seed", [1, 5, 10, 13, 25, 28, 36, 79, 117, 155, 175])
def test_nobody_stalls_in_a_random_building(seed):
    routed, ends = lone_walkers.stalled(lone_walkers.trial(seed).world)
    assert routed > 50
    assert ends == {}


@posed
@pytest.mark.parametrize("model", lone_walkers.MODELS)
@pytest.mark.parametrize("navigation", ["shortest", "quickest", "roadmap"])
def test_broad_shoulders_pass_a_tight_door_from_any_side(navigation, model, pose):
    starts = [Point(x, y) for x in np.arange(1, 9.1, 0.5) for y in (5.5, 7.4)]
    body = {"exit": "out", "shoulders": 0.5, "chest": 0.3, "mask": 0}
    pose.play(
        {
            "walkable": box(0, 0, 10, 10) - (box(0, 5, 10, 5.1) - box(4.7, 4, 5.3, 6)),
            "exits": {"out": box(0, 3.5, 1, 4.5)},
            "people": [{"at": start, **body} for start in starts],
            "navigation": navigation,
            "model": model,
            "duration": 40,
        }
    )


@posed
@pytest.mark.parametrize("navigation", ["shortest", "roadmap"])
def test_a_torso_that_cannot_round_a_narrow_bend_takes_a_wider_way(navigation, pose):
    bend = shapely.LineString([(3, 2), (5, 2), (5, 3), (7, 3)]).buffer(0.13, join_style="mitre")
    tracks = pose.play(
        {
            "walkable": box(0, 0, 10, 10) - (box(4, 0, 6, 9) - bend),
            "exits": {"out": box(9, 0, 10, 4)},
            "people": [{"at": Point(2, 2), "exit": "out", "shoulders": 0.6, "chest": 0.22}],
            "navigation": navigation,
            "model": "manoeuvre",
            "duration": 90,
        }
    )
    assert np.nanmax(tracks[..., 1]) > 9


@pytest.mark.parametrize(
    ("pose", "seed"), list(zip(POSES * 2, [2, 7, 18, 20, 21, 27], strict=True))
)
def test_nobody_dithers_at_the_mouth_of_a_row_of_seats(pose, seed):
    rows = [box(-4, y, 5.2, y + 0.5) for y in np.arange(1, 7, 0.8).round(1)]
    crowd = {"area": box(-4, 1, 5.2, 8), "count": 50, "exit": "out", "radius": 0.17}
    pose.play(
        {
            "walkable": shapely.union_all([box(0, 0, 1.2, 8), *rows]),
            "exits": {"out": box(0, 0, 1.2, 0.6)},
            "groups": [crowd],
            "navigation": "roadmap",
            "duration": 200,
            "seed": seed,
        }
    )
