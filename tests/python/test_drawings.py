"""DXF drawings as draughtsmen leave them. Lengths in them are millimetres."""

import ezdxf
import pytest
import shapely

from libcrowd.scenario import ScenarioError, Simulation, load_scenario

FLOOR, WALLS = {"layer": "Floor"}, {"layer": "Walls"}
CORNERS = [(0, 0), (8000, 0), (8000, 4000), (0, 4000)]
OUTSIDE = [(-300, -300), (8300, -300), (8300, 4300), (-300, 4300)]
PILLAR = [(5000, 1000), (6000, 1000), (6000, 2000), (5000, 2000)]
HALL = shapely.box(0, 0, 8, 4)


@pytest.fixture
def space():
    return ezdxf.new(units=ezdxf.units.MM).modelspace()


@pytest.fixture
def loaded(space, tmp_path):
    """Saves the drawing, and loads a scenario with the layers that it has."""

    def load(**keys):
        space.doc.saveas(tmp_path / "plan.dxf")
        layers = {entity.dxf.layer for entity in space}
        for key, layer in (("walkable", "Floor"), ("obstacles", "Walls")):
            if layer in layers:
                keys[key] = {"file": "plan.dxf", "layer": layer}
        return load_scenario(keys, folder=tmp_path)

    return load


def draw_sides(space, longer_by, attributes=FLOOR):
    for index in range(4):
        start, end = complex(*CORNERS[index - 1]), complex(*CORNERS[index])
        end += (end - start) / abs(end - start) * longer_by
        space.add_line((start.real, start.imag), (end.real, end.imag), dxfattribs=attributes)


@pytest.mark.parametrize("longer_by", [-5, -0.06, 0.06, 5])
def test_lines_that_nearly_meet_make_an_outline(space, loaded, longer_by):
    draw_sides(space, longer_by)
    assert loaded().plan.walkable.hausdorff_distance(HALL) < 0.006


def test_a_real_gap_in_an_outline_is_named(space, loaded):
    draw_sides(space, -50)
    with pytest.raises(ScenarioError, match="an open line ends at"):
        loaded()


def test_what_is_drawn_twice_counts_once(space, loaded):
    draw_sides(space, 0)
    space.add_line((8000, 0), (0, 0), dxfattribs=FLOOR)
    space.add_line((0, 1000), (0, 3000), dxfattribs=FLOOR)
    for ring in (CORNERS, PILLAR, PILLAR):
        space.add_lwpolyline(ring, close=True, dxfattribs=FLOOR)
    assert loaded().plan.walkable.equals(HALL - shapely.box(5, 1, 6, 2))


@pytest.mark.parametrize("kind", ["add_hatch", "add_mpolygon"])
def test_a_filled_area_may_have_its_outlines_drawn_too(space, loaded, kind):
    fill = getattr(space, kind)(dxfattribs=FLOOR)
    for ring in (CORNERS, PILLAR):
        fill.paths.add_polyline_path(ring)
    assert loaded().plan.walkable.area == pytest.approx(31)
    for ring in (CORNERS, PILLAR):
        space.add_lwpolyline(ring, close=True, dxfattribs=FLOOR)
    assert loaded().plan.walkable.area == pytest.approx(31)


def test_the_outer_wall_may_be_on_the_layer_of_the_other_walls(space, loaded, room):
    for ring in (OUTSIDE, CORNERS, PILLAR):
        space.add_lwpolyline(ring, close=True, dxfattribs=WALLS)
    del room["walkable"]
    scenario = loaded(**room)
    assert scenario.plan.solid.equals(shapely.box(5, 1, 6, 2))
    assert Simulation(scenario).run().status == 0
    outside = loaded(people=[{"at": [1, 2], "exit": "east"}], exits={"east": HALL.buffer(2) - HALL})
    assert Simulation(outside).run().ending == "no_route"
    with pytest.raises(ScenarioError, match="inside a wall"):
        loaded(**room | {"people": [{"at": [5.5, 1.5]}]})


def test_a_wall_has_the_width_of_its_polyline(space, loaded):
    space.add_lwpolyline([(0, 0), (4000, 0)], dxfattribs=WALLS | {"const_width": 300})
    assert loaded().plan.solid.equals(shapely.box(0, -0.15, 4, 0.15))


def test_flat_crossed_and_upright_outlines_are_walls(space, loaded):
    def upright(x):
        return [(x, 0, 0), (x, 3000, 0), (x, 3000, 2500), (x, 0, 2500)]

    space.add_lwpolyline([(0, 0), (0, 1000), (0, 3000)], close=True, dxfattribs=WALLS)
    space.add_3dface(upright(1000), dxfattribs=WALLS)
    space.add_polyface(dxfattribs=WALLS).append_face(upright(2000))
    space.add_trace([(3000, 0), (3100, 0), (3000, 3000), (3100, 3000)], dxfattribs=WALLS)
    crossed = [(4000, 0), (4100, 3000), (4100, 0), (4000, 3000)]
    space.add_lwpolyline(crossed, close=True, dxfattribs=WALLS)
    space.add_circle((9000, 9000), 0.01, dxfattribs=WALLS)
    space.add_line((6000, 0), (6000, 3000), dxfattribs=WALLS | {"invisible": 1})
    world = Simulation(loaded()).world
    clear = [world.has_line_of_sight((x - 0.5, 2), (x + 0.5, 2)) for x in range(7)]
    assert clear == [False] * 5 + [True] * 2


def test_what_cannot_be_read_is_not_left_out_in_silence(space, loaded):
    space.doc.add_xref_def("annex.dwg", "annex")
    space.add_blockref("annex", (0, 0), dxfattribs=WALLS)
    space.add_blockref("missing", (0, 0), dxfattribs={"layer": "Furniture"})
    with pytest.raises(ScenarioError, match='cannot read 1 XREF on the layer "Walls"'):
        loaded()
    draw_sides(space, 0, WALLS)
    (warning,) = loaded().warnings
    assert warning.startswith('plan.dxf: cannot read 1 XREF on the layer "Walls"')


def test_us_survey_feet_are_converted(space, loaded):
    space.doc.header["$INSUNITS"] = 21
    space.add_line((0, 0), (3937, 0), dxfattribs=WALLS)
    assert loaded().plan.obstacles[0].length == pytest.approx(1200)


def test_a_unit_that_the_drawing_wrongly_claims_is_noticed(space, loaded):
    space.add_lwpolyline(HALL.exterior.coords, dxfattribs=FLOOR)
    with pytest.raises(ScenarioError, match=r'measures 0\.008 by 0\.004 m; give its true "units"'):
        loaded()
    space.delete_all_entities()
    space.doc.units = ezdxf.units.M
    draw_sides(space, 0)
    with pytest.raises(ScenarioError, match='add "units": "mm" beside "file"'):
        loaded(units="mm")
