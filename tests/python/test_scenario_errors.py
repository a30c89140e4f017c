"""Bad input gives status 2 and one line with the file, the key and the cause."""

import json

import pytest

from libcrowd.scenario import ScenarioError, load_scenario


def box(west, south, east, north):
    corners = [(west, south), (east, south), (east, north), (west, north), (west, south)]
    return f"POLYGON (({', '.join(f'{x} {y}' for x, y in corners)}))"


def person(**keys):
    return {"people": [{"at": [1, 2], **keys}]}


def group(**keys):
    return {"groups": [{"area": box(2, 0, 4, 4), "count": 5, **keys}]}


NORMAL = {"distribution": "normal", "mean": 1.3}
WRONG = [
    ({"walkabel": ""}, 'unknown key "walkabel"; did you mean "walkable"?'),
    (person(sped=1), 'people[0]: unknown key "sped"; did you mean "speed"?'),
    (person(exit="East"), 'people[0].exit: unknown exit "East"; did you mean "east"?'),
    (person(position=[1, 2]), 'people[0]: unknown key "position"; did you mean "at"?'),
    (person(start="00:30"), 'people[0].start: expected a number (s), not "00:30"'),
    ({"zones": {"z": {"area": box(20, 0, 24, 4)}}}, "zones.z: it lies outside the walkable area"),
    ({"counting_lines": {"c": "LINESTRING (9 0, 9 4)"}}, "counting_lines.c: it lies outside"),
    ({"doors": {"d": {"shape": "LINESTRING (9 0, 9 4)"}}}, "doors.d: it lies outside"),
    (
        {"journeys": {"a": ["east", "east"]}},
        'journeys.a[1]: nobody gets here, having left by "east"',
    ),
    (person(exit=[]), "people[0].exit: expected a list of at least 1"),
    (person(exit="east", goal=[2, 2]), 'people[0]: give "exit" or "goal", not both'),
    (person(goal=[20, 2]), "people[0].goal: [20.0, 2.0] is outside the walkable area"),
    (person(journey="out"), "people[0].journey: unknown journey"),
    (person(speed="1,3"), 'people[0].speed: "1,3" has a decimal comma'),
    (person(speed="1.3"), "people[0].speed: expected a number without quotes"),
    (person(speed=True), "people[0].speed: expected a number (m/s), not true"),
    (person(speed=float("nan")), "people[0].speed: expected a finite number"),
    (person(speed=0, exit="east"), "people[0].speed: nobody reaches their exit"),
    (person(speed=NORMAL), 'people[0].speed: a normal distribution needs "deviation"'),
    (
        person(speed={**NORMAL, "deviation": 0.1, "minimum": 2, "maximum": 1}),
        "people[0].speed: its minimum, 2",
    ),
    (person(radius=-0.2), "people[0].radius: -0.2 is outside the limits of 0.01 to 10 m"),
    (person(radius=3), "people[0].at: a body 6.00 m wide cannot fit"),
    (person(shoulders=0.4), 'people[0]: a capsule needs both "shoulders" and "chest"'),
    (person(shoulders=0.3, chest=0.4), "people[0].chest: 0.4 m is more than the shoulders"),
    (person(fixed="yes"), "people[0].fixed: expected true or false"),
    (
        person(at=[1, 5, 2, 5]),
        "people[0].at: expected [x, y], not [1, 5, 2, 5]; is there a decimal",
    ),
    ({"people": [{}]}, 'people[0]: the key "at" is missing'),
    ({"people": {"at": [1, 2]}}, "people: expected a list"),
    ({"obstacles": [box(0, 1, 2, 3)]}, "people[0].at: [1.0, 2.0] is inside a wall, obstacles[0]"),
    (group(count=100, radius=0.2), "groups[0].count: 100 people cannot fit"),
    (group(count=2.5), "groups[0].count: expected a whole number"),
    (group(count=10**12), "groups[0].count: 1000000000000 is outside the limits of 0 to 2,000,000"),
    (group(area=box(20, 0, 24, 4)), "groups[0].area: it lies outside the walkable area"),
    (group(area="LINESTRING (2 0, 4 4)"), "groups[0].area: expected polygons"),
    ({"exits": {"east": box(8, 0, 9, 4)}}, "exits.east: it lies outside the walkable area"),
    ({"exits": {"a\nb": 3}}, 'exits."a\\nb": expected WKT'),
    (
        {"walkable": "POLYGON ((0 0, 8 4, 8 0, 0 4, 0 0))"},
        "walkable: the polygon crosses itself at (4, 2)",
    ),
    (
        {"walkable": "POLYGON ((0 0, 8 0, 8 4, 0 4))"},
        "walkable: a ring of the polygon is not closed",
    ),
    ({"walkable": "POLYGON ((0 0, 8,5 0, 8,5 4, 0 4, 0 0))"}, "walkable: 8,5 has a decimal comma"),
    ({"walkable": "POLYGON ((0 0, 8 0, nan 4, 0 0))"}, "walkable: a coordinate is not a number"),
    (
        {"walkable": "POLYGON ((0 0, 4 0, 8 0, 0 0))"},
        "walkable: expected polygons, but the outline at (0, 0) is a line or is flat",
    ),
    ({"walkable": "POLYGON EMPTY"}, "walkable: the shape is empty"),
    ({"walkable": "the hall"}, "walkable: expected WKT such as"),
    ({"walkable": "hall.wkt"}, "hall.wkt: No such file"),
    ({"walkable": box(0, 0, 2e5, 4)}, "walkable: the scenario spans 200,000 m; the limit is"),
    ({"obstacles": ["POINT (5 1)"]}, "obstacles[0]: expected a polygon or a line"),
    ({"model": "orca"}, 'model: unknown model "orca"; choose from "least_effort"'),
    ({"dt": 0}, "dt: 0 is outside the limits"),
    ({"seed": -1}, "seed: -1 is outside the limits"),
    ({"title": "\ud800"}, "title: '\\ud800' holds a code that is not a character"),
    ({"parameters": {"no.such": 1}}, 'parameters: unknown parameter "no.such"'),
    ({"journeys": {"out": ["west"]}}, 'journeys.out[0]: unknown place or journey "west"'),
    ({"journeys": {"a": ["b"], "b": ["a"]}}, 'journeys.a: the journey "a" is a step of itself'),
    ({"journeys": {"a": [{"branch": {"east": 0}}]}}, "journeys.a[0].branch: it needs a weight"),
    ({"waypoints": {"east": {"at": [5, 2]}}}, 'waypoints.east: one of the "exits" has this name'),
    ({"waiting_areas": {"w": {"area": box(5, 0, 6, 4)}}}, "waiting_areas.w: a waiting area needs"),
    ({"sources": {"s": {"at": [5, 2]}}}, 'sources.s: a source needs a "rate" or a "timetable"'),
    (
        {"sources": {"s": {"at": [5, 2], "rate": 9000}}},
        "sources.s: 32,400,006 people are more than",
    ),
    ({"counting_lines": {"c": box(5, 0, 6, 4)}}, "counting_lines.c: expected a LINESTRING of two"),
]


