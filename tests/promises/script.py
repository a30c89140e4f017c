"""A user's script, written against release 1.0.0. Leave it as it is: it stands for theirs."""

import copy
import pickle

import numpy as np
import shapely

import libcrowd
from libcrowd.scenario import Simulation, load_scenario


def raises(error, call, *arguments):
    try:
        call(*arguments)
    except error:
        return True
    return False


world = libcrowd.World(
    threads=2,
    seed=3,
    identity=9,
    origin=(10, 5),
    instruction_set="plain",
    parameters={"least_effort.time_gap": 0.5},
)
world.add_boundary(shapely.box(0, 0, 20, 10), user_data=1)
wall = world.add_wall([(10, 0), (10, 7)], thickness=0.2, enabled=True)
world.add_circle((15, 2), 0.5).set_pose((0, 1), angle=0.3)
world.add_obstacles("MULTIPOLYGON (((12 0, 13 0, 13 1, 12 0)))")
way_out = world.add_exit(shapely.box(19, 0, 20, 10), user_data=2)
zone = world.add_zone(shapely.box(6, 0, 8, 10), speed_factor=0.5, route_cost=2)
line = world.add_counting_line([(17, 10), (17, 0)])
stop = world.add_waypoint((13, 8), radius=1, wait=libcrowd.Uniform(1, 2))
journey = world.add_journey([libcrowd.Leg([stop], {1: 1}), way_out])
source = world.add_source(
    (1, 9), timetable=[libcrowd.Batch(1, 3, 2)], journey=journey, speed=libcrowd.Normal(1.3, 0.1)
)
assert world.get_parameter("least_effort.time_gap") == 0.5
assert (zone.speed_factor, zone.route_cost, way_out.user_data) == (0.5, 2, 2)
assert not world.has_line_of_sight((5, 5), (15, 5), clearance=0.1)
assert not world.is_walkable((15, 3))

for column, model in enumerate(["least_effort", "rational", "manoeuvre"]):
    for row, navigation in enumerate(["default", "shortest", "quickest", "roadmap"]):
        world.add_agents([(2 + column, 1 + row)], exits=way_out, model=model, navigation=navigation)
options = {
    "model": "rational",
    "potential": "severity",
    "formulation": "argmin",
    "navigation": "direct",
    "speed": 1.25,
    "top_speed": 2,
    "walking_cost": 1.5,
    "radius": 0.25,
    "velocity": (0.5, 0),
    "priority": -2,
    "layers": 3,
    "mask": 5,
    "user_data": 77,
}
guide = world.add_agent((2, 7), goal=(5, 7), facing=0.5, reaction_time=1, **options)
assert {name: guide.describe()[name] for name in options} == options
post = world.add_agent((1, 1), shoulders=0.5, chest=0.25, fixed=True, resting_power=2)
assert np.allclose(world.read("sizes", [post]), [(0.5, 0.25)])
assert list(world.find_agents((1, 1), 0.1)) == [post]

events = []
while way_out.count < 15 and world.time < 300:
    world.step(0.1)
    events += world.events
assert way_out.count == line.forward - line.backward == 15
assert (source.emitted, source.finished, stop.reached) == (3, True, 3)
assert (guide.state, guide.user_data) == ("arrived", 77)
assert ("arrived", guide, 77) in [(each.type, each.agent, each.user_data) for each in events]
assert sum(each.type == "exited" and each.subject == way_out for each in events) == 15
assert np.allclose(world.positions, [(5, 7), (1, 1)], atol=0.3)

for twin in copy.deepcopy(world), pickle.loads(pickle.dumps(world)):
    assert twin.state_hash == world.state_hash
guide.teleport((2, 5))
guide.drive((1, 0))
world.step(1)
assert np.allclose(guide.position, (3, 5), atol=0.01)
wall.remove()
assert raises(libcrowd.HandleError, wall.remove)
assert raises(libcrowd.ArgumentError, world.step, -1)
assert raises(libcrowd.BlockedError, world.add_agent, (-5, -5))
assert raises(libcrowd.GeometryError, world.add_exit, [(0, 0), (1, 1), (1, 0), (0, 1)])
assert raises(libcrowd.SnapshotError, libcrowd.World.from_snapshot, world.snapshot()[:-1])
world.close()

# What needs no world, against closed forms.
viewer, oncoming = libcrowd.Pedestrian((0, 0), (1, 0)), libcrowd.Pedestrian((2, 0.3), (-1, 0))
meeting = libcrowd.Perception().pairwise(viewer, oncoming)
assert np.allclose([meeting.time_to_interaction, meeting.closest_approach], [1, 0.3])
assert libcrowd.Potential("severity", target_velocity=(1.25, 0)).minimise(viewer, []) == (1.25, 0)
assert np.isclose(libcrowd.Repulsion(strength=2, decay=1, power=1).potential(0.5), 4 / np.e**0.25)
assert np.allclose(libcrowd.Friction(strength=1, stopping_density=4)([0, 2, 3]), [0, 1, 3])
assert np.isclose(libcrowd.LogNormal(2, 0.2).draw(1000, seed=1).mean(), 2, atol=0.05)

scenario = load_scenario({"people": [{"at": [0, 0], "goal": [4, 0]}]}, {"people[0].speed": 2})
outcome = Simulation(scenario, threads=1).run()
assert (outcome.status, outcome.ending, outcome.people[0].state) == (0, "complete", "arrived")
print("finished")
