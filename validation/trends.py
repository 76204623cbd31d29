"""Trends that physics dictates beyond the campaign's cases, as pairs of sinks for the fit to keep in order.

Without them a fit can show a second, false optimum where the fins nearly touch.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import cycle

from heatsink_cad.thermal.correlations import best_gap_bar_cohen_rohsenow
from validation.case import Case
from validation.samples import film_air

_HEIGHTS = (0.2, 0.5, 2.5)  # over the case's own
_CHOKED_GAPS = (0.45, 0.33, 0.24, 0.17, 0.11)  # over the best gap
_STEP = 1.35


def ordered_pairs(cases: Sequence[Case]) -> list[tuple[Case, Case]]:
    """Variations on the cases, in which the first of each pair cannot shed more than the second."""
    finned = [case for case in cases if case.count > 1]
    pairs = [
        (replace(case, height=factor * case.height), replace(case, height=_STEP * factor * case.height))
        for case, factor in zip(finned[::2], cycle(_HEIGHTS))
    ]
    for case, factor in zip(finned, cycle(_CHOKED_GAPS)):
        path = min(case.length / (2 if case.family == "radial" else 1), 2 * case.height) / 1000
        rayleigh = film_air(case).buoyancy * case.rise * path**3
        gap = 1000 * factor * best_gap_bar_cohen_rohsenow(rayleigh, path)
        if case.family == "radial":  # thin enough to keep their roots apart
            root = 0.8 * 2 * case.hub_diameter / (case.width + case.hub_diameter)
            case = replace(case, thickness=min(case.thickness, gap / _STEP * root / (1 - root)))
        crowded = _with_gap(case, gap / _STEP)
        if case.family == "straight" and case.orientation == "sideways":
            # No air rises through level channels, so closing them gains a little, up to the solid block.
            pairs.append((crowded, replace(case, count=0, base=case.base + case.height, height=0)))
        else:
            pairs.append((crowded, _with_gap(case, gap)))
    return pairs


def _with_gap(case: Case, gap: float) -> Case:
    if case.family == "radial":
        return replace(
            case, count=round(math.pi * (case.width + case.hub_diameter) / 2 / (gap + case.thickness))
        )
    count = max(math.floor((case.width + gap) / (gap + case.thickness)), 2)
    rows = max(math.floor((case.length + gap) / (gap + case.thickness)), 2) if case.rows else 0
    return replace(case, count=count, rows=rows)
