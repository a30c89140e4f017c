"""JuPedSim and RVO2, walking scenarios that list their people and give each an exit."""

from functools import cached_property

import numpy as np
import shapely
from tracks import Tracks

DT = 0.1
RADIUS = 0.2  # m; JuPedSim's default
STALL = 30  # s without anyone leaving, after which a run counts as jammed
REACH = 0.5  # m that a person may be moved from a start that is taken
ROOM = 0.015  # m between bodies at a start; JuPedSim checks it against its previous step


class Peer:
    """Lets people in and records them as `crowd run` does. Subclasses do the walking."""

    def __init__(self, scenario):
        self.scenario = scenario
        self.ground = shapely.from_wkt(scenario["walkable"])
        self.exits = {name: shapely.from_wkt(area) for name, area in scenario["exits"].items()}

    @cached_property
    def _spots(self):
        """For each person, the places clear of the walls where they may appear, nearest first."""
        grid = np.mgrid[-10:11, -10:11].reshape(2, -1).T * REACH / 10
        lengths = np.hypot(*grid.T)
        shifts = grid[np.argsort(lengths, kind="stable")][: np.count_nonzero(lengths <= REACH)]
        room = self.ground.buffer(-RADIUS - 0.005)
        spots = [person["at"] + shifts for person in self.scenario["people"]]
        return [near[shapely.contains_xy(room, *near.T)] for near in spots]

    def _free_spot(self, person, others):
        spots = self._spots[person]
        near = others[np.abs(others - self.scenario["people"][person]["at"]).max(axis=1) < 1]
        free = (np.linalg.norm(spots[:, None] - near, axis=2) > 2 * RADIUS + ROOM).all(axis=1)
        return spots[free.argmax()] if free.any() else None

    def run(self):
        people = self.scenario["people"]
        starts = [person.get("start", 0) for person in people]
        waiting = sorted(range(len(people)), key=starts.__getitem__)
        present, xy, rows = np.empty(0, int), np.empty((0, 2)), []
        last_exit = 0
        for frame in range(round(self.scenario["duration"] / DT)):
            for person in [p for p in waiting if starts[p] <= frame * DT + 1e-9]:
                spot, own = self._free_spot(person, xy), people[person]
                if spot is not None and self.add(
                    person, tuple(spot), own["exit"], own.get("speed")
                ):
                    waiting.remove(person)
                    present, xy = np.append(present, person), np.vstack([xy, spot])
            rows.append((present, np.full(len(present), frame), xy))
            if not (waiting or len(present)) or (frame - last_exit) * DT > STALL:
                break
            before, (present, xy) = len(present), self.step()
            last_exit = frame if len(present) < before else last_exit
            present, xy = np.array(present, int), np.reshape(xy, (-1, 2))
        columns = map(np.concatenate, zip(*rows, strict=True))
        return Tracks.of_frames(*columns, DT, finished=not (waiting or len(present)))


class JuPedSim(Peer):
    """The collision-free speed model with every default, its time step of 0.01 s included."""

    package = "jupedsim"

    def __init__(self, scenario):
        import jupedsim

        super().__init__(scenario)
        self.parameters = jupedsim.CollisionFreeSpeedModelAgentParameters
        model = jupedsim.CollisionFreeSpeedModel()
        self.simulation = jupedsim.Simulation(model=model, geometry=self.ground)
        self.routes, self.people = {}, {}
        for name, area in self.exits.items():
            stage = self.simulation.add_exit_stage(area & self.ground)
            journey = self.simulation.add_journey(jupedsim.JourneyDescription([stage]))
            self.routes[name] = {"journey_id": journey, "stage_id": stage}

    def add(self, person, spot, exit_name, speed):
        own = {"desired_speed": speed} if speed else {}
        parameters = self.parameters(position=spot, **self.routes[exit_name], **own)
        try:
            self.people[self.simulation.add_agent(parameters)] = person
        except RuntimeError as error:  # someone fast was there a step ago, so this one waits
            if "too close to agent" not in str(error):
                raise
            return False
        return True

    def step(self):
        self.simulation.iterate(round(DT / self.simulation.delta_time()))
        agents = list(self.simulation.agents())
        return [self.people[agent.id] for agent in agents], [agent.position for agent in agents]


class Rvo2(Peer):
    """With the settings of the plaza benchmark. It has no routes, so a distance field steers it."""

    package = "pyrvo"
    SPEED, CELL = 1.33, 0.05

    def __init__(self, scenario):
        import pyrvo

        super().__init__(scenario)
        self.simulator = pyrvo.RVOSimulator(DT, 5.0, 10, 2.0, 2.0, RADIUS, 2.0)
        # Solid ground is to the left of an obstacle's edges.
        ground = shapely.orient_polygons(self.ground, exterior_cw=True)
        for ring in shapely.get_rings(shapely.get_parts(ground)):
            self.simulator.add_obstacle(list(ring.coords)[:-1])
        self.simulator.process_obstacles()
        self.corner = np.array(self.ground.bounds[:2])
        self.ways = {name: self._ways_to(area) for name, area in self.exits.items()}
        self.walkers = {}

    def _ways_to(self, area):
        """The heading in each cell; zero in the exit."""
        import skfmm

        west, south, east, north = self.ground.bounds
        x, y = np.mgrid[west : east + 0.1 : self.CELL, south : north + 0.1 : self.CELL]
        speed = np.where(shapely.contains_xy(self.ground.buffer(-RADIUS), x, y), 1, 0.3)
        speed[~shapely.contains_xy(self.ground, x, y)] = 0.001
        arrived = shapely.contains_xy(area, x, y)
        uphill = np.dstack(np.gradient(skfmm.travel_time(0.5 - arrived, speed, self.CELL)))
        ways = -uphill / (np.linalg.norm(uphill, axis=2, keepdims=True) + 1e-12)
        ways[arrived] = 0
        return ways

    def add(self, person, spot, exit_name, speed):
        walker = person, self.ways[exit_name], speed or self.SPEED
        self.walkers[self.simulator.add_agent(spot)] = walker
        return True

    def step(self):
        simulator, (west, south) = self.simulator, self.corner
        for index, (_, ways, speed) in list(self.walkers.items()):
            x, y = simulator.get_agent_position(index).to_tuple()
            cell = round((x - west) / self.CELL), round((y - south) / self.CELL)
            way = tuple(speed * ways[cell])
            simulator.set_agent_pref_velocity(index, way)
            if not any(way):
                # RVO2 cannot remove an agent, so one who has left is put far away.
                simulator.set_agent_position(index, (1000.0 + 10 * index, 1000.0))
                del self.walkers[index]
        simulator.do_step()
        places = [simulator.get_agent_position(index).to_tuple() for index in self.walkers]
        return [person for person, *_ in self.walkers.values()], places


PEERS = {"JuPedSim": JuPedSim, "RVO2": Rvo2}
