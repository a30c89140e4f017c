"""What keeps the checks themselves honest."""

import os
import re
import shutil
import subprocess
import sys

import pytest
from releases import ROOT, losses

from libcrowd._library import INTERFACE

SKIPS = {
    "module": "pytest.importorskip('absent_tool')\ndef test_it(): pass",
    "call": "def test_it(): pytest.skip('no browser')",
    "mark": "@pytest.mark.skipif(True, reason='no browser')\ndef test_it(): pass",
    "data": "def test_it(): pytest.skip('the recordings are absent')",
}


@pytest.mark.parametrize("in_ci", ["1", ""])
def test_a_skip_for_want_of_a_tool_fails_in_ci_alone(in_ci, tmp_path):
    shutil.copy(ROOT / "tests/conftest.py", tmp_path)
    for name, text in SKIPS.items():
        (tmp_path / f"test_{name}.py").write_text(f"import pytest\n{text}\n")
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "--continue-on-collection-errors"],
        cwd=tmp_path,
        env={**os.environ, "CROWD_CI": in_ci, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
        capture_output=True,
        text=True,
    )
    failed = set(re.findall(r"^(?:FAILED|ERROR) test_(\w+)\.py", done.stdout, re.M))
    assert failed == ({"module", "call", "mark"} if in_ci else set())
    assert done.returncode == bool(in_ci)


def test_the_pinned_scenes_make_every_call_that_changes_a_world():
    queries = {
        "crowd_agent_get_field",
        "crowd_field_sample",
        "crowd_world_find_free_spot",
        "crowd_world_has_line_of_sight",
        "crowd_world_is_walkable",
        "crowd_world_watch_agent",
    }
    changing = {
        name
        for name, declared in INTERFACE.functions.items()
        if any(p.type.name == "crowd_world" and not p.type.const for p in declared.parameters)
    }
    called = re.findall(r"\b(crowd_\w+)\(", (ROOT / "tests/abi/scene.c").read_text())
    assert changing - set(called) == queries


def test_a_loss_is_found_at_any_depth_and_an_addition_is_none():
    old = {"a": [{"b": 1.0, "c": "x"}], "d": [1, 2], "e": 2**63}
    assert losses(old, {**old, "a": [{"b": 1.00001, "c": "x", "new": 0}]}) == []
    found = losses(old, {"a": [{"b": 1.01}], "d": [1], "e": 2**63 + 1})
    assert [each.split()[0] for each in found] == ["/a/0/c", "/a/0/b", "/d", "/e"]
