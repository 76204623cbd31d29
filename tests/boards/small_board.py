"""A lopsided board of 40 x 30 with two chips and a tall can, and a spec that fixes its sink."""

from heatsink_cad.profiles.files import hold
from tests.boards.writer import board, box, can, chip, holes, place

FILE = "my_board.kicad_pcb"


def small_board(value=""):
    parts = [
        place(chip(8, 8), "U1", 14, 11),
        place(chip(5, 5), "U2", 30, 12, angle=30),
        place(can(6.3, 11), "C1", 18, 23, value=value),
        *holes((4, 25), (36, 25)),
    ]
    return board(parts, box(0, 0, 40, 30))


def small_board_spec(value=""):
    file = hold(FILE, small_board(value).encode())
    pad = {"thickness": 1, "free_thickness": 1.5, "conductivity": 5}
    sink = {"width": 40, "length": 30, "base_thickness": 3, "fin_height": 10}
    return {
        "board": {"file": {"file": FILE, "sha256": file.sha256}, "heights": {"U1": 2, "U2": 1}, "fins": "y"},
        "sources": [{"ref": ["U1", "U2"], "power": 1, "r_jc": 1, "interface": pad}],
        "sink": sink | {"family": "straight", "process": "cnc", "straight": {"count": 5, "thickness": 2}},
    }
