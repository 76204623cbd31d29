"""Remedies that change how the sink is used: its orientation, interface, enclosure, air and power."""

import math
from dataclasses import replace

import numpy as np

from heatsink_cad.catalog.interfaces import INTERFACES
from heatsink_cad.search.axes import MM
from heatsink_cad.search.cautions import MAX_FAN_PRESSURE
from heatsink_cad.search.changes import Changes, stated
from heatsink_cad.search.operating_curves import max_power, pressure_drop, total_power
from heatsink_cad.search.remedy_wording import Findings
from heatsink_cad.search.size_remedies import with_more_sink
from heatsink_cad.search.trials import Pass, Trial, Trials
from heatsink_cad.spec.design import Source

# All by judgement.
MAX_VENT_SHARE = 0.5  # of the enclosure's floor
FAN_SPEEDS = (0.25, 0.5, 0.75, 1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 15.0)
ORIENTATIONS = ("vertical", "up", "sideways")
INSULATORS, BARE_INTERFACES = ("mica-grease", "alumina"), ("grease", "phase-change")  # the cheaper first
BETTER_INTERFACE = 2.0  # times the conductance, to be worth trying with a larger sink


def other_orientation(trials: Trials) -> Findings:
    cooling = trials.failing.grid.design.cooling
    if cooling.airflow or cooling.h is not None:
        return
    ways = (way for way in ORIENTATIONS if (way,) != cooling.orientations)
    passes = filter(None, (trials.as_it_is({("cooling", "orientation"): way}) for way in ways))
    if found := min(passes, key=lambda each: float(each.candidate.rating.r_sa), default=None):
        turned = cooling.nearby and cooling.nearby == found.candidate.grid.design.cooling.nearby
        aside = "the nearby surfaces turn with the sink" if turned else ""
        if fit := found.candidate.grid.design.board_fit:
            aside = fit.attitude(found.candidate.rating.orientation)
        yield trials.remedy("Another orientation", found, aside, priced=True)


def better_interface(trials: Trials, grow: bool) -> Findings:
    """One that keeps the insulation first. With `grow`, a larger sink may go with it."""
    sources = trials.failing.grid.design.sources
    present = {s.entry: s.interface for s in sources if s.interface and s.r_cs is None and s.power}
    # Where the sink's shape sets the gap, a layer that takes up its tolerances must stay.
    spanned = {s.entry for s in sources if s.height is not None and not s.clamped}
    present = {entry: each for entry, each in present.items() if entry not in spanned}
    # One that the spec gives by its properties may insulate.
    insulated = {entry for entry, each in present.items() if each.insulating or each.name not in INTERFACES}

    def keys_for(name: str, gain: float = 1.0) -> Changes:
        worse = (
            entry for entry, each in present.items() if each.impedance > gain * INTERFACES[name].impedance
        )
        return {("sources", entry, "interface"): name for entry in worse}

    names = (*(INSULATORS if insulated else ()), *BARE_INTERFACES)
    found = next(filter(None, (trials.as_it_is(keys) for name in names if (keys := keys_for(name)))), None)
    for name in (INSULATORS[0], BARE_INTERFACES[0]) if grow else ():
        if not found and name in names and (keys := keys_for(name, BETTER_INTERFACE)):
            found = with_more_sink(trials, keys)
    if found:
        lost = any(path[1] in insulated and name not in INSULATORS for path, name in found.trial.keys.items())
        remedy = trials.remedy(
            "A better interface", found, "which gives up electrical insulation" * lost, True
        )
        yield replace(remedy, cause=found.trial.keys)


def cooler_enclosure(trials: Trials, grow: bool) -> Findings:
    """Vents, and less heat from all else inside. With `grow`, a larger sink may go with either."""
    box = trials.failing.grid.design.cooling.enclosure
    if box is None:
        return
    largest = MAX_VENT_SHARE * box.size[0] * box.size[1] * (1 + 1e-9)
    areas = [digits * 10**power for power in range(1, 6) for digits in (10, 15, 20, 30, 50, 70)]
    areas = [area for area in areas if box.vent_area < area * MM**2 <= largest]
    powers = [float(f"{box.other_power * step / 20:.2g}") for step in range(19, -1, -1) if box.other_power]
    for title, key, values, aside in (
        ("Vents", "vent_area", areas, "each of two, one low and one high"),
        ("Less other heat", "other_power", powers, "from all else in the enclosure"),
    ):
        ladder = [Trial(keys={("cooling", "enclosure", key): value}) for value in values]
        found = trials.first_pass(ladder)
        if not found and grow and ladder:
            found = with_more_sink(trials, ladder[-1].keys)
        if found:
            yield replace(trials.remedy(title, found, aside), cause=found.trial.keys)
        elif grow and ladder:
            yield f"In the enclosure, {key}: {values[-1]:g} is not enough, even with a larger sink."


