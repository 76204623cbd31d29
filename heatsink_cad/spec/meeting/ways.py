"""The side and the way in which some parts meet one sink, or why they cannot."""

import math
from collections.abc import Sequence

import numpy as np

from heatsink_cad.boards.board import Component, Side
from heatsink_cad.spec.meeting.plan import mm
from heatsink_cad.spec.mistakes import Problem, either
from heatsink_cad.spec.underside import Way

# By judgement: upright tabs may be turned this far from one another, since their leads bend,
# and stand this far out of line, which a pedestal then spans.
MAX_TURN = math.radians(2)
MAX_STEP = 3e-3


def way_of(parts: Sequence[Component], side: Side | None) -> tuple[Way, Side]:
    groups = sharing_groups(parts)
    if groups[1:]:
        raise Problem(
            f"{_names(parts)} cannot share a sink: {_why(groups[0][0], groups[1][0])}.",
            f"{_offer(groups)} Write a spec for each sink.",
            "sources",
        )
    own = parts[0].side
    if side and side != own:
        problem = f"{_names(parts)} {'are' if parts[1:] else 'is'} on the {own} of the board."
        remedy = f"Write `side: {own}`. A sink that cools a part through the board cannot be rated."
        raise Problem(problem, remedy, "board", "side")
    poses = {part.pose for part in parts}
    return "upright" if "upright" in poses else "tabs" if poses == {"tab_out"} else "over", own


def sharing_groups(parts: Sequence[Component]) -> list[list[Component]]:
    """The parts in sets that can each share a sink, the largest first."""
    groups: list[list[Component]] = []
    for part in parts:
        home = next((group for group in groups if not any(_why(other, part) for other in group)), None)
        if home is None:
            groups.append([part])
        else:
            home.append(part)
    return sorted(groups, key=len, reverse=True)


def _why(one: Component, other: Component) -> str:
    """Why two parts cannot share a sink. Empty if they can."""
    if one.side != other.side:
        return f"{one.ref} is on the {one.side} of the board, and {other.ref} on the {other.side}"
    standing = [part for part in (one, other) if part.pose == "upright"]
    if len(standing) == 1:
        return f"{standing[0].ref} stands upright, and {(other if standing[0] is one else one).ref} lies flat"
    if not standing:
        return ""
    turn = math.acos(np.clip(np.dot(one.contact.normal, other.contact.normal), -1, 1))
    tabs = f"the tabs of {one.ref} and {other.ref}"
    if turn > MAX_TURN:
        ways = "opposite ways" if turn > math.pi - MAX_TURN else f"{math.degrees(turn):.0f}° apart"
        return f"{tabs} face {ways}"
    step = abs(np.dot(np.subtract(one.contact.centre, other.contact.centre), one.contact.normal))
    return f"{tabs} are {mm(step)} mm out of line, and a pedestal spans {mm(MAX_STEP)}" * bool(
        step > MAX_STEP
    )


def _offer(groups: list[list[Component]]) -> str:
    shared = [_names(group) for group in groups if group[1:]]
    alone = [group[0] for group in groups if not group[1:]]
    said = [f"{shared[0]} can share one."] if shared else []
    said += [f"So can {each}." for each in shared[1:]]
    if alone:
        said.append(f"{_names(alone)} {'each need their' if alone[1:] else 'needs its'} own.")
    return " ".join(said)


def _names(parts: Sequence[Component]) -> str:
    return either((part.ref for part in parts), "and")
