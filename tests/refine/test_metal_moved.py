"""Where the metal went, on parts whose volumes are known exactly."""

import numpy as np
import pytest
import trimesh

from heatsink_cad.refine.metal_moved import metal_moved


def comb(floor, height):
    """A base of 60 x 40 mm, under seven fins 1 mm thick. The outer ones are flush with its sides."""
    boxes = [[(-30, -20, 0), (30, 20, floor)]]
    boxes += [[(x - 0.5, -20, floor), (x + 0.5, 20, floor + height)] for x in np.linspace(-29.5, 29.5, 7)]
    return np.concatenate([trimesh.creation.box(bounds=np.array(box) / 1e3).triangles for box in boxes])


def test_base_and_fins_are_told_apart_and_the_map_adds_up_to_the_change():
    moved = metal_moved(comb(5, 20), comb(2, 30), [(0, 0)], pitch=0.0098)
    totals = {
        sort: np.sum([(each.before, each.after) for each in moved.shares if each.sort == sort], axis=0) * 1e9
        for sort in ("base", "fins")
    }
    assert totals["base"] == pytest.approx([60 * 40 * 5, 60 * 40 * 2], rel=0.005)
    assert totals["fins"] == pytest.approx([7 * 40 * 20, 7 * 40 * 30], rel=0.005)
    inner = moved.shares[0]
    assert inner.farthest == pytest.approx(np.hypot(0.03, 0.02) / 3, rel=0.01)
    assert inner.before == pytest.approx(np.pi * inner.farthest**2 * 0.005, rel=0.005)
    assert np.nanmean(moved.change) * 1e3 == pytest.approx(-3 + 7 * 10 / 60, abs=0.1)
