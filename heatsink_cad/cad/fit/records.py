"""What the proof of fit found."""

from dataclasses import dataclass
from typing import Literal

from heatsink_cad.checks import Check
from heatsink_cad.geometry.millimetres import mm

Against = Literal["step", "footprints", "given"]
_AGAINST = {
    "step": "parts, as the board's STEP file has them",
    "footprints": "parts, as prisms of their outlines and heights",
    "given": "sources and keep-outs, as the spec gives them",
}
MAX_NAMED = 6


@dataclass(frozen=True)
class Clearance:
    name: str  # a ref, "the leads of C1", "the board" or a keep-out's name
    gap: float  # m to the nearest metal. For the board, the bosses are left out
    touches: bool  # it is meant to: a source, or a board that the sink rests on
    collides: bool


@dataclass(frozen=True)
class Fit:
    clearances: tuple[Clearance, ...]  # of the sources, the board and the nearest parts, the nearest first
    checked: int  # how many parts or keep-outs
    against: Against
    overruled: tuple[str, ...] = ()  # parts that collide as the STEP has them, but not at their given height

    @property
    def least(self) -> Clearance | None:
        """To anything that is not meant to touch."""
        return next((each for each in self.clearances if each.collides or not each.touches), None)

    @property
    def check(self) -> Check:
        name = "The solid clears the board and its parts"
        if hit := [each.name for each in self.clearances if each.collides]:
            more = f" and {len(hit) - MAX_NAMED} more" if len(hit) > MAX_NAMED else ""
            return Check(name, False, f"it runs into {', '.join(hit[:MAX_NAMED])}{more}")
        least = self.least
        nearest = (
            f"least clearance {mm(least.gap)}, to {least.name}" if least else "it touches only its seats"
        )
        return Check(name, True, f"{nearest}; checked against {self.checked:,} {_AGAINST[self.against]}")

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(
            f"The sink runs into {ref} as the board's STEP file has it, and clears it only at the height "
            "that board.heights gives. Measure the part."
            for ref in self.overruled
        )
