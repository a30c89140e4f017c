"""`crowd run`'s text writer against `numpy.savetxt` with the same format, each writing 300,000 rows
of positions within 100 m to a file, frame by frame. The two files are compared byte for byte.
"""

import tempfile
from contextlib import closing
from pathlib import Path

import numpy as np
from harness import Row, build, clock, in_turn

ROWS = 300_000


def compare(people, folder):
    from libcrowd.scenario import Frame
    from libcrowd.trajectory.text import TextWriter

    ids = np.arange(1, people + 1)
    places = np.random.default_rng(1).uniform(-100, 100, (ROWS // people, people, 2)).round(4) + 0.0
    frames = [Frame(i, i / 10, ids, each, np.zeros(people)) for i, each in enumerate(places)]
    table = np.vstack([np.column_stack([ids, ids * 0 + f.index, f.positions]) for f in frames])

    def ours():
        began = clock()
        with closing(TextWriter(folder / "ours.txt", 10)) as writer:
            for frame in frames:
                writer.write(frame)
            writer.finish(None)
        return clock() - began

    def theirs():
        began = clock()
        header = "framerate: 10\nid frame x/m y/m"
        np.savetxt(folder / "theirs.txt", table, "%d %d %.4f %.4f", header=header)
        return clock() - began

    mine, other = in_turn(ours, theirs)
    assert (folder / "ours.txt").read_bytes() == (folder / "theirs.txt").read_bytes()
    measured = f"{mine / ROWS * 1e9:.0f} ns per row; numpy.savetxt {other / ROWS * 1e9:.0f}"
    return Row(f"Text rows, {people:,} people", measured, other / mine, "× savetxt", at_least=5)


def rows():
    build("lib/libcrowd.so.1.1.0")
    with tempfile.TemporaryDirectory() as folder:
        return [compare(people, Path(folder)) for people in (10_000, 100)]
