"""The places that a sink may take on its board: each is searched as its own design, and the best wins."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from heatsink_cad.errors import SpecError
from heatsink_cad.search.changes import Changes, changed_design, stated
from heatsink_cad.search.choose import Choice, Counter
from heatsink_cad.search.inlets import choose_inlet
from heatsink_cad.search.objectives import ranks
from heatsink_cad.spec.design import Design
from heatsink_cad.spec.mistakes import KeyPath

SAME_MM = 0.02  # sizes are rounded down to a hundredth, which moves a centre by less


def choose_seat(
    design: Design, counter: Counter | None = None, derating: float = 1.0
) -> tuple[Design, Choice]:
    """As `choose_inlet`. A tie goes to the first seat, which has the most room and the most screws."""
    assert design.board_fit
    goal, found, errors = design.goal, [], []
    for seat in ({}, *design.board_fit.seats):
        try:
            found.append(choose_inlet(_seated(design, seat) if seat else design, counter, derating))
        except SpecError as error:  # no sink can be made there
            errors.append(error)
        if found and not (goal.minimize != "resistance" or goal.max_mass or goal.max_cost):
            break  # less room cannot cool better
    if not found:
        raise errors[0]
    best, choice = min(
        found, key=lambda each: ranks(each[1].winner.grid, each[1].winner.rating, derating).tolist()
    )
    totals: dict[str, Any] = {
        name: sum(getattr(each, name) for _, each in found) for name in ("candidates", "rated", "refined")
    }
    return best, replace(choice, **totals)


def _seated(design: Design, seat: Mapping[Any, Any]) -> Design:
    """It still points into the user's file, and says which of its keys we chose."""
    moved, origin = changed_design(design, seat), design.origin
    assert design.board_fit and moved.board_fit
    texts = {row.key: row.text for row in moved.origin.inputs if tuple(row.key.split(".")) in seat}
    inputs = tuple(
        replace(row, text=texts.get(row.key, row.text)) if row.default else row for row in origin.inputs
    )
    warnings = tuple(dict.fromkeys([*origin.warnings, *moved.origin.warnings]))
    return replace(
        moved,
        board_fit=replace(moved.board_fit, chosen=design.board_fit.chosen, seats=()),
        origin=replace(origin, data=moved.origin.data, inputs=inputs, warnings=warnings),
    )


def seat_keys(design: Design, changes: Changes) -> Changes:
    """The keys that we chose and that the user must write, for these changes to give the sink that was rated.

    Left to itself, a sink of another size may be seated elsewhere.
    """
    assert design.board_fit
    paths = [("board", key) for key in design.board_fit.chosen if ("board", key) not in changes]
    ours, written = {path: stated(design, path) for path in paths}, dict[KeyPath, Any]()
    for path in paths:  # each follows from those before it
        with suppress(SpecError):
            anew = changed_design(design, {**changes, **dict.fromkeys(ours), **written})
            if all(_alike(stated(anew, each), value) for each, value in ours.items()):
                break
            if _alike(stated(anew, path), ours[path]):
                continue
        written[path] = ours[path]
    return written


def _alike(one: Any, other: Any) -> bool:
    if isinstance(one, list) and isinstance(other, list) and len(one) == len(other):
        return all(map(_alike, one, other))
    return (
        abs(one - other) < SAME_MM
        if isinstance(one, float) and isinstance(other, float)
        else bool(one == other)
    )
