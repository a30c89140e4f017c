"""What the tests of the ABI and the hosts share. They use the library in $CROWD_BUILD."""

import os
import subprocess

import pytest
from baseline import ROOT

from libcrowd._library import LIBRARY_PATH


@pytest.fixture(scope="session")
def host_environment():
    return {**os.environ, "LD_LIBRARY_PATH": str(LIBRARY_PATH.parent)}


@pytest.fixture(scope="session")
def csharp(tmp_path_factory, host_environment):
    """Runs a C# program, which gets the binding as an assembly and may have no unsafe code."""
    folder = tmp_path_factory.mktemp("csharp")
    sources = sorted((ROOT / "bindings/csharp").glob("*.cs"))
    command = ["mcs", "-warnaserror", "-unsafe", "-target:library", "-out:Crowd.dll", *sources]
    subprocess.run(command, cwd=folder, check=True)

    def run(source):
        command = ["mcs", "-warnaserror", "-r:Crowd.dll", "-out:program.exe", source]
        subprocess.run(command, cwd=folder, check=True)
        return subprocess.check_output(
            ["mono", "program.exe"], cwd=folder, env=host_environment, text=True, timeout=120
        )

    return run
