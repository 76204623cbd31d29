"""The controls that a spec gets. Each is named by the spec key that it sets, so warnings find theirs."""

from collections.abc import Iterator, Mapping
from typing import Any, get_args

from heatsink_cad.catalog.families import FAMILIES
from heatsink_cad.catalog.finishes import FINISHES
from heatsink_cad.catalog.materials import MATERIALS
from heatsink_cad.catalog.parameters import Option, Parameter, Stops
from heatsink_cad.catalog.processes import PROCESSES
from heatsink_cad.explore.board_controls import board_controls, is_on_board, side_stops
from heatsink_cad.explore.fan_controls import fan_controls, on_tips
from heatsink_cad.explore.nearby_controls import NEARBY, SET_HERE, nearby_control_for, nearby_controls
from heatsink_cad.explore.source_controls import BOARD, source_controls
from heatsink_cad.explore.state import SHAPE, SHAPED_SINK, Data, State
from heatsink_cad.explore.stock_controls import stock_controls
from heatsink_cad.explore.widgets import choice, limit, menu, slider, titled
from heatsink_cad.spec.design import Objective
from heatsink_cad.thermal.rating import Rating

AIR, OUTLINE, RISE = "air", "outline", "rise"  # controls that are not spec keys
AIR_MODES = {"still": "Still", "velocity": "Forced", "flow": "Flow", "fan": "Fan", "h": "Fixed h"}
ORIENTATIONS = {
    "vertical": "Vertical",
    "up": "Fins up",
    "down": "Fins down",
    "sideways": "Sideways",
    "horizontal": "Worse of up and down",
}
OUTLINES = {"rectangle": "Rectangular", "circle": "Round"}
SIZES = "width", "length", "diameter", "base_thickness", "fin_height"
PARTS = {"shaped": "Shaped", "regular": "Its regular part"}
GOALS = {name: f"Least {name}" for name in get_args(Objective)}
SIDE: Stops = (15, 1, 100, 5, 300)


def air_mode(state: State) -> str:
    return next((mode for mode in AIR_MODES if state.get(f"cooling.{mode}") is not None), "still")


def controls_of(state: State, rating: Rating | None = None) -> list[Data]:
    """The page's controls. With no rating, an R_cs that comes from an interface has no value."""
    groups = {
        "heat": [
            *source_controls(state, rating),
            slider(state, "ambient", "Ambient", "°C", (-20, 1, 100), 25),
        ],
        "air": _air(state),
        "nearby": nearby_controls(state, _in_the_open(state)),
        "board": board_controls(state, rating),
        "fins": _fins(state),
        "base": _base(state),
        "making": _making(state),
        "limits": _limits(state),
        "search": [menu(state, "goal.minimize", "Goal", GOALS, "resistance")],
        "shed": [slider(state, RISE, "At a rise of", "K", (5, 5, 120)) | {"value": state.rise}],
    }
    return [control | {"group": group} for group, controls in groups.items() for control in controls]


def _air(state: State) -> Iterator[Data]:
    mode = air_mode(state)
    offered = {
        "still",
        "velocity",
        "fan",
        "h",
        mode,
        *(m for m in AIR_MODES if f"cooling.{m}" in state.shelf),
    }
    modes = {name: label for name, label in AIR_MODES.items() if name in offered}
    yield menu(state, AIR, "Air", modes, mode) | {"kind": "tabs"}
    if mode == "velocity":
        yield slider(state, "cooling.velocity", "Air speed", "m/s", (0, 0.1, 4, 0.5, 12))
    elif mode == "flow":
        yield slider(state, "cooling.flow", "Flow", "l/s", (0, 0.1, 3, 0.5, 15, 1, 60))
    elif mode == "h":
        yield slider(state, "cooling.h", "h", "W/m²K", (1, 1, 30, 5, 150, 25, 500))
    yield from fan_controls(state) if mode not in ("still", "h") else ()
    if mode not in ("still", "h") and not on_tips(state):
        yield menu(state, "cooling.duct", "Duct", titled(["open", "tight"]), _usual_duct(mode))
    yield menu(state, "cooling.orientation", "Orientation", ORIENTATIONS, "vertical")
    if state.get(walls := "cooling.enclosure.material"):
        yield menu(state, walls, "Box walls", {name: name for name in MATERIALS})


def _usual_duct(mode: str) -> str:
    return "tight" if mode in ("flow", "fan") else "open"


def _in_the_open(state: State) -> bool:
    mode = air_mode(state)
    return mode == "still" or (mode != "h" and state.get("cooling.duct", _usual_duct(mode)) != "tight")


def _families(state: State) -> list[str]:
    """A round sink, or stock, takes another seat on a board, and so only a spec can ask for one."""
    return [
        name
        for name, each in FAMILIES.items()
        if each is state.family or not (is_on_board(state) and (each.bought or each.outlines[0] == "circle"))
    ]


