"""The examples of the manual's pages on Python and scenarios run as they are printed."""

import json
import re

from libcrowd.scenario import Simulation, load_scenario


def blocks(page, language):
    found = re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)
    assert found
    return found


def test_the_python_examples_run_one_after_another(root, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    exec("".join(blocks(root / "doc/python.md", "python")), {})
    printed = capsys.readouterr().out
    assert printed.startswith("40 left in")
    assert "arrived 7" in printed
    assert (tmp_path / "room.sqlite").exists()


def test_everyone_arrives_in_the_example_scenarios(root):
    for text in blocks(root / "doc/scenario.md", "json"):
        outcome = Simulation(load_scenario(json.loads(text))).run()
        assert outcome.people
        assert outcome.status == 0


def test_the_examples_of_fields_run_one_after_another(root):
    exec("".join(blocks(root / "doc/fields.md", "python")), {})


def test_the_examples_of_journeys_run_one_after_another(root):
    exec("".join(blocks(root / "doc/journeys.md", "python")), {})
