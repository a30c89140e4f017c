"""Shared names, names under one model, and retired names."""

import itertools
import json
import random

import numpy as np
import pytest
from shapely import box
from stepping import events_in, lattice

from libcrowd import ArgumentError, World, parameters, retired_parameters
from libcrowd.command import main
from libcrowd.scenario import load_scenario

RELEASED_MODELS = ["least_effort", "rational", "manoeuvre"]
LIVE = [name for name in parameters() if name not in retired_parameters()]


def tracks(world, model):
    """Where a small counterflow in a corridor has got to."""
    world.add_boundary(box(-0.5, -0.5, 9, 2.2))
    left = np.array(lattice(3, 3), dtype=float)
    left *= 1.6 / left.max()
    right = (8.5, 0.1) + left * (-1, 1)
    world.add_agents(np.vstack([left, right]), goals=np.vstack([right, left]), model=model)
    events_in(world, 4)
    return world.positions.tolist()


def run(model, values):
    return tracks(World(parameters=values), model)


def test_at_most_half_as_many_are_live_as_release_1_had():
    assert len(LIVE) <= 226 // 2


def test_every_successor_is_live():
    assert retired_parameters()
    assert set(retired_parameters().values()) <= set(LIVE)


@pytest.mark.parametrize("model", RELEASED_MODELS)
def test_a_shared_name_and_a_retired_one_act_alike_and_the_retired_on_one_model(model):
    slow = run(model, {"walking.acceleration": 0.5})
    assert slow == run(model, {f"{model}.acceleration": 0.5}) != run(model, {})
    others = {f"{other}.acceleration": 0.5 for other in RELEASED_MODELS if other != model}
    assert run(model, others) == run(model, {})


def test_a_shared_name_leaves_a_model_with_its_own_default():
    assert "rational.distance_keeping" in LIVE
    values = {"environment.distance_keeping": 0}
    assert run("rational", values) == run("rational", {})
    assert run("rational", {"rational.distance_keeping": 0}) != run("rational", {})
    assert run("least_effort", {"environment.distance_keeping": 1}) != run("least_effort", {})


@pytest.mark.parametrize("own", [0.25, parameters()["walking.acceleration"].default_value])
def test_the_name_under_a_model_wins_in_either_order(own):
    given = [("walking.acceleration", 0.5), ("least_effort.acceleration", own)]
    for order in itertools.permutations(given):
        world = World(parameters=dict(order))
        assert world.get_parameter("least_effort.acceleration") == pytest.approx(own)
        assert world.get_parameter("manoeuvre.acceleration") == 0.5
        assert tracks(world, "least_effort") == run("least_effort", {"walking.acceleration": own})


CHANGED = {
    "walking.acceleration": 2,
    "manoeuvre.acceleration": parameters()["walking.acceleration"].default_value,
    "least_effort.sidestep": 0,
    "rational.veer_right": 0,
    "rational.jostling": 0.5,
}


@pytest.mark.parametrize("model", RELEASED_MODELS)
@pytest.mark.parametrize("seed", range(3))
def test_all_parameters_can_be_copied_in_any_order(model, seed):
    original = World(parameters=CHANGED)
    values = [(name, original.get_parameter(name)) for name in parameters()]
    random.Random(seed).shuffle(values)
    twin = World(parameters=dict(values))
    assert [(name, twin.get_parameter(name)) for name, _ in values] == values
    assert tracks(twin, model) == tracks(original, model)


def by_listed_order(world):
    return World(parameters={name: world.get_parameter(name) for name in parameters()})


@pytest.mark.parametrize("clone", [by_listed_order, lambda w: World.from_snapshot(w.snapshot())])
def test_a_copy_follows_the_shared_names_as_its_original_does(clone):
    original = World(parameters=CHANGED)
    twin = clone(original)
    assert twin.state_hash == original.state_hash != World().state_hash
    twin.set_parameter("walking.acceleration", 1)
    assert twin.get_parameter("least_effort.acceleration") == 1
    assert twin.get_parameter("manoeuvre.acceleration") == pytest.approx(
        CHANGED["manoeuvre.acceleration"]
    )


def test_every_retired_name_keeps_its_range_and_is_saved():
    for limit in ("minimum", "maximum"):
        values = {name: getattr(parameters()[name], limit) for name in retired_parameters()}
        world = World.from_snapshot(World(parameters=values).snapshot())
        assert {name: world.get_parameter(name) for name in values} == pytest.approx(values)
    with pytest.raises(ArgumentError, match="cone_stops_at_walls"):
        world.set_parameter("rational.cone_stops_at_walls", 0.5)


@pytest.mark.parametrize(
    ("model", "name"),
    [
        ("rational", "veer_right"),
        ("least_effort", "sidestep"),
        ("least_effort", "lane_keeping"),
        ("least_effort", "wall_sidestep"),
    ],
)
def test_what_switched_a_mechanism_off_switches_off_its_successor(model, name):
    old = f"{model}.{name}"
    usual = run(model, {})
    assert run(model, {old: 0}) == run(model, {retired_parameters()[old]: 0}) != usual
    world = World(parameters={old: 0})
    world.set_parameter(old, 0.7)
    assert tracks(world, model) == usual
    other = "manoeuvre"
    assert run(other, {old: 0}) == run(other, {})


def test_a_mechanism_that_is_gone_has_no_other_effect():
    values = {f"least_effort.{name}": 0 for name in ("veering_room", "jostling", "wall_margin")}
    assert run("least_effort", values | {"least_effort.sidestep": 5}) == run("least_effort", {})


def test_the_names_of_release_1_still_give_the_printed_model(example):
    off = """keep_right time_gap sidestep lane_keeping hurrying wall_margin wall_sidestep
        veering_room relaxation_time acceleration right_of_way_range contact_guard"""
    old = {"radius": 0.3, "sight": 10, "time_horizon": 2, "wall_horizon": 2}
    old = {f"least_effort.{k}": v for k, v in (old | dict.fromkeys(off.split(), 0)).items()}
    today = example("least_effort_as_printed")["parameters"]
    assert run("least_effort", old) == run("least_effort", today)


def test_no_example_sets_a_retired_name(root):
    scenarios = [json.loads(path.read_bytes()) for path in root.glob("examples/scenarios/*.json")]
    named = {name for each in scenarios for name in each.get("parameters", {})}
    assert named
    assert named <= set(LIVE)


def test_a_scenario_that_sets_a_retired_name_is_warned(example):
    values = {"least_effort.sight": 3, "walking.patience": 4}
    assert load_scenario(example("swap_pair", parameters=values)).warnings == [
        "parameters.least_effort.sight: it is retired, and walking.sight took its place"
    ]


def test_the_command_lists_the_retired_last_with_their_successors(capsys):
    assert main(["parameters"]) == 0
    rows = [line for line in capsys.readouterr().out.splitlines() if not line.startswith(" ")]
    assert [row.split()[0] for row in rows] == [*LIVE, *retired_parameters()]
    assert [row.partition(" retired: use ")[2] for row in rows] == [""] * len(LIVE) + list(
        retired_parameters().values()
    )
