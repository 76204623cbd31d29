"""Changes that move a sink on its board: another board, other parts, another turn or outline.

Each needs a search, since the old sizes mean nothing in the new place.
"""

from typing import TYPE_CHECKING, Any

from heatsink_cad.errors import SpecError
from heatsink_cad.explore.best import watch_over
from heatsink_cad.explore.board_controls import FINS, OUTLINE, PARTS, board_of, likely_sets, refs_of
from heatsink_cad.explore.state import ROUTE_KEYS, Data, State, opened
from heatsink_cad.search.solution import choose_design
from heatsink_cad.spec.loader import load_data

if TYPE_CHECKING:
    from heatsink_cad.boards.board import Board, Component

FILE, STEP = "board.file", "board.step"  # their values are a SHA-256, a space and a file's name
FIRST_POWER, MIN_HEIGHT_MM = 1, 20  # by judgement
_STAND_INS = f"{FIRST_POWER} W, and usual resistances. Put in your own under Heat."
_OF_THE_BOARD = ("file", "step", "heights", "clearance", "leads", "temperature")  # and not of a seat on it
_KEPT_COOLING = ("orientation", "altitude", "velocity", "flow", "fan", "duct", "h")


def reseated(state: State, key: str, value: str) -> tuple[State, str]:
    """The new state at its winner, and what the user should know of it."""
    state, note = state.model_copy(deep=True), ""
    for name in state.seated:
        state.spec.get("board", {}).pop(name, None)
    if key == FILE:
        note = _open_board(state, _file(value))
    elif not state.get(FILE):
        raise SpecError("This needs a board.", "Open its .kicad_pcb file first.")
    elif key == STEP:
        state.put(STEP, _file(value))
    elif key == PARTS and value[1:]:
        note = {"+": _add, "=": _cool_instead}.get(value[0], _leave_out)(state, value[1:])
    elif key in (FINS, OUTLINE):
        state.put(key, value or None)
    state.spec["sink"] = _open_sink(state)
    design = load_data(state.spec)
    found = opened(*choose_design(design, watch_over(design)), seated=design.board_fit)
    found.rise = state.rise
    return found, note


def _file(value: str) -> Data:
    sha256, _, name = value.partition(" ")
    return {"file": name, "sha256": sha256}


def _open_sink(state: State) -> Data:
    """The same family and making, no taller than before. The board gives the rest of its ranges."""
    if state.family.bought:
        return {"height": {"max": MIN_HEIGHT_MM}}
    sink = state.spec["sink"]
    kept = {key: sink[key] for key in ("family", *ROUTE_KEYS) if key in sink and not state.round}
    return kept | {"height": {"max": max(sink["base_thickness"] + sink["fin_height"], MIN_HEIGHT_MM)}}


def _open_board(state: State, file: Data) -> str:
    """A board with the same footprint at each source's ref is a new revision, and keeps the sources."""
    from heatsink_cad.spec.board_starter import starter_data

    old, before = state.spec, board_of(state)
    state.put(FILE, file)
    board = _held_board(state)
    then = {(part.ref, part.footprint) for part in before.parts} if before else set()
    refs = {part.ref for part in board.parts if (part.ref, part.footprint) in then}
    if all(refs_of(source) and refs >= set(refs_of(source)) for source in old["sources"]):
        heights = {ref: height for ref, height in state.get("board.heights", {}).items() if ref in refs}
        state.put("board.heights", heights or None)
        had_step = old["board"].pop("step", None)
        return "The sources and heights are kept." + " Open the new board's STEP file." * bool(had_step)
    first: dict[str, Any] = starter_data(board)
    cooling = {key: value for key, value in old.get("cooling", {}).items() if key in _KEPT_COOLING}
    state.spec = {
        "ambient": old.get("ambient", first["ambient"]),
        "board": {"file": file},
        "sources": [source | {"power": FIRST_POWER} for source in first["sources"]],
        "sink": old["sink"],
        **({"cooling": cooling} if cooling else {}),
    }
    stem = file["file"].rpartition(".")[0]
    state.spec["name"] = (
        "".join(c if c.isalnum() or c in "-_" else "-" for c in stem).strip("-")[:60] or "board"
    )
    return f"Each part that looks hot has {_STAND_INS}"


def _held_board(state: State) -> "Board":
    if (board := board_of(state)) is None:
        raise SpecError("The board's file is no longer held.", "Drop it again.")
    return board


def _entry(parts: "list[Component]") -> Data:
    from heatsink_cad.spec.board_starter import starter_entry

    return starter_entry(parts) | {"power": FIRST_POWER}


def _add(state: State, ref: str) -> str:
    state.spec["sources"].append(_entry([_held_board(state).part(ref)]))
    return f"{ref} has {_STAND_INS}"


def _cool_instead(state: State, ref: str) -> str:
    """The set that starts with this part. It may be on the other side, or meet its sink another way."""
    board = _held_board(state)
    group = next((each for each in likely_sets(board) if each[0].ref == ref), [board.part(ref)])
    state.spec["sources"] = [_entry([part]) for part in group]
    state.spec["board"] = {key: value for key, value in state.spec["board"].items() if key in _OF_THE_BOARD}
    state.spec.pop("mounting", None)
    return f"Each part has {_STAND_INS}"


def _leave_out(state: State, ref: str) -> str:
    left = [
        source | {"ref": [each for each in refs_of(source) if each != ref]}
        for source in state.spec["sources"]
    ]
    state.spec["sources"] = [source for source in left if source["ref"]]
    return ""
