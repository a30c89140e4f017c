"""The plaza from 1,000 to 1,000,000 agents, by the wall clock, with 20 timed steps for the largest.
The clumps are 100 plazas of 10,000 agents, 5 km apart. Memory is what the world holds through its
allocator, with the agents added one by one.
"""

import statistics

from harness import Row, Section, table
from plaza_runs import report, rvo2

SIZES = (1000, 10_000, 100_000, 1_000_000)
MILLION = SIZES[-1]
STAGES = ("Prepare", "Sort", "Plan", "Route", "Walk", "Report")


def medians(scenes, rounds=5):
    """Each (agents, threads, clumps) in turn, and the median of every figure of its reports."""
    reports = {scene: [] for scene in scenes}
    for agents, threads, clumps in scenes * rounds:
        steps = 20 if agents == MILLION else 50
        found = report(agents=agents, threads=threads, clumps=clumps, steps=steps)
        reports[agents, threads, clumps].append(found)
    return {
        scene: {key: statistics.median(run[key] for run in runs) for key in runs[0]}
        for scene, runs in reports.items()
    }


def rows():
    found = medians([(n, threads, 1) for n in SIZES for threads in (1, 2)] + [(MILLION, 1, 100)])
    ns = {scene: figures["wall_ns"] for scene, figures in found.items()}
    small, one, two = ns[10_000, 1, 1], ns[MILLION, 1, 1], ns[MILLION, 2, 1]
    work = f"Two threads, {MILLION:,} agents"
    yield Row(work, f"{two:.0f} ms per step; one thread {one:.0f}", one / two, "× one thread", 1.7)
    yield Row(work, f"0.1 s simulated in {two:.0f} ms", 100 / two, "× real time")
    for work, time in ("", one), (", in far-apart clumps", ns[MILLION, 1, 100]):
        measured = f"{time:.0f} ns per agent-step; {small:.0f} at 10,000"
        yield Row(f"Cost at {MILLION:,}{work}", measured, time / small, "× at 10,000", at_most=1.4)

    plazas = [found[n, 1, 1] for n in SIZES[1:]]
    held = [plaza["bytes"] for plaza in plazas]
    measured = f"{', '.join(f'{size:.0f}' for size in held)} at 10⁴, 10⁵, 10⁶ agents"
    yield Row("Memory per disc agent", measured, max(held), "bytes", at_most=320)
    calls = sum(figures["allocations"] for figures in found.values())
    yield Row("Allocation in steady steps", "over all these plazas", calls, "calls", at_most=0)

    curves = {f"libcrowd, {t} thread(s)": [(n, ns[n, t, 1]) for n in SIZES] for t in (1, 2)}
    curves["pyrvo, 1 thread"] = [(n, rvo2(n, steps=10)) for n in SIZES[:-1]]
    yield Section("Scaling", "The cost of an agent on the plaza, as the crowd grows.", curves)
    lines = [
        [stage, *(f"{plaza[f'stage_{i}']:.1f}" for plaza in plazas)]
        for i, stage in enumerate(STAGES)
    ]
    yield Section(
        "Time per stage",
        "In ns per agent-step on the plaza, one thread, from crowd_world_get_stage_time().\n\n"
        + table(["Stage", *(f"{n:,} agents" for n in SIZES[1:])], lines),
    )
