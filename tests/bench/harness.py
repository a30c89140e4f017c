"""What benchmarks share. A benchmark is a module of this folder that has a function `rows`."""

import os
import statistics
import subprocess
import time
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
SHARED = ROOT.parent / "shared"
BUILD = Path(os.environ.get("CROWD_BUILD", ROOT / "build")).resolve()

# Processor time, which other programs on the machine disturb less than they do the wall clock.
clock = time.process_time


class UnavailableError(Exception):
    """A peer or a file that the benchmark needs is absent, so that it is skipped."""


@dataclass(frozen=True)
class Row:
    """A line of the table: what was timed, the times, and the figure that the target is for."""

    work: str
    measured: str
    figure: float
    unit: str
    at_least: float | None = None
    at_most: float | None = None

    @property
    def met(self):
        too_low = self.at_least is not None and not self.figure >= self.at_least
        return not too_low and (self.at_most is None or self.figure <= self.at_most)

    def cells(self):
        figure = f"{self.figure:,.0f}" if self.figure >= 100 else f"{self.figure:.3g}"
        bounds = {"≥": self.at_least, "≤": self.at_most}
        target = ", ".join(f"{sign} {x:g}" for sign, x in bounds.items() if x is not None)
        verdict = "" if self.met else " **missed**"
        return self.work, self.measured, f"{figure} {self.unit}", target + verdict


@dataclass(frozen=True)
class Section:
    """Markdown to go under the table. `curves` maps a label to (agents, ns) points to plot."""

    title: str
    text: str
    curves: dict = field(default_factory=dict)


def table(head, lines):
    """As Markdown."""
    return "\n".join(f"| {' | '.join(cells)} |" for cells in [head, ["---"] * len(head), *lines])


def rewrite(page, **blocks):
    """Replaces what stands between <!-- NAME --> and <!-- end --> in a page, for each NAME."""
    text = page.read_text()
    for name, block in blocks.items():
        begin, end = f"<!-- {name} -->", "<!-- end -->"
        before, rest = text.split(begin)
        text = "\n\n".join([before + begin, block, end + rest.split(end, 1)[1]])
    page.write_text(text)


def in_turn(*contenders, rounds=7):
    """Calls the functions alternately, so that drift hits all alike; gives each one's median."""
    results = [[contender() for contender in contenders] for _ in range(rounds)]
    return [statistics.median(column) for column in zip(*results, strict=True)]


@cache
def build(target):
    """Brings a target of the Meson build up to date, and gives its path."""
    if not (BUILD / "build.ninja").exists():
        subprocess.run(["meson", "setup", BUILD, ROOT], check=True, stdout=subprocess.DEVNULL)
    done = subprocess.run(["ninja", "-C", BUILD, target], capture_output=True, text=True)
    if done.returncode:
        raise RuntimeError(f"cannot build {target}:\n{done.stdout}{done.stderr}")
    return BUILD / target


def output(command, given=None):
    """What a program prints. Status 77 says that this machine cannot run it."""
    done = subprocess.run(list(map(str, command)), input=given, capture_output=True, text=True)
    if done.returncode:
        raise (UnavailableError if done.returncode == 77 else RuntimeError)(done.stderr.strip())
    return done.stdout


def program(name, *arguments):
    """Runs tests/bench/NAME.c, and gives the "key value" lines that it prints."""
    lines = output([build(f"tests/bench_{name}"), *arguments]).splitlines()
    return {key: float(value) for key, value in (line.rsplit(maxsplit=1) for line in lines)}
