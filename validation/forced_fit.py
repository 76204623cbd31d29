"""Fit the forced-air model to the campaign, and write its constants: `python -m validation.forced_fit`.

Heat and pressure drop are fitted together. Each weight is pulled towards 0, the textbook form, and the
four kinds of pin towards one another.
"""

from __future__ import annotations

import json
import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from heatsink_cad.thermal.forced_air.accuracy import measures
from heatsink_cad.thermal.forced_air.fits import CONSTANTS, Errors, Weights
from heatsink_cad.thermal.forced_air.passages import Disc
from heatsink_cad.thermal.forced_air.pins import PinBank
from validation.case import DATA
from validation.forced_samples import Batch, Sample, load

Vector = NDArray[np.float64]

LEFT_OUT = DATA / "forced-air-left-out.csv"
FOLDS = 10
_HEAT_NOISE, _PRESSURE_NOISE = 0.02, 0.07
_INNER = ("viscous", "layer", "form", "developed", "developing", "uneven")
_OWN_TERMS = {PinBank: ("exponent", "lone", "column"), Disc: ("exponent",)}
# The spread expected of a weight before any data is seen: of a term's constant, and of its slopes.
_PRIORS = {
    "viscous": (0.4, 0.2), "layer": (0.5, 0.3), "form": (1.0, 0.5), "developed": (0.5, 0.3),
    "developing": (0.5, 0.3), "uneven": (1.5, 0.7), "exponent": (0.4, 0.25), "lone": (0.3, 0.1),
    "column": (0.4, 0.15), "relief": (0.4, 0.3), "ram": (0.3, 0.15), "spill": (0.5, 0.3),
    "front": (0.7, 0.3), "passing": (0.8, 0.4), "edges": (1.0, 0.4), "tips": (0.7, 0.3),
    "sides": (0.5, 0.15), "slot": (1.0, 0.3), "bluff": (0.8, 0.4),
}  # fmt: skip
_SLOPE_SCALES = {"straight": 1.5, "pin": 0.6, "radial": 1.0}  # chosen by leave-one-out error
# Of a weight's variance among pins: common to all, to one layout, to one shape, and a kind's own.
_SHARED, _BY_LAYOUT, _BY_SHAPE, _OWN = 0.5, 0.3, 0.1, 0.1


class Regression:
    """The groups of one family of passages, fitted by damped Gauss-Newton steps."""

    def __init__(self, samples: Sequence[Sample]) -> None:
        self.samples = samples
        members = defaultdict(list)
        for index, sample in enumerate(samples):
            members[sample.group, sample.duct, sample.case.hub].append(index)
        self.batches = [
            (key[0], rows, Batch([samples[i].case for i in rows])) for key, rows in members.items()
        ]
        self.groups = sorted({group for group, *_ in self.batches})
        self.names = self._names()
        self.observed = np.log([[sample.heat, sample.pressure_drop] for sample in samples])
        self.noise = np.array(
            [[math.hypot(_HEAT_NOISE, sample.drift), _PRESSURE_NOISE] for sample in samples]
        )
        spreads = np.array([_PRIORS[term][feature != "one"] for term, feature in self.names])
        slopes = np.array([feature != "one" for _, feature in self.names])
        spreads[slopes] *= _SLOPE_SCALES[samples[0].case.family]
        kinds = np.array([group.partition(",")[::2] for group in self.groups])
        shape, layout = (kinds[:, None] == kinds).transpose(2, 0, 1)
        sharing = _SHARED + _BY_LAYOUT * layout + _BY_SHAPE * shape + _OWN * (shape & layout)
        self.precision = np.kron(np.linalg.inv(sharing), np.diag(spreads**-2.0))

    def _names(self) -> list[tuple[str, str]]:
        cores = [batch.blown({}).streams.split.core for *_, batch in self.batches]
        shape = ["one", *cores[0].features]
        leaks = list(dict.fromkeys(name for core in cores for name in core.leaks))
        family = self.samples[0].case.family
        terms = dict.fromkeys(
            (*_INNER, *_OWN_TERMS.get(type(cores[0]), ()), "tips", "front", "passing"), shape
        )
        terms |= dict.fromkeys(("developing", "uneven", "relief", "ram", "spill", "bluff"), shape + leaks)
        terms |= {"slot": ["one"], "edges": ["one"]} | ({} if family == "radial" else {"sides": shape})
        if family == "pin":  # a choked bank is its envelope, whatever the pins
            envelope = ["one", "stubby", "base"]
            terms |= {"spill": envelope + leaks, "front": envelope, "passing": envelope}
        return [(term, feature) for term, features in terms.items() for feature in features]

    def weights(self, values: Vector, group: str) -> Weights:
        own = values.reshape(len(self.groups), -1)[self.groups.index(group)]
        weights: dict[str, dict[str, float]] = defaultdict(dict)
        for (term, feature), value in zip(self.names, own.tolist(), strict=True):
            weights[term][feature] = value
        return weights

    def predict(self, values: Vector) -> Vector:
        """ln(heat) and ln(Δp) of every sample."""
        found = np.empty_like(self.observed)
        for group, rows, batch in self.batches:
            blown = batch.blown(self.weights(values, group))
            found[rows] = np.log([batch.heat(blown), blown.pressure_drop]).T
        return found

    def jacobian(self, values: Vector, predicted: Vector) -> Vector:
        """A weight acts through its term's constant, so one trial of each term gives every column."""
        slopes = np.zeros((*predicted.shape, len(self.groups), len(self.names)))
        for term in dict(self.names):
            nudge = np.tile([1e-4 * (name == (term, "one")) for name in self.names], len(self.groups))
            change = (self.predict(values + nudge) - predicted) / 1e-4
            for group, rows, batch in self.batches:
                features = batch.features
                for column, name in enumerate(self.names):
                    if name[0] == term:
                        feature = np.broadcast_to(features.get(name[1], 0.0), len(rows))
                        slopes[rows, :, self.groups.index(group), column] = change[rows] * feature[:, None]
        return slopes.reshape(*predicted.shape, -1)

    def solve(self, used: NDArray[np.bool_]) -> Vector:
        known = used[:, None] & np.isfinite(self.observed)

        def misfit(values: Vector) -> tuple[float, Vector, Vector]:
            predicted = self.predict(values)
            residuals = ((predicted - self.observed) / self.noise)[known]
            # Beyond two sigma a case counts linearly, so that one odd run cannot bend the fit.
            cost = 8 * np.sum(np.sqrt(1 + residuals**2 / 4) - 1) + values @ self.precision @ values
            return float(cost), predicted, residuals

        values = np.zeros(len(self.precision))
        cost, predicted, residuals = misfit(values)
        for _ in range(30):
            slopes = (self.jacobian(values, predicted) / self.noise[..., None])[known]
            weighted = slopes.T / np.sqrt(1 + residuals**2 / 4)
            step = np.linalg.solve(
                weighted @ slopes + self.precision, weighted @ residuals + self.precision @ values
            )
            while not (trial := misfit(values - step))[0] <= cost:
                step /= 2
            values, gain, (cost, predicted, residuals) = values - step, cost - trial[0], trial
            if gain < 0.2:
                break
        return values


