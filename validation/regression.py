"""Fit the weights of one group by least squares on ln(heat), held close to the unfitted physics."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

from heatsink_cad.thermal.air import air_at
from heatsink_cad.thermal.still_air.form import TERMS, Weights, make_form
from heatsink_cad.thermal.still_air.groups import passages_of
from heatsink_cad.thermal.still_air.passages import Passages
from validation.case import Case
from validation.samples import sink_of

Vector: TypeAlias = NDArray[np.float64]

NOISE = 0.012  # of a case's ln(heat); residuals beyond twice this count linearly
# How far each term's scale, and the weight of each proportion on it, is expected to stray from 0.
PRIOR = {
    "outer": (0.3, 0.4),
    "mouths": (0.5, 0.6),
    "viscous": (0.7, 0.8),
    "inertial": (1.0, 0.8),
    "lone": (0.5, 0.5),
    "blend": (1.0, 0.6),
    "outer conduction": (0.5, 0.0),
    "lone conduction": (0.7, 0.0),
    "hot drag": (0.3, 0.0),
}
_STEP = 1e-6


@dataclass(frozen=True)
class Batch:
    """Cases of one group, as arrays."""

    passages: Passages
    wetted_area: Vector
    rise: Vector
    film: Vector

    @classmethod
    def of(cls, cases: Sequence[Case]) -> Batch:
        sinks = [sink_of(case) for case in cases]
        each = [
            passages_of(s, case.orientation, case.base == 0) for s, case in zip(sinks, cases, strict=True)
        ]
        stacked = (_stacked([getattr(one, field.name) for one in each]) for field in fields(Passages))
        return cls(
            Passages(*stacked),
            np.array([sink.wetted_area for sink in sinks]),
            np.array([case.rise for case in cases], float),
            np.array([case.ambient + 273.15 + case.rise / 2 for case in cases]),
        )

    def log_heat(self, weights: Weights) -> Vector:
        air = air_at(self.film)
        form = make_form(self.passages, self.wetted_area, weights)
        parts = form.conductances(air.buoyancy * self.rise, self.rise / self.film)
        return np.asarray(np.log(air.conductivity * self.rise * (parts.outer + parts.inner)))


def _stacked(values: list[Any]) -> Any:
    if isinstance(values[0], dict):
        return {name: np.array([value[name] for value in values], float) for name in values[0]}
    return np.array(values, float)


class Regression:
    """The unknowns are in units of their prior, and about each proportion's mean in the batch."""

    def __init__(self, batch: Batch, heat: Vector) -> None:
        self.batch, self.target = batch, np.log(heat)
        outline, texture = batch.passages.outline, batch.passages.texture
        self.means = {name: float(values.mean()) for name, values in (outline | texture).items()}
        self.unknowns = [(term, "scale") for term in TERMS]
        for term in TERMS:
            if PRIOR[term][1]:  # the outer faces of a bare plate must not depend on fins that it lacks
                self.unknowns += [(term, name) for name in (outline if term == "outer" else self.means)]

    def weights(self, unknowns: Vector) -> dict[str, dict[str, Any]]:
        weights: dict[str, dict[str, Any]] = {term: {"scale": 0.0} for term in TERMS}
        for (term, name), unknown in zip(self.unknowns, unknowns, strict=True):
            row = weights[term]
            if name == "scale":
                row[name] = row[name] + unknown * PRIOR[term][0]
            else:
                row[name] = unknown * PRIOR[term][1]
                row["scale"] = row["scale"] - row[name] * self.means[name]
        return weights

    def solve(self, included: NDArray[np.bool_]) -> Vector:
        """The unknowns that best fit the included cases."""

        def residuals(columns: Vector) -> Vector:
            """One row of residuals for each column of unknowns."""
            misfit = (self.batch.log_heat(self.weights(columns[..., None])) - self.target)[
                :, included
            ] / NOISE
            softened = misfit * np.sqrt(2 / (1 + np.sqrt(1 + misfit**2 / 4)))
            return np.hstack([softened, columns.T])

        def jacobian(unknowns: Vector) -> Vector:
            nudges = np.column_stack([np.zeros_like(unknowns), _STEP * np.eye(len(unknowns))])
            rows = residuals(unknowns[:, None] + nudges)
            return np.asarray((rows[1:] - rows[0]).T / _STEP)

        start = np.zeros(len(self.unknowns))
        return np.asarray(least_squares(lambda x: residuals(x[:, None])[0], start, jacobian, ftol=1e-5).x)
