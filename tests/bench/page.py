"""The measured part of doc/performance.md."""

import json
import os
import platform
import re
from importlib.metadata import version
from pathlib import Path

from harness import BUILD, ROOT, Row, Section, output, rewrite, table

PAGE = ROOT / "doc" / "performance.md"


def hardware():
    about = Path("/proc/cpuinfo").read_text() if Path("/proc/cpuinfo").exists() else ""
    facts = dict(re.findall(r"^(.+?)\s*: (.*)$", about, re.MULTILINE))
    processor = facts.get("model name", platform.machine())
    if "cpu family" in facts:
        processor += f" (family {facts['cpu family']}, model {facts['model']})"
    cores = facts.get("cpu cores", os.cpu_count())
    info = BUILD / "meson-info"
    targets = json.loads((info / "intro-targets.json").read_text())
    library = next(target for target in targets if target["name"] == "internals")
    compiler = output([*library["target_sources"][0]["compiler"], "--version"]).splitlines()[0]
    options = json.loads((info / "intro-buildoptions.json").read_text())
    level = next(option["value"] for option in options if option["name"] == "optimization")
    peers = ", ".join(f"{name} {version(name)}" for name in ("pyrvo", "jupedsim", "scikit-fmm"))
    return (
        f"{processor}; hardware threads: {os.cpu_count()}, cores: {cores}; {platform.system()}, "
        f"{compiler} at -O{level}. Peers: {peers}."
    )


def plot(section):
    from matplotlib.figure import Figure

    figure = Figure(figsize=(6, 3.2), layout="constrained")
    axes = figure.subplots()
    for label, points in section.curves.items():
        axes.loglog(*zip(*points, strict=True), "o-", label=label)
    axes.set(xlabel="agents", ylabel="ns per agent and step")
    axes.yaxis.set_major_formatter("{x:g}")
    axes.grid(which="both", alpha=0.2)
    axes.legend(fontsize="small")
    name = f"images/{section.title.lower().replace(' ', '_')}.png"
    (PAGE.parent / name).parent.mkdir(exist_ok=True)
    figure.savefig(PAGE.parent / name, dpi=90)
    return f"![{section.title}]({name})"


def write(benchmarks):
    """`benchmarks` maps each name to its method and its results."""
    results = [result for _, found in benchmarks.values() for result in found]
    rows = [result.cells() for result in results if isinstance(result, Row)]
    parts = [table(["Work", "Measured", "Figure", "Target"], rows), f"Hardware: {hardware()}"]
    for section in (result for result in results if isinstance(result, Section)):
        parts += [f"## {section.title}", section.text, *([plot(section)] if section.curves else [])]
    methods = [(f"`{name}`", method) for name, (method, _) in benchmarks.items()]
    parts += ["## Method", table(["Benchmark", "What it times"], methods)]
    rewrite(PAGE, figures="\n\n".join(parts))
