"""How a simulator compares with recorded crowds. Each part runs when it is first asked for."""

from collections import defaultdict
from functools import cached_property

import numpy as np
import scenes
import shapely
import weidmann
from checks import Check
from tracks import passage, peak_acceleration, spinning, steady_part, trembling

DOORS = (0.8, 1.0, 1.2, 1.4)  # m
SEEDS = (1, 2, 3)
FINE_DT = 1 / 60
CORRIDOR_WIDTH, FILE_WIDTH = 1.8, 0.5  # m
SETTLED, OBSERVED = 8, 14  # s after the start of a filled corridor
DIAGRAMS = {"fundamental_diagram": (0.5, 3.0), "single_file": (0.5, 2.0)}


def bins(name):
    """The rows of a recorded speed-density table that there is a target for."""
    table, (low, high) = scenes.recorded_table(name), DIAGRAMS[name]
    return table[(table["density_lo"] >= low) & (table["density_hi"] <= high)]


def door_flow(tracks, width):
    return steady_part(tracks.crossings(scenes.door_line(width)))[0] if tracks.finished else 0.0


def platoon(tracks, corridor):
    """Persons per metre and their speed, among those whom neither end of the crowd has affected."""
    (x, y), south = tracks.xy.T, corridor * scenes.FILE_SPACING
    here = (y > south) & (y < south + scenes.FILE_SPACING)
    first, last = (np.sort(x[here & (tracks.frames == round(t / tracks.dt))])
                   for t in (SETTLED, OBSERVED))  # fmt: skip
    rear, front = round(0.1 * len(first)), round(0.5 * len(first))
    lengths = [xs[front] - xs[rear] for xs in (first, last)]
    speed = (last[rear:front] - first[rear:front]).mean() / (OBSERVED - SETTLED)
    return (front - rear) / np.mean(lengths), speed


