"""The 600 people of a university building (a floor plan from JuPedSim's examples) leave it, from
reading the plan to the last exit. JuPedSim's collision-free speed model, with its defaults, gets
the same starts and the exits that libcrowd's people took; its set-up and `iterate` are timed, over
the same simulated time.
"""

import shapely
from harness import SHARED, Row, UnavailableError, clock, in_turn

PLAN = SHARED / "floorplans" / "university_building.json"


def load(**overrides):
    from libcrowd.scenario import Simulation, load_scenario

    return Simulation(load_scenario(PLAN, overrides))


def ours():
    began = clock()
    outcome = load().run()
    if outcome.status:
        raise RuntimeError(f"the building did not empty: {outcome.ending}")
    return (clock() - began) / outcome.time


def jupedsim():
    import jupedsim as jps

    # Its bodies are wider than ours, and it refuses starts that overlap.
    model = load(**{"parameters.walking.radius": 0.205})
    starts, outcome = model.frame().positions.tolist(), model.run()
    plan = model.scenario.plan

    began = clock()
    simulation = jps.Simulation(model=jps.CollisionFreeSpeedModel(), geometry=plan.walkable)
    routes = {}
    for name, area in plan.exits.items():
        stage = simulation.add_exit_stage(shapely.convex_hull(area))
        journey = simulation.add_journey(jps.JourneyDescription([stage]))
        routes[name] = {"journey_id": journey, "stage_id": stage}
    for start, person in zip(starts, outcome.people, strict=True):
        parameters = {"position": tuple(start), **routes[person.exit]}
        simulation.add_agent(jps.CollisionFreeSpeedModelAgentParameters(**parameters))
    # It may jam, so it gets no longer than libcrowd's people took.
    while simulation.agent_count() and simulation.elapsed_time() < outcome.time:
        simulation.iterate(100)
    return (clock() - began) / simulation.elapsed_time()


def rows():
    if not PLAN.exists():
        raise UnavailableError(f"{PLAN} is absent")
    (before,), peer, (after,) = in_turn(ours), jupedsim(), in_turn(ours)
    time = (before + after) / 2
    measured = f"{time * 1000:.2f} ms per simulated second; JuPedSim {peer * 1000:,.0f}"
    return [Row("University building, set-up included", measured, peer / time, "× JuPedSim", 30)]
