"""The examples that the page offers: copies of those in designs/."""

from functools import cache
from pathlib import Path

from heatsink_cad.explore.state import State, opened
from heatsink_cad.result import sink_keys
from heatsink_cad.search.solution import choose_design
from heatsink_cad.search.unshaped import Unshaped
from heatsink_cad.spec.design import Design
from heatsink_cad.spec.loader import load_data, load_file
from heatsink_cad.spec.resolved import resolved_data

FOLDER = Path(__file__).with_name("presets")
PRESETS = {
    "regulator": "Regulator on a milled sink",
    "compare-families": "Three families in one space",
    "pin-sink": "Pin sink for a processor",
    "under-a-lid": "On a board, under a lid",
    "on-a-board": "Made to fit a KiCad board",
    "led-sunflower": "LED sunflower",
    "fan-inverter": "Inverter behind a fan",
    "fan-on-top": "Processor with a fan on top",
    "bought-extrusion": "A bought extrusion",
    "two-sided-dxf": "A two-sided profile from a DXF",
    "from-the-shelf": "A choice from a shelf of profiles",
}


def open_file(path: Path) -> State:
    """The spec, at its winner."""
    design = load_file(path)
    if not design.shaped:
        design = _sized(design)
    if design.sink.solid:
        design = _as_profile(design)
    return opened(*choose_design(design), seated=design.board_fit)


def _sized(design: Design) -> Design:
    """A spec with no sink opens at the example that `solve` gives."""
    if example := Unshaped(design).example:
        return load_data(resolved_data(example.design, sink_keys(example.winner)))
    problem = "The page moves a sink's dimensions, and this spec neither gives a shape nor leads to one."
    remedy = "Run heatsink-cad solve on it, or write the sink's size, such as {width: 50, length: 50}."
    raise design.origin.error("sink", problem, remedy)


def _as_profile(design: Design) -> Design:
    """A near-extrusion opens as its profile, so that its length can be moved."""
    if design.sink.routes[0].profile is None:
        problem = "The page rates sections, and this solid is no extrusion."
        raise design.origin.error("sink.solid", problem, "Run heatsink-cad verify on it.")
    sink = dict(design.origin.data["sink"])
    sink["profile"] = [sink.pop("solid")]
    return load_data({**design.origin.data, "sink": sink})


@cache
def open_preset(name: str) -> State:
    return open_file(FOLDER / f"{name}.yaml")
