"""What would make a failing design pass. Each remedy changes one thing, and is found with the full model."""

import math
from dataclasses import replace
from typing import Final

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.search.axes import MM, STOCK_SIZES_MM, Axis, round_values
from heatsink_cad.search.best import GridSearch
from heatsink_cad.search.curves import at_speed, most_power, total_power
from heatsink_cad.search.grid import Grid, open_counts, thinned
from heatsink_cad.search.objectives import Candidate
from heatsink_cad.spec.design import ZERO_CELSIUS
from heatsink_cad.thermal.chain import allowed_rises

ANODIZED = 0.85
MOST_GROWTH = 6
LONGEST_SIDE = 500 * MM
FAN_SPEEDS = (0.25, 0.5, 0.75, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 15.0)
DUCTS: Final = ("open", "tight")
TRIAL_POINTS = 1500


def remedies(candidate: Candidate, derating: float = 1.0) -> list[str]:
    """Plain sentences. `derating` is how much hotter than the model another check found the part."""
    goal = candidate.grid.design.goal
    design = replace(candidate.grid.design, goal=replace(goal, margin=1 - (1 - goal.margin) / derating))
    candidate = Candidate.rated(replace(candidate.grid, design=design), candidate.sink)
    if candidate.rating.verdict.r_sa_max <= 0:
        return [_no_sink_can(candidate), *_less_power(candidate)]
    return [
        *_taller(candidate),
        *_larger(candidate),
        *_blacker(candidate),
        *_faster(candidate),
        *_less_power(candidate),
    ]


def _no_sink_can(candidate: Candidate) -> str:
    design, rating = candidate.grid.design, candidate.rating
    air = float(rating.air_temperature)
    rises = allowed_rises(design, air, rating.links)
    index = int(rating.verdict.governing)
    allowed = f"the largest R_sa allowed is {float(rating.verdict.r_sa_max):.2f} K/W"
    if index == len(design.sources) and (design.goal.max_sink or 0) > air:
        return "One pulse alone takes the metal under its source past max_sink. Try a thicker or copper base."
    if index == len(design.sources) or rises[index] + rating.links[index].total <= 0:
        return f"No sink can do it: the air, at {air - ZERO_CELSIUS:.0f} °C, already reaches the limit."
    source, taken = design.sources[index], float(rating.links[index].total)
    budget = float(rises[index]) + taken
    return (
        f"No sink can do it: R_jc and R_cs alone use up the budget. They take {taken:.1f} K of the "
        f"{budget:.1f} K that {source.name} has, so {allowed}. The most power that could work, on a perfect "
        f"sink, is {source.power * budget / taken:.1f} W."
    )


def _less_power(candidate: Candidate) -> list[str]:
    power, total = most_power(candidate, with_margin=True), total_power(candidate.grid.design)
    if not power:
        return []
    digit = 10 ** (math.floor(math.log10(power)) - 2)
    power = math.floor(power / digit) * digit
    return [f"Less power: this sink passes at {power:.4g} W, which is {total - power:.3g} W less."]


def _refinned(candidate: Candidate, **sizes: Array) -> Grid:
    """The candidate at other sizes, with its fins free to suit them."""
    grid, sink = candidate.grid, replace(candidate.sink, **sizes)
    if not sink.fin_height:
        return grid.around(sink)
    process = grid.route.process
    thinnest = process.min_pin if sink.family == "pin" else process.min_fin
    stock = [size * MM for size in STOCK_SIZES_MM if thinnest <= size * MM <= max(4 * sink.thickness, 3 * MM)]
    spans = {"count": math.pi * sink.hub_diameter if sink.family == "radial" else sink.width}
    spans |= {"rows": sink.length} if sink.family == "pin" else {}
    axes = {name: open_counts(grid.design, grid.route, span, thinnest) for name, span in spans.items()}
    axes["thickness"] = Axis(np.union1d(stock, [sink.thickness]))
    return thinned(grid.around(sink).with_axes(**axes), TRIAL_POINTS)


def _first_passing(trials: list[Grid]) -> tuple[int, Sink] | None:
    """The first of these ever better grids in which something passes, by bisection."""
    found, low, high = None, 0, len(trials)
    while low < high:
        middle = (low + high) // 2 if found else high - 1
        search = GridSearch(trials[middle]).run()
        if search.best is not None and search.rank[0] == 0:
            found, high = (middle, search.best), middle
        elif search.best is None and not found:
            high = middle  # too large to be made: step back
        else:
            low = middle + 1
    return found


