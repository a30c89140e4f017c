"""A plan in another unit than metres is noticed, and a large site in metres is let be."""

import json

import pytest
import shapely
from shapely import box

from libcrowd.scenario import ScenarioError, load_scenario


def hall(per_metre):
    def scaled(*bounds):
        return box(*(each * per_metre for each in bounds)).wkt

    return {
        "walkable": scaled(0, 0, 15, 10),
        "obstacles": [scaled(7, 0, 7.2, 4.5), scaled(7, 5.5, 7.2, 10), scaled(3, 3, 3.05, 3.05)],
        "exits": {"east": scaled(14, 0, 15, 10)},
        "groups": [{"area": scaled(0, 0, 5, 10), "count": 20, "exit": "east"}],
        "duration": 1,
    }


def test_a_small_detail_does_not_hide_millimetres():
    with pytest.raises(ScenarioError, match="seems to be in millimetres"):
        load_scenario(hall(1000))


@pytest.mark.parametrize("command", [["run"], ["check", "--no-drawing"]])
def test_centimetres_get_a_warning_until_the_unit_is_stated(crowd, saved, command):
    path = saved(hall(100))
    done = crowd(*command, path)
    assert done.returncode != 2
    assert f"{path}: warning: walkable: the plan measures 1500 by 1000 m" in done.stderr
    assert ": warning: " not in crowd(*command, path, "--set", "units=cm").stderr


def test_bad_input_stays_one_line_where_there_is_a_warning_too(crowd, saved):
    done = crowd("run", saved(hall(100)), "--out", "no/such/folder.txt")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)


@pytest.mark.parametrize(
    "sign",
    [
        {"exits": {"west": box(0, 0, 2, 3000)}},
        {"people": [{"at": [1500, 1500], "goal": [1505, 1500]}]},
        {"people": [{"at": [2, 1500]}]},
        {"groups": [{"area": box(0, 0, 3000, 3000), "count": 100_000}]},
        {"obstacles": [box(1500, 1500, 1501, 1501)]},
    ],
)
def test_any_sign_of_human_scale_shows_a_large_site_to_be_in_metres(sign, tmp_path):
    (tmp_path / "site.wkt").write_text(box(0, 0, 3000, 3000).wkt)
    for site in (box(0, 0, 3000, 3000), "site.wkt"):
        assert not load_scenario({"walkable": site, **sign}, folder=tmp_path).warnings


def test_real_plans_pass_in_metres_and_are_refused_in_millimetres(shared):
    for path in [*shared.glob("floorplans/*.json"), *shared.glob("recordings/scenarios/*.json")]:
        assert not load_scenario(path).warnings
        plan = json.loads(path.read_text())
        site = shapely.transform(shapely.from_wkt(plan["walkable"]), lambda xy: xy * 1000)
        with pytest.raises(ScenarioError, match="millimetres"):
            load_scenario({"walkable": site})


def test_a_file_in_millimetres_is_noticed_though_the_rest_is_in_metres(tmp_path):
    (tmp_path / "site.wkt").write_text(hall(1000)["walkable"])
    with pytest.raises(ScenarioError, match=r'site\.wkt: .* add "units": "mm" beside "file"'):
        load_scenario(hall(1) | {"walkable": "site.wkt"}, folder=tmp_path)


def test_obstacles_in_another_unit_than_the_site_get_a_warning():
    scenario = load_scenario(hall(1) | {"obstacles": hall(1000)["obstacles"]})
    assert scenario.warnings == ["obstacles[0]: it lies outside the walkable area"]


def test_degrees_are_noticed_on_an_open_plane():
    exits = {"gate": box(6.4003, 50.9, 6.4004, 50.9001)}
    with pytest.raises(ScenarioError, match="in degrees"):
        load_scenario({"exits": exits, "people": [{"at": [6.4, 50.9], "exit": "gate"}]})


def test_web_mercator_is_refused_where_it_stretches_lengths(saved):
    at_60_north = box(0, 8_399_738, 100, 8_399_838)
    system = {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::3857"}}
    saved(at_60_north.__geo_interface__ | {"crs": system}, "site.geojson")
    for site in ("site.geojson", f"SRID=3857;{at_60_north.wkt}"):
        with pytest.raises(ScenarioError, match=r"Web Mercator, where lengths are 2\.00 times"):
            load_scenario(saved({"walkable": site}))
    assert load_scenario({"walkable": f"SRID=3857;{box(0, 0, 8, 4)}"}).plan.walkable.area == 32
