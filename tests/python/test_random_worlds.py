"""The judge of tests/validation/random_worlds.py can fail a world, in each way."""

import runpy
from pathlib import Path
from types import SimpleNamespace

import shapely

import libcrowd

worlds = SimpleNamespace(
    **runpy.run_path(Path(__file__).parents[1] / "validation/random_worlds.py")
)


def corridor(*people, built=True):
    """A wall cuts it in two for the judge, and if `built` for the library as well."""
    wall = shapely.LineString([(5, 0), (5, 2)])
    trial = worlds.Trial(0, libcrowd.World(), 0.1, shapely.box(0, 0, 10, 2), [(wall, 0)], [])
    trial.world.add_boundary(trial.floor)
    trial.world.add_obstacle(wall, enabled=built)
    for who, (start, goal, extra) in enumerate(people):
        options = {"model": "least_effort", "navigation": "roadmap", "radius": 0.2, "speed": 3}
        options |= {"goal": goal, **extra}
        trial.world.add_agent(start, user_data=who, **options)
        trial.people.append(worlds.Person(options, start, shapely.Point(goal), 0.2))
    return trial


def kinds(trial):
    return {kind for kind, _ in worlds.faults(trial)}


def test_the_judge_finds_each_kind_of_fault():
    across = ((1, 1), (9, 1), {})
    assert kinds(corridor(across)) == set()
    assert kinds(corridor(across, built=False)) == {"in a wall", "wall crossed"}
    assert kinds(corridor(((1, 1), (9, 1), {"navigation": "direct"}))) == {"no route, unreported"}
    assert kinds(corridor(((1, 1), (4, 1), {"speed": 0}))) == {"deadlock"}
    assert kinds(corridor(((1, 1), (4, 1), {"mask": 0}), ((4, 1), (1, 1), {"mask": 0}))) == {
        "overlap"
    }
    elsewhere = corridor(((1, 1), (4, 1), {}))
    elsewhere.world.agent(elsewhere.world.handles[0]).set_goal((2, 1))
    assert kinds(elsewhere) == {"false arrival"}
    shut = corridor(((1, 1), (4, 1), {}))
    shut.world.add_wall([(2, 0), (2, 2)])
    assert kinds(shut) == {"route denied"}
