"""Radiation from a sink among nearby surfaces: how much of its black-body area in free air is left.

Each face of the envelope is part metal and part opening. `radiation_rays` finds the share of each face's
emission that does not come back. docs/validation-radiation.md has the model and its errors.
"""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.nearby import envelope
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.design import SIDES, Design, Surface
from heatsink_cad.thermal.air import air_at, pressure_at
from heatsink_cad.thermal.flat_faces import h_black_body, h_swept_plate, h_warm_plate
from heatsink_cad.thermal.forced_convection import mixed_h
from heatsink_cad.thermal.nearby.radiation_rays import EMISSIVITIES, Room
from heatsink_cad.thermal.nearby.radiation_table import table_of
from heatsink_cad.thermal.radiation import Outlets, Radiator

# How readily radiation crosses from one opening to another: see `_coefficients`. Tuned to ray tracing.
CROSSING, DEPTH = 0.8, 0.4
# With no base, the back radiates from its outer ring and aslant, so less comes back to it. Tuned likewise.
ASLANT = 0.5
# By judgement, for the h of a surface that passes no heat. h and h_r both grow with its rise, so their ratio
# hardly depends on it.
SURFACE_RISE, SURFACE_SPAN = 15.0, 0.1  # K, m
SPEED_FROM_A_FAN = 1.0  # m/s, where the spec gives a flow or a fan
# A parabola in 1/(ε + this) through `EMISSIVITIES` follows the exact 1/(1 + r ε) of two grey plates within
# 3 %, for r up to 20. Derived, by a search over all four numbers.
_SHIFT = 0.14
_TO_PARABOLA = np.linalg.inv(np.vander(1 / (EMISSIVITIES.astype(float) + _SHIFT)))
_TINY = 1e-12  # m²
_GROUPS = np.eye(4)[[0, 0, 1, 1, 2, 3]] / [2, 2, 1, 1]  # six faces to the means of ±x, ±y, back and tips


class Exchange(NamedTuple):
    """Black-body areas in m², the A of Q = σ A (T⁴ − T_air⁴) − gain."""

    finned: Array
    back: Array  # of an exposed mounting face
    held: tuple[tuple[Surface, Array], ...] = ()  # the part of both that ends on each held surface

    def gain(self, air_temperature: Array) -> Array:
        """Heat in W that held surfaces radiate to a sink at the air's temperature. It may be negative."""
        rises = (
            (surface.temperature - air_temperature, area)
            for surface, area in self.held
            if surface.temperature is not None
        )
        return sum((h_black_body(rise, air_temperature) * rise * area for rise, area in rises), 0.0)


def exchange(
    design: Design,
    sink: Sink,
    emissivity: float,
    free_area: Array,
    back_area: Array = 0.0,
    ducted: bool = False,
    radiator: Radiator | None = None,
) -> Exchange:
    """Given the black-body area of the finned side in free air, and the plain area of an exposed back, in m².

    Nothing here depends on the sink's temperature.
    """
    surfaces = design.cooling.nearby
    if not surfaces or not emissivity or design.cooling.h is not None:
        return Exchange(free_area, emissivity * back_area)
    areas = partial(_areas, design, sink, emissivity, free_area, back_area, ducted)
    found: list[Array]
    if radiator and (outlets := radiator.outlets(emissivity)):
        found = _by_outlets(design, sink, emissivity, free_area, back_area, ducted, outlets)
    elif np.ndim(sink.on_base):
        found = [np.where(sink.on_base, *pair) for pair in zip(areas(True), areas(False), strict=True)]
    else:
        found = areas(bool(sink.on_base))
    finned, back, *to_held = map(sink.cast, found)
    held = (surface for surface in surfaces if surface.temperature is not None)
    return Exchange(finned, back, tuple(zip(held, to_held, strict=True)))


