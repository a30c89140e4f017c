"""`crowd run`: simulate a scenario, and write the trajectories."""

from __future__ import annotations

import argparse
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from libcrowd.command import Subcommands, options
from libcrowd.command.progress import Progress
from libcrowd.command.words import people, printable, who
from libcrowd.scenario import Outcome, Scenario, Simulation
from libcrowd.trajectory import check_output, record

_TROUBLES = {
    "no_route": "no route",
    "absent": "yet to appear",
    "waiting": "still waiting",
    "stuck": "stuck",
}


def add_parser(commands: Subcommands) -> None:
    """Add the subcommand."""
    parser = commands.add_parser(
        "run",
        help="simulate a scenario",
        description="Simulate a scenario. The exit status is 0 if everyone with a destination "
        "arrived, 2 for bad input, and 3 if time ran out or someone has no route.",
    )
    options.add_scenario(parser)
    parser.add_argument(
        "--out", type=Path, metavar="FILE", help="trajectories: .txt (PedPy) or .sqlite (JuPedSim)"
    )
    parser.add_argument(
        "--every", type=options.whole(1, 10**9), default=1, metavar="N", help="write each Nth step"
    )
    parser.add_argument(
        "--threads",
        type=options.whole(0, 256),
        default=1,
        metavar="N",
        help="threads in a step, or 0 for all processors; results are the same (default: 1)",
    )
    parser.add_argument("--quiet", action="store_true", help="show no progress bar or summary")
    parser.set_defaults(handler=main)


def main(args: argparse.Namespace) -> int:
    """Run it, and give the exit status."""
    began = time.perf_counter()
    scenario = options.scenario_of(args)
    if args.out:
        options.refuse_overwriting(scenario, args.out)
        check_output(args.out)
    simulation = Simulation(scenario, args.threads)
    options.warn(scenario)
    with Progress(simulation, args.quiet) as progress:
        if args.out:
            outcome = record(simulation, args.out, args.every, progress.carry_on)
        else:
            outcome = simulation.run(progress.carry_on)
    if not args.quiet:
        # Trajectories that go to a device or pipe may be going to standard output.
        stream = sys.stderr if args.out and not args.out.is_file() else sys.stdout
        closing = f"Simulated {outcome.time:g} s in {time.perf_counter() - began:.1f} s"
        closing += f"; wrote {args.out}." if args.out else "."
        print(*_summary(scenario, outcome), closing, sep="\n", file=stream)
    if outcome.status:
        print(f"crowd: {scenario.file}: {'; '.join(_troubles(outcome))}", file=sys.stderr)
    return (
        128 + progress.signal if progress.signal and outcome.ending == "stopped" else outcome.status
    )


def _summary(scenario: Scenario, outcome: Outcome) -> Iterator[str]:
    times = sorted(each.finished for each in outcome.people if each.finished is not None)
    bound = len(times) + len(outcome.unfinished)
    line = f"{len(times):,} of {people(bound)} arrived" if bound else "Nobody had a destination"
    if times:
        line += f": half by {times[(len(times) - 1) // 2]:.1f} s, the last at {times[-1]:.1f} s"
    standing = len(outcome.people) - bound
    yield f"{line}; {standing:,} had nowhere to go." if standing else f"{line}."
    left = Counter(each.exit for each in outcome.people)
    for name in scenario.plan.exits:
        yield f"  exit {printable(name)}: {left[name]:,}"
    # Someone who is jostled to and fro on a line counts once, the way that they ended up.
    net: Counter[tuple[str, int]] = Counter()
    for crossing in outcome.crossings:
        net[crossing.line, crossing.id] += crossing.direction
    crossed = Counter((line, total > 0) for (line, _), total in net.items() if total)
    for name in scenario.counting_lines:
        forward, back = crossed[name, True], crossed[name, False]
        yield f"  line {printable(name)}: {forward:,} forward, {back:,} back"


def _troubles(outcome: Outcome) -> Iterator[str]:
    if outcome.ending == "stopped":
        yield f"interrupted at {outcome.time:g} s; what was simulated is kept"
        return
    if outcome.ending == "time_out":
        yield f"time ran out at {outcome.time:g} s"
    ids = defaultdict(list)
    for each in outcome.unfinished:
        ids[_TROUBLES.get(each.state, "still on the way")].append(each.id)
    yield from (f"{trouble}: {who(numbers)}" for trouble, numbers in ids.items())
    if outcome.unfinished_sources:
        yield f"still to emit: {printable(', '.join(outcome.unfinished_sources))}"
