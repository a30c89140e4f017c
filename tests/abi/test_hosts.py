"""The example hosts, built and run as their users would."""

import os
import subprocess

from baseline import HERE, ROOT

from libcrowd._library import LIBRARY_PATH

BUILD = LIBRARY_PATH.parents[1]


def output(*command, **options):
    return subprocess.check_output(command, text=True, timeout=600, **options)


def test_the_love_game_can_be_played(host_environment, tmp_path):
    environment = {**host_environment, "XDG_DATA_HOME": str(tmp_path)}
    command = ["xvfb-run", "--auto-servernum", "love", HERE / "love", BUILD / "love.png"]
    assert "plays as it should" in output(*command, cwd=ROOT, env=environment)


def test_the_csharp_example_empties_its_room(csharp):
    assert csharp(ROOT / "examples/csharp/Room.cs").startswith("40 people left")


def test_the_csharp_wrapper(csharp):
    tests = HERE / "WrapperTests.cs"
    assert csharp(tests).count("passed") == tests.read_text().count("public static void")


def test_the_cpp_simulator_builds_from_an_installed_library_and_hurts_nobody(tmp_path):
    output("ninja", "-C", BUILD, "install", env={**os.environ, "DESTDIR": str(tmp_path / "root")})
    (description,) = (tmp_path / "root").rglob("crowd.pc")
    environment = {
        **os.environ,
        "PKG_CONFIG_LIBDIR": str(description.parent),
        "PKG_CONFIG_SYSROOT_DIR": str(tmp_path / "root"),
        "CXXFLAGS": "-O1 -Wall -Wextra -Wpedantic -Werror",
    }
    output("cmake", "-S", ROOT / "examples/cpp", "-B", tmp_path / "build", env=environment)
    output("cmake", "--build", tmp_path / "build")

    def run(threads):
        lines = output(tmp_path / "build/traffic", str(threads)).splitlines()
        return dict(line.split(": ") for line in lines)

    alone, pooled = run(1), run(3)
    assert pooled["crossed"] == pooled["people"] == "800"
    assert float(pooled["least gap to a shuttle"]) >= -0.001
    assert float(pooled["shortest drive"]) > 10
    assert int(pooled["jobs run"]) > 0
    assert int(pooled["bytes in use"]) > 0
    assert pooled["bytes left behind"] == "0"
    assert pooled["hash"] == alone["hash"]
