"""Remedies that change what is round the sink: the gaps to nearby surfaces, and its place in its box."""

from dataclasses import replace

from heatsink_cad.geometry.nearby import gap_to
from heatsink_cad.search.axes import MM
from heatsink_cad.search.changes import Changes
from heatsink_cad.search.installed import surface_costs
from heatsink_cad.search.remedy_wording import Findings
from heatsink_cad.search.size_remedies import taller_ladder, with_more_sink
from heatsink_cad.search.trials import Trial, Trials
from heatsink_cad.spec.mistakes import KeyPath
from heatsink_cad.spec.sides import noun_of

GAPS_MM = (1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30, 40, 50, 60, 80, 100)  # by judgement


def wider_gap(trials: Trials) -> Findings:
    """To one surface, the costliest first. If none is enough alone, to all that cost anything."""
    failing = trials.failing
    if not (costs := surface_costs(failing)):
        return
    surfaces, now = failing.grid.design.cooling.nearby, float(failing.rating.r_sa)
    without = {index: float(each.rating.r_sa) for index, each in enumerate(costs.without_each)}
    movable = [index for index in without if not surfaces[index].of_board]
    costly = sorted((index for index in movable if without[index] < now), key=lambda index: without[index])
    for chosen in [*([index] for index in costly), *([costly] if costly[1:] else [])]:
        ladder = [Trial(keys=keys) for gap in GAPS_MM if (keys := _gaps_of(trials, chosen, gap))]
        if found := trials.first_pass(ladder):
            moved = [surfaces[int(path[2])] for path in found.trial.keys]
            aside = ""
            if not moved[1:]:
                (value,), stated = found.trial.keys.values(), moved[0].height or moved[0].gap
                noun = noun_of(moved[0], failing.rating.orientation)
                aside = f"the {noun} {round(value - stated / MM, 3):g} mm further away"
            yield trials.remedy("A wider gap", found, aside)
            return
    if costly and not trials.passes(costs.without_any.rating):
        yield "No gap is wide enough: this sink fails with no nearby surface at all."


def _gaps_of(trials: Trials, indices: list[int], gap_mm: float) -> Changes:
    """The keys that widen each of these gaps that is narrower. A lid with a `height` keeps that key."""
    surfaces, sink = trials.failing.grid.design.cooling.nearby, trials.failing.sink
    keys: dict[KeyPath, float] = {}
    for index in sorted(indices):
        if gap_to(surfaces[index], sink) < gap_mm * MM - 1e-9:
            name, start = ("gap", 0.0) if surfaces[index].height is None else ("height", sink.top / MM)
            keys["cooling", "nearby", index, name] = round(start + gap_mm, 3)
    return keys


def higher_lid(trials: Trials, refin: bool) -> Findings:
    """Taller fins, under a lid that rises as far as they do."""
    surfaces, sink = trials.failing.grid.design.cooling.nearby, trials.failing.sink
    for index, lid in enumerate(surfaces):
        if lid.height is not None:
            path: KeyPath = ("cooling", "nearby", index, "height")
            offset = lid.height - sink.fin_height
            ladder = [
                replace(trial, keys={path: round((offset + trial.sizes["fin_height"]) / MM, 3)})
                for trial in taller_ladder(trials, refin)
            ]
            if found := trials.first_pass(ladder):
                yield trials.remedy("A higher lid", found, "the gap over the tips is the same", priced=True)


def sink_outside(trials: Trials, grow: bool) -> Findings:
    """What stood near the sink stays in the box. So would a fan, so forced air has no such remedy."""
    cooling = trials.failing.grid.design.cooling
    if cooling.enclosure is None or cooling.enclosure.sink_outside or cooling.airflow:
        return
    if any(surface.of_board and surface.side != "back" for surface in cooling.nearby):
        return  # its board would pass through the wall
    keys: dict[KeyPath, str | None] = {("cooling", "enclosure", "sink"): "outside"}
    keys |= {("cooling", "nearby"): None} if any(not each.of_board for each in cooling.nearby) else {}
    if found := trials.as_it_is(keys) or (with_more_sink(trials, keys) if grow else None):
        yield replace(trials.remedy("The sink outside", found, "its base is then part of a wall"), cause=keys)
