"""The best shape that the quick model knows of, by SciPy's SLSQP."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.optimize import minimize

from heatsink_cad.refine.quick import DROP, ENVELOPE, LIMITS, MASS, PENALTY, R_SA, QuickPart
from heatsink_cad.spec.design import Objective
from heatsink_cad.thermal.shape.model import Unsettled

# All by judgement.
PRICE = 2.0  # d ln(mass)/d ln(R_sa), for a part that just meets its limit
_SCALE = 8.0  # of the goal, so that SLSQP's first step is about the right size
_FINE = 10.0  # on a broken limit. It exceeds any real price, or a shape too hot would seem the better
_NEAR = 0.25  # a limit with more room than this, as a logarithm, cannot come to bind
# How readily a trim moves each group. It leaves the fins in their places, where the model is least sure.
_PLIANT = {"base": 1.0, "top": 1.0, "spine": 0.5, "size": 0.2, "sides": 0.05, "hub": 0.05}
_PATIENCE, _PROGRESS = 6, 5e-4  # it stops when this many estimates have gained less than this


@dataclass(frozen=True)
class Aim:
    goal: Objective  # mass, volume or resistance
    utilisation: float  # the most that a shape may have
    mass: float  # kg, likewise
    drop: float = math.inf  # Pa, likewise

    @property
    def coolest(self) -> "Aim":
        """For a part that cannot pass within its mass."""
        return Aim("resistance", math.inf, self.mass, self.drop)

    def merit(self, rows: np.ndarray) -> float:
        """Lower is better: the logarithm of the goal, as it would be for a shape trimmed to its limits."""
        hot, heavy = rows[LIMITS:].max() - math.log(self.utilisation), rows[MASS] - math.log(self.mass)
        faults = rows[PENALTY] + max(rows[DROP] - math.log(self.drop), 0)
        if self.goal == "resistance":
            return float(rows[R_SA] + max(heavy, 0) / PRICE + max(hot, 0) + faults)
        size = rows[MASS] if self.goal == "mass" else rows[ENVELOPE] + 0.1 * rows[MASS]
        return float(size + PRICE * max(hot, -0.1) + faults)

    def problem(self, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Weights on an estimate, for the goal and then for each constraint; and the constraints' bounds."""
        unit, used = np.eye(len(rows)), rows[LIMITS:]
        _, distinct = np.unique(used.round(5), return_index=True)  # mirror images are one
        near = [LIMITS + index for index in distinct if used[index] > used.max() - _NEAR and used[index] > -3]
        bounds = (
            dict.fromkeys(near, self.utilisation)
            | {DROP: self.drop}
            | ({MASS: self.mass} if self.goal != "mass" else {})
        )
        bounds = {row: math.log(bound) for row, bound in bounds.items() if bound < math.inf}
        goal = {"resistance": unit[R_SA], "mass": unit[MASS]}.get(
            self.goal, unit[ENVELOPE] + 0.1 * unit[MASS]
        )
        return np.array([goal + unit[PENALTY], *unit[list(bounds)]]), np.array(list(bounds.values()))


class Found(NamedTuple):
    x: np.ndarray
    rows: np.ndarray


class _Enough(Exception):
    pass


def descend(
    quick: QuickPart, x: np.ndarray, aim: Aim, steps: int, over: Callable[[], bool], reach: float = math.inf
) -> Found:
    """No variable moves further than `reach`. Raises `Unsettled` only for the start."""
    whole = quick.variables.whole
    low, high, free = (
        np.maximum(whole.low, x - reach),
        np.minimum(whole.high, x + reach),
        whole.low < whole.high,
    )
    rows, gradients = quick.estimate(x)
    (weights, bounds), scale = aim.problem(rows), _SCALE * (PRICE if aim.goal == "resistance" else 1)
    last, slopes, tried, scores = Found(x, rows), None, list[Found](), list[float]()

    def score(rows: np.ndarray) -> float:
        goal, *limited = weights @ rows
        return float(goal + _FINE * np.max(limited - bounds, initial=0))

    def values(z: np.ndarray) -> np.ndarray:
        nonlocal last, gradients, slopes, steps
        if not np.array_equal(z, last.x[free]):
            stalled = len(scores) > 2 * _PATIENCE and min(scores[:-_PATIENCE]) - min(scores) < _PROGRESS
            if len(tried) >= steps or over() or (stalled and np.ptp(scores[-3:]) < 10 * _PROGRESS):
                raise _Enough
            at = x.copy()
            at[free] = z
            try:
                rows, gradients = quick.estimate(at)
            except Unsettled:
                rows = last.rows + 1  # the line search then steps back
                steps -= 4  # for the time that it took
            last, slopes = Found(at, rows), None
            tried.append(last)
            scores.append(score(rows))
        return weights @ last.rows

    def jacobian(z: np.ndarray) -> np.ndarray:
        nonlocal slopes
        values(z)
        slopes = np.ascontiguousarray(gradients(weights)[:, free]) if slopes is None else slopes
        return slopes

    start = last
    limits = {"type": "ineq", "fun": lambda z: bounds - values(z)[1:], "jac": lambda z: -jacobian(z)[1:]}
    with suppress(_Enough):
        minimize(
            lambda z: scale * values(z)[0],
            x[free],
            jac=lambda z: scale * jacobian(z)[0],
            method="SLSQP",
            bounds=list(zip(low[free], high[free], strict=True)),
            constraints=[limits] if len(bounds) else [],
            options={"maxiter": steps, "ftol": 1e-5},
        )
    return min([start, *tried], key=lambda each: score(each.rows))


def land(quick: QuickPart, x: np.ndarray, aim: Aim) -> Found:
    """The least move that puts a shape just on the limit that binds it: its mass, or else its temperature."""
    whole, step, pliant = quick.variables.whole, 0 * x, np.zeros(len(x))
    for name, part in quick.variables.named(pliant).items():
        part += _PLIANT.get(name, 0.0)
    for last in (False, False, False, True):
        x = (x + step).clip(whole.low, whole.high)
        rows, gradients = quick.estimate(x)
        row = MASS if aim.goal == "resistance" else LIMITS + int(rows[LIMITS:].argmax())
        miss = rows[row] - math.log(aim.mass if row == MASS else aim.utilisation)
        if last or abs(miss) < 2e-4 or (row == MASS and miss < -0.03):
            break
        slope, stiff = gradients(np.eye(len(rows))[[row, PENALTY]])
        inside = (x > whole.low + 1e-6) & (x < whole.high - 1e-6)
        # A variable on its bound leaves it only where the others could not do the work.
        way = slope * np.where(
            inside, 1.0, 0.02 * np.where(x > whole.low + 1e-6, miss * slope > 0, miss * slope < 0)
        )
        way = way * pliant * (whole.low < whole.high) * (abs(stiff) < 0.2 * abs(slope) + 1e-3)
        if row == MASS and miss < 0:  # metal is added only where it cools
            way = way * (slope * gradients(np.eye(len(rows))[[R_SA]])[0] < 0)
        step = (-miss * way / (way @ slope + 1e-12)).clip(-0.15, 0.15)
    return Found(x, rows)
