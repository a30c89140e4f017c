"""The single-storey tests of the RiMEA guideline, from second-hand descriptions."""

import numpy as np
import shapely
from checks import Check
from scenes import WALL, group, people_at, scenario
from shapely import box

STRIDE = 5  # steps from frame to frame, for the large crowds


def egress_time(tracks):
    return tracks.times.max() if tracks.finished else np.nan


def last_places(tracks):
    return shapely.points(tracks.xy[tracks.last_rows])


def corridor(simulate):
    people = people_at([(0.5, 1)], exit="out", speed=1.33)
    scene = scenario([box(0, 0, 42, 2)], {"out": box(40.5, 0, 42, 2)}, people=people)
    yield Check("40 m at 1.33 m/s: s", egress_time(simulate(scene)), 26, 34, ".1f")


def reaction_times(simulate):
    times = np.random.default_rng(1).permutation(np.arange(10.0, 101, 10))
    people = [
        {"at": [0.4 + 0.8 * i, 4.5], "exit": "out", "reaction_time": time}
        for i, time in enumerate(times)
    ]
    ground = [box(0, 0, 8, 5), box(3.5, -1, 4.5, 0)]
    tracks = simulate(scenario(ground, {"out": box(3.5, -1, 4.5, -0.5)}, people=people))
    moved = np.hypot(*(tracks.xy - tracks.xy[tracks.first_rows][tracks.people]).T) > 0.02
    lags = np.array([tracks.times[moved & (tracks.people == i)].min() for i in range(10)]) - times
    worst = lags.min() if lags.min() < 0 else lags.max()
    yield Check("Setting off after one's own reaction time: worst lag, s", worst, 0, 0.5)


def corner(simulate):
    ground = [box(0, 0, 12, 2), box(10, 0, 12, 12)]
    crowd = [group(box(0.3, 0.3, 6, 1.7), 20, exit="out")]
    scene = scenario(ground, {"out": box(10, 11, 12, 12)}, groups=crowd)
    tracks = simulate(scene, facings=True)
    width, depth = tracks.sizes[tracks.people].T
    arm = ((width - depth) / 2 * [-np.sin(tracks.facings), np.cos(tracks.facings)]).T
    spines = shapely.linestrings(np.stack([tracks.xy - arm, tracks.xy + arm], axis=1))
    gaps = shapely.distance(spines, shapely.union_all(ground).boundary) - depth / 2
    gap = gaps.min() if tracks.finished else np.nan
    yield Check("20 people round a 2 m corner: least gap to a wall, m", gap, 0.001, style=".3f")


def hall(doors, crowd_area, **keys):
    """1,000 people in 30 × 20 m. Each door is 1 m wide, at (x, 0) or (x, 20)."""
    ground, exits = [box(0, 0, 30, 20)], {}
    for x, y in doors:
        outward = 1 if y else -1
        ground.append(box(x - 0.5, y, x + 0.5, y + outward * WALL))
        ground.append(box(x - 1.5, y + outward * WALL, x + 1.5, y + outward * 2))
        exits[f"door {len(exits) + 1}"] = box(x - 1.5, y + outward * 1.5, x + 1.5, y + outward * 2)
    return scenario(ground, exits, 900, groups=[group(crowd_area, 1000, exit=list(exits))], **keys)


def large_room(simulate):
    doors = [(7.5, 0), (22.5, 0), (7.5, 20), (22.5, 20)]
    four, two = (
        egress_time(simulate(hall(doors[:count], box(0, 0, 30, 20)), STRIDE)) for count in (4, 2)
    )
    yield Check("1,000 people, four 1 m doors: s", four, style=".0f")
    yield Check("The same with two doors, over that time", two / four, 1.8, 2.2)


def assigned_exits(simulate):
    """Twelve rooms along a corridor. Some are nearer to the exit that is not theirs."""
    ground, crowd = [box(-1, 0, 19, 1.2)], []
    for column in range(6):
        west = 3 * column
        ground.append(box(west + 1, -1, west + 1.9, 2.2))
        for south in (-5 - WALL, 1.2 + WALL):
            ground.append(box(west, south, west + 3 - WALL, south + 5))
            crowd.append(group(ground[-1], 2, exit="main" if column < 4 else "side"))
    exits = {"main": box(-1, 0, -0.5, 1.2), "side": box(18.5, 0, 19, 1.2)}
    tracks = simulate(scenario(ground, exits, groups=crowd))
    assigned = [exits[each["exit"]] for each in crowd for _ in range(each["count"])]
    astray = np.count_nonzero(shapely.distance(last_places(tracks), assigned) > 0.3)
    yield Check("24 people with assigned exits: who left by another", astray, 0, 0, ".0f")


def choice_of_exit(simulate):
    scene = hall([(23, 20), (28, 20)], box(0, 0, 15, 20), navigation="quickest")
    tracks = simulate(scene, STRIDE)
    share = (tracks.xy[tracks.last_rows, 0] > 25.5).mean() if tracks.finished else np.nan
    yield Check("Two exits, `quickest`: share who take the further", share, 0.1, 0.5, ".0%")


def bottleneck_length(simulate):
    """The whole way is equally long in both."""
    times = []
    for length in (WALL, 5):
        ground = [box(-10, -5, 0, 5), box(0, -0.5, length, 0.5), box(length, -5, 10, 5)]
        crowd = [group(box(-10, -5, -5, 5), 150, exit="out")]
        scene = scenario(ground, {"out": box(9, -5, 10, 5)}, groups=crowd)
        times.append(np.mean([egress_time(simulate(scene, seed=seed)) for seed in (1, 2, 3)]))
    yield Check("A bottleneck 5 m long over one of 0.2 m: time", times[1] / times[0], 1)


def large_corner(simulate):
    """In corridors 20 m wide. Round the corner the inner way is 44 m, and the outer one 75.4 m."""
    crowd = [group(box(0, 0, 20, 6), 500, exit="out")]
    short, long = (
        scenario([box(0, 0, 20, way + 1)], {"out": box(0, way, 20, way + 1)}, groups=crowd)
        for way in (44, 75.4)
    )
    ground = [box(0, 0, 20, 54), box(0, 34, 31, 54)]
    bent = scenario(ground, {"out": box(30, 34, 31, 54)}, groups=crowd)
    least, time, most = (egress_time(simulate(scene, STRIDE)) for scene in (short, bent, long))
    name = "500 people round a corner: from the short way's time (0) to the long's (1)"
    yield Check(name, (time - least) / (most - least), 0, 1)
    time = egress_time(simulate(bent, STRIDE, navigation="quickest"))
    yield Check("The same with `quickest`", (time - least) / (most - least), 0, 1)
    time = egress_time(simulate(bent, STRIDE, navigation="shortest"))
    yield Check("The same with `shortest`, which ignores jams", (time - least) / (most - least))


TESTS = (
    corridor,
    reaction_times,
    corner,
    large_room,
    assigned_exits,
    choice_of_exit,
    bottleneck_length,
    large_corner,
)


def checks(simulate):
    return [check for test in TESTS for check in test(simulate)]
