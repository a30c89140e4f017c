"""A reader for the C of libcrowd's public headers, from which every binding is declared.

It knows only what the ABI's rules allow: integer constants, enumerations, typedefs, plain structs,
callbacks and functions. Anything else raises `HeaderError`, so that no declaration is silently
missed. It needs nothing but the standard library.
"""

from __future__ import annotations

import ast
import operator
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

_COMMENT = re.compile(r"/\*.*?\*/|//[^\n]*", re.DOTALL)
_CPLUSPLUS = re.compile(r"#\s*ifdef __cplusplus.*?#\s*endif", re.DOTALL)
_DIRECTIVE = re.compile(r"^\s*#.*$", re.MULTILINE)
_DEFINE = re.compile(r"^\s*#\s*define[ \t]+(CROWD_\w+)[ \t]+(\S.*)$", re.MULTILINE)
_INCLUDE = re.compile(r'#\s*include\s*[<"](?:crowd/)?(\w+\.h)[>"]')
_STATEMENT = re.compile(r"(?:[^;{}]|\{[^{}]*\})+;")
_BODY = re.compile(r"(?:typedef )?(struct|enum) ?(\w*) ?\{(.*)\} ?(\w*)")
_CALLBACK = re.compile(r"typedef (.+?) ?\( ?\* ?(\w+) ?\) ?\((.*)\)")
_FUNCTION = re.compile(r"(.+?) ?\b(\w+) ?\((.*)\)")
_DECLARATOR = re.compile(r"(.*?)(\w+) ?(?:\[(.+)\])?")
_NUMBER_SUFFIX = re.compile(r"\b(0[xX][0-9a-fA-F]+|[\d.]+)[uUlL]+\b|\bU?INT\d+_C\b")
_LIMITS = {"UINT32_MAX": 2**32 - 1, "INT32_MAX": 2**31 - 1, "UINT64_MAX": 2**64 - 1}
_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.LShift: operator.lshift,
    ast.BitOr: operator.or_,
}


class HeaderError(ValueError):
    """A header holds a declaration that this reader does not know."""


@dataclass(frozen=True)
class Type:
    """A C type: `const crowd_vec2 *` is `Type("crowd_vec2", 1, True)`."""

    name: str
    pointers: int = 0
    const: bool = False
    length: int | None = None  # of an array member


@dataclass(frozen=True)
class Member:
    """A member of a struct, or a parameter of a function."""

    name: str
    type: Type


@dataclass(frozen=True)
class Function:
    """The signature of a function or of a callback."""

    name: str
    returns: Type
    parameters: tuple[Member, ...]


@dataclass
class Interface:
    """All that the headers declare, each kind in the order of declaration."""

    constants: dict[str, int | float] = field(default_factory=dict)  # macros and enumerators
    enums: dict[str, dict[str, int]] = field(default_factory=dict)  # the named ones
    aliases: dict[str, Type] = field(default_factory=dict)  # typedefs of scalars, handles too
    opaque: list[str] = field(default_factory=list)  # structs known only by pointer
    structs: dict[str, tuple[Member, ...]] = field(default_factory=dict)
    callbacks: dict[str, Function] = field(default_factory=dict)
    functions: dict[str, Function] = field(default_factory=dict)


def parse_headers(folder: Path) -> Interface:
    """Read crowd.h in `folder`, and all the headers there that it includes."""
    interface = Interface()
    for name, text in _texts(folder, "crowd.h", set()):
        try:
            parse_text(text, interface)
        except HeaderError as error:
            raise HeaderError(f"{name}: {error}") from None
    return interface


def parse_text(text: str, interface: Interface) -> None:
    """Add the declarations of one header to `interface`."""
    text = _CPLUSPLUS.sub("", _COMMENT.sub(" ", text.replace("\\\n", " ")))
    for name, value in _DEFINE.findall(text):
        if name != "CROWD_API" and not value.startswith('"'):
            interface.constants[name] = _evaluate(value, interface)
    text = _DIRECTIVE.sub("", text).replace("CROWD_API", "")
    for statement in _STATEMENT.findall(text):
        _declare(" ".join(statement[:-1].split()), interface)


