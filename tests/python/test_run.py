"""`crowd run`: its statuses, and its files as PedPy and JuPedSim read them."""

import os
import re
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing

import numpy as np
import pedpy
import pytest
import shapely

from libcrowd.trajectory.text import format_rows

ENDLESS = {"people": [{"at": [0, 0], "goal": [9000, 0], "speed": 0.01}], "duration": 1e6}


def query(path, text):
    with closing(sqlite3.connect(path)) as database:
        return database.execute(text).fetchall()


def test_rows_are_as_printf_writes_them():
    random = np.random.default_rng(1)
    ids, frames = (10 ** random.uniform(0, 10, (2, 2000))).astype(np.int64) - 1
    positions = random.choice([-1, 1], (2000, 2)) * 10 ** random.uniform(-6, 7, (2000, 2))
    positions[:3] = [(0, -0.0), (9999.99996, -10000), (1e8, 0.99995001)]
    ids[:3] = 10_000, 100_000_000, 9_999
    rows = zip(ids, frames, *positions.T, strict=True)
    expected = "".join(f"{i} {frame} {x:z.4f} {y:z.4f}\n" for i, frame, x, y in rows)
    assert format_rows(ids, frames, positions).decode() == expected


def test_pedpy_loads_the_text(crowd, room, saved, tmp_path):
    done = crowd("run", saved(room), "--out", tmp_path / "run.txt")
    assert (done.returncode, done.stderr) == (0, "")
    assert "6 of 6 people arrived" in done.stdout
    assert "exit east: 6" in done.stdout
    lines = (tmp_path / "run.txt").read_text().splitlines()
    assert lines[:3] == ["# framerate: 10", "# id frame x/m y/m", "1 0 1.0000 2.0000"]
    loaded = pedpy.load_trajectory(trajectory_file=tmp_path / "run.txt")
    assert (loaded.frame_rate, sorted(set(loaded.data.id))) == (10, [1, 2, 3, 4, 5, 6])
    assert loaded.data.groupby("id").x.last().between(6.8, 7.01).all()


def test_pedpy_finds_the_same_in_the_database(crowd, room, saved, tmp_path):
    closet = shapely.box(5, 1, 6, 2) - shapely.box(5.1, 1.1, 5.9, 1.9)
    path = saved(room | {"obstacles": [closet.wkt], "title": "Bobby'); --"})
    for name in ("run.txt", "run?#.sqlite"):
        assert crowd("run", path, "--out", tmp_path / name).returncode == 0
    out = tmp_path / "run?#.sqlite"
    text = pedpy.load_trajectory(trajectory_file=tmp_path / "run.txt")
    stored = pedpy.load_trajectory_from_jupedsim_sqlite(trajectory_file=out)
    columns = ["id", "frame", "x", "y"]
    assert stored.frame_rate == 10
    assert np.allclose(stored.data[columns], text.data[columns], rtol=0, atol=5.1e-5)
    assert pedpy.load_walkable_area_from_jupedsim_sqlite(trajectory_file=out).area == 31
    assert query(out, "SELECT DISTINCT exit, state FROM people") == [("east", "exited")]
    assert query(out, "SELECT value FROM metadata WHERE key = 'title'") == [("Bobby'); --",)]


def test_jupedsim_opens_the_database_of_an_open_plane(crowd, saved, tmp_path):
    jupedsim = pytest.importorskip("jupedsim")
    crowd(
        "run", saved({"people": [{"at": [2, 0], "goal": [2, 5]}]}), "--out", tmp_path / "r.sqlite"
    )
    recording = jupedsim.Recording(str(tmp_path / "r.sqlite"))
    [agent] = recording.frame(recording.num_frames - 1).agents
    assert (agent.id, recording.fps) == (1, 10)
    assert agent.position == pytest.approx((2, 5), abs=0.2)
    assert agent.orientation == pytest.approx((0, 1), abs=0.05)
    assert recording.geometry().contains(shapely.LineString([(2, 0), (2, 5)]))
    assert recording.geometry_id_for_frame(0) == recording.geometry_id_for_frame(9)
    assert (recording.bounds().xmin, recording.bounds().ymin) == pytest.approx((1, -1), abs=0.05)
    recording.db.close()


def test_thinning_keeps_every_nth_step_at_its_true_time(crowd, room, saved, tmp_path):
    crowd("run", saved(room), "--out", tmp_path / "all.txt")
    crowd("run", saved(room), "--out", tmp_path / "some.txt", "--every", 4)
    full, thin = np.loadtxt(tmp_path / "all.txt"), np.loadtxt(tmp_path / "some.txt")
    assert np.array_equal(full[full[:, 1] % 4 == 0], thin * (1, 4, 1, 1))
    assert pedpy.load_trajectory(trajectory_file=tmp_path / "some.txt").frame_rate == 2.5


def test_options_override_the_file_and_threads_change_nothing(crowd, room, saved, tmp_path):
    def rows(scenario, *options):
        assert crowd("run", saved(scenario), "--out", tmp_path / "r.txt", *options).returncode == 0
        return (tmp_path / "r.txt").read_text()

    plain = rows(room)
    assert rows(room, "--threads", 2) == plain
    for key, value in (("seed", 2), ("model", "rational"), ("navigation", "roadmap")):
        assert rows(room, f"--{key}", value) == rows(room | {key: value}) != plain
    assert rows(room, "--set", "dt=0.05").startswith("# framerate: 20\n")


