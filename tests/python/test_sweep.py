"""Sweeps against serial runs, with real Dask processes that listen on loopback only."""

import csv
import json
import math
import os
import signal
import subprocess
import sys
import time
from contextlib import ExitStack

import distributed
import numpy as np
import psutil
import pytest

from libcrowd.scenario import Simulation, load_scenario
from libcrowd.sweep import Ensemble, Result, write_csv
from libcrowd.sweep.grid import variants_of
from libcrowd.sweep.plot import draw, write_plot

COUNT = "groups[0].count"


def rows_of(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def assert_equal_to_serial_runs(table, scenario, seeds, counts):
    found = [
        (int(row[COUNT]), int(row["seed"]), float(row["egress_time"])) for row in rows_of(table)
    ]
    expected = []
    for count in counts:
        for seed in seeds:
            outcome = Simulation(load_scenario(scenario, {COUNT: count, "seed": seed})).run()
            expected.append((count, seed, round(outcome.egress_time, 6)))
    assert found == expected
    assert len({time for _, _, time in found}) > 1


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def runs_in(journal):
    return journal.read_bytes().count(b"\n") - 1 if journal.exists() else 0


def listening_addresses(process):
    family = [psutil.Process(process.pid), *psutil.Process(process.pid).children(recursive=True)]
    sockets = [socket for each in family for socket in each.net_connections()]
    return {socket.laddr.ip for socket in sockets if socket.status == psutil.CONN_LISTEN}


@pytest.fixture
def start(python_environment, tmp_path):
    """Starts a Python module in a folder that holds no scenario, and ends it after the test."""
    (tmp_path / "elsewhere").mkdir()
    # Dask's profiler would interrupt each run a hundred times a second.
    environment = python_environment | {"DASK_DISTRIBUTED__WORKER__PROFILE__ENABLED": "False"}
    with ExitStack() as stack:

        def start_module(*arguments):
            command = [sys.executable, "-m", *map(str, arguments)]
            log = stack.enter_context((tmp_path / f"{arguments[0]}.log").open("a"))
            options = {"env": environment, "cwd": tmp_path / "elsewhere", "stderr": log}
            process = stack.enter_context(subprocess.Popen(command, process_group=0, **options))
            stack.callback(process.kill)
            return process

        yield start_module


@pytest.fixture
def slow_room(room, saved):
    """Slow enough to be caught in the middle of a sweep."""
    return saved({**room, "dt": 0.01})


def test_a_local_sweep_resumes_after_ctrl_c_and_equals_serial_runs(
    start, crowd, slow_room, tmp_path
):
    table, journal = tmp_path / "runs.csv", tmp_path / "runs.journal"
    arguments = ["sweep", slow_room, "--out", table, "--seeds", 8, "--vary", f"{COUNT}=3,8"]
    first = start("libcrowd", *arguments, "--workers", 1)
    wait_until(lambda: runs_in(journal) >= 2)
    assert listening_addresses(first) == {"127.0.0.1"}
    os.killpg(first.pid, signal.SIGINT)  # as a terminal does
    assert first.wait(60) == 130
    assert "Traceback" not in (tmp_path / "libcrowd.log").read_text()
    assert not table.exists()
    assert 2 <= runs_in(journal) < 16

    with journal.open("a") as file:
        file.write('["cut short by a power failure", {"se')
    assert start("libcrowd", *arguments, "--workers", 2).wait(120) == 0
    assert runs_in(journal) == 16 + 1
    assert_equal_to_serial_runs(table, slow_room, range(1, 9), (3, 8))
    assert (tmp_path / "runs.png").read_bytes().startswith(b"\x89PNG")
    assert "16 already done" in crowd(*arguments).stderr


def test_on_a_cluster(start, crowd, slow_room, tmp_path):
    """One test, since starting the cluster is most of its cost."""
    contact = tmp_path / "scheduler.json"
    private = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    private += ["--scheduler-file", contact]
    scheduler = start("distributed.cli.dask_scheduler", *private, "--port", 0)
    one_thread = ["--no-nanny", "--nthreads", 1, "--local-directory", tmp_path]
    workers = [start("distributed.cli.dask_worker", *private, *one_thread) for _ in range(2)]
    with distributed.Client(scheduler_file=contact, set_as_default=False, timeout=60) as client:
        client.wait_for_workers(2, timeout=60)
    assert set().union(*map(listening_addresses, [scheduler, *workers])) == {"127.0.0.1"}
    table, journal = tmp_path / "runs.csv", tmp_path / "runs.journal"
    where = ["--out", table, "--scheduler", json.loads(contact.read_text())["address"]]

    # A lost worker loses nothing.
    grid = ["--seeds", "11-20", "--vary", f"{COUNT}=2:6:4"]
    sweep = start("libcrowd", "sweep", slow_room, *where, *grid)
    wait_until(lambda: runs_in(journal) >= 2)
    workers[0].kill()
    assert runs_in(journal) < 18
    assert sweep.wait(120) == 0
    assert_equal_to_serial_runs(table, slow_room, range(11, 21), (2, 6))

    # Results of another scenario are not taken from the journal, and late runs are marked.
    hurried = ["sweep", slow_room, "--set", "duration=1"]
    result = crowd(*hurried, *where, "--seeds", "11-12", "--vary", f"{COUNT}=2")
    assert result.returncode == 3
    assert "95th percentile not reached" in result.stdout
    assert [(row["status"], row["egress_time"]) for row in rows_of(table)] == [("3", "")] * 2

    # A run that is refused names its values, and the others are kept.
    before = runs_in(journal)
    result = crowd(*hurried, *where, "--seeds", 1, "--vary", f"{COUNT}=500,4")
    assert (result.returncode, runs_in(journal)) == (2, before + 1)
    assert "count" in result.stderr.splitlines()[-1]

    # Losing the scheduler ends the sweep.
    before = runs_in(journal)
    sweep = start("libcrowd", "sweep", slow_room, *where, "--seeds", 100)
    wait_until(lambda: runs_in(journal) > before)
    scheduler.terminate()
    assert sweep.wait(120) == 1
    *_, started, last = (tmp_path / "libcrowd.log").read_text().splitlines()
    assert started.startswith("100 runs to do")
    assert last.endswith("the scheduler was lost")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--seeds", "0"], "--seeds"),
        (["--seeds", "9-3"], "--seeds"),
        (["--seeds", "9" * 19], "1,000,000"),
        (["--vary", "dt"], "key and values"),
        (["--vary", "dt=0.1,-1"], "dt"),
        (["--vary", "modle=rational"], "model"),
        (["--vary", "dt=0.1", "--vary", "dt=0.2"], "twice"),
        (["--vary", "dt=1:0:0.1"], "must rise"),
        (["--vary", "dt=1:999:1", "--vary", "duration=1:999:1"], "limit"),
        (["--vary", "seed=1,2"], "seeds"),
        (["--workers", "0"], "workers"),
        (["--plot", "plot.doc"], ".png"),
    ],
)
def test_bad_options_are_refused_before_anything_runs(
    crowd, room, saved, tmp_path, arguments, cause
):
    result = crowd("sweep", saved(room), "--out", tmp_path / "runs.csv", *arguments)
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert cause in result.stderr
    assert [path.name for path in tmp_path.iterdir()] == ["scenario.json"]


