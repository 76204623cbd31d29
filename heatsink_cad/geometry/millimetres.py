"""Lengths in metres as a spec, a message or a solid has them."""

import math

import numpy as np

from heatsink_cad.arrays import Array

TO_MM = 1e3  # in a metre
TOLERANCE = 1e-6  # m; round numbers often tie, and float32 must settle a tie as float64 does


def mm(length: Array) -> str:
    """
    >>> mm(0.0015), mm(-1e-9)
    ('1.5 mm', '0 mm')
    """
    return f"{number_mm(length)} mm"


def number_mm(length: Array) -> str:
    return f"{round(float(length) * TO_MM, 2) + 0.0:g}"


def round_up(value: Array, step: float = 1e-5) -> float:
    """A remedy's least value, up to the next 0.01 mm: plain rounding could leave it short.

    >>> mm(round_up(0.001972)), mm(round_down(0.001978)), mm(round_up(0.0007 + 0.0001))
    ('1.98 mm', '1.97 mm', '0.8 mm')
    """
    return math.ceil(float(value) / step - 1e-6) * step


def round_down(value: Array, step: float = 1e-5) -> float:
    return -round_up(-value, step)


def point(x: Array, y: Array) -> str:
    """A point in mm, as a spec writes it."""
    return f"[{number_mm(x)}, {number_mm(y)}]"


def rounded_up(length: Array, step: float) -> Array:
    """Margins go in steps, so that drafted fins of nearly the same height share one plan."""
    return np.ceil((length - TOLERANCE) / step) * step


def in_mm(metres: Array) -> float | int:
    """As a spec or a result writes it."""
    value = round(float(metres) * 1e3, 6)
    return int(value) if value.is_integer() else value
