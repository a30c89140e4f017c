"""Prints as JSON the names that the package on the path offers to scripts, shells and files."""

import argparse
import contextlib
import json
import runpy
from pathlib import Path
from unittest import mock

import libcrowd
from libcrowd.command import main
from libcrowd.scenario import json_schema


def arguments_of(parser):
    found, positions = {}, 0
    for action in parser._actions:
        choices = action.choices or ()
        about = {
            "values": action.nargs,
            "required": action.required,
            "choices": {
                name: arguments_of(choices[name]) if isinstance(choices, dict) else {}
                for name in choices
            },
        }
        positions += not action.option_strings
        found |= dict.fromkeys(action.option_strings or [f"argument {positions}"], about)
    return found


def command():
    parse = mock.patch.object(
        argparse.ArgumentParser, "parse_args", autospec=True, side_effect=SystemExit
    )
    with parse as caught, contextlib.suppress(SystemExit):
        main([])
    return arguments_of(caught.call_args.args[0])


def scenario_keys(node, definitions, path="", within=()):
    """The path of every key and of every word that a key may have as its value."""
    if (name := node.get("$ref", "").rpartition("/")[2]) and name not in within:
        yield from scenario_keys(definitions[name], definitions, path, (*within, name))
    yield from (f"{path}={word}" for word in node.get("enum", ()))
    inner = [(f"{path}.{key}", each) for key, each in node.get("properties", {}).items()]
    inner += [(f"{path}.*", node.get(key)) for key in ("items", "additionalProperties")]
    inner += [(path, each) for key in ("anyOf", "oneOf", "allOf") for each in node.get(key, ())]
    for inner_path, each in inner:
        if isinstance(each, dict):
            yield inner_path
            yield from scenario_keys(each, definitions, inner_path, within)


if __name__ == "__main__":
    schema = json_schema()
    offered = {
        "python": runpy.run_path(str(Path(__file__).parents[1] / "abi/surface.py"))["surface"](),
        "command": command(),
        "parameters": {
            name: {"unit": each.unit, "minimum": each.minimum, "maximum": each.maximum}
            for name, each in libcrowd.parameters().items()
        },
        "scenario keys": sorted(set(scenario_keys(schema, schema["$defs"]))),
    }
    print(json.dumps(offered))
