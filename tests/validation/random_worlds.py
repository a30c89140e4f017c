"""Seeded random worlds, checked for overlap, wall crossing, stalls and false arrivals.

    python tests/validation/random_worlds.py [--first 1] [--count 1000] [--pictures FOLDER]

A seed fixes the walls, the crowd, its models and navigations, and the time step. A world is a
furnished room with tight doors, a maze of passages one body wide, or a hall with rows of seats.
Shapely is the judge: of distances, and of who has a route.
"""

import argparse
import math
import sys
from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import get_args

import numpy as np
import shapely
from shapely import affinity

import libcrowd
from libcrowd.agent import Model

OVERLAP = 0.001  # m: the guarantee
# A route counts as plainly open, or plainly shut, when it is so for a body this much wider or
# narrower on each side. In between either answer is accepted.
MARGIN = 0.03
PATIENCE = 180  # s without anyone finishing or getting 1 m further, before it is a deadlock
SETTLING_TIME = 4  # s for which everybody must stay arrived
AT_GOAL = 0.15  # m between a body and its goal
IN_CROWD = 1.0  # m between a body and the next of those who share its goal
UNDER_WAY = ("walking", "stuck")
MODELS = list(get_args(Model))
NAVIGATIONS = ["default", "shortest", "quickest", "roadmap"]
# Calls from Python take most of the time, so most worlds take five substeps of 0.1 s in each.
TIME_STEPS = [1 / 60, 0.05, 0.1, 0.1, 0.25, 0.25] + [0.5] * 18


@dataclass
class Person:
    options: dict
    position: tuple
    target: shapely.Geometry  # None for someone who stands
    clearance: float


@dataclass
class Trial:
    seed: int
    world: libcrowd.World
    dt: float
    floor: shapely.Geometry
    obstacles: list
    exits: list
    summary: str = ""
    was_stuck: bool = False
    people: list = field(default_factory=list)
    frames: list = field(default_factory=list)  # (who, positions, facings)

    @cached_property
    def free(self):
        walls = [shape.buffer(max(radius, 1e-6), quad_segs=32) for shape, radius in self.obstacles]
        return self.floor.difference(shapely.union_all(walls))


def partition(rng, width, height):
    """A wall across the room, with one or two doors."""
    x, thickness = rng.uniform(0.3, 0.7) * width, rng.choice([0, 0.05, 0.3])
    doors = [
        shapely.box(x - 1, y, x + 1, y + rng.uniform(0.6, rng.choice([0.8, 1.6])))
        for y in rng.uniform(0, height - 1.6, rng.integers(1, 3))
    ]
    wall = shapely.LineString([(x, 0), (x, height)]).difference(shapely.union_all(doors))
    if thickness:
        wall = wall.buffer(thickness / 2, cap_style="flat")
    return [(part, 0) for part in shapely.get_parts(wall) if not part.is_empty]


def furniture(rng, width, height):
    """A pillar, a bent line, a box or a concave star, anywhere: it may touch or overlap others."""
    centre = rng.uniform(0, 1, 2) * (width, height)
    kind = rng.integers(4)
    if kind == 0:
        return shapely.Point(centre), rng.uniform(0.1, 0.9)
    if kind == 1:
        points = centre + rng.uniform(-2, 2, (rng.integers(2, 4), 2))
        return shapely.LineString(points), rng.choice([0, 0.05])
    if kind == 2:
        block = shapely.box(*centre, *(centre + rng.uniform(0.2, 2.5, 2)))
        return affinity.rotate(block, rng.choice([0, rng.uniform(0, 90)])), 0
    angles = (np.arange(7) + rng.uniform(0, 0.8, 7)) * 2 * math.pi / 7
    spokes = rng.uniform(0.3, 1.6, (7, 1)) * np.column_stack([np.cos(angles), np.sin(angles)])
    return shapely.Polygon(centre + spokes), 0


@dataclass
class Layout:
    kind: str
    floor: shapely.Geometry
    obstacles: list
    exits: list
    most_people: int
    widest: float = 0.6  # m: no body is wider
    places: list = field(default_factory=list)  # goals, each for one person
    starts: shapely.Geometry = None  # where people are at first, if not everywhere


