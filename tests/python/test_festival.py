"""The festival grounds, where everybody must pass one of two slanted rows of gates.

The whole crowd takes a minute, so it runs only if CROWD_TEST_SCALE is above 1. `pytest -s` prints
its figures.
"""

import json
import os
import resource
import time
from collections import Counter

import numpy as np
import pytest
import shapely

from libcrowd.scenario import Simulation, load_scenario

ROWS = {
    "north": shapely.LineString([(-1820.6, -123.1), (-1788.0, -105.9)]),
    "south": shapely.LineString([(-1816.2, -174.8), (-1781.5, -186.3)]),
}


@pytest.fixture
def grounds(shared):
    """The scenario, with a counting line in each gate."""
    scenario = json.loads((shared / "floorplans" / "festival_grounds.json").read_text("utf-8"))
    ground = shapely.union_all(shapely.from_wkt(scenario["walkable"]))
    posts = shapely.union_all([ring.convex_hull for ring in ground.interiors if ring.length < 10])
    gates = {
        f"{name} {number}": gate
        for name, row in ROWS.items()
        for number, gate in enumerate(shapely.get_parts((row & ground) - posts))
        if 0.35 < gate.length < 0.7
    }
    return scenario | {"walkable": ground, "counting_lines": gates}


def gate_loads(outcome):
    """How many passed each gate that anybody passed, busiest first."""
    last_gate = {each.id: each.line for each in outcome.crossings}
    return np.array([count for _, count in Counter(last_gate.values()).most_common()])


def test_a_crowd_before_the_south_gates_spreads_over_them(grounds):
    nearby = grounds["walkable"] & shapely.box(-1830, -215, -1765, -165)
    scenario = grounds | {
        "walkable": max(shapely.get_parts(nearby), key=shapely.area),
        "counting_lines": {n: g for n, g in grounds["counting_lines"].items() if "south" in n},
        "exits": {"east": shapely.box(-1767, -185, -1765, -165)},
        "groups": [{"area": shapely.box(-1818, -210, -1798, -192), "count": 600, "exit": "east"}],
    }
    outcome = Simulation(load_scenario(scenario)).run()
    loads = gate_loads(outcome)
    assert (outcome.status, loads.sum()) == (0, 600)
    assert len(loads) >= 12
    assert loads[0] < 0.12 * 600


@pytest.mark.skipif(int(os.environ.get("CROWD_TEST_SCALE", "1")) <= 1, reason="takes a minute")
def test_the_whole_crowd_leaves_in_under_a_gigabyte_spread_over_the_gates(grounds):
    began = time.process_time()
    outcome = Simulation(load_scenario(grounds)).run()
    megabytes = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    loads, gates = gate_loads(outcome), len(grounds["counting_lines"])
    print(
        f"{outcome.time:.0f} s simulated in {time.process_time() - began:.0f} s,"
        f" {megabytes:.0f} MB;"
        f" {len(loads)} of {gates} gates used, the busiest by {loads[0]}"
    )
    assert (outcome.status, loads.sum()) == (0, 10_000)
    assert megabytes < 1000
    assert len(loads) > gates / 2
    assert loads[0] < 0.05 * 10_000
