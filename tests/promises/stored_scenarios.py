"""Prints as JSON what the package on the path reads in the scenarios of a folder."""

import json
import sys
from pathlib import Path

import shapely

from libcrowd.scenario import Simulation, load_scenario

SETTINGS = ("title", "model", "navigation", "dt", "duration", "seed", "parameters")


def as_read(path):
    scenario = load_scenario(path)
    shapes = [
        (kind, name, shapely.to_wkt(shapely.normalize(shape), rounding_precision=3))
        for kind, name, shape in scenario.features()
    ]
    people = Simulation(scenario).outcome().people
    return {
        **{name: getattr(scenario, name) for name in SETTINGS},
        "shapes": sorted(shapes),
        "people": [(each.id, each.origin, each.destination) for each in people],
    }


if __name__ == "__main__":
    print(json.dumps({path.name: as_read(path) for path in Path(sys.argv[1]).glob("*.json")}))