def _fins(sink: Sink) -> str:
    if not sink.fin_height:
        return "no fins"
    if sink.family == "pin":
        return f"{sink.count:.0f} × {sink.rows:.0f} pins of {sink.thickness / MM:g} mm"
    return f"{sink.count:.0f} fins of {sink.thickness / MM:g} mm"


def _taller(candidate: Candidate) -> list[str]:
    height = candidate.sink.fin_height
    tallest = min(max(3 * height, 40 * MM), candidate.grid.route.process.max_height)
    if tallest <= height:
        return []
    heights = round_values(height, round(tallest, 3), 40, MM)[1:]
    if not (found := _first_passing([_refinned(candidate, fin_height=float(value)) for value in heights])):
        return []
    sink = found[1]
    return [
        f"Taller: a fin_height of {sink.fin_height / MM:g} mm ({(sink.fin_height - height) / MM:g} mm more) "
        f"passes, with {_fins(sink)}."
    ]


def _larger(candidate: Candidate) -> list[str]:
    """Wider if that is enough, and otherwise larger in width and length with a base to match."""
    sink = candidate.sink
    widest = min(MOST_GROWTH * sink.width, LONGEST_SIDE)
    if widest <= sink.width:
        return []
    widths = round_values(sink.width, round(widest, 3), 70, MM)[1:].tolist()

    def grown(width: float) -> Grid:
        ratio = width / sink.width
        return _refinned(
            candidate,
            width=width,
            length=round(sink.length * ratio, 3),
            hub_diameter=round(sink.hub_diameter * ratio, 3),
            base_thickness=round(sink.base_thickness * ratio**0.5, 3),
        )

    if sink.family != "radial":
        trials = [_refinned(candidate, width=width) for width in widths if width <= 3 * sink.width]
        if found := _first_passing(trials):
            wider = found[1]
            more = (wider.width - sink.width) / MM
            return [
                f"Wider: a width of {wider.width / MM:g} mm ({more:g} mm more) passes, with {_fins(wider)}."
            ]
    if not (found := _first_passing([grown(width) for width in widths])):
        return [f"Size alone is not enough: it still fails at {widths[-1] / MM:g} mm wide."]
    large = found[1]
    if sink.family == "radial":
        size = f"a diameter of {large.width / MM:g} mm with a {large.hub_diameter / MM:g} mm hub"
    else:
        size = f"a width of {large.width / MM:g} mm and a length of {large.length / MM:g} mm"
    base = f" on a base of {large.base_thickness / MM:g} mm" if large.base_thickness else ""
    return [f"Wider and larger: {size} passes, with {_fins(large)}{base}."]


def _blacker(candidate: Candidate) -> list[str]:
    grid = candidate.grid
    if grid.route.finish.emissivity >= ANODIZED or grid.design.cooling.h is not None:
        return []
    route = replace(grid.route, finish=replace(grid.route.finish, emissivity=ANODIZED))
    rating = Candidate.rated(replace(grid, route=route), candidate.sink).rating
    outcome = "passes" if rating.verdict.passes else "is not enough alone"
    return [
        f"Blacker: anodized or painted (emissivity {ANODIZED}), it gives {float(rating.r_sa):.3g} K/W "
        f"and {outcome}."
    ]


def _faster(candidate: Candidate) -> list[str]:
    design, blown = candidate.grid.design, candidate.rating.exchange.blown
    if design.cooling.h is not None:
        return []
    speeds = [speed for speed in FAN_SPEEDS if not blown or speed > blown.velocity]
    # Shorter fins may be thinner and closer, which suits fast air.
    heights = candidate.grid.axes["fin_height"]
    grid = _refinned(candidate).with_axes(fin_height=heights.thinned(math.ceil(len(heights) / 8)))
    for duct in [design.cooling.airflow.duct] if design.cooling.airflow else DUCTS:
        trials = [at_speed(design, speed, duct) for speed in speeds]
        if found := _first_passing([replace(grid, design=trial) for trial in trials]):
            sink = found[1]
            fins = _fins(sink) + (f", {sink.fin_height / MM:g} mm tall" if sink.fin_height else "")
            place = "in the open" if duct == "open" else f"in a {duct} duct"
            return [f"More air: an air speed of {speeds[found[0]]:g} m/s {place} passes, with {fins}."]
    return [f"Air speed alone is not enough: it still fails at {FAN_SPEEDS[-1]:g} m/s."] if speeds else []
