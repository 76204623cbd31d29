"""Heat lost by a flat face: an exposed back, or the wall of an enclosure."""

from typing import Literal

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.thermal.air import Air

STEFAN_BOLTZMANN = 5.670374e-8

Facing = Literal["side", "up", "down"]


def h_black_body(rise: Array, surroundings: Array) -> Array:
    """h = σ (T⁴ − T_a⁴)/(T − T_a), in W/m²K.

    >>> round(h_black_body(40, 298.15), 2)
    7.33
    """
    hot = surroundings + rise
    return STEFAN_BOLTZMANN * (hot + surroundings) * (hot * hot + surroundings * surroundings)


def h_warm_plate(facing: Facing, span: Array, rise: Array, air: Air) -> Array:
    """Still air. `span` is the height of an upright plate, or area over perimeter of a level one."""
    rayleigh = air.buoyancy * rise * span**3
    if facing == "side":
        nusselt = (
            0.825 + 0.387 * rayleigh ** (1 / 6) / (1 + (0.492 / air.prandtl) ** (9 / 16)) ** (8 / 27)
        ) ** 2
    else:
        nusselt = (0.54 if facing == "up" else 0.27) * rayleigh**0.25
    return nusselt * air.conductivity / span


def h_swept_plate(length: Array, velocity: Array, air: Air) -> Array:
    """Laminar flow along a plate (Pohlhausen): Nu_L = 0.664 Re^½ Pr^⅓, for Re under 5e5."""
    return 0.664 * np.sqrt(velocity / (air.viscosity * length)) * air.prandtl ** (1 / 3) * air.conductivity