def room(rng):
    width, height = rng.uniform(6, 16), rng.uniform(2.5, 10)
    floor = shapely.box(0, 0, width, height)
    if height > 6 and rng.random() < 0.3:
        floor -= shapely.box(0.2 * width, rng.uniform(1.5, 3), 0.8 * width, height)
    obstacles = partition(rng, width, height) if rng.random() < 0.6 else []
    obstacles += [furniture(rng, width, height) for _ in range(rng.choice([0, 1, 3, 6]))]
    exits = [
        shapely.box(x, y, x + 0.8, y + 1.5)
        for x, y in zip([width - 0.8, 0], rng.uniform(0, height - 1.5, 2), strict=True)
    ]
    most_people = rng.choice([1, 8, 20, 40, 150], p=[0.1, 0.35, 0.35, 0.17, 0.03])
    return Layout("room", floor, obstacles, exits, most_people)


def maze(rng):
    """Passages one body wide between two rooms, with dead ends, and now and then a loop."""
    columns, rows = rng.integers(2, 5, 2)
    pitch, width = rng.uniform(1.2, 2.2), rng.uniform(0.5, 0.7)
    reached, links = [(0, 0)], []
    while len(reached) < columns * rows:
        x, y = reached[rng.integers(len(reached))]
        dx, dy = [(1, 0), (0, 1), (-1, 0), (0, -1)][rng.integers(4)]
        cell = (x + dx, y + dy)
        if not (0 <= cell[0] < columns and 0 <= cell[1] < rows):
            continue
        if cell not in reached or rng.random() < 0.02:
            links.append([(x, y), cell])
            reached += [cell] * (cell not in reached)
    west, east = (-1, rng.integers(rows)), (columns, rng.integers(rows))
    doors = [[west, (0, west[1])], [east, (columns - 1, east[1])]]
    lines = shapely.multilinestrings(pitch * np.array(links + doors, float))
    (x0, y0), (x1, y1) = pitch * np.array([west, east])
    rooms = [shapely.box(x0 - 3, y0 - 2, x0, y0 + 2), shapely.box(x1, y1 - 2, x1 + 3, y1 + 2)]
    passages = lines.buffer(width / 2, cap_style="square", join_style="mitre")
    exits = [
        shapely.box(x1 + 2.2, y1 - 1, x1 + 3, y1 + 1),
        shapely.box(x0 - 3, y0 - 1, x0 - 2.2, y0 + 1),
    ]
    places = pitch * np.unique(np.concatenate([reached, np.mean(links, axis=1)]), axis=0)
    floor = shapely.union_all([passages, *rooms]).simplify(1e-9)
    return Layout("maze", floor, [], exits, rng.integers(2, 11), width - 0.04, list(places))


def seat_rows(rng):
    """Rows off an aisle, closed at the far end or open to a second aisle."""
    rows, seats = rng.integers(1, 4), rng.integers(3, 9)
    width, spacing, aisle = rng.uniform(0.45, 0.65), rng.uniform(0.55, 0.7), rng.uniform(1.2, 2.2)
    length, pitch = spacing * (seats + 0.5), width + rng.uniform(0.1, 0.5)
    top = 1 + rows * pitch
    foyer = shapely.box(-aisle - 3, -4, 0, 0)
    parts = [foyer, shapely.box(-aisle, 0, 0, top)]
    parts += [shapely.box(0, 1 + i * pitch, length, 1 + i * pitch + width) for i in range(rows)]
    if rng.random() < 0.3:
        parts += [shapely.box(length, -2, length + aisle, top), shapely.box(0, -2, length, -0.5)]
    places = [
        (spacing * (seat + 0.8), 1 + i * pitch + width / 2)
        for i in range(rows)
        for seat in range(seats)
    ]
    exits = [shapely.box(-aisle - 3, y, -aisle - 2.2, y + 1.5) for y in (-4, -1.5)]
    floor = shapely.union_all(parts).simplify(1e-9)
    starts = foyer if rng.random() < 0.7 else None
    most_people = rng.integers(2, len(places) + 1)
    return Layout("seats", floor, [], exits, most_people, min(width - 0.04, 0.5), places, starts)


