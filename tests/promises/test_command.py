"""A shell script that was written against a release works today, and can read what it gets."""

import contextlib
import csv
import json
import sqlite3
import subprocess
import sys

import pytest
from releases import TODAY, losses

ROOM = {
    "walkable": "POLYGON ((0 0, 8 0, 8 4, 0 4, 0 0))",
    "exits": {"east": "POLYGON ((7 0, 8 0, 8 4, 7 4, 7 0))"},
    "groups": [{"area": "POLYGON ((0 0, 4 0, 4 4, 0 4, 0 0))", "count": 5, "exit": "east"}],
}
OVERRIDES = "--model rational --navigation roadmap --set groups[0].count=7"


@pytest.fixture
def crowd(tmp_path):
    (tmp_path / "room.json").write_text(json.dumps(ROOM))

    def run(version, line, status=0):
        command = [sys.executable, "-m", "libcrowd", *line.split()]
        done = subprocess.run(
            command, cwd=tmp_path, env=version.environment, capture_output=True, text=True
        )
        assert done.returncode == status, done.stderr

    return run


def required(arguments, path=""):
    found = {f"{path} {name}" for name, about in arguments.items() if about["required"]}
    for about in arguments.values():
        for name, inner in about["choices"].items():
            found |= required(inner, name)
    return found


def test_commands_options_and_choices_are_kept(offered_then, offered_now):
    old, new = offered_then["command"], offered_now["command"]
    commands = old["argument 1"]["choices"]
    assert "--out" in commands["run"]
    assert losses(old, new) == []
    assert {each for each in required(new) if each.split()[0] in commands} <= required(old)


def contents(path):
    """What does not depend on how people walk."""
    with contextlib.closing(sqlite3.connect(path)) as database:
        tables = database.execute("select name from sqlite_master where type = 'table'").fetchall()
        found = {
            name: dict(database.execute("select name, type from pragma_table_info(?)", [name]))
            for (name,) in tables
        }
        metadata = dict(database.execute("select * from metadata"))
        people = database.execute("select id, origin, destination, exit, state from people")
        settings = {key: metadata[key] for key in ("version", "fps", "model", "seed", "status")}
        return found | {"keys": dict.fromkeys(metadata), "set": settings, "who": people.fetchall()}


def test_a_database_keeps_its_tables_and_an_old_one_makes_a_report(release, crowd, tmp_path):
    for name, version in ("old", release), ("new", TODAY):
        options = f"--seed 4 {OVERRIDES} --every 2 --threads 2 --quiet"
        crowd(version, f"run room.json {options} --out {name}.sqlite")
    old, new = contents(tmp_path / "old.sqlite"), contents(tmp_path / "new.sqlite")
    assert len(old["who"]) == 7
    assert losses(old, new) == []
    crowd(TODAY, "report old.sqlite --out a.html --scenario room.json --title Kept --samples 9999")
    assert "<title>Kept" in (tmp_path / "a.html").read_text("utf-8")


def test_a_text_file_keeps_its_header_and_columns(release, crowd, tmp_path):
    def layout(version):
        crowd(version, "run room.json --out run.txt")
        lines = (tmp_path / "run.txt").read_text().splitlines()
        rows = [line.split() for line in lines if not line.startswith("#")]
        return lines[: -len(rows)], {len(row) for row in rows}, {row[0] for row in rows}

    assert layout(TODAY) == layout(release)


def test_a_sweep_keeps_its_columns_and_rows(release, crowd, tmp_path):
    def table(version, name):
        options = f"--seeds 2-3 --vary dt=0.1,0.05 {OVERRIDES} --workers 1 --plot {name}.svg"
        crowd(version, f"sweep room.json {options} --out {name}.csv")
        assert "<svg" in (tmp_path / f"{name}.svg").read_text("utf-8")
        with (tmp_path / f"{name}.csv").open(encoding="utf-8") as file:
            rows = list(csv.DictReader(file))
        return [dict.fromkeys(row) | {"run": (row["dt"], row["seed"])} for row in rows]

    old = table(release, "old")
    assert len(old) == 4
    assert losses(old, table(TODAY, "new")) == []


@pytest.mark.parametrize(
    ("line", "status"),
    [
        (f"check room.json --seed 2 {OVERRIDES} --no-drawing", 0),
        ("run room.json --set duration=0.5", 3),
        ("run room.json --set dt=-1", 2),
    ],
)
def test_exit_statuses_are_kept(release, crowd, line, status):
    for version in release, TODAY:
        crowd(version, line, status)
