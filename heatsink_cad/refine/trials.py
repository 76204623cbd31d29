"""A part that was tried, and how two of them compare."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from heatsink_cad.refine.cfd_job import CfdRun
from heatsink_cad.refine.correction import as_run
from heatsink_cad.search.solution import Solution, solve_design
from heatsink_cad.spec.design import Objective
from heatsink_cad.spec.loader import load_data
from heatsink_cad.thermal.air_losses import total_pressure_drop
from heatsink_cad.thermal.rating import rate
from heatsink_cad.verify.cfd.results import Resolution

LOOP_GRID: Resolution = "coarse"
SECOND_GRID: Resolution = "normal"
MIN_GAIN = 0.005  # by judgement: a converged run is steady to 0.3 %, so less than this is no gain
_ROUNDING = 1 + 1e-9


class Figures(NamedTuple):
    """What one grid, or else the fast model, finds of a part."""

    r_sa: float  # K/W
    utilisation: float  # R_sa over its target: at most 1 passes
    pressure_drop: float = 0.0  # Pa

    @classmethod
    def of(cls, solution: Solution, run: CfdRun | None) -> "Figures":
        rating = solution.rating
        if run is None:
            drop = float(total_pressure_drop(rating.transfer))
            return cls(float(rating.r_sa), float(rating.verdict.utilisation), drop)
        check = run.check.over(float(rating.air_temperature))
        verdict = rating.verdict_at(check.source_rise, check.hottest_rise)
        utilisation = float(verdict.utilisation)
        if check.orientation != rating.orientation and utilisation > 0:
            # The fast model finds it hotter in an orientation that CFD did not run.
            design = as_run(solution.design, check.orientation)
            own = rate(design, solution.part.route, solution.winner.sink).verdict.utilisation
            utilisation *= max(float(rating.verdict.utilisation / own), 1.0)
        return cls(check.r_sa, utilisation, check.pressure_drop or 0.0)


@dataclass(eq=False)
class Trial:
    key: str
    note: str
    spec: dict[str, Any] = field(repr=False)  # as plain data
    mass: float  # kg
    size: float  # what the goal makes least, in kg, m³ or USD; the mass, where that is resistance
    fault: str  # why it cannot be the answer, however cool it runs
    seconds: float = 0.0  # of refining, when it was done
    rejected: str = ""  # why it has no figures
    figures: dict[str, Figures] = field(default_factory=dict)  # by grid
    runs: dict[str, CfdRun] = field(default_factory=dict, repr=False)
    unconfirmed: str = ""  # why it has none on the second grid, if that was tried

    @classmethod
    def of(cls, key: str, solution: Solution, regular: Solution, note: str) -> "Trial":
        goal, mass, winner = solution.design.goal.minimize, float(solution.rating.mass), solution.winner
        size = mass if goal == "resistance" else winner.size(goal)
        faults = [
            f"It breaks the rule on {name}."
            for name in solution.part.broken
            if name not in regular.part.broken
        ]
        faults += [
            f"It is over goal.{cap.key}." for cap in winner.over_caps if cap not in regular.winner.over_caps
        ]
        trial = cls(key, note, dict(solution.design.origin.data), mass, size, " ".join(faults))
        trial.solution = solution
        return trial

    @cached_property
    def solution(self) -> Solution:
        return solve_design(load_data(self.spec))

    @property
    def done(self) -> bool:
        return bool(self.figures or self.rejected)

    @property
    def run(self) -> CfdRun | None:
        return self.runs.get(LOOP_GRID)

    @property
    def r_sa(self) -> float:
        return self.figures[LOOP_GRID].r_sa if self.figures else math.nan

    @property
    def utilisation(self) -> float:
        return self.figures[LOOP_GRID].utilisation if self.figures else math.nan

    @property
    def confirmed(self) -> bool:
        """Whether it has been run on the second grid."""
        return SECOND_GRID in self.figures

    def worst_utilisation(self, derating: float) -> float:
        """On either grid. Until the second has been run, `derating` allows for it."""
        found = [each.utilisation for each in self.figures.values()]
        return max(found) if self.confirmed else found[0] * derating


@dataclass(frozen=True)
class Ranking:
    """A shape must be no larger than the regular part, and better on every grid that both have had."""

    baseline: Trial
    derating: float

    @property
    def goal(self) -> Objective:
        return self.baseline.solution.design.goal.minimize

    def better(self, trials: list[Trial]) -> list[Trial]:
        """Those that beat the regular part, best first."""
        return sorted(filter(self._beats, trials), key=self._rank) if self.baseline.figures else []

    def passes(self, trial: Trial) -> bool:
        return trial.worst_utilisation(self.derating) <= 1

    def gain(self, trial: Trial, grid: str = LOOP_GRID) -> float:
        """The share of the regular part's mass, volume, cost or R_sa that it saves."""
        if self.goal != "resistance":
            return 1 - trial.size / self.baseline.size
        theirs = self.baseline.figures[grid].r_sa
        return (theirs - trial.figures[grid].r_sa) / abs(theirs)

    def _rank(self, trial: Trial) -> tuple[float, ...]:
        if not self.passes(trial):
            return 1, trial.worst_utilisation(self.derating)
        return (0, trial.r_sa) if self.goal == "resistance" else (0, trial.size, trial.mass)

    def _beats(self, trial: Trial) -> bool:
        regular = self.baseline
        if trial is regular or trial.fault or not trial.figures or trial.size > regular.size * _ROUNDING:
            return False
        grids = [grid for grid in trial.figures if grid in regular.figures]
        if not all(self._lets_air_pass(trial, grid) for grid in grids):
            return False
        if self.goal == "resistance":
            gained = all(self.gain(trial, grid) >= MIN_GAIN for grid in grids)
        else:  # where the envelope or the price cannot fall, less metal is still a gain
            gained = max(self.gain(trial), 1 - trial.mass / regular.mass) >= MIN_GAIN
        if self.passes(trial):
            return gained or regular.worst_utilisation(1.0) > 1
        # One that misses its limits counts only against a regular part that misses them by more.
        pairs = [(trial.figures[grid].utilisation, regular.figures[grid].utilisation) for grid in grids]
        wanted = 1 if gained else 1 - MIN_GAIN
        return regular.worst_utilisation(1.0) > 1 and all(own <= theirs * wanted for own, theirs in pairs)

    def _lets_air_pass(self, trial: Trial, grid: str) -> bool:
        """The cap on pressure drop, with what CFD finds that the shape adds to the regular part's."""
        solution = self.baseline.solution
        added = trial.figures[grid].pressure_drop - self.baseline.figures[grid].pressure_drop
        if (cap := solution.design.goal.max_pressure_drop) is None or added <= 0:
            return True
        return float(total_pressure_drop(solution.rating.transfer)) + added <= cap
