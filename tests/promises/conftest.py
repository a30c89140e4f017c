"""Each test that takes `release` runs once for each line of releases.txt."""

import pytest
from releases import COMMITS, TODAY, built


@pytest.fixture(scope="session", params=COMMITS)
def release(request):
    return built(request.param)


@pytest.fixture(scope="session")
def offered_then(release):
    return release.ask("offered.py")


@pytest.fixture(scope="session")
def offered_now():
    return TODAY.ask("offered.py")
