"""The plaza with 10,000 agents of each model, per simulated second and so with any substeps that
the model takes. `manoeuvre` has its default torso in place of the disc.
"""

from functools import partial

from harness import Row, in_turn
from plaza_runs import ours


def rows():
    base, *times = in_turn(*(partial(ours, agents=10_000, model=m) for m in range(3)))
    for name, time, limit in zip(("rational", "manoeuvre"), times, (6, 4), strict=True):
        measured = f"{time:.0f} ns per agent-step; least effort {base:.0f}"
        yield Row(f"Plaza, `{name}`", measured, time / base, "× least effort", at_most=limit)
