"""Scripts that were written against the first release go on working."""

import json

import pytest
from surface import BASELINE, accepts, breaks, surface


def test_every_public_name_and_parameter_is_kept():
    assert breaks(json.loads(BASELINE.read_text()), surface()) == []


def test_a_name_that_is_gone_is_noticed():
    assert breaks({"a": "", "b": "x"}, {"b": "x", "c": ""}) == ["a"]


@pytest.mark.parametrize(
    ("new", "kept"),
    [
        ("a b= *c=", True),
        ("a b= d= *e= *c=", True),
        ("a d= b= *c=", False),
        ("a b *c=", False),
        ("a b=", False),
        ("a b= *c= *d", False),
    ],
)
def test_parameters_may_only_be_added_with_defaults(new, kept):
    assert accepts("a b= *c=", new) == kept
