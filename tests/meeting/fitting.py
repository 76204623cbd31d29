"""Small lopsided boards, and the designs that fit them. In mm, in KiCad's frame."""

import math
from dataclasses import replace

import numpy as np

from heatsink_cad.profiles.files import hold
from heatsink_cad.spec.loader import load_data
from tests.boards import writer
from tests.boards.writer import D2PAK, RESISTOR, TO_220_UPRIGHT, box, can, chip, header, holes, place

PAD = {"thickness": 1, "conductivity": 5}
FINS = {
    "family": "straight",
    "base_thickness": 4,
    "fin_height": 15,
    "straight": {"count": 6, "thickness": 1.5},
}
OUTLINE = box(0, 0, 60, 40)
HOLES = (4, 4), (56, 4), (4, 36), (44, 36)


def flat_parts(side="top"):
    return [
        place(chip(8, 6), "U1", 18, 14, side=side),
        place(D2PAK, "Q1", 40, 22, 30, side=side),
        place(can(6.3, 11), "C1", 18, 30, side=side),
        place(RESISTOR, "R1", 30, 6, side=side),
        place(header(3), "J1", 3, 16, side=side),
        *holes(*HOLES),
    ]


def row(side="top"):
    """Its tabs face KiCad's -y on the top, and +y on the bottom."""
    return [place(TO_220_UPRIGHT, ref, x, 20, side=side) for ref, x in (("Q1", 12), ("Q2", 30))]


def turned(parts, outline, degrees):
    """The whole board turned anticlockwise, as KiCad shows it."""
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))

    def moved(x, y):
        return round(x * cos + y * sin, 4), round(y * cos - x * sin, 4)

    parts = [replace(part, at=(*moved(*part.at[:2]), part.at[2] + degrees)) for part in parts]
    return parts, [moved(*corner) for corner in outline]


def data_for(parts, refs, outline=OUTLINE, board=None, source=None, **keys):
    file = hold("test.kicad_pcb", writer.board(parts, outline).encode())
    return {
        "board": {"file": {"file": file.name, "sha256": file.sha256}} | (board or {}),
        "sources": [{"ref": refs, "power": 1, "r_jc": 1} | (source or {})],
        **keys,
    }


def fitted(*arguments, **keys):
    return load_data(data_for(*arguments, **keys))


def on_board_mm(design, x, y, z):
    """A point of the sink, in m, in the board's frame. It uses no method of the placement."""
    placement = design.placement
    return 1e3 * (np.array(placement.origin) + np.array([x, y, z]) @ np.array(placement.axes))


def named(items, name):
    (found,) = (each for each in items if each.name == name)
    return found
