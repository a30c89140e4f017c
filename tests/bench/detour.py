"""DetourCrowd, from Debian's librecast-dev, walks the plaza on a mesh of one polygon, with its
default obstacle avoidance, a query range of 12 radii, and no separation or path optimisation. Only
its `update` is timed.
"""

from pathlib import Path

from harness import BUILD, Row, UnavailableError, in_turn, output
from plaza_runs import listing, ours

AGENTS = 10_000
HEADERS = Path("/usr/include/recastnavigation")


def rows():
    if not HEADERS.exists():
        raise UnavailableError("librecast-dev is not installed")
    source, binary = Path(__file__).with_suffix(".cpp"), BUILD / "bench_detour"
    output(["c++", "-O2", "-isystem", HEADERS, source, "-o", binary, "-lDetourCrowd", "-lDetour"])

    def detour():
        time, walking = output([binary], listing(AGENTS)).split()
        if int(walking) != AGENTS:
            raise RuntimeError(f"only {walking} of DetourCrowd's agents have a path")
        return float(time)

    time, peer = in_turn(lambda: ours(agents=AGENTS), detour)
    measured = f"{time:.0f} ns per agent-step; DetourCrowd {peer:,.0f}"
    return [Row(f"Plaza, {AGENTS:,} agents", measured, peer / time, "× DetourCrowd", at_least=25)]
