"""A floor of 100 rooms, each 12 m square with a 2 m doorway in every inner wall. Each agent walks
to a random point of its own, and gets another on arrival. The middle door opens or shuts every
second. Each step's time is the least of three identical runs. The worst step is that of the 6 s
after the first 2 s, in which everybody gets a first path; the last row covers such a start.
"""

import numpy as np
from harness import Row, program


def timed(agents, rate, seconds, *options):
    runs = [program("door_toggling", agents, rate, seconds, *options) for _ in range(3)]
    times = [[run[str(step)] for step in range(rate * seconds)] for run in runs]
    return 1000 * np.min(times, axis=0), int(runs[0]["routed_after"])


def worst_step(work, *options):
    times, _ = timed(5000, 60, 8, *options)
    median, worst = np.median(times[120:]), times[120:].max()
    measured = f"median step {median:.2f} ms, worst {worst:.2f}; at the start {times.max():.0f}"
    return Row(work, measured, worst / median, "× the median", at_most=3)


def rows():
    toggling = worst_step("5,000 agents with goals of their own, dt 1/60, a door toggling")
    moving = worst_step("The same, and a concave obstacle replaced five times a second", "cup")
    times, steps = timed(10_000, 10, 5)
    start = Row(
        "10,000 agents given 10,000 goals at once, dt 0.1",
        f"{times[:steps].mean():.0f} ms a step until then, {np.median(times[steps:]):.1f} after",
        steps / 10 if steps else np.inf,
        "simulated s until all have paths",
    )
    return [toggling, moving, start]