def surface_h(design: Design) -> tuple[float, float, float]:
    """A passive surface's h to the air and a black body's h_r, in W/m²K, and its boundary layer k/h in m."""
    air, airflow = (
        air_at(design.ambient + SURFACE_RISE / 2, pressure_at(design.cooling.altitude)),
        design.cooling.airflow,
    )
    h = h_warm_plate("side", SURFACE_SPAN, SURFACE_RISE, air)
    if airflow and airflow.duct != "tight" and not airflow.stopped:
        h = mixed_h(h_swept_plate(SURFACE_SPAN, airflow.velocity or SPEED_FROM_A_FAN, air), h)
    return float(h), float(h_black_body(SURFACE_RISE, design.ambient)), float(air.conductivity / h)


def room_of(design: Design, cylinder: bool = False, back_radiates: bool = False) -> Room:
    """Specs that differ only by a mirror, or by a held temperature, share a room and so an answer."""
    h, h_radiant, boundary_layer = surface_h(design)
    surfaces = [s if s.temperature is None else replace(s, temperature=0.0) for s in design.cooling.nearby]
    for low, high in () if any(any(s.offset) for s in surfaces) else (SIDES[:2], SIDES[2:4]):
        first, second = (
            [repr(replace(s, side=low)) for s in surfaces if s.side == side] for side in (low, high)
        )
        if first < second:
            surfaces = [replace(s, side={low: high, high: low}.get(s.side, s.side)) for s in surfaces]
    return Room(tuple(surfaces), h_radiant / h, boundary_layer, cylinder, back_radiates)


def _areas(
    design: Design, sink: Sink, emissivity: float, free: Array, back: Array, ducted: bool, based: bool
) -> list[Array]:
    """The finned side's area, the back's, and then that to each held surface."""
    cylinder = not sink.outline.CORNERED
    # Which of ±x, ±y, the back and the tips are in view; and of those, which have openings between the fins.
    shown = [True, True, not based, True]
    if ducted:
        shown = [based, based, not based, True] if sink.axial else [False, True, False, False]
    has_openings = [shown[0] and (cylinder or len(sink.family.counts) > 1), *shown[1:]]
    table = table_of(room_of(design, cylinder, design.cooling.back_exposed or not based))
    quantity = partial(_coefficients, emissivity=emissivity, has_openings=has_openings, cylinder=cylinder)
    destinations = table.interpolate(quantity, envelope(sink), sink.dtype)

    faces = [(group, *areas) for group, areas in enumerate(_faces(sink)) if shown[group]]
    gaps = [(group, opening) for group, _, opening in faces if has_openings[group]]
    opening = sum((area for _, area in gaps), _TINY)
    apparent = (free - emissivity * sum(whole for _, whole, _ in faces)) / opening + emissivity
    wholes = [(group, whole) for group, whole, _ in faces]
    return _summed(destinations, emissivity, wholes, [(*gap, apparent) for gap in gaps], free, back)


def _by_outlets(
    design: Design, sink: Sink, emissivity: float, free: Array, back: Array, ducted: bool, outlets: Outlets
) -> list[Array]:
    """As `_areas`, where the radiation through each face is known, and -x may differ from +x."""
    shown, kept = [1] if ducted else range(4), free / (sum(outlets.black) + _TINY)
    gaps = [
        (group, opening, np.maximum(kept * outlets.black[group] - emissivity * metal, 0) / opening)
        for group, whole, metal in zip(range(4), outlets.whole, outlets.metal, strict=True)
        if group in shown and np.all((opening := whole - metal) > 1e-3 * whole + _TINY)
    ]
    has_openings = [group in [gap[0] for gap in gaps] for group in range(4)]
    room = room_of(design, False, design.cooling.back_exposed or bool(np.any(outlets.whole[2] > _TINY)))
    pairs = zip(room.surfaces, design.cooling.nearby, strict=True)
    mirrored = any(own.axis == 0 and own.side != given.side for own, given in pairs)
    groups = _GROUPS.copy()
    groups[[int(mirrored), int(not mirrored)], 0] = outlets.low_x_share, 1 - outlets.low_x_share
    # A lid's height is from the mounting face, and the rays take it from the back of the envelope.
    below = float(np.min(sink.bounds[2][0]))
    lids = (replace(s, height=s.height - below) if s.height else s for s in room.surfaces)
    quantity = partial(
        _coefficients,
        emissivity=emissivity,
        has_openings=has_openings,
        cylinder=False,
        aslant=0.0,
        groups=groups,
    )
    table = table_of(room._replace(surfaces=tuple(lids)))
    destinations = table.interpolate(quantity, envelope(sink), sink.dtype)
    return _summed(
        destinations, emissivity, [(group, outlets.whole[group]) for group in shown], gaps, free, back
    )


