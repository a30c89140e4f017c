"""The plaza as libcrowd and RVO2 walk it. Times are in ns per agent and step."""

import math
import shlex
import subprocess
from functools import cache
from pathlib import Path

import numpy as np
from harness import BUILD, Row, UnavailableError, build, clock, output, program

SETS = {"AVX-512": 4, "AVX2": 3, "NEON": 5, "SSE2": 2, "plain C": 1}
SETTLING_STEPS, TIMED_STEPS = 20, 50
SPEED = 1.33
NATIVE_RVO2 = 1200  # ns at 10,000 agents on a recent server core; stands in for a measurement


def report(**options):
    """All that plaza.c measures."""
    return program("plaza", *(word for option in options.items() for word in option))


def ours(**options):
    return report(**options)["ns"]


def instruction_sets():
    """The names of those that this processor has, widest first."""
    found = []
    for name, number in SETS.items():
        try:
            ours(agents=1, set=number)
        except UnavailableError:
            continue
        found.append(name)
    return found


@cache
def listing(agents, density=1):
    """A line of start and goal for each agent."""
    return output([build("tests/bench_plaza"), "agents", agents, "density", density, "list", 1])


def rvo2(agents, density=1, steps=TIMED_STEPS):
    import pyrvo

    starts, goals = np.hsplit(np.loadtxt(listing(agents, density).splitlines()), 2)
    simulator = pyrvo.RVOSimulator(0.1, 5.0, 10, 2.0, 2.0, 0.2, 2.0)
    for start in starts.tolist():
        simulator.add_agent(tuple(start))
    for step in range(SETTLING_STEPS + steps):
        # The bearing of so distant a goal hardly changes, and setting it from Python is slow.
        if step in (0, SETTLING_STEPS):
            way = goals - [simulator.get_agent_position(i).to_tuple() for i in range(agents)]
            for i, velocity in enumerate((SPEED * way / np.hypot(*way.T)[:, None]).tolist()):
                simulator.set_agent_pref_velocity(i, tuple(velocity))
            began = clock()
        simulator.do_step()
    return (clock() - began) * 1e9 / (agents * steps)


@cache
def native_driver():
    """Our program around the RVO2 that pkg-config finds, or None."""
    found = subprocess.run(
        ["pkg-config", "--cflags", "--libs", "RVO"], capture_output=True, text=True
    )
    if found.returncode:
        return None
    source, binary = Path(__file__).with_name("rvo2.cpp"), BUILD / "bench_rvo2"
    output(["c++", "-O3", source, "-o", binary, *shlex.split(found.stdout)])
    return binary


def native_rvo2(agents, density=1):
    """NaN where no RVO2 is installed."""
    driver = native_driver()
    return float(output([driver], listing(agents, density))) if driver else math.nan


def against_rvo2(work, time, wheel, native, at_least=None):
    """A row whose ratio does not rest on pyrvo's build, where that is the slower."""
    measured = f"{time:.0f} ns per agent-step; pyrvo {wheel:,.0f}"
    if math.isnan(native):
        peer, unit = min(wheel, NATIVE_RVO2), f"× RVO2 at up to {NATIVE_RVO2:,} ns"
    else:
        measured += f"; native RVO2 {native:,.0f}"
        peer, unit = min(wheel, native), "× native RVO2"
    return Row(work, measured, peer / time, unit, at_least)
