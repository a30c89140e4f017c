"""The pictures of doc/validation.md."""

import io

import looks
import numpy as np
import scenes
import shapely
from emergence import at
from evidence import bins
from matplotlib.figure import Figure
from PIL import Image
from shapely.plotting import plot_polygon

UNITS = {"flow": "persons/s", "density": "persons/m²", "speed": "m/s"}
MARKERS = "osD^+x"


def save(figure, name):
    """With a small palette, which takes a third of the bytes."""
    path, drawn = scenes.ROOT / "doc" / "images" / f"validation_{name}.png", io.BytesIO()
    path.parent.mkdir(exist_ok=True)
    figure.savefig(drawn, dpi=80, format="png")
    Image.open(drawn).convert("RGB").quantize(64, Image.Quantize.FASTOCTREE).save(path)


def styles(found):
    for index, (name, each) in enumerate(found.items()):
        yield each, {"label": name, "color": f"C{index}", "marker": MARKERS[index], "markersize": 5}


def recordings(found):
    figure = Figure(figsize=(11, 3.7), layout="constrained")
    for axes, (kind, unit) in zip(figure.subplots(1, 3), UNITS.items(), strict=True):
        for each, style in styles(found):
            pairs = np.array([pair for key, pair in each.figures.items() if key[1] == kind])
            axes.plot(pairs[:, 1], pairs[:, 0], linestyle="", **style)
        ends = np.array([0, 1.08 * pairs[:, 1].max()])
        axes.fill_between(ends, 0.9 * ends, 1.1 * ends, color="0.88", label="within 10%")
        axes.set(title=f"{kind.capitalize()}, {unit}", xlabel="recorded", ylabel="simulated")
    figure.axes[0].legend(fontsize="small")
    save(figure, "recordings")


def speed_diagram(axes, name, curves, **labels):
    table = scenes.recorded_table(name)
    axes.errorbar(table["density_mean"], table["speed_mean"], 0.15, color="0.6", label="recorded")
    for speeds, style in curves:
        if speeds is not None:
            axes.plot(bins(name)["density_mean"], speeds, linewidth=1, **style)
    axes.set(ylabel="m/s", ylim=(0, 1.6), **labels)


def diagrams(found, tuned_doors):
    figure = Figure(figsize=(11, 7), layout="constrained")
    (filled, replayed), (file, doors) = figure.subplots(2, 2)
    for axes, name, member, title, unit in (
        (filled, "fundamental_diagram", "corridor_speeds", "Filled corridor", "persons/m²"),
        (replayed, "fundamental_diagram", "replayed_speeds", "One-way recordings", "persons/m²"),
        (file, "single_file", "file_speeds", "Single file", "persons/m"),
    ):
        curves = [(getattr(each, member), style) for each, style in styles(found)]
        speed_diagram(axes, name, curves, title=title, xlabel=unit)
    replayed.legend(fontsize="small")

    studies = scenes.recorded_table("bottleneck_width")
    for study, marker in zip(np.unique(studies["study"]), "v^<>*", strict=False):
        widths, flows = (studies[studies["study"] == study][c] for c in ("width_m", "flow_per_s"))
        doors.plot(widths, flows / widths, marker, color="0.5", label=study)
    doors.legend(fontsize="small", ncols=2, loc="lower right")
    for each, style in styles(found):
        widths, flows = np.transpose(sorted(each.door_flows.items()))
        doors.plot(widths, flows / widths, linewidth=1, **style)
    doors.fill_between([min(tuned_doors), max(tuned_doors)], 1.6, 2.5, color="0.9")
    doors.set(title="Doors", xlabel="width, m", ylabel="persons/m/s", xscale="log", ylim=(0, None))
    doors.set_xticks([0.5, 1, 2, 5], ["0.5", "1", "2", "5"])
    doors.minorticks_off()
    save(figure, "diagrams")


def side_by_side(simulated):
    """A row for each run: every track, and everyone at the moment when 40% have crossed."""
    names = list(next(iter(simulated.values())))
    columns = {"recorded": {name: looks.recorded(name) for name in names}, **simulated}
    figure = Figure(figsize=(11, 9), layout="constrained")
    for row, name in zip(figure.subplots(len(names), len(columns)), names, strict=True):
        case = looks.cases()[name]
        x, y = np.reshape(case["view"], (2, 2)).mean(axis=0)
        for axes, (label, runs) in zip(row, columns.items(), strict=True):
            tracks = runs[name]
            plot_polygon(shapely.from_wkt(case["walkable"]), axes, False, facecolor="w", color="k")
            for first, last in zip(tracks.first_rows, tracks.last_rows, strict=True):
                axes.plot(*tracks.xy[first : last + 1].T, color="C0", linewidth=0.15)
            moment = np.percentile(tracks.crossings(case["line"]), 40)
            axes.plot(*tracks.xy[at(tracks, moment)].T, "o", color="C3", markersize=4)
            axes.set(aspect="equal", xlim=(x - 4, x + 4), ylim=(y - 4.5, y + 4.5), facecolor="0.8")
            axes.set(title=label, xticks=[], yticks=[])
            axes.grid(False)
        row[0].set_ylabel(name)
    save(figure, "likeness")


def behaviours(observed):
    """Everyone at one moment, coloured by heading, with the 3 s of track behind them."""
    figure = Figure(figsize=(11, 5.4), layout="constrained")
    for index, (behaviour, tracks) in enumerate(observed):
        axes, scene = figure.add_subplot(2, 3, index + 1), behaviour.scene
        walls = shapely.union_all(shapely.from_wkt(scene.get("obstacles", [])))
        ground = shapely.from_wkt(scene["walkable"])
        plot_polygon(ground - walls if walls else ground, axes, False, facecolor="white", color="k")
        way = (tracks.xy[tracks.last_rows] - tracks.xy[tracks.first_rows]) @ (1, 1j)
        quarter = np.where(np.abs(way) < 5, 7, np.round(np.angle(way) / np.pi * 2) % 4)
        now = np.flatnonzero(at(tracks, behaviour.moment))
        for row in now:
            colour = f"C{quarter[tracks.people[row]]:.0f}"
            first = max(row - round(3 / tracks.dt), tracks.first_rows[tracks.people[row]])
            axes.plot(*tracks.xy[first : row + 1].T, color=colour, linewidth=0.4)
            axes.plot(*tracks.xy[row], "o", color=colour, markersize=3)
        axes.set(
            title=behaviour.name, aspect="equal", xlim=(-11, 11), ylim=(-7, 7), facecolor="0.8"
        )
        axes.set(xticks=[], yticks=[])
        axes.grid(False)
    save(figure, "behaviours")
