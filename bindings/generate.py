#!/usr/bin/env python3
"""Write the C# and LuaJIT declarations from the headers in include/crowd."""

from __future__ import annotations

import argparse
import runpy
import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from libcrowd._header import Function, Interface, Member, Type

ROOT = Path(__file__).resolve().parents[1]
NOTICE = "Written by bindings/generate.py from include/crowd, where each item is documented."
CSHARP_TYPES = {
    "int8_t": "sbyte",
    "uint8_t": "byte",
    "int16_t": "short",
    "uint16_t": "ushort",
    "int32_t": "int",
    "uint32_t": "uint",
    "int64_t": "long",
    "uint64_t": "ulong",
    "size_t": "UIntPtr",
    "char": "byte",
    "float": "float",
    "double": "double",
    "void": "void",
}


def read_interface() -> Interface:
    """The parser is run by path, since the package cannot be imported before it is built."""
    parser = runpy.run_path(str(ROOT / "bindings/python/libcrowd/_header.py"))
    interface: Interface = parser["parse_headers"](ROOT / "include/crowd")
    return interface


def wrapped(line: str, indent: int) -> str:
    """A declaration within 100 columns, broken only after commas."""
    unbroken = line.replace(" ", "\0").replace(",\0", ", ")
    lines = textwrap.wrap(unbroken, 96 - indent, subsequent_indent="    ", break_long_words=False)
    return textwrap.indent("\n".join(lines).replace("\0", " "), " " * indent)


def c_declarator(name: str, kind: Type) -> str:
    """A member or parameter as C spells it."""
    length = "" if kind.length is None else f"[{kind.length}]"
    return f"{'const ' * kind.const}{kind.name} {'*' * kind.pointers}{name}{length}"


def c_signature(name: str, function: Function) -> str:
    """A function as C spells it."""
    parameters = ", ".join(c_declarator(each.name, each.type) for each in function.parameters)
    return f"{c_declarator(name, function.returns)}({parameters or 'void'});"


def lua(interface: Interface) -> Iterator[str]:
    """LuaJIT reads C, but has no preprocessor."""
    yield f'-- {NOTICE}\nrequire("ffi").cdef([['
    for name, value in interface.constants.items():
        if isinstance(value, int):
            yield f"static const {'int32_t' if value < 2**31 else 'uint32_t'} {name} = {value};"
    yield ""
    yield from (f"typedef {c_declarator(name, kind)};" for name, kind in interface.aliases.items())
    yield from (
        f"typedef struct {name} {name};" for name in [*interface.opaque, *interface.structs]
    )
    for name, callback in interface.callbacks.items():
        yield wrapped(f"typedef {c_signature(f'(*{name})', callback)}", 0)
    for name, members in interface.structs.items():
        yield f"\nstruct {name} {{"
        yield from (f"    {c_declarator(each.name, each.type)};" for each in members)
        yield "};"
    yield ""
    yield from (wrapped(c_signature(name, each), 0) for name, each in interface.functions.items())
    yield "]])"


def pascal(name: str) -> str:
    """The C# name of a C name: crowd_agent_def is AgentDef."""
    return "".join(map(str.capitalize, name.lower().removeprefix("crowd_").split("_")))


def csharp_type(kind: Type, interface: Interface) -> str:
    """A world is a SafeHandle, so that it cannot be destroyed during a call or used after."""
    if kind.name in interface.opaque:
        return f"{'out ' * (kind.pointers - 1)}{pascal(kind.name)}Handle"
    if kind.name in interface.callbacks:
        return "IntPtr"
    return (CSHARP_TYPES.get(kind.name) or pascal(kind.name)) + "*" * kind.pointers


def csharp_signature(name: str, function: Function, interface: Interface) -> str:
    """Parameters keep their C names, behind @ since some are keywords of C#."""
    listed = (f"{csharp_type(each.type, interface)} @{each.name}" for each in function.parameters)
    return f"{csharp_type(function.returns, interface)} {name}({', '.join(listed)});"


def csharp_enum(alias: str, interface: Interface) -> Iterator[str]:
    """The values of crowd_x are in enum crowd_xs. A handle has only its null."""
    plurals = (f"{alias}s", f"{alias}es", f"{alias[:-1]}ies")
    values = next((interface.enums[name] for name in plurals if name in interface.enums), None)
    words = [name.split("_") for name in values or ()]
    shared = 0
    while words and all(each[:-1][shared:] and each[shared] == words[0][shared] for each in words):
        shared += 1
    yield f"    /// <summary>{alias}</summary>"
    yield f"    public enum {pascal(alias)} : {CSHARP_TYPES[interface.aliases[alias].name]}\n    {{"
    for name, value in (values or {"NONE": 0}).items():
        yield f"        {pascal(name.split('_', shared)[-1])} = {value},"
    yield "    }\n"


def csharp_struct(name: str, members: tuple[Member, ...], interface: Interface) -> Iterator[str]:
    """A definition also gets its defaults."""
    yield f"    /// <summary>{name}</summary>\n    [StructLayout(LayoutKind.Sequential)]"
    yield f"    public unsafe partial struct {pascal(name)}\n    {{"
    for member in members:
        declarator = f"{csharp_type(member.type, interface)} {pascal(member.name)}"
        length = member.type.length
        yield f"        public {f'fixed {declarator}[{length}]' if length else declarator};"
    if f"{name}_init" in interface.functions:
        yield f"\n        public static {pascal(name)} Default()\n        {{"
        yield f"            {pascal(name)} def;"
        yield f"            Native.{name}_init(&def, (UIntPtr)sizeof({pascal(name)}));"
        yield "            return def;\n        }"
    yield "    }\n"


def csharp(interface: Interface) -> Iterator[str]:
    """Types that are laid out as in C, and P/Invoke declarations under the C names."""
    yield f"// <auto-generated>\n// {NOTICE}\n// </auto-generated>"
    yield "using System;\nusing System.Runtime.InteropServices;\n\nnamespace Crowd\n{"
    for alias in interface.aliases:
        if alias != "crowd_bool":
            yield from csharp_enum(alias, interface)
    for name, callback in interface.callbacks.items():
        yield "    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]"
        signature = csharp_signature(pascal(name), callback, interface)
        yield wrapped(f"public unsafe delegate {signature}", 4) + "\n"
    for name, members in interface.structs.items():
        yield from csharp_struct(name, members, interface)
    yield "    public static unsafe partial class Native\n    {"
    for name, value in interface.constants.items():
        if not any(name in values for values in interface.enums.values()):
            kind = "double" if isinstance(value, float) else "int" if value < 2**31 else "ulong"
            yield f"        public const {kind} {name} = {value};"
    for name, function in interface.functions.items():
        yield "\n        [DllImport(Library, CallingConvention = CallingConvention.Cdecl)]"
        yield wrapped(f"public static extern {csharp_signature(name, function, interface)}", 8)
    yield "    }\n}"


def main() -> int:
    """Write the files, or only compare them."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="fail if a file is out of date")
    check, interface, status = parser.parse_args().check, read_interface(), 0
    for name, lines in (
        ("bindings/csharp/Native.g.cs", csharp(interface)),
        ("examples/love/crowd/declarations.lua", lua(interface)),
    ):
        text = "\n".join(lines) + "\n"
        if not check:
            (ROOT / name).write_text(text, encoding="utf-8")
        elif (ROOT / name).read_text(encoding="utf-8") != text:
            print(f"{name} is out of date: run bindings/generate.py", file=sys.stderr)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
