"""Obstacles from shapely geometry, WKT and plain coordinates."""

import math

import numpy as np
import pytest
import shapely

import libcrowd

SQUARE = [(0, 0), (2, 0), (2, 2), (0, 2)]


@pytest.mark.parametrize(
    "shape",
    [
        SQUARE,
        np.array(SQUARE[::-1], np.float32),
        shapely.Polygon(SQUARE),
        "POLYGON Z ((0 0 1, 2 0 1, 2 2 1, 0 2 1, 0 0 1))",
        shapely.GeometryCollection([shapely.box(0, 0, 1.5, 2), shapely.box(0.5, 0, 2, 2)]),
    ],
)
def test_each_form_of_a_polygon_is_solid(world, shape):
    world.add_obstacle(shape)
    assert [world.is_walkable((x, 1)) for x in (-1, 0.2, 1, 3)] == [True, False, False, True]


def test_walkable_ground_agrees_with_shapely(world):
    ground = shapely.box(0, 0, 10, 10) - shapely.Point(3, 3).buffer(2) | shapely.box(11, 0, 12, 9)
    world.add_boundary(ground)
    points = np.random.default_rng(3).uniform(-1, 13, (300, 2))
    expected = shapely.contains_xy(ground, *points.T)
    assert [world.is_walkable(point) for point in points] == expected.tolist()
    with pytest.raises(libcrowd.BlockedError):
        world.add_agent((3, 3))


def test_walls_and_circles_have_their_thickness(world):
    world.add_wall([(0, 0), (0, 5), (5, 5)], thickness=0.4)
    world.add_circle((10, 0), 1)
    world.add_obstacles(["POINT (20 0)", shapely.LineString([(30, 0), (30, 5)])], radius=0.5)
    for x, reach in ((0, 0.2), (10, 1), (20, 0.5), (30, 0.5)):
        assert not world.is_walkable((x + reach - 0.01, 0))
        assert world.is_walkable((x + reach + 0.01, 0))
        assert not world.is_walkable((x + reach + 0.01, 0), clearance=0.1)


def test_a_door_opens_moves_and_goes(world):
    door = world.add_obstacle(shapely.LineString([(0, -2), (0, 2)]), enabled=False, user_data=5)

    def blocked(y):
        return not world.has_line_of_sight((-3, y), (3, y))

    assert (door.enabled, door.user_data, blocked(0)) == (False, 5, False)
    door.enabled = True
    assert blocked(0)
    door.set_pose((0, 10), math.pi / 4)
    door.set_velocity((0, 1))
    assert (blocked(0), blocked(11.3), blocked(11.5)) == (False, True, False)
    door.remove()
    assert not blocked(10)


@pytest.mark.parametrize(
    "shape", [[(0, 0), (2, 2), (2, 0), (0, 2)], "POLYGON ((0 0, 1", "POLYGON EMPTY"]
)
def test_a_bad_polygon_is_a_geometry_error(world, shape):
    with pytest.raises(libcrowd.GeometryError):
        world.add_obstacle(shape)


def test_a_collection_is_added_whole_or_not_at_all(world):
    with pytest.raises(libcrowd.LimitError):
        world.add_obstacles([shapely.Polygon(SQUARE), shapely.box(1e6, 0, 1e6 + 1, 1)])
    assert world.is_walkable((1, 1))
