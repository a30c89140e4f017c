"""The plaza is an open plane with agents on a square lattice at 1 person/m², each moved at random
by up to 0.29 m per axis and heading for a point 100 m away in a random direction. Radius 0.2 m,
1.33 m/s, dt 0.1 s, default settings, one thread; 20 steps settle and 50 are timed. RVO2 gets the
same starts and goals, a range of 5 m, 10 neighbours, τ 2 s and a top speed of 2 m/s, and only its
`doStep` is timed. It is compiled here from the source in pyrvo, with `-O3 -flto -march=native`.
"""

from functools import partial

from harness import Row, in_turn
from plaza_runs import SETS, instruction_sets, ours, rvo2

AGENTS = 100_000
TARGETS = {"AVX-512": 8, "AVX2": 5}


def rows():
    names = instruction_sets()
    runs = [partial(ours, agents=AGENTS, set=SETS[name]) for name in names]
    peer, *times = in_turn(partial(rvo2, AGENTS), *runs)
    return [
        Row(
            f"Plaza, {AGENTS:,} agents, {name}",
            f"{time:.0f} ns per agent-step; RVO2 {peer:,.0f}",
            peer / time,
            "× RVO2",
            at_least=TARGETS.get(name),
        )
        for name, time in zip(names, times, strict=True)
    ]