def less_air(trials: Trials) -> Findings:
    """The same sink within max_pressure_drop."""
    forced_flow, keys = trials.failing.rating.transfer.forced_flow, _without_flow(trials)
    airflow = trials.failing.grid.design.cooling.airflow
    if forced_flow and airflow:
        keys = (
            keys
            if airflow.duct == "sized" or airflow.inlet == "tips"
            else {("cooling", "duct"): airflow.duct, **keys}
        )
        speeds = dict.fromkeys(
            float(f"{forced_flow.velocity * share:.2g}") for share in np.geomspace(1, 0.05, 64)
        )
        ladder = [Trial(keys={("cooling", "velocity"): v, **keys}, eases=("pressure_drop",)) for v in speeds]
        if found := trials.first_pass(ladder):
            yield trials.remedy("Less air", found)


def more_air(trials: Trials, refin: bool) -> Findings:
    grid, forced_flow = trials.failing.grid, trials.failing.rating.transfer.forced_flow
    airflow = grid.design.cooling.airflow
    speeds = [speed for speed in FAN_SPEEDS if not forced_flow or speed > forced_flow.velocity]
    if grid.design.cooling.h is not None or not speeds:
        return
    replaced = _without_flow(trials)
    # Shorter fins may be thinner and closer, which suits fast air.
    height = trials.failing.sink.fin_height
    shorter = [round(height * share, 3) for share in (0.5, 0.75)] if refin and height else []
    heights = [
        value for value in shorter if value >= grid.axis_through(trials.failing.sink, "fin_height").values[0]
    ]
    heights += [height] if shorter else []
    ducts = [airflow.duct] if airflow else ["open", "tight"]
    # A pressure beyond most fans is the last resort.
    attempts = [*((trials, duct) for duct in ducts), (replace(trials, max_pressure=math.inf), ducts[-1])]
    for attempt, duct in attempts:
        as_given = duct == "sized" or (airflow and airflow.inlet == "tips")
        keys: Changes = replaced if as_given else {("cooling", "duct"): duct, **replaced}
        ladder = [
            Trial({}, {("cooling", "velocity"): speed, **keys}, refin, heights, eases=("heat",))
            for speed in speeds
        ]
        if found := attempt.first_pass(ladder):
            pressure = pressure_drop(found.candidate.rating)
            beyond = ", more than most fans give" if pressure > MAX_FAN_PRESSURE else ""
            needs = f"it needs {float(f'{pressure:.3g}'):g} Pa{beyond}" if duct != "open" or beyond else ""
            # The model lets the stream pass a surface freely, which only one behind the base is sure to do.
            in_the_way = any(surface.side != "back" for surface in grid.design.cooling.nearby)
            asides = [needs, "if that much gets past the nearby surfaces" * in_the_way]
            yield trials.remedy("More air", found, ", ".join(filter(None, asides)))
            return
    if (refin or grid.family.bought) and not trials.caps:
        yield f"No air speed that was tried, up to {speeds[-1]:g} m/s, passes."


def _without_flow(trials: Trials) -> Changes:
    paths = [("cooling", "flow"), ("cooling", "fan")]
    return {path: None for path in paths if stated(trials.failing.grid.design, path) is not None}


def less_power(trials: Trials) -> Findings:
    design = trials.failing.grid.design
    power, total = max_power(trials.failing, with_margin=True, derating=trials.derating), total_power(design)
    if not power or power >= total:
        return
    keys: Changes = {
        ("sources", source.entry, "power"): _three_digits_below(_stated_power(source) * power / total)
        for source in design.sources
        if source.power
    }
    lower = trials.rated({**trials.fixed, **keys})
    if lower and trials.passes(lower.rating):
        # A search finds this sink again, or a better one, unless it is another check that failed it.
        found = Pass(Trial(keys=keys), {**(trials.fixed if trials.derating > 1 else {}), **keys}, lower)
        less = sum(_stated_power(s) - keys["sources", s.entry, "power"] for s in design.sources if s.power)
        in_all = " in all" if len(design.sources) > 1 else ""
        yield trials.remedy("Less power", found, f"{float(f'{less:.3g}'):g} W less{in_all}")


def _stated_power(source: Source) -> float:
    """The spec's `power` in W, of which only a part may be heat."""
    return source.power / (1 - source.efficiency)


def _three_digits_below(value: float) -> float:
    digit = 10.0 ** (math.floor(math.log10(value)) - 2)
    return float(f"{math.floor(value / digit) * digit:.3g}")
