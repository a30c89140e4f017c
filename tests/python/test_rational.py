"""The rational model in a world: the paper as printed, its scenes, and its company."""

import json
import re

import numpy as np
import pytest
from numpy.testing import assert_allclose
from stepping import lattice

import libcrowd
from libcrowd import Friction, Pedestrian, Perception, Potential, Repulsion, World
from libcrowd.scenario import Simulation, load_scenario

POTENTIALS = ("speed", "severity", "distance")
FORMULATIONS = ("gradient", "argmin")


def live_names(model, values):
    """Each under the model's name, or else under the name that all models share."""
    names = {f"{model}.{name}": value for name, value in values.items()}
    return {libcrowd.retired_parameters().get(name, name): value for name, value in names.items()}


@pytest.fixture(scope="module")
def printed(root):
    """Makes a world with nothing but the paper's decision, and some more rational parameters."""
    path = root / "examples/scenarios/rational_frontal.json"
    parameters = json.loads(path.read_text(encoding="utf-8"))["parameters"]
    return lambda **more: World(parameters=parameters | live_names("rational", more))


def tracks(world, seconds, dt=0.1):
    """Positions by step and agent."""
    return np.array([world.step(dt) or world.positions for _ in range(round(seconds / dt))])


def least_distance(places):
    apart = np.linalg.norm(places[..., :, None, :] - places[..., None, :, :], axis=-1)
    return apart[..., ~np.eye(places.shape[-2], dtype=bool)].min()


def play(root, name, **overrides):
    """Positions of an example by frame and person, NaN for those gone. All must get through."""
    simulation = Simulation(load_scenario(root / f"examples/scenarios/{name}.json", overrides))
    frames = list(simulation.frames())
    assert simulation.progress[0] == len(frames[0].ids)
    places = np.full((len(frames), len(frames[0].ids), 2), np.nan)
    for row, frame in zip(places, frames, strict=True):
        row[frame.ids - 1] = frame.positions
    return places


@pytest.mark.parametrize("kind", POTENTIALS)
def test_a_step_is_equation_36_with_the_public_modules(printed, kind):
    dt, random = 0.001, np.random.default_rng(3)
    places = 0.8 * lattice(6, 6, 1) + random.uniform(-0.1, 0.1, (36, 2))
    targets = (random.uniform(0.8, 1.3, (36, 1)) * np.exp(7j * random.random((36, 1)))).view(float)
    velocities = targets + random.uniform(-0.2, 0.2, (36, 2))
    repulsion = Repulsion(strength=1.5, decay=4, power=1.5, range=1)
    world = printed(
        **{f"repulsion_{name}": value for name, value in vars(repulsion).items()},
        **dict.fromkeys(("greatest_push", "greatest_friction"), 1e6),
        **dict.fromkeys(("distance_keeping", "density_friction", "speed_gain"), 1),
        friction_strength=2,
        stopping_density=5.4,
        friction_relief=0,
        cone_radius=2,
        sight=10,
    )
    world.add_agents(places, model="rational", potential=kind, velocity=velocities, top_speed=5)
    world.set_preferred_velocities(targets)
    world.step(dt)

    crowd = Pedestrian(places, velocities)
    gradients = [
        Potential(kind, target_velocity=target).gradient(Pedestrian(x, v), crowd, v)
        for x, v, target in zip(places, velocities, targets, strict=True)
    ]
    friction = Friction(strength=2, relief=0)(Perception().density(crowd))[:, None]
    expected = (velocities + dt * (repulsion.from_people(crowd) - gradients)) / (1 + dt * friction)
    assert_allclose(
        (world.velocities - velocities) / dt, (expected - velocities) / dt, rtol=0.005, atol=0.01
    )


def frontal(world, **options):
    """The least distance of a pair that meets head-on, and how far the first strays."""
    ends = np.array([(-4.0, 0), (4, 0)])
    world.add_agents(ends, goals=-ends, model="rational", navigation="direct", speed=1, **options)
    places = tracks(world, 6, dt=0.02)
    return least_distance(places), np.abs(places[:, 0, 1]).max()


@pytest.mark.parametrize("formulation", FORMULATIONS)
@pytest.mark.parametrize("personal_space", [0.52, 1])
def test_below_four_personal_spaces_only_the_graded_potential_evades(
    printed, formulation, personal_space
):
    plain, graded = (
        frontal(printed(personal_space=personal_space), potential=kind, formulation=formulation)
        for kind in ("distance", "severity")
    )
    assert plain[0] < 0.05
    assert plain[1] == 0
    assert graded[0] > 0.4


def test_above_four_personal_spaces_the_plain_potential_evades(printed):
    world = printed(personal_space=0.48, directions=1001)
    assert frontal(world, potential="distance", formulation="argmin")[1] > 0.05