def lay_out(rng):
    """One of the three kinds, turned, mirrored and moved."""
    plan = [room, room, maze, seat_rows][rng.integers(4)](rng)
    angle, shift = rng.choice([0, rng.uniform(0, 360)]), rng.choice([0, 0, 0, 400_000])
    mirror = rng.choice([1, -1])

    def placed(shape):
        turned = affinity.rotate(affinity.scale(shape, 1, mirror, origin=(0, 0)), angle, (0, 0))
        return affinity.translate(turned, shift, 2 * shift)

    plan.floor, plan.starts = placed(plan.floor), plan.starts and placed(plan.starts)
    plan.obstacles = [(placed(shape), radius) for shape, radius in plan.obstacles]
    plan.exits = [placed(area) for area in plan.exits]
    plan.places = [placed(shapely.Point(place)).coords[0] for place in plan.places]
    return plan


def some_of(rng, choices):
    """One for everybody in two worlds out of three, and a mixture in the third."""
    return choices if rng.random() < 1 / 3 else [choices[rng.integers(len(choices))]]


def random_point(rng, area):
    low, high = np.reshape(area.bounds, (2, 2))
    while True:
        points = rng.uniform(low, high, (8, 2))
        if len(inside := points[shapely.contains_xy(area, *points.T)]):
            return tuple(inside[0])


def body(rng, model, widest):
    """Its size, and half the narrowest gap that it can pass."""
    if rng.random() < (0.9 if model == "manoeuvre" else 0.15):
        shoulders, chest = rng.uniform(0.38, min(0.55, widest)), rng.uniform(0.18, 0.3)
        narrowest = chest if model == "manoeuvre" else shoulders
        return {"shoulders": shoulders, "chest": chest}, narrowest / 2
    radius = rng.uniform(0.13, widest / 2)
    return {"radius": radius}, radius


def populate(trial, plan, inner, rng):
    world = trial.world
    exits = [world.add_exit(area) for area in trial.exits]
    is_open = not trial.obstacles and trial.floor.area > 0.999 * trial.floor.convex_hull.area
    models = some_of(rng, MODELS)
    navigations = some_of(rng, NAVIGATIONS + ["direct"] * is_open)
    errands = some_of(rng, ["east", "west", "either", "goal"])
    errands = ["east", "west"] if rng.random() < 0.2 else errands
    if plan.places and rng.random() < 0.8:
        errands = ["place"] if rng.random() < 0.6 else ["place", "place", "east", "west"]
    bystanders = rng.choice([0, 0, 0.1])
    goals = [random_point(rng, inner) for _ in range(rng.choice([1, 3, 8]))]
    places = [plan.places[i] for i in rng.permutation(len(plan.places))]
    density = 3 if plan.places else rng.choice([0.3, 0.7, 1.5, 3])
    starts = inner & plan.starts if plan.starts else inner
    shapely.prepare(starts)
    for _ in range(min(plan.most_people, math.ceil(density * inner.area))):
        model = str(rng.choice(models))
        size, clearance = body(rng, model, plan.widest)
        options = {"model": model, "navigation": str(rng.choice(navigations)), **size}
        options["speed"] = rng.uniform(0.7, 1.8)
        errand = None if rng.random() < bystanders else rng.choice(errands)
        target = None
        if errand in ("goal", "place"):
            own = errand == "place" and places
            options["goal"] = places.pop() if own else goals[rng.integers(len(goals))]
            target = shapely.Point(options["goal"])
        elif errand:
            chosen = {"east": [0], "west": [1], "either": [0, 1]}[errand]
            options["exits"] = [exits[i] for i in chosen]
            target = shapely.union_all([trial.exits[i] for i in chosen])
        spot = world.find_free_spot(random_point(rng, starts), reach=0.5, model=model, **size)
        if spot is not None:
            world.add_agent(spot, user_data=len(trial.people), **options)
            trial.people.append(Person(options, spot, target, clearance))
    trial.summary = (
        f"{plan.kind}, {len(trial.people)} people, dt {trial.dt:.3g}, {'+'.join(models)}, "
        f"{'+'.join(navigations)}, to {'+'.join(dict.fromkeys(errands))}"
    )


