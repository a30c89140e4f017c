"""The plaza as libcrowd and RVO2 walk it. Times are in ns per agent and step."""

from functools import cache

import numpy as np
from harness import Row, UnavailableError, build, clock, output, program

SETS = {"AVX-512": 4, "AVX2": 3, "NEON": 5, "SSE2": 2, "plain C": 1}
SETTLING_STEPS, TIMED_STEPS = 20, 50
SPEED = 1.33
NATIVE_RVO2 = 1200  # at 10,000 agents on this class of machine; not measured here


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


def against_rvo2(work, time, peer, at_least=None):
    """A row whose ratio does not rest on pyrvo's build, where that is the slower."""
    measured = f"{time:.0f} ns per agent-step; pyrvo {peer:,.0f} ({peer / time:.1f} times)"
    return Row(work, measured, min(peer, NATIVE_RVO2) / time, "× native RVO2", at_least)