def test_surveyed_coordinates_keep_their_precision(crowd, saved, tmp_path):
    walker = {"at": [395000.1234, 5268000.4321], "goal": [395003, 5268000]}
    assert crowd("run", saved({"people": [walker]}), "--out", tmp_path / "r.txt").returncode == 0
    assert "\n1 0 395000.1234 5268000.4321\n" in (tmp_path / "r.txt").read_text()


def test_running_out_of_time_says_who_and_keeps_the_output(crowd, room, saved, tmp_path):
    done = crowd("run", saved(room | {"duration": 1}), "--out", tmp_path / "r.txt")
    assert done.returncode == 3
    assert "time ran out at 1 s; still on the way: 6 people (ids 1-6)" in done.stderr
    assert np.loadtxt(tmp_path / "r.txt").shape == (6 * 11, 4)


def test_no_route_ends_the_run_once_the_others_are_out(crowd, room, saved, tmp_path):
    walled = room | {"obstacles": ["LINESTRING (1.6 0, 1.6 4)"]}
    done = crowd("run", saved(walled), "--out", tmp_path / "r.txt")
    assert done.returncode == 3
    assert done.stderr.endswith("no route: 1 person (id 1)\n")
    assert "5 of 6 people arrived" in done.stdout
    assert np.loadtxt(tmp_path / "r.txt")[-1, 1] < 100


@pytest.mark.parametrize(
    ("options", "text"),
    [
        (["--out", "no/such/folder.txt"], "cannot be written"),
        (["--out", "."], "is a folder"),
        (["--out", "run.csv"], "written as .txt or .sqlite"),
        (["--out", "scenario.json"], "would overwrite"),
        (["--threads", "-1"], "--threads"),
        (["--every", "0"], "--every"),
        (["--model", "orca"], "least_effort"),
        (["--set", "dt"], "KEY=VALUE"),
    ],
)
def test_a_bad_option_is_one_line(crowd, room, saved, tmp_path, monkeypatch, options, text):
    monkeypatch.chdir(tmp_path)
    done = crowd("run", saved(room), *options)
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert text in done.stderr
    assert [each.name for each in tmp_path.iterdir()] == ["scenario.json"]


def test_a_link_and_the_permissions_of_an_old_output_survive(crowd, room, saved, tmp_path):
    (tmp_path / "old.txt").touch(0o600)
    (tmp_path / "link.txt").symlink_to("old.txt")
    crowd("run", saved(room), "--out", tmp_path / "link.txt")
    assert (tmp_path / "old.txt").read_text().startswith("# framerate")
    assert (tmp_path / "old.txt").stat().st_mode & 0o777 == 0o600


@pytest.fixture
def launch(python_environment):
    started = []

    def start(*arguments, **options):
        command = [sys.executable, "-m", "libcrowd", "run", *map(str, arguments)]
        streams = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | options
        started.append(subprocess.Popen(command, env=python_environment, text=True, **streams))
        return started[-1]

    yield start
    for process in started:
        process.kill()
        process.communicate()


def wait_for_draft(out):
    for _ in range(3000):
        if any(each.stat().st_size for each in out.parent.glob(f".{out.stem}.*")):
            return
        time.sleep(0.02)
    pytest.fail("the run never began")


@pytest.mark.parametrize(("name", "stop"), [("r.txt", signal.SIGINT), ("r.sqlite", signal.SIGTERM)])
def test_an_interrupted_run_is_kept_and_valid(launch, saved, tmp_path, name, stop):
    out = tmp_path / name
    out.write_text("an earlier run")
    process = launch(saved(ENDLESS), "--out", out)
    wait_for_draft(out)
    assert out.read_text() == "an earlier run"
    process.send_signal(stop)
    stopped_at = float(re.search(r"interrupted at ([\d.]+) s", process.communicate()[1])[1])
    assert process.returncode == 128 + stop
    load = pedpy.load_trajectory if name == "r.txt" else pedpy.load_trajectory_from_jupedsim_sqlite
    assert load(trajectory_file=out).data.frame.tolist() == list(range(round(stopped_at * 10) + 1))
    assert {each.name for each in tmp_path.iterdir()} == {name, "scenario.json"}


@pytest.mark.parametrize("name", ["r.txt", "r.sqlite"])
def test_a_failed_write_leaves_the_old_output(launch, room, saved, tmp_path, name):
    resource = pytest.importorskip("resource")
    (tmp_path / name).write_text("an earlier run")
    process = launch(
        saved(room),
        *("--out", tmp_path / name),
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000)),
    )
    errors = process.communicate()[1]
    assert (process.returncode, errors.count("\n")) == (1, 1)
    assert "cannot be written" in errors
    assert (tmp_path / name).read_text() == "an earlier run"
    assert {each.name for each in tmp_path.iterdir()} == {name, "scenario.json"}


def test_a_terminal_shows_a_progress_bar(launch, room, saved):
    screen, terminal = pytest.importorskip("pty").openpty()
    assert launch(saved(room), stderr=terminal).wait() == 0
    assert re.search(rb"\r\[[#-]+\] 0 of 6 arrived.*\r\x1b\[K$", os.read(screen, 10_000))
    os.close(screen)
    os.close(terminal)
