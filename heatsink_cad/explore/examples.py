"""The examples that the page offers: copies of those in designs/."""

from functools import cache
from pathlib import Path

from heatsink_cad.explore.state import State, opened
from heatsink_cad.search.choose import choose
from heatsink_cad.spec.loader import load_file

FOLDER = Path(__file__).with_name("presets")
PRESETS = {
    "regulator": "Regulator on a milled sink",
    "compare-families": "Three families in one space",
    "pin-sink": "Pin sink for a processor",
    "led-sunflower": "LED sunflower",
    "fan-inverter": "Inverter behind a fan",
    "bought-extrusion": "A bought extrusion",
}


def open_file(path: Path) -> State:
    """The spec, at its winner."""
    design = load_file(path)
    return opened(design, choose(design))


@cache
def open_preset(name: str) -> State:
    return open_file(FOLDER / f"{name}.yaml")