def build(seed):
    rng = np.random.default_rng(seed)
    dt, plan = float(rng.choice(TIME_STEPS)), lay_out(rng)
    trial = Trial(seed, libcrowd.World(seed=seed), dt, plan.floor, plan.obstacles, plan.exits)
    trial.world.add_boundary(trial.floor)
    for shape, radius in trial.obstacles:
        trial.world.add_obstacle(shape, radius=radius)
    inner = trial.free.buffer(-plan.widest / 2)
    if not inner.is_empty:
        populate(trial, plan, inner, rng)
    return trial


def run(trial):
    """Steps until nobody has walked for a while, or nothing has come of it for a long time."""
    world = trial.world
    visited, fewest, last_progress, last_walking = set(), math.inf, 0.0, 0.0
    steps = max(1, round(0.1 / trial.dt))  # in a frame
    every = max(1, round(2 / (steps * trial.dt)))
    who = world.user_data.astype(int)
    has_capsules = any("chest" in each.options for each in trial.people)
    while True:
        positions = world.positions
        if len(positions) != len(who):  # nobody joins, so the order changes only as people leave
            who = world.user_data.astype(int)
        trial.frames.append((who, positions, world.facings if has_capsules else 0.0 * who))
        if len(trial.frames) % every == 0:
            states, now = world.states, world.time
            trial.was_stuck |= "stuck" in states
            walking = (states == "walking") | (states == "stuck")
            last_walking = now if walking.any() else last_walking
            # Ground is finite, so someone who goes round in circles runs out of new squares.
            squares = np.column_stack([who, np.floor(positions)])[walking]
            known = len(visited)
            visited.update(map(tuple, squares.tolist()))
            if len(visited) > known or walking.sum() < fewest:
                fewest, last_progress = min(fewest, walking.sum()), now
            if not len(who) or now > min(last_walking + SETTLING_TIME, last_progress + PATIENCE):
                return
        for _ in range(steps):
            world.step(trial.dt)


class Record:
    """All frames as one table, with a row for each person in each."""

    def __init__(self, trial):
        self.trial = trial
        self.who, self.centres, facings = map(np.concatenate, zip(*trial.frames, strict=True))
        self.starts = np.cumsum([0] + [len(frame[0]) for frame in trial.frames])
        sizes = np.array(
            [
                [each.options.get(side) or 2 * each.options["radius"] for each in trial.people]
                for side in ("shoulders", "chest")
            ]
        )
        self.reach, self.radii = sizes[:, self.who] / 2
        across = np.column_stack([-np.sin(facings), np.cos(facings)])
        self.arms = across * (self.reach - self.radii + 1e-9)[:, None]

    def spines(self, rows):
        centres, arms = self.centres[rows], self.arms[rows]
        return shapely.linestrings(np.stack([centres - arms, centres + arms], axis=1))

    def describe(self, row):
        time = (np.searchsorted(self.starts, row, side="right") - 1) * max(self.trial.dt, 0.1)
        model = self.trial.people[self.who[row]].options["model"]
        body = "capsule" if self.reach[row] > self.radii[row] else "disc"
        return f"person {self.who[row]} ({model} {body}) at {time:.2f} s"


