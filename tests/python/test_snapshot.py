import copy
import pickle
import re
import struct
import subprocess
import sys
import zlib

import numpy as np
import pytest
from shapely import box
from stepping import events_in, lattice

from libcrowd import (
    ArgumentError,
    HandleError,
    Leg,
    Normal,
    SnapshotError,
    UnsupportedError,
    World,
)
from libcrowd._library import INTERFACE

MODELS = ["least_effort", "rational", "manoeuvre", "social_force"]
NAVIGATIONS = ["direct", "shortest", "quickest", "roadmap"]
TAGS = [
    "WRLD",
    "PARM",
    "SITE",
    "PLAC",
    "AGNT",
    "JRNY",
    "ITIN",
    "SRCS",
    "DOOR",
    "LINE",
    "FELD",
    "ROAD",
    "KNOT",
    "BRTH",
    "EVNT",
]


def station(user_data=0, **options):
    """Stopped between two updates of the quickest-path fields."""
    world = World(parameters={"quickest.interval": 0.5}, **options)
    world.add_boundary(box(-1, -1, 14, 6))
    world.add_wall([(7, -1), (7, 2)], user_data=user_data).set_schedule([(3, False), (5, True)])
    world.add_counting_line([(5, 6), (5, -1)])
    stall = world.add_waypoint(box(8, 3, 11, 6), wait=Normal(2, 0.5))
    out = world.add_exit(box(13, -1, 14, 6))
    journey = world.add_journey([Leg(branches={1: 1, 2: 1}), stall, out])
    world.add_source(box(0, 0, 1, 5), rate=3, random_gaps=True, journey=journey)
    kinds = {"model": MODELS * 9, "navigation": sorted(NAVIGATIONS * 9)}
    world.add_agents(lattice(6, 6), journey=journey, user_data=user_data, **kinds)
    events_in(world, 2.3)
    return world


def sections(snapshot):
    """Reads a snapshot as doc/snapshots.md describes it."""
    assert struct.unpack_from("<8sIIQ", snapshot) == (b"libcrowd", 2, 1, len(snapshot))
    assert zlib.crc32(snapshot[:-4]) == int.from_bytes(snapshot[-4:], "little")
    found, offset = [], 24
    while offset < len(snapshot) - 4:
        tag, flags, storey, length = struct.unpack_from("<4sIIQ", snapshot, offset)
        found.append([tag, flags, storey, snapshot[offset + 20 : offset + 20 + length]])
        offset += 20 + length
    return found


def assembled(parts, version=2, storeys=1):
    body = b"".join(struct.pack("<4sIIQ", *head, len(rest)) + rest for *head, rest in parts)
    whole = struct.pack("<8sIIQ", b"libcrowd", version, storeys, len(body) + 28) + body
    return whole + struct.pack("<I", zlib.crc32(whole))


def with_parameters(parts, values):
    rows = [
        struct.pack("<I", len(name)) + name + struct.pack("<f", v) for name, v in values.items()
    ]
    return [parts[0], [b"PARM", 0, 0, struct.pack("<I", len(rows)) + b"".join(rows)], *parts[2:]]


def test_a_new_process_goes_on_bit_for_bit_with_the_same_handles(python_environment):
    world = station()
    saved, first = world.snapshot(), world.agent(world.handles[0])
    program = (
        "import sys, libcrowd\n"
        "world = libcrowd.World.from_snapshot(sys.stdin.buffer.read(), threads=2)\n"
        f"world.agent({first.handle}).set_goal((3, 3))\n"
        "for _ in range(80): world.step(0.1)\n"
        "sys.stdout.buffer.write(world.snapshot())"
    )
    elsewhere = subprocess.check_output(
        [sys.executable, "-c", program], input=saved, env=python_environment
    )
    first.set_goal((3, 3))
    kinds = {event.type for event in events_in(world, 8)}
    assert kinds >= {"emitted", "reached", "released", "exited", "door_shut", "crossed_forward"}
    assert elsewhere == world.snapshot()


@pytest.mark.parametrize("clone", [copy.deepcopy, lambda each: pickle.loads(pickle.dumps(each))])
def test_a_world_is_copied_and_pickled_with_what_refers_to_it(clone):
    world = station()
    kept, gone = (world.agent(handle) for handle in world.handles[:2])
    gone.remove()
    twin, twin_kept, twin_gone = clone((world, kept, gone))
    assert twin_kept.world is twin is not world
    assert (twin_kept.position, twin.events, twin.time) == (kept.position, world.events, world.time)
    assert np.array_equal(twin.handles, world.handles)
    with pytest.raises(HandleError):
        twin_gone.remove()
    twin.step(0.1)
    assert twin.state_hash != world.state_hash


