"""The thermal model's table of the kinds of fin."""

from heatsink_cad.catalog.families import PIN, PROFILE, RADIAL, STRAIGHT
from heatsink_cad.tables import Table
from heatsink_cad.thermal.fins.drawn import DRAWN
from heatsink_cad.thermal.fins.model import FinModel
from heatsink_cad.thermal.fins.pins import PINS
from heatsink_cad.thermal.fins.plates import PLATES
from heatsink_cad.thermal.fins.radial import RADIAL_FINS

__all__ = ["DRAWN", "MODELS", "PINS", "PLATES", "RADIAL_FINS", "FinModel"]

MODELS = Table(
    "thermal.fins",
    {STRAIGHT.name: PLATES, PIN.name: PINS, RADIAL.name: RADIAL_FINS, PROFILE.name: DRAWN},
    shaped="SHAPED_PART",
)