def _texts(folder: Path, name: str, seen: set[str]) -> Iterator[tuple[str, str]]:
    """Each header once, after those that it includes."""
    if name in seen or (seen and not (folder / name).exists()):
        return
    seen.add(name)
    text = (folder / name).read_text(encoding="utf-8")
    for included in _INCLUDE.findall(_COMMENT.sub("", text)):
        yield from _texts(folder, included, seen)
    yield name, text


def _declare(statement: str, interface: Interface) -> None:
    if found := _BODY.fullmatch(statement):
        kind, tag, body, name = found.groups()
        if kind == "enum":
            _declare_enum(name or tag, body, interface)
        else:
            _declare_struct(name or tag, body, interface)
    elif found := _CALLBACK.fullmatch(statement):
        interface.callbacks[found[2]] = _signature(found, interface)
    elif statement.startswith("typedef struct "):
        interface.opaque.append(statement.split()[-1])
    elif statement.startswith("typedef ") and "(" not in statement:
        alias = _member(statement.removeprefix("typedef "), interface)
        interface.aliases[alias.name] = alias.type
    elif (found := _FUNCTION.fullmatch(statement)) and not statement.startswith("typedef "):
        interface.functions[found[2]] = _signature(found, interface)
    else:
        raise HeaderError(f"cannot read {statement!r}")


def _declare_enum(name: str, body: str, interface: Interface) -> None:
    values, value = {}, -1
    for entry in filter(str.strip, body.split(",")):
        label, _, expression = (part.strip() for part in entry.partition("="))
        value = int(_evaluate(expression, interface)) if expression else value + 1
        values[label] = interface.constants[label] = value
    if name:
        interface.enums[name] = values


def _declare_struct(name: str, body: str, interface: Interface) -> None:
    members = []
    for line in filter(str.strip, body.split(";")):
        first, *others = line.split(",")
        members.append(_member(first, interface))
        shared = members[-1].type.name
        members.extend(_member(f"{shared} {other}", interface) for other in others)
    interface.structs[name] = tuple(members)
    if name in interface.opaque:
        interface.opaque.remove(name)


def _signature(found: re.Match[str], interface: Interface) -> Function:
    returns, name, listed = found.groups()
    texts = [] if listed.strip() == "void" else listed.split(",")
    parameters = tuple(_decayed(_member(text, interface)) for text in texts)
    return Function(name, _type(returns), parameters)


def _decayed(parameter: Member) -> Member:
    """An array parameter is a pointer."""
    kind = parameter.type
    if kind.length is None:
        return parameter
    return Member(parameter.name, Type(kind.name, kind.pointers + 1, kind.const))


def _member(text: str, interface: Interface) -> Member:
    found = _DECLARATOR.fullmatch(text.strip())
    if not found:
        raise HeaderError(f"cannot read {text.strip()!r}")
    length = int(_evaluate(found[3], interface)) if found[3] else None
    return Member(found[2], _type(found[1], length))


def _type(text: str, length: int | None = None) -> Type:
    words = text.replace("*", " ").split()
    names = [word for word in words if word not in ("const", "struct", "enum")]
    if len(names) != 1 or not names[0].isidentifier():
        raise HeaderError(f"{text.strip()!r} is not a type of the ABI")
    return Type(names[0], text.count("*"), "const" in words, length)


def _evaluate(expression: str, interface: Interface) -> int | float:
    """The value of a constant expression."""

    def value(node: ast.expr) -> int | float:
        if isinstance(node, ast.Constant) and isinstance(node.value, int | float):
            return node.value
        if isinstance(node, ast.Name):
            return _LIMITS.get(node.id) or interface.constants[node.id]
        if isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
            return -value(node.operand)
        if isinstance(node, ast.BinOp):
            result: int | float = _OPERATORS[type(node.op)](value(node.left), value(node.right))
            return result
        raise KeyError(node)

    try:
        plain = _NUMBER_SUFFIX.sub(lambda found: found[1] or "", expression).strip()
        return value(ast.parse(plain, mode="eval").body)
    except (SyntaxError, KeyError):
        raise HeaderError(f"{expression.strip()!r} is not a plain constant") from None
