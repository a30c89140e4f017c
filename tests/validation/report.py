"""The measured parts of doc/validation.md."""

from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, field
from importlib.metadata import version
from itertools import product

import emergence
import looks
import manners
import numpy as np
import plots
import rimea
import scenes
from checks import Check
from evidence import DOORS, SEEDS, Evidence, door_flow
from harness import rewrite, table
from peers import PEERS
from simulators import MODELS, Libcrowd, Peer

PAGE = scenes.ROOT / "doc" / "validation.md"
OTHER_DOORS = (0.5, 0.6, 1.6, 2.0, 2.4, 3.0, 4.0, 5.0)  # m; never tuned on
PICTURED = ("uo_240_240_130", "bo_360_090_090", "corner_300")
CLEARLY = 0.02  # the least difference in relative error that counts as better


@dataclass
class Findings:
    """All that the page says of one simulator."""

    figures: dict
    jammed: list
    checks: list
    door_flows: dict
    replayed_speeds: np.ndarray
    corridor_speeds: np.ndarray | None = None
    file_speeds: np.ndarray | None = None
    behaviours: list = field(default_factory=list)
    likeness: list = field(default_factory=list)
    pictured: dict = field(default_factory=dict)
    rimea: list = field(default_factory=list)

    def error(self, key):
        simulated, recorded = self.figures[key]
        return simulated / recorded - 1


def common_findings(evidence, checks):
    jammed = [name for name, runs in evidence.replays.items() if not all(t.finished for t in runs)]
    flows = evidence.flows(evidence.rooms)
    return Findings(evidence.figures, jammed, list(checks), flows, evidence.replayed_speeds)


def study_looks(found, runs, has_targets=False):
    found.likeness = list(looks.checks(looks.table(runs), has_targets))
    jams = sum(not all(tracks.finished for tracks in each) for each in runs.values())
    found.likeness.append(Check("Runs that jam, measured up to then", jams, 0, 0, ".0f"))
    found.pictured = {name: runs[name][0] for name in PICTURED}


def remember(peer, document):
    Peer(peer)(document)


def study_peer(name):
    evidence = Evidence(Peer(name), fine_doors=())
    checks = [*evidence.recording_checks(), *evidence.door_checks(), *evidence.smoothness_checks()]
    found = common_findings(evidence, [*checks, *evidence.diagram_checks(filled=False)])
    study_looks(
        found, {run: [Peer(name)(looks.replay_with_speeds(run, 1))] for run in looks.cases()}
    )
    return found


def study_model(model):
    simulate = Libcrowd(model)
    evidence = Evidence(simulate)
    found = common_findings(evidence, [*evidence.checks(), *manners.checks(simulate)])
    runs = {run: [simulate(looks.replay(run), seed=s) for s in SEEDS] for run in looks.cases()}
    study_looks(found, runs, model == MODELS[0])
    found.corridor_speeds, found.file_speeds = evidence.corridor_speeds, evidence.file_speeds
    for width in OTHER_DOORS:
        tracks = simulate(scenes.room(width, seed=1, scale=1 if width < 2 else 2))
        found.door_flows[width] = door_flow(tracks, width)
    studies = scenes.recorded_table("bottleneck_width")
    flows = np.interp(studies["width_m"], *np.transpose(sorted(found.door_flows.items())))
    error = np.abs(flows / studies["flow_per_s"] - 1).mean()
    found.checks.append(Check("Five door studies, not tuned on: mean error", error, style=".0%"))
    observed = list(emergence.observe(simulate))
    found.behaviours = [(each.number, shown, control) for each, _, shown, control in observed]
    if model == MODELS[0]:
        plots.behaviours([(each, tracks) for each, tracks, *_ in observed if each.moment])
    found.rimea = rimea.checks(simulate)
    return found


def label(name):
    return f"`{name}`" if name in MODELS else name