def test_figure_7_the_pair_passes_without_touching(root):
    places = play(root, "rational_frontal")
    assert least_distance(places) > 0.8
    assert_allclose(places[:, 0], -places[:, 1], atol=1e-3)


def trail_density(places):
    """Relative to the mean, on the intruder's path: as it passes people, and 15 s later."""
    moments = np.arange(50, 150)
    offsets = places[moments, 1:] - places[moments, :1]
    passed = (offsets[..., 0] > 0) & (offsets[..., 0] < 0.5)
    shares = []
    for later in (0, 150):
        sides = np.where(passed, places[moments + later, 1:, 1] - places[moments, :1, 1], np.nan)
        shares.append((np.abs(sides) < 0.4).sum() / passed.sum())
    return np.array(shares) / (0.8 / 6)


def test_figure_12_the_crowd_closes_again_behind_an_intruder(root):
    at_once, later = trail_density(play(root, "rational_intruder"))
    assert at_once < 0.3
    assert later > 0.7


def test_figure_15_people_wait_before_a_full_bottleneck(root):
    x = play(root, "rational_bottleneck")[..., 0]
    speeds, x = x[10:] - x[:-10], x[5:-5]
    first = np.nanargmax(np.nanmax(x[:50], axis=0))
    assert np.nanmin(speeds[:, first]) > 1
    assert np.median(speeds[300:500][x[300:500] < -1]) < 0.15
    assert np.median(speeds[300:500][(x[300:500] > 1) & (x[300:500] < 6)]) > 0.6


def lane_index(places, eastward):
    """The share of those in one's file who walk one's way, where the two crowds overlap."""
    x = places[:, 0]
    mixed = (x > np.nanmin(x[~eastward])) & (x < np.nanmax(x[eastward]))
    apart = np.abs(places[mixed, None] - places[mixed])
    in_file = (apart[..., 0] < 3) & (apart[..., 1] < 0.3) & ~np.eye(mixed.sum(), dtype=bool)
    return (eastward[mixed, None] == eastward[mixed])[in_file].mean()


@pytest.mark.parametrize("seed", [1, 2, 3])
def test_figure_16_two_crowds_form_lanes_and_get_through(root, seed):
    places = play(root, "rational_counterflow", seed=seed)
    eastward = places[0, :, 0] < 0
    assert len(places) < 900
    assert np.mean([lane_index(each, eastward) for each in places[120:260:10]]) > 0.75
    heedless = places[0] + np.where(eastward[:, None], (14, 0), (-14, 0))
    assert lane_index(heedless, eastward) < 0.6


def swap(world, **options):
    """Sends 24 people across a circle."""
    places = (5 * np.exp(2j * np.pi * np.arange(24) / 24)).view(float).reshape(-1, 2)
    world.add_agents(places, goals=-places, radius=0.25, **options)
    return world


def mixed_swap(**definition):
    """Of every model, potential and formulation, all coerced, round a pillar."""
    switches = ("distance_keeping", "wall_repulsion", "density_friction")
    on = {f"environment.{name}": 1 for name in switches}
    world = World(parameters=on, **definition)
    world.add_obstacle([(0.5, 0.5), (1.5, 0.5), (1.5, 1.5), (0.5, 1.5)])
    return swap(
        world,
        model=np.resize(["rational", "least_effort", "rational", "rational", "manoeuvre"], 24),
        potential=np.resize(POTENTIALS, 24),
        formulation=np.resize(FORMULATIONS, 24),
    )


@pytest.mark.parametrize("formulation", FORMULATIONS)
@pytest.mark.parametrize("kind", POTENTIALS)
@pytest.mark.parametrize("dt", [1 / 60, 0.1, 2])
def test_the_guarantees_hold_for_every_choice_and_time_step(world, kind, formulation, dt):
    swap(world, model="rational", potential=kind, formulation=formulation)
    assert least_distance(tracks(world, 60, dt)) > 0.499
    assert set(world.states) == {"arrived"}


def test_all_models_share_a_world():
    world = mixed_swap()
    assert least_distance(tracks(world, 60)) > 0.499
    assert set(world.states) == {"arrived"}


@pytest.mark.parametrize(
    "masks", [(1, 1), (1, 0), (0, 1)], ids=["both", "rational", "least_effort"]
)
def test_rational_and_least_effort_walkers_evade_each_other_without_the_guard(masks):
    off = ("contact_guard", "right_of_way_range")
    world = World(
        parameters={f"{m}.{name}": 0 for m in ("least_effort", "rational") for name in off}
    )
    ends = np.array([(-5.0, 0), (5, 0)])
    world.add_agents(ends, goals=-ends, radius=0.25, model=["rational", "least_effort"], mask=masks)
    assert least_distance(tracks(world, 12)) > 0.5


