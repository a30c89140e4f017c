"""The releases, taken from the history and built, and today's checkout beside them."""

import json
import os
import shutil
import subprocess
import sys
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from libcrowd._library import LIBRARY_PATH

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
COMMITS = dict(
    line.split()
    for line in (HERE / "releases.txt").read_text().splitlines()
    if line and not line.startswith("#")
)


def output(*command, **options):
    """What a command prints. It must succeed."""
    done = subprocess.run(command, capture_output=True, text=True, timeout=900, **options)
    assert done.returncode == 0, f"{command} gave {done.returncode}:\n{done.stdout}{done.stderr}"
    return done.stdout


@dataclass(frozen=True)
class Version:
    """A source tree, which has the headers and the Python package, and a library to run with."""

    tree: Path
    library: Path

    @property
    def environment(self):
        return {
            **os.environ,
            "PYTHONPATH": str(self.tree / "bindings/python"),
            "CROWD_LIBRARY": str(self.library),
            "LD_LIBRARY_PATH": str(self.library.parent),
            "LD_BIND_NOW": "1",
        }

    def python(self, *arguments, cwd=None):
        return output(sys.executable, *arguments, cwd=cwd, env=self.environment)

    def ask(self, script, *arguments):
        """The JSON that a script of this folder prints."""
        return json.loads(self.python(HERE / script, *arguments))


TODAY = Version(ROOT, LIBRARY_PATH)


@cache
def built(name):
    """A release. It is built once, beside today's library."""
    commit = COMMITS[name]
    tree = LIBRARY_PATH.parents[1] / "releases" / commit
    if not (tree / "built").exists():
        shutil.rmtree(tree, ignore_errors=True)
        tree.mkdir(parents=True)
        # This fails in a shallow clone: git fetch --unshallow
        output("git", "-C", ROOT, "archive", "--output", tree / "tree.tar", commit)
        output("tar", "-xf", "tree.tar", cwd=tree)
        # These options build soonest, and change no result.
        options = ["-Dtests=disabled", "-Dvector=false", "-Doptimization=0", "-Ddebug=false"]
        output("meson", "setup", "build", *options, cwd=tree)
        output("meson", "compile", "-C", "build", "crowd:shared_library", cwd=tree)
        (tree / "built").touch()
    return Version(tree, tree / "build/lib/libcrowd.so")


def losses(old, new, path=""):
    """Where `new` lacks or changes something of `old`. Its dictionaries may have more keys."""
    if isinstance(old, dict) and isinstance(new, dict):
        gone = [f"{path}/{key} is gone" for key in old if key not in new]
        kept = [key for key in old if key in new]
        return gone + [each for key in kept for each in losses(old[key], new[key], f"{path}/{key}")]
    if isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        pairs = enumerate(zip(old, new, strict=True))
        return [each for i, pair in pairs for each in losses(*pair, f"{path}/{i}")]
    # A later release may keep a number in single precision, or in another unit.
    if isinstance(old, float) and isinstance(new, int | float) and abs(old - new) < 1e-4:
        return []
    return [] if old == new else [f"{path} was {old!r:.200}, and is {new!r:.200}"]
