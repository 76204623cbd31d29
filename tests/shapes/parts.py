"""Small regular parts of every kind, and random shapes that come from them."""

from dataclasses import replace
from functools import cache

import numpy as np

from heatsink_cad.geometry.part import make_part
from heatsink_cad.geometry.shapes.designs import design_with
from heatsink_cad.geometry.shapes.limits import shape_limits
from heatsink_cad.geometry.shapes.parents import shape_of
from heatsink_cad.geometry.shapes.rules import faults
from heatsink_cad.geometry.shapes.tidy import tidy
from heatsink_cad.search.candidate_grid import grids_of
from heatsink_cad.spec.loader import load_data
from heatsink_cad.spec.shape import Hub

BLOCK = {"width": 48, "length": 40, "base_thickness": 5, "fin_height": 16}
DISC = {"diameter": 50, "base_thickness": 4, "fin_height": 16}
SCREWS = {"holes": [{"screw": "M3", "pattern": "corners"}]}
PLATES = {"family": "straight", **BLOCK, "straight": {"count": 5, "thickness": 2}}
PINS = {"family": "pin", **BLOCK, "pin": {"columns": 4, "rows": 3, "size": 3}}
RADIAL = {"family": "radial", **DISC, "radial": {"count": 6, "thickness": 2, "hub_diameter": 20}}
SPECS = {
    "plates": {"sink": PLATES},
    "screwed": {"sink": PLATES, "mounting": SCREWS},
    "cast": {"sink": PLATES | {"process": "die-cast"}, "mounting": SCREWS},
    "clipped": {"sink": PLATES | {"process": "lpbf"}, "mounting": {"clip": {"width": 5, "depth": 1.5}}},
    "extruded": {"sink": PLATES | {"process": "extrusion"}},
    "skived": {"sink": PLATES | {"process": "skived"}},
    "pins": {"sink": PINS, "mounting": SCREWS},
    "square": {"sink": PINS | {"pin": PINS["pin"] | {"shape": "square", "layout": "staggered"}}},
    "forged": {
        "sink": {
            "family": "pin",
            **DISC,
            "process": "cold-forged",
            "pin": {"columns": 5, "rows": 5, "size": 3},
        }
    },
    "radial": {"sink": RADIAL},
    "lamp": {"sink": RADIAL | {"process": "die-cast"}},
    "open": {"sink": RADIAL | {"radial": RADIAL["radial"] | {"hub": "open"}}},
    "sunflower": {"sink": RADIAL | {"base_thickness": 0, "process": "lpbf"}},
    "star": {"sink": RADIAL | {"base_thickness": 0, "process": "extrusion"}},
}


def spec_of(name, **keys):
    return {"name": name, "sources": [{"power": 6, "size": [10, 10]}], **SPECS[name], **keys}


def part_of(design):
    (grid,) = grids_of(design)
    return make_part(design, grid.route, grid.sinks())


@cache
def regular(name):
    """The design and its part."""
    design = load_data(spec_of(name))
    return design, part_of(design)


def shaped(name, shape):
    """The design with this shape, and its part."""
    design = design_with(*regular(name), shape)
    return design, part_of(design)


def random_shape(design, part, seed):
    """One that can exist, with every freedom taken, whether or not its process has them."""
    random, limits = np.random.default_rng(seed), shape_limits(design, part)
    for _ in range(50):
        shape = tidy(_varied(shape_of(part), random), limits)
        if not any(rule.hard for rule in faults(shape, limits)):
            return shape
    raise AssertionError("no random shape could exist")


def _varied(shape, random):
    def controls(size, low, high):
        return tuple(size * random.uniform(low, high, random.integers(1, 6)))

    def turned(point, blade):
        middle = complex(*np.mean([blade.start, blade.end], axis=0))
        at = middle + (complex(*point) - middle) * slant
        return at.real, at.imag

    slant = np.exp(1j * random.uniform(-0.12, 0.12) * (random.random() < 0.4))
    blades = []
    for blade in (each for each in shape.blades if random.random() < 0.9):
        start, end = (np.array(turned(point, blade)) for point in (blade.start, blade.end))
        root = controls(blade.root[0], 0.9, 1.4) if random.random() < 0.6 else blade.root
        whole = replace(
            blade, top=controls(blade.top[0], 0.7, 1), root=root, tip=controls(blade.tip[0], 0.5, 0.9)
        )
        slotted = shape.base and blade.length > 0.02 and random.random() < 0.3
        for low, high in ((0, 0.4), (0.5, 1)) if slotted else ((0, 1),):
            blades.append(
                replace(
                    whole, start=tuple(start + low * (end - start)), end=tuple(start + high * (end - start))
                )
            )
    pins = [
        replace(
            pin,
            at=tuple(pin.at + random.uniform(-4e-4, 4e-4, 2)),
            top=pin.top * random.uniform(0.7, 1),
            root=pin.root * random.uniform(1, 1.3),
            tip=pin.tip * random.uniform(0.6, 1),
        )
        for pin in shape.pins
        if random.random() < 0.9
    ]
    shape = replace(shape, blades=tuple(blades), pins=tuple(pins))
    if shape.hub:
        foot, top = shape.hub.diameter[0], shape.hub.top * random.choice([1, 1, random.uniform(0.6, 1)])
        narrowing = np.sort(random.uniform(0.6, 1, random.integers(0, 4)))[::-1]
        shape = replace(shape, hub=Hub(top, (foot, *(foot * narrowing))))
    if not shape.base:
        return shape
    low = 1 if random.random() < 0.3 else 0.5
    base = shape.base[0][0] * random.uniform(low, 1.6, random.integers(1, 7, 2))
    shape = replace(shape, base=tuple(map(tuple, base)))
    if random.random() < 0.5:
        return shape
    if shape.parent.round:
        return replace(shape, diameter=shape.parent["diameter"] * random.uniform(0.85, 1))
    x, y = np.divide(shape.parent.size, 2)
    a, b = random.uniform(0.4, 0.95, 2)
    corners = [(a * x, -y), (x, -b * y), (x, b * y), (a * x, y)]
    return replace(shape, outline=(*corners, *((-x, -y) for x, y in corners)))
