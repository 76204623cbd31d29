"""The spec that `init` writes for a board: its likely hot parts, with their powers left to fill in."""

import json
import math
import re
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from heatsink_cad.boards.board import Board, Component, split_ref
from heatsink_cad.boards.hot_parts import likelihood, likely_hot
from heatsink_cad.catalog.packages import PACKAGES
from heatsink_cad.errors import SpecError
from heatsink_cad.spec.meeting.ways import sharing_groups
from heatsink_cad.spec.mistakes import either, printable
from heatsink_cad.spec.schema import SCHEMA_FILE

# By judgement.
_MAX_CANDIDATES, _MAX_SOURCES, _MAX_OTHERS = 200, 24, 8
_ALIKE, _WORTH_A_LINE = 0.35, 0.02  # of the likeliest part's rank: to be a source, and to be mentioned
# K/W, from memory: the middle of what data sheets give.
_USUAL_R_JC = {"TO-220": 1.5, "TO-220-5": 2.0, "TO-220F": 3.5, "TO-126": 6.0, "Multiwatt": 1.5}
_USUAL_R_JC |= dict.fromkeys(("TO-218", "TO-247", "TO-247PLUS", "TO-264", "TO-3P"), 0.7)
_ANY_R_JC = 1.0
_COMMENTS_AT = 30


@dataclass(frozen=True)
class Choice:
    sources: list[Component]  # they can share one sink
    beside: list[Component]  # less likely, and within that sink's reach
    elsewhere: list[list[Component]]  # each would need another sink

    @property
    def entries(self) -> list[list[Component]]:
        """Parts that are the same make one entry."""
        alike: dict[tuple[str, str, str], list[Component]] = {}
        for part in self.sources:
            alike.setdefault((part.footprint, part.value, part.pose), []).append(part)
        return list(alike.values())


def choose(board: Board) -> Choice:
    """Raises SpecError if no part could be a source."""
    refs = [part.ref.casefold() for part in board.parts]
    named = [
        part
        for part in likely_hot(board)[:_MAX_CANDIDATES]
        if part.ref and refs.count(part.ref.casefold()) == 1
    ]
    if not named:
        raise SpecError(
            "It has no transistor, chip, diode or resistor with a reference of its own.",
            "Run `heatsink-cad init` alone, and add `board: {file: ...}` and each source's `ref`.",
            board.name,
        )
    enough = _ALIKE * likelihood(named[0])
    groups = sharing_groups([part for part in named if likelihood(part) >= enough])
    best, *others = sorted(groups, key=_rank)
    sources = best[:_MAX_SOURCES]
    rest = [part for part in named if part not in sources and not any(part in group for group in others)]
    rest = [part for part in rest if likelihood(part) >= _WORTH_A_LINE * likelihood(named[0])]
    beside = [part for part in rest if len(sharing_groups([*sources, part])) == 1]
    return Choice(_by_ref(sources), beside[:_MAX_OTHERS], [_by_ref(group) for group in others[:_MAX_OTHERS]])


def starter_data(board: Board) -> dict[str, Any]:
    """As plain data, with each `power` None and without `board.file`."""
    choice = choose(board)
    entries = [starter_entry(parts) for parts in choice.entries]
    return {"ambient": 40, "board": {"side": choice.sources[0].side}, "sources": entries}


def starter_entry(parts: list[Component]) -> dict[str, Any]:
    return {key: value for key, value, _ in _keys(parts)}


def starter_text(board: Board, file: str) -> str:
    """`file` is the board's path from the spec's folder."""
    choice = choose(board)
    side = choice.sources[0].side
    lines = [
        f"# yaml-language-server: $schema={SCHEMA_FILE}",
        "#",
        "# A sink for the parts that look hot. Fill in each `power`, then run: heatsink-cad build",
        "# A bare number is in mm, W, °C or K/W.",
        "",
        _line("ambient: 40", "the air around the sink, at its hottest"),
        "",
        "board:",
        f"  file: {_scalar(file)}",
        _line(f"  side: {side}", "where the sink goes"),
        _line("  # step: assembled.step", "gives true heights, and a collision check"),
        *_heights(board, choice),
        "",
        "sources:",
    ]
    for parts in choice.entries:
        for index, (key, value, comment) in enumerate(_keys(parts)):
            lines.append(_line(f"  {' ' if index else '-'} {key}: {_scalar(value)}".rstrip(), comment))
    if choice.beside:
        lines.append("  # These could share the sink:")
        lines += [
            _line(f"  # - {{ref: {_scalar(part.ref)}, power: 1}}", _what(part)) for part in choice.beside
        ]
    for group in choice.elsewhere:
        names = printable(either((part.ref for part in group), "and"), 200)
        lines.append(f"  # {names}, on the {group[0].side}, would need another sink, with a spec of its own.")
    return "\n".join([*lines, *_tail(choice), ""])


