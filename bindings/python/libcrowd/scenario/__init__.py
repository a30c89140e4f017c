"""Scenario files, read and run in this process.

>>> from libcrowd.scenario import Simulation, load_scenario
>>> scenario = load_scenario({"people": [{"at": [0, 0], "goal": [4, 0]}]})
>>> Simulation(scenario).run().status
0
"""

from libcrowd.scenario.keys import json_schema
from libcrowd.scenario.model import Scenario
from libcrowd.scenario.plan import Plan
from libcrowd.scenario.problem import ScenarioError
from libcrowd.scenario.reader import load_scenario
from libcrowd.scenario.results import Crossing, DoorState, Frame, Outcome, Record
from libcrowd.scenario.simulation import Simulation

__all__ = [
    "Crossing",
    "DoorState",
    "Frame",
    "Outcome",
    "Plan",
    "Record",
    "Scenario",
    "ScenarioError",
    "Simulation",
    "json_schema",
    "load_scenario",
]
