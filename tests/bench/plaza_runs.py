"""The plaza as libcrowd and RVO2 walk it. Times are in ns per agent and step."""

from functools import cache
from pathlib import Path

import numpy as np
from harness import BUILD, UnavailableError, build, clock, in_turn, output, program

SETS = {"AVX-512": 4, "AVX2": 3, "NEON": 5, "SSE2": 2, "plain C": 1}
SETTLING_STEPS, TIMED_STEPS = 20, 50
SPEED = 1.33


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


@cache
def native_rvo2():
    """RVO2 compiled for this processor, from the source that pyrvo carries."""
    import pyrvo

    source, folder = Path(pyrvo.__file__).with_name("src"), BUILD / "rvo2"
    folder.mkdir(exist_ok=True)
    (folder / "Export.h").write_text("#define RVO_EXPORT\n")
    flags = ["-O3", "-flto", "-march=native", "-DNDEBUG", "-I", source, "-I", folder]
    return peer_program("rvo2", *flags, *source.glob("*.cc"))


def peer_program(name, *flags):
    """Compiles NAME.cpp, which the Meson build leaves out so as not to need the peers."""
    source, binary = Path(__file__).with_name(f"{name}.cpp"), BUILD / f"bench_{name}"
    if not binary.exists() or binary.stat().st_mtime < source.stat().st_mtime:
        output(["c++", source, "-o", binary, *flags])
    return binary


def rvo2(agents, density=1):
    return float(output([native_rvo2()], listing(agents, density)))


def packaged_rvo2(agents):
    """The same through pyrvo's own binary."""
    import pyrvo

    starts, goals = np.hsplit(np.loadtxt(listing(agents).splitlines()), 2)
    simulator = pyrvo.RVOSimulator(0.1, 5.0, 10, 2.0, 2.0, 0.2, 2.0)
    for start in starts.tolist():
        simulator.add_agent(tuple(start))
    for step in range(SETTLING_STEPS + TIMED_STEPS):
        # The bearing of so distant a goal hardly changes, and setting it from Python is slow.
        if step in (0, SETTLING_STEPS):
            way = goals - [simulator.get_agent_position(i).to_tuple() for i in range(agents)]
            for i, velocity in enumerate((SPEED * way / np.hypot(*way.T)[:, None]).tolist()):
                simulator.set_agent_pref_velocity(i, tuple(velocity))
            began = clock()
        simulator.do_step()
    return (clock() - began) * 1e9 / (agents * TIMED_STEPS)


def against_rvo2(rounds=3, **scene):
    """Our time and RVO2's."""
    return in_turn(lambda: ours(**scene), lambda: rvo2(**scene), rounds=rounds)
