"""A lopsided board, with parts on both sides at odd angles, and a sink for each set of them. In mm."""

import cmath
import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

LIBRARY = Path(__file__).with_name(
    "library.kicad_pcb"
)  # the outline, and one of each footprint, on the front
DATA = Path(__file__).parents[1] / "data" / "boards"
LIFT = 0.05  # by which KiCad's export raises every model off the board

# The footprints' models, as boxes: x, y and z from and to, with y up.
_PINS = [(x - 0.3, x + 0.3, -0.3, 0.3, -3.0, 3.5) for x in (0, 2.54, 5.08)]
MODELS: dict[str, Sequence[Sequence[float]]] = {
    "chip": [(-3, 7, -4, 2, 0, 2.3)],
    "d2pak": [(-2.75, 6.5, -5, 5, 0, 4.5), (6.5, 7.5, -5, 5, 0, 1.3)],
    "upright": [(-2.46, 7.54, -1.25, 3.15, 3.5, 12.5), (-2.46, 7.54, 1.88, 3.15, 12.5, 18.8), *_PINS],
    "tab_up": [(-2.46, 7.54, -13.06, -3.81, 0, 4.6), (-2.46, 7.54, -19.46, -13.06, 3.3, 4.6)],
    "can": [(-2.8, 2.8, -2.8, 2.8, 0, 11.4)],
    "header": [(-1.27, 1.27, -6.35, 1.27, 0, 8.0)],
}
Placed = tuple[
    str, str, float, float, float, str
]  # footprint, ref, x, y, orientation, side: as KiCad shows them


def _row(
    kind: str, refs: str, x: float, y: float, angle: float, side: str, pitch: float = 14
) -> list[Placed]:
    step = cmath.rect(pitch, -math.radians(angle))
    places = (complex(x, y) + index * step for index in range(2))
    return [
        (kind, ref, round(at.real, 4), round(at.imag, 4), angle, side)
        for ref, at in zip(refs.split(), places, strict=True)
    ]


PARTS: list[Placed] = [
    ("chip", "U1", 42, 50, 33, "top"),
    ("d2pak", "Q1", 57, 60, -117.5, "top"),
    ("can", "C1", 56, 43, 10, "top"),
    ("header", "J1", 24, 80, 200, "top"),
    ("chip", "U2", 55, 48, 151, "bottom"),
    ("d2pak", "Q2", 41, 58, 72, "bottom"),
    ("can", "C2", 58, 62, 290, "bottom"),
    ("hole", "H1", 30, 39, 0, "top"),
    ("hole", "H2", 68, 42, 0, "bottom"),
    ("hole", "H3", 36, 72, 0, "top"),
    ("slot", "SLOT1", 90, 40, 25, "top"),
    ("slot", "SLOT2", 90, 105, 115, "bottom"),
    *_row("upright", "Q3 Q4", 108, 58, 20, "top"),
    *_row("upright", "Q5 Q6", 104, 50, -37, "bottom"),
    *_row("tab_up", "Q7 Q8", 40, 90, 12, "top"),
    *_row("tab_up", "Q9 Q10", 106, 104, 17, "bottom"),
]


def _case(refs: str, width: float, length: float, **board: Any) -> dict[str, Any]:
    sink = {"family": "straight", "width": width, "length": length, "base_thickness": 6, "fin_height": 10}
    return {
        "board": {"file": "lopsided.kicad_pcb", "step": "lopsided.step", **board},
        "sources": [{"ref": refs.split(), "power": 1, "r_jc": 2, "interface": "gap-pad"}],
        "sink": sink | {"process": "cnc", "straight": {"count": 4, "thickness": 2}},
    }


CASES = {
    "over-top": _case("U1 Q1", 52, 46),
    "over-bottom": _case("U2 Q2", 56, 56, fins=65, outline="free"),
    "tabs-top": _case("Q7 Q8", 36, 24, fins=102, holes="none"),
    "tabs-bottom": _case("Q9 Q10", 40, 30, holes="none"),
    "upright-top": _case("Q3 Q4", 32, 24),
    "upright-bottom": _case("Q5 Q6", 24, 32, fins="parallel"),
}
