"""Hosts that were built against an earlier or a later release have shorter or longer structs."""

import ctypes
from functools import partial

import numpy as np
import pytest
from shapely import box

import libcrowd
from libcrowd import (
    Friction,
    Pedestrian,
    Perception,
    Potential,
    Repulsion,
    _convert,
    _native,
    torso_segments,
    voronoi_cell,
)
from libcrowd._convert import define
from libcrowd._library import INTERFACE, ctype, function

DEFS = sorted(name for name in INTERFACE.structs if f"{name}_init" in INTERFACE.functions)
RESULTS = {"crowd_event", "crowd_field_info", "crowd_voronoi_edge"}
PACKED = {"crowd_body"}  # filled by numpy; tests/unit/test_guard.c sets its reserved member
BEYOND = b"\xff" * 256  # as a member: not a number, or out of range


def results_of_every_def():
    world = libcrowd.World(seed=3)
    world.add_boundary(box(0, 0, 9, 4)).set_schedule([(0, True)])
    world.add_zone(box(3, 0, 4, 4), speed_factor=0.5)
    world.add_counting_line([(2, 4), (2, 0)])
    stall, out = world.add_waypoint(box(1, 0, 2, 4), wait=0.5), world.add_exit(box(8, 0, 9, 4))
    journey = world.add_journey([libcrowd.Leg(stall, {1: 1}), out])
    world.add_source(box(0, 0, 1, 4), rate=3, timetable=[(1, 2)], journey=journey)
    world.add_agent((1, 1), goal=(7, 3)).configure(speed=1)
    world.add_agent((5, 1))
    for _ in range(30):
        world.step(0.1)
    viewer, other = Pedestrian((0, 0), (1, 0)), Pedestrian((2, 0.1), (-1, 0))
    own, *others = torso_segments([(0, 0), (1, 0), (-1, 1), (-1, -1)], [0, 0, 0, 0])
    body, walls = libcrowd.Body((0, 0), (3, 0), radius=0.2), [[(0.3, -1), (0.3, 1)]]
    return [
        world.state_hash,
        libcrowd.solve_half_planes([libcrowd.HalfPlane((1, 0), 0.5)], (1, 1)),
        libcrowd.travel_time(np.ones((3, 3)), np.eye(3)).tolist(),
        Perception().pairwise(viewer, [other]).closest_approach.tolist(),
        Potential().minimise(viewer, [other]),
        Repulsion().force([0.3]).tolist(),
        Friction()([2.0]).tolist(),
        libcrowd.WallRepulsion()(body, walls).tolist(),
        libcrowd.guard_contacts(body, walls).velocities.tolist(),
        voronoi_cell(own, others).area,
    ]


def resize_defs(monkeypatch, resized):
    """Has every call get `resized(bytes, name)` in place of a def. Returns the names it sees."""
    convert, seen = _native.to_c, set()

    def converting(kind, value, name, kept):
        if kind.const and kind.name in DEFS and isinstance(value, ctypes.Structure):
            seen.add(kind.name)
            content = resized(bytes(value), kind.name)
            sized = bytes(ctypes.c_uint32(len(content))) + content[4:]
            kept.append(ctypes.create_string_buffer(sized + BEYOND))
            return ctypes.addressof(kept[-1])
        return convert(kind, value, name, kept)

    monkeypatch.setattr(_native, "to_c", converting)
    return seen


def earliest(content, name):
    """Without the members at the end that still have their defaults."""
    defaults = bytes(define(name))
    starts = [getattr(ctype(name), member.name).offset for member in INTERFACE.structs[name]]
    ends = [end for end in [*starts, len(content)] if end >= 8]
    return content[: next(end for end in ends if content[end:] == defaults[end:])]


@pytest.mark.parametrize("resized", [earliest, lambda content, name: content + bytes(24)])
def test_shorter_and_longer_defs_give_the_same_results(monkeypatch, resized):
    expected = results_of_every_def()
    seen = resize_defs(monkeypatch, resized)
    assert results_of_every_def() == expected
    assert sorted(seen) == DEFS


@pytest.mark.parametrize("name", DEFS)
def test_a_member_of_a_later_release_is_refused_if_it_is_set(monkeypatch, name):
    resize_defs(monkeypatch, lambda content, kind: content + bytes([kind == name] * 8))
    with pytest.raises(libcrowd.ArgumentError, match="later release"):
        results_of_every_def()


def has_reserved(name):
    return any(member.name == "reserved" for member in INTERFACE.structs[name])


@pytest.mark.parametrize(
    "name", sorted(set(filter(has_reserved, INTERFACE.structs)) - RESULTS - PACKED)
)
def test_a_reserved_member_is_refused_unless_it_is_zero(monkeypatch, name):
    assign = _convert.assign

    def assigning(struct, /, **members):
        assign(struct, **members, **({"reserved": 1} if type(struct).__name__ == name else {}))

    monkeypatch.setattr(_convert, "assign", assigning)
    with pytest.raises(libcrowd.ArgumentError, match="reserved is not zero"):
        results_of_every_def()


def test_results_are_written_at_the_size_of_a_later_host(world):
    world.add_agent((0, 0), exits=world.add_exit(box(2, -1, 3, 1)))
    world.add_agent((0, 5), goal=(0, 5.01))
    while not world.events:
        world.step(0.1)
    writers = {
        "crowd_event": partial(world._call, "crowd_world_get_events", 0, 1),
        "crowd_field_info": partial(world.fields[0]._call, "crowd_field_get_info"),
        "crowd_parameter_info": partial(_native.call, "crowd_parameter_describe", 0),
    }
    for name, write in writers.items():
        whole, size = ctype(name)(), ctypes.sizeof(ctype(name))
        write(whole, size)
        room = ctypes.create_string_buffer(b"\xff" * (size + 16) + BEYOND)
        write(room, size + 16)
        assert room.raw[:-1] == bytes(whole) + bytes(16) + BEYOND
        with pytest.raises(libcrowd.ArgumentError):
            write(room, ctypes.sizeof(ctypes.c_void_p))


@pytest.mark.parametrize("name", DEFS)
def test_init_writes_just_as_much_as_the_host_has(name):
    whole = bytes(define(name))
    for size in range(0, len(whole) + 32, 8):
        room = ctypes.create_string_buffer(b"\xff" * size + BEYOND)
        status = function(f"{name}_init")(room, size)
        assert (status == 0) == (size > 0)
        expected = bytes(ctypes.c_uint32(size)) + whole[4:] + bytes(32)
        assert room.raw[:-1] == expected[:size] + BEYOND


def test_agents_in_an_array_of_shorter_defs_are_read_at_their_own_stride(world):
    size = ctype("crowd_agent_def").velocity.offset
    defs = [define("crowd_agent_def", position=(x, 1)) for x in range(3)]
    packed = b"".join(bytes(ctypes.c_uint32(size)) + bytes(each)[4:size] for each in defs)
    world._call("crowd_agents_create", None, 3, ctypes.create_string_buffer(packed + BEYOND), 0)
    assert world.positions.tolist() == [[0, 1], [1, 1], [2, 1]]
    assert world.agent(world.handles[2]).describe()["speed"] == pytest.approx(1.33)
