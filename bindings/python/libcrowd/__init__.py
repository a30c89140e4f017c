"""A pedestrian crowd simulator.

>>> import libcrowd
>>> world = libcrowd.World()
>>> walker = world.add_agent((-5, 0), goal=(5, 0))
>>> for _ in range(100):
...     world.step(0.1)
>>> walker.state
'arrived'

`libcrowd.scenario` runs scenario files, `libcrowd.trajectory` writes their results, and
`libcrowd.report` and `libcrowd.sweep` analyse them. What these five list in `__all__` is public and
kept in later releases. The modules that it comes from are not.
"""

from libcrowd._native import call as _call
from libcrowd.agent import Agent, Model, Navigation, State
from libcrowd.body import Body
from libcrowd.coercion import Friction, Repulsion, WallRepulsion
from libcrowd.counting_line import CountingLine
from libcrowd.distribution import Distribution, Exponential, LogNormal, Normal, Uniform
from libcrowd.errors import (
    ArgumentError,
    BlockedError,
    CrowdError,
    GeometryError,
    HandleError,
    InputError,
    LimitError,
    MissingExtraError,
    OutOfMemoryError,
    SnapshotError,
    UnsupportedError,
)
from libcrowd.event import Event
from libcrowd.exit import Exit
from libcrowd.field import Field, travel_time
from libcrowd.guard import Motions, guard_contacts
from libcrowd.journey import Journey, Leg, Waypoint
from libcrowd.lp import HalfPlane, solve_half_planes
from libcrowd.obstacle import Obstacle
from libcrowd.parameter import Parameter, parameters, retired_parameters
from libcrowd.perception import Encounters, Pedestrian, Perception
from libcrowd.potential import Formulation, Potential, PotentialKind
from libcrowd.prediction import PREDICTORS, PredictionErrors, Trial, prediction_errors
from libcrowd.source import Batch, Source
from libcrowd.voronoi import Predictor, VoronoiCell, torso_segments, voronoi_cell
from libcrowd.world import InstructionSet, World
from libcrowd.zone import Zone

__all__ = [
    "PREDICTORS",
    "Agent",
    "ArgumentError",
    "Batch",
    "BlockedError",
    "Body",
    "CountingLine",
    "CrowdError",
    "Distribution",
    "Encounters",
    "Event",
    "Exit",
    "Exponential",
    "Field",
    "Formulation",
    "Friction",
    "GeometryError",
    "HalfPlane",
    "HandleError",
    "InputError",
    "InstructionSet",
    "Journey",
    "Leg",
    "LimitError",
    "LogNormal",
    "MissingExtraError",
    "Model",
    "Motions",
    "Navigation",
    "Normal",
    "Obstacle",
    "OutOfMemoryError",
    "Parameter",
    "Pedestrian",
    "Perception",
    "Potential",
    "PotentialKind",
    "PredictionErrors",
    "Predictor",
    "Repulsion",
    "SnapshotError",
    "Source",
    "State",
    "Trial",
    "Uniform",
    "UnsupportedError",
    "VoronoiCell",
    "WallRepulsion",
    "Waypoint",
    "World",
    "Zone",
    "guard_contacts",
    "parameters",
    "prediction_errors",
    "retired_parameters",
    "solve_half_planes",
    "torso_segments",
    "travel_time",
    "voronoi_cell",
]

__version__: str = _call("crowd_version")
