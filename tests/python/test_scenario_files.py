"""Scenarios and floor plans as people save them give the same result as clean ones."""

import json
import math
import pickle
import sys
import unicodedata

import ezdxf
import jsonschema
import pytest
import shapely
from scipy import stats

import libcrowd
from libcrowd import LogNormal, Normal, parameters
from libcrowd.scenario import ScenarioError, Simulation, json_schema, load_scenario

HALL = shapely.box(0, 0, 8, 4) - shapely.box(5, 1, 6, 2)


def start_of(scenario):
    return Simulation(scenario).frame().positions.tolist()


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_encodings_and_line_ends_do_not_matter(room, tmp_path, encoding, line_end):
    text = json.dumps(room, indent=1).replace("east", "Süd – Café €")
    path = tmp_path / "mes scénarios" / "gare d'été.json"
    path.parent.mkdir()
    path.write_bytes(text.replace("\n", line_end).encode(encoding))
    scenario = load_scenario(path)
    assert list(scenario.plan.exits) == ["Süd – Café €"]
    assert start_of(scenario) == start_of(load_scenario(room))


def test_accents_match_however_they_are_composed(room):
    room["exits"]["Café"] = room["exits"]["east"]
    room["people"][0]["exit"] = unicodedata.normalize("NFD", "Café")
    assert load_scenario(room).people[0].traits.exit == ["Café"]


@pytest.mark.parametrize(
    "text",
    [
        "polygon((0 0,8 0,8 4,0 4,0 0),(5 1,6 1,6 2,5 2,5 1))",
        "POLYGON Z ((0 0 3, 8 0 3, 8 4 3, 0 4 3, 0 0 3), (5 1 3, 6 1 3, 6 2 3, 5 2 3, 5 1 3))",
        "SRID=2056;MultiPolygon(((0 0 1,0 4 1,8 4 1,8 0 1,0 0 1),(5 1 1,6 1 1,6 2 1,5 2 1,5 1 1)))",
        " POLYGON\u00a0((0 0, 8e0 0, 8 4, 8 4,\n\t0 4, 0 0), (5 1, 6 1, 6 2, 5 2, 5 1))\n",
        "POLYGON ((0 0, 8 0, 8 4, 0 4, 0 0), (5 1, 5.7 1, 5.7 2, 5 2, 5 1), (5.5 1, 6 1, 6 2, 5.5 2, 5.5 1))",  # noqa: E501
        shapely.GeometryCollection(
            [HALL & shapely.box(0, 0, 4, 4), HALL & shapely.box(3, 0, 8, 4)]
        ).wkt,
        HALL,
        f"GEOMETRYCOLLECTION ({HALL}, LINESTRING (8 0, 9 0), POINT (1 1), POLYGON EMPTY)",
        f"GEOMETRYCOLLECTION ({HALL}, POLYGON ((8 0, 8 1, 8 2, 8 0)))",
    ],
)
def test_spellings_of_a_shape_agree(text):
    assert load_scenario({"walkable": text}).plan.walkable.equals(HALL)


def test_a_line_that_would_be_a_wall_or_an_outline_is_not_dropped_from_an_area():
    for line in ("LINESTRING (2 0, 2 3)", "LINESTRING (-1 -1, 9 -1, 9 5, -1 5)"):
        with pytest.raises(ScenarioError, match="an open line ends at"):
            load_scenario({"walkable": f"GEOMETRYCOLLECTION ({HALL}, {line})"})


def test_measures_and_flat_polygons_are_walls_like_any_other():
    walls = ["LINESTRING M (0 0 7, 0 2 7)", "POLYGON ((1 0, 1 1, 1 2, 1 0))"]
    read = load_scenario({"obstacles": walls}).plan.obstacles
    assert [wall.bounds for wall in read] == [(0, 0, 0, 2), (1, 0, 1, 2)]


@pytest.mark.parametrize(
    ("gap", "ending"), [(1e-9, "complete"), (4e-4, "complete"), (0.002, "no_route")]
)
def test_a_hairline_crack_between_rooms_is_no_wall(room, gap, ending):
    left = shapely.Polygon([(0, 0), (5, 0), (6, 4), (0, 4)])
    right = shapely.Polygon([(5.25 + gap, 1), (8, 1), (8, 3), (5.75 + gap, 3)])
    room["walkable"] = shapely.MultiPolygon([left, right])
    assert Simulation(load_scenario(room)).run().ending == ending


def test_a_finely_cut_curve_loses_only_needless_vertices():
    fine = shapely.Point(0, 0).buffer(2, 1000)
    (read,) = load_scenario({"obstacles": [fine]}).plan.obstacles
    assert len(read.exterior.coords) < 600
    assert read.exterior.buffer(6e-5).covers(fine.exterior)


