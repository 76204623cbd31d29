"""The controls of the surfaces near the sink and of its place in a box, and what they do to the spec.

A surface's controls are named by its side, since its place in the list changes as others come and go.
"""

import re
from collections.abc import Iterator
from typing import Any

from heatsink_cad.catalog.packages import PACKAGES
from heatsink_cad.catalog.parameters import Stops
from heatsink_cad.explore.board_controls import board_sides
from heatsink_cad.explore.state import Data, State
from heatsink_cad.explore.stock_controls import stock_envelope_mm
from heatsink_cad.explore.widgets import choice, menu, slider
from heatsink_cad.search.axes import MM
from heatsink_cad.search.installed import BOARD_OVER_SINK, FLOOR_GAP, LID_GAP, board_gap
from heatsink_cad.spec.design import SIDES, Orientation, Side, Surface
from heatsink_cad.spec.sides import BELOW, noun_of

NEARBY, PLACE = "cooling.nearby", "cooling.enclosure.sink"
KINDS = {"none": "None", "plate": "A plate", "endless": "Endless"}
GAP: Stops = (0, 0.5, 10, 1, 30, 5, 100)
HEIGHT: Stops = (5, 1, 80, 5, 200)
SIZE: Stops = (20, 5, 200, 20, 600)
SET_HERE = ("side", "gap", "height", "size")


def nearby_controls(state: State, in_the_open: bool) -> Iterator[Data]:
    """With a fixed h or in a tight duct, only the surfaces that the spec has already."""
    if state.get("cooling.enclosure"):
        places = {"inside": "Inside the box", "outside": "Outside it"}
        yield menu(state, PLACE, "The sink", places, "inside") | {"kind": "tabs"}
    way, present = _orientation(state), _by_side(state)
    open_sides = [
        side for side in SIDES if in_the_open and not (side == "back" and state.get(PLACE) == "outside")
    ]
    open_sides = [side for side in open_sides if side not in board_sides(state)]
    usual: list[Side] = [side for side in ("back", "tips", BELOW[way]) if side in open_sides]
    shown = list(dict.fromkeys([*usual, *(side for side in SIDES if side in present)]))
    for side in shown:
        entry, label = present.get(side), _label(side, way)
        kind = "none" if entry is None else "plate" if "size" in entry else "endless"
        yield choice(f"{NEARBY}.{side}", label, KINDS, kind)
        for control in _sliders(state, side, entry) if entry else ():
            yield control | {"of": label}
    if others := {str(side): _label(side, way) for side in open_sides if side not in shown}:
        yield choice(NEARBY, "Add", {"": "Another surface", **others}, "")


def _sliders(state: State, side: Side, entry: Data) -> Iterator[Data]:
    def one(name: str, label: str, stops: Stops, value: float) -> Data:
        return slider(state, f"{NEARBY}.{side}.{name}", label, "mm", stops) | {"value": round(value, 6)}

    tall = _envelope_mm(state)[2]
    gap = entry["gap"] if "gap" in entry else entry["height"] - tall
    yield one("gap", "Gap", GAP, gap)
    if side == "tips":
        yield one("height", "Height", HEIGHT, tall + gap)
    axes = "xyz".replace("xyz"[Surface(side).axis], "")
    for index, size in enumerate(entry.get("size", ())):
        yield one(f"size[{index}]", f"Size in {axes[index]}", SIZE, size)


def _label(side: Side, way: Orientation) -> str:
    if side not in ("back", "tips"):
        return noun_of(Surface(side), way).capitalize()
    return {"back": "Board", "tips": "Lid"}[side] + " or floor" * (side == BELOW[way])


def _orientation(state: State) -> Orientation:
    """The first that the spec lists."""
    given = state.get("cooling.orientation", "vertical")
    first = given[0] if isinstance(given, list) else given
    return next((way for way in BELOW if way == first), "up")


def _by_side(state: State) -> dict[str, Data]:
    return {entry["side"]: entry for entry in state.get(NEARBY) or ()}


def _envelope_mm(state: State) -> list[float]:
    if state.family.bought:
        return stock_envelope_mm(state)
    plan = [state.get(f"sink.{side}") or state.get("sink.diameter") for side in ("width", "length")]
    return [*plan, state.get("sink.base_thickness") + state.get("sink.fin_height")]


def nearby_control_for(key: str, state: State) -> str:
    """The control of a key such as `cooling.nearby[1].gap`. Any other key is its own."""
    found = re.fullmatch(rf"{NEARBY}\[(\d+)\](\.gap|\.height)?.*", key)
    return f"{NEARBY}.{state.get(f'{NEARBY}[{found[1]}].side')}{found[2] or ''}" if found else key


def slide_nearby(state: State, key: str, value: float) -> None:
    """A lid is given by whichever of its gap and its height was moved last."""
    side, name = key.removeprefix(f"{NEARBY}.").split(".")
    entry = _by_side(state)[side]
    if name.startswith("size"):
        entry["size"][int(name[-2])] = value
    else:
        entry.pop("height" if name == "gap" else "gap", None)
        entry[name] = value


def choose_nearby(state: State, key: str, value: Any) -> None:
    """A surface that is taken away waits on the shelf."""
    if key == PLACE:
        if value == "outside":
            _set_kind(state, "back", "none")
        state.put(PLACE, value)
    elif key != NEARBY:
        _set_kind(state, SIDES[SIDES.index(key.removeprefix(f"{NEARBY}."))], value)
    elif value:
        _set_kind(state, value, "endless")


def _set_kind(state: State, side: Side, kind: str) -> None:
    entries, shelf = _by_side(state), f"{NEARBY}.{side}"
    if side in entries:
        sized = {key: value for key, value in state.shelf.get(shelf, {}).items() if key == "size"}
        state.shelf[shelf] = sized | entries[side]
    if kind == "none":
        entries.pop(side, None)
    else:
        entry = entries[side] = dict(state.shelf.get(shelf) or {"side": side, "gap": _first_gap(state, side)})
        size = entry.pop("size", None)
        spans = [each for axis, each in enumerate(_envelope_mm(state)) if axis != Surface(side).axis]
        if kind == "plate":
            entry["size"] = list(size or (round(BOARD_OVER_SINK * each) for each in spans))
    state.put(NEARBY, list(entries.values()) or None)


def _first_gap(state: State, side: Side) -> float:
    """In mm: that of the report's usual settings."""
    packages = [source["package"] for source in state.spec["sources"] if "package" in source]
    gaps = {"back": board_gap(PACKAGES[name] for name in packages), "tips": LID_GAP}
    return round(gaps.get(side, FLOOR_GAP) / MM, 6)
