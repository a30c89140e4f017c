"""One snapshot of the settled plaza is continued for 50 steps by C and by Python, in turn.
Each reads all positions after every step.
"""

import io
import tempfile
from pathlib import Path

import numpy as np
from harness import Row, build, clock, in_turn, program
from plaza_runs import listing

AGENTS, SETTLING_STEPS, STEPS = 10_000, 20, 50


def rows():
    build("lib/libcrowd.so.1.1.0")
    from libcrowd import World

    table = np.loadtxt(io.StringIO(listing(AGENTS)))
    plaza = World()
    plaza.add_agents(table[:, :2], goals=table[:, 2:], radius=0.2)
    for _ in range(SETTLING_STEPS):
        plaza.step(0.1)
    snapshot = plaza.snapshot()

    def from_python():
        with World.from_snapshot(snapshot) as world:
            world.step(0.1)
            began = clock()
            for _ in range(STEPS):
                world.step(0.1)
                assert len(world.positions) == AGENTS
            return clock() - began

    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "plaza")
        path.write_bytes(snapshot)
        python, c = in_turn(
            from_python, lambda: program("step_and_read", path, STEPS)["seconds"], rounds=15
        )
    work = f"Python: a step plus reading positions, {AGENTS:,} agents"
    measured = f"{python / STEPS * 1e3:.2f} ms; C {c / STEPS * 1e3:.2f}"
    return [Row(work, measured, python / c, "× C", at_most=1.1)]
