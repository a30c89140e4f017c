"""Snapshots taken in mid-run, and what must outlast a change of release. Both print JSON.

    stored_worlds.py save FOLDER TREE   writes the snapshots, and describes the worlds
    stored_worlds.py open FOLDER        describes the worlds in those snapshots

It uses only what release 1.0.0 offers. Nothing that it describes depends on the way that people
walk after the snapshot; paths, fields and the timers of jams may be rebuilt, and are left out.
"""

import json
import sys
from pathlib import Path

import numpy as np
import shapely
from shapely import box

import libcrowd
from libcrowd import Leg, Uniform, World
from libcrowd.scenario import Simulation, load_scenario

MODELS = ("least_effort", "rational", "manoeuvre")
NAVIGATIONS = ("shortest", "quickest", "roadmap", "direct")
READABLE = {
    "Obstacle": ("enabled", "user_data"),
    "Exit": ("count", "user_data"),
    "Waypoint": ("holding", "reached", "waiting", "user_data"),
    "Source": ("emitted", "waiting", "finished", "user_data"),
    "Zone": ("speed_factor", "route_cost", "user_data"),
    "CountingLine": ("forward", "backward", "user_data"),
    "Journey": (),
}
TRAITS = ("model", "navigation", "speed", "radius", "priority", "layers", "mask", "user_data")
HOLDING_TIME = 30  # s after a snapshot, at which the host opens every waiting area
TIME_LIMIT = 900


