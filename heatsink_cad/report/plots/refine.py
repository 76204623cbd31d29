"""How a refinement went, and where it moved the metal."""

import numpy as np
from matplotlib.artist import Artist
from matplotlib.colors import LinearSegmentedColormap, to_rgb
from matplotlib.patches import Patch
from PIL import Image

from heatsink_cad.refine.comparison import Comparison
from heatsink_cad.refine.refinement import Refinement
from heatsink_cad.refine.trials import Trial
from heatsink_cad.report.plots import style
from heatsink_cad.report.plots.style import R_SA, Panel
from heatsink_cad.report.wording import in_units
from heatsink_cad.verify.cfd.crossings import inside

_REMOVED = LinearSegmentedColormap.from_list("removed", [style.BLUE, "#e9f1f9"])
_ADDED = LinearSegmentedColormap.from_list("added", ["#fdeedd", "#b8500a"])


def history_plot(refinement: Refinement) -> Image.Image:
    ranking, goal = refinement.ranking, refinement.ranking.goal
    rated = [trial for trial in refinement.trials if trial.figures]
    by_minutes = refinement.seconds > 180

    def place(trials: list[Trial]) -> tuple[list[float], list[float]]:
        values = [
            each.r_sa if goal == "resistance" else float(in_units(goal, each.size)[0]) for each in trials
        ]
        return [each.seconds / (60 if by_minutes else 1) for each in trials], values

    panel = Panel("Every part that was tried")
    label = f"{R_SA}, K/W" if goal == "resistance" else f"{goal}, {in_units(goal, 0.0)[1]}"
    axes = panel.axes("minutes" if by_minutes else "seconds", label)
    better = ranking.better(rated)
    others = [each for each in rated if each not in better and each is not ranking.baseline]
    regular = place([ranking.baseline])[1][0]
    key: list[Artist] = [axes.axhline(regular, color=style.SOFT, lw=1.3, ls=style.DASHES, label="regular")]
    if better:
        key += axes.plot(*place(better), "o", ms=4.5, color=style.BLUE, label="better")
    if others:
        name = "too hot, or no gain" if goal != "resistance" else "heavier, or no gain"
        key += axes.plot(*place(others), "o", ms=4.5, mfc="white", mec=style.RED, label=name)
    key += axes.plot(*place([refinement.chosen]), label="chosen", **style.CHOSEN)
    axes.set_xlim(0, None)
    return panel.image(key)


def metal_plot(comparison: Comparison) -> Image.Image:
    moved = comparison.moved
    x, y, change = (values[::2, ::2] * 1e3 for values in (moved.x, moved.y, moved.change))
    known = np.isfinite(change)
    (left, right), (near, far) = ((values[known].min(), values[known].max()) for values in (x, y))
    levels = style.even_levels(min(change[known].min(), 0), max(change[known].max(), 0), min_span=0.1)
    middles = (levels[1:] + levels[:-1]) / 2
    shares = np.abs(middles) / np.abs(middles).max()
    colours = np.where((middles < 0)[:, None], _REMOVED(1 - shares), _ADDED(shares))

    panel = Panel("Metal added and taken away, in plan")
    axes = panel.field("x, mm", "y, mm", key_rows=1, aspect=(right - left) / (far - near))
    axes.contourf(x, y, style.to_the_edge(change), style.open_ended(levels), colors=colours)
    places = np.array([source.at for source in comparison.outcome.solution.design.sources]) * 1e3
    key = axes.plot(*places.T, "+", ms=9, mew=1.5, color=style.INK, label="centre of a source")
    axes.set(xlim=(left, right), ylim=(near, far))
    panel.scale(levels, colours, "metal added, mm")
    return panel.image(key)


def section_plot(comparison: Comparison) -> Image.Image:
    """Both parts cut across x, through the strongest source."""
    source = max(comparison.outcome.solution.design.sources, key=lambda each: each.power)
    points = np.concatenate(comparison.corners).reshape(-1, 3)
    low, high = points.min(0), points.max(0)
    spare = 0.02 * (high - low).max()
    x, z = (np.linspace(low[axis] - spare, high[axis] + spare, 1400) for axis in (0, 2))
    before, after = (inside(each, (x, np.array([source.at[1]]), z))[:, 0].T for each in comparison.corners)
    colours = {"taken away": style.PALE_BLUE, "added": style.ORANGE, "kept": style.SOFT}
    palette = np.array([to_rgb(each) for each in ("white", *colours.values())], np.float32)

    panel = Panel(f"Section at y = {source.at[1] * 1e3:z.3g} mm")
    axes = panel.field("x, mm", "z, mm", key_rows=1, aspect=np.ptp(x) / np.ptp(z))
    extent = (x[0] * 1e3, x[-1] * 1e3, z[0] * 1e3, z[-1] * 1e3)
    axes.imshow(palette[before + 2 * after], origin="lower", extent=extent, aspect="auto")
    return panel.image([Patch(color=colour, label=label) for label, colour in colours.items()])