def overlaps(record):
    """Sweeps along x, with the frames laid end to end."""
    frame = np.repeat(np.arange(len(record.starts) - 1), np.diff(record.starts))
    x = record.centres[:, 0] - record.centres[:, 0].min()
    x += frame * (x.max() + 2)
    order = np.argsort(x)
    x, points, reach = x[order], record.centres[order] @ (1, 1j), record.reach[order]
    pairs = [np.empty((0, 2), int)]
    for shift in range(1, len(x)):
        rows = np.flatnonzero(x[shift:] - x[:-shift] < 2 * reach.max())
        if not len(rows):
            break
        near = (
            abs(points[rows] - points[rows + shift]) < reach[rows] + reach[rows + shift] - OVERLAP
        )
        pairs.append(order[rows[near, None] + [0, shift]])
    first, second = np.concatenate(pairs).T
    apart = shapely.distance(record.spines(first), record.spines(second))
    depths = record.radii[first] + record.radii[second] - apart
    if len(depths) and depths.max() > OVERLAP:
        worst = depths.argmax()
        both = f"{record.describe(first[worst])} and {record.describe(second[worst])}"
        yield "overlap", f"{1000 * depths[worst]:.1f} mm between {both}"


def wall_faults(record):
    trial = record.trial
    free = trial.free
    # Only a body whose circle reaches a wall needs a closer look.
    suspect = np.zeros(len(record.who), bool)
    for reach in np.unique(np.ceil(record.reach * 20) / 20):
        rows = np.flatnonzero(np.ceil(record.reach * 20) / 20 == reach)
        roomy = free.buffer(-reach - 0.005)
        shapely.prepare(roomy)
        suspect[rows] = ~shapely.contains_xy(roomy, *record.centres[rows].T)
    rows = np.flatnonzero(suspect)
    spines = record.spines(rows)
    for shape, radius in [(trial.floor.boundary, 0), *trial.obstacles]:
        depths = record.radii[rows] + radius - shapely.distance(spines, shape)
        if len(rows) and depths.max() > OVERLAP:
            yield (
                "in a wall",
                f"{1000 * depths.max():.1f} mm, {record.describe(rows[depths.argmax()])}",
            )
            break
    order = np.argsort(record.who, kind="stable")
    moves = np.column_stack([order[:-1], order[1:]])[np.diff(record.who[order]) == 0]
    shapely.prepare(free)
    ends = record.centres[moves]
    # Bodies are clear of walls, so a move shorter than one cannot have crossed any.
    moves = moves[np.hypot(*(ends[:, 1] - ends[:, 0]).T) > record.radii[moves[:, 0]]]
    for move in moves[~shapely.contains(free, shapely.linestrings(record.centres[moves]))]:
        # Over several substeps it may have gone round a corner.
        start, end = shapely.points(record.centres[move])
        speed = 1.3 * trial.people[record.who[move[0]]].options["speed"]
        around = shapely.get_parts(free & start.buffer(speed * max(trial.dt, 0.1) + 0.01))
        if trial.dt <= 0.1 or not any(p.contains(start) and p.contains(end) for p in around):
            yield "wall crossed", record.describe(move[0])
            break


def has_route(free, person, position, margin):
    clearance = person.clearance + margin
    point = shapely.Point(position)
    ground = shapely.get_parts(free.buffer(-clearance, quad_segs=16))
    near = [part for part in ground if part.distance(point) <= max(0, margin) + 0.002]
    # A body may reach a destination that its centre cannot.
    reach = 0 if margin > 0 else person.clearance + 2 * MARGIN
    return any(part.distance(person.target) <= reach for part in near)


def route_faults(trial):
    world, free = trial.world, trial.free
    stuck, denied, unreported = [], [], []
    for who, state, position in zip(world.user_data, world.states, world.positions, strict=True):
        person = trial.people[who]
        if state == "no_route" and has_route(free, person, position, MARGIN):
            denied.append(who)
        elif state in UNDER_WAY:
            (stuck if has_route(free, person, position, -MARGIN) else unreported).append(who)
    kinds = {"deadlock": stuck, "route denied": denied, "no route, unreported": unreported}
    for kind, people in kinds.items():
        if people:
            options = [trial.people[who].options for who in people]
            counts = Counter(f"{each['model']}/{each['navigation']}" for each in options)
            told = f"{np.sum(world.states == 'stuck')} reported stuck"
            yield kind, f"{dict(counts)} at {world.time:.0f} s, such as person {people[0]}; {told}"


