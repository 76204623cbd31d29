"""Lopsided undersides for tests, in mm and degrees, made without the spec reader."""

import math
import random
from dataclasses import replace

from heatsink_cad.catalog.screws import SCREWS
from heatsink_cad.errors import SpecError
from heatsink_cad.geometry.part import make_part
from heatsink_cad.spec.design import Source
from heatsink_cad.spec.underside import KeepOut, Landing, Underside
from tests.geometry.parts import MM, case


def metres(points):
    return tuple((x * MM, y * MM) for x, y in points)


def rectangle(x, y, width, length, degrees=0):
    turn = complex(math.cos(math.radians(degrees)), math.sin(math.radians(degrees)))
    corners = [complex(i * width, j * length) / 2 * turn for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1))]
    return [(x + each.real, y + each.imag) for each in corners]


def circle(x, y, diameter, sides=24):
    angles = [2 * math.pi * side / sides for side in range(sides)]
    return [(x + diameter / 2 * math.cos(each), y + diameter / 2 * math.sin(each)) for each in angles]


def keep_out(name, outline, top):
    return KeepOut(name, metres(outline), top * MM)


def chip(name, x, y, size, pedestal, degrees=0, **keys):
    (at, size) = metres([(x, y), size])
    return Source(name, 3, size, at, pedestal=pedestal * MM, angle=math.radians(degrees), **keys)


def landing(name, x, y, screw="M3"):
    return Landing(name, (x * MM, y * MM), SCREWS[screw], 7 * MM)


def fitted(sources, keep_outs=(), landings=(), trim=(), standoff=4, **keys):
    """The design, route and unshaped sink."""
    design, route, sink = case(**{"width": 60, "length": 50, "base_thickness": 4, "fin_height": 12} | keys)
    underside = Underside(standoff * MM, tuple(keep_outs), tuple(landings), metres(trim))
    sources = tuple(replace(each, entry=index) for index, each in enumerate(sources))
    return replace(design, sources=sources, underside=underside), route, sink


def lopsided(**keys):
    """One of everything, with no symmetry."""
    sources = [
        chip("U1", -12, 6, (10, 8), 2.5, 20),
        chip("U2", 2, -9, (5, 5), 1),
        chip("U3", 8, 14, (6, 6), -1),
    ]
    keep_outs = [
        keep_out("L1", rectangle(15, -6, 8, 8), 2),
        keep_out("C2", rectangle(20.7, -3, 3, 6), 1),
        keep_out("C1", circle(-15, -12, 9), 8),
        keep_out("J1", rectangle(27, 9, 9, 10), math.inf),
        keep_out("R1", rectangle(-5, 10, 2, 4), -1.5),
    ]
    trim = [(-30, -25), (18, -25), (30, -16), (30, 25), (-30, 25)]
    landings = [landing("H1", -25, 20), landing("H2", -25, -20), landing("H3", 24, 20)]
    return fitted(sources, keep_outs, landings, trim, **keys)


def random_case(rng, family, process, neighbours=14):
    """Parts of any height, turn and closeness, on a board with a crooked edge."""
    width, length = rng.choice([50, 64]), rng.choice([44, 56])
    keys = {"family": family, "process": process, "width": width, "length": length}
    keys["base_thickness"] = rng.choice([3, 4, 6])
    if family == "radial":
        length, keys["hub"] = width, "open"
    if family == "pin" and process == "extrusion":
        keys["shape"] = "square"

    def turn():
        return rng.choice([0, 0, 90, rng.uniform(0, 180)])

    def outline():
        x, y = (round(rng.uniform(-side, side)) / 2 for side in (width, length))
        size = rng.choice([1, 2.5, 4, 7]), rng.choice([2, 4, 9])
        return circle(x, y, size[1]) if rng.random() < 0.2 else rectangle(x, y, *size, turn())

    places = rng.sample([(-11, -7), (-3.5, -7), (9, 6), (-8, 9), (8, -8)], 3)
    sources = [
        chip(f"U{n}", *at, (5, 5), rng.choice([-1, 0, 1, 1, 2.7]), turn()) for n, at in enumerate(places)
    ]
    tops = [-3, -2, -0.5, 0.3, 1, 1.9, 2.6, 4.5, 9, math.inf]
    keep_outs = [keep_out(f"C{n}", outline(), rng.choice(tops)) for n in range(neighbours)]
    corners = rectangle(rng.uniform(-1, 1), 0, width - rng.choice([0, 3]), length + 2, rng.choice([0, 0, 7]))
    (x, y), trim = corners[2], rng.choice([[], corners, circle(1, 0, width + 3, 48)])
    if rng.random() < 0.3:
        trim = [*corners[:2], (x, y - 11), (x - 14, y - 11), (x - 14, y), corners[3]]
    landings = [landing("H1", -17, 1), landing("H2", 16, -1), landing("H3", 1, -16)]
    return fitted(sources, keep_outs, landings, trim, **keys)


def random_fitted(seed, family, process, **keys):
    """The design and the part of the first case that can exist, of those drawn from this seed."""
    rng = random.Random(f"{seed} {family} {process}")
    while True:
        design, route, sink = random_case(rng, family, process, **keys)
        try:
            return design, make_part(design, route, sink)
        except SpecError:
            continue
