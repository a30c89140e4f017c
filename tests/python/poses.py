"""Scenes that are turned, mirrored and seeded anew."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely import affinity

from libcrowd.scenario import Simulation, load_scenario


@dataclass(frozen=True)
class Pose:
    degrees: float
    mirrored: bool
    seed: int

    @property
    def matrix(self):
        cos, sin = np.cos(np.radians(self.degrees)), np.sin(np.radians(self.degrees))
        return np.array([[cos, -sin], [sin, cos]]) * [1, -1 if self.mirrored else 1]

    def __call__(self, thing):
        """Places a shape, a point, or all the shapes and points of a scenario."""
        if isinstance(thing, shapely.Point):
            return (self.matrix @ thing.coords[0]).tolist()
        if isinstance(thing, shapely.Geometry):
            return affinity.affine_transform(thing, [*self.matrix.ravel(), 0, 0]).wkt
        if isinstance(thing, dict):
            return {key: self(value) for key, value in thing.items()}
        return [self(each) for each in thing] if isinstance(thing, list) else thing

    def play(self, scenario, ending="complete"):
        """Positions by frame and person, NaN where absent, as the scenario was drawn."""
        simulation = Simulation(load_scenario({"seed": self.seed} | self(scenario)))
        frames = list(simulation.frames())
        assert ending in (simulation.ending, None)
        tracks = np.full((len(frames), len(simulation.outcome().people), 2), np.nan)
        for frame in frames:
            tracks[frame.index, frame.ids - 1] = frame.positions @ self.matrix
        return tracks


POSES = [Pose(0, False, 1), Pose(37, True, 2), Pose(200, False, 3)]
