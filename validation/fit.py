"""Fit the still-air model to the campaign, and write its constants: `python -m validation.fit`."""

from __future__ import annotations

import argparse
import json
import math
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from heatsink_cad.thermal import still_air
from heatsink_cad.thermal.still_air.accuracy import measures
from heatsink_cad.thermal.still_air.form import Weights
from heatsink_cad.thermal.still_air.groups import CONSTANTS, Fit
from validation.grid_bias import RESULTS, load_campaign
from validation.regression import Regression
from validation.samples import Sample, film_air, sink_of

FOLDS = 10


def by_group(samples: Sequence[Sample]) -> dict[str, list[Sample]]:
    groups = defaultdict(list)
    for sample in samples:
        groups[sample.group].append(sample)
    return dict(sorted(groups.items()))


def fit_all(samples: Sequence[Sample]) -> tuple[dict[str, Fit], dict[Sample, float]]:
    """Each group's fit, and the heat predicted for each sample by a fit that left it out."""
    fits: dict[str, Fit] = {}
    predicted: dict[Sample, float] = {}
    for family in sorted({sample.case.family for sample in samples}):
        groups = by_group([sample for sample in samples if sample.case.family == family])
        members = list(groups.values())
        regression = Regression(members)
        folds = [_folds(group) for group in members]
        for fold in range(FOLDS):
            unknowns = regression.solve([numbers != fold for numbers in folds])
            for index, group in enumerate(members):
                heat = np.exp(regression.batches[index].log_heat(regression.weights(unknowns, index)))
                predicted |= {group[i]: float(heat[i]) for i in np.flatnonzero(folds[index] == fold)}
        unknowns = regression.solve([numbers >= 0 for numbers in folds])
        for index, (name, group) in enumerate(groups.items()):
            fits[name] = _summary(regression.weights(unknowns, index), group, predicted)
    return fits, predicted


def _folds(samples: Sequence[Sample]) -> NDArray[np.intp]:
    """The cases of a sweep are near twins, so they are left out together."""
    sinks, sink_of_sample = np.unique([s.sweep or s.case.id for s in samples], return_inverse=True)
    return np.random.default_rng(0).permutation(len(sinks))[sink_of_sample] % FOLDS


def _summary(weights: Weights, samples: Sequence[Sample], predicted: dict[Sample, float]) -> Fit:
    errors = sorted(abs(sample.error(predicted[sample])) for sample in samples)
    # Counting the next case among them makes the share that is covered right for a small group too.
    ninth_tenth = errors[min(math.ceil(0.9 * (len(errors) + 1)), len(errors)) - 1]
    return Fit(
        weights={
            term: {name: round(float(w), 4) for name, w in row.items()} for term, row in weights.items()
        },
        cases=len(samples),
        mean_error=round(sum(errors) / len(errors), 4),
        worst_error=round(errors[-1], 4),
        error_90=round(ninth_tenth, 4),
        ranges=_ranges(samples),
    )


def _ranges(samples: Sequence[Sample]) -> dict[str, tuple[float, float]]:
    seen = defaultdict(list)
    for case in (sample.case for sample in samples):
        for name, value in measures(sink_of(case), case.rise, film_air(case)).items():
            seen[name].append(float(f"{value:.3g}"))
    return {name: (min(values), max(values)) for name, values in seen.items()}


def constants_text(fits: dict[str, Fit]) -> str:
    """JSON with one line for each term, so that a refit can be read as a diff."""
    text = json.dumps({name: asdict(fit) for name, fit in fits.items()}, indent=1)
    return re.sub(r"\n {4,}|\n {3}(?=[]}])", " ", text) + "\n"


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m validation.fit", description=__doc__)
    parser.add_argument("--results", type=Path, default=RESULTS, help="the campaign's results")
    parser.add_argument("--out", type=Path, default=Path(still_air.__file__).with_name(CONSTANTS))
    options = parser.parse_args(arguments)
    fits, _ = fit_all(load_campaign(options.results).samples)
    for name, fit in fits.items():
        print(f"{name:36} {fit.cases:4} cases  mean {fit.mean_error:5.1%}  worst {fit.worst_error:5.1%}")
    if not fits:
        parser.error(f"{options.results} holds no usable case; run `python -m validation.campaign` first")
    options.out.write_text(constants_text(fits), encoding="utf-8")


if __name__ == "__main__":
    main()
