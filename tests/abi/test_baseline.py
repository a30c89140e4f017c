"""The library against its frozen ABI, and proof that each kind of break is noticed."""

import re
import shutil
import subprocess

import baseline
import pytest

from libcrowd._library import INTERFACE, LIBRARY_PATH


def defined(*arguments):
    listing = subprocess.check_output(["nm", "--defined-only", "-g", *arguments], text=True)
    return set(re.findall(r"^\w+ [^A] ([^@\s]+)", listing, re.MULTILINE))


def test_the_library_keeps_to_the_baseline():
    assert baseline.breaks(LIBRARY_PATH, baseline.HEADERS, baseline.HERE) == ""


def test_abidiff_sees_every_function_and_struct_of_the_library():
    description = baseline.describe(LIBRARY_PATH).decode()
    functions = re.findall(r"<function-decl name='(\w+)'[^>]* elf-symbol-id", description)
    assert set(functions) == set(INTERFACE.functions)
    structs = re.findall(r"<class-decl name='(\w+)' size-in-bits", description)
    assert set(structs) == set(INTERFACE.structs)


def test_the_shared_library_exports_what_the_headers_declare():
    assert defined("--dynamic", LIBRARY_PATH) == set(INTERFACE.functions)


def test_the_static_library_has_no_other_names_to_clash_with_a_host():
    assert defined(LIBRARY_PATH.with_name("libcrowd.a")) == set(INTERFACE.functions)


def stand_in(folder, header="", old="", new=""):
    """A library of empty functions, built from the headers after one edit."""
    headers = shutil.copytree(baseline.HEADERS, folder / "crowd")
    if header:
        text, count = re.subn(old, new, (headers / header).read_text(), count=1)
        assert count == 1
        (headers / header).write_text(text)
    texts = "".join(path.read_text() for path in sorted(headers.glob("*.h")))
    bodies = [f"{each} {{}}" for each in re.findall(r"^CROWD_API[^;]+", texts, re.MULTILINE)]
    (folder / "empty.c").write_text("\n".join(["#include <crowd/crowd.h>", *bodies]))
    command = ["gcc", "-g", "-w", "-shared", "-fPIC", "-I.", "empty.c", "-o", "empty.so"]
    subprocess.run(command, cwd=folder, check=True)
    return folder / "empty.so", headers


@pytest.fixture(scope="module")
def frozen(tmp_path_factory):
    folder = tmp_path_factory.mktemp("frozen")
    baseline.record(*stand_in(folder), folder)
    return folder


@pytest.mark.parametrize(
    ("header", "old", "new", "named"),
    [
        ("agent.h", r"double facing;", "double mass; double facing;", "mass"),
        ("agent.h", r"double radius;", "float radius;", "radius"),
        ("types.h", r"double y;", "double y; double z;", "crowd_vec2"),
        ("world.h", r"double dt\)", "float dt)", "crowd_world_step"),
        ("world.h", r"size_t size, void \*context", "size_t size", "crowd_allocate_fn"),
        ("agent.h", r"CROWD_API crowd_status crowd_agent_stop[^;]+;", "", "crowd_agent_stop"),
        ("agent.h", r"RATIONAL = 1", "RATIONAL = 9", "CROWD_MODEL_RATIONAL"),
    ],
)
def test_a_break_is_reported(frozen, tmp_path, header, old, new, named):
    assert named in baseline.breaks(*stand_in(tmp_path, header, old, new), frozen)


@pytest.mark.parametrize(
    ("header", "old", "new"),
    [
        ("world.h", "\nCROWD_API", "\nCROWD_API void crowd_novelty(void);\nCROWD_API"),
        ("agent.h", "RATIONAL = 1,", "RATIONAL = 1, CROWD_MODEL_NOVEL = 9,"),
    ],
)
def test_an_addition_is_no_break(frozen, tmp_path, header, old, new):
    assert baseline.breaks(*stand_in(tmp_path, header, old, new), frozen) == ""


def test_a_later_release_gets_a_node_of_its_own():
    first = baseline.version_map("", ["crowd_a"], "1.0")
    second = baseline.version_map(first, ["crowd_a", "crowd_b"], "1.1")
    assert second == first + "CROWD_1.1 {\nglobal:\n    crowd_b;\n} CROWD_1.0;\n"
