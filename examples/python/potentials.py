"""Plot figures 5, 6 and 8 to 10 of Bailo, Carrillo and Degond (2018): a frontal encounter.

Usage: python potentials.py [FILE.png]. Needs matplotlib.
"""

import sys

import matplotlib.pyplot as plt
import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike, NDArray

from libcrowd import Pedestrian, Perception, Potential, PotentialKind

SYMBOLS = {"distance": r"$\Phi$", "severity": r"$\Phi_C$", "speed": r"$\Phi_S$"}
ANGLES = np.linspace(-np.pi / 2, np.pi / 2, 721)
SPEEDS = np.linspace(0.5, 1.5, 201)


def frontal(kind: PotentialKind, personal_space: float, speeds: ArrayLike) -> NDArray[np.float64]:
    """The potential over (speed, angle) of someone who meets another head-on, 2 m away."""
    viewer, oncoming = Pedestrian((-1, 0), (1, 0)), Pedestrian((1, 0), (-1, 0))
    potential = Potential(kind, perception=Perception(horizon=2, personal_space=personal_space))
    directions = np.column_stack([np.cos(ANGLES), np.sin(ANGLES)])
    return potential(viewer, oncoming, np.multiply.outer(speeds, directions))


def is_least(values: NDArray[np.float64]) -> NDArray[np.bool_]:
    """Where the global minima are."""
    return values <= 1.0001 * float(values.min())


def over_angle(axes: Axes, figure: int, kind: PotentialKind, personal_space: float) -> None:
    """Figures 5 and 6: at the comfort speed."""
    values = frontal(kind, personal_space, 1.0)
    axes.plot(ANGLES, values, ".", markersize=2)
    axes.plot(ANGLES[is_least(values)], values[is_least(values)], "r*")
    axes.set(title=f"Fig. {figure}: {SYMBOLS[kind]}, R = {personal_space}", xlabel="angle / rad")


def over_speed_and_angle(axes: Axes, figure: int, kind: PotentialKind) -> None:
    """Figures 8 to 10."""
    values = frontal(kind, 0.4, SPEEDS)
    plt.colorbar(axes.pcolormesh(ANGLES, SPEEDS, values, vmin=0, vmax=3), ax=axes, extend="max")
    rows, columns = np.nonzero(is_least(values))
    axes.plot(ANGLES[columns], SPEEDS[rows], "r*", clip_on=False)
    axes.set(
        title=f"Fig. {figure}: {SYMBOLS[kind]}, R = 0.4", xlabel="angle / rad", ylabel="speed / m/s"
    )


def main() -> None:
    """Draw all seven panels, with stars on the minima."""
    page = plt.figure(figsize=(12, 6.5), layout="constrained")
    rows = page.add_gridspec(2)
    top, bottom = rows[0].subgridspec(1, 4), rows[1].subgridspec(1, 3)
    over_angle(page.add_subplot(top[0]), 5, "distance", 0.4)
    over_angle(page.add_subplot(top[1]), 5, "distance", 1.0)
    over_angle(page.add_subplot(top[2]), 6, "severity", 0.4)
    over_angle(page.add_subplot(top[3]), 6, "severity", 1.0)
    over_speed_and_angle(page.add_subplot(bottom[0]), 8, "distance")
    over_speed_and_angle(page.add_subplot(bottom[1]), 9, "severity")
    over_speed_and_angle(page.add_subplot(bottom[2]), 10, "speed")
    page.savefig(sys.argv[1] if len(sys.argv) > 1 else "potentials.png", dpi=80)


if __name__ == "__main__":
    main()
