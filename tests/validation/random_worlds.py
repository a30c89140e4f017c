"""Seeded random worlds, checked for overlap, wall crossing and deadlock.

    python tests/validation/random_worlds.py [--first 1] [--count 1000] [--pictures FOLDER]

A seed fixes the walls, the crowd, its models and navigations, and the time step. Shapely is the
judge: of distances, and of who has a route.
"""

import argparse
import math
import sys
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
import shapely
from shapely import affinity

import libcrowd

OVERLAP = 0.001  # m: the guarantee
# A route counts as plainly open, or plainly shut, when it is so for a body this much wider or
# narrower on each side. In between either answer is accepted.
MARGIN = 0.03
PATIENCE = 60  # s without anyone finishing or getting 1 m further, before it is a deadlock
MOST_PEOPLE = 150
MODELS = ["least_effort", "rational", "manoeuvre"]
NAVIGATIONS = ["default", "shortest", "quickest", "roadmap"]
TIME_STEPS = [1 / 60, 0.05, 0.1, 0.1, 0.1, 0.25, 0.5]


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
    people: list = field(default_factory=list)
    frames: list = field(default_factory=list)  # (who, positions, facings)

    @property
    def free(self):
        walls = [shape.buffer(max(radius, 1e-6), quad_segs=32) for shape, radius in self.obstacles]
        return self.floor.difference(shapely.union_all(walls))