def _fins(state: State) -> Iterator[Data]:
    """The counts come first. The first of them is the axis of the charts, and carries that axis's title."""
    family = state.family
    if state.get(SHAPE) or SHAPED_SINK in state.shelf:
        yield choice(SHAPE, "Part", PARTS, "shaped" if state.get(SHAPE) else "regular") | {"kind": "tabs"}
    if state.get(SHAPE):
        return
    yield menu(state, "sink.family", "Family", titled(_families(state))) | {"kind": "tabs"}
    if family.bought:
        yield from stock_controls(state)
        return
    yield slider(state, "sink.fin_height", "Height", "mm", (2, 1, 80, 5, 150))
    keys: list[Option | Parameter] = [*family.counts, *family.parameters, *family.options]
    for key in dict.fromkeys(keys):
        path, label = family.path(key.name), key.label.removeprefix(f"{family.noun} ").capitalize()
        if isinstance(key, Option):
            yield menu(state, path, label, titled(key.values), next(iter(key.values)))
        else:
            axis = {"axis": key.label.capitalize()} if key is family.counts[0] else {}
            yield slider(state, path, label, key.unit, key.stops) | axis


def _base(state: State) -> Iterator[Data]:
    if state.family.bought or state.get(SHAPE):
        return
    if len(state.family.outlines) > 1 and not is_on_board(state):
        yield choice(OUTLINE, "Outline", OUTLINES, "circle" if state.round else "rectangle") | {
            "kind": "tabs"
        }
    for side in ["diameter"] if state.round else ["width", "length"]:
        if state.get("board.outline") != "board":
            key = f"sink.{side}"
            yield slider(state, key, side.capitalize(), "mm", side_stops(state, key) or SIDE)
    stops = (0 if state.family.baseless else 0.5, 0.5, 10, 1, 25)
    yield slider(state, "sink.base_thickness", "Thickness", "mm", stops)


def _making(state: State) -> Iterator[Data]:
    material = state.get("sink.material")
    finishes = MATERIALS[material].finishes if isinstance(material, str) else FINISHES
    bought = state.family.bought
    names = [
        name
        for name, each in MATERIALS.items()
        if not bought or name == material or "extrusion" in each.processes
    ]
    yield menu(state, "sink.material", "Material", {name: name for name in names})
    yield menu(state, "sink.finish", "Finish", titled(finishes))
    if not bought:
        yield menu(state, "sink.process", "Process", {name: each.title for name, each in PROCESSES.items()})


def _limits(state: State) -> Iterator[Data]:
    yield slider(state, "goal.margin", "Margin", "%", (0, 1, 60), 0)
    yield limit(state, "goal.max_sink", "Metal limit", "°C", (30, 1, 150))
    yield limit(state, "goal.max_r_sa", "R_sa limit", "K/W", (0.05, 0.05, 1, 0.1, 4, 0.5, 15, 1, 40))
    yield limit(state, "goal.max_mass", "Mass limit", "g", (5, 5, 100, 25, 500, 100, 3000))
    yield limit(state, "goal.max_cost", "Cost limit", "USD", (1, 1, 30, 5, 100, 25, 500))
    if state.get("goal.max_pressure_drop") or air_mode(state) not in ("still", "h"):
        yield limit(state, "goal.max_pressure_drop", "Drop limit", "Pa", (1, 1, 20, 5, 100, 25, 500))


def control_for(key: str, state: State, controls: list[Data]) -> str | None:
    """The control that a message about this spec key belongs beside."""
    key, keys = nearby_control_for(key, state), [control["key"] for control in controls]
    if key in keys:
        return key
    if key == "board.heights":  # it is about them all
        return None
    if key.startswith("cooling"):
        return AIR
    if key.startswith("sources[") and key.endswith((".size", ".at", ".hole")):
        return f"{key.rpartition('.')[0]}.package"
    if key.endswith((".r_jb", ".r_ba")):
        return f"{key.rpartition('.')[0]}.{BOARD}"
    if key.startswith("sink.profile") and "sink.profile" in keys:
        return "sink.profile"
    if key.startswith("sink") and state.get(SHAPE):
        return SHAPE
    if key == "sink.min_gap":
        return next(control["key"] for control in controls if "axis" in control)
    return next((each for each in keys if "." in key and each.startswith(f"{key}.")), None)


def kept_keys(state: State, controls: list[Data]) -> list[str]:
    """The keys of the spec that no control sets."""
    set_here = {control["key"] for control in controls}
    if state.get(SHAPE):  # the sizes of its parent go with it
        set_here |= {f"sink.{name}" for name in ("family", state.family.name, *SIZES)}

    def unset(data: Mapping[str, Any], prefix: str) -> Iterator[str]:
        for name, value in data.items():
            key = prefix + name
            if key.removesuffix(".at") in state.placed or (prefix == "board." and name in state.seated):
                continue
            if key == NEARBY:
                yield from (f"{key}.{each}" for entry in value for each in entry if each not in SET_HERE)
                continue
            if (
                key in set_here
                or key == "board.file"
                or name in ("name", "version", "size", "ref", "heights")
            ):
                continue
            if name == "sources":
                for index, source in enumerate(value):
                    yield from (each.partition(".")[2] for each in unset(source, f"sources[{index}]."))
            elif isinstance(value, dict) and (not prefix or name == state.get("sink.family")):
                yield from unset(value, f"{key}.")
            elif key != "cooling.fan":
                yield key

    return list(dict.fromkeys(unset(state.spec, "")))
