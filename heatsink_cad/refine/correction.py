"""What CFD found of a shape, stored in its spec so that a plain `build` gives the same verdict."""

import math
from collections.abc import Sequence
from dataclasses import replace

from scipy.optimize import brentq

from heatsink_cad.geometry.shapes.designs import with_correction
from heatsink_cad.search.solution import Solution
from heatsink_cad.spec.design import Correction, Design, Orientation
from heatsink_cad.thermal.rating import rate
from heatsink_cad.thermal.resistance_network import Verdict

FACTORS = 0.2, 5.0  # all that a spec takes


def as_run(design: Design, orientation: Orientation | None) -> Design:
    """The design in the one of its orientations that CFD ran."""
    if orientation is None or orientation not in design.cooling.orientations:
        return design
    return replace(design, cooling=replace(design.cooling, orientations=(orientation,)))


def corrected(
    solution: Solution,
    source_rises: Sequence[float],
    hottest_rise: float,
    orientation: Orientation | None = None,
) -> Design:
    """The design, with the factor on convection at which the fast model agrees with CFD in its orientation.

    Rises are in K, over the model's air. One factor cannot match several sources, so it matches the limit
    that governs, or else R_sa. A regular part, or a spec that gives h, is returned as it is.
    """
    design, route = solution.design, solution.part.route
    if not (route.shape or (route.profile and route.profile.new_die)) or design.cooling.h is not None:
        return design
    found = solution.rating.verdict_at(source_rises, hottest_rise)
    is_limited = bool(found.limited) and 0 < float(found.utilisation) < math.inf

    def figure(verdict: Verdict) -> float:
        return float(verdict.utilisation if is_limited else verdict.r_sa)

    def miss(factor: float) -> float:
        trial = replace(route, cfd=Correction(factor))
        return figure(rate(as_run(design, orientation), trial, solution.winner.sink).verdict) - figure(found)

    # In small steps outwards, since conduction is solved anew for each doubling of h.
    near, first = 1.0, miss(1.0)
    while near not in FACTORS:
        far = min(max(near * (1.25 if first > 0 else 0.8), FACTORS[0]), FACTORS[1])
        if miss(far) * first <= 0:
            return with_correction(design, brentq(miss, near, far, xtol=1e-5))
        near = far
    return with_correction(design, near)
