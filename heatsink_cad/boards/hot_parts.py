"""The parts of a board that are likely to need a sink. A layout states no power, so packages must tell."""

import re

from heatsink_cad.boards.board import Board, Component, split_ref

# By judgement: the power that each sheds, for its area, against a transistor in a power package.
_BGA, _EXPOSED_PAD, _OTHER_CHIP, _LAST_RESORT = 0.5, 0.4, 0.05, 0.001
_HAS_PAD = re.compile(
    r"\dEP|[-_](EP|PP)\b|power.?(pad|pak|so)|HT?S+OP|HT?QFP|[QD]FN|SON\b|FET|LFPAK", re.IGNORECASE
)
_POWER_LED = re.compile(r"cree|luxeon|lumileds|oslon|LED_[135]W", re.IGNORECASE)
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
    letters = split_ref(part.ref)[0].upper()
    if letters in _CHIPS and not part.leads:
        return (_EXPOSED_PAD if _HAS_PAD.search(part.footprint) else _OTHER_CHIP) * width * length
    if _POWER_LED.search(part.footprint):
        return width * length
    return _LAST_RESORT * width * length if letters in (*_CHIPS, "D", "LED", "R") else 0.0
