"""What moving a control does to the spec. Keys that it does not concern are left as they are."""

import re
from collections.abc import Iterable
from copy import deepcopy
from typing import Any

from heatsink_cad.catalog.families import FAMILIES
from heatsink_cad.catalog.materials import MATERIALS
from heatsink_cad.catalog.processes import PROCESSES
from heatsink_cad.errors import SpecError
from heatsink_cad.explore.best import first_fins
from heatsink_cad.explore.board_controls import HEIGHTS, follow_edit, set_height
from heatsink_cad.explore.controls import AIR, OUTLINE, RISE, air_mode, controls_of
from heatsink_cad.explore.fan_controls import INLET, LOSSES, choose_losses, first_fan, suit_inlet
from heatsink_cad.explore.nearby_controls import NEARBY, PLACE, choose_nearby, slide_nearby
from heatsink_cad.explore.source_controls import before_slide, choose_for_source
from heatsink_cad.explore.state import MAX_RISE, MIN_RISE, ROUTE_KEYS, SHAPE, SHAPED_SINK, State, open_fins
from heatsink_cad.explore.stock_controls import (
    ENTRY_KEYS,
    FILE,
    FIRST_BASE_MM,
    choose_profile,
    open_dropped,
    set_entry_key,
    to_custom,
    to_stock,
)
from heatsink_cad.explore.stock_entries import PROFILE_KEY
from heatsink_cad.explore.widgets import OWN, scale_of
from heatsink_cad.spec.routes import usual_material

Edit = tuple[str, float | str | None]

# By judgement: where a control starts when the spec has no value for it.
FIRST_AIR = {"velocity": 2, "h": 10}
# Moving one of these changes the room that the sources have, so those that we placed are placed again.
_ROOM = re.compile(
    rf"{OUTLINE}|sink\.(family|width|length|diameter|profile|mounting_face|outline|units)"
    r"|sources.*\.(count|package|size...)"
)
_BASE_KEYS = ("sink.family", "sink.width", "sink.length", "sink.diameter")


def edited(state: State, edits: Iterable[Edit]) -> State:
    """The edits in order. The spec that results may be one that the reader refuses."""
    state = state.model_copy(deep=True)
    for key, value in edits:
        if key == FILE:  # which may be dropped whatever is on show
            state.unplace()
            _set_shaped(state, False)
            open_dropped(state, str(value))
            continue
        if key.startswith(HEIGHTS) and state.get("board.file") and not isinstance(value, str):
            set_height(state, key, value)  # whether it has a slider depends on the rating
            follow_edit(state, key, value)
            continue
        control = next((each for each in controls_of(state) if each["key"] == key), {})
        if control.get("reseats"):  # which takes a search, and so has a call of its own
            continue
        if control:
            follow_edit(state, key, value)
        if control and _ROOM.fullmatch(key):
            state.unplace()
        # A control or an option may have gone since, as the pins' do when the family changes.
        if control.get("kind") == "slider":
            if isinstance(value, str) or (value is None and not control.get("optional")):
                raise SpecError("This needs a number.", key=key)
            _slide(state, key, value)
        elif value in dict(control.get("options", ())):
            _choose(state, key, value)
    return state


def _slide(state: State, key: str, value: Any) -> None:
    section, _, name = key.rpartition(".")
    if key == RISE:
        state.rise = min(max(value, MIN_RISE), MAX_RISE)
        return
    if key.startswith(NEARBY):
        slide_nearby(state, key, value)
        return
    if key in ENTRY_KEYS:
        set_entry_key(state, key, value)
        return
    if key.startswith("sources"):
        before_slide(state, section, name, value)
    scale = scale_of(key)
    state.put(key, round(value / scale, 12) if scale and value is not None else value)


def _choose(state: State, key: str, value: Any) -> None:
    if key == AIR:
        _set_air(state, value)
    elif key == LOSSES:
        choose_losses(state, value)
    elif key == OUTLINE:
        _set_outline(state, value == "circle")
        state.ranges = {name: span for name, span in state.ranges.items() if name not in _BASE_KEYS}
    elif key.startswith("sources"):
        source, _, name = key.partition(".")
        choose_for_source(state, source, name, value)
    elif key.startswith((NEARBY, PLACE)):
        choose_nearby(state, key, value)
    elif key == SHAPE:
        _set_shaped(state, value == "shaped")
    elif key == "sink.family":
        _set_family(state, value)
    elif key == PROFILE_KEY:
        choose_profile(state, value)
    elif key in ENTRY_KEYS:
        set_entry_key(state, key, value)
    else:
        if not isinstance(state.get(key), str):
            state.shelve(key)
        state.put(key, state.shelf[key] if value == OWN else value)
        _suit(state, key)
    if key in (AIR, INLET):
        suit_inlet(state, air_mode(state) not in ("still", "h"))
    # What was chosen by hand is no longer searched, and nor is what only followed from it.
    if key in state.ranges:
        followers = [f"sink.{name}" for name in ROUTE_KEYS]
        state.ranges = {
            name: span
            for name, span in state.ranges.items()
            if name != key and not (key in followers and name in followers and span is None)
        }