def check_table(columns):
    """`columns` has a list of checks for each simulator. The first one's targets are shown."""
    shown = [{check.name: check.shown for check in checks} for checks in columns.values()]
    targets = {}
    for check in (check for checks in columns.values() for check in checks):
        targets.setdefault(check.name, check.target)
    lines = [[name, aim, *(each.get(name, "") for each in shown)] for name, aim in targets.items()]
    return table(["Figure", "Target", *map(label, columns)], lines)


def recording_table(found):
    lines = [
        [f"`{name}`", figure, f"{recorded:.2f}"]
        + [
            "jams" if name in each.jammed else f"{each.error((name, figure)):+.0%}"
            for each in found.values()
        ]
        for (name, figure), (_, recorded) in found[MODELS[0]].figures.items()
    ]
    return table(["Run", "Figure", "Recorded", *map(label, found)], lines)


def behaviour_table(models):
    lines = []
    for row in zip(*(each.behaviours for each in models.values()), strict=True):
        number, shown, control = row[0]
        cells = (f"{shown.shown} ({control.shown})" for _, shown, control in row)
        lines.append([shown.name, number, shown.target, control.name.partition(": ")[2], *cells])
    return table(["Behaviour", "Number", "Shows if", "Control", *map(label, models)], lines)


def peer_verdict(name, peer, ours):
    """Where a peer is nearer to the recordings, or smoother, than the default model."""
    ran = [key for key in peer.figures if key[0] not in peer.jammed]
    theirs, mine = (np.mean([abs(each.error(key)) for key in ran]) for each in (peer, ours))
    better = [
        f"{key[1]} in `{key[0]}` ({peer.error(key):+.0%} against {ours.error(key):+.0%})"
        for key in ran
        if abs(peer.error(key)) < abs(ours.error(key)) - CLEARLY
    ]
    own = {check.name: check for check in ours.checks}
    better += [
        f"{check.name[0].lower()}{check.name[1:]} ({check.shown} against {own[check.name].shown})"
        for check in peer.checks
        if np.isinf(check.low) and check.value < 0.9 * own[check.name].value - 0.005
    ]
    return (
        f"**{name}** ({PEERS[name].package} {version(PEERS[name].package)}) finishes "
        f"{len(scenes.recorded()) - len(peer.jammed)} of the {len(scenes.recorded())} runs. On "
        f"those alone its mean error is {theirs:.1%}, and that of `{MODELS[0]}` {mine:.1%}. "
        + ("It is better in:\n\n- " + "\n- ".join(better) if better else "It is better in none.")
    )


def write(jobs):
    with ProcessPoolExecutor(jobs) as pool:
        # A peer's runs are slow and independent, so they first fill its cache side by side.
        rooms = [scenes.room(width, seed) for width in DOORS for seed in SEEDS]
        documents = [*map(scenes.recording, scenes.recorded()), *rooms]
        documents += [looks.replay_with_speeds(run, 1) for run in looks.cases()]
        list(pool.map(remember, *zip(*product(PEERS, documents), strict=True)))
        studies = {name: pool.submit(study_model, name) for name in MODELS}
        studies |= {name: pool.submit(study_peer, name) for name in PEERS}
        found = {name: study.result() for name, study in studies.items()}
    models = {name: found[name] for name in MODELS}
    plots.recordings(found)
    plots.side_by_side({name: found[name].pictured for name in (MODELS[0], *PEERS)})
    plots.diagrams(found, DOORS)
    verdicts = (peer_verdict(name, found[name], found[MODELS[0]]) for name in PEERS)
    rewrite(
        PAGE,
        likeness=check_table({name: each.likeness for name, each in found.items()}),
        targets=check_table({name: each.checks for name, each in found.items()}),
        recordings=recording_table(found),
        peers="\n\n".join(verdicts),
        behaviours=behaviour_table(models),
        rimea=check_table({name: each.rimea for name, each in models.items()}),
    )
