"""The neighbours of the sink on show: R_sa against count, the best gap, and the count-by-height map."""

import math

import numpy as np

from heatsink_cad.explore.state import Data
from heatsink_cad.explore.stock_views import length_trends
from heatsink_cad.search.axes import MM, Axis, round_values
from heatsink_cad.search.count_height_map import count_height_map
from heatsink_cad.search.objectives import Candidate
from heatsink_cad.search.sweep import sweep

MAP_COUNTS, MAP_HEIGHTS = 30, 17  # by judgement: few enough to follow a slider
# The map's top is the first of these with room above the fins, so that a click seldom moves the axes.
TOPS_MM = (30, 60, 150, 300, 800, 2000)
MIN_TOP = 4 * MM  # under a lid


def trends_of(candidate: Candidate) -> Data:
    grid, sink = candidate.grid, candidate.sink
    if grid.route.shape:  # it has no neighbours
        return {}
    if grid.family.bought:
        return length_trends(candidate)
    fitting = grid.open_counts(sink.family.counts[0], sink, sink.thickness).values
    counts = np.union1d(np.arange(fitting[0], max(fitting[-1] + 2, 6)), [sink.count])
    return _along_count(candidate, counts) | {"map": _map(candidate, counts)}


def _along_count(candidate: Candidate, counts: np.ndarray) -> Data:
    rated = sweep(candidate.grid.with_axes(count=Axis(counts)), beyond_limits=True)
    r_sa, makeable = rated.r_sa.ravel(), rated.makeable.ravel()
    gaps = np.broadcast_to(rated.sinks.gap, rated.sinks.shape).ravel()
    best = int(np.nanargmin(np.where(makeable, r_sa, np.nan) if makeable.any() else r_sa))
    has_gap = counts[best] > 1 and candidate.sink.fin_height > 0
    return {
        "counts": [
            {"count": count, "r_sa_k_w": value, "makeable": able}
            for count, value, able in zip(counts, r_sa, makeable, strict=True)
            if np.isfinite(value)
        ],
        "best": {
            "count": counts[best],
            "r_sa_k_w": r_sa[best],
            "gap_mm": gaps[best] / MM if has_gap else None,
        },
    }


def _map(candidate: Candidate, counts: np.ndarray) -> Data:
    height_mm = candidate.sink.fin_height / MM
    top = next((top for top in TOPS_MM if 1.15 * height_mm <= top), TOPS_MM[-1]) * MM
    under_lid = round(candidate.grid.design.cooling.headroom - candidate.sink.base_thickness, 6)
    heights = round_values(0, min(top, max(under_lid, MIN_TOP)), MAP_HEIGHTS)[1:]
    thinned = Axis(counts).thinned(math.ceil(len(counts) / MAP_COUNTS))
    grid = candidate.grid.with_axes(count=thinned, fin_height=Axis(heights))
    found = count_height_map(Candidate(grid, candidate.sink, candidate.rating))
    faults = np.full(found.r_sa.shape, "", object)
    for name, where in reversed(found.broken.items()):
        faults[where] = name
    return {
        "counts": found.counts.tolist(),
        "heights_mm": (found.heights / MM).tolist(),
        # Each is [count][height].
        "r_sa_k_w": found.r_sa.tolist(),
        "passes": found.passes.tolist(),
        "faults": faults.tolist(),
    }
