"""The experiment of Stüvel et al. (2015): a walker leaves the middle of 22 people who stand.

Usage: python dense_crowd.py [--seeds N] [--picture FILE.png]. The picture needs matplotlib.
"""

import argparse
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

import libcrowd
from libcrowd import PREDICTORS, Trial, prediction_errors

SHOULDERS, CHEST = 0.44, 0.23
BYSTANDERS = 22
GOALS = [(3 * np.cos(angle), 3 * np.sin(angle)) for angle in np.arange(8) * np.pi / 4]
DT, TIME_LIMIT = 0.1, 30

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Run:
    """Positions and facings by frame and person. The walker is the first."""

    positions: Floats
    facings: Floats
    state: str

    def deepest_overlap(self) -> float:
        """In metres, between any two in any frame; negative if nobody ever touched."""
        lines = torso_lines(self.positions, self.facings)
        first, second = np.triu_indices(lines.shape[1], 1)
        near = np.linalg.norm(self.positions[:, first] - self.positions[:, second], axis=2) < 0.6
        return float(CHEST - shapely.distance(lines[:, first][near], lines[:, second][near]).min())

    def twists(self) -> Floats:
        """The angle between the walker's chest and its motion, in each step after 0.3 m."""
        steps = np.diff(self.positions[:, 0], axis=0) @ (1, 1j)
        angles = np.abs(np.angle(steps * np.exp(-1j * self.facings[1:, 0])))
        under_way = np.linalg.norm(self.positions[1:, 0], axis=1) > 0.3
        return np.asarray(angles[under_way & (np.abs(steps) > 0.1 * DT)])


def torso_lines(positions: Floats, facings: Floats) -> NDArray[np.object_]:
    """The axes of torsos as shapely lines, for arrays of any shape."""
    half = (SHOULDERS - CHEST) / 2 * np.stack([-np.sin(facings), np.cos(facings)], axis=-1)
    return np.asarray(shapely.linestrings(np.stack([positions - half, positions + half], axis=-2)))


def gather(random: np.random.Generator, gap: float) -> tuple[Floats, Floats]:
    """People come one by one, facing any way, as near to the first as they can with this gap."""
    radii = np.sort(np.sqrt(random.random(1500))) * 4.6 * (CHEST + gap + 0.1)
    bearings, facings = random.uniform(-np.pi, np.pi, (2, len(radii)))
    places = radii[:, None] * np.column_stack([np.cos(bearings), np.sin(bearings)])
    places[0] = 0
    lines = torso_lines(places, facings)
    free, taken = np.arange(len(lines)), []
    for _ in range(1 + BYSTANDERS):
        taken.append(free[0])
        free = free[shapely.distance(lines[free], lines[free[0]]) > CHEST + gap]
    return places[taken], facings[taken]


def cells(positions: Floats, facings: Floats) -> list[libcrowd.VoronoiCell]:
    """Everyone's cell."""
    axes = libcrowd.torso_segments(positions, facings, SHOULDERS, CHEST)
    return [libcrowd.voronoi_cell(own, np.delete(axes, i, axis=0)) for i, own in enumerate(axes)]


def dense_crowd(seed: int) -> tuple[Floats, Floats]:
    """A crowd whose inner nine all have dense cells. Cells further out are open to the room."""
    random = np.random.default_rng(seed)
    while True:
        crowd = gather(random, gap=0.07)
        if all(cell.dense for cell in cells(*crowd)[:9]):
            return crowd


def narrow_crowd(seed: int) -> tuple[Floats, Floats]:
    """A crowd with all gaps wider than a chest, and no way out as wide as the shoulders."""
    random = np.random.default_rng(seed)
    while True:
        crowd = gather(random, gap=CHEST + 0.03)
        reach = (CHEST + SHOULDERS) / 2 - 0.01
        barrier = shapely.union_all(shapely.buffer(torso_lines(*crowd)[1:], reach))
        outlines = shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(barrier)))
        if shapely.contains_xy(outlines, 0, 0).any():
            return crowd


