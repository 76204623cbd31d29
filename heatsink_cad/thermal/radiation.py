"""Radiation from a grey, diffuse, isothermal sink to black surroundings."""

import math

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.thermal.notes import Step

STEFAN_BOLTZMANN = 5.670374e-8


def radiating_area(sink: Sink, emissivity: Array, ducted: bool = False) -> Array:
    """The black-body area A in Q = σ A (T_s⁴ − T_a⁴), in m²."""
    height = sink.base_thickness + sink.fin_height
    if sink.family == "radial":
        envelope = 2 * sink.footprint - sink.mounting_area + math.pi * sink.width * height
        ends = 2 * sink.footprint - sink.mounting_area
    else:
        envelope = sink.footprint + 2 * (sink.width + sink.length) * height
        ends = 2 * sink.width * height
    wetted = sink.wetted_area
    opening = ends if ducted else envelope
    black = opening * wetted / np.sqrt(opening**2 + wetted**2)
    black = np.where(sink.count > 0, black, wetted)
    return emissivity * black / (emissivity + (1 - emissivity) * black / wetted)


def radiation_steps(sink: Sink, emissivity: float, ducted: bool = False) -> list[Step]:
    area = float(radiating_area(sink, emissivity, ducted))
    return [Step("Black-body area", "A_r = 1/[(1 − ε)/(ε A) + 1/(A F)]", "", f"{area * 1e6:.0f} mm²")]
