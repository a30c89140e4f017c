import numpy as np
import pytest
import shapely
from shapely import box
from stepping import events_in, lattice, times

from libcrowd import ArgumentError, HandleError


def door_changes(events):
    return [(round(each.time, 4), each.type) for each in events if each.type.startswith("door")]


def test_nobody_passes_while_a_schedule_has_the_door_shut(world):
    world.add_boundary(box(0, 0, 12, 2))
    door = world.add_wall([(6, 0), (6, 2)], thickness=0.1, enabled=False)
    door.set_schedule([(6, True), (12, False)])
    world.add_counting_line([(6.5, 2), (6.5, 0)])
    world.add_source(box(0, 0, 1, 2), rate=2, exits=world.add_exit(box(11, 0, 12, 2)))
    events = events_in(world, 16)
    assert door_changes(events) == [(6, "door_shut"), (12, "door_opened")]
    assert {(e.agent, e.subject) for e in events if e.type == "door_shut"} == {(0, door.handle)}
    crossings = np.array(list(times(events, "crossed_forward").values()))
    assert np.histogram(crossings, [0, 7, 12, 16])[0].astype(bool).tolist() == [True, False, True]


def test_a_period_repeats_and_the_past_applies_at_once(world):
    world.step(7.5)
    door = world.add_circle((0, 0), 1)
    door.set_schedule([(1, False), (2, True)], period=3)
    assert not door.enabled
    expected = [(8, "door_shut"), (10, "door_opened"), (11, "door_shut")]
    assert door_changes(events_in(world, 4)) == expected
    door.set_schedule([])
    assert not events_in(world, 4)


def test_the_host_overrides_a_schedule_until_its_next_change(world):
    door = world.add_circle((0, 0), 1)
    door.set_schedule([(0, True), (2, True)])
    door.enabled = False
    assert door_changes(events_in(world, 3)) == [(2, "door_shut")]


def test_a_schedule_goes_with_its_obstacle(world):
    door = world.add_circle((0, 0), 1)
    door.set_schedule([(1, False)])
    door.remove()
    successor = world.add_circle((0, 0), 1)
    events_in(world, 2)
    assert successor.enabled


@pytest.mark.parametrize(
    ("changes", "period", "cause"),
    [
        ([(2, True), (2, False)], 0, "no later"),
        ([(5, True)], 5, "period"),
        ([(-1, True)], 0, "time"),
        ([(0, True)], -1, "period"),
    ],
)
def test_a_bad_schedule_is_refused(world, changes, period, cause):
    with pytest.raises(ArgumentError, match=cause):
        world.add_circle((0, 0), 1).set_schedule(changes, period=period)


@pytest.mark.parametrize("dt", [0.03, 0.1, 2])
def test_a_crossing_has_its_direction_and_its_time_within_the_step(world, dt):
    line = world.add_counting_line([(1, 5), (1, -5)], user_data=3)
    there, back, past = (world.add_agent(at) for at in [(0, 0), (3, 2), (0, 6)])
    world.drive([(0.8, 0), (-0.7, 0), (1, 0)], [there, back, past])
    events = events_in(world, 4, dt)
    assert times(events, "crossed_forward") == pytest.approx({there.handle: 1.25}, abs=1e-3)
    assert times(events, "crossed_backward") == pytest.approx({back.handle: 2 / 0.7}, abs=1e-3)
    assert (line.forward, line.backward, line.user_data) == (1, 1, 3)


def test_counts_in_a_crush_equal_shapelys(world):
    ends = [(4.3, 3), (5.1, -1)]
    line = world.add_counting_line(ends)
    starts = np.vstack([lattice(5, 6), lattice(5, 6) + np.array([7, 0.1])])
    world.add_agents(starts, goals=starts[::-1])
    expected = 0
    for _ in range(200):
        before = world.positions
        world.step(0.1)
        moves = shapely.linestrings(np.stack([before, world.positions], axis=1))
        expected += shapely.crosses(moves, shapely.LineString(ends)).sum()
    assert line.forward + line.backward == expected > 25


def test_lines_end_to_end_count_once_and_so_does_stopping_on_one(world):
    lines = [world.add_counting_line([(1, y), (1, y - 1)]) for y in (1, 0)]
    world.add_agent((0, 0)).drive((1.25, 0))
    events_in(world, 2)
    assert sum(line.forward + line.backward for line in lines) == 1


def test_leaving_counts_and_a_teleport_does_not(world):
    line = world.add_counting_line([(3, 5), (3, -5)])
    world.add_agent((0, 0), exits=world.add_exit(box(3, -1, 4, 1)))
    world.add_agent((2.9, 3)).teleport((3.1, 3))
    events_in(world, 4)
    assert (line.forward, world.agent_count) == (1, 1)
    line.remove()
    with pytest.raises(HandleError):
        line.remove()


@pytest.mark.parametrize("ends", [[(0, 0), (0, 0)], [(0, 0), (1, 0), (2, 2)]])
def test_a_line_needs_two_ends_apart(world, ends):
    with pytest.raises(ArgumentError):
        world.add_counting_line(ends)