def assert_refused(crowd, path, text):
    out = path.with_name("out.txt")
    out.write_text("an earlier run")
    done = crowd("run", path, "--out", out)
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert f"{path}: " in done.stderr
    assert text in done.stderr
    assert out.read_text() == "an earlier run"
    assert {each.name for each in path.parent.iterdir()} <= {path.name, out.name}


@pytest.mark.parametrize(("change", "text"), WRONG, ids=[text for _, text in WRONG])
def test_a_wrong_value_is_named(crowd, room, saved, change, text):
    assert_refused(crowd, saved(room | change), text)


@pytest.mark.parametrize(
    ("typed", "text"),
    [
        (b"", "the file is empty"),
        (b"[1, 2]", "expected an object"),
        (b'{"people": [{"at": [0, 0], "speed": 1, "speed": 2}]}', "people[0].speed: duplicate key"),
        (
            b'{"people": [{},\n{"speed": 1,3}]}',
            "people[1].speed: line 2, column 13: a decimal comma",
        ),
        (b'{"dt": 0.1,}', "a comma before the closing bracket"),
        (b'{"dt": 0.1 // short\n}', "JSON has no comments"),
        ("{“dt”: 0.1}".encode(), "straight double quotes"),
        (b'{"walkable": "plans\\hall.wkt"}', "walkable: line 1, column 20: a lone backslash"),
        (b'{"people": [{"at": [0, 0]}', "the file ends too early"),
        (b'{"seed": ' + b"9" * 5000 + b"}", "thousands of digits"),
        (b'{"dt": 1e999}', "dt: expected a finite number"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not text"),
        (b"[" * 100_000, "nested deeper than the limit of 32"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_slip_in_the_json_is_explained(crowd, tmp_path, typed, text):
    (tmp_path / "typed.json").write_bytes(typed)
    assert_refused(crowd, tmp_path / "typed.json", text)


def test_a_missing_file_is_named(crowd, tmp_path):
    assert_refused(crowd, tmp_path / "absent.json", "No such file")


def test_a_plan_in_millimetres_is_noticed_unless_its_unit_is_stated(crowd, saved):
    plan = {"walkable": box(0, 0, 8000, 4000), "exits": {"east": box(7000, 0, 8000, 4000)}}
    plan["people"] = [{"at": [1000, 2000], "exit": "east"}]
    assert_refused(
        crowd, saved(plan), "walkable: the plan measures 8000 by 4000, so it seems to be in mill"
    )
    assert load_scenario(plan | {"units": "m"}).plan.walkable.area == 32e6
    stated = load_scenario(plan | {"units": "mm"})
    assert (stated.plan.walkable.area, stated.people[0].at) == (32, (1, 2))


def test_a_large_site_with_small_details_is_taken_for_metres():
    plan = {"walkable": box(0, 0, 1e5, 1e5), "obstacles": [box(500, 500, 501, 501)]}
    assert load_scenario(plan).plan.ground.area == 1e10 - 1


def test_a_plan_in_degrees_is_noticed(crowd, saved):
    assert_refused(crowd, saved({"walkable": box(6.4, 50.9, 6.401, 50.901)}), "in degrees")


@pytest.mark.parametrize(
    ("scenario", "text"),
    [
        ({"walkable": "GEOMETRYCOLLECTION (" * 100_000}, "WKT nested deeper"),
        ({"obstacles": ["LINESTRING (0 0" + ", 1 1" * 1_000_000 + ")"]}, "more vertices"),
        ({"people": [None] * 2_000_001}, "more than the limit of 2,000,000"),
        (
            {
                "waypoints": {"j0": {"at": [0, 0]}},
                "journeys": {f"j{n + 1}": [f"j{n}", f"j{n}"] for n in range(30)},
            },
            "the limit of 65,536 steps",
        ),
    ],
    ids=["nesting", "vertices", "people", "steps"],
)
def test_input_beyond_a_limit_is_refused(scenario, text):
    with pytest.raises(ScenarioError, match=text):
        load_scenario(scenario)


def test_no_value_of_the_wrong_type_anywhere_escapes_as_another_error(root):
    station = json.loads((root / "examples/scenarios/station.json").read_text())

    def paths(value, path):
        yield path
        if isinstance(value, dict | list):
            for key in value if isinstance(value, dict) else range(min(len(value), 1)):
                yield from paths(value[key], f"{path}.{key}" if key else f"{path}[0]")

    refused = 0
    for path in list(paths(station, ""))[1:]:
        for value in (None, -1, "x", [[]], {"x": {}}):
            try:
                load_scenario(station, {path: value})
            except ScenarioError as error:
                refused += 1
                assert error.key, path  # noqa: PT017
    assert refused > 300
