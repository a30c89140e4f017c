"""No place is reached through a wall, and no route feels the people behind one."""

import numpy as np
import pytest
from poses import POSES
from shapely import Point, box

import libcrowd

ROUTERS = ["shortest", "quickest", "roadmap"]
posed = pytest.mark.parametrize("pose", POSES)


@posed
@pytest.mark.parametrize("navigation", ROUTERS)
@pytest.mark.parametrize("speed", [1.3, 8])
@pytest.mark.parametrize("place", ["round waypoint", "waypoint", "exit"])
def test_a_place_behind_a_thin_wall_is_reached_by_the_door(place, speed, navigation, pose):
    strip = box(5.01, 1, 5.1, 3)
    scenario = {
        "walkable": box(0, 0, 10, 10) - box(5, 0, 5.01, 8),
        "waypoints": {
            "round waypoint": {"at": Point(5.4, 2), "radius": 1.5},
            "waypoint": {"area": strip},
        },
        "exits": {"exit": strip, "back": box(0, 0, 1, 1)},
        "journeys": {"there": [place] if place == "exit" else [place, "back"]},
        "people": [
            {"at": Point(x, y), "journey": "there", "speed": speed}
            for x, y in [(2, 2), (4.7, 2), (4.7, 6), (4.2, 0.5)]
        ],
        "navigation": navigation,
        "duration": 120,
    }
    x, y = pose.play(scenario).T
    assert ((x > 5) & (y < 4.5)).any(axis=1).all()


@pytest.mark.parametrize("navigation", ROUTERS)
def test_a_round_waypoint_about_a_pillar_is_reached(navigation):
    world = libcrowd.World()
    world.add_boundary(box(0, 0, 10, 10))
    world.add_circle((5, 5), 0.5)
    legs = [world.add_waypoint((5, 5), radius=1.5), world.add_exit(box(0, 0, 1, 1))]
    walker = world.add_agent((2, 8), journey=world.add_journey(legs), navigation=navigation)
    for _ in range(15):
        world.step(1)
    assert not walker.exists


@posed
@pytest.mark.parametrize("navigation", [None, *ROUTERS])
@pytest.mark.parametrize("width", [0.8, 4])
def test_a_slow_crowd_behind_a_partition_does_not_turn_a_walker(width, navigation, pose):
    """Both sides turn a corner, and the walker's is the outer."""

    def track(count):
        inner = box(0, 0.05, 19.95, 3) | box(17, 0.05, 19.95, 20)
        outer = box(0, -width, 20 + width, 0) | box(20, -width, 20 + width, 20)
        scenario = {
            "walkable": inner | outer,
            "exits": {"lane": box(20, 9, 20 + width, 10), "far": box(17, 19, 19.95, 20)},
            "people": [{"at": Point(1, -0.4), "exit": "lane"}],
            "groups": [{"area": box(5, 0.05, 19, 2), "count": count, "speed": 0.4, "exit": "far"}],
            "duration": 30,
        }
        return pose.play(scenario | ({"navigation": navigation} if navigation else {}), None)[:, 0]

    alone = track(0)
    np.testing.assert_allclose(track(80)[: len(alone)], alone, atol=1e-3)
