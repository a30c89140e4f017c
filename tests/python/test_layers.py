"""Each folder of lib/ includes only the folders below it."""

import re

LAYERS = "api world route decision coercion perception field lp geometry base".split()  # noqa: SIM905
INCLUDE = re.compile(r'^\s*#\s*include\s*[<"]([^>"]*/[^>"]*)[>"]', re.MULTILINE)


def trespasses(layer, text):
    allowed = {*LAYERS[LAYERS.index(layer) :], "crowd", "sys"}
    banned = () if "world" in allowed else ("crowd/crowd.h", "crowd/world.h", "crowd/agent.h")
    paths = INCLUDE.findall(text)
    return [p for p in paths if p.split("/")[0] not in allowed or ".." in p or p in banned]


def test_every_folder_is_a_layer(root):
    assert {path.name for path in (root / "lib").iterdir() if path.is_dir()} == set(LAYERS)


def test_includes_point_downwards(root):
    found = {
        str(path.relative_to(root)): trespasses(layer, path.read_text(encoding="utf-8"))
        for layer in LAYERS
        for path in (root / "lib" / layer).rglob("*.[ch]")
    }
    assert len(found) > len(LAYERS)
    assert {path: includes for path, includes in found.items() if includes} == {}


def test_an_upward_include_is_noticed():
    text = '#include "base/vec2.h"\n#include "world/world.h"\n#include "base/../api/call.h"\n'
    assert trespasses("field", text) == ["world/world.h", "base/../api/call.h"]
