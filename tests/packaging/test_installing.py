"""Each way of installing works outside the checkout. Slow: every test builds the library anew."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
ENVIRONMENT = {
    name: value
    for name, value in os.environ.items()
    if name != "PYTHONPATH" and not name.startswith("CROWD_")
}
# One build is as users get it; the others only have to show that they work.
QUICKLY = ["-Doptimization=0", "-Ddebug=false", "-Dvector=false"]
PIP_QUICKLY = [f"--config-settings=setup-args={each}" for each in QUICKLY]
WALK = """
import libcrowd, importlib.resources as resources
world = libcrowd.World(threads=1)
world.add_agents([(0, 0)], goals=[(3, 0)], radius=0.2, speed=1.33)
for _ in range(50):
    world.step(0.1)
copy = libcrowd.World.from_snapshot(world.snapshot())
assert abs(copy.positions[0, 0] - 3) < 0.1
for name in ("py.typed", "scenario/scenario.schema.json"):
    assert (resources.files("libcrowd") / name).is_file(), name
print(libcrowd._library.LIBRARY_PATH)
"""


def run(*command, cwd, status=0, **variables):
    done = subprocess.run(
        list(map(str, command)),
        cwd=cwd,
        env=ENVIRONMENT | variables,
        capture_output=True,
        text=True,
    )
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout + done.stderr


@pytest.fixture(scope="module")
def source(tmp_path_factory):
    """A repository with the files of this checkout as they are now, committed or not."""
    copy = tmp_path_factory.mktemp("source")
    listed = run("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT)
    for name in listed.split("\0"):
        if (ROOT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(ROOT / name, copy / name)
    run("git", "init", cwd=copy)
    run("git", "add", ".", cwd=copy)
    run("git", "-c", "user.name=test", "-c", "user.email=test@invalid", "commit", "-m.", cwd=copy)
    return copy


@pytest.fixture(scope="module")
def venv(tmp_path_factory):
    folder = tmp_path_factory.mktemp("venv")
    run(sys.executable, "-m", "venv", folder, cwd=folder)
    return folder


@pytest.fixture(scope="module")
def distributions(source, tmp_path_factory):
    """An sdist, and a wheel that is built from it."""
    folder = tmp_path_factory.mktemp("dist")
    run(sys.executable, "-m", "build", "--outdir", folder, source, cwd=folder)
    return next(folder.glob("*.tar.gz")), next(folder.glob("*.whl"))


@pytest.mark.parametrize("way", ["folder", "wheel", "sdist", "git"])
def test_pip_installs_a_package_that_works(way, source, venv, distributions, tmp_path):
    sdist, wheel = distributions
    target = {"folder": ".", "wheel": wheel, "sdist": sdist, "git": f"git+{source.as_uri()}"}[way]
    run(venv / "bin/pip", "uninstall", "-y", "libcrowd", cwd=tmp_path)
    run(
        venv / "bin/pip",
        "install",
        *PIP_QUICKLY,
        target,
        cwd=source if way == "folder" else tmp_path,
    )

    assert Path(run(venv / "bin/python", "-c", WALK, cwd=tmp_path).strip()).is_relative_to(venv)
    (tmp_path / "walk.json").write_text(json.dumps({"people": [{"at": [0, 0], "goal": [3, 0]}]}))
    crowd = venv / "bin/crowd"
    assert "1 of 1 person" in run(crowd, "run", "walk.json", "--out", "walk.sqlite", cwd=tmp_path)
    refusal = run(crowd, "report", "walk.sqlite", "--out", "walk.html", cwd=tmp_path, status=2)
    assert "pip install" in refusal
    assert "[report]" in refusal


def test_the_wheel_holds_the_whole_package_and_nothing_else(source, distributions):
    package = source / "bindings/python"
    wanted = {str(p.relative_to(package)) for p in package.glob("libcrowd/**/*") if p.is_file()}
    wanted |= {f"libcrowd/include/crowd/{p.name}" for p in source.glob("include/crowd/*.h")}
    with zipfile.ZipFile(distributions[1]) as wheel:
        held = {name for name in wheel.namelist() if ".dist-info/" not in name}
    assert held == wanted | {"libcrowd/libcrowd.so"}


def assert_they_swapped(printed):
    last = [float(word) for word in printed.splitlines()[-1].split()[2:]]
    assert last == pytest.approx([5, 0, -5, 0], abs=0.1)


def test_the_c_example_builds_through_pkg_config(source, tmp_path):
    prefix, build = tmp_path / "prefix", tmp_path / "build"
    options = [f"--prefix={prefix}", "--libdir=lib", "-Dtests=disabled", *QUICKLY]
    run("meson", "setup", build, source, *options, cwd=tmp_path)
    run("meson", "install", "-C", build, cwd=tmp_path)
    shutil.rmtree(build)
    assert (prefix / "lib/libcrowd.so.1").exists()

    def flags(*options):
        path = str(prefix / "lib/pkgconfig")
        asked = ("pkg-config", "--cflags", "--libs", *options, "crowd")
        return run(*asked, cwd=tmp_path, PKG_CONFIG_PATH=path).split()

    compile_it = ("cc", "-std=c99", "-Wall", "-Wpedantic", "-Werror", source / "examples/c/swap.c")
    run(*compile_it, *flags(), "-o", "shared", cwd=tmp_path)
    assert_they_swapped(run("./shared", cwd=tmp_path, LD_LIBRARY_PATH=str(prefix / "lib")))
    run(*compile_it, "-static", *flags("--static"), "-o", "static", cwd=tmp_path)
    assert_they_swapped(run("./static", cwd=tmp_path))


def test_it_serves_as_a_meson_subproject(source, tmp_path):
    shutil.copytree(source, tmp_path / "subprojects/crowd")
    shutil.copy(source / "examples/c/swap.c", tmp_path)
    (tmp_path / "meson.build").write_text(
        "project('host', 'c')\nexecutable('swap', 'swap.c', dependencies: "
        "dependency('crowd', allow_fallback: true))\n"
    )
    options = [each.replace("-Dvector", "-Dcrowd:vector") for each in QUICKLY]
    run("meson", "setup", "build", *options, "--wrap-mode=forcefallback", cwd=tmp_path)
    for library in ("shared", "static"):
        run("meson", "configure", "build", f"-Dcrowd:default_library={library}", cwd=tmp_path)
        run("meson", "compile", "-C", "build", cwd=tmp_path)
        assert_they_swapped(run("build/swap", cwd=tmp_path))
        needed = run("readelf", "-d", "build/swap", cwd=tmp_path)
        assert ("libcrowd" in needed) == (library == "shared")


def test_the_scripts_name_what_they_may_not_install(source, tmp_path):
    for tool in ("dirname", "realpath"):
        (tmp_path / tool).symlink_to(shutil.which(tool))
    for script in ("tests/run", "examples/run"):
        printed = run(source / script, cwd=tmp_path, status=1, PATH=str(tmp_path))
        assert "sudo apt-get install gcc libc6-dev meson ninja-build" in printed
