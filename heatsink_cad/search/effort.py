"""Roughly how long a search's steps take, in seconds on one ordinary core.

These are estimates and never a clock, so that a spec has the same winner on every machine.
Every figure is tuned to timings, by judgement.
"""

import math
from dataclasses import dataclass

from heatsink_cad.geometry.features.fan_bosses import fan_on_tips
from heatsink_cad.search.candidate_grid import Grid
from heatsink_cad.thermal.surface_transfer import is_carved


@dataclass(frozen=True)
class Effort:
    per_point: float  # to apply the rules and the bound
    per_call: float  # of the full model
    per_rating: float
    per_outline: float = 0.0  # to set up conduction for a base and a hub of new sizes
    per_base: float = 0.0  # to cut an underside into a base of new sizes, and solve it as a sheet

    @classmethod
    def of(cls, grid: Grid) -> "Effort":
        design, axes = grid.design, grid.axes
        sources, ways = len(design.sources), len(design.cooling.orientations)
        balances = ways * (5 if any(source.pulse for source in design.sources) else 1)
        boarded = any(source.board for source in design.sources)
        balances += 3 * ways * boarded
        cut = bool(design.clip or design.holes or any(source.hole for source in design.sources))
        cut = cut or bool(fan_on_tips(design))
        point = 0.15e-6 * (1 + cut + bool(design.cooling.airflow) + bool(design.cooling.nearby))
        conduction = 7e-6 * sources**1.7 * (2.5 if design.clip else 1)
        outline = 0.0
        if "diameter" in axes:
            # On a round base, conduction needs harmonics, and each fin meets a clearing at its own angle.
            conduction, outline = conduction + 150e-6 * sources, 200e-6 * sources
            counts = axes["count"]
            spaced = counts.stands_for and 2 * axes["diameter"].values.mean() / (counts.values.mean() + 2e-3)
            fins = float(spaced or counts.values.mean())
            plans = min(4 / len(axes["fin_height"]), 1)
            point += 0.5e-6 * cut * plans * fins
        elif grid.route.process.draft or design.sink.draft:
            # Drafted fins of every height and base meet the clearings differently.
            point += 0.6e-6 * cut * len(grid.family.counts)
        carved = is_carved(design)
        if carved:
            point, conduction = 2 * point, conduction + 2e-6 * (sources + 4) ** 2
        once = any(source.pulse and math.isinf(source.pulse.period) for source in design.sources)
        conduction *= (sources + 3 if boarded else 1) * (1 + once)
        balance = (8e-6 if design.cooling.airflow else 2e-6) * (balances - 1) + 2e-6
        return cls(
            point, 7e-3 + 2e-3 * balances + 20 * conduction, conduction + balance, outline, 8e-3 * carved
        )

    def to_rate(self, candidates: int, scattered: bool = False) -> float:
        """A grid's candidates share a few outlines; `scattered` ones do not."""
        return self.per_call + (self.per_rating + self.per_outline * scattered) * candidates