def _set_air(state: State, mode: str) -> None:
    state.shelve(f"cooling.{air_mode(state)}")
    if mode != "still":
        first = first_fan(state) if mode == "fan" else FIRST_AIR.get(mode, 0)
        state.put(f"cooling.{mode}", state.shelf.get(f"cooling.{mode}") or first)
    if mode in ("still", "h"):
        state.shelve("cooling.duct")


def _set_shaped(state: State, is_shaped: bool) -> None:
    """A shape belongs to one regular part, so the whole sink comes back with it."""
    if is_shaped and SHAPED_SINK in state.shelf:
        state.spec["sink"], state.ranges = state.shelf.pop(SHAPED_SINK), {}
        state.placed = []
    elif not is_shaped and state.get(SHAPE):
        state.shelf[SHAPED_SINK] = deepcopy(state.spec["sink"])
        state.put(SHAPE, None)
        state.put("sink.height", None)


def _set_family(state: State, family: Any) -> None:
    """The envelope stays. The fins are those last used in this family, or else the best that fit."""
    before = state.family.name
    if family == before:
        return
    if FAMILIES[family].bought:
        to_stock(state)
        return
    if state.family.bought:
        to_custom(state)
        before = state.family.name
    elif PROFILE_KEY in state.ranges:  # it would search stock and every family again
        state.ranges = {}
    state.shelve(f"sink.{before}")
    if len(state.family.outlines) > 1:
        state.shelf[f"{OUTLINE}.{before}"] = "circle" if state.round else "rectangle"
    state.put("sink.family", family)
    suit_inlet(state, air_mode(state) not in ("still", "h"))
    _set_outline(state, state.shelf.get(f"{OUTLINE}.{family}", state.family.outlines[0]) == "circle")
    _refit_thickness(state)
    if not _can_make(state.get("sink.process"), state):
        material = state.get("sink.material")
        suited = MATERIALS[material].processes if isinstance(material, str) else PROCESSES
        state.put("sink.process", next((p for p in suited if _can_make(p, state)), "cnc"))
    known = state.shelf.get(f"sink.{family}")
    state.put(f"sink.{family}", dict(known) if known else first_fins(state))
    _suit(state, "sink.process")
    if state.ranges and not any(key.startswith(f"sink.{family}.") for key in state.ranges) and not known:
        state.ranges |= open_fins(state.family)


def _can_make(process: str, state: State) -> bool:
    """A bar extruded along z has one section, which fins on a base do not."""
    two_sections = state.family.axis == "z" and state.get("sink.base_thickness") > 0
    return process in state.family.processes and not (two_sections and process == "extrusion")


def _set_outline(state: State, is_round: bool) -> None:
    sides, was_round = ("sink.width", "sink.length"), bool(state.get("sink.diameter"))
    if is_round and not was_round:
        state.put("sink.diameter", min(map(state.get, sides)))
        for side in sides:
            state.shelve(side)
    elif was_round and not is_round:
        diameter = state.get("sink.diameter")
        old = [state.shelf.get(side, diameter) for side in sides]
        for side, size in zip(sides, old, strict=True):
            state.put(side, size if min(old) == diameter else diameter)
        state.put("sink.diameter", None)


def _refit_thickness(state: State) -> None:
    """To one that the new family allows."""
    if state.family.baseless and state.shelf.pop("sunflower", False):
        state.put("sink.base_thickness", 0)
    elif not (state.family.baseless or state.get("sink.base_thickness")):
        state.shelf["sunflower"] = True
        state.put("sink.base_thickness", FIRST_BASE_MM)


def _suit(state: State, key: str) -> None:
    """Material, process, finish and the fins' options follow whichever of the first two was just chosen."""
    if key not in ("sink.material", "sink.process"):
        return
    sink = state.spec["sink"]
    if state.family.bought:
        finishes = MATERIALS[sink["material"]].finishes if isinstance(sink["material"], str) else ()
        if finishes and isinstance(sink["finish"], str) and sink["finish"] not in finishes:
            sink["finish"] = finishes[0]
        return
    if isinstance(sink["material"], str):
        processes = MATERIALS[sink["material"]].processes
        if sink["process"] not in processes and key == "sink.material":
            able = [name for name in processes if _can_make(name, state)]
            sink["process"] = (able or processes)[0]
        elif sink["process"] not in processes:
            sink["material"] = usual_material(sink["process"]).name
        finishes = MATERIALS[sink["material"]].finishes
        if isinstance(sink["finish"], str) and sink["finish"] not in finishes:
            sink["finish"] = finishes[0]
    for option, made in state.family.processes.get(sink["process"], {}).items():
        if state.get(path := f"sink.{state.family.name}.{option}") not in made:
            state.put(path, made[0])
