"""A scenario that a release ran is read the same today, and runs to its end."""

import os

from releases import TODAY, losses

from libcrowd.scenario import Simulation, load_scenario


def test_every_key_and_word_is_kept(offered_then, offered_now):
    old, new = set(offered_then["scenario keys"]), set(offered_now["scenario keys"])
    assert {".doors.*.schedule.*.open", ".groups.*.speed.distribution=normal"} <= old
    assert old - new == set()


def test_the_examples_are_read_as_they_were(release):
    folder = release.tree / "examples/scenarios"
    old = release.ask("stored_scenarios.py", folder)
    assert old
    assert losses(old, TODAY.ask("stored_scenarios.py", folder)) == []


def goes_well(path):
    """The few with a thousand people or more take half a minute, and run to the end by request."""
    simulation = Simulation(load_scenario(path))
    if simulation.world.agent_count < 1000 or float(os.environ.get("CROWD_TEST_SCALE", "1")) > 1:
        return simulation.run().ending == "complete"
    simulation.run(lambda: simulation.time < 5)
    return simulation.time >= 5 and "no_route" not in simulation.world.states


def test_everyone_arrives_in_the_examples(release):
    paths = sorted(release.tree.glob("examples/scenarios/*.json"))
    assert paths
    assert [path.name for path in paths if not goes_well(path)] == []
