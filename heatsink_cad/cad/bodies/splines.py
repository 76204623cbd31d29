"""B-spline curves that follow a path to a tenth of a micron, as plain arrays in mm."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.interpolate import BSpline

from heatsink_cad.errors import StepError

DEGREE = 4  # that of a straight line in plan, on a floor that is quadratic both ways
FIT_MM = 2e-5  # the most that a curve strays from its path; by judgement, far below what a mesher resolves
EXACT_MM = 1e-7  # the kernel's own precision
_APART = 2e-3  # of knots, as a share of the curve

Path = Callable[[np.ndarray], np.ndarray]  # from shares of the way along to points: [share, x or y or z]


@dataclass(frozen=True, eq=False)
class Spline:
    """It runs from 0 to 1, and passes through its first and last poles."""

    poles: np.ndarray
    knots: np.ndarray  # with their repeats
    degree: int

    @cached_property
    def places(self) -> np.ndarray:
        """The share of the way along at which each pole acts."""
        return np.convolve(self.knots[1:-1], np.ones(self.degree) / self.degree, "valid")

    @property
    def is_line(self) -> bool:
        """Whether it is straight, and run at an even pace."""
        line = self.poles[0] + np.outer(self.places, self.poles[-1] - self.poles[0])
        return bool(np.abs(self.poles - line).max() < EXACT_MM)


def line(start: np.ndarray, end: np.ndarray) -> Spline:
    return Spline(np.array([start, end], float), np.array([0.0, 0.0, 1.0, 1.0]), 1)


def fitted(paths: Sequence[Path], kinks: Sequence[float] = (), spans: int = 1) -> list[Spline]:
    """Curves on the same knots. `kinks` are the shares at which a path's curvature may jump."""
    shares = np.linspace(0, 1, 13)
    points = [path(shares) for path in paths]
    if all(np.abs(each - np.linspace(each[0], each[-1], len(shares))).max() < EXACT_MM for each in points):
        return [line(each[0], each[-1]) for each in points]
    jumps = _thinned(sorted(kinks), [0.0, 1.0], _APART)
    while spans < 600:
        even = _thinned(np.arange(1, spans) / spans, [0.0, 1.0, *jumps], 0.2 / spans)
        knots = np.sort(np.r_[np.repeat([0.0, 1.0], DEGREE + 1), np.repeat(jumps, DEGREE - 1), even])
        breaks = np.unique(knots)
        shares = np.append(np.linspace(breaks[:-1], breaks[1:], 2 * DEGREE, endpoint=False).T, 1.0)
        weights = BSpline.design_matrix(shares, knots, DEGREE).toarray()
        wanted = np.hstack([path(shares) for path in paths])
        ends = wanted[[0, -1]]
        inner = np.linalg.lstsq(weights[:, 1:-1], wanted - weights[:, [0, -1]] @ ends, rcond=None)[0]
        poles = np.vstack([ends[0], inner, ends[1]])
        if np.abs(weights @ poles - wanted).max() < FIT_MM:
            return [Spline(each, knots, DEGREE) for each in np.hsplit(poles, len(paths))]
        spans *= 2
    raise StepError("An edge of the shape bends too sharply to be drawn. Make the base's thickness smoother.")


def _thinned(shares: Sequence[float] | np.ndarray, taken: Sequence[float], apart: float) -> list[float]:
    kept: list[float] = []
    for share in shares:
        if all(abs(share - other) > apart for other in (*taken, *kept)):
            kept.append(float(share))
    return kept