def test_a_plan_comes_from_a_wkt_file_beside_the_scenario(room, saved, tmp_path):
    (tmp_path / "plans").mkdir()
    (tmp_path / "plans/Salle d'été.WKT").write_text(HALL.wkt.lower(), encoding="utf-16")
    (tmp_path / "walls.wkt").write_text("LINESTRING (5 3, 5 4)\r\nLINESTRING (6 3, 6 4)\r\n")
    path = saved(
        room | {"walkable": "plans\\Salle d'été.WKT", "obstacles": [{"file": "walls.wkt"}]}
    )
    scenario = load_scenario(path)
    assert scenario.plan.walkable.equals(HALL)
    assert scenario.plan.obstacles[0].length == 2
    (tmp_path / "walls.wkt").unlink()
    assert start_of(pickle.loads(pickle.dumps(scenario))) == start_of(scenario)


def test_geojson_features_are_chosen_by_layer_or_name(saved):
    def feature(shape, **properties):
        return {"type": "Feature", "properties": properties, "geometry": shape.__geo_interface__}

    door = shapely.box(7, 0, 8, 4)
    features = [feature(shapely.force_3d(HALL, 2), Layer="floor"), feature(door, name="door")]
    saved({"type": "FeatureCollection", "features": features}, "plan.geojson")
    scenario = {"walkable": {"file": "plan.geojson", "layer": "floor"}}
    scenario["exits"] = {"out": {"file": "plan.geojson", "layer": "door"}}
    plan = load_scenario(saved(scenario)).plan
    assert plan.walkable.equals(HALL)
    assert plan.exits["out"].equals(door)
    with pytest.raises(ScenarioError, match='unknown layer "flor"; did you mean "floor"'):
        load_scenario(saved(scenario), {"walkable.layer": "flor"})


def test_geojson_in_longitude_and_latitude_is_refused(saved):
    saved(shapely.box(6.4, 50.9, 6.401, 50.901).__geo_interface__, "plan.geojson")
    with pytest.raises(ScenarioError, match=r"walkable: plan\.geojson: .* degrees"):
        load_scenario(saved({"walkable": "plan.geojson"}))


def save_drawing(path, units, per_metre):
    """The hall as four loose lines and a closed polyline; a block with a pillar; a wall."""

    def scaled(*points):
        return [(x * per_metre, y * per_metre) for x, y in points]

    drawing = ezdxf.new(units=units)
    space = drawing.modelspace()
    corners = scaled((0, 0), (8, 0), (8, 4), (0, 4))
    for index in (0, 2, 1, 3):
        space.add_line(corners[index], corners[index - 1], dxfattribs={"layer": "Floor"})
    hole = scaled((5, 1), (6, 1), (6, 2), (5, 2))
    space.add_lwpolyline(hole, close=True, dxfattribs={"layer": "Floor"})
    drawing.blocks.new("pillar").add_circle((0, 0), 0.5 * per_metre)
    space.add_blockref("pillar", scaled((2, 3))[0], dxfattribs={"layer": "Wände"})
    space.add_line(*scaled((4, 0), (4, 1)), dxfattribs={"layer": "Wände"})
    space.add_text("Hall", dxfattribs={"layer": "Floor"})
    drawing.saveas(path)


DRAWN = {
    "walkable": {"file": "plan.dxf", "layer": "FLOOR"},
    "obstacles": [{"file": "plan.dxf", "layer": "Wände"}],
}


@pytest.mark.parametrize(("units", "per_metre"), [(6, 1), (4, 1000), (2, 1 / 0.3048)])
def test_a_dxf_is_read_by_layer_in_its_own_units(saved, tmp_path, units, per_metre):
    save_drawing(tmp_path / "plan.dxf", units, per_metre)
    plan = load_scenario(saved(DRAWN)).plan
    assert (plan.walkable ^ HALL).area < 1e-6
    pillar, wall = plan.obstacles[0].geoms
    assert pillar.area == pytest.approx(math.pi / 4, rel=0.02)
    assert pillar.centroid.coords[0] == pytest.approx((2, 3), abs=1e-3)
    assert wall.length == pytest.approx(1)


@pytest.mark.parametrize("units", [0, 6], ids=["unitless", "wrongly marked as metres"])
def test_a_dxf_evidently_in_millimetres_needs_its_units_given(saved, tmp_path, units):
    save_drawing(tmp_path / "plan.dxf", units, 1000)
    path = saved({"walkable": DRAWN["walkable"]})
    with pytest.raises(ScenarioError, match=r"walkable: plan\.dxf: .* millimetres"):
        load_scenario(path)
    assert load_scenario(path, {"walkable.units": "mm"}).plan.walkable.area == pytest.approx(31)


