"""Compare the models with recorded crowds, calibrate them, and write doc/validation.md."""

import argparse
import sys

import emergence
import looks
import manners
import numpy as np
import rimea
import scenes
from calibration import calibrate
from evidence import DOORS, Evidence
from simulators import MODELS, Libcrowd


def full_name(name, model):
    """The default model's values are the shared ones."""
    return name if "." in name else f"{'walking' if model == MODELS[0] else model}.{name}"


def setting(text):
    name, _, value = text.partition("=")
    return name, float(value)


def search_range(text):
    name, _, bounds = text.partition("=")
    low, high = map(float, bounds.split(":"))
    if not low < high:
        raise ValueError(text)
    return name, (low, high)


def simulator(options):
    return Libcrowd(options.model, {full_name(n, options.model): x for n, x in options.set})


def show(evidence):
    for name, case in scenes.recorded().items():
        pairs = ((figure, *evidence.figures[name, figure]) for figure in case["recorded"])
        print(f"{name:22}", *(f"{f} {s:5.2f} / {r:4.2f} ({s / r - 1:+4.0%}) " for f, s, r in pairs))
    for name, errors in evidence.diagram_errors().items():
        print(f"{name + ', m/s':24}", *(f"{error:+.2f}" for error in np.atleast_1d(errors)))
    print(*evidence.checks(), sep="\n")


def table(options):
    """Print a model's figures beside their targets."""
    seeds = range(1, options.seeds + 1)
    show(Evidence(simulator(options), seeds, DOORS if options.seeds > 1 else DOORS[:1]))
    simulate = simulator(options)
    runs = {name: [simulate(looks.replay(name), seed=s) for s in seeds] for name in looks.cases()}
    print(*looks.checks(looks.table(runs)), *manners.checks(simulate), sep="\n")


def behave(options):
    """Print a model's emergent behaviours and RiMEA tests."""
    for _, _, *pair in emergence.observe(simulator(options)):
        print(*pair, sep="\n")
    print(*rimea.checks(simulator(options)), sep="\n")


def fit(options):
    """Search for the parameters that fit the recordings best."""
    ranges = {full_name(name, options.model): bounds for name, bounds in options.ranges}
    best = calibrate(simulator(options), ranges, options.evaluations, options.step, options.jobs)
    show(Evidence(Libcrowd(options.model, best)))
    print("--set", *(f"{name}={value:g}" for name, value in best.items()))


def write(options):
    """Measure all models and both peers, and rewrite doc/validation.md with its plots."""
    import report

    report.write(options.jobs)


def main():
    parser = argparse.ArgumentParser(prog="tests/validation/run", description=__doc__)
    commands = parser.add_subparsers(required=True)

    def command(name, action, has_model=True):
        added = commands.add_parser(name, help=action.__doc__, description=action.__doc__)
        added.set_defaults(action=action)
        if has_model:
            added.add_argument("--model", choices=MODELS, default=MODELS[0])
            added.add_argument("--set", type=setting, nargs="+", default=[], metavar="NAME=VALUE")
        return added

    command("table", table).add_argument("--seeds", type=int, default=1)
    command("behaviours", behave)
    command("write", write, has_model=False).add_argument("--jobs", type=int, default=2)
    fitting = command("calibrate", fit)
    fitting.add_argument("ranges", type=search_range, nargs="+", metavar="NAME=LOW:HIGH")
    fitting.add_argument("--evaluations", type=int, default=200)
    fitting.add_argument(
        "--step", type=float, default=0.15, help="of the trials, as a share of each range"
    )
    fitting.add_argument("--jobs", type=int, default=1)
    options = parser.parse_args()
    if not scenes.RECORDINGS.exists():
        sys.exit(f"the recordings are not in {scenes.RECORDINGS}")
    sys.stdout.reconfigure(line_buffering=True)
    options.action(options)


if __name__ == "__main__":
    main()