def _rank(group: list[Component]) -> tuple[float, bool, float]:
    """Most heat; then the top; then those that stand closest together."""
    span = max((math.dist(a.at, b.at) for a, b in combinations(group, 2)), default=0.0)
    return -round(sum(map(likelihood, group)), 9), group[0].side != "top", span


def _by_ref(parts: list[Component]) -> list[Component]:
    return sorted(parts, key=lambda part: split_ref(part.ref))


def _keys(parts: list[Component]) -> list[tuple[str, Any, str]]:
    """Each key of an entry, with its value and its comment."""
    part, package = parts[0], parts[0].package
    keys: list[tuple[str, Any, str]] = [
        ("ref", [each.ref for each in parts] if parts[1:] else part.ref, _what(part)),
        ("power", None, f"FILL IN: the heat that {'each' if parts[1:] else 'it'} gives off, in W"),
    ]
    if part.contact.metal:
        known = package and package.name in _USUAL_R_JC
        r_jc = _USUAL_R_JC[package.name] if package and known else _ANY_R_JC
        keys.append(
            ("r_jc", r_jc, f"junction to case, {'usual' if known else 'a guess'}: see the data sheet")
        )
    else:
        like = package if package and package.board else PACKAGES["D2PAK" if package else "QFN"]
        assert like.board
        keys += [
            ("r_jc", like.board.r_jc_top, f"junction to top, as of a usual {like.name}: see the data sheet"),
            ("r_jb", like.board.r_jb, "junction to board, likewise"),
            ("r_ba", like.board.r_ba, "board to air, which varies threefold with the copper"),
        ]
    if not part.contact.holes and part.pose == "flat":
        keys.append(("interface", "gap-pad", "soft, to take up the tolerance of its height"))
    elif part.contact.live:
        keys.append(("interface", "silicone-pad", "it insulates the tab, which is live"))
    else:
        keys.append(("interface", "grease", ""))
    return [*keys, ("max_junction", 125, "")]


def _heights(board: Board, choice: Choice) -> list[str]:
    """The guesses that are most worth a measurement."""
    side = choice.sources[0].side
    others = [part for part in board.parts if part.side == side and part.has_body and not part.connector]
    others = [part for part in others if part not in choice.sources and not part.is_sink and part.ref]
    doubtful = sorted(others, key=lambda part: -part.height.tolerance)[:_MAX_OTHERS]
    listed = [*choice.sources, *_by_ref([part for part in doubtful if part.height.tolerance >= 1e-3])]
    return [_line("  # heights:", "above the board. These are guesses: measure those that matter")] + [
        _line(
            f"  #   {_scalar(part.ref)}: {part.height.value * 1e3:.4g}",
            f"± {part.height.tolerance * 1e3:.2g}, {part.height.why}",
        )
        for part in listed
    ]


def _tail(choice: Choice) -> list[str]:
    upright = choice.sources[0].pose == "upright"
    how = (
        "vertical: the fins run upwards"
        if upright
        else "vertical: the board stands on edge; up or down: it is level"
    )
    return [
        "",
        "cooling:",
        _line("  orientation: vertical", how),
        _line("  # velocity: 2", "the air is still, unless you give this, a `flow` or a `fan`"),
        "",
        "sink:",
        _line("  family: straight", "or pin, which may be cooler, and costs far more to mill"),
        _line("  process: cnc", "the board bounds its width and length"),
        _line("  height: {max: 30}", "base and fins together"),
        "",
        "goal:",
        _line("  minimize: resistance", "or the mass, volume or cost that still passes"),
    ]


def _what(part: Component) -> str:
    kind = part.package.name if part.package else part.footprint
    pose = {"upright": "upright", "tab_out": "with its tab outwards"}.get(part.pose, "")
    return printable(", ".join(filter(None, dict.fromkeys([part.value, kind, pose]))), 70)


def _line(text: str, comment: str) -> str:
    return f"{text:<{_COMMENTS_AT - 1}} # {comment}" if comment else text


def _scalar(value: Any) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_scalar, value))}]"
    if not isinstance(value, str):
        return "" if value is None else f"{value:g}"
    plain = re.fullmatch(r"[A-Za-z./][\w./-]*", value, re.ASCII) and value.lower() != "null"
    return value if plain else json.dumps(value, ensure_ascii=False)
