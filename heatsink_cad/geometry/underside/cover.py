"""Boxes that cover a region, so that fins can be cleared from it by lanes, whatever its outline."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon

# All by judgement.
ROUGH = 0.05e-3  # m that an outline may be straightened by. Fins stand further back than that
COLUMN = 2e-3  # m; the widest step of a stair
WASTE = 3e-6  # m² that a box may cover beyond the region, unless that takes too many
MAX_BOXES = 48  # the time to measure a candidate grows as their square

Slice = tuple[float, float, float, float, float]  # a box, and the area of the region in it


def cover(regions: Sequence[Polygon]) -> np.ndarray:
    """[box, low x and y and high x and y], in m.

    >>> ell = Polygon([(0, 0), (0.02, 0), (0.02, 0.01), (0.01, 0.01), (0.01, 0.03), (0, 0.03)])
    >>> cover([ell]).tolist()
    [[0.0, 0.0, 0.01, 0.03], [0.01, 0.0, 0.02, 0.01]]
    """
    sliced, waste = [_slices(shapely.simplify(each, ROUGH)) for each in regions], WASTE
    while True:
        boxes = [box[:4] for each in sliced for box in _merged(each, waste)]
        if len(boxes) <= max(MAX_BOXES, 3 * len(regions)) or waste > 100 * WASTE:
            return np.array(boxes).reshape(-1, 4)
        waste *= 2


def _slices(region: Polygon) -> list[Slice]:
    """Trapezoids between upright lines through every corner, from left to right."""
    rings = [np.array(ring.coords).round(9) for ring in (region.exterior, *region.interiors)]
    start, end = (np.concatenate([ring[part] for ring in rings]) for part in (np.s_[:-1], np.s_[1:]))
    low, high = np.minimum(start[:, 0], end[:, 0]), np.maximum(start[:, 0], end[:, 0])
    slope = (end[:, 1] - start[:, 1]) / np.where(high > low, end[:, 0] - start[:, 0], 1)
    found: list[Slice] = []
    for left, right in pairwise(np.unique(start[:, 0]).tolist()):
        across = np.flatnonzero((low <= left) & (high >= right))
        rise = np.abs(slope[across]).max(initial=0) * (right - left)
        x = np.linspace(left, right, 2 + int(min(right - left, 4 * rise) / COLUMN))
        y = start[across, 1, None] + slope[across, None] * (x - start[across, 0, None])
        y = y[np.argsort(y.mean(axis=1))].tolist()
        for step, (one, other) in enumerate(pairwise(x.tolist())):
            for under, over in zip(y[::2], y[1::2], strict=False):
                below, above = under[step : step + 2], over[step : step + 2]
                found.append(
                    (one, min(below), other, max(above), (other - one) * (sum(above) - sum(below)) / 2)
                )
    return found


def _merged(slices: Sequence[Slice], waste: float) -> list[Slice]:
    boxes: list[Slice] = []
    for left, low, right, high, area in slices:
        for index, box in enumerate(boxes):
            if box[2] == left and box[1] < high and low < box[3]:
                wider = box[0], min(box[1], low), right, max(box[3], high), box[4] + area
                if (right - wider[0]) * (wider[3] - wider[1]) - wider[4] <= waste:
                    boxes[index] = wider
                    break
        else:
            boxes.append((left, low, right, high, area))
    return boxes
