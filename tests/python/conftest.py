"""What the Python tests share. They use the library in $CROWD_BUILD, by default build/."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import libcrowd

ROOT = Path(__file__).resolve().parents[2]

# A shell's background job ignores Ctrl-C, and so would the commands that tests interrupt.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture
def world():
    with libcrowd.World() as made:
        yield made


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def shared():
    """The folder of recordings and floor plans, which are not ours to distribute."""
    folder = ROOT.parent / "shared"
    if not (folder / "recordings").is_dir():
        pytest.skip("the recordings and floor plans are not in ../shared")
    return folder


@pytest.fixture
def example(root):
    def read(name, **changes):
        text = (root / "examples" / "scenarios" / f"{name}.json").read_text(encoding="utf-8")
        return json.loads(text) | changes

    return read


@pytest.fixture
def room():
    """A scenario to alter: six people leave a room of 8 by 4 m."""
    return {
        "walkable": "POLYGON ((0 0, 8 0, 8 4, 0 4, 0 0))",
        "exits": {"east": "POLYGON ((7 0, 8 0, 8 4, 7 4, 7 0))"},
        "people": [{"at": [1, 2], "exit": "east"}],
        "groups": [{"area": "POLYGON ((2 0, 4 0, 4 4, 2 4, 2 0))", "count": 5, "exit": "east"}],
    }


@pytest.fixture
def saved(tmp_path):
    """Saves a scenario, and gives its path."""

    def save(scenario, name="scenario.json"):
        (tmp_path / name).write_text(json.dumps(scenario, indent=1), encoding="utf-8")
        return tmp_path / name

    return save


@pytest.fixture(scope="session")
def python_environment():
    """The environment in which another process imports the same libcrowd."""
    return {**os.environ, "PYTHONPATH": str(Path(libcrowd.__file__).parents[1])}


@pytest.fixture
def crowd(capsys):
    """Runs the command in this process, and gives what subprocess.run would."""
    from libcrowd.command import main

    def run(*arguments):
        try:
            status = main([str(each) for each in arguments])
        except SystemExit as stop:
            status = stop.code
        return subprocess.CompletedProcess(
            [sys.executable, *arguments], status, *capsys.readouterr()
        )

    return run
