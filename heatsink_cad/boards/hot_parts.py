"""The parts of a board that are likely to need a sink. A layout states no power, so packages must tell."""

import re

from heatsink_cad.boards.board import Board, Component, split_ref

# By judgement: the power that each sheds, for its area, against a transistor in a power package.
_BGA, _EXPOSED_PAD, _OTHER_CHIP = 0.5, 0.4, 0.05
_HAS_PAD = re.compile(
    r"\dEP|[-_](EP|PP)\b|power.?(pad|pak|so)|HT?S+OP|HT?QFP|[QD]FN|SON\b|FET|LFPAK", re.IGNORECASE
)
_CHIPS = ("U", "IC", "Q", "T", "VR", "REG")


def likely_hot(board: Board) -> list[Component]:
    """The likeliest first."""
    return sorted((part for part in board.parts if likelihood(part) > 0), key=likelihood, reverse=True)


def likelihood(part: Component) -> float:
    """An area in m², which only ranks parts."""
    if not part.has_body or part.connector or part.is_sink:
        return 0.0
    package, (width, length) = part.package, part.contact.size
    if package and not package.needs_size:
        return package.body[0] * package.body[1] * (2 if part.contact.metal else 1)
    if package and package.name == "BGA":
        return _BGA * width * length
    if split_ref(part.ref)[0].upper() not in _CHIPS or (part.leads and not _HAS_PAD.search(part.footprint)):
        return 0.0
    return (_EXPOSED_PAD if _HAS_PAD.search(part.footprint) else _OTHER_CHIP) * width * length