class LeftOut(NamedTuple):
    """A sample's errors under a fit that did not see it. A negative one in R_sa is optimistic."""

    sample: Sample
    r_sa: float
    pressure_drop: float


def families(samples: Sequence[Sample]) -> list[Regression]:
    members = defaultdict(list)
    for sample in samples:
        members["pins" if sample.case.rows else sample.group].append(sample)
    return [Regression(members[name]) for name in sorted(members)]


def cross_validate(regression: Regression) -> list[LeftOut]:
    folds = np.random.default_rng(0).permutation(len(regression.samples)) % FOLDS
    errors = np.empty_like(regression.observed)
    for fold in np.unique(folds):
        predicted = regression.predict(regression.solve(folds != fold))
        errors[folds == fold] = np.expm1((predicted - regression.observed) * [-1, 1])[folds == fold]
    return [LeftOut(sample, *pair) for sample, pair in zip(regression.samples, errors.tolist(), strict=True)]


def summary(errors: Sequence[float]) -> Errors:
    sizes = np.sort([abs(error) for error in errors if math.isfinite(error)]).round(4)
    # Counting the next case among them makes the share that is covered right for a small group too.
    ninth_tenth = sizes[min(math.ceil(0.9 * (len(sizes) + 1)), len(sizes)) - 1]
    return Errors(len(sizes), round(float(sizes.mean()), 4), float(sizes[-1]), float(ninth_tenth))


def _entry(weights: Weights, left_out: Sequence[LeftOut], family: Sequence[LeftOut]) -> dict[str, Any]:
    seen = defaultdict(list)
    for sample, *_ in left_out:
        batch = Batch([sample.case])
        for name, value in measures(batch.blown(weights).streams).items():
            if sample.duct != "strip" or name in ("Reynolds number", "rows", "pitch over pin size"):
                seen[name].append(float(f"{value:.3g}"))
    # Strips help the fit, but they are easier than whole sinks and do not count towards its accuracy.
    left_out = [entry for entry in left_out if entry.sample.duct != "strip"]
    heat = {}
    for name, ducts in {"tight": ("tight",), "bypass": ("sized", "open")}.items():
        own, pooled = (
            summary([e.r_sa for e in group if e.sample.duct in ducts]) for group in (left_out, family)
        )
        # One kind of pin has too few cases to claim a narrower band than all pins have.
        heat[name] = asdict(own) | {"nine_in_ten": max(own.nine_in_ten, pooled.nine_in_ten)}
    return {
        "heat": heat,
        "pressure": asdict(summary([entry.pressure_drop for entry in left_out])),
        "ranges": {name: (min(values), max(values)) for name, values in seen.items()},
        "weights": {term: {name: round(w, 4) for name, w in row.items()} for term, row in weights.items()},
    }


def _text(value: Any, indent: str = "") -> str:
    """JSON with one line for each term, so that a refit can be read as a diff."""
    if not isinstance(value, dict) or not any(isinstance(part, dict) for part in value.values()):
        return json.dumps(value)
    lines = [f"{indent} {json.dumps(key)}: {_text(part, indent + ' ')}" for key, part in value.items()]
    return "{\n" + ",\n".join(lines) + f"\n{indent}}}"


def main() -> None:
    entries, everything = {}, []
    for regression in families(load()):
        left_out, values = (
            cross_validate(regression),
            regression.solve(np.ones(len(regression.samples), bool)),
        )
        everything += left_out
        for group in regression.groups:
            own = [entry for entry in left_out if entry.sample.group == group]
            entries[group] = entry = _entry(regression.weights(values, group), own, left_out)
            parts = (*entry["heat"].items(), ("Δp", entry["pressure"]))
            print(
                f"{group:24}", *(f"{n} {e['cases']:3} {e['mean']:5.1%} {e['worst']:5.1%} " for n, e in parts)
            )
    CONSTANTS.write_text(_text(entries) + "\n", encoding="utf-8")
    rows = [f"{sample.case.id},{r_sa:.4f},{drop:.4f}" for sample, r_sa, drop in everything]
    LEFT_OUT.write_text("\n".join(["id,r_sa_error,pressure_drop_error", *rows, ""]), encoding="utf-8")


if __name__ == "__main__":
    main()
