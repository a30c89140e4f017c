"""The examples of the manual run as they are printed, and what it names exists."""

import json
import re
import subprocess

import numpy as np
import pytest

import libcrowd
from libcrowd._library import INTERFACE, LIBRARY_PATH, dtype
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


def test_the_python_example_of_the_readme_swaps_two_people(root):
    exec("".join(blocks(root / "README.md", "python")), names := {})
    assert names["world"].positions == pytest.approx(np.array([(5, 1), (-5, 1)]), abs=0.01)


def test_the_examples_of_least_effort_print_what_they_say(root, capsys):
    exec("".join(blocks(root / "doc/least-effort.md", "python")), {})
    assert capsys.readouterr().out == "1.17\n[0.5 0.2]\n"


def test_the_examples_of_manoeuvre_run_one_after_another(root):
    exec("".join(blocks(root / "doc/manoeuvre.md", "python")), names := {})
    assert abs(np.sin(names["walker"].facing)) > 0.8
    assert names["cell"].dense
    assert np.isfinite(names["errors"].by_plan_ahead()).all()


def run_in_c(root, page, folder):
    """What the C blocks of a page print, as one program."""
    (folder / "host.c").write_text("".join(blocks(root / page, "c")), encoding="utf-8")
    flags = ["-std=c11", "-Wall", "-Wextra", "-Werror", f"-I{root}/include"]
    library = [LIBRARY_PATH, f"-Wl,-rpath,{LIBRARY_PATH.parent}"]
    subprocess.run(["cc", *flags, "host.c", *library, "-o", "host"], cwd=folder, check=True)
    return subprocess.check_output([folder / "host"], text=True, timeout=60)


def test_the_c_example_of_the_readme_prints_what_it_says(root, tmp_path):
    assert run_in_c(root, "README.md", tmp_path) == "3.0 4.0\n"


def test_everyone_leaves_the_room_of_the_quick_guide(root, tmp_path):
    lines = run_in_c(root, "doc/guide.md", tmp_path).splitlines()
    assert sorted(int(line.split()[0]) for line in lines) == list(range(40))


@pytest.fixture(scope="module")
def manual(root):
    return {
        page.name: page.read_text("utf-8") for page in [root / "README.md", *root.glob("doc/*.md")]
    }


def test_the_readme_leads_to_every_page(manual):
    linked = set(re.findall(r"\(doc/([\w-]+\.md)\)", manual["README.md"]))
    assert set(manual) - linked == {"README.md"}


def test_the_functions_that_the_manual_names_exist(manual):
    named = set(re.findall(r"\b(crowd_\w+)\(", "".join(manual.values())))
    assert named
    assert named - set(INTERFACE.functions) == set()


def test_the_parameters_that_the_manual_names_exist_and_have_the_defaults_given(manual):
    text, known = "".join(manual.values()), libcrowd.parameters()
    groups = "|".join({name.split(".")[0] for name in known})
    assert set(re.findall(rf"`((?:{groups})\.\w\w+)`", text)) - set(known) == set()
    rows = re.findall(rf"^\| `((?:{groups})\.\w+)` \| ([\d.,]+)", text, re.M)
    assert rows
    for name, default in rows:
        assert float(default.replace(",", "")) == pytest.approx(known[name].default_value), name


@pytest.mark.parametrize("model", ["least_effort", "rational", "manoeuvre", "social_force"])
def test_the_page_of_a_model_names_no_parameter_that_it_lacks(manual, model, root):
    page = manual[f"{model.replace('_', '-')}.md"]
    named = set(re.findall(r"`([a-z]+(?:_[a-z]+)+)`", page))
    others = {"least_effort", "crowd_agent_def", *libcrowd.__all__, *dtype("crowd_agent_def").names}
    others |= {path.stem for path in root.glob("examples/scenarios/*.json")}
    assert named - others
    groups = (model, "walking", "environment")
    known = {name.split(".")[1] for name in libcrowd.parameters() if name.startswith(groups)}
    assert named - others - known == set()
