"""A script that was written against a release works today."""

import re
import runpy

import pytest
from releases import HERE, ROOT, TODAY, Version


@pytest.fixture(params=["today's package", "the release's package"])
def version(request, release):
    """Either way, the library is today's."""
    return TODAY if request.param == "today's package" else Version(release.tree, TODAY.library)


def test_the_script_is_one_that_the_release_ran(release):
    assert release.python(HERE / "script.py") == "finished\n"


def test_the_script_runs_to_its_end(version):
    assert version.python(HERE / "script.py") == "finished\n"


def test_the_examples_of_the_releases_manual_run(release, version, tmp_path):
    page = (release.tree / "doc/python.md").read_text("utf-8")
    script = "".join(re.findall(r"^```python\n(.*?)^```", page, re.M | re.S))
    printed = version.python("-c", script, cwd=tmp_path)
    assert printed.startswith("40 left in")
    assert "arrived 7" in printed


def test_names_and_arguments_are_kept(offered_then, offered_now):
    breaks = runpy.run_path(str(ROOT / "tests/abi/surface.py"))["breaks"]
    assert "libcrowd.World.step" in offered_then["python"]
    assert breaks(offered_then["python"], offered_now["python"]) == []


def test_parameters_keep_their_names_and_units_and_accept_what_they_did(offered_then, offered_now):
    def is_kept(old, new):
        covers = new["minimum"] <= old["minimum"] and new["maximum"] >= old["maximum"]
        return covers and new["unit"] == old["unit"]

    old, new = offered_then["parameters"], offered_now["parameters"]
    assert old
    assert [name for name in old if name not in new or not is_kept(old[name], new[name])] == []
