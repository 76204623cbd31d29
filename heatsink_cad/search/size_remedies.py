"""Remedies that change the sizes of the sink."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from heatsink_cad.geometry.features.mounting import Mounting
from heatsink_cad.geometry.rules.channel import channel_rules
from heatsink_cad.search.axes import MM, round_values, stock_sizes
from heatsink_cad.search.changes import Changes
from heatsink_cad.search.remedy_wording import Findings
from heatsink_cad.search.total_height import PARTS
from heatsink_cad.search.trials import Pass, Trial, Trials

# All by judgement.
MAX_GROWTH = 6
MAX_SIDE = 500 * MM
MAX_CUT_GROWTH, MAX_CUT = 4, 1000 * MM
SAME_SIZE_RATINGS = 48
CHANNEL_WIDTHS = np.arange(2, 41) * 0.5 * MM
_GROWTH_POWERS = {"base_thickness": 0.5}  # of the width; every other length grows in proportion


def other_fins(trials: Trials) -> Findings:
    height = _size_now(trials, "fin_height")
    sizes = {} if trials.failing.sink.fin_height or not height else {"fin_height": height}
    if found := trials.first_pass([Trial(sizes, refin=True, ratings=SAME_SIZE_RATINGS)]):
        yield trials.remedy("Other fins", replace(found, trial=Trial(refin=True)), "at the same size")


def thicker_base(trials: Trials) -> Findings:
    base = trials.failing.sink.base_thickness
    ladder = [Trial({"base_thickness": size}) for size in stock_sizes(base, 4 * base) if size > base + 1e-9]
    yield from resized("Thicker base", trials, trials.first_pass(ladder))


def taller(trials: Trials, refin: bool) -> Findings:
    """With a wider clip channel, if its cutter is what holds the fins back."""
    ladder = taller_ladder(trials, refin)
    if found := trials.first_pass(ladder):
        yield from resized("Taller", trials, found)
    elif found := trials.first_pass(list(_with_wider_channel(trials, ladder))):
        yield trials.remedy("Wider channel", found, "its cutter then reaches further", priced=True)


def larger(trials: Trials, refin: bool) -> Findings:
    """Wider if that is enough, and otherwise larger all round, with a base and a hub to match."""
    if found := trials.first_pass(_wider(trials, refin)):
        yield from resized("Wider", trials, found)
    elif found := trials.first_pass(_all_round(trials, refin)):
        yield trials.remedy("Wider and larger", found)
    elif refin and (widths := _widths(trials)) and not (trials.caps or trials.failing.grid.design.board):
        yield f"No larger sink that was tried, up to {widths[-1] / MM:g} mm wide, both fits and passes."


def larger_ladders(trials: Trials, refin: bool) -> tuple[list[Trial], list[Trial]]:
    """Wider, and larger all round."""
    return _wider(trials, refin), _all_round(trials, refin)


def smaller(trials: Trials, refin: bool) -> Findings:
    """For a sink that is over a cap."""
    grid, sink = trials.failing.grid, trials.failing.sink
    titles = {"base_thickness": "Thinner base", "fin_height": "Lower fins", "width": "Narrower"}
    for name, title in (titles | {"length": "Shorter", "diameter": "Smaller"}).items():
        if name in grid.axes and (size := sink.dimensions[name]) > MM:
            sizes = round_values(max(round(size / MAX_GROWTH, 3), MM), size, 64, MM / 2)[-2::-1].tolist()
            # Only a shorter path for the air is sure to lower its pressure drop.
            eases = ("mass", "cost", *(["pressure_drop"] if name == "length" else []))
            ladder = [Trial({name: each}, refin=refin, eases=eases) for each in sizes]
            yield from resized(title, trials, trials.first_pass(ladder))


def with_more_sink(trials: Trials, keys: Changes) -> Pass | None:
    """Keys that are not enough alone, with other fins, or else taller ones, or else a larger sink."""
    if trials.failing.grid.family.bought:
        return trials.first_pass([replace(trial, keys=keys) for trial in longer_ladder(trials)])
    ladders = [Trial(refin=True)], taller_ladder(trials, True), _wider(trials, True), _all_round(trials, True)
    passes = (trials.first_pass([replace(trial, keys=keys) for trial in ladder]) for ladder in ladders)
    return next(filter(None, passes), None)


def _size_now(trials: Trials, name: str) -> float:
    """A plate that has no fins by its count keeps the fin_height that the spec gives."""
    size, given = float(trials.failing.sink.dimensions[name]), trials.failing.grid.design.sink.fin_height
    return given.largest if name == "fin_height" and given.fixed and not size else size


def resized(title: str, trials: Trials, found: Pass | None) -> Findings:
    if found:
        ((name, size),) = found.trial.sizes.items()
        more = round((size - _size_now(trials, name)) / MM, 3)
        surfaces = trials.failing.grid.design.cooling.nearby
        lid_rises = name in PARTS and more > 0 and any(s.side == "tips" and not s.height for s in surfaces)
        aside = f"{abs(more):g} mm {'more' if more > 0 else 'less'}"
        yield trials.remedy(title, found, aside + ", and the lid moves with the tips" * lid_rises)


def taller_ladder(trials: Trials, refin: bool) -> list[Trial]:
    height = _size_now(trials, "fin_height")
    tallest = min(max(3 * height, 40 * MM), trials.failing.grid.route.process.max_height)
    heights = round_values(height, round(tallest, 3), 32, MM)[1:].tolist() if tallest > height + MM else []
    return [Trial({"fin_height": value}, refin=refin) for value in heights]


def longer_ladder(trials: Trials) -> list[Trial]:
    """Of stock. A finished part has one length."""
    length = trials.failing.sink.length
    longest = round(min(MAX_CUT_GROWTH * length, MAX_CUT), 3)
    if trials.failing.grid.design.sink.solid or longest < length + MM:
        return []
    return [Trial({"length": value}) for value in round_values(length, longest, 256, MM)[1:].tolist()]


def _with_wider_channel(trials: Trials, ladder: list[Trial]) -> Iterator[Trial]:
    """The heights beyond the cutter's reach, each with the narrowest channel whose cutter can."""
    grid, clip = trials.failing.grid, trials.failing.grid.design.clip
    if clip is None or not ladder:
        return
    heights = np.array([trial.sizes["fin_height"] for trial in ladder])
    sinks, before = grid.at({**trials.failing.sink.dimensions, "fin_height": heights}), 0
    for width in (clip.width, *CHANNEL_WIDTHS[clip.width + 1e-9 < CHANNEL_WIDTHS].tolist()):
        mounting = Mounting.of(sinks, replace(grid.design, clip=replace(clip, width=width)), grid.route)
        reached = min(
            (np.broadcast_to(r.ok, len(ladder)).sum() for r in channel_rules(mounting)), default=len(ladder)
        )
        keys: Changes = {("mounting", "clip", "width"): round(width / MM, 3)}
        yield from (replace(trial, keys=keys) for trial in ladder[before:reached] if width > clip.width)
        before = max(before, reached)


def _widths(trials: Trials) -> list[float]:
    width = trials.failing.sink.width
    widest = min(MAX_GROWTH * width, MAX_SIDE)
    return round_values(width, round(widest, 3), 64, MM)[1:].tolist() if widest >= width + MM else []


def _wider(trials: Trials, refin: bool) -> list[Trial]:
    widths = _widths(trials) if "length" in trials.failing.grid.axes else []
    return [
        Trial({"width": width}, refin=refin) for width in widths if width <= 3 * trials.failing.sink.width
    ]


def _all_round(trials: Trials, refin: bool) -> list[Trial]:
    sink, grid = trials.failing.sink, trials.failing.grid

    def grown(ratio: float) -> Trial:
        scaled = [name for name in grid.axes if name not in (*grid.family.spacing, "fin_height")]
        sizes = {name: sink.dimensions[name] * ratio ** _GROWTH_POWERS.get(name, 1) for name in scaled}
        return Trial({name: round(size, 3) for name, size in sizes.items() if size}, refin=refin)

    return [grown(width / sink.width) for width in _widths(trials)]
