"""The controls of each entry under `sources`, and what they do to it. The copies of a `count` share them."""

from collections.abc import Iterator
from typing import Any

from heatsink_cad.catalog.interfaces import INTERFACES
from heatsink_cad.catalog.packages import PACKAGES
from heatsink_cad.catalog.parameters import Stops
from heatsink_cad.explore.board_controls import PART_HEIGHT, is_on_board
from heatsink_cad.explore.state import Data, State
from heatsink_cad.explore.widgets import OWN, choice, limit, slider
from heatsink_cad.thermal.rating import Rating

WHOLE_FACE, BY_R_CS = "whole", "r_cs"
BOARD = "board"  # the one control here that is not a spec key
BOARD_PATHS = {"none": "No heat leaves by it", "path": "A second path"}

POWER: Stops = (0.1, 0.1, 2, 0.5, 10, 1, 50, 5, 200, 10, 500)
RESISTANCE: Stops = (0, 0.05, 1, 0.1, 4, 0.5, 15)
PATCH: Stops = (2, 1, 60, 5, 150)
LAYER: dict[str, tuple[str, str, Stops]] = {
    "thickness": ("Layer", "mm", (0.025, 0.025, 0.2, 0.1, 1, 0.25, 5)),
    "free_thickness": ("As bought", "mm", (0.25, 0.25, 5)),
    "conductivity": ("Layer's k", "W/mK", (0.2, 0.1, 2, 0.5, 15)),
    "impedance": ("Impedance", "K·cm²/W", (0.05, 0.05, 1, 0.25, 10)),
}

# By judgement: where a control starts when the spec has no value for it.
FIRST_SIZE_MM = (20, 20)
FIRST_LAYER = {"thickness": 0.5, "conductivity": 3}
FIRST_BOARD = {"r_jb": 10, "r_ba": 30}


def source_controls(state: State, rating: Rating | None) -> Iterator[Data]:
    for entry, source in enumerate(state.spec["sources"]):
        key = f"sources[{entry}]"
        r_jc = round(sum(r for r, _ in source.get("foster", [])), 9)
        for control in (
            slider(state, f"{key}.power", "Power", "W", POWER),
            slider(state, f"{key}.efficiency", "Efficiency", "%", (0, 1, 99), 0),
            *_placing(state, key),
            slider(state, f"{key}.r_jc", "R_jc", "K/W", RESISTANCE, r_jc),
            *_interface(state, key),
            slider(state, f"{key}.r_cs", "R_cs", "K/W", RESISTANCE, _r_cs(rating, entry)),
            *_board(state, key),
            limit(state, f"{key}.max_junction", "T_j limit", "°C", (40, 1, 200)),
            limit(state, f"{key}.max_case", "Case limit", "°C", (30, 1, 150)),
        ):
            yield control | {"source": entry}


def _placing(state: State, key: str) -> Iterator[Data]:
    """A board fixes how many there are, and its file their packages."""
    if not is_on_board(state):
        yield slider(state, f"{key}.count", "How many", "", (1, 1, 12), _points(state.get(f"{key}.at")) or 1)
    if not state.get(f"{key}.ref"):
        yield from _contact(state, key)
    if state.get(f"{key}.height"):
        yield slider(state, f"{key}.height", "Height", "mm", PART_HEIGHT)


def _points(at: Any) -> int:
    """How many places an `at` gives."""
    return 0 if not at else len(at) if isinstance(at[0], list) else 1


def _r_cs(rating: Rating | None, entry: int) -> float | None:
    if rating is None:
        return None
    first = [source.entry for source in rating.transfer.design.sources].index(entry)
    return float(f"{float(rating.links[first].r_cs):.3g}")


def _contact(state: State, source: str) -> Iterator[Data]:
    size, key = state.get(f"{source}.size"), f"{source}.package"
    options = {name: name for name in PACKAGES} | {WHOLE_FACE: "Whole face", OWN: "A patch, by size"}
    if is_on_board(state):
        del options[WHOLE_FACE]
    yield choice(key, "Contact", options, state.get(key) or (OWN if size else WHOLE_FACE))
    for index, axis in enumerate("xy" if size else ""):
        yield slider(state, f"{source}.size[{index}]", f"Size in {axis}", "mm", PATCH)


