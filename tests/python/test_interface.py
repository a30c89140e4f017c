"""The headers, the shared library and the Python binding agree."""

import ctypes
import os
import re
import subprocess
import sys
import tomllib
import typing
from pathlib import Path

import pytest

import libcrowd
from libcrowd import _header, _library, agent, extras, world
from libcrowd._library import HEADER_FOLDER, INTERFACE, LIBRARY_PATH

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="reads the library as ELF")


def output(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def symbols(which):
    lines = output("nm", "-D", which, LIBRARY_PATH).splitlines()
    return {line.split()[-1].split("@")[0] for line in lines if line.split()[-2] not in "Aw"}


@on_linux
def test_the_library_exports_what_the_headers_declare_and_nothing_else():
    assert symbols("--defined-only") == set(INTERFACE.functions)


@on_linux
def test_only_libc_libm_and_threads_are_linked():
    dynamic = output("readelf", "-d", LIBRARY_PATH)
    needed = set(re.findall(r"NEEDED.*\[([a-z]+)", dynamic))
    assert "libc" in needed
    assert needed <= {"libc", "libm", "libpthread", "ld"}
    assert re.search(r"SONAME.*\[libcrowd\.so\.1\]", dynamic)


@on_linux
def test_the_library_cannot_print_abort_or_use_the_platforms_transcendentals():
    banned = (
        r"_*(abort|exit|assert_fail|v?f?printf|f?puts|putchar|f?write|perror|s?rand(om)?|getenv"
        r"|(a?(sin|cos|tan)h?|sincos|atan2|exp2?|expm1|log(2|10|1p)?|pow|hypot|cbrt|erfc?)f?)(_chk)?"
    )
    used = symbols("--undefined-only")
    assert "free" in used
    assert [name for name in used if re.fullmatch(banned, name)] == []


def test_every_header_is_reached_from_the_main_one():
    texts = "".join(path.read_text(encoding="utf-8") for path in HEADER_FOLDER.glob("*.h"))
    declared = set(re.findall(r"^CROWD_API [^(;]*?(\w+)\(", texts, re.MULTILINE))
    assert declared == set(INTERFACE.functions)


def test_every_function_has_a_wrapper():
    source = "".join(p.read_text("utf-8") for p in Path(libcrowd.__file__).parent.glob("*.py"))
    # `define` calls the first kind, and `call` the second, by the name of their struct.
    implied = re.compile(r"\w+_(init|error)")
    missing = [
        n for n in INTERFACE.functions if f'"{n}"' not in source and not implied.fullmatch(n)
    ]
    assert missing == []


def test_layouts_and_constants_are_those_of_the_c_compiler(tmp_path):
    ours = dict(INTERFACE.constants)
    for name, members in INTERFACE.structs.items():
        struct, table = _library.ctype(name), _library.dtype(name)
        ours[f"sizeof({name})"] = ctypes.sizeof(struct)
        assert table.itemsize == ctypes.sizeof(struct)
        for member in members:
            field = getattr(struct, member.name)
            ours[f"offsetof({name}, {member.name})"] = field.offset
            ours[f"sizeof((({name} *)0)->{member.name})"] = field.size
    lines = "".join(f'printf("%.17g\\n", (double)({each}));\n' for each in ours)
    source, program = tmp_path / "layout.c", tmp_path / "layout"
    source.write_text(f"#include <crowd/crowd.h>\n#include <stdio.h>\nint main(void) {{{lines}}}")
    # Padding that the compiler adds could not be told from a later release's members.
    flags = ["-Werror=padded", "-I", HEADER_FOLDER.parent]
    output(os.environ.get("CC", "cc"), source, *flags, "-o", program)
    assert dict(zip(ours, map(float, output(program).split()), strict=True)) == ours


@pytest.mark.parametrize(
    ("annotation", "enumeration"),
    [
        (agent.Model, "crowd_model"),
        (agent.Navigation, "crowd_navigation"),
        (agent.State, "crowd_agent_state"),
        (world.InstructionSet, "crowd_instruction_set"),
    ],
)
def test_annotations_list_the_values_of_the_headers(annotation, enumeration):
    assert list(typing.get_args(annotation)) == list(_library.words(enumeration))


def test_agent_options_are_the_members_of_the_def():
    own_arguments = {"position", "goal", "exits", "preferred_velocity"}
    implied = {"size", "intent", "exit_count"}
    members = {each.name for each in INTERFACE.structs["crowd_agent_def"]}
    options = {name for name in members if not name.startswith(("has_", "reserved"))}
    assert set(agent.AgentOptions.__annotations__) == options - own_arguments - implied


def test_the_advice_on_a_missing_extra_names_the_packages_of_that_extra(root):
    declared = tomllib.loads((root / "pyproject.toml").read_text())["project"][
        "optional-dependencies"
    ]
    named = {name: tuple(each.split(">")[0] for each in needs) for name, needs in declared.items()}
    assert set(named.pop("all")) == {each for needs in named.values() for each in needs}
    assert named == extras.EXTRAS


def test_the_reader_follows_declarators_and_constant_expressions():
    found = _header.Interface()
    _header.parse_text(
        """
        #define CROWD_MOST (1u << 4) /* ; */
        enum crowd_sides { CROWD_LEFT = -1, CROWD_MIDDLE, CROWD_RIGHT = CROWD_MOST + 1, };
        typedef struct crowd_box { double x, y[CROWD_MOST]; const char *name; } crowd_box;
        typedef void *(*crowd_fn)(size_t size);
        CROWD_API int32_t crowd_open(const crowd_box boxes[2], crowd_box **out);
        """,
        found,
    )
    assert found.enums == {"crowd_sides": {"CROWD_LEFT": -1, "CROWD_MIDDLE": 0, "CROWD_RIGHT": 17}}
    assert [each.type for each in found.structs["crowd_box"]] == [
        _header.Type("double"),
        _header.Type("double", length=16),
        _header.Type("char", 1, True),
    ]
    assert found.callbacks["crowd_fn"].returns == _header.Type("void", 1)
    assert [each.type.pointers for each in found.functions["crowd_open"].parameters] == [1, 2]


@pytest.mark.parametrize(
    "text",
    [
        "typedef struct a { unsigned long b; } a;",
        "typedef struct a { uint32_t b : 3; } a;",
        "typedef union a { double b; } a;",
        "int32_t crowd_print(const char *format, ...);",
        "extern int32_t crowd_global;",
    ],
)
def test_the_reader_refuses_what_the_abi_forbids(text):
    with pytest.raises(_header.HeaderError):
        _header.parse_text(text, _header.Interface())
