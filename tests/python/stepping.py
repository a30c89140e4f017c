"""Running a world for a while, and reading what happened."""

import numpy as np


def events_in(world, seconds, dt=0.1):
    events = []
    for _ in range(round(seconds / dt)):
        world.step(dt)
        events += world.events
    return events


def story(events, agent):
    return [(each.type, each.subject) for each in events if each.agent == agent.handle]


def times(events, kind):
    return {each.agent: each.time for each in events if each.type == kind}


def lattice(columns, rows, spacing=0.7):
    return np.mgrid[:columns, :rows].reshape(2, -1).T * spacing


def changes_of_door(tracks):
    """How often each person, while before the wall, went from near one door to near the other."""
    near = [np.hypot(tracks[..., 0] - 14, tracks[..., 1] - y) < 2 for y in (0, 5)]
    doors = np.where(tracks[..., 0] < 14, near[0] + 2 * near[1], 0)
    return np.array([np.count_nonzero(np.diff(each[each > 0])) for each in doors.T])