def add_walkers(world, west, east, trip):
    for i in range(24):
        aim = [{"exits": east}, {"goal": (24 + i // 3, 4 + i % 2)}, {"journey": trip}][i // 4 % 3]
        body = [{}, {"radius": 0.2}, {"shoulders": 0.44, "chest": 0.24}][i // 2 % 3]
        navigation = NAVIGATIONS[i % 4]
        if navigation == "direct":
            aim = {"exits": west}
        world.add_agent(
            (5 + i % 4, 1 + i // 4),
            model=MODELS[i % 3],
            navigation=navigation,
            potential=("speed", "severity", "distance")[i // 3 % 3],
            formulation="argmin" if i == 4 else "gradient",
            speed=1 + i / 40,
            top_speed=2 * (i % 2),
            walking_cost=1 + i / 20,
            priority=i % 3 - 1,
            layers=1 + 2 * (i % 2),
            mask=0xFFFF - 4 * (i % 2),
            reaction_time=7.05 * (i % 5),
            user_data=2**63 + i,
            **aim,
            **body,
        )


def add_others(world):
    """A cluster that stands, and one each who is fixed, steered, driven, shut in and gone."""
    world.add_agents(np.mgrid[:5, :5].reshape(2, -1).T * 0.55 + (11, 3), facing=1)
    world.add_agent((22, 13), fixed=True, resting_power=3)
    world.add_agent((36, 15), radius=0.2).set_preferred_velocity((0.3, 0.1))
    world.add_agent((38, 15), radius=0.2).drive((0.2, 0))
    world.add_agent((31, 15), goal=(20, 3))
    gone = world.add_agent((20, 2))
    gone.remove()
    return gone


def concourse():
    """Everything that a host can put into a world."""
    parameters = {"quickest.interval": 4, "least_effort.time_gap": 0.75, "field.spacing": 0.4}
    world = World(seed=5, origin=(20, 8), parameters=parameters)
    door = world.add_obstacle(box(18, 6, 18.2, 8), user_data=1)
    door.set_schedule([(0, False), (8.05, True), (12.05, False)], period=20)
    cart = world.add_obstacle(box(26, 9, 28, 10), user_data=2)
    cart.set_pose((1, 0.5), 0.6)
    cart.set_velocity((0.1, 0))
    west, east = world.add_exit(box(0, 0, 1, 8), user_data=3), world.add_exit(box(39, 0, 40, 8))
    kiosk = world.add_waypoint(box(9, 9, 14, 13), wait=9.05, user_data=4)
    lounge = world.add_waypoint((23, 9), radius=2, holding=True, user_data=5)
    # A weight of zero makes the branch certain, whatever the random numbers.
    trip = world.add_journey([kiosk, Leg(branches={2: 0, 3: 1}), west, lounge, east])
    errand = world.add_journey([world.add_waypoint((4, 14), radius=1.5)])
    things = [
        *(door, cart, west, east, kiosk, lounge, trip, errand),
        world.add_boundary(box(0, 0, 40, 16), user_data=6),
        world.add_wall([(18.1, 0), (18.1, 6)], thickness=0.2),
        world.add_wall([(30, 16), (30, 14), (40, 14)], thickness=0.1),
        world.add_circle((15, 1.5), 0.7),
        world.add_obstacle(box(34, 0, 34.5, 13), enabled=False),
        world.add_zone(box(32, 9, 38, 13), speed_factor=0.5, route_cost=2, user_data=7),
        world.add_counting_line([(35, 14), (35, 0)], user_data=8),
        world.add_source(box(2, 9, 4, 12), rate=0.25, start=1.05, end=40, journey=trip, priority=2),
        world.add_source(
            (20, 15),
            timetable=[(3.05, 2, 6), (25.05, 3, 15)],
            exits=east,
            model="rational",
            radius=0.21,
            user_data=9,
        ),
        world.add_source((26, 1), rate=0.3, limit=9, random_gaps=True, exits=east, speed=1.25),
        world.add_source((2, 15), rate=0.1, limit=2, journey=errand, reaction_time=Uniform(1, 2)),
    ]
    add_walkers(world, west, east, trip)
    things.append(add_others(world))
    notes = {"zone": (34.5, 11), "punctual": [each.handle for each in things[15:17]]}
    for seconds in 0, 8.1, 45:
        while world.time < seconds - 0.01:
            world.step(0.1)
        yield f"concourse at {seconds} s", world, things, notes


def jam():
    """Two files meet in a winding passage one body wide, and one has to back out."""
    for model, navigation in zip(MODELS, NAVIGATIONS, strict=False):
        world = World()
        passage = shapely.LineString([(-1, 0), (4, 0), (4, 3), (9, 3)])
        rooms = [box(-4, -2, 0, 2), box(8, 1, 12, 5), passage.buffer(0.275, join_style="mitre")]
        world.add_boundary(shapely.union_all(rooms))
        exits = [world.add_exit(box(11, 1, 12, 5)), world.add_exit(box(-4, -2, -3, 2))]
        for way_out, corner in zip(exits, [(-2, -0.5), (9, 2.5)], strict=True):
            places = np.mgrid[:2, :2].reshape(2, -1).T + corner
            world.add_agents(places, exits=way_out, radius=0.2, model=model, navigation=navigation)
        for seconds in range(9, 26, 4):
            while world.time < seconds:
                world.step(0.1)
            yield f"jam of {model} at {seconds} s", world, exits, {}


def impasse():
    """A queue gives up on a door that a driven agent bars, until the host takes that one away."""
    world = World()
    world.add_boundary(shapely.union_all([box(-6, -3, 0, 3), box(0, -0.3, 6, 0.3)]))
    way_out = world.add_exit(box(5, -0.3, 6, 0.3))
    world.add_agents([(-1, 0), (-2, 1), (-2, -1)], exits=way_out, radius=0.2)
    world.add_agent((0.5, 0), radius=0.25).drive((0, 0))
    for seconds in range(10, 31, 4):
        while world.time < seconds:
            world.step(0.1)
        yield f"impasse at {seconds} s", world, [way_out], {}


def examples(tree):
    for name in "knot", "manoeuvre_packed":
        simulation = Simulation(load_scenario(tree / f"examples/scenarios/{name}.json"))
        while simulation.time < 12:
            simulation.step()
        yield name, simulation.world, list(simulation.stage.exits.values()), {}


def things_in(world, notes):
    return [getattr(libcrowd, kind)(world, handle) for kind, handle in notes["things"]]


def read_thing(thing):
    if isinstance(thing, libcrowd.Agent):
        return {"exists": thing.exists}
    return {name: getattr(thing, name) for name in READABLE[type(thing).__name__]}


def readable(world, notes):
    """All that a host can read."""
    agents = [world.agent(handle) for handle in world.handles]
    ground = np.mgrid[-4.03:41:0.31, -2.03:17:0.31].reshape(2, -1).T if "zone" in notes else []
    return {
        "time": world.time,
        "parameters": {name: world.get_parameter(name) for name in libcrowd.parameters()},
        "events": [each._asdict() for each in world.events],
        "things": [read_thing(each) for each in things_in(world, notes)],
        "ground": [world.is_walkable(point) for point in ground],
        "sizes": world.sizes.tolist(),
        "agents": [
            each.describe()
            | {name: getattr(each, name) for name in ("handle", "state", "energy", "journey")}
            for each in agents
        ],
    }


def speed_in_zone(world, place):
    walker = world.add_agent(place, goal=(place[0] + 3, place[1]), speed=1, navigation="direct")
    world.step(3)
    return round(walker.velocity[0], 1)


def is_over(world, things):
    sources = [each for each in things if isinstance(each, libcrowd.Source)]
    return not {"walking", "waiting"} & set(world.states) and all(s.finished for s in sources)


def sequel(world, notes):
    """Runs to the end. That shows what a host set but cannot read, such as schedules and legs."""
    things, start = things_in(world, notes), world.time
    for agent in map(world.agent, world.handles):
        if agent.describe()["intent"] in ("velocity", "driven"):
            agent.remove()
    stories = {int(handle): [] for handle in world.handles}
    waiting = set(world.handles[world.states == "waiting"].tolist())
    timed, emitted = {}, {}
    while world.time < start + HOLDING_TIME or not is_over(world, things):
        assert world.time < start + TIME_LIMIT, "the run does not end"
        world.step(0.1)
        is_early = world.time < start + HOLDING_TIME
        for event in world.events:
            if event.type in ("reached", "exited", "journey_ended") and event.agent in stories:
                stories[event.agent].append((event.type, event.subject))
            if event.type == "emitted":
                traits = world.agent(event.agent).describe()
                emitted[event.subject] = {name: traits[name] for name in TRAITS}
            is_due = event.type == "emitted" and event.subject in notes.get("punctual", ())
            is_let_go = event.type == "released" and event.agent in waiting
            if is_early and (is_due or is_let_go or event.type.startswith("door_")):
                whose = event.agent if is_let_go else event.subject
                timed.setdefault(f"{event.type} {whose}", []).append(event.time)
            if is_let_go:
                waiting.remove(event.agent)
        for thing in things:
            if not is_early and isinstance(thing, libcrowd.Waypoint):
                thing.holding = False
    counted = (libcrowd.Exit, libcrowd.Waypoint, libcrowd.Source)
    lines = [each for each in things if isinstance(each, libcrowd.CountingLine)]
    return {
        "stories": stories,
        "timed": timed,
        "emitted": emitted,
        "states": sorted(world.states.tolist()),
        "counts": [read_thing(each) for each in things if isinstance(each, counted)],
        "crossed": [each.forward - each.backward for each in lines],
        "speed in the zone": speed_in_zone(world, notes["zone"]) if "zone" in notes else None,
    }


def save(folder, tree):
    described = {}
    for scene in concourse(), jam(), impasse(), examples(Path(tree)):
        for name, world, things, extra in scene:
            notes = {"things": [(type(each).__name__, each.handle) for each in things], **extra}
            (folder / f"{name}.json").write_text(json.dumps(notes))
            (folder / f"{name}.snapshot").write_bytes(saved := world.snapshot())
            described[name] = {
                "readable": readable(world, notes),
                "sequel": sequel(World.from_snapshot(saved), notes),
            }
    (folder / "empty").write_bytes(World().snapshot())
    return described


def open_all(folder):
    described = {}
    for path in sorted(folder.glob("*.snapshot")):
        print(path.name, file=sys.stderr)
        notes = json.loads(path.with_suffix(".json").read_text())
        world = World.from_snapshot(path.read_bytes())
        # What was opened must also outlast being saved in today's format.
        again = World.from_snapshot(world.snapshot())
        described[path.stem] = {
            "readable": readable(world, notes),
            "saved again": readable(again, notes),
            "sequel": sequel(world, notes),
        }
    return described


if __name__ == "__main__":
    action, folder, *rest = sys.argv[1:]
    result = {"save": save, "open": open_all}[action](Path(folder), *rest)
    print(json.dumps(result, default=lambda handle: handle.__index__()))
