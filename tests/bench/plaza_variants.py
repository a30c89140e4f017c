"""The plaza with the widest instruction set, smaller and denser. At 3 persons/m² the lattice is
jittered by up to 0.08 m.
"""

from functools import partial

from harness import in_turn
from plaza_runs import against_rvo2, native_rvo2, ours, rvo2


def rows():
    for agents, density in (1000, 1), (10_000, 1), (10_000, 3):
        times = in_turn(
            *(partial(run, agents=agents, density=density) for run in (ours, rvo2, native_rvo2))
        )
        work = f"Plaza, {agents:,} agents" + (f", {density} persons/m²" if density > 1 else "")
        yield against_rvo2(work, *times)
