"""Optional dependencies, loaded when first needed."""

from __future__ import annotations

import importlib
from types import ModuleType

from libcrowd.errors import MissingExtraError


def require(module: str, extra: str) -> ModuleType:
    """Import `module`, or raise `MissingExtraError` with the command that installs `extra`."""
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        raise MissingExtraError(
            f"this needs {error.name or module}, which is not installed; "
            f'install it with: pip install "libcrowd[{extra}]"'
        ) from None