def test_faults_of_a_dxf_are_named(saved, tmp_path, monkeypatch):
    save_drawing(tmp_path / "plan.dxf", 6, 1)
    for walkable, text in (
        ("plan.dxf", 'several layers; choose a "layer" from Floor, Wände'),
        ({"file": "plan.dxf", "layer": "Wände"}, "an open line ends at"),
        ("other.dxf", "No such file"),
    ):
        with pytest.raises(ScenarioError, match=text):
            load_scenario(saved({"walkable": walkable}))
    (tmp_path / "plan.dxf").write_bytes(b"AC1032\0\0\0 a DWG")
    with pytest.raises(ScenarioError, match=r"walkable: plan\.dxf: "):
        load_scenario(saved(DRAWN))
    monkeypatch.setitem(sys.modules, "ezdxf", None)
    with pytest.raises(libcrowd.MissingExtraError, match="pip install ezdxf"):
        load_scenario(saved(DRAWN))


def test_overrides_reach_into_the_document_and_leave_it_alone(room):
    name, about = next(iter(libcrowd.parameters().items()))
    before = json.dumps(room)
    changed = load_scenario(room, {"groups[0].count": 9, f"parameters.{name}": about.minimum})
    assert (changed.groups[0].count, changed.parameters) == (9, {name: about.minimum})
    assert Simulation(changed).world.get_parameter(name) == pytest.approx(about.minimum)
    assert json.dumps(room) == before
    with pytest.raises(ScenarioError, match="no such place"):
        load_scenario(room, {"groups[1].count": 9})


def test_the_shipped_schema_is_current(root):
    shipped = root / "bindings/python/libcrowd/scenario/scenario.schema.json"
    assert json.loads(shipped.read_text()) == json_schema(), f"run: crowd schema > {shipped}"


def test_the_schema_and_the_reader_accept_the_examples_and_refuse_the_same_slips(root, room):
    jsonschema.Draft202012Validator.check_schema(json_schema())
    validator = jsonschema.Draft202012Validator(json_schema())
    examples = list((root / "examples/scenarios").glob("*.json"))
    assert examples
    for path in examples:
        validator.validate(load_scenario(path).document)
    for slip in ({"sede": 1}, {"dt": 0}, {"model": "x"}, {"people": [{"at": [1, 2], "speed": {}}]}):
        assert not validator.is_valid(room | slip)
        with pytest.raises(ScenarioError):
            load_scenario(room | slip)


def test_the_manual_names_every_key(root):
    def keys(schema):
        if isinstance(schema, dict):
            yield from schema.get("properties", ())
        for inner in schema.values() if isinstance(schema, dict) else schema:
            if isinstance(inner, dict | list):
                yield from keys(inner)

    manual = (root / "doc/scenario.md").read_text(encoding="utf-8")
    assert {key for key in keys(json_schema()) if f"`{key}`" not in manual} == set()


@pytest.mark.parametrize("kind", [Normal, LogNormal])
@pytest.mark.parametrize("ends", [{}, {"minimum": 1.0}])
def test_a_distribution_is_cut_as_the_library_cuts_it(kind, ends):
    speed = {"distribution": kind.__name__.lower(), "mean": 1.3, "deviation": 0.3, **ends}
    (person,) = load_scenario({"people": [{"at": [0, 0], "speed": speed}]}).people
    ours, theirs = person.traits.options["speed"].draw(20_000), kind(1.3, 0.3, **ends).draw(20_000)
    assert (ours.min(), ours.max()) == pytest.approx((theirs.min(), theirs.max()), rel=1e-3)


def test_a_distribution_is_cut_to_the_valid_range_with_no_pile_at_its_end():
    speed = {"distribution": "normal", "mean": 0.5, "deviation": 1}
    (person,) = load_scenario({"people": [{"at": [0, 0], "speed": speed}]}).people
    drawn = person.traits.options["speed"].draw(5000)
    assert stats.kstest(drawn, stats.truncnorm(-0.5, 3, loc=0.5).cdf).pvalue > 0.01
    assert drawn[100:110].tolist() == person.traits.options["speed"].draw(10, first=100).tolist()


def test_a_switch_may_be_true_or_false():
    name = next(name for name, about in parameters().items() if about.unit == "switch")
    assert load_scenario({"parameters": {name: False}}).parameters == {name: 0}
