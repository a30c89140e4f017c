"""Optional dependencies, loaded when first needed."""

from __future__ import annotations

import importlib
import shlex
import sys
from types import ModuleType

from libcrowd.errors import MissingExtraError

# Naming the packages themselves works however libcrowd was installed, and from a checkout.
EXTRAS = {
    "plot": ("matplotlib",),
    "dxf": ("ezdxf",),
    "report": ("matplotlib", "pedpy", "scipy"),
    "sweep": ("dask[distributed]", "matplotlib"),
}


def require(module: str, extra: str) -> ModuleType:
    """Import `module`, or raise `MissingExtraError` with the command that installs `extra`."""
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        raise MissingExtraError(
            f"this needs {error.name or module}, of the extra libcrowd[{extra}]; install it with: "
            + shlex.join([sys.executable, "-m", "pip", "install", *EXTRAS[extra]])
        ) from None
