"""How each kind of fin is built and drawn, and CAD's table of them."""

from typing import Any

from heatsink_cad.cad.fins.drawn import DrawnBuilder
from heatsink_cad.cad.fins.pins import PinBuilder
from heatsink_cad.cad.fins.plates import PlateBuilder
from heatsink_cad.cad.fins.protocol import Builder
from heatsink_cad.cad.fins.radial import RadialBuilder
from heatsink_cad.tables import Table

BUILDERS: Table[Builder[Any]] = Table(
    "cad.fins",
    {"straight": PlateBuilder(), "pin": PinBuilder(), "radial": RadialBuilder(), "profile": DrawnBuilder()},
    shaped="BUILDER",
)
