"""Fin efficiency, and spreading by the closed form of Lee, Song, Au and Moran (1995)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.design import Source
from heatsink_cad.thermal.notes import Step


@dataclass(frozen=True)
class Conduction:
    source_rise: Array
    hottest_rise: Array
    fin_efficiency: Array
    surface_efficiency: Array
    mean_rise: Array


def _fin_number(sink: Sink, measures: Any, k: Array, h: Array) -> Array:
    return np.sqrt(h * measures.fin_area * sink.fin_height / (k * measures.fin_section + 1e-30)) + 1e-6


def conduct(
    sink: Sink, measures: Any, conductivity: Array, h: Array, patches: Sequence[Source],
    powers: Sequence[Array], capacity_rate: Array | None = None,
) -> Conduction:  # fmt: skip
    k, number = conductivity, _fin_number(sink, measures, conductivity, h)
    efficiency = np.tanh(number) / number
    area = measures.base_area + efficiency * measures.fin_area
    depth = np.where(sink.base_thickness > 0, sink.base_thickness, sink.fin_height)
    mean = sum(powers) * (1 / (h * area) + sink.base_thickness / (k * sink.mounting_area))
    radius, rises = np.sqrt(sink.mounting_area / math.pi), []
    for patch, power in zip(patches, powers, strict=True):
        e = np.minimum(math.sqrt(math.prod(patch.size) / math.pi) / radius, 1) if patch.size else 1.0
        root = math.pi + 1 / (e * math.sqrt(math.pi))
        ratio, slab = root * k * sink.mounting_area / (h * area * radius), np.tanh(root * depth / radius)
        spreading = (1 - e) ** 1.5 / 2 * (slab + ratio) / (1 + ratio * slab)
        rises.append(mean + power * spreading / (k * e * radius * math.sqrt(math.pi)))
    rise = np.stack(np.broadcast_arrays(*rises))
    return Conduction(rise, rise.max(axis=0), efficiency, area / measures.wetted_area, mean)


def least_resistance(
    sink: Sink, measures: Any, conductivity: Array, h: Array, patches: Sequence[Source],
    shares: Sequence[float], capacity_rate: Array | None = None,
) -> Array:  # fmt: skip
    number = _fin_number(sink, measures, conductivity, h)
    return 0.9999 / (h * (measures.base_area + np.tanh(number) / number * measures.fin_area))


def base_temperature(sink: Sink, *args: Any, **kwargs: Any) -> tuple[Array, Array, Array]:
    x, y = (np.linspace(-side / 2, side / 2, 41) for side in (sink.width, sink.length))
    return x, y, np.full((41, 41), conduct(sink, *args, **kwargs).mean_rise)


def fin_profile(
    sink: Sink, measures: Any, conductivity: Array, h: Array, *args: Any, **kwargs: Any
) -> tuple[Array, Array]:
    number, along = _fin_number(sink, measures, conductivity, h), np.linspace(0, 1, 41)
    root = conduct(sink, measures, conductivity, h, *args, **kwargs).mean_rise
    return along * sink.fin_height, root * np.cosh(number * (1 - along)) / np.cosh(number)


def conduction_steps(
    sink: Sink, measures: Any, conductivity: Array, h: Array, *_: Any, **__: Any
) -> list[Step]:
    number = float(_fin_number(sink, measures, conductivity, h))
    result = f"{math.tanh(number) / number:.3f}"
    return [Step("Fin efficiency", "η = tanh(mH) / mH", f"tanh({number:.3g}) / {number:.3g}", result)]
