"""The controls of a sink on a board, and what its sliders do to the spec. `reseating.py` has its menus."""

import math
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING

from heatsink_cad.catalog.parameters import Stops
from heatsink_cad.errors import SpecError
from heatsink_cad.explore.state import Data, State
from heatsink_cad.explore.widgets import choice, limit, slider
from heatsink_cad.profiles.files import held_in
from heatsink_cad.search.axes import MM
from heatsink_cad.thermal.rating import Rating

if TYPE_CHECKING:
    from heatsink_cad.boards.board import Board, Component

HEIGHTS, STANDOFF, FINS, OUTLINE = "board.heights.", "board.standoff", "board.fins", "board.outline"
PARTS = "board.parts"  # not a spec key. Its value is a ref after +, - or = (its set, instead)
PART_HEIGHT: Stops = (0.5, 0.1, 5, 0.5, 15, 1, 40)
MAX_GUESSES, MAX_OFFERED = 10, 40  # by judgement: sliders, and parts in the menu
_OUTLINES = {"board": "The board's", "smaller": "Within the board", "free": "May overhang"}
_UPRIGHT_FINS = {"normal": "Away from the board", "parallel": "Along the board"}
_FLAT_FINS = {"x": "Along KiCad's x", "y": "Along KiCad's y"}


def is_on_board(state: State) -> bool:
    return state.get("board") is not None or any("height" in source for source in state.spec["sources"])


def board_sides(state: State) -> list[str]:
    """Those on which no other surface is offered: the board's own, and that of its parts."""
    upright = {"normal": ["-y"], "parallel": ["-x"]}.get(str(state.get(FINS)), [])
    return ["back", *upright] if is_on_board(state) else []


def board_of(state: State) -> "Board | None":
    """As its file has it, if the spec names one that is still held."""
    from heatsink_cad.boards.reading import read_board

    return next(map(read_board, held_in(state.get("board.file"))), None)


def refs_of(source: Data) -> list[str]:
    refs = source.get("ref") or []
    return [refs] if isinstance(refs, str) else list(refs)


def board_controls(state: State, rating: Rating | None) -> Iterator[Data]:
    """With no rating, the heights that were guessed are not known."""
    if not is_on_board(state):
        return
    if board := board_of(state):
        yield from (control | {"reseats": True} for control in _menus(state, board))
    yield slider(state, "board.clearance", "Clearance", "mm", (0.1, 0.1, 2, 0.5, 5), 0.5)
    yield limit(state, STANDOFF, "Standoff", "mm", (0.5, 0.1, 6, 0.5, 20))
    if board:
        yield from _heights(state, rating)


def likely_sets(board: "Board") -> "list[list[Component]]":
    """The parts that look hot, in sets that each need a sink of their own."""
    from heatsink_cad.spec.board_starter import choose

    try:
        found = choose(board)
    except SpecError:  # none looks hot
        return []
    return [found.sources, *found.elsewhere]


def _parts(state: State, board: "Board") -> dict[str, str]:
    """Only what can share the sink is offered to be added."""
    from heatsink_cad.boards.hot_parts import likely_hot
    from heatsink_cad.spec.meeting.ways import sharing_groups

    refs = [ref for source in state.spec["sources"] for ref in refs_of(source)]
    cooled = [part for part in board.parts if part.ref in refs]

    def shares(part: "Component") -> bool:
        return not any(sharing_groups([each, part])[1:] for each in cooled)

    options = {"": ", ".join(refs)} | {f"-{ref}": f"Leave out {ref}" for ref in refs if refs[1:]}
    for group in (group for group in likely_sets(board) if not shares(group[0])):
        options[f"={group[0].ref}"] = f"Cool {', '.join(part.ref for part in group)} instead"
    others = (part for part in likely_hot(board) if part.ref and part.ref not in refs and shares(part))
    return options | {
        f"+{p.ref}": f"Add {p.ref}: {p.value or p.footprint}" for p in islice(others, MAX_OFFERED)
    }


def _menus(state: State, board: "Board") -> Iterator[Data]:
    yield choice(PARTS, "Parts", _parts(state, board), "")
    fins = state.get(FINS)
    ways = _UPRIGHT_FINS if fins in _UPRIGHT_FINS else _FLAT_FINS
    yield choice(
        FINS, "Fins", ways if fins in ways else {"": f"At {fins}°", **ways}, fins if fins in ways else ""
    )
    outlines = {key: words for key, words in _OUTLINES.items() if key != "board" or ways is _FLAT_FINS}
    yield choice(OUTLINE, "Outline", outlines, state.get(OUTLINE, "smaller"))


def _heights(state: State, rating: Rating | None) -> Iterator[Data]:
    from heatsink_cad.boards.board import split_ref

    given, guessed = state.get("board.heights") or {}, {}
    if rating and (fit := rating.transfer.design.board_fit):
        sink = rating.transfer.sink
        guesses = fit.guesses_under(float(sink.width), float(sink.length), float(sink.top))
        guessed = {each.ref: round(each.height.value / MM, 3) for each in guesses[:MAX_GUESSES]}
    for ref in sorted({*list(given)[:MAX_OFFERED], *guessed}, key=split_ref):
        control = limit(state, HEIGHTS + ref, f"{ref} height", "mm", PART_HEIGHT) | {"verbatim": True}
        yield control | {"value": given.get(ref, guessed.get(ref)), "guessed": ref not in given}


def side_stops(state: State, key: str) -> Stops | None:
    """From the least width or length that reaches the parts and holes, to the most that the board has."""
    span = state.ranges.get(key) if state.get("board.file") else None
    if not (isinstance(span, dict) and "min" in span and "max" in span):
        return None
    low, high = math.ceil(2 * span["min"]) / 2, math.floor(2 * span["max"]) / 2
    return (low, 0.5, high) if low < high else None


def set_height(state: State, key: str, value: float | None) -> None:
    """A ref may hold any letters, so it is no step of a key. With no value the height is guessed again."""
    heights = {**(state.get("board.heights") or {}), key.removeprefix(HEIGHTS): value}
    state.put("board.heights", {ref: height for ref, height in heights.items() if height is not None} or None)


def follow_edit(state: State, key: str, value: object) -> None:
    """A standoff that we chose is chosen again, once what it must clear or touch has changed."""
    if key == STANDOFF:
        state.seated = [name for name in state.seated if name != "standoff"] + ["standoff"] * (value is None)
    elif key.startswith(("board.", "sources")):
        for name in {"standoff", "fins_from"} & set(state.seated):
            state.spec.get("board", {}).pop(name, None)
