"""The figures of a report, on runs whose answers are known, and what it refuses."""

import sqlite3
from contextlib import closing

import numpy as np
import pedpy
import pytest
import shapely
from recorded import lattice, write_run

from libcrowd.report import counts
from libcrowd.report.maps import compute_maps
from libcrowd.report.recording import read_recording
from libcrowd.scenario import load_scenario


def read(path, samples=10**7, scenario=None):
    return read_recording(path, scenario, samples)


def value_at(maps, layer, x, y):
    grid = maps.grid
    return layer[int((y - grid.south) / grid.cell), int((x - grid.west) / grid.cell)]


@pytest.mark.parametrize("offset", [(0, 0), (395_000, 5_268_000)])
def test_a_lattice_has_its_density_up_to_the_walls(tmp_path, offset):
    # Four to the square metre in the south-west of a room, across several tiles, for 10 s of 20.
    spots = lattice(80, 12, 0.5) + offset
    run = write_run(tmp_path, lambda time: spots[: 960 * (time < 10)], 20, (50, 30), offset)
    maps = compute_maps(recording := read(run))
    for x, y in np.add([(20, 3), (0.1, 0.1), (20, 0.1), *((x, 3) for x in range(23, 29))], offset):
        corner, cell = np.array([maps.grid.west, maps.grid.south]), maps.grid.cell
        middle = corner + (((x, y) - corner) // cell + 0.5) * cell
        square = shapely.box(*middle - 1, *middle + 1) & recording.ground
        expected = shapely.contains_xy(square, spots).sum() / square.area
        assert value_at(maps, maps.peak_density, x, y) == pytest.approx(expected, rel=0.08)
    assert value_at(maps, maps.peak_density, 20 + offset[0], 3 + offset[1]) == pytest.approx(4)
    assert value_at(maps, maps.mean_density, 20 + offset[0], 3 + offset[1]) == pytest.approx(
        2, 0.03
    )
    assert np.isnan(value_at(maps, maps.peak_density, 20 + offset[0], 7.5 + offset[1]))
    (jam,) = maps.jams()
    assert (jam.lasted, jam.area) == (10, pytest.approx(240, rel=0.1))
    assert jam.time < 10


@pytest.mark.parametrize("samples", [10**7, 40])
def test_speed_is_mapped_where_it_was_walked_however_the_run_is_thinned(tmp_path, samples):
    run = write_run(tmp_path, lambda time: [(1 + 0.5 * time, 2), (1 + 1.5 * time, 8)], 20, (40, 10))
    maps = compute_maps(read(run, samples))
    assert value_at(maps, maps.mean_speed, 7, 2) == pytest.approx(0.5)
    assert value_at(maps, maps.mean_speed, 7, 8) == pytest.approx(1.5)
    assert maps.jams() == []


def test_thinning_keeps_the_ends_of_every_track(crowd, room, saved, tmp_path):
    room["people"].append({"at": [1, 1], "exit": "east", "start": 1.25})
    assert crowd("run", saved(room), "--out", tmp_path / "run.sqlite").returncode == 0
    whole, thinned = (read(tmp_path / "run.sqlite", samples).rows for samples in (10**7, 20))
    assert len(thinned) < len(whole) / 3
    assert thinned.groupby("id").first().equals(whole.groupby("id").first())
    assert thinned.groupby("id").last().equals(whole.groupby("id").last())


def test_flow_is_people_per_second():
    passed = counts.passage("gate", np.arange(100, 200, 0.5), duration=390)
    assert (passed.count, passed.first, passed.last, passed.mean_flow) == (200, 100, 199.5, 2)
    assert passed.flows == [0] * 10 + [2] * 10
    assert passed.curve[-1] == (199.5, 200)


def test_counts_agree_with_pedpy_at_a_line_before_the_exit(crowd, room, saved, tmp_path):
    room["counting_lines"] = {"sill": "LINESTRING (6.6 0, 6.6 4)"}
    crowd("run", saved(room), "--out", tmp_path / "run.sqlite")
    _, crossings = pedpy.compute_n_t(
        traj_data=pedpy.load_trajectory_from_jupedsim_sqlite(
            trajectory_file=tmp_path / "run.sqlite"
        ),
        measurement_line=pedpy.MeasurementLine([(6.6, 0), (6.6, 4)]),
    )
    (sill,) = counts.lines(read(tmp_path / "run.sqlite"))
    assert [time for time, _ in sill.curve] == pytest.approx(crossings.frame / 10, abs=0.101)
    (east,) = counts.exits(read(tmp_path / "run.sqlite"))
    assert [time for time, _ in east.curve] == pytest.approx(crossings.frame / 10 + 0.3, abs=0.3)


def test_text_and_plain_jupedsim_files_give_the_same_exits(crowd, room, saved, tmp_path):
    for name in ("run.sqlite", "plain.sqlite", "run.txt"):
        crowd("run", saved(room), "--out", tmp_path / name)
    with closing(sqlite3.connect(tmp_path / "plain.sqlite")) as database:
        for table in ("people", "features", "crossings", "door_states"):
            database.execute(f"DROP TABLE {table}")
    (expected,) = counts.exits(read(tmp_path / "run.sqlite"))
    for name in ("plain.sqlite", "run.txt"):
        (found,) = counts.exits(read(tmp_path / name, 50, load_scenario(room)))
        assert np.array(found.curve) == pytest.approx(np.array(expected.curve), abs=0.11)
        assert crowd("report", tmp_path / name).returncode == 0


@pytest.mark.parametrize(
    ("name", "contents", "cause"),
    [
        ("absent.sqlite", None, "No such file"),
        ("scenario.json", b"{}", ".sqlite or .txt"),
        ("cut.sqlite", b"SQLite format 3\0" + bytes(50), "not a database"),
        ("notes.txt", b"nothing to see\n", "cannot be read as trajectories"),
        ("empty.txt", b"", "cannot be read as trajectories"),
        ("nan.txt", b"# framerate: 10\n# id frame x/m y/m\n1 0 nan 0\n", "not a number"),
    ],
)
def test_a_bad_file_gives_one_line_and_spares_the_old_page(crowd, tmp_path, name, contents, cause):
    if contents is not None:
        (tmp_path / name).write_bytes(contents)
    (tmp_path / "page.html").write_text("old")
    result = crowd("report", tmp_path / name, "--out", tmp_path / "page.html")
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)
    assert name in result.stderr
    assert cause in result.stderr
    assert (tmp_path / "page.html").read_text() == "old"


def test_the_run_cannot_be_overwritten_by_its_report(crowd, tmp_path):
    run = write_run(tmp_path, lambda time: [(1, 1)], 1, (5, 5))
    assert crowd("report", run, "--out", run).returncode == 2
    assert len(read(run).people) == 1
