"""In CI a skipped test fails, so that a missing tool cannot pass for success."""

import os

import pytest

# The only reasons that CI accepts: data that a clean clone lacks, and tests that are run by hand.
EXCUSES = {
    "the recordings and floor plans are not in ../shared",
    "the recordings are absent",
    "takes a minute",
}


def fail_if_skipped_in_ci(report):
    if os.environ.get("CROWD_CI") and report.skipped and not hasattr(report, "wasxfail"):
        reason = report.longrepr[2].removeprefix("Skipped: ")
        if reason not in EXCUSES:
            report.outcome = "failed"
            report.longrepr = f"CI allows no skip for this reason: {reason}"
    return report


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report():
    return fail_if_skipped_in_ci((yield))


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    return fail_if_skipped_in_ci((yield))
