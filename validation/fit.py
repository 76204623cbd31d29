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

from heatsink_cad.thermal import still_air
from heatsink_cad.thermal.still_air.accuracy import measures
from heatsink_cad.thermal.still_air.groups import CONSTANTS, Fit
from validation.grid_bias import RESULTS, load_campaign
from validation.regression import Batch, Regression, Vector
from validation.samples import Sample, film_air, sink_of

FOLDS = 10


def by_group(samples: Sequence[Sample]) -> dict[str, list[Sample]]:
    groups = defaultdict(list)
    for sample in samples:
        groups[sample.group].append(sample)
    return dict(sorted(groups.items()))


def fit_group(samples: Sequence[Sample]) -> tuple[Fit, Vector]:
    """The fit to all the samples, and the heat predicted for each by a fit that left it out."""
    heat = np.array([sample.heat for sample in samples])
    regression = Regression(Batch.of([sample.case for sample in samples]), heat)
    # The cases of a sweep are near twins, so they are left out together.
    sinks, sink_of_sample = np.unique([s.sweep or s.case.id for s in samples], return_inverse=True)
    folds = np.random.default_rng(0).permutation(len(sinks))[sink_of_sample] % FOLDS
    predicted = np.empty(len(samples))
    for fold in np.unique(folds):
        weights = regression.weights(regression.solve(folds != fold))
        predicted[folds == fold] = np.exp(regression.batch.log_heat(weights))[folds == fold]

    errors = np.sort(np.abs(heat / predicted - 1))
    # Counting the next case among them makes the share that is covered right for a small group too.
    ninth_tenth = errors[min(math.ceil(0.9 * (len(errors) + 1)), len(errors)) - 1]
    weights = regression.weights(regression.solve(np.ones(len(samples), bool)))
    fit = Fit(
        weights={
            term: {name: round(float(w), 4) for name, w in row.items()} for term, row in weights.items()
        },
        cases=len(samples),
        mean_error=round(float(errors.mean()), 4),
        worst_error=round(float(errors[-1]), 4),
        error_90=round(float(ninth_tenth), 4),
        ranges=_ranges(samples),
    )
    return fit, predicted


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
    fits = {}
    for name, samples in by_group(load_campaign(options.results).samples).items():
        fits[name] = fit = fit_group(samples)[0]
        print(f"{name:36} {fit.cases:4} cases  mean {fit.mean_error:5.1%}  worst {fit.worst_error:5.1%}")
    if not fits:
        parser.error(f"{options.results} holds no usable case; run `python -m validation.campaign` first")
    options.out.write_text(constants_text(fits), encoding="utf-8")


if __name__ == "__main__":
    main()
