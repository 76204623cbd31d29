"""Fit the weights of one family by least squares on ln(heat), held close to the unfitted physics.

A group's weights are a part shared by its family plus a part of its own, so that what square pins do when
they point up also informs what they do when they hang.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from heatsink_cad.thermal.air import air_at
from heatsink_cad.thermal.still_air.form import TERMS, Weights, make_form
from heatsink_cad.thermal.still_air.groups import passages_of
from heatsink_cad.thermal.still_air.passages import Passages
from validation.case import Case
from validation.samples import Sample, sink_of
from validation.trends import ordered_pairs

Vector: TypeAlias = NDArray[np.float64]

NOISE = 0.016  # of a case's ln(heat); residuals beyond twice this count linearly
# How far each term's scale, and the weight of each proportion on it, is expected to stray from 0.
PRIOR = {
    "outer": (0.3, 0.4),
    "mouths": (0.5, 0.6),
    "viscous": (0.7, 0.8),
    "inertial": (1.0, 0.8),
    "lone": (0.5, 0.5),
    "blend": (1.0, 0.6),
    "outer conduction": (0.7, 0.8),
    "lone conduction": (0.7, 0.0),
    "hot drag": (0.3, 0.0),
}
_ORDER = 0.003  # a pair out of order by this much in ln(heat) costs as much as a case off by NOISE
_SHARED, _SHARED_SCALE = 0.7, 0.3  # the part of a prior's variance that a family has in common
_STEP, _CONVERGED, _MOST_STEPS = 1e-6, 1e-4, 60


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
    """The unknowns are in units of their prior: one row shared by all the batches, then one for each."""

    def __init__(self, groups: Sequence[Sequence[Sample]]) -> None:
        cases = [[sample.case for sample in group] for group in groups]
        self.batches = batches = [Batch.of(group) for group in cases]
        self.targets = [np.log([sample.heat for sample in group]) for group in groups]
        self.pairs = [Batch.of([case for pair in ordered_pairs(group) for case in pair]) for group in cases]
        seen: dict[str, list[float]] = {}
        for batch in batches:
            for name, values in (batch.passages.outline | batch.passages.texture).items():
                seen.setdefault(name, []).extend(values)
        self.means = {name: float(np.mean(values)) for name, values in seen.items()}
        self.columns = [(term, "scale") for term in TERMS]
        for term in TERMS:
            if PRIOR[term][1]:  # the outer faces of a bare plate must not depend on fins that it lacks
                names = batches[0].passages.outline if term.startswith("outer") else self.means
                self.columns += [(term, name) for name in names]
        shared = np.array([_SHARED_SCALE if name == "scale" else _SHARED for _, name in self.columns])
        self.shared, self.own = np.sqrt(shared), np.sqrt(1 - shared)

    def weights(self, unknowns: Vector, group: int) -> dict[str, dict[str, Any]]:
        return self._weights(self._combined(unknowns, group), group)

    def solve(self, included: Sequence[NDArray[np.bool_]]) -> Vector:
        """The unknowns that best fit the included cases of each batch."""
        groups, size = range(len(self.batches)), len(self.columns)

        def misfit(values: Vector, group: int) -> Vector:
            weights = self._weights(values, group)
            error = (self.batches[group].log_heat(weights) - self.targets[group])[
                ..., included[group]
            ] / NOISE
            pairs = self.pairs[group].log_heat(weights)
            disorder = np.logaddexp(0, (pairs[..., ::2] - pairs[..., 1::2]) / _ORDER)  # a smooth hinge
            return np.concatenate([error * np.sqrt(2 / (1 + np.sqrt(1 + error**2 / 4))), disorder], axis=-1)

        def residuals(unknowns: Vector) -> Vector:
            return np.concatenate([*(misfit(self._combined(unknowns, g), g) for g in groups), unknowns])

        def jacobian(unknowns: Vector) -> Vector:
            blocks = []
            for group in groups:
                nudged = self._combined(unknowns, group)[:, None] + _STEP * np.eye(size, size + 1)
                rows = misfit(nudged[..., None], group)
                slope = (rows[:-1] - rows[-1]).T / _STEP
                blocks.append([slope * self.shared, *(slope * self.own * (g == group) for g in groups)])
            return np.vstack([np.block(blocks), np.eye(len(unknowns))])

        return _gauss_newton(residuals, jacobian, np.zeros(size * (len(groups) + 1)))

    def _combined(self, unknowns: Vector, group: int) -> Vector:
        rows = unknowns.reshape(-1, len(self.columns))
        return np.asarray(self.shared * rows[0] + self.own * rows[1 + group])

    def _weights(self, values: Vector, group: int) -> dict[str, dict[str, Any]]:
        """A proportion acts about its mean, so that a term's scale is its factor on a typical sink."""
        passages = self.batches[group].passages
        weights: dict[str, dict[str, Any]] = {term: {"scale": 0.0} for term in TERMS}
        for (term, name), value in zip(self.columns, values, strict=True):
            row = weights[term]
            if name == "scale":
                row[name] = row[name] + value * PRIOR[term][0]
            elif name in passages.outline or name in passages.texture:
                row[name] = value * PRIOR[term][1]
                row["scale"] = row["scale"] - row[name] * self.means[name]
        return weights


def _gauss_newton(
    residuals: Callable[[Vector], Vector], jacobian: Callable[[Vector], Vector], unknowns: Vector
) -> Vector:
    """The prior keeps the normal equations well conditioned, and they are far quicker than SciPy's SVD."""
    current = residuals(unknowns)
    for _ in range(_MOST_STEPS):
        slopes = jacobian(unknowns)
        step = np.linalg.solve(slopes.T @ slopes, -slopes.T @ current)
        while not (trial := residuals(unknowns + step)) @ trial <= current @ current:
            step /= 2
        gain = 1 - (trial @ trial) / (current @ current)
        unknowns, current = unknowns + step, trial
        if gain < _CONVERGED:
            break
    return unknowns
