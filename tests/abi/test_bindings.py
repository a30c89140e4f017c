"""Each binding's layouts and functions against what a C compiler makes of the headers."""

import ctypes
import re
import subprocess
import sys

import pytest
from baseline import HEADERS, HERE, ROOT

from libcrowd._library import INTERFACE, ctype


def output(*command, **options):
    return subprocess.check_output(command, text=True, timeout=120, **options)


def table(text):
    return {name: tuple(map(int, rest)) for name, *rest in map(str.split, text.splitlines())}


def members():
    return [(name, each.name) for name, listed in INTERFACE.structs.items() for each in listed]


@pytest.fixture(scope="module")
def compiled(tmp_path_factory):
    """Each struct's size and each member's offset and size; each function's parameter count."""
    folder = tmp_path_factory.mktemp("layout")
    lines = [f'printf("{name} %zu\\n", sizeof({name}));' for name in INTERFACE.structs]
    lines += [
        f'printf("{s}.{m} %zu %zu\\n", offsetof({s}, {m}), sizeof(({s} *)0)->{m});'
        for s, m in members()
    ]
    includes = "".join(f"#include <crowd/{path.name}>\n" for path in HEADERS.glob("*.h"))
    body = "\n".join(lines)
    (folder / "layout.c").write_text(f"{includes}#include <stdio.h>\nint main(void) {{{body}}}")
    output("gcc", f"-I{HEADERS.parent}", "-aux-info", "prototypes", "layout.c", cwd=folder)
    prototypes = re.findall(r"(crowd_\w+) \((.*)\);", (folder / "prototypes").read_text())
    functions = {name: (listed.count(",") + (listed != "void"),) for name, listed in prototypes}
    return table(output(folder / "a.out")), functions


def test_the_generated_declarations_are_current():
    output(sys.executable, ROOT / "bindings/generate.py", "--check")


def test_no_struct_has_hidden_padding(compiled):
    layouts, _ = compiled
    for name, listed in INTERFACE.structs.items():
        assert (sum(layouts[f"{name}.{each.name}"][1] for each in listed),) == layouts[name], name


def test_python_agrees_with_c(compiled):
    layouts = {name: (ctypes.sizeof(ctype(name)),) for name in INTERFACE.structs}
    for name, member in members():
        field = getattr(ctype(name), member)
        layouts[f"{name}.{member}"] = field.offset, field.size
    functions = {name: (len(each.parameters),) for name, each in INTERFACE.functions.items()}
    assert (layouts, functions) == compiled


def test_lua_agrees_with_c(compiled, host_environment):
    layouts, functions = compiled
    script = ['local ffi, C = require("ffi"), require("crowd").C']
    script += [f'print("{name}", ffi.sizeof("{name}"))' for name in INTERFACE.structs]
    script += [f'print("{s}.{m}", (ffi.offsetof("{s}", "{m}")))' for s, m in members()]
    script += [f"assert(C.{name})" for name in functions]
    script += [f"assert(C.{name} == {value})" for name, value in INTERFACE.constants.items()]
    environment = {**host_environment, "LUA_PATH": "?.lua;?/init.lua"}
    found = output(
        "luajit", "-", input="\n".join(script), cwd=ROOT / "examples/love", env=environment
    )
    assert table(found) == {name: numbers[:1] for name, numbers in layouts.items()}


def test_csharp_agrees_with_c(compiled, csharp):
    def plain(name):
        return name.removeprefix("crowd_").replace("_", "").lower()

    layouts, functions = compiled
    expected = {plain(name): numbers for name, numbers in layouts.items()} | functions
    assert table(csharp(HERE / "Layout.cs")) == expected
