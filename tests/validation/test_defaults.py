"""The default model meets the targets of doc/validation.md."""

import emergence
import looks
import manners
import pytest
import rimea
import scenes
from evidence import Evidence
from simulators import Libcrowd

needs_recordings = pytest.mark.skipif(
    not scenes.RECORDINGS.exists(), reason="the recordings are absent"
)


@pytest.fixture(scope="module")
def evidence():
    return Evidence(Libcrowd())


def assert_met(checks):
    missed = [str(check) for check in checks if not check.met]
    assert not missed, "\n".join(missed)


@needs_recordings
def test_the_recorded_crowds_are_reproduced(evidence):
    assert_met(evidence.recording_checks())


@needs_recordings
def test_speed_falls_with_density_as_recorded(evidence):
    assert_met(evidence.diagram_checks())


@needs_recordings
def test_the_crowds_look_like_the_recorded_ones():
    runs = {name: [Libcrowd()(looks.replay(name))] for name in looks.cases()}
    assert all(tracks.finished for (tracks,) in runs.values())
    assert_met(looks.checks(looks.table(runs)))


def test_people_meet_queue_and_squeeze_as_real_ones():
    assert_met(manners.checks(Libcrowd()))


def test_doors_pass_as_many_as_real_ones(evidence):
    assert_met(evidence.door_checks())


def test_flows_hardly_depend_on_the_time_step(evidence):
    assert_met(evidence.time_step_checks())


def test_motion_is_smooth(evidence):
    assert_met(evidence.smoothness_checks())


def test_behaviours_emerge_and_not_in_their_controls():
    assert_met(check for _, _, *pair in emergence.observe(Libcrowd()) for check in pair)


@pytest.mark.parametrize("test", rimea.TESTS, ids=lambda test: test.__name__)
def test_rimea(test):
    assert_met(test(Libcrowd()))
