"""Run the benchmarks, each in turn with its peer, and rewrite the figures of doc/performance.md.

The last result of each benchmark is kept in the build folder, so that after a full run `--write`
with some names renews only those rows.
"""

import argparse
import importlib
import pickle
import sys
import time
from pathlib import Path

import page
from harness import BUILD, Row, UnavailableError, build

# These head the table in this order; any others follow.
FIRST = ["plaza", "plaza_variants", "detour", "scaling", "models"]


def benchmarks():
    found = {p.stem for p in Path(__file__).parent.glob("*.py") if "\ndef rows(" in p.read_text()}
    return [name for name in FIRST if name in found] + sorted(found - set(FIRST))


def measure(name):
    """Prints a benchmark's results, and gives them with its method."""
    began = time.monotonic()
    module = importlib.import_module(name)
    results = list(module.rows())
    print(f"{name} ({time.monotonic() - began:.0f} s)")
    for result in results:
        print("  " + " | ".join(result.cells()) if isinstance(result, Row) else result.text)
    return " ".join(module.__doc__.split("\n\n")[0].split()), results


def main():
    known = benchmarks()
    parser = argparse.ArgumentParser(prog="tests/bench/run", description=__doc__)
    parser.add_argument("names", nargs="*", help=f"of {', '.join(known)}; default: all")
    parser.add_argument("--write", action="store_true", help="rewrite doc/performance.md")
    options = parser.parse_args()
    if unknown := set(options.names) - set(known):
        parser.error(f"no benchmark {', '.join(sorted(unknown))}; there are {', '.join(known)}")
    sys.stdout.reconfigure(line_buffering=True)

    build("all")
    store = BUILD / "benchmarks.pickle"
    kept = pickle.loads(store.read_bytes()) if store.exists() else {}
    for name in options.names or known:
        try:
            kept[name] = measure(name)
        except (UnavailableError, ModuleNotFoundError) as error:
            print(f"{name}: skipped: {error}")
            kept.pop(name, None)
        store.write_bytes(pickle.dumps(kept))
    if options.write:
        if missing := [name for name in known if name not in kept]:
            sys.exit(f"doc/performance.md is unchanged: no results for {', '.join(missing)}")
        page.write({name: kept[name] for name in known})


if __name__ == "__main__":
    main()
