"""A sink's envelope and the surfaces round it as rising air meets them: below, above and beside.

The numbers in the features only centre and scale them. They are tuned, and changing any calls for a new fit.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from heatsink_cad.arrays import Array, magnitude
from heatsink_cad.geometry.nearby import gap_to, offsets
from heatsink_cad.spec.design import SIDES, Side, Surface
from heatsink_cad.thermal.still_air.model import StillAir
from heatsink_cad.thermal.still_air.passages import NO_HEIGHT, share
from heatsink_cad.thermal.still_air.walls import DrawnPassages

# The faces are always in this order, with opposite ones together.
ROLES = ("below", "above", "beside", "beside", "beside", "beside")
FACES: dict[str, tuple[Side, ...]] = {
    "vertical": ("-y", "+y", "back", "tips", "-x", "+x"),
    "sideways": ("-x", "+x", "back", "tips", "-y", "+y"),
    "up": ("back", "tips", "-x", "+x", "-y", "+y"),
    "down": ("tips", "back", "-x", "+x", "-y", "+y"),
}
KINDS = (
    "back",
    "tips",
    "end",
    "flank",
)  # an end is an edge of the fins that air can cross, and a flank is not
ENDLESS = 1e3  # m
# By judgement: at this many times the sink's size, a surface's effect has faded to exactly none.
FAR_BESIDE, FAR_ABOVE_OR_BELOW = 2.0, 6.0
# G in /m³, and the rise over the film temperature, 40 K above a room. Features are taken there whatever the
# rise is, so that no fitted weight can make h fall as the sink warms.
TYPICAL_AIR = 2.85e9, 0.125


class Wall(NamedTuple):
    """A nearby surface. Lengths are in m."""

    gap: Array
    covered: Array  # the share of the face that it covers
    presence: Array  # the same, fading to 0 far away
    overhang: Array  # past the face's edges: the harmonic mean of the two ways
    overhang_up: Array  # of a surface beside the sink, upwards and as far downwards


class Face(NamedTuple):
    """One side of the envelope. Areas are in m², and lengths in m."""

    kinds: dict[str, Array]  # 1 for the one of `KINDS` that it is; candidates may differ
    area: Array
    open_area: Array  # through which air reaches the fins
    outer_area: Array  # its part of the correlation's outer faces
    perimeter: Array
    depth: Array  # of the envelope behind it
    curved: float  # 1 on the rim of a round sink
    wall: Wall | None


class Place(NamedTuple):
    """A part of the site that has weights of its own, and what they multiply."""

    kinds: dict[str, Array]  # the share of each row of weights that applies
    features: dict[str, Array]


class Site(NamedTuple):
    faces: tuple[Face, ...]  # in the order of `ROLES`
    size: Array  # m: the side of a cube with the envelope's area
    open_top: Array  # the share of the footprint that is floor, between fins
    features: dict[str, Array]  # of the sink, each bounded

    @property
    def walls(self) -> dict[int, Wall]:
        return {index: face.wall for index, face in enumerate(self.faces) if face.wall}


def site_of(free: StillAir, surfaces: Sequence[Surface]) -> Site:
    sink, passages = free.sink, free.passages
    # Where every candidate has fins, the envelope stays a small array that the count does not enter.
    fins = (
        sink.fin_height if np.all(sink.count >= 1) else sink.fin_height * sink.cast(np.clip(sink.count, 0, 1))
    )
    extents = sink.width, sink.length, sink.base_thickness + fins
    size = ((extents[0] * extents[1] + extents[2] * (extents[0] + extents[1])) / 3) ** 0.5
    sides, by_side = FACES[free.orientation], {surface.side: surface for surface in surfaces}
    up, faces = SIDES.index(sides[0]) // 2, list[Face]()
    for side in sides:
        # Opposite edges are alike, unless the section is drawn.
        alike = side == "+y" or (side == "+x" and not isinstance(passages, DrawnPassages))
        face = faces[-1]._replace(wall=None) if alike else _face(free, side, extents, fins + NO_HEIGHT)
        if surface := by_side.get(side):
            # With no fins, the air above the base is part of the gap.
            gap = sink.cast(gap_to(surface, sink)) + (sink.fin_height - fins if side == "tips" else 0.0)
            face = face._replace(wall=_wall(surface, gap, extents, size, up, offsets(surface, sink)))
        faces.append(face)

    typical = free.correlation.conductances(*TYPICAL_AIR)
    envelope = free.correlation.envelope(TYPICAL_AIR[0])
    features = {
        "pins": float(passages.open_flanks and not sink.axial),
        "radial": float(sink.axial),
        "baseless": 1 - sink.on_base,
        "tall": _about(fins, sink.footprint**0.5 / 2),
        "wide": _about(sink.width, sink.length),
        "upright": 3 * _about(extents[up], size),
        "large": 3 * _about(size, 0.04),
        "solid": _about(sink.mean_thickness, passages.spacing / 3),
        "sparse": _about(passages.spacing, 0.006),
        "supplied": 3 * (typical.inner / typical.isolated - 0.6),
        "loaded": 4 * _about(typical.outer + typical.inner, 9 * envelope * size * size),
    }
    return Site(tuple(faces), size, sink.on_base * (1 - sink.fin_section / sink.footprint), features)


def _face(free: StillAir, side: Side, extents: tuple[Array, ...], fins: Array) -> Face:
    sink, axis = free.sink, SIDES.index(side) // 2
    first, second = (extent for other, extent in enumerate(extents) if other != axis)
    cornered, perimeter = sink.outline.CORNERED, 2 * (first + second)
    rounding, none = 1.0 if cornered else math.pi / 4, dict.fromkeys(KINDS, 0.0)
    drawn = free.passages.is_open(side) if isinstance(free.passages, DrawnPassages) and axis != 1 else None
    if axis == 2:  # air crosses the back of a sunflower as it does the tips
        area, is_open = sink.footprint, 1.0 if side == "tips" else 1 - sink.on_base
        is_open, sheds = (is_open, 0.0) if drawn is None else (drawn, drawn)
        kinds, outer = (
            none | {"tips": is_open, "back": 1 - is_open},
            area * (1.0 if side == "tips" else sheds),
        )
        return Face(kinds, area, area * is_open, outer, rounding * perimeter, extents[2], 0.0, None)
    is_open = float(axis == 1 or free.passages.open_flanks) if drawn is None else drawn
    area, open_area = rounding * first * second, rounding * first * fins * is_open
    kinds = none | {"end": is_open, "flank": 1 - is_open}
    return Face(kinds, area, open_area, area - open_area, perimeter, extents[axis], float(not cornered), None)


def _wall(
    surface: Surface, gap: Array, extents: tuple[Array, ...], size: Array, up: int, offset: list[Array]
) -> Wall:
    axes = [axis for axis in range(3) if axis != surface.axis]
    spans = dict(zip(axes, surface.size or (ENDLESS, ENDLESS), strict=True))
    # How far the plate passes each of the face's two edges, along each axis.
    past = {
        axis: [(span - extents[axis]) / 2 + sign * at for sign in (-1, 1)]
        for (axis, span), at in zip(spans.items(), offset, strict=True)
    }
    beyond = {axis: (positive(low) + positive(high)) / 2 for axis, (low, high) in past.items()}
    first, second = beyond.values()
    bare = (positive(-low) + positive(-high) for low, high in past.values())
    covered = math.prod(positive(1 - part / extents[axis]) for axis, part in zip(axes, bare, strict=True))
    far = FAR_ABOVE_OR_BELOW if surface.axis == up else FAR_BESIDE
    presence = covered * positive(1 - (gap / (far * size)) ** 2) ** 2
    return Wall(gap, covered, presence, 2 * first * share(second, first + 1e-9), beyond.get(up, 0.0))


def positive(value: Array) -> Array:
    """Unlike np.maximum, this leaves a Python float as one."""
    return (value + magnitude(value)) / 2


def smaller(one: Array, other: Array) -> Array:
    """Likewise for np.minimum."""
    return np.minimum(one, other) if np.ndim(one) or np.ndim(other) else min(float(one), float(other))


def _about(value: Array, typical: Array) -> Array:
    """From −1 to 1, and 0 at the typical value."""
    return (value - typical) / (value + typical)


def places_of(site: Site) -> Iterator[tuple[tuple[int, ...], Place]]:
    """The sink, each face, each pair of surfaces, and a chimney of four, by the faces that they take in."""
    common, walls = {"scale": 1.0} | site.features, site.walls
    yield (), Place({"sink": 1.0}, common)
    openings = sum(face.open_area for face in site.faces)
    for index, (face, role) in enumerate(zip(site.faces, ROLES, strict=True)):
        own = {"deep": 3 * _about(face.depth, site.size), "open": 4 * face.open_area / openings - 1}
        own |= {"broad": _about(face.wall.overhang, site.size)} if face.wall else {}
        yield (index,), Place({f"{kind} {role}": part for kind, part in face.kinds.items()}, common | own)

    top = site.faces[1].kinds
    common = common | {"hanging": top["back"], "tips up": top["tips"], "flank up": top["flank"]}
    for (i, one), (j, other) in combinations(walls.items(), 2):
        name = "floor and ceiling" if j == 1 else "facing walls" if i // 2 == j // 2 else f"corner {ROLES[i]}"
        reach = (one.overhang, other.overhang) if i < 2 else (one.overhang_up, other.overhang_up)
        own = {f"by {kind}": (site.faces[i].kinds[kind] + site.faces[j].kinds[kind]) / 2 for kind in KINDS}
        own |= {
            "broad": _about(smaller(*reach), site.size),
            "deep": 3 * _about(site.faces[i].depth, site.size),
        }
        yield (i, j), Place({name: 1.0}, common | own)
    if (stack := stack_height(site)) is not None:
        yield CHIMNEY, Place({"chimney": 1.0}, common | {"broad": _about(stack, site.size)})


CHIMNEY = (2, 3, 4, 5)


def stack_height(site: Site) -> Array | None:
    """Height in m to which all four surfaces beside the sink stand above it. None if there are not four."""
    walls = site.walls
    if not all(index in walls for index in CHIMNEY):
        return None
    a, b, c, d = (walls[index].overhang_up for index in CHIMNEY)
    return smaller(smaller(a, b), smaller(c, d))