def test_every_instruction_set_gives_the_same_bits():
    ends = []
    for name in ("plain", "sse2", "avx2", "avx512", "neon"):
        try:
            ends.append(tracks(mixed_swap(instruction_set=name), 15)[-1])
        except libcrowd.UnsupportedError:
            continue
    assert all((each == ends[0]).all() for each in ends)


def test_the_choices_are_kept_by_snapshots_and_can_be_changed(world):
    world.add_agent((0, 0), model="rational", potential="severity", formulation="argmin")
    copy = World.from_snapshot(world.snapshot())
    agent = copy.agent(copy.handles[0])
    assert agent.describe()["potential"] == "severity"
    agent.configure(potential="distance")
    assert (agent.describe()["potential"], agent.describe()["formulation"]) == (
        "distance",
        "argmin",
    )
    with pytest.raises(libcrowd.ArgumentError, match="potential"):
        agent.configure(potential=3)


def own_parameters(root):
    """The live names of those of perception, decision and coercion."""
    tables = "".join(path.read_text(encoding="utf-8") for path in root.glob("lib/*/*_settings.c"))
    names = [f"rational.{name}" for name in re.findall(r"  ROW\((\w+)", tables)]
    return [libcrowd.retired_parameters().get(name, name) for name in names]


def test_the_manual_has_every_parameter(root):
    text = (root / "doc/rational.md").read_text(encoding="utf-8").partition("## Parameters")[2]
    documented = set(re.findall(r"^\| `(\w+)` \|", text, re.MULTILINE))
    assert "gain" in documented
    assert documented == {name.split(".")[1] for name in own_parameters(root)}


def test_no_constants_break_the_guarantee_against_overlap(root):
    random = np.random.default_rng(1)
    known = {name: libcrowd.parameters()[name] for name in own_parameters(root)}
    for _ in range(40):
        extremes = {
            name: random.choice([each.minimum, each.default_value, each.maximum])
            for name, each in known.items()
        }
        world = mixed_swap()
        for name, value in (extremes | {"rational.directions": 5, "rational.speeds": 2}).items():
            world.set_parameter(name, value)
        assert least_distance(tracks(world, 4)) > 0.499
        assert np.isfinite(world.velocities).all()


def test_a_runner_can_turn_straight_back(world):
    world.add_agent((0, 0), goal=(-30, 0), velocity=(8, 0), speed=8, model="rational")
    assert_allclose(tracks(world, 7)[-1], [(-30, 0)], atol=0.01)


def coerced(model, switch, value, places, velocity=(1.3, 0), walls=(), seconds=3):
    """Where people get to with one coercion on or off, and nothing else to hinder them."""
    hindrances = ("distance_keeping", "wall_repulsion", "density_friction", "time_gap", "sidestep")
    rules = dict.fromkeys((*hindrances, "wall_sidestep", "time_horizon"), 0) | {switch: value}
    rules |= {"friction_strength": 4, "friction_relief": 1, "greatest_friction": 10}
    rules |= {"repulsion_strength": 1.5, "repulsion_decay": 8, "greatest_wall_push": 2}
    world = World(parameters=live_names(model, rules))
    for wall in walls:
        world.add_wall(wall)
    world.add_agents(places, model=model, radius=0.2)
    world.set_preferred_velocities(velocity)
    return tracks(world, seconds)[-1]


@pytest.mark.parametrize("model", ["least_effort", "rational", "manoeuvre"])
class TestEachCoercionCanBeSwitchedForEachModel:
    def test_distance_keeping_parts_a_pair_abreast(self, model):
        off, on = (coerced(model, "distance_keeping", x, [(0, 0), (0, 0.55)]) for x in (0, 1))
        assert least_distance(off) == pytest.approx(0.55, abs=0.01)
        assert least_distance(on) > 0.7

    def test_a_wall_repels_only_those_who_approach(self, model):
        def height(value, velocity):
            wall = [(-9, 0), (9, 0)]
            return coerced(model, "wall_repulsion", value, [(0, 0.35)], velocity, [wall])[0, 1]

        assert height(1, (1.3, 0)) == pytest.approx(0.35, abs=1e-3)
        assert height(1, (1.3, -0.1)) > height(0, (1.3, -0.1)) + 0.05

    def test_friction_slows_a_crowd_but_nobody_alone(self, model):
        places = np.vstack([lattice(8, 8), (0, 20)])
        off, on = (coerced(model, "density_friction", x, places) - places for x in (0, 1))
        assert on[27, 0] < 0.85 * off[27, 0]
        assert on[-1, 0] == off[-1, 0]

    def test_a_crowd_behind_a_wall_does_not_slow_anyone(self, model):
        places, wall = np.vstack([(0, -0.3), np.add(lattice(12, 3), (0, 0.3))]), [(-9, 0), (19, 0)]
        off, on = (coerced(model, "density_friction", x, places, walls=[wall]) for x in (0, 1))
        assert_allclose(on[0], off[0], atol=1e-3)
