"""The plaza with the widest instruction set, smaller and denser. At 3 persons/m² the lattice is
jittered by up to 0.08 m. The last row shows why no ratio rests on the binary that pyrvo ships.
"""

from harness import Row, in_turn
from plaza_runs import against_rvo2, packaged_rvo2, rvo2


def rows():
    for agents, density in (1000, 1), (10_000, 1), (10_000, 3):
        time, peer = against_rvo2(agents=agents, density=density)
        work = f"Plaza, {agents:,} agents" + (f", {density} persons/m²" if density > 1 else "")
        yield Row(work, f"{time:.0f} ns per agent-step; RVO2 {peer:,.0f}", peer / time, "× RVO2")
    packaged, native = in_turn(lambda: packaged_rvo2(10_000), lambda: rvo2(10_000))
    measured = f"{packaged:,.0f} ns per agent-step; compiled here {native:,.0f}"
    yield Row("RVO2 as pyrvo ships it, 10,000 agents", measured, packaged / native, "× the time")
