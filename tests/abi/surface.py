"""The public names of the Python package with their parameters. Run it to record them."""

import dataclasses
import importlib
import inspect
import json
from pathlib import Path

BASELINE = Path(__file__).with_name("python.json")
MODULES = ["libcrowd", *(f"libcrowd.{m}" for m in ("report", "scenario", "sweep", "trajectory"))]


def parameters(function):
    """In order; "*" comes before one that is only a keyword, and "=" after one with a default."""
    if not inspect.isfunction(function) and not inspect.ismethod(function):
        return []
    return [
        "*" * (each.kind == each.KEYWORD_ONLY) + name + "=" * (each.default is not each.empty)
        for name, each in inspect.signature(function).parameters.items()
        if name != "self" and each.kind not in (each.VAR_KEYWORD, each.VAR_POSITIONAL)
    ]


def members(kind):
    inherited = {*dir(tuple), *dir(ImportError)} if issubclass(kind, tuple | Exception) else set()
    fields = [f.name for f in dataclasses.fields(kind)] if dataclasses.is_dataclass(kind) else []
    return sorted(n for n in {*dir(kind), *fields} - inherited if not n.startswith("_"))


def surface():
    found = {}
    for module in map(importlib.import_module, MODULES):
        for name in module.__all__:
            item, path = getattr(module, name), f"{module.__name__}.{name}"
            if not inspect.isclass(item):
                found[path] = parameters(item)
                continue
            found[path] = list(getattr(item, "_fields", ())) or parameters(item.__init__)
            found |= {f"{path}.{m}": parameters(getattr(item, m, None)) for m in members(item)}
    return {path: " ".join(listed) for path, listed in found.items()}


def accepts(old, new):
    """Whether every call that fits the old parameters fits the new."""
    old, new = old.split(), new.split()
    positional = [each for each in old if not each.startswith("*")]
    return (
        new[: len(positional)] == positional
        and set(old) <= set(new)
        and all(each.endswith("=") for each in set(new) - set(old))
    )


def breaks(old, new):
    return [path for path in old if path not in new or not accepts(old[path], new[path])]


if __name__ == "__main__":
    BASELINE.write_text(json.dumps(surface(), indent=0) + "\n")
