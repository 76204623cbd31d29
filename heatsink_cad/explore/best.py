"""The searches that the page runs, each within a limit."""

import time
from contextlib import suppress
from typing import Any

from heatsink_cad.catalog.families import FAMILIES, designed_families
from heatsink_cad.catalog.parameters import Length
from heatsink_cad.errors import SpecError
from heatsink_cad.explore.state import ROUTE_KEYS, SHAPE, Data, State, open_fins, placed_in, put, spec_at
from heatsink_cad.explore.stock_entries import PROFILE_KEY, known_entries, name_of, shown_entry
from heatsink_cad.result import sink_keys
from heatsink_cad.search.candidate_grid import grids_of
from heatsink_cad.search.choose import Choice, Counter
from heatsink_cad.search.placement import place_and_choose
from heatsink_cad.spec.design import Design
from heatsink_cad.spec.loader import load_data

# Above what the search gives itself when it chooses the steps, so only a spec's own steps can pass it.
MAX_POINTS = 25_000_000
MAX_SECONDS = 60
SPARSE_PITCH_MM = 10  # by judgement
NO_SEARCH = "A shaped part has no sizes to search. Choose the regular part to move them."
_ADVICE = "Narrow the spec's ranges, or run heatsink-cad solve on it."


def limited_search(design: Design) -> Choice:
    return place_and_choose(design, watch_over(design))


def watch_over(design: Design) -> Counter:
    """A counter that stops a long search. Raises SpecError at once for one that is too large."""
    points, deadline = sum(grid.points for grid in grids_of(design)), time.monotonic() + MAX_SECONDS
    if points > MAX_POINTS:
        problem = f"The ranges make {points:,} combinations, and the page searches at most {MAX_POINTS:,}."
        raise SpecError(problem, _ADVICE)

    def watch(done: int, total: int) -> None:
        if time.monotonic() > deadline:
            raise SpecError(f"The search was stopped after {MAX_SECONDS} s.", _ADVICE)

    return watch


def ranges_of(state: State) -> Data:
    """The opened spec's ranges that apply to the family on show. With none, the fins in this envelope."""
    if PROFILE_KEY in state.ranges:
        return state.ranges
    if state.family.bought:
        lengths = state.ranges.get("sink.length")
        lengths = lengths if isinstance(lengths, dict | list) else {"max": state.get("sink.length")}
        return {PROFILE_KEY: [name_of(shown_entry(state))], "sink.length": lengths}
    names = state.ranges.get("sink.family") or [state.family.name]
    unused = [f"sink.{name}." for name in FAMILIES if name not in names]
    may_be_round = any("circle" in family.outlines for family in FAMILIES.values() if family.name in names)
    unused += [] if may_be_round else ["sink.diameter"]
    ranges = {key: span for key, span in state.ranges.items() if not key.startswith(tuple(unused))}
    return ranges or open_fins(state.family) | {"sink.fin_height": {"max": state.get("sink.fin_height")}}


def find_best(state: State) -> tuple[State, Choice]:
    """What is not searched stays where its control is."""
    if state.get(SHAPE):
        raise SpecError(NO_SEARCH)
    start, ranges = state.model_copy(deep=True), ranges_of(state)
    start.unplace()
    if PROFILE_KEY in ranges:
        return _best_with_stock(start, ranges)
    spec = start.spec
    sink, families = spec["sink"], ranges.get("sink.family") or []
    had_sides = families and "sink.width" in state.shelf
    needs_sides = had_sides or any("circle" not in FAMILIES[name].outlines for name in families)
    if "diameter" in sink and (needs_sides or ranges.keys() & {"sink.width", "sink.length"}):
        diameter = sink.pop("diameter")
        sides = {side: state.shelf.get(f"sink.{side}", diameter) for side in ("width", "length")}
        unmoved = "sink.diameter" in ranges or min(sides.values()) == diameter
        sink |= sides if unmoved else dict.fromkeys(sides, diameter)
    for family in families:
        if known := state.shelf.get(f"sink.{family}"):
            sink.setdefault(family, dict(known))
    for key, span in ranges.items():
        put(spec, key, span)
    design = load_data(spec)
    choice = limited_search(design)
    found = state.model_copy(deep=True)
    for key in (state.get("sink.family"), "width", "length", *ROUTE_KEYS):
        if not isinstance(state.get(f"sink.{key}"), str):
            found.shelve(f"sink.{key}")
    found.spec, found.placed = spec_at(choice.winner), placed_in(design)
    return found, choice


def _best_with_stock(state: State, ranges: Data) -> tuple[State, Choice]:
    known, spec = known_entries(state), state.spec
    spec["sink"] = {key: spec["sink"][key] for key in ("material", "finish")}
    for key, span in ranges.items():
        put(spec, key, [known.get(name, name) for name in span] if key == PROFILE_KEY else span)
    design = load_data(spec)
    choice = limited_search(design)
    state.spec, state.placed = spec_at(choice.winner), placed_in(design)
    return state, choice


def first_fins(state: State) -> Data:
    """The coolest fins of a family that has none yet, or a sparse set if none can be made."""
    family, spec = state.family, {key: value for key, value in state.spec.items() if key != "goal"}
    with suppress(SpecError):
        return sink_keys(limited_search(load_data(spec)).winner)[family.name]
    side = state.get("sink.diameter") or min(state.get("sink.width"), state.get("sink.length"))
    lengths = [key for key in family.parameters if isinstance(key, Length)]
    sizes: Data = {key.name: round(side * sum(key.shares) / 2) for key in lengths}
    sizes["thickness"] = family.thickness.typical
    for count in family.counts:
        fitting = round(count.factor * sizes.get(count.across, side) / SPARSE_PITCH_MM)
        sizes[count.name] = min(max(fitting, count.searched[0]), count.searched[1])
    return {key.key: sizes[key.name] for key in family.parameters}


def scope_of(state: State) -> str:
    """What a search would cover, in words."""
    if state.get(SHAPE):
        return NO_SEARCH
    ranges, several = ranges_of(state), "sink.family" in state.ranges
    if PROFILE_KEY in ranges:
        names, length = ranges[PROFILE_KEY], _span(ranges.get("sink.length"))
        custom = [
            family.title.lower()
            for family in designed_families().values()
            if family.name in str(ranges.get("sink.family"))
        ]
        profiles = f"{len(names)} profiles" if names[1:] else names[0]
        return f"Searches {' and '.join([profiles, *custom])}, length{length}."
    shown = {key: span for key, span in ranges.items() if not (several and key.count(".") > 1)}
    parts = [f"{key.rpartition('.')[2].replace('_', ' ')}{_span(span)}" for key, span in shown.items()]
    return f"Searches {', '.join(parts)}{' and the fins of each' * (len(shown) < len(ranges))}."


def _span(span: Any) -> str:
    """
    >>> _span({"min": 5, "max": 30.0}), _span({"max": 35}), _span(["cnc", "lpbf"]), _span(None)
    (' 5 to 30', ' up to 35', ' (cnc, lpbf)', '')
    """
    if isinstance(span, list):
        words = [
            f"{v:g}" if isinstance(v, int | float) else v if isinstance(v, str) else "custom" for v in span
        ]
        return f" ({', '.join(words)})" if len(words) < 6 else f" ({len(words)} values)"
    if isinstance(span, int | float):
        return f" {span:g}"
    low, high = (span or {}).get("min"), (span or {}).get("max")
    if high is None:
        return "" if low is None else f" from {low:g}"
    return f" up to {high:g}" if low is None else f" {low:g} to {high:g}"
