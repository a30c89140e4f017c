"""Our own versions of the scenes in table 2 of PLEdestrians (Guy et al. 2010), from
examples/scenarios: steps of 0.1 s per second over the first 30 s, on one thread. The paper's
figures are for one core of a 3.2 GHz Core i7 965, so much of the ratio is hardware.
"""

from functools import partial

from harness import ROOT, Row, clock, in_turn

PAPER = {"long_corridor": 15.1, "scramble_crossing": 29.9, "trade_show": 31.0}  # frames/s
STEPS = 300


def frame_rate(scenario):
    from libcrowd.scenario import Simulation

    world = Simulation(scenario).world
    began = clock()
    for _ in range(STEPS):
        world.step(0.1)
    return STEPS / (clock() - began)


def rows():
    from libcrowd.scenario import load_scenario

    for name, published in PAPER.items():
        scenario = load_scenario(ROOT / "examples" / "scenarios" / f"{name}.json")
        (rate,) = in_turn(partial(frame_rate, scenario))
        people = sum(party.count for _, party in scenario._parties())
        work = f"{name.replace('_', ' ').capitalize()}, {people:,} agents"
        yield Row(work, f"the paper: {published} frames/s", rate, "frames/s")
