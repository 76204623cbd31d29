"""One line of shapes: each is the quick model's best within a trust region, and CFD corrects the model."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from heatsink_cad.errors import SpecError
from heatsink_cad.geometry.shapes.designs import extruded_design
from heatsink_cad.geometry.shapes.rules import faults
from heatsink_cad.refine.descent import PRICE, Aim, Found, descend, land
from heatsink_cad.refine.making import shape_at, standing
from heatsink_cad.refine.quick import DROP, LIMITS, MASS, R_SA, QuickPart
from heatsink_cad.refine.skeleton import Skeleton
from heatsink_cad.refine.trials import Trial
from heatsink_cad.search.objectives import Candidate
from heatsink_cad.search.solution import Solution, solve_design

# All by judgement.
_STEPS = 30
_REACH, _LEAST_REACH, _MOST_REACH = 0.2, 0.04, 0.5  # of the trust region, in the variables
_NOISE = 0.006  # in CFD's R_sa, as the grid shifts from one shape to the next
_TILT_SPREAD = 0.02  # expected error in the model's d ln(R_sa)/dx, for each variable
_TIGHTENINGS, _TIGHTER = 3, 1.07  # of the penalty's rules, after a shape has broken a real one
_RETREATS = 1.0, 0.7, 0.35  # the shares of its move that a shape which breaks a rule keeps, in turn


@dataclass(eq=False)
class Line:
    finalist: int
    quick: QuickPart
    x: np.ndarray  # of its best trial or, before it has one, of the quick model's best
    note: str
    hope: float  # the merit that the model expects of its next shape
    trial: Trial | None = None
    reach: float = _REACH
    settled: bool = False  # only trimming is left
    failures: int = 0
    _seen: list[tuple[np.ndarray, float]] = field(default_factory=list)  # x and ln(R_sa) of its other trials

    def record(self) -> dict[str, Any]:
        """As plain data, for the checkpoint."""
        sizes = {
            name: float(self.quick.regular.sink.dimensions[name]) for name in self.quick.regular.grid.axes
        }
        own = {
            name: getattr(self, name) for name in ("finalist", "note", "hope", "reach", "settled", "failures")
        }
        made = {"sizes": sizes, "skeleton": self.quick.variables.skeleton.record(), "x": self.x.tolist()}
        return own | made | {"trial": self.trial and self.trial.key}

    @classmethod
    def from_record(
        cls, record: dict[str, Any], regular: Solution, trials: list[Trial], simulates: bool
    ) -> "Line":
        grid, x = regular.choice.finalists[record["finalist"]].grid, np.array(record["x"])
        quick = QuickPart.of(Candidate.rated(grid, grid.at(record["sizes"])), simulates)
        quick = quick.with_skeleton(Skeleton.from_record(record["skeleton"]), x)
        trial = next((each for each in trials if each.key == record["trial"] and each.figures), None)
        if trial:
            quick.correct(x, trial)
        own = (record[name] for name in ("reach", "settled", "failures"))
        return cls(record["finalist"], quick, x, record["note"], record["hope"], trial, *own)

    def fork(self, skeleton: Skeleton, note: str) -> "Line":
        return Line(self.finalist, self.quick.with_skeleton(skeleton, self.x), self.x, note, self.hope)

    def improved(self, aim: Aim, over: Callable[[], bool]) -> np.ndarray:
        """The next shape. `hope` becomes its merit."""
        x, rows = self._descended(self.x, aim, _STEPS, over, self.reach if self.trial else math.inf)
        if not self.trial and (fewer := standing(self.quick.variables, x)) is not self.quick.variables:
            self.quick = self.quick.with_skeleton(fewer.skeleton, x)
            x, rows = self._descended(x, aim, _STEPS // 3, over, math.inf)
        self.hope = aim.merit(rows)
        if self.trial:  # so that what the model adds to every shape, such as a penalty, drops out
            self.hope += merit_of(self.trial, aim) - aim.merit(self.quick.estimate(self.x)[0])
        return x

    def trimmed(self, aim: Aim, over: Callable[[], bool]) -> np.ndarray:
        """A shape beside its best, on the limit. A short descent adds metal where it cools most."""
        return self._descended(self.x, aim, _STEPS // 3, over, _LEAST_REACH).x

    def made(self, x: np.ndarray, aim: Aim, over: Callable[[], bool]) -> tuple[np.ndarray, Solution] | None:
        """The nearest shape that lands on its limit and breaks no rule, and the design that has it."""
        for _ in range(_TIGHTENINGS):
            if found := self._landed(x, aim):
                return found
            if land(self.quick, x, aim.coolest).rows[MASS] > math.log(aim.mass) + 0.005:
                return None  # the process lets it be no lighter, so tighter rules cannot help
            self.quick = replace(self.quick, spare=self.quick.spare * _TIGHTER)
            x, _ = self._descended(x, aim, _STEPS // 3, over, self.reach)
        safe = self.x if self.trial else self.quick.variables.whole.start
        tries = (self._landed(safe + share * (x - safe), aim) for share in _RETREATS if not over())
        return next(filter(None, tries), None)

    def _descended(
        self, x: np.ndarray, aim: Aim, steps: int, over: Callable[[], bool], reach: float
    ) -> Found:
        found = descend(self.quick, x, aim, steps, over, reach)
        if aim.goal == "mass" and found.rows[MASS] > math.log(aim.mass):  # it cannot pass, so come near
            return descend(self.quick, found.x, aim.coolest, steps // 2, over, reach)
        return found

    def _landed(self, x: np.ndarray, aim: Aim) -> tuple[np.ndarray, Solution] | None:
        quick = self.quick
        for attempt in range(4):
            rows = quick.estimate(x)[0]
            needed = rows[MASS] + PRICE * (rows[LIMITS:].max() - math.log(aim.utilisation))
            x, rows = land(quick, x, aim.coolest if needed > math.log(aim.mass) else aim)
            shape = shape_at(standing(quick.variables, x), x)
            if {fault.name for fault in faults(shape, quick.limits)} - set(quick.part.broken):
                break
            try:
                solution = solve_design(extruded_design(quick.regular.grid.design, quick.part, shape))
            except SpecError:
                break
            if set(solution.part.broken) - set(quick.part.broken):
                break
            quick.weigh(x, solution.part.mass)
            lighter = solution.part.mass < 0.995 * math.exp(rows[MASS])
            if lighter and not attempt and aim.goal == "resistance":
                continue  # than the model thought, so it may have more metal
            if solution.part.mass <= aim.mass * 1.0009:
                return x, solution
        return None

    def learn(self, x: np.ndarray, trial: Trial, aim: Aim) -> None:
        """Take in the trial of the shape at `x`. The trust region follows how well the model foretold it."""
        if not trial.figures:
            self.failures, self.reach = self.failures + 1, self.reach / 2
            if not self.trial:  # try again nearer the regular part
                self.x = x + (self.quick.variables.whole.start - x) / 4
            return
        self._seen.append((x, math.log(max(trial.r_sa, 1e-9))))
        if self.trial:
            before, noise = merit_of(self.trial, aim), _NOISE * (1 if aim.goal == "resistance" else PRICE)
            gain, promised = before - merit_of(trial, aim), before - self.hope
            if promised > noise / 2:
                self.reach = min(
                    self.reach * (1.5 if gain > 0.6 * promised else 1 if gain > 0 else 0.4), _MOST_REACH
                )
            self.settled |= self.reach < _LEAST_REACH
            if gain < -noise and not self.settled:
                self._tilt()
                return
        self.x, self.trial = x, trial
        self.quick.correct(x, trial)
        self._tilt()

    def _tilt(self) -> None:
        """Fit the error in the model's gradient to the other trials, as far as it exceeds their noise."""
        quick, others = self.quick, [(x, found) for x, found in self._seen[-5:] if x is not self.x]
        quick.tilt = 0.0
        if others:
            moves = np.array([x - self.x for x, _ in others])
            misses = [found - quick.estimate(x)[0][R_SA] for x, found in others]
            trust = moves @ moves.T + (_NOISE / _TILT_SPREAD) ** 2 * np.eye(len(others))
            quick.tilt = moves.T @ np.linalg.solve(trust, misses)


def merit_of(trial: Trial, aim: Aim) -> float:
    """`Aim.merit` of what a trial found."""
    rows = np.zeros(LIMITS + 1)
    rows[:DROP] = np.log([max(trial.r_sa, 1e-9), trial.mass, trial.solution.part.sink.envelope_volume])
    rows[DROP], rows[LIMITS] = -math.inf, math.log(max(trial.utilisation, 1e-9))
    return aim.merit(rows)
