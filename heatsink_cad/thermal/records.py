"""What a model says about its own answer, for the report."""

import json
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

# Uncertainties in h, as fractions that hold nine times in ten. All are tuned.
CFD_ERROR = 0.05  # the CFD behind the fits is good to about 3 % (one sigma)
MAX_UNCERTAINTY = 0.5
WIDENING = 0.12  # for each factor of e outside a fit's range
_UNITS = {
    "rise": " K",
    "count": "",
    "rows": "",
    "fans": "",
    "share under the fan": "",
    "gap over the best gap": "",
    "pitch over pin size": "",
    "perimeter over girth": "",
}


@dataclass(frozen=True)
class Step:
    """One line of a calculation that a reviewer can repeat. All plain text."""

    name: str  # "Rayleigh number on the gap"
    equation: str  # "Ra_S = G S³"
    numbers: str  # "2.84e9 × 0.00658³"
    result: str  # "811", with its unit
    source: str = ""
    valid: str = ""  # the range in which it holds


@dataclass(frozen=True)
class Accuracy:
    """How well a convection model does on cases like this one. Errors are fractions."""

    group: str  # "straight fins, vertical"
    cases: int
    mean_error: float
    worst_error: float
    uncertainty: float  # half-width of the band on h, meant to hold nine cases in ten
    warnings: tuple[str, ...] = ()


@dataclass(frozen=True)
class Fit:
    """What `python -m validation fit` found for one group. Errors are fractions, on cases left out of it."""

    weights: Mapping[str, Mapping[str, Any]]  # by term and feature; each term is a factor, exp Σ w x
    cases: int
    mean_error: float
    worst_error: float
    error_90: float  # nine cases in ten are within this
    ranges: dict[str, tuple[float, float]]  # of the campaign's cases


@cache
def stored_fits(constants: Path, record: Callable[..., Any] = Fit) -> dict[str, Any]:
    """By group, each as a `Fit` or as the `record` that extends it."""
    return {
        name: record(**entry) for name, entry in json.loads(constants.read_text(encoding="utf-8")).items()
    }


class Doubt(NamedTuple):
    """A reason to trust h less."""

    uncertainty: float  # that it adds, as a fraction of h
    warning: str = ""  # empty where it is too slight to mention


def extrapolation(
    fit: str, values: Mapping[str, float], ranges: Mapping[str, tuple[float, float]], tolerance: float
) -> Doubt:
    """The doubt from leaving the range of a fit's cases. Within `tolerance` times, it gives no warning."""
    outside, distance = [], 0.0
    for name, value in values.items():
        low, high = ranges[name]
        excess = max(low / max(value, 1e-9), value / high, 1.0)
        distance = math.hypot(distance, math.log(excess))
        if excess > tolerance:
            unit = _UNITS.get(name, " mm")
            outside.append(f"{name} {value:.4g}{unit} (fitted from {low:.3g} to {high:.3g}{unit})")
    warning = (
        f"This sink is outside the range of the {fit} fit: {'; '.join(outside)}. "
        "The model follows its physical limits there, and the band is wider."
    )
    return Doubt(WIDENING * distance, warning if outside else "")
