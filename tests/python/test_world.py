"""Creating, stepping and freeing worlds; errors; parameters; the solver."""

import ctypes
import doctest
import gc
import math
import threading
import weakref

import numpy as np
import pytest

import libcrowd
import libcrowd.scenario
from libcrowd import HalfPlane, World, solve_half_planes
from libcrowd._native import call


def swap(world, count=16):
    angles = np.arange(count) * 2 * math.pi / count
    ring = 4 * np.column_stack([np.cos(angles), np.sin(angles)])
    world.add_agents(ring, goals=-ring, radius=0.2, speed=1.33)
    for _ in range(30):
        world.step(0.1)
    return world.positions


@pytest.mark.parametrize("module", [libcrowd, libcrowd.scenario])
def test_the_examples_in_the_docstrings_run(module):
    result = doctest.testmod(module)
    assert result.attempted
    assert not result.failed


def test_time_is_the_sum_of_the_steps(world):
    world.step(0.25)
    world.step(0.5)
    assert world.time == 0.75
    assert world.positions.shape == (0, 2)
    assert min(world.stage_times.values()) >= 0


def test_threads_and_instruction_sets_give_the_same_bits():
    plain = World(instruction_set="plain")
    assert plain.instruction_set == "plain"
    assert np.array_equal(swap(plain), swap(World(threads=2)))


@pytest.mark.parametrize("dt", [0, -1, math.nan, math.inf, 1e9, "0.1", None])
def test_a_bad_step_is_named_and_changes_nothing(world, dt):
    with pytest.raises(libcrowd.ArgumentError, match="dt"):
        world.step(dt)
    assert world.time == 0


@pytest.mark.parametrize(
    "option",
    [{"threads": -1}, {"threads": 2**32 + 1}, {"threads": 1.5}, {"threads": 999}, {"seed": -1}],
)
def test_integers_do_not_wrap_round(option):
    with pytest.raises(ValueError, match=next(iter(option))):
        World(**option)


def test_a_misspelt_option_is_a_type_error():
    with pytest.raises(TypeError, match="thread"):
        World(thread=2)


def test_a_closed_world_refuses_every_use():
    with World() as world:
        agent = world.add_agent((0, 0))
    world.close()
    for use in (lambda: world.step(0.1), lambda: world.positions, lambda: agent.position):
        with pytest.raises(libcrowd.HandleError, match="closed"):
            use()


def test_an_agent_keeps_its_world_alive_and_no_longer():
    agent = World().add_agent((1, 2))
    alive = weakref.ref(agent.world)
    gc.collect()
    assert agent.position == (1, 2)
    del agent
    assert alive() is None


def test_arrays_outlive_their_world():
    with World() as world:
        world.add_agents([(1, 2)])
        positions = world.positions
    assert positions.tolist() == [[1, 2]]


def test_python_threads_take_turns_on_one_world(world):
    def work(row):
        for column in range(40):
            world.add_agent((column, row), goal=(0, row))
            world.step(0.01)
            assert np.isfinite(world.positions).all()

    threads = [threading.Thread(target=work, args=(row,)) for row in range(3)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()
    assert (world.agent_count, world.time) == (120, pytest.approx(1.2))


def test_a_hosts_allocator_gets_everything_back():
    blocks = {}

    def allocate(size, context):
        block = ctypes.create_string_buffer(size)
        blocks[ctypes.addressof(block)] = block
        return ctypes.addressof(block)

    world = World(allocate=allocate, release=lambda block, context: blocks.pop(block))
    swap(world)
    assert blocks
    del world
    assert not blocks


def test_running_out_of_memory_is_a_memory_error():
    with pytest.raises(MemoryError):
        World(allocate=lambda size, context: None, release=lambda block, context: None)


def test_a_hosts_job_system_runs_the_step():
    counts = []

    def run_jobs(job, argument, count, context):
        counts.append(count)
        for index in reversed(range(count)):
            job(argument, index)

    worlds = World(threads=3, run_jobs=run_jobs), World()
    for world in worlds:
        world.add_agents(np.mgrid[:70, :70].reshape(2, -1).T, preferred_velocities=(1, 0))
        world.step(0.1)
    assert max(counts) > 1
    assert np.array_equal(worlds[0].positions, worlds[1].positions)


def test_every_parameter_starts_at_its_default_and_can_be_set(world):
    assert len(libcrowd.parameters()) == call("crowd_parameter_count"), "two share a name"
    for name, about in libcrowd.parameters().items():
        assert world.get_parameter(name) == pytest.approx(about.default_value)
        changed = World(parameters={name: about.maximum})
        assert changed.get_parameter(name) == pytest.approx(about.maximum)
    with pytest.raises(libcrowd.ArgumentError, match=r"no\.such"):
        world.set_parameter("no.such", 1)


def test_the_solver_projects_onto_a_half_plane():
    velocity, slack = solve_half_planes([HalfPlane((1, 0), 0.5)], (1, 1))
    assert (velocity, slack) == (pytest.approx((0.5, 1)), 0)


def test_soft_half_planes_relax_and_hard_ones_refuse():
    apart = [((1, 0), -0.25), ((-1, 0), -0.25)]
    assert solve_half_planes(apart, (1, 0))[1] == pytest.approx(0.25, abs=0.01)
    with pytest.raises(libcrowd.BlockedError):
        solve_half_planes([HalfPlane(*each, hard=True) for each in apart], (1, 0))
    with pytest.raises(libcrowd.ArgumentError, match="top_speed"):
        solve_half_planes([], (1, 0), top_speed=-1)