def test_the_hash_ignores_how_a_world_runs_and_sees_the_least_divergence():
    world = station()
    other = station(user_data=7, identity=99, threads=3, instruction_set="plain")
    assert world.state_hash == other.state_hash != station(seed=2).state_hash
    walker = other.agent(other.handles[20])
    walker.set_speed(walker.describe()["speed"] + 1e-6)
    assert world.state_hash != other.state_hash


def test_the_format_is_as_documented(root):
    snapshot = station(identity=1).snapshot()
    assert snapshot == station(identity=1).snapshot() == assembled(sections(snapshot))
    assert [part[0].decode() for part in sections(snapshot)] == TAGS
    page = (root / "doc/snapshots.md").read_text(encoding="utf-8")
    assert re.findall(r"^\| `([A-Z]{4})`", page, re.MULTILINE) == TAGS


def test_an_optional_section_of_a_later_release_is_skipped(world):
    parts = sections(world.snapshot())
    parts.insert(3, [b"NEWS", 1, 0, b"anything"])
    assert World.from_snapshot(assembled(parts)).state_hash == world.state_hash


def test_parameters_go_by_name_and_a_missing_one_has_its_default(world):
    parts = with_parameters(sections(world.snapshot()), {b"quickest.interval": 2})
    world.set_parameter("quickest.interval", 2)
    assert World.from_snapshot(assembled(parts)).state_hash == world.state_hash


@pytest.mark.parametrize(
    ("alter", "error", "cause"),
    [
        (lambda p: b"", SnapshotError, "cut short"),
        (lambda p: assembled(p)[:-1], SnapshotError, "cut short"),
        (lambda p: assembled(p) + b"\0", SnapshotError, "more bytes"),
        (lambda p: assembled(p).replace(b"SITE", b"SITF"), SnapshotError, "checksum"),
        (lambda p: b"\x89PNG" + assembled(p), SnapshotError, "not a snapshot"),
        (lambda p: assembled(p, version=0), SnapshotError, "header"),
        (lambda p: assembled(p[:-1]), SnapshotError, "missing"),
        (lambda p: assembled([*p, p[-1]]), SnapshotError, "out of place"),
        (lambda p: assembled([*p[:4], [b"AGNT", 0, 0, b"?"]]), SnapshotError, "agents"),
        (lambda p: assembled(with_parameters(p, {b"field.spacing": -1})), SnapshotError, "param"),
        (lambda p: assembled(p, version=3), UnsupportedError, "later release"),
        (lambda p: assembled(p, storeys=2), UnsupportedError, "storeys"),
        (lambda p: assembled([*p, [b"NEWS", 0, 0, b""]]), UnsupportedError, "section"),
        (lambda p: assembled(with_parameters(p, {b"new.one": 1})), UnsupportedError, "parameter"),
        (lambda p: "text", ArgumentError, "bytes"),
    ],
)
def test_a_bad_or_newer_snapshot_is_refused_with_its_cause(world, alter, error, cause):
    with pytest.raises(error, match=cause):
        World.from_snapshot(alter(sections(world.snapshot())))


def test_the_version_1_fixture_opens_whole_and_steps(root):
    """It pins what was saved, and not what follows, which a corrected model may change."""
    saved = (root / "tests/abi/version_1.snapshot").read_bytes()
    world = World.from_snapshot(saved)
    assert struct.unpack_from("<8sI", saved) == (b"libcrowd", 1)
    again = World.from_snapshot(world.snapshot())
    assert again.snapshot() == world.snapshot()
    assert world.time == pytest.approx(1.7)
    assert world.get_parameter("quickest.interval") == pytest.approx(0.3)
    people = [world.agent(handle).describe() for handle in world.handles]
    assert {each["model"] for each in people} == set(MODELS) - {"social_force"}
    assert {each["navigation"] for each in people} >= set(NAVIGATIONS)
    kinds = {event.type for event in events_in(world, 15)}
    assert kinds >= {"emitted", "reached", "released", "exited", "door_shut", "crossed_forward"}
    assert all(world.is_walkable(position) for position in world.positions)
    events_in(again, 15)
    assert again.state_hash == world.state_hash


def test_the_tour_makes_every_call_that_takes_a_world(root):
    """The proofs for allocation, snapshots and floating point reach as far as that scene does."""
    text = "".join((root / f"tests/support/{name}.c").read_text() for name in ("tour", "saving"))
    missing = [
        name
        for name, declared in INTERFACE.functions.items()
        if any(each.type.name == "crowd_world" for each in declared.parameters)
        and not re.search(rf"\b{name}\b", text)
    ]
    assert missing == []
