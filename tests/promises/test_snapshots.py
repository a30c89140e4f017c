"""A snapshot that a release took in mid-run opens whole today, and the run goes on to its end."""

import math
import struct

import pytest
from releases import TODAY, losses


@pytest.fixture(scope="module")
def folder(release, tmp_path_factory):
    return tmp_path_factory.mktemp("snapshots")


@pytest.fixture(scope="module")
def saved(release, folder):
    return release.ask("stored_worlds.py", "save", folder, release.tree)


@pytest.fixture(scope="module")
def opened(saved, folder):
    return TODAY.ask("stored_worlds.py", "open", folder)


def part(described, key):
    return {name: each[key] for name, each in described.items()}


def sections(path):
    """By tag, as doc/snapshots.md lays them out."""
    snapshot, start, found = path.read_bytes(), 24, {}
    while start < len(snapshot) - 4:
        tag, length = struct.unpack_from("<4s8xQ", snapshot, start)
        found[tag] = snapshot[start + 20 : start + 20 + length]
        start += 20 + length
    return found


def test_the_snapshots_fill_every_section(saved, folder):
    empty = sections(folder / "empty")
    snapshots = [sections(folder / f"{name}.snapshot") for name in saved]
    assert b"AGNT" in empty
    for tag, nothing in empty.items():
        has_fixed_size = tag in (b"WRLD", b"PARM")
        assert any(
            each[tag] != nothing if has_fixed_size else len(each[tag]) > len(nothing)
            for each in snapshots
        ), tag


def test_the_snapshots_catch_people_in_every_state_and_in_jams(saved):
    agents = {name: each["agents"] for name, each in part(saved, "readable").items()}
    states = {each["state"] for listed in agents.values() for each in listed}
    assert states >= {"standing", "walking", "arrived", "no_route", "waiting"}
    stuck = {
        each["model"]
        for name, listed in agents.items()
        for each in listed
        if name.startswith("jam") and math.hypot(*each["velocity"]) < 0.05
    }
    assert stuck == {"least_effort", "rational", "manoeuvre"}


@pytest.mark.parametrize("when", ["readable", "saved again"])
def test_all_that_a_host_could_read_is_there(saved, opened, when):
    assert losses(part(saved, "readable"), part(opened, when)) == []


def test_the_run_goes_on_to_the_end_that_the_host_set(saved, opened):
    assert losses(part(saved, "sequel"), part(opened, "sequel")) == []