def _summed(
    destinations: np.ndarray,
    emissivity: float,
    faces: list[tuple[int, Array]],
    gaps: list[tuple[int, Array, Array]],
    free: Array,
    back: Array,
) -> list[Array]:
    """Over the faces, each with its group and area; and their openings, with an apparent emissivity too."""
    found = []
    for coefficients in destinations:
        metal = coefficients[0]
        area = sum(emissivity * metal[group] * whole for group, whole in faces)
        for group, part, apparent in gaps:
            share = _parabola(coefficients[1:, group], _abscissa(apparent))
            area = area + part * (apparent * share - emissivity * metal[group])
        found.append((np.minimum(np.maximum(area, 0), free), emissivity * metal[2] * back))
    (finned, behind), *held = found
    return [finned, behind, *(np.minimum(own, finned) + other for own, other in held)]


def _faces(sink: Sink) -> list[tuple[Array, Array]]:
    """Area in m² of ±x, ±y, the back without its mounting face, and the tips: in all, and of the openings."""
    if sink.outline.CORNERED:
        sides, metal = (
            (sink.length, sink.width),
            (sink.rows * sink.fin_length, sink.count * sink.mean_thickness),
        )
    else:
        sides, metal = (sink.outline.perimeter / 4,) * 2, (sink.count * sink.mean_thickness / 4,) * 2
    between = np.maximum(sink.footprint - sink.hub_area - sink.fin_section, 0)
    pairs = zip(sides, metal, strict=True)
    upright = [
        (2 * side * sink.height, 2 * np.maximum(side - ends, 0) * sink.fin_height) for side, ends in pairs
    ]
    return [*upright, (sink.footprint - sink.mounting_area, between), (sink.footprint, between)]


def _abscissa(emissivity: Array) -> Array:
    return 1 / (np.clip(emissivity, 0, 1) + _SHIFT)


def _coefficients(
    shares: np.ndarray,
    sizes: np.ndarray,
    emissivity: float,
    has_openings: list[bool],
    cylinder: bool,
    aslant: float = ASLANT,
    groups: np.ndarray = _GROUPS,
) -> np.ndarray:
    """[envelope, destination, 4, group]: the share for metal, then a parabola for the openings.

    Radiation that comes back into a blocked opening can cross the sink and leave by a clear one. So each is
    joined to a common node by a conductance m, in series with its surroundings' resistance (1 − u)/e. Here e
    is the opening's apparent emissivity, which is above ε for a deep cavity, and
    m = CROSSING (1 − e)/(1 + DEPTH e/ε).
    """
    width, length, height = sizes
    sides = [np.pi / 4 * width] * 4 if cylinder else [length, length, width, width]
    areas = np.array([*(side * height for side in sides), *[sides[0] * width] * 2]).T
    areas = (areas * np.array(has_openings)[[0, 0, 1, 1, 2, 3]])[:, None, None]
    if has_openings[2]:
        shares = shares * (1 + aslant * (1 - shares[:, :1]) * np.equal(SIDES, "back"))
    grey, escapes = EMISSIVITIES[:, None], shares[:, :1]
    crossing = CROSSING * (1 - grey) / (1 + DEPTH * grey / emissivity)
    joined = crossing / (grey + crossing * (1 - escapes))
    weights = joined * areas + _TINY
    above = shares - (weights * shares).sum(axis=-1, keepdims=True) / weights.sum(axis=-1, keepdims=True)
    metal = np.clip(_parabola(np.moveaxis(_TO_PARABOLA @ shares, 2, 0), _abscissa(emissivity)), 0, 1)
    openings = _TO_PARABOLA @ (shares + joined * above[:, :1] * above)
    return np.asarray(np.concatenate([metal[:, :, None], openings], axis=2) @ groups)


def _parabola(coefficients: np.ndarray, x: Array) -> Array:
    square, linear, constant = coefficients
    return (square * x + linear) * x + constant
