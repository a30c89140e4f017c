"""Fitting a model's parameters to the evidence with CMA-ES."""

import math
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace

import numpy as np
from evidence import DOORS, Evidence

# A figure starts to cost when it comes within this share of its target's limit, so that the fit
# does not sit on a limit that the next seed would cross.
MARGIN = 0.3


def excess(check):
    """How far a figure is beyond its narrowed target, in units of the target's size."""
    if check.low == check.high or math.isinf(check.high):
        return 0.0 if check.met else 0.5
    middle = 0 if math.isinf(check.low) else (check.low + check.high) / 2
    size = check.high - middle
    return math.log1p(max(0.0, abs(check.value - middle) / size - (1 - MARGIN)))


def cost(evidence):
    """The mean error of the recordings, plus a little for each target that is missed or near."""
    errors = np.abs(evidence.errors)
    spread = sum(np.nanmean(np.abs(each)) for each in evidence.diagram_errors().values())
    return errors.mean() + 0.05 * spread + 0.03 * sum(map(excess, evidence.checks()))


def calibrate(simulator, ranges, evaluations, step, jobs):
    """Searches `ranges`, a (low, high) for each name, from the simulator's present values."""
    import cma

    import libcrowd

    with libcrowd.World(parameters=simulator.parameters) as world:
        start = np.array([world.get_parameter(name) for name in ranges])
    low, high = np.transpose(list(ranges.values()))

    def values(point):
        numbers = (float(f"{x:.3g}") for x in low + point[: len(ranges)] * (high - low))
        return {**simulator.parameters, **dict(zip(ranges, numbers, strict=True))}

    # CMA-ES needs two dimensions, so a lone parameter gets an idle companion.
    first = np.resize(np.clip((start - low) / (high - low), 0.01, 0.99), max(2, len(ranges)))
    options = {"bounds": [0, 1], "seed": 1, "maxfevals": evaluations, "verbose": -9}
    search = cma.CMAEvolutionStrategy(first, step, options)
    with ProcessPoolExecutor(jobs) as pool:
        while not search.stop():
            # Each generation has a seed of its own, so that no one run's luck is fitted.
            seeds, points = [search.countiter + 1], search.ask()
            trials = (replace(simulator, parameters=values(point)) for point in points)
            costs = list(pool.map(cost, (Evidence(each, seeds, DOORS[:1]) for each in trials)))
            search.tell(points, costs)
            best = values(search.result.xfavorite)
            print(
                f"{search.countevals} runs; costs {min(costs):.3f}, median {np.median(costs):.3f}"
            )
            print(
                " ",
                *(f"{name}={best[name]:g}".removeprefix(f"{simulator.model}.") for name in ranges),
            )
    return best
