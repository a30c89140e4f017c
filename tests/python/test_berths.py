"""With `navigation` left unsaid, a crowd uses the width of a bend and otherwise goes as before."""

import numpy as np
import pytest
import shapely
from poses import POSES
from shapely import box

import libcrowd

CORNER = box(0, 0, 30, 6) | box(24, 0, 30, 30)


def play(ground, crowd, count, end, pose, **keys):
    group = {"area": crowd, "count": count}
    if isinstance(end, shapely.Point):
        keys["groups"] = [group | {"goal": end}]
    else:
        keys |= {"groups": [group | {"exit": "out"}], "exits": {"out": end}}
    return pose.play({"walkable": ground, "duration": 300, **keys})


def nearest_to(tracks, point):
    return np.nanmin(np.linalg.norm(tracks - point, axis=2), axis=0)


@pytest.mark.parametrize("pose", POSES)
@pytest.mark.parametrize("end", [box(24, 29, 30, 30), shapely.Point(27, 25)], ids=["exit", "goal"])
def test_a_crowd_uses_the_outer_half_of_a_wide_corner(end, pose):
    tracks = play(CORNER | box(20, 18, 34, 30), box(0, 0, 18, 6), 300, end, pose)
    assert (nearest_to(tracks, (24, 6)) > 3).mean() >= 0.2


@pytest.mark.parametrize("pose", POSES)
@pytest.mark.parametrize(
    "inner",
    [box(-9, 6, 24, 6.2), box(-9, 9, 21, 9.1).buffer(3)],
    ids=["hairpin", "round"],
)
def test_a_crowd_is_sooner_round_a_u_turn_than_on_the_shortest_way(inner, pose):
    top = inner.bounds[3]
    scene = box(0, 0, 30, top + 6) - inner, box(0, 0, 18, 6), 300, box(0, top, 1, top + 6), pose
    assert len(play(*scene)) < len(play(*scene, navigation="shortest"))


@pytest.mark.parametrize("pose", POSES)
def test_a_lone_walker_takes_the_shortest_way(pose):
    scene = CORNER, box(0, 0, 18, 6), 1, box(24, 29, 30, 30), pose
    np.testing.assert_array_equal(play(*scene), play(*scene, navigation="shortest"))


@pytest.mark.parametrize("pose", POSES)
def test_a_queue_at_a_door_is_as_on_the_shortest_way(pose):
    ground = box(0, 0, 10, 10) | box(10, 4.4, 10.2, 5.6) | box(10.2, 0, 14, 10)
    scene = ground, box(0, 0, 8, 10), 80, box(13, 0, 14, 10), pose
    np.testing.assert_array_equal(play(*scene), play(*scene, navigation="shortest"))


@pytest.mark.parametrize("pose", POSES)
def test_people_take_the_gates_that_the_shortest_way_takes(pose):
    ground = box(0, 0, 20, 20) | box(20, 2, 20.3, 6) | box(20, 10, 20.3, 14) | box(20.3, 0, 32, 20)
    scene = ground, box(0, 0, 12, 20), 200, box(31, 0, 32, 20), pose

    def takes_north_gate(tracks):
        return tracks[(tracks[..., 0] > 20).argmax(axis=0), np.arange(200), 1] > 8

    tracks = play(*scene)
    other = takes_north_gate(tracks) != takes_north_gate(play(*scene, navigation="shortest"))
    assert (abs(tracks[0, other, 1] - 8) < 0.5).all()  # those who start on the ridge are jostled


def test_berths_depend_neither_on_threads_nor_on_a_snapshot():
    def begun(threads):
        world = libcrowd.World(threads=threads)
        world.add_boundary(box(-90, 0, 30, 6) | CORNER)
        starts = np.mgrid[-80:22:0.6, 0.5:6:0.7].reshape(2, -1).T
        world.add_agents(starts, exits=world.add_exit(box(24, 29, 30, 30)))
        world.step(3.3)
        return world

    one, other = begun(1), libcrowd.World.from_snapshot(begun(3).snapshot())
    for world in one, other:
        world.step(3)
    np.testing.assert_array_equal(one.positions, other.positions)
