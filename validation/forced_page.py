"""Regenerate the forced-air and radiation pages' tables and plots: `python -m validation.forced_page`."""

from __future__ import annotations

import csv
import json
import math
from collections.abc import Iterable, Mapping, Sequence
from statistics import fmean

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import FormatStrFormatter
from numpy.typing import ArrayLike

import heatsink_cad
from heatsink_cad.thermal.forced_air import correlations
from validation import radiation_fit
from validation.case import DATA, read_records
from validation.forced_fit import LEFT_OUT, LeftOut
from validation.forced_samples import GRIDS, RESULTS, Batch, GridBias, Sample, holdout, load, shipped_error
from validation.page import DOCS, fill

Points = Mapping[str, tuple[ArrayLike, ArrayLike]]  # by label: true values, and the model's errors


def _table(titles: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [titles, ["---", *["--:"] * (len(titles) - 1)], *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def _percent(fraction: float, sign: str = "") -> str:
    return f"{100 * fraction:{sign}.1f} %".replace("-", "−")


def _scores(errors: Iterable[float]) -> list[object]:
    """How many, the mean size and the worst."""
    known = [error for error in errors if math.isfinite(error)]
    if not known:
        return ["", "", ""]
    return [len(known), _percent(fmean(map(abs, known))), _percent(max(known, key=abs), "+")]


def _plot(name: str, panels: Mapping[str, Points]) -> None:
    figure = Figure(figsize=(4.6 * len(panels), 4.4), layout="constrained")
    for axes, (quantity, series) in zip(figure.subplots(1, len(panels)), panels.items(), strict=True):
        for label, (truth, errors) in series.items():
            style = {"s": 26, "c": "k", "marker": "D"} if label == "Hold-out" else {"s": 10}
            axes.scatter(truth, np.multiply(truth, np.add(1, errors)), linewidths=0, label=label, **style)
        axes.set(xscale="log", yscale="log", xlabel=quantity, ylabel="Model")
        span = np.array(axes.get_xlim())
        axes.fill_between(span, 0.9 * span, 1.1 * span, color="0.88", linewidth=0, zorder=0, label="±10 %")
        axes.set(xlim=span, ylim=span)
        axes.legend(frameon=False, loc="upper left")
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter(FormatStrFormatter("%g"))
    figure.savefig(DOCS / "images" / name, dpi=90, metadata={"Software": None})


def _write(name: str, tables: Mapping[str, str]) -> None:
    page = (DOCS / name).read_text(encoding="utf-8")
    for marker, text in tables.items():
        page = fill(page, marker, text)
    (DOCS / name).write_text(page, encoding="utf-8", newline="\n")


def left_out() -> list[LeftOut]:
    """The whole sinks of the last fit, with their cross-validated errors."""
    samples = {sample.case.id: sample for sample in load() if sample.duct != "strip"}
    with LEFT_OUT.open(encoding="utf-8", newline="") as file:
        rows = [row for row in csv.reader(file) if row[0] in samples]
    return [LeftOut(samples[name], float(r_sa), float(drop)) for name, r_sa, drop in rows]


def published_error(sample: Sample) -> float:
    """In R_sa, by Teertstra for ducted plates or Zukauskas for ducted pins; NaN for the rest."""
    if sample.duct != "tight" or sample.case.family == "radial":
        return math.nan
    batch = Batch([sample.case])
    sink, air, streams = batch.sink, batch.film, batch.blown().streams
    speed, area, capacity = streams.split.speed, streams.cooled_area, streams.capacity_rate
    if sink.family == "straight":
        nusselt = correlations.nusselt_channel_teertstra(
            speed * sink.gap**2 / air.viscosity / sink.length, air.prandtl
        )
        conductance = nusselt * air.conductivity / sink.gap * area
    else:
        reynolds, staggered = speed * sink.thickness / air.viscosity, sink.pin_layout == "staggered"
        nusselt = correlations.nusselt_bank_zukauskas(
            reynolds, air.prandtl, staggered, sink.pitch / sink.row_pitch
        )
        h = nusselt * correlations.shallow_bank_factor(sink.rows) * air.conductivity / sink.thickness
        conductance = -capacity * np.expm1(-h * area / capacity)
    return float(sample.heat / (conductance * batch.rise)[0] - 1)


def _band(sample: Sample) -> float:
    batch = Batch([sample.case])
    return batch.blown().accuracy(batch.film).band


def _forced_rows(entries: Sequence[LeftOut]) -> Iterable[list[object]]:
    groups: dict[str, list[LeftOut]] = {}
    for entry in sorted(entries, key=lambda entry: (entry.sample.group, entry.sample.duct != "tight")):
        sample = entry.sample
        groups.setdefault(f"{sample.group}, {'tight' if sample.duct == 'tight' else 'bypass'}", []).append(
            entry
        )
    bands = {entry.sample: _band(entry.sample) for entry in entries}
    for name, members in (groups | {"**All**": list(entries)}).items():
        covered = fmean(abs(entry.r_sa) <= bands[entry.sample] for entry in members)
        yield [
            name,
            *_scores(entry.r_sa for entry in members),
            "±" + _percent(fmean(bands[entry.sample] for entry in members)),
            f"{100 * covered:.0f} %",
            *_scores(entry.pressure_drop for entry in members),
            _scores(published_error(entry.sample) for entry in members)[1],
        ]


def _checks() -> str:
    rows = [
        [s.case.id, "CFD", f"{s.case.rise / s.heat:.3g}", _percent(shipped_error(s), "+")] for s in holdout()
    ]
    for case in json.loads((DATA / "published.json").read_text(encoding="utf-8")):
        if "velocity" in case["spec"].get("cooling", {}):
            error = heatsink_cad.solve(case["spec"])["r_sa_k_w"] / case["r_sa_k_w"] - 1
            rows.append([case["id"], "published", f"{case['r_sa_k_w']:.3g}", _percent(error, "+")])
    return _table(["Case", "Kind", "R_sa, K/W", "Model's error"], rows)


def _mean_and_scatter(changes: ArrayLike) -> list[str]:
    values = np.asarray(changes)
    return [_percent(values.mean(), "+"), _percent(values.std())]


def _grids() -> str:
    records, samples = read_records(RESULTS), load()
    steps = sorted(GridBias(records, "heat_w").steps.items())
    rows = [
        [
            kind,
            f"{GRIDS[index]} to {GRIDS[index + 1]}",
            len(seen),
            *_mean_and_scatter([step for _, step in seen]),
        ]
        for (kind, index), seen in steps
        if len(seen) > 1
    ]
    table = _table(["Mesh", "Resolution", "Cases", "Mean change in heat", "Scatter"], rows)
    strips = sum(sample.duct == "strip" for sample in samples)
    return (
        f"{table}\n\nOf {len(records)} cases run, {len(records) - len(samples)} diverged or did not settle. "
        f"That leaves {len(samples) - strips} whole sinks and {strips} strips."
    )


def forced_air_page() -> None:
    entries = left_out()
    titles = ["Group", "Cases", "R_sa: mean", "Worst", "Band", "Inside it", "Δp: cases", "Mean", "Worst"]
    groups = _table([*titles, "Published R_sa: mean"], _forced_rows(entries))
    far = [entry.r_sa for entry in entries if abs(entry.r_sa) > 0.18]
    optimistic = sum(error < 0 for error in far)
    groups += f"\n\n{len(far)} cases are out by more than 18 %, and {optimistic} of those are optimistic."
    _write("validation-forced-air.md", {"groups": groups, "checks": _checks(), "grids": _grids()})
    heat, drop = {}, {}
    for family in ("straight", "pin", "radial"):
        own = [entry for entry in entries if entry.sample.case.family == family]
        heat[family.title()] = [e.sample.case.rise / e.sample.heat for e in own], [e.r_sa for e in own]
        drop[family.title()] = [e.sample.pressure_drop for e in own], [e.pressure_drop for e in own]
    heat["Hold-out"] = [s.case.rise / s.heat for s in holdout()], [shipped_error(s) for s in holdout()]
    _plot("forced-air-parity.png", {"R_sa by CFD, K/W": heat, "Pressure drop by CFD, Pa": drop})


def radiation_page() -> None:
    traced, apart = radiation_fit.load(), radiation_fit.load(radiation_fit.HOLDOUT)
    errors = {name: radiation_fit.left_out_errors(group) for name, group in traced.items()}

    def row(title: str, names: Sequence[str]) -> list[object]:
        held = [error for name in names if name in apart for error in apart[name].errors().ravel()]
        sinks = sum(traced[name].areas.shape[1] for name in names)
        own = _scores(error for name in names for error in errors[name].ravel())
        return [title, sinks, *own[1:], len(held) // 2 or "", *_scores(held)[1:]]

    rows = [*(row(name, [name]) for name in traced), row("**All**", list(traced))]
    titles = ["Group", "Traces", "Mean", "Worst", "Hold-out sinks", "Mean", "Worst"]
    _write("validation-radiation.md", {"groups": _table(titles, rows)})
    panels = {}
    for emissivity in (0.1, 0.85):

        def points(
            groups: Mapping[str, radiation_fit.Traced], names: Sequence[str], at: float = emissivity
        ) -> tuple[ArrayLike, ArrayLike]:
            picks = [(name, groups[name].emissivities[:, 0] == at) for name in names]
            found = errors if groups is traced else {name: groups[name].errors() for name in names}
            areas = np.hstack([groups[name].areas[pick] for name, pick in picks])
            return 1e4 * areas, np.hstack([found[name][pick] for name, pick in picks])

        panels[f"Black-body area by ray tracing at ε = {emissivity}, cm²"] = {
            "Open air": points(traced, [name for name in traced if not traced[name].ducted]),
            "Tight duct": points(traced, [name for name in traced if traced[name].ducted]),
            "Hold-out": points(apart, list(apart)),
        }
    _plot("radiation-parity.png", panels)


if __name__ == "__main__":
    forced_air_page()
    radiation_page()
