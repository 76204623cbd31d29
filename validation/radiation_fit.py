"""Fit the radiation model to the ray-traced areas: `python -m validation.radiation_fit`."""

from __future__ import annotations

import csv
import json
from collections import defaultdict
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import least_squares

from heatsink_cad.geometry.sink import DIMENSIONS, Sink
from heatsink_cad.thermal import radiation
from heatsink_cad.thermal.radiation import Constants
from validation.case import DATA, Case
from validation.samples import sink_of

TRACED, HOLDOUT = DATA / "radiation.csv", DATA / "radiation-holdout.csv"
FOLDS = 8
_AREA = "area_mm2_at_"
_BOUNDS = {
    "shading": (0.05, 30), "slant": (0, 30), "lanes": (0.3, 50), "skew": (-2, 2), "depth": (0, 2),
    "narrows": (-2, 2), "crowding": (-2, 2), "bulge": (1, 1.57),
}  # fmt: skip


@dataclass(frozen=True)
class Traced:
    """One group's sinks, as arrays, with their areas in m² at each emissivity."""

    sink: Sink
    ducted: bool
    emissivities: NDArray[np.float64]  # [emissivity, 1]
    areas: NDArray[np.float64]  # [emissivity, sink]

    def errors(self, constants: Constants | None = None) -> NDArray[np.float64]:
        """Of the radiated heat, as fractions; with no constants, those of the shipped model."""
        if constants is None:
            return np.asarray(
                radiation.radiating_area(self.sink, self.emissivities, self.ducted) / self.areas - 1
            )
        surface = radiation.surface_with(self.sink, self.ducted, bool(self.sink.base_thickness[0]), constants)
        return np.asarray(surface.area(self.emissivities) / self.areas - 1)


def stacked(sinks: list[Sink]) -> Sink:
    """Sinks of one kind as one array of candidates."""
    arrays: dict[str, Any] = {name: np.array([getattr(sink, name) for sink in sinks]) for name in DIMENSIONS}
    return replace(sinks[0], **arrays)


def load(path: Path = TRACED) -> dict[str, Traced]:
    groups = defaultdict(list)
    with path.open(encoding="utf-8", newline="") as file:
        for text in csv.DictReader(file):
            row = {key: float(value) if value[:1].isdigit() else value for key, value in text.items()}
            sink = sink_of(Case.from_json(row))
            groups[radiation.group_of(sink, bool(row["ducted"]), sink.base_thickness > 0)].append((sink, row))
    columns = [key for key in row if key.startswith(_AREA)]
    return {
        name: Traced(
            stacked([sink for sink, _ in members]),
            bool(members[0][1]["ducted"]),
            np.array([[float(column.removeprefix(_AREA))] for column in columns]),
            np.array([[row[column] for _, row in members] for column in columns]) / 1e6,
        )
        for name, members in sorted(groups.items())
    }


def fit(traced: Traced, used: NDArray[np.bool_]) -> Constants:
    pins = traced.sink.family == "pin"
    has_bulge = pins and traced.sink.pin_shape == "round"
    applies = {"bulge": has_bulge, "narrows": pins, "crowding": pins}
    names = [name for name in Constants._fields if applies.get(name, True)]

    def constants(values: NDArray[np.float64]) -> Constants:
        return Constants(**dict(zip(names, values.tolist(), strict=True)))

    start = [Constants._field_defaults[name] + 0.01 for name in names]
    bounds = np.transpose([_BOUNDS[name] for name in names])

    def residuals(values: NDArray[np.float64]) -> NDArray[np.float64]:
        errors = traced.errors(constants(values))[:, used].ravel()
        return np.asarray(errors * np.sqrt(1 + (errors / 0.04) ** 2))  # the worst cases count for more

    return constants(least_squares(residuals, start, bounds=bounds).x.round(4))


def left_out_errors(traced: Traced) -> NDArray[np.float64]:
    """Each sink's errors under a fit that did not see it."""
    folds = np.random.default_rng(0).permutation(traced.areas.shape[1]) % FOLDS
    errors = np.empty_like(traced.areas)
    for fold in range(FOLDS):
        errors[:, folds == fold] = traced.errors(fit(traced, folds != fold))[:, folds == fold]
    return errors


def main() -> None:
    lines = []
    for name, traced in load().items():
        errors, count = np.abs(left_out_errors(traced)), traced.areas.shape[1]
        entry = {
            "cases": count,
            "mean_error": round(float(errors.mean()), 4),
            "worst_error": round(float(errors.max()), 4),
            "constants": fit(traced, np.ones(count, bool))._asdict(),
        }
        lines.append(f" {json.dumps(name)}: {json.dumps(entry)}")
        print(f"{name:34} {count:4} sinks  mean {errors.mean():5.1%}  worst {errors.max():5.1%}")
    radiation.CONSTANTS.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
