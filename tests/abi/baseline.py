#!/usr/bin/env python3
"""The frozen ABI: compare a build with it, or record a new one.

    tests/abi/baseline.py check [BUILD]
    tests/abi/baseline.py renew [BUILD]

`renew` rewrites the bindings' declarations and lib/crowd.map, rebuilds, and records the baseline,
with that of the Python package.
BUILD is a Meson folder built by gcc with debug information (default: $CROWD_BUILD, or build).
"""

import json
import os
import re
import runpy
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
HEADERS = ROOT / "include/crowd"
VERSION_MAP = ROOT / "lib/crowd.map"
parse_headers = runpy.run_path(str(ROOT / "bindings/python/libcrowd/_header.py"))["parse_headers"]


def describe(library):
    """The functions and public types of a library, as abidw writes them."""
    options = "--exported-interfaces-only --no-architecture --no-corpus-path --no-comp-dir-path "
    options += "--no-elf-needed --no-show-locs --short-locs --type-id-style hash"
    command = ["abidw", *options.split(), "--suppressions", HERE / "private.abignore", library]
    return subprocess.check_output(command)


def record(library, headers, folder):
    """abidw sees no enumerator or macro, since the interface passes them as plain integers."""
    (folder / "libcrowd.abi").write_bytes(describe(library))
    constants = json.dumps(parse_headers(headers).constants, indent=0)
    (folder / "constants.json").write_text(constants + "\n")


def breaks(library, headers, folder):
    """What would break a program built against the baseline in `folder`; empty if nothing."""
    if b"<function-decl" not in (description := describe(library)):
        return f"{library} has no debug information, so its types cannot be compared.\n"
    with tempfile.NamedTemporaryFile(suffix=".abi") as current:
        current.write(description)
        current.flush()
        options = ["--no-added-syms", "--no-default-suppression"]
        command = ["abidiff", *options, folder / "libcrowd.abi", current.name]
        found = subprocess.run(command, capture_output=True, text=True, check=False)
    report = f"{found.stdout}{found.stderr}abidiff failed\n" if found.returncode else ""
    now = parse_headers(headers).constants
    for name, value in json.loads((folder / "constants.json").read_text()).items():
        if now.get(name) != value:
            report += f"{name} was {value}, and is now {now.get(name, 'gone')}\n"
    return report


def version_map(old, functions, release):
    """Functions stay in the node that they have. New ones join that of the release."""
    nodes = {
        node: [name for name in re.findall(r"crowd_\w+", body) if name in functions]
        for node, body in re.findall(r"(CROWD_[\d.]+) \{(.*?)\}", old, re.DOTALL)
    }
    if new := set(functions).difference(*nodes.values()):
        nodes.setdefault(f"CROWD_{release}", []).extend(new)
    text, parent = "/* Written by tests/abi/baseline.py renew. */\n", ""
    for node, names in nodes.items():
        text += f"{node} {{\nglobal:\n" + "".join(f"    {name};\n" for name in sorted(names))
        text += f"}} {parent};\n" if parent else "local:\n    *;\n};\n"
        parent = node
    return text


def main(action="", build=None):
    build = Path(build or os.environ.get("CROWD_BUILD", ROOT / "build"))
    library = build / "lib/libcrowd.so.1"
    if action == "renew":
        subprocess.run([sys.executable, ROOT / "bindings/generate.py"], check=True)
        release = re.search(r"version: '(\d+\.\d+)", (ROOT / "meson.build").read_text())[1]
        functions = parse_headers(HEADERS).functions
        VERSION_MAP.write_text(version_map(VERSION_MAP.read_text(), functions, release))
        subprocess.run(["ninja", "-C", build, f"lib/{library.resolve().name}"], check=True)
        record(library, HEADERS, HERE)
        built = {"CROWD_BUILD": str(build), "PYTHONPATH": str(ROOT / "bindings/python")}
        subprocess.run([sys.executable, HERE / "surface.py"], env=os.environ | built, check=True)
    elif action != "check":
        sys.exit(__doc__)
    if report := breaks(library, HEADERS, HERE):
        sys.exit(
            f"{report}The ABI differs from its baseline; doc/development.md says what may change."
        )
    print("The ABI keeps to its baseline.")


if __name__ == "__main__":
    main(*sys.argv[1:3])
