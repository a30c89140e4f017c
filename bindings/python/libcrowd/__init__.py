"""A pedestrian crowd simulator.

>>> import libcrowd
>>> world = libcrowd.World()
>>> walker = world.add_agent((-5, 0), goal=(5, 0))
>>> for _ in range(100):
...     world.step(0.1)
>>> walker.state
'arrived'

`libcrowd.scenario` runs scenario files, and `libcrowd.trajectory` writes their results.
"""

from libcrowd._native import call as _call
from libcrowd.agent import Agent as Agent
from libcrowd.coercion import Friction as Friction
from libcrowd.coercion import Repulsion as Repulsion
from libcrowd.counting_line import CountingLine as CountingLine
from libcrowd.distribution import Distribution as Distribution
from libcrowd.distribution import Exponential as Exponential
from libcrowd.distribution import LogNormal as LogNormal
from libcrowd.distribution import Normal as Normal
from libcrowd.distribution import Uniform as Uniform
from libcrowd.errors import ArgumentError as ArgumentError
from libcrowd.errors import BlockedError as BlockedError
from libcrowd.errors import CrowdError as CrowdError
from libcrowd.errors import GeometryError as GeometryError
from libcrowd.errors import HandleError as HandleError
from libcrowd.errors import InputError as InputError
from libcrowd.errors import LimitError as LimitError
from libcrowd.errors import MissingExtraError as MissingExtraError
from libcrowd.errors import OutOfMemoryError as OutOfMemoryError
from libcrowd.errors import SnapshotError as SnapshotError
from libcrowd.errors import UnsupportedError as UnsupportedError
from libcrowd.event import Event as Event
from libcrowd.exit import Exit as Exit
from libcrowd.field import Field as Field
from libcrowd.field import travel_time as travel_time
from libcrowd.journey import Journey as Journey
from libcrowd.journey import Leg as Leg
from libcrowd.journey import Waypoint as Waypoint
from libcrowd.lp import HalfPlane as HalfPlane
from libcrowd.lp import solve_half_planes as solve_half_planes
from libcrowd.obstacle import Obstacle as Obstacle
from libcrowd.parameter import Parameter as Parameter
from libcrowd.parameter import parameters as parameters
from libcrowd.perception import Encounters as Encounters
from libcrowd.perception import Pedestrian as Pedestrian
from libcrowd.perception import Perception as Perception
from libcrowd.potential import Potential as Potential
from libcrowd.source import Batch as Batch
from libcrowd.source import Source as Source
from libcrowd.voronoi import VoronoiCell as VoronoiCell
from libcrowd.voronoi import torso_segments as torso_segments
from libcrowd.voronoi import voronoi_cell as voronoi_cell
from libcrowd.world import World as World
from libcrowd.zone import Zone as Zone

__version__: str = _call("crowd_version")