class Evidence:
    """`fine_doors` are the widths that are also run at 60 steps a second."""

    def __init__(self, simulate, seeds=SEEDS, fine_doors=DOORS):
        self.simulate, self.seeds, self.fine_doors = simulate, seeds, fine_doors

    @cached_property
    def replays(self):
        """The tracks of each recording, for each seed."""
        return {
            name: [self.simulate(scenes.recording(name), seed=seed) for seed in self.seeds]
            for name in scenes.recorded()
        }

    @cached_property
    def figures(self):
        """Simulated and recorded, by recording and figure."""
        found = {}
        for name, case in scenes.recorded().items():
            area = shapely.from_wkt(case["area"])
            runs = [passage(tracks, case["line"], area) for tracks in self.replays[name]]
            for figure, recorded in case["recorded"].items():
                found[name, figure] = np.mean([run[figure] for run in runs]), recorded
        return found

    @cached_property
    def errors(self):
        return np.array([simulated / recorded - 1 for simulated, recorded in self.figures.values()])

    def _rooms(self, widths, **keys):
        return {
            width: [
                self.simulate(scenes.room(width, seed), seed=seed, facings=True, **keys)
                for seed in self.seeds
            ]
            for width in widths
        }

    @cached_property
    def rooms(self):
        return self._rooms(DOORS)

    @cached_property
    def fine_rooms(self):
        return self._rooms(self.fine_doors, dt=FINE_DT)

    @staticmethod
    def flows(rooms):
        return {w: np.mean([door_flow(tracks, w) for tracks in runs]) for w, runs in rooms.items()}

    def _filled(self, name, width, across):
        """The speed at each bin's mean density, from corridors filled to those densities."""
        densities, speeds = bins(name)["density_mean"], []
        for seed in self.seeds:
            scene = scenes.corridors(width, densities * across, seed, OBSERVED)
            tracks = self.simulate(scene, stride=10, seed=seed)
            found = np.array(sorted(platoon(tracks, i) for i in range(len(densities))))
            speeds.append(np.interp(densities * across, *found.T))
        return np.mean(speeds, axis=0)

    @cached_property
    def corridor_speeds(self):
        return self._filled("fundamental_diagram", CORRIDOR_WIDTH, CORRIDOR_WIDTH)

    @cached_property
    def file_speeds(self):
        return self._filled("single_file", FILE_WIDTH, 1)

    @cached_property
    def replayed_speeds(self):
        """The corridor's diagram as it was recorded: frame by frame, in the one-way runs."""
        by_density = defaultdict(list)
        for name in (name for name in self.replays if name.startswith("uo_")):
            area = shapely.from_wkt(scenes.recorded()[name]["area"])
            for tracks in self.replays[name]:
                _, begin, end = steady_part(tracks.crossings(scenes.recorded()[name]["line"]))
                steady = (tracks.times >= begin) & (tracks.times <= end)
                chosen = steady & tracks.inside(area) & np.isfinite(tracks.speeds)
                counts = np.bincount(tracks.frames[chosen])
                sums = np.bincount(tracks.frames[chosen], tracks.speeds[chosen])
                for count in np.unique(counts[counts > 0]):
                    by_density[count / area.area].extend(sums[counts == count] / count)
        in_bins = (
            [v for density, speeds in by_density.items() if low <= density < high for v in speeds]
            for low, high in bins("fundamental_diagram")[["density_lo", "density_hi"]]
        )
        return np.array([np.mean(speeds) if len(speeds) >= 20 else np.nan for speeds in in_bins])

    def diagram_errors(self, filled=True):
        corridor, file = (bins(name)["speed_mean"] for name in DIAGRAMS)
        errors = {"one-way recordings": self.replayed_speeds - corridor}
        if filled:
            errors["filled corridor"] = self.corridor_speeds - corridor
            errors["single file"] = self.file_speeds - file
        return errors

    def recording_checks(self):
        limit = 0.08 if getattr(self.simulate, "model", "") == "least_effort" else 0.15
        worst = 0.25 if limit == 0.08 else np.inf
        stuck = sum(not all(tracks.finished for tracks in runs) for runs in self.replays.values())
        yield Check("Recordings: mean error", np.abs(self.errors).mean(), high=limit, style=".1%")
        yield Check("Recordings: worst figure", np.abs(self.errors).max(), high=worst, style=".0%")
        yield Check("Recordings: runs that jam", stuck, 0, 0, ".0f")
        peak = max(peak_acceleration(runs[0]) for runs in self.replays.values())
        yield Check("Recordings: 99th percentile of acceleration, m/s²", peak, high=4)

    def door_checks(self):
        flows = self.flows(self.rooms)
        for width, flow in flows.items():
            yield Check(f"Door of {width} m: persons/m/s", flow / width, 1.6, 2.5)
        yield Check("Least rise of flow with width, persons/s", min(np.diff([*flows.values()])), 0)

    def diagram_checks(self, filled=True):
        for name, errors in self.diagram_errors(filled).items():
            yield Check(f"Speed in {name}: worst bin, m/s", np.nanmax(np.abs(errors)), high=0.15)

    def time_step_checks(self):
        coarse, fine = self.flows(self.rooms), self.flows(self.fine_rooms)
        change = max(abs(fine[w] / coarse[w] - 1) if coarse[w] else 1 for w in fine)
        yield Check("Door flow at dt 1/60 against 0.1: worst change", change, high=0.1, style=".1%")

    def smoothness_checks(self):
        def worst(measure, runs):
            return max(measure(seeds[0]) for seeds in runs.values())

        for dt, rooms in ("0.1", self.rooms), ("1/60", self.fine_rooms):
            if not rooms:
                continue
            peak, shakes = worst(peak_acceleration, rooms), worst(trembling, rooms)
            yield Check(f"Acceleration at doors, dt {dt}: 99th percentile, m/s²", peak, high=4)
            yield Check(f"Trembling in the queue, dt {dt}: reversals/s", shakes, high=0.1)
            if rooms[DOORS[0]][0].facings is not None:
                yield Check(
                    f"Turning while standing, dt {dt}: °/s",
                    worst(spinning, rooms),
                    high=20,
                    style=".1f",
                )

    @cached_property
    def ring_errors(self):
        return weidmann.errors(self.simulate.model, self.simulate.parameters, self.seeds[0])

    def weidmann_checks(self):
        """A target for the rational model alone, whose friction is meant to give this curve."""
        if getattr(self.simulate, "model", "") == "rational":
            worst = np.abs(self.ring_errors).max()
            yield Check("Speed on a ring against Weidmann's curve: worst, m/s", worst, high=0.15)

    def checks(self):
        return [
            *self.recording_checks(),
            *self.door_checks(),
            *self.diagram_checks(),
            *self.weidmann_checks(),
            *self.time_step_checks(),
            *self.smoothness_checks(),
        ]