def partition(rng, width, height):
    """A wall across the room, with one or two doors."""
    x, thickness = rng.uniform(0.3, 0.7) * width, rng.choice([0, 0.05, 0.3])
    doors = [
        shapely.box(x - 1, y, x + 1, y + rng.uniform(0.7, 1.6))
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


def lay_out(rng):
    width, height = rng.uniform(8, 20), rng.uniform(2.5, 12)
    floor = shapely.box(0, 0, width, height)
    if height > 6 and rng.random() < 0.3:
        floor -= shapely.box(0.2 * width, rng.uniform(1.5, 3), 0.8 * width, height)
    obstacles = partition(rng, width, height) if rng.random() < 0.5 else []
    obstacles += [furniture(rng, width, height) for _ in range(rng.choice([0, 1, 3, 6]))]
    exits = [
        shapely.box(x, y, x + 0.8, y + 1.5)
        for x, y in zip([width - 0.8, 0], rng.uniform(0, height - 1.5, 2), strict=True)
    ]
    angle, shift = rng.choice([0, rng.uniform(0, 360)]), rng.choice([0, 0, 0, 400_000])

    def placed(shape):
        return affinity.translate(affinity.rotate(shape, angle, (0, 0)), shift, 2 * shift)

    return placed(floor), [(placed(s), r) for s, r in obstacles], [placed(e) for e in exits]


def some_of(rng, choices):
    """One for everybody in two worlds out of three, and a mixture in the third."""
    return choices if rng.random() < 1 / 3 else [choices[rng.integers(len(choices))]]


def random_point(rng, area):
    low, high = np.reshape(area.bounds, (2, 2))
    while not shapely.contains_xy(area, *(point := rng.uniform(low, high))):
        pass
    return tuple(point)


def body(rng, model):
    """Its size, and half the narrowest gap that it can pass."""
    if rng.random() < (0.9 if model == "manoeuvre" else 0.05):
        shoulders, chest = rng.uniform(0.38, 0.52), rng.uniform(0.18, 0.3)
        narrowest = chest if model == "manoeuvre" else shoulders
        return {"shoulders": shoulders, "chest": chest}, narrowest / 2
    radius = rng.uniform(0.15, 0.28)
    return {"radius": radius}, radius


def populate(trial, rng):
    world, inner = trial.world, trial.free.buffer(-0.3)
    exits = [world.add_exit(area) for area in trial.exits]
    is_open = not trial.obstacles and trial.floor.area > 0.999 * trial.floor.convex_hull.area
    models = some_of(rng, MODELS)
    navigations = some_of(rng, NAVIGATIONS + ["direct"] * is_open)
    errands = some_of(rng, ["east", "west", "either", "goal"])
    errands = ["east", "west"] if rng.random() < 0.2 else errands
    bystanders = rng.choice([0, 0, 0.1])
    goals = [random_point(rng, inner) for _ in range(rng.choice([1, 3, 8]))]
    density = rng.choice([0.1, 0.3, 0.7, 1.5, 3])
    for _ in range(min(MOST_PEOPLE, math.ceil(density * inner.area))):
        model = str(rng.choice(models))
        size, clearance = body(rng, model)
        options = {"model": model, "navigation": str(rng.choice(navigations)), **size}
        options["speed"] = rng.uniform(0.7, 1.8)
        errand = None if rng.random() < bystanders else rng.choice(errands)
        target = None
        if errand == "goal":
            options["goal"] = goals[rng.integers(len(goals))]
            target = shapely.Point(options["goal"])
        elif errand:
            chosen = {"east": [0], "west": [1], "either": [0, 1]}[errand]
            options["exits"] = [exits[i] for i in chosen]
            target = shapely.union_all([trial.exits[i] for i in chosen])
        spot = world.find_free_spot(random_point(rng, inner), reach=0.5, model=model, **size)
        if spot is not None:
            world.add_agent(spot, user_data=len(trial.people), **options)
            trial.people.append(Person(options, spot, target, clearance))
    trial.summary = (
        f"{len(trial.people)} people, dt {trial.dt:.3g}, {'+'.join(models)}, "
        f"{'+'.join(navigations)}, to {'+'.join(errands)}"
    )


def build(seed):
    rng = np.random.default_rng(seed)
    trial = Trial(seed, libcrowd.World(seed=seed), float(rng.choice(TIME_STEPS)), *lay_out(rng))
    trial.world.add_boundary(trial.floor)
    for shape, radius in trial.obstacles:
        trial.world.add_obstacle(shape, radius=radius)
    if not trial.free.buffer(-0.3).is_empty:
        populate(trial, rng)
    return trial


def run(trial):
    """Steps until nobody walks, or nothing has come of it for a long time."""
    world = trial.world
    visited, fewest, last_progress = set(), math.inf, 0.0
    every = max(1, round(1 / trial.dt))
    who = world.user_data.astype(int)
    while world.time - last_progress < PATIENCE:
        positions = world.positions
        if len(positions) != len(who):  # nobody joins, so the order changes only as people leave
            who = world.user_data.astype(int)
        trial.frames.append((who, positions, world.facings))
        if len(trial.frames) % every == 0:
            walking = world.states == "walking"
            if not walking.any():
                return
            # Ground is finite, so someone who goes round in circles runs out of new squares.
            squares = np.column_stack([who, np.floor(positions)])[walking]
            known = len(visited)
            visited.update(map(tuple, squares.tolist()))
            if len(visited) > known or walking.sum() < fewest:
                fewest, last_progress = min(fewest, walking.sum()), world.time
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
        time = (np.searchsorted(self.starts, row, side="right") - 1) * self.trial.dt
        model = self.trial.people[self.who[row]].options["model"]
        body = "capsule" if self.reach[row] > self.radii[row] else "disc"
        return f"person {self.who[row]} ({model} {body}) at {time:.2f} s"


def overlaps(record):
    pairs = []
    for start, end in zip(record.starts, record.starts[1:], strict=False):
        points = record.centres[start:end] @ (1, 1j)
        reach = record.reach[start:end]
        near = np.abs(points[:, None] - points) < reach[:, None] + reach - OVERLAP
        pairs.append(start + np.argwhere(np.triu(near, 1)))
    first, second = np.concatenate(pairs).T
    apart = shapely.distance(record.spines(first), record.spines(second))
    depths = record.radii[first] + record.radii[second] - apart
    if len(depths) and depths.max() > OVERLAP:
        worst = depths.argmax()
        both = f"{record.describe(first[worst])} and {record.describe(second[worst])}"
        yield "overlap", f"{1000 * depths[worst]:.1f} mm between {both}"


def wall_faults(record):
    trial = record.trial
    spines = record.spines(slice(None))
    for shape, radius in [(trial.floor.boundary, 0), *trial.obstacles]:
        low, high = np.reshape(shape.bounds, (2, 2)) + np.array([[-1], [1]]) * (radius + 0.3)
        rows = np.flatnonzero(((record.centres > low) & (record.centres < high)).all(axis=1))
        depths = record.radii[rows] + radius - shapely.distance(spines[rows], shape)
        if len(rows) and depths.max() > OVERLAP:
            yield (
                "in a wall",
                f"{1000 * depths.max():.1f} mm, {record.describe(rows[depths.argmax()])}",
            )
            break
    order = np.argsort(record.who, kind="stable")
    moves = np.column_stack([order[:-1], order[1:]])[np.diff(record.who[order]) == 0]
    free = trial.free
    shapely.prepare(free)
    ends = record.centres[moves]
    # Bodies are clear of walls, so a move shorter than one cannot have crossed any.
    moves = moves[np.hypot(*(ends[:, 1] - ends[:, 0]).T) > record.radii[moves[:, 0]]]
    for move in moves[~shapely.contains(free, shapely.linestrings(record.centres[moves]))]:
        # Over several substeps it may have gone round a corner.
        start, end = shapely.points(record.centres[move])
        speed = 1.3 * trial.people[record.who[move[0]]].options["speed"]
        around = shapely.get_parts(free & start.buffer(speed * trial.dt + 0.01))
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
        elif state == "walking":
            (stuck if has_route(free, person, position, -MARGIN) else unreported).append(who)
    kinds = {"deadlock": stuck, "route denied": denied, "no route, unreported": unreported}
    for kind, people in kinds.items():
        if people:
            options = [trial.people[who].options for who in people]
            counts = Counter(f"{each['model']}/{each['navigation']}" for each in options)
            yield kind, f"{dict(counts)} at {world.time:.0f} s, such as person {people[0]}"


def faults(trial):
    """Runs a trial, and lists each kind of fault with a description."""
    if not trial.people:
        return []
    run(trial)
    record = Record(trial)
    return [*overlaps(record), *wall_faults(record), *route_faults(trial)]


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
        plot_polygon(outline, axes, add_points=False, color=colours[state])
        axes.annotate(record.who[row], record.centres[row], size=6, ha="center", va="center")
        if state == "walking":
            axes.plot(*record.centres[record.who == record.who[row]].T, linewidth=0.4)
        if "goal" in person.options:
            axes.plot(*person.options["goal"], "bx")
    figure.savefig(path)


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--first", type=int, default=1, help="the first seed")
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--seeds", type=int, nargs="+", help="these, in place of a range")
    parser.add_argument("--pictures", type=Path, help="draw each faulty world into this folder")
    arguments = parser.parse_args()
    seeds = arguments.seeds or range(arguments.first, arguments.first + arguments.count)
    totals, people = Counter(), 0
    for seed in seeds:
        trial = build(seed)
        found = faults(trial)
        people += len(trial.people)
        totals.update(kind for kind, _ in found)
        for kind, description in found:
            print(f"seed {seed} ({trial.summary}): {kind}: {description}", flush=True)
        if found and arguments.pictures:
            arguments.pictures.mkdir(parents=True, exist_ok=True)
            draw(trial, arguments.pictures / f"{seed}.png")
    print(f"{len(seeds)} worlds, {people} people; faults: {dict(totals) or 'none'}")
    return 1 if totals else 0


if __name__ == "__main__":
    sys.exit(main())
