"""Draw the trajectories of a run with PedPy: trajectories.py RUN.sqlite PICTURE.png."""

import sys
from pathlib import Path

import pedpy
from matplotlib.figure import Figure

run, picture = map(Path, sys.argv[1:])
figure = Figure(figsize=(12, 7), layout="constrained")
axes = pedpy.plot_trajectories(
    traj=pedpy.load_trajectory_from_jupedsim_sqlite(trajectory_file=run),
    walkable_area=pedpy.load_walkable_area_from_jupedsim_sqlite(trajectory_file=run),
    axes=figure.add_subplot(aspect="equal"),
    traj_alpha=0.3,
    traj_width=0.5,
)
figure.savefig(picture, dpi=150, bbox_inches="tight")
