"""A stored spec still opens, and a result still has every key that a stored one has."""

import json
from pathlib import Path

import pytest

from heatsink_cad import solve


def key_paths(value, path=""):
    if isinstance(value, dict):
        return {path} | {found for key, item in value.items() for found in key_paths(item, f"{path}.{key}")}
    return key_paths(value[0], path) if isinstance(value, list) and value else {path}


@pytest.mark.parametrize("folder", sorted(Path(__file__).parent.glob("[0-9]*")), ids=lambda path: path.name)
def test_a_released_format_still_works(folder):
    stored = json.loads((folder / "result.json").read_bytes())
    again = solve(folder / "resolved.yaml")
    assert again["sink"] == stored["sink"]
    assert key_paths(stored) <= key_paths(again)
    # A better model may choose another winner, but from the same candidates.
    assert solve(folder / "spec.yaml")["candidates"] == stored["candidates"]
