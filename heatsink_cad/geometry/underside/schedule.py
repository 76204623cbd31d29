"""An underside's features with their tags and sizes, as the drawing, the report and the result list them.

Lengths are in m, in the sink's frame.
"""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np
import shapely
from shapely import Geometry

from heatsink_cad.geometry.millimetres import number_mm
from heatsink_cad.geometry.underside.records import Relief
from heatsink_cad.geometry.underside.regions import grown, polygons, turned_box
from heatsink_cad.spec.design import Point

Kind = Literal["pedestal", "seat", "pocket", "window", "notch"]

_SAME_OUTLINE = 0.05e-3  # by judgement: half of the general tolerance
_PREFIXES = {"pedestal": "PD", "seat": "ST", "pocket": "PK", "window": "WN", "notch": "WN"}


class Extent(NamedTuple):
    """The rectangle or circle that an outline is, or else the box along x and y that holds it."""

    shape: Literal["rectangle", "circle", "other"]
    centre: Point
    size: Point
    angle: float = 0.0  # of the first side, anticlockwise from x, within ±45°
    radius: float = 0.0  # of a rectangle's corners

    @property
    def words(self) -> str:
        """In mm, such as "11 × 9 at 20°", "Ø9" or "within 12 × 8"."""
        if self.shape == "circle":
            return f"Ø{number_mm(self.size[0])}"
        size, degrees = " × ".join(map(number_mm, self.size)), round(math.degrees(self.angle), 1)
        return f"within {size}" if self.shape == "other" else size + f" at {degrees:g}°" * bool(degrees)


@dataclass(frozen=True)
class Feature:
    tag: str
    kind: Kind
    names: tuple[str, ...]  # of the sources that it touches, or else of what it clears
    face: Geometry  # as seen from below
    z: float  # of that face. Infinite for a cut right through
    extent: Extent

    @property
    def touches(self) -> bool:
        return self.kind in ("pedestal", "seat")


def is_flat(relief: Relief) -> bool:
    """Whether the base is as it would be with no board, but for its holes."""
    return not (relief.drop or relief.pockets or relief.windows or relief.trimmed)


def features_of(relief: Relief | None) -> list[Feature]:
    """Pedestals and seats, then pockets, then windows."""
    if relief is None:
        return []
    rows: list[tuple[Kind, tuple[str, ...], Geometry, float]] = [
        ("pedestal", each.sources, each.face, -each.height) for each in relief.pedestals
    ]
    rows += [("seat", each.sources, each.face, each.depth) for each in relief.pockets if each.sources]
    rows += [("pocket", each.names, each.face, each.depth) for each in relief.pockets if not each.sources]
    rows += [("notch" if w.notch else "window", w.names, w.outline, math.inf) for w in relief.windows]
    counts, found = dict.fromkeys(_PREFIXES.values(), 0), []
    for kind, names, face, z in rows:
        if pieces := polygons(face):
            prefix, face = _PREFIXES[kind], shapely.MultiPolygon(pieces) if pieces[1:] else pieces[0]
            counts[prefix] += 1
            extent = extent_of(face, relief.tooling.radius)
            found.append(Feature(f"{prefix}{counts[prefix]}", kind, names, face, z, extent))
    return found


def extent_of(face: Geometry, radius: float = 0.0) -> Extent:
    """`radius` is that which a rectangle's corners may have.

    >>> extent_of(turned_box((0.01, 0), (0.009, 0.011), math.radians(110))).words
    '11 × 9 at 20°'
    >>> extent_of(shapely.Point(0, 0).buffer(0.0045)).words
    'Ø9'
    >>> extent_of(shapely.Polygon([(0, 0), (0.012, 0), (0, 0.008)])).words
    'within 12 × 8'
    """

    def is_outline(other: Geometry) -> bool:
        return bool(shapely.hausdorff_distance(face.boundary, other.boundary) < _SAME_OUTLINE)

    left, near, right, far = face.bounds
    box = Extent("other", ((left + right) / 2, (near + far) / 2), (right - left, far - near))
    corners = shapely.get_coordinates(shapely.oriented_envelope(face))[:4]
    run = corners[1] - corners[0]
    angle = (math.atan2(run[1], run[0]) + math.pi / 4) % (math.pi / 2) - math.pi / 4
    axes = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
    (x, y), (width, length) = corners.mean(axis=0).tolist(), np.ptp(corners @ axes.T, axis=0).tolist()
    for corner in (0.0, radius) if 2 * radius < min(width, length) else (0.0,):
        if is_outline(grown(turned_box((x, y), (width - 2 * corner, length - 2 * corner), angle), corner)):
            return Extent("rectangle", (x, y), (width, length), round(angle, 6) + 0.0, corner)
    centre, reach = face.centroid, float(shapely.minimum_bounding_radius(face))
    if is_outline(centre.buffer(reach)):
        return Extent("circle", (centre.x, centre.y), (2 * reach, 2 * reach))
    return box


def label_point(face: Geometry) -> Point:
    """A point that is well inside the largest piece of a face."""
    piece = max(polygons(face), key=lambda each: each.area)
    inset = math.sqrt(piece.area) / 2
    while not (cores := polygons(shapely.buffer(piece, -inset, quad_segs=2))) and inset > _SAME_OUTLINE:
        inset *= 0.75
    core = max(cores or [piece], key=lambda each: each.area)
    point = core.centroid if core.contains(core.centroid) else core.point_on_surface()
    return point.x, point.y


def some_names(names: tuple[str, ...], most: int) -> str:
    """
    >>> some_names(("C1", "C2"), 2), some_names(("C1", "C2", "R7", "the leads of J1"), 2)
    ('C1, C2', 'C1, C2 +2')
    """
    return ", ".join(names[:most]) + f" +{len(names) - most}" * (len(names) > most)
