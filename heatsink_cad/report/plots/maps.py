"""R_sa and the gap over count and height."""

import math
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator
from PIL import Image

from heatsink_cad.arrays import Array
from heatsink_cad.report.plots import style
from heatsink_cad.report.plots.style import Panel
from heatsink_cad.report.wording import COUNTS, FAMILIES, figure, mm
from heatsink_cad.search.maps import CountHeightMap

HATCHES = (
    ("////", "#3c4654"),
    ("\\\\\\\\", "#7d3c98"),
    ("....", "#3c4654"),
    ("xxx", "#8a5a00"),
    ("++", "#566273"),
)
LONGEST_RULE = 33
WIDEST_SPAN = 5.0  # of R_sa, over its least: beyond this the colours would all go to useless sinks
_PREFERRED = np.array([1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8])


def broken_everywhere(chart: CountHeightMap) -> list[str]:
    """Rules that count and height cannot mend. Shading them would hide the whole map."""
    return [name for name, broken in chart.broken.items() if broken.all()]


def barred_regions(chart: CountHeightMap) -> dict[str, Array]:
    """Each point that cannot be made, under the one rule that bars the most points."""
    rules = {name: broken for name, broken in chart.broken.items() if not broken.all()}
    regions, unnamed = {}, np.logical_or.reduce([np.isnan(chart.r_sa), *rules.values()])
    while rules and len(regions) < len(HATCHES) - 1:
        name = max(rules, key=lambda name: (rules[name] & unnamed).sum())
        if (region := rules.pop(name) & unnamed).any():
            regions[name], unnamed = region, unnamed & ~region
    return regions | ({"other limits": unnamed} if unnamed.any() else {})


def crosses_target(chart: CountHeightMap) -> bool:
    return bool((chart.load <= 1).any() and (chart.load > 1).any())


def resistance_map(chart: CountHeightMap, won: bool) -> Image.Image:
    family = chart.candidate.sink.family
    panel, axes, key = _frame(chart, f"{FAMILIES[family]}: {style.R_SA} over count and height", won)
    _fill(panel, axes, chart, chart.r_sa, WIDEST_SPAN, style.RESISTANCE_COLOURS, f"{style.R_SA}, K/W")
    if crosses_target(chart):
        _line(axes, chart, chart.load, 1.0)
        target = figure(chart.candidate.rating.verdict.r_sa_target)
        key.insert(1, Line2D([], [], label=f"target, {target} K/W", **style.LIMIT))
    panel.key(key, columns=2)
    return panel.image()


def gap_map(chart: CountHeightMap, won: bool) -> Image.Image:
    family = chart.candidate.sink.family
    panel, axes, key = _frame(chart, f"{FAMILIES[family]}: the narrowest gap", won)
    gap_mm = np.where(np.isfinite(chart.gap), chart.gap * 1e3, np.nan)
    _fill(panel, axes, chart, np.where(gap_mm > 0, gap_mm, np.nan), 40, style.GAP_COLOURS, "gap, mm")
    if (chart.gap < chart.least_gap).any():
        _line(axes, chart, gap_mm, chart.least_gap * 1e3)
        key.insert(1, Line2D([], [], label=f"least gap, {mm(chart.least_gap)} mm", **style.LIMIT))
    panel.key(key, columns=2)
    return panel.image()


def ratio_levels(low: float, high: float) -> Array:
    """Round levels from under `low` to over `high`, closer together at the low end.

    >>> ratio_levels(4.3, 17).tolist()
    [4.0, 4.5, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 12.0, 14.0, 16.0, 18.0]
    """
    if high < 2.5 * low:
        return style.even_levels(low, high)
    steps = (
        _PREFERRED
        if high > 8 * low
        else np.array([1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9])
    )
    decades = 10.0 ** np.arange(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    levels = np.outer(decades, steps).ravel().round(12)
    return levels[max(np.searchsorted(levels, low, "right") - 1, 0) : np.searchsorted(levels, high) + 1]


def _frame(chart: CountHeightMap, title: str, won: bool) -> tuple[Panel, Axes, list[Artist]]:
    sink, regions = chart.candidate.sink, barred_regions(chart)
    rows = (len(regions) + 3) // 2
    panel = Panel(title, style.HEIGHT + style.KEY_ROW * rows)
    height = f"{'pin' if sink.family == 'pin' else 'fin'} height, mm"
    axes = panel.axes(COUNTS[sink.family], height, rows, right=style.SCALE_ROOM, grid=False)
    axes.xaxis.set_major_locator(MaxNLocator(7, steps=[1, 2, 5, 10], integer=True))
    axes.set(xlim=chart.counts[[0, -1]], ylim=chart.heights[[0, -1]] * 1e3, facecolor=style.RULE)
    label = f"{'chosen' if won else 'its best'}, {figure(chart.candidate.rating.r_sa)} K/W"
    key: list[Artist] = [*axes.plot(sink.count, sink.fin_height * 1e3, label=label, **style.CHOSEN)]
    counts, heights = _cell_edges(chart.counts), _cell_edges(chart.heights * 1e3)
    for (name, region), (hatch, colour) in zip(regions.items(), HATCHES, strict=False):
        cells = region.T.repeat(2, axis=0).repeat(2, axis=1).astype(float)
        veil = axes.contourf(
            counts, heights, cells, [0.5, 2], colors=[(1, 1, 1, 0.55)], hatches=[hatch], zorder=3
        )
        veil.set(edgecolor=colour, linewidth=0.6)
        short = name if len(name) <= LONGEST_RULE else name[: LONGEST_RULE - 1] + "…"
        key.append(Patch(facecolor="white", edgecolor=colour, hatch=hatch, linewidth=0.6, label=short))
    return panel, axes, key


def _cell_edges(values: Array) -> Array:
    """Both sides of the cell round each value, so that a contour follows the cells exactly."""
    middles, nudge = (values[1:] + values[:-1]) / 2, 1e-4 * np.diff(values)
    return np.concatenate(
        [values[:1], np.column_stack([middles - nudge, middles + nudge]).ravel(), values[-1:]]
    )


def _fill(
    panel: Panel, axes: Axes, chart: CountHeightMap, values: Array, span: float, colours: Any, label: str
) -> None:
    known = values[np.isfinite(values)]
    if not known.size:
        return
    usable = values[np.isfinite(values) & chart.makeable]
    low = float((usable if usable.size else known).min())
    low = max(float(known.min()), low / 2)
    levels = ratio_levels(low, min(float(known.max()), span * low))
    bands = style.band_colours(colours, levels)
    inside = np.ma.masked_invalid(values.T)
    # The first and last colours take in all that lies beyond them.
    reach = [min(levels[0], known.min()) - 1, *levels[1:-1], max(levels[-1], known.max()) + 1]
    axes.contourf(chart.counts, chart.heights * 1e3, inside, reach, colors=bands)
    panel.scale(levels, bands, label, open_top=bool(known.max() > levels[-1]))


def _line(axes: Axes, chart: CountHeightMap, values: Array, level: float) -> None:
    known = np.ma.masked_invalid(values.T)
    line = {"colors": [style.RED], "linewidths": 1.7, "linestyles": [style.LIMIT["ls"]], "zorder": 4}
    axes.contour(chart.counts, chart.heights * 1e3, known, [level], **line)