def _interface(state: State, source: str) -> Iterator[Data]:
    key = f"{source}.interface"
    given, r_cs = state.get(key), state.get(f"{source}.r_cs")
    usual = "grease" if state.get(f"{source}.package") and r_cs is None else BY_R_CS
    value = OWN if isinstance(given, dict) else given or usual
    options = {name: name for name in INTERFACES} | {OWN: "A layer, by its figures"}
    if value == BY_R_CS or f"{source}.r_cs" in state.shelf:
        options[BY_R_CS] = "The resistance below"
    yield choice(key, "Interface", options, value)
    for name in LAYER if value == OWN else ():
        if name in given:
            yield slider(state, f"{key}.{name}", *LAYER[name])


def _board(state: State, source: str) -> Iterator[Data]:
    has_path = state.get(f"{source}.r_ba") is not None
    yield choice(f"{source}.{BOARD}", "Board", BOARD_PATHS, "path" if has_path else "none")
    if has_path:
        yield slider(state, f"{source}.r_jb", "R_jb", "K/W", (0, 0.5, 10, 1, 50))
        yield slider(state, f"{source}.r_ba", "R_ba", "K/W", (1, 1, 50, 5, 150))


def before_slide(state: State, source: str, name: str, value: Any) -> None:
    """The keys of a source that follow one of its sliders."""
    if name == "r_cs":
        state.shelve(f"{source}.interface")
    elif name == "r_jc" and value > 0 and (terms := state.get(f"{source}.foster")):
        total = sum(r for r, _ in terms)
        state.put(f"{source}.foster", [[round(r * value / total, 12), tau] for r, tau in terms])
    elif name == "count":
        _set_places(state, source, value)


def _set_places(state: State, source: str, count: float) -> None:
    """The spec's own places hold for as many as it gave. Any other number is placed for it."""
    key = f"{source}.at"
    state.shelve(key)
    own = state.shelf.get(key)
    state.put(key, own if _points(own) == count else None)


def choose_for_source(state: State, source: str, name: str, value: str) -> None:
    {"package": _set_contact, "interface": _set_interface, BOARD: _set_board}[name](state, source, value)


def _set_contact(state: State, source: str, value: str) -> None:
    package = PACKAGES.get(value)
    state.shelve(f"{source}.size")
    state.shelve(f"{source}.hole")
    state.put(f"{source}.package", package and value)
    if value == OWN or (package and package.needs_size):
        state.put(f"{source}.size", list(state.shelf.get(f"{source}.size", FIRST_SIZE_MM)))
    if package and package.holes:
        state.put(f"{source}.hole", state.shelf.get(f"{source}.hole"))
    at, count = f"{source}.at", state.get(f"{source}.count")
    if value == WHOLE_FACE:
        state.shelve(at)
    elif not state.get(at) and count in (None, _points(state.shelf.get(at))):
        state.put(at, state.shelf.get(at))


def _set_interface(state: State, source: str, value: str) -> None:
    key, r_cs = f"{source}.interface", f"{source}.r_cs"
    if not isinstance(state.get(key), str):
        state.shelve(key)
    state.shelve(r_cs)
    if value == BY_R_CS:
        state.put(key, None)
        state.put(r_cs, state.shelf.get(r_cs))
    else:
        layer = state.shelf.get(key)
        state.put(key, dict(layer if isinstance(layer, dict) else FIRST_LAYER) if value == OWN else value)


def _set_board(state: State, source: str, value: str) -> None:
    package = PACKAGES.get(state.get(f"{source}.package"))
    for name, usual in FIRST_BOARD.items():
        state.shelve(key := f"{source}.{name}")
        if value == "path":
            typical = getattr(package.board, name) if package and package.board else usual
            state.put(key, state.shelf.get(key, typical))