def leave(
    crowd: tuple[Floats, Floats], goal: tuple[float, float], fixed: bool = False, disc: bool = False
) -> Run:
    """Send the first of the crowd to the goal, until it arrives, finds no route or time is up."""
    positions, facings = crowd
    world = libcrowd.World(threads=1)
    radius = SHOULDERS / 2 if disc else 0
    walker = world.add_agent((0, 0), goal=goal, model="manoeuvre", facing=facings[0], radius=radius)
    world.add_agents(positions[1:], model="manoeuvre", facing=facings[1:], fixed=fixed)
    frames = [(world.positions, world.facings)]
    while walker.state in ("walking", "stuck") and world.time < TIME_LIMIT:
        world.step(DT)
        frames.append((world.positions, world.facings))
    return Run(np.array([f[0] for f in frames]), np.array([f[1] for f in frames]), walker.state)


def summarise(title: str, runs: list[Run]) -> None:
    """Print how the walkers fared."""
    times = [(len(run.positions) - 1) * DT for run in runs if run.state == "arrived"]
    print(f"{title}: {len(times)} of {len(runs)} got out within {TIME_LIMIT} s", end="")
    if times:
        twist = np.median([np.degrees(run.twists().max(initial=0)) for run in runs])
        overlap = max(0, *(run.deepest_overlap() for run in runs))
        print(f" (median {np.median(times):.1f} s, at most {max(times):.1f} s);", end=" ")
        print(
            f"largest twist {twist:.0f}° (median); deepest overlap {1000 * overlap:.2f} mm", end=""
        )
    print()


def draw(runs: dict[str, Run], path: str) -> None:
    """Torsos, cells and candidates at the start, and the walker's way."""
    import matplotlib.pyplot as plt

    page, panels = plt.subplots(1, len(runs), figsize=(11, 6.3), layout="constrained")
    for panel, (title, run) in zip(panels, runs.items(), strict=True):
        start = cells(run.positions[0], run.facings[0])
        outlines = shapely.buffer(torso_lines(run.positions, run.facings), CHEST / 2)
        for cell in start:
            panel.fill(*cell.outline().T, fill=False, edgecolor="0.75", linewidth=0.7)
        panel.fill(*start[0].outline().T, color="#fdebc8", zorder=0, label="the walker's cell")
        for outline in outlines[0, 1:]:
            panel.fill(*outline.exterior.xy, color="0.65", label="the others, at the start")
        for track in run.positions.swapaxes(0, 1)[1:]:
            panel.plot(*track.T, color="0.25", linewidth=0.8, label="how they move")
        for outline in outlines[::4, 0]:
            panel.fill(*outline.exterior.xy, facecolor="#1f77b426", edgecolor="C0", linewidth=0.8)
        panel.plot(*run.positions[:, 0].T, color="C0", label="the walker, every 0.4 s")
        panel.plot(*start[0].candidates.T, "o", color="C3", markersize=4, label="candidates")
        extent = np.abs(run.positions[0]).max() + 0.5
        panel.set(title=title, aspect=1, xlim=(-extent, extent), ylim=(-extent, extent), xlabel="m")
    marks = {
        label: mark for mark, label in zip(*panels[0].get_legend_handles_labels(), strict=True)
    }
    page.legend(marks.values(), marks.keys(), loc="outside lower center", ncols=5)
    page.savefig(path, dpi=90)


def main() -> None:
    """Run every seed towards all eight goals."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=50)
    parser.add_argument("--picture")
    options = parser.parse_args()
    dense = [dense_crowd(seed) for seed in range(options.seeds)]
    narrow = [narrow_crowd(seed) for seed in range(options.seeds)]
    yielding = [leave(crowd, goal) for crowd in dense for goal in GOALS]
    summarise("Among people who make room", yielding)
    fixed = [leave(crowd, goal, fixed=True) for crowd in narrow for goal in GOALS]
    summarise("Among fixed people", fixed)
    discs = [leave(crowd, goal, fixed=True, disc=True) for crowd in narrow for goal in GOALS]
    summarise("The same, as a disc", discs)

    trials = [Trial(run.positions, run.facings, DT, walkers=[0]) for run in yielding]
    errors = prediction_errors(trials, plan_ahead=0.4)
    for predictor in PREDICTORS:
        error = np.degrees(errors.by_plan_ahead(predictor)[0])
        print(f"Error of {predictor} on these simulated tracks, 0.4 m ahead: {error:.1f}°")
    if options.picture:
        draw({"People who make room": yielding[1], "Fixed people": fixed[1]}, options.picture)


if __name__ == "__main__":
    main()
