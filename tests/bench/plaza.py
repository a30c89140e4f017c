"""The plaza is an open plane with agents on a square lattice at 1 person/m², each moved at random
by up to 0.29 m per axis and heading for a point 100 m away in a random direction. Radius 0.2 m,
1.33 m/s, dt 0.1 s, default settings, one thread; 20 steps settle and 50 are timed. RVO2 gets the
same starts and goals, a range of 5 m, 10 neighbours, τ 2 s and a top speed of 2 m/s, and only its
`do_step` is timed. pyrvo's wheel is a slow build, timed once for 20 steps, so the figure is against
a native RVO2 where pkg-config finds one as `RVO`. Without that, pyrvo counts as taking at most
1,200 ns per agent-step.
"""

from functools import partial

from harness import in_turn
from plaza_runs import SETS, against_rvo2, instruction_sets, native_rvo2, ours, rvo2

AGENTS = 100_000
TARGETS = {"AVX-512": 8, "AVX2": 5}


def rows():
    names = instruction_sets()
    runs = [partial(ours, agents=AGENTS, set=SETS[name]) for name in names]
    wheel = rvo2(AGENTS, steps=20)
    native, *times = in_turn(partial(native_rvo2, AGENTS), *runs)
    for name, time in zip(names, times, strict=True):
        yield against_rvo2(
            f"Plaza, {AGENTS:,} agents, {name}", time, wheel, native, TARGETS.get(name)
        )
