"""The shape of lib/: includes point downwards, and only its top knows a whole world."""

import re
from collections import defaultdict
from graphlib import CycleError, TopologicalSorter

import pytest

LAYERS = [
    *("api", "world", "journeys", "people", "walk", "jams", "navigation", "agents", "surfaces"),
    *("decision", "coercion", "perception", "field", "lp", "geometry", "base"),
]
INCLUDE = re.compile(r'^\s*#\s*include\s*[<"]([^>"]*/[^>"]*)[>"]', re.MULTILINE)
MOST_MODULES = 20


@pytest.fixture(scope="module")
def sources(root):
    paths = (root / "lib").rglob("*.[ch]")
    found = {p.relative_to(root / "lib").as_posix(): p.read_text(encoding="utf-8") for p in paths}
    assert len(found) > len(LAYERS)
    return found


def trespasses(name, text):
    below = LAYERS[LAYERS.index(name.split("/")[0]) :]
    banned = () if "agents" in below else ("crowd/crowd.h", "crowd/world.h", "crowd/agent.h")
    allowed = {*below, "crowd", "sys"}
    paths = INCLUDE.findall(text)
    return [p for p in paths if p.split("/")[0] not in allowed or ".." in p or p in banned]


def circle_in(sources):
    """A module is a header and the source of the same name."""
    includes = defaultdict(set)
    for name, text in sources.items():
        includes[name[:-2]] |= {path[:-2] for path in INCLUDE.findall(text)} - {name[:-2]}
    try:
        TopologicalSorter(includes).prepare()
    except CycleError as error:
        return error.args[1]
    return None


def test_every_folder_is_a_layer(sources):
    assert {name.split("/")[0] for name in sources} == set(LAYERS)


def test_includes_point_downwards(sources):
    assert {n: trespasses(n, text) for n, text in sources.items() if trespasses(n, text)} == {}


def test_an_upward_include_is_noticed():
    text = '#include "base/vec2.h"\n#include "world/world.h"\n#include "base/../api/call.h"\n'
    assert trespasses("field/march.c", text) == ["world/world.h", "base/../api/call.h"]


def test_no_modules_include_each_other_in_a_circle(sources):
    assert circle_in(sources) is None


def test_a_circle_through_sources_is_noticed():
    assert circle_in({"x/a.c": '#include "x/b.h"', "x/b.c": '#include "x/a.h"'})


def test_only_the_top_layers_name_a_world(sources):
    naming = {name for name, text in sources.items() if re.search(r"\bcrowd_world\b", text)}
    assert {name.split("/")[0] for name in naming} == {"api", "world"}
    assert sum(name.startswith("world/") for name in naming) <= 12


def test_no_folder_but_api_is_crowded(sources):
    modules = defaultdict(set)
    for name in sources:
        modules[name.rpartition("/")[0]].add(name[:-2])
    assert {folder for folder, names in modules.items() if len(names) > MOST_MODULES} <= {"api"}