def false_arrivals(trial):
    """Someone has arrived if it covers its goal, or is next to one who shares it and has."""
    world = trial.world
    if np.isin(world.states, UNDER_WAY).any():
        return  # those who have arrived are still being pushed about
    arrived = world.states == "arrived"
    who, positions = world.user_data[arrived], world.positions[arrived]
    options = [trial.people[each].options for each in who]
    goals = np.reshape([each["goal"] for each in options], (-1, 2))
    radii = np.array([each.get("radius") or each["shoulders"] / 2 for each in options])

    def near(first, second, distance):
        line = shapely.LineString([first, second])
        return line.length < distance and (line.length < 0.01 or trial.free.covers(line))

    there = [i for i in range(len(who)) if near(positions[i], goals[i], radii[i] + AT_GOAL)]
    away = set(range(len(who))) - set(there)
    for i in there:  # which grows
        for j in sorted(away):
            contact = radii[i] + radii[j]
            if (
                math.dist(goals[i], goals[j]) < contact
                and math.dist(positions[i], positions[j]) < contact + IN_CROWD
                and near(goals[i], goals[j], contact)
                and near(positions[i], positions[j], contact + IN_CROWD)
            ):
                away.remove(j)
                there.append(j)
    if away:
        worst = max(away, key=lambda i: math.dist(positions[i], goals[i]))
        distance = math.dist(positions[worst], goals[worst])
        yield "false arrival", f"{len(away)}, such as person {who[worst]}, {distance:.2f} m away"


def faults(trial):
    """Runs a trial, and lists each kind of fault with a description."""
    if not trial.people:
        return []
    run(trial)
    record = Record(trial)
    return [*overlaps(record), *wall_faults(record), *route_faults(trial), *false_arrivals(trial)]


def draw(trial, path):
    from matplotlib.figure import Figure
    from shapely.plotting import plot_polygon

    figure = Figure(figsize=(11, 8), layout="constrained")
    axes = figure.subplots(subplot_kw={"aspect": 1, "title": f"{trial.seed}: {trial.summary}"})
    plot_polygon(trial.free, axes, add_points=False, facecolor="0.95", edgecolor="black")
    for area in trial.exits:
        plot_polygon(area, axes, add_points=False, color="green")
    record = Record(trial)
    colours = {"walking": "red", "no_route": "purple", "arrived": "green", "standing": "grey"}
    for row, state in enumerate(trial.world.states, record.starts[-2]):
        person = trial.people[record.who[row]]
        outline = record.spines([row])[0].buffer(record.radii[row])
        plot_polygon(outline, axes, add_points=False, color=colours.get(state, "orange"))
        axes.annotate(record.who[row], record.centres[row], size=6, ha="center", va="center")
        if state in UNDER_WAY:
            axes.plot(*record.centres[record.who == record.who[row]].T, linewidth=0.4)
        if "goal" in person.options:
            axes.plot(*person.options["goal"], "bx")
            axes.annotate(record.who[row], person.options["goal"], size=6, color="blue")
    figure.savefig(path)


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--first", type=int, default=1, help="the first seed")
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--seeds", type=int, nargs="+", help="these, in place of a range")
    parser.add_argument("--pictures", type=Path, help="draw each faulty world into this folder")
    arguments = parser.parse_args()
    seeds = arguments.seeds or range(arguments.first, arguments.first + arguments.count)
    totals, people, freed = Counter(), 0, 0
    for seed in seeds:
        trial = build(seed)
        found = faults(trial)
        people += len(trial.people)
        freed += trial.was_stuck and not found
        totals.update(kind for kind, _ in found)
        for kind, description in found:
            print(f"seed {seed} ({trial.summary}): {kind}: {description}", flush=True)
        if found and arguments.pictures:
            arguments.pictures.mkdir(parents=True, exist_ok=True)
            draw(trial, arguments.pictures / f"{seed}.png")
    print(f"{len(seeds)} worlds, {people} people; faults: {dict(totals) or 'none'}")
    print(f"In {freed} without a fault, someone was reported stuck and got on again.")
    return 1 if totals else 0


if __name__ == "__main__":
    sys.exit(main())