def test_results_are_not_reused_once_the_file_of_a_group_area_has_changed(room, saved, tmp_path):
    room["groups"][0]["area"] = "area.wkt"
    fingerprints = set()
    for east in (3, 4, 4):
        (tmp_path / "area.wkt").write_text(f"POLYGON ((2 0, {east} 0, {east} 4, 2 4, 2 0))")
        fingerprints.add(variants_of(saved(room), {}, {}, 1)[0].fingerprint)
    assert len(fingerprints) == 2


def test_another_file_is_not_taken_for_the_journal(crowd, room, saved, tmp_path):
    (tmp_path / "runs.journal").write_text("my notes")
    assert crowd("sweep", saved(room), "--out", tmp_path / "runs.csv").returncode == 2
    assert (tmp_path / "runs.journal").read_text() == "my notes"


def ensemble(times, **values):
    return Ensemble(values, [Result(1, 3 * (t is None), t, 1, 1, t, {"=a": 1}) for t in times])


@pytest.mark.parametrize("runs", [1, 19, 20, 21, 100])
def test_percentiles_are_of_the_empirical_distribution(runs):
    times = np.random.default_rng(runs).uniform(50, 90, runs)
    for percent in (5, 50, 95, 100):
        expected = np.percentile(times, percent, method="inverted_cdf")
        assert ensemble(times).percentile(percent) == expected


def test_runs_that_never_finished_count_as_the_slowest():
    assert ensemble([*range(19), None]).percentile(95) == 18
    assert ensemble([*range(18), None, None]).percentile(95) == math.inf


def test_the_plot_has_every_run_and_marks_the_95th_percentile():
    (axes,) = draw([ensemble(range(1, 101))], "hall").axes
    assert sum(bar.get_height() for bar in axes.patches) == 100
    marks = {line.get_label(): line.get_xdata()[0] for line in axes.lines}
    assert marks["95th percentile: 95.0 s"] == 95
    (axes,) = draw([ensemble(range(n, 100 + n), n=n) for n in range(12)], "hall").axes
    assert list(axes.lines[-1].get_xdata()) == list(range(94, 106))


def test_names_stay_text_in_the_table_and_the_plot(tmp_path):
    ensembles = [ensemble([5, None], title=r"=1+$\oops$", speed=-1)]
    write_csv(ensembles, tmp_path / "runs.csv")
    row = rows_of(tmp_path / "runs.csv")[0]
    assert (row["title"], row["speed"], row["exit =a"]) == (r"'=1+$\oops$", "-1", "1")
    write_plot(ensembles, tmp_path / "runs.svg", "hall")
    assert r"$\oops$" in (tmp_path / "runs.svg").read_text()
