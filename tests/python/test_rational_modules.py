"""Perception, potentials and coercion without a world."""

import runpy

import numpy as np
import pytest
from numpy.testing import assert_allclose

from libcrowd import ArgumentError, Friction, Pedestrian, Perception, Potential, Repulsion

VIEWER = Pedestrian((0, 0), (1, 0))
ONCOMING = Pedestrian((2, 0.3), (-1, 0))


def test_pairwise_encounters_match_the_closed_form():
    offsets, velocities = np.random.default_rng(1).uniform(-2, 2, (2, 5, 7, 2))
    found = Perception().pairwise(VIEWER, Pedestrian(offsets, velocities))
    closing = VIEWER.velocity - velocities
    times = (offsets * closing).sum(-1) / (closing**2).sum(-1)
    misses = np.linalg.norm(offsets - times[..., None] * closing, axis=-1)
    assert_allclose(found.time_to_interaction, times, atol=1e-5)
    assert_allclose(found.closest_approach, misses, atol=1e-5)
    assert found.perceived.any()
    assert (misses[found.perceived] < 1).all()


def test_the_nearest_encounter_depends_on_the_velocity_tried():
    others = [Pedestrian((1.5, 0)), Pedestrian((1, 1))]
    found = Perception(personal_space=0.3).nearest(VIEWER, others, [(1, 0), (1, 1), (1, -1)])
    assert found.other.tolist() == [0, 1, -1]
    assert_allclose(found.distance_to_interaction, [1.5, 2**0.5, 2], rtol=1e-6)
    assert Perception().nearest(VIEWER, []).other == -1


def test_density_counts_those_in_the_cone():
    file = Pedestrian([(0, 0), (1, 0), (1.5, 0)], (1, 0))
    cone_area = 7 / 12 * np.pi * 2**2
    assert_allclose(Perception().density(file), np.array([2, 1, 0]) / cone_area, rtol=1e-6)


def test_potentials_keep_the_shape_of_the_velocities():
    velocities = np.broadcast_to([1.0, 0.0], (3, 4, 2))
    assert_allclose(Potential("distance")(VIEWER, ONCOMING, velocities), np.full((3, 4), 0.5))
    assert_allclose(Potential().gradient(VIEWER, ONCOMING, (1, 0)), (-0.765, 1.66175), rtol=1e-5)


def test_the_cheapest_velocity_is_the_target_unless_someone_is_in_the_way():
    potential = Potential("severity", target_velocity=(1.25, 0))
    assert potential.minimise(VIEWER, []) == (1.25, 0)
    assert potential.minimise(VIEWER, ONCOMING)[1] < 0


def test_repulsion_and_friction_match_their_closed_forms():
    repulsion = Repulsion(strength=2, decay=1, power=1)
    assert repulsion.potential(0.5) == pytest.approx(4 * np.exp(-0.25))
    force = -12 * np.exp(-0.25)
    assert_allclose(repulsion.force([[0.5]]), [[force]], rtol=1e-6)
    pair = Pedestrian([(0, 0), (0.5, 0)])
    assert_allclose(repulsion.from_people(pair), [(force, 0), (-force, 0)], rtol=1e-6)
    walls = [[(0.25, -1), (0.25, 1)], [(-0.25, -1), (-0.25, 1)]]
    assert_allclose(repulsion.from_walls(VIEWER, walls), (force, 0), rtol=1e-6)
    assert_allclose(Friction(strength=1, stopping_density=4)([0, 2, 3]), [0, 1, 3])


@pytest.mark.parametrize(
    ("attempt", "words"),
    [
        (lambda: Perception(field_of_view=210).density(VIEWER), "field_of_view must be"),
        (lambda: Potential(perception=Perception(horizon=0)).minimise(VIEWER, []), "horizon"),
        (lambda: Potential("phi").minimise(VIEWER, []), "choose from speed, severity, distance"),
        (lambda: Potential(directions=4).minimise(VIEWER, []), "directions must be odd"),
        (lambda: Potential()(VIEWER, ONCOMING, (1, np.nan)), "velocities must be from"),
        (lambda: Potential()(VIEWER, ONCOMING, (1, 2, 3)), "shape"),
        (lambda: Potential()([VIEWER, VIEWER], [], (1, 0)), "viewer must be one person"),
        (lambda: Perception().pairwise(VIEWER, (1, 0)), "others must be a Pedestrian"),
        (lambda: Repulsion(power=-1).force(1), "power must be"),
        (lambda: Repulsion().from_walls(VIEWER, [(0, 0)]), "walls must have"),
        (lambda: Friction()(-1), "densities must be from 0"),
    ],
)
def test_bad_input_is_named(attempt, words):
    with pytest.raises(ArgumentError, match=words):
        attempt()


def test_the_example_finds_the_minima_that_the_paper_describes(root, tmp_path, monkeypatch):
    pytest.importorskip("matplotlib").use("agg")
    monkeypatch.setattr("sys.argv", ["potentials.py", str(tmp_path / "figures.png")])
    example = runpy.run_path(str(root / "examples/python/potentials.py"), run_name="__main__")
    assert (tmp_path / "figures.png").stat().st_size > 10_000

    def minimum(kind, personal_space, speeds):
        values = example["frontal"](kind, personal_space, np.array(speeds))
        row, column = np.unravel_index(values.argmin(), values.shape)
        return speeds[row], abs(example["ANGLES"][column])

    assert minimum("distance", 0.4, [1])[1] == pytest.approx(np.arccos(1 - 0.4**2 / 2), abs=0.01)
    assert minimum("distance", 1.0, [1])[1] == pytest.approx(0)
    assert minimum("severity", 0.4, [1])[1] > 0.4
    assert minimum("severity", 1.0, [1])[1] > 0.4
    assert minimum("distance", 0.4, example["SPEEDS"])[0] == 1.5
    assert minimum("severity", 0.4, example["SPEEDS"])[0] == 1.5
    assert minimum("speed", 0.4, example["SPEEDS"])[0] == pytest.approx(1, abs=0.1)
