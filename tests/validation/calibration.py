"""Fitting a model's parameters to the evidence.

A trial takes seconds and gives thousands of residuals, so each round fits a linear model of them to
the trials so far, and SciPy's L-BFGS-B finds the least cost of that within a trust region.
"""

import math
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace

import emergence
import looks
import manners
import numpy as np
from evidence import DOORS, Evidence
from scipy.optimize import minimize

# A figure starts to cost when it comes within this share of its target's limit, so that the fit
# does not sit on a limit that the next seed would cross.
MARGIN = 0.3
QUICK_BEHAVIOURS = ("Lanes", "Arching", "Overtaking", "Swirling", "Going round congestion")


def terms(residuals, weight, free=0.0):
    """Rows of a residual, its weight, and the size up to which it costs nothing."""
    return np.column_stack(np.broadcast_arrays(np.atleast_1d(residuals), weight, free))


def target_terms(check, weight):
    if math.isinf(check.high):  # only falling short costs
        return terms(check.value / check.low - 11, weight, 10 - MARGIN / 2)
    middle = 0 if math.isinf(check.low) else (check.low + check.high) / 2
    margin = MARGIN if check.high - middle < 1 else MARGIN / 5
    return terms((check.value - middle) / (check.high - middle), weight, 1 - margin)


def all_terms(simulate, seed):
    names = looks.fitted()
    for name in names:
        found = looks.residuals(name, looks.quick_run(simulate, name, seed))
        yield terms(found, 1 / len(looks.MEASURES) / len(names))
    evidence = Evidence(simulate, [seed], DOORS[:1])
    yield terms(evidence.errors, 0.5 / len(evidence.errors))
    yield terms(evidence.errors, 0.04, 0.17)
    yield target_terms([*evidence.recording_checks()][-1], 0.1)
    for errors in evidence.diagram_errors().values():
        yield terms(errors, 0.15, 0.1)
    for check in [*evidence.door_checks()][: len(DOORS)]:
        yield target_terms(check, 0.01)
    for check in (*manners.head_on(simulate), *manners.swaps(simulate)):
        yield target_terms(check, 0.015)
    yield target_terms(*manners.calm_queue(simulate, 70), 0.2)
    for each in emergence.behaviours():
        if each.name in QUICK_BEHAVIOURS:
            value = each.measure(simulate(each.scene, stride=emergence.STRIDE, seed=seed))
            yield target_terms(emergence.Check(each.name, value, each.threshold), 0.02)


def trial(simulate, seed):
    """None if some crowd was stuck, so that nothing could be measured."""
    try:
        return np.vstack([*all_terms(simulate, seed)])
    except (TypeError, IndexError):
        return None


def cost(residuals, weights, free):
    """With its gradient. The absolute value is rounded off, for the optimiser's sake."""
    sizes = np.hypot(residuals, 1e-5 / weights)
    excess = np.hypot(sizes - free, 0.02 * (free > 0))
    slopes = (1 + (sizes - free) / excess) / 2 * residuals / sizes
    return np.nansum(weights * (sizes - free + excess) / 2), weights * slopes


def next_centre(centre, step, points, results):
    weights, free = results[0][:, 1:].T
    residuals = np.array([each[:, 0] for each in results])
    residuals = np.where(np.isnan(residuals), 0, residuals)
    offsets = (np.array(points) - centre) / step
    trust = np.exp(-0.5 * (offsets**2).mean(axis=1))[:, None]
    design = np.c_[np.ones(len(offsets)), offsets]
    ridge = np.diag([0, *np.full(len(centre), 3.0)])
    fit = np.linalg.solve(design.T @ (trust * design) + ridge, design.T @ (trust * residuals))

    def predicted(move):
        value, slopes = cost(fit[0] + move @ fit[1:], weights, free)
        restraint = 0.0005
        return value + restraint * move @ move, fit[1:] @ slopes + 2 * restraint * move

    bounds = np.c_[-centre / step, (1 - centre) / step].clip(-1.5, 1.5)
    best = minimize(predicted, np.zeros(len(centre)), jac=True, bounds=bounds, method="L-BFGS-B")
    return centre + step * best.x


def calibrate(simulator, ranges, evaluations, step, jobs):
    """Searches `ranges`, a (low, high) for each name, from the simulator's present values."""
    import libcrowd

    with libcrowd.World(parameters=simulator.parameters) as world:
        start = np.array([world.get_parameter(name) for name in ranges])
    low, high = np.transpose(list(ranges.values()))

    def values(point):
        numbers = (float(f"{x:.3g}") for x in low + point * (high - low))
        return dict(zip(ranges, numbers, strict=True))

    centre, random = ((start - low) / (high - low)).clip(0, 1), np.random.default_rng(1)
    points, results, seed = [], [], 0
    with ProcessPoolExecutor(jobs) as pool:
        while seed < evaluations:
            count = max(8, len(ranges) // 2 if seed else len(ranges) + 4)
            moves = random.choice([-step, step], (count, len(ranges)))
            tried = np.vstack([centre, centre + moves]).clip(0, 1)
            trials = (
                replace(simulator, parameters=simulator.parameters | values(p)) for p in tried
            )
            # Each trial has a seed of its own, so that no one run's luck is fitted.
            found = list(pool.map(trial, trials, range(seed + 1, seed + 1 + len(tried))))
            seed += len(tried)
            points += [p for p, each in zip(tried, found, strict=True) if each is not None]
            results += [each for each in found if each is not None]
            costs = [math.inf if each is None else cost(*each.T)[0] for each in found]
            centre = next_centre(centre, step, points, results)
            print(f"{seed} trials; cost {costs[0]:.3f}, and {np.median(costs):.3f} around; next:")
            print(" ", *(f"{name}={value:g}" for name, value in values(centre).items()))
    return simulator.parameters | values(centre)
