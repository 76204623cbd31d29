"""Regions in plan that a cutter can clear, and the metal that is worth leaving. Lengths are in m."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from shapely import Geometry, Polygon

from heatsink_cad.arrays import rotated

# All by judgement.
SEGMENTS = 8  # chords to a quarter circle
SPARE = 0.03e-3  # more than those chords lose
NEST = 0.1e-3  # a shallower cut stays this far inside a deeper one, so that no two walls coincide
OVERRUN = 0.1e-3  # a cut that takes a sliver runs this far past it
SPECK = 1e-8  # m²
MIN_ISLAND = 9e-6  # m²; a smaller post in a pocket is milled away
EMPTY = Polygon()


def grown(region: Any, distance: float) -> Any:
    """Grown, or shrunk, with round corners."""
    return shapely.buffer(region, distance, quad_segs=SEGMENTS) if distance else region


def offset(region: Any, distance: float) -> Any:
    """Grown, or shrunk, with sharp corners. Those under 60° are cut off."""
    return shapely.buffer(region, distance, join_style="mitre", mitre_limit=2.0) if distance else region


def polygons(region: Any) -> list[Polygon]:
    """The separate pieces that have any area."""
    parts = shapely.get_parts(shapely.get_parts(region))
    return list(parts[shapely.area(parts) > SPECK])


def joined(regions: Any) -> Geometry:
    return shapely.union_all(regions) if len(regions) else EMPTY


def near(regions: np.ndarray, target: Geometry, distance: float) -> np.ndarray:
    """A mask of the regions that come within a distance of the target."""
    shapely.prepare(target)
    return np.asarray(shapely.dwithin(target, regions, distance), bool)


def cutter_centres(outlines: np.ndarray, radius: float, spared: Geometry) -> np.ndarray:
    """Where the axis of a cutter must go to clear each outline, corners and all.

    It runs wide along the sides, so that the corners come out plain. Beside metal that is to be `spared` it
    keeps to the outline, and runs out at the corners alone.
    """
    inner = offset(outlines, SPARE - radius / math.sqrt(2))
    reached = shapely.covers(grown(inner, radius - SPARE / 2), outlines)
    centres = np.where(reached, inner, outlines)
    for index in np.flatnonzero(near(centres, spared, radius)):
        outline, wide = outlines[index], centres[index]
        away = wide.difference(grown(spared.intersection(offset(wide.envelope, 2 * radius)), radius))
        tight = joined([offset(outline, SPARE - radius), *polygons(away)])
        missed = outline.difference(grown(tight, radius - SPARE / 2))
        centres[index] = joined(polygons(tight.union(wide.intersection(grown(missed, radius)))) or [wide])
    return centres


def bridges(own: np.ndarray, others: np.ndarray, reach: float) -> np.ndarray:
    """The shortest line from each of `own` to any other region, of either array, that is within reach."""
    every = np.concatenate([own, others])
    first, second = shapely.STRtree(every).query(own, "dwithin", distance=reach)
    lines = shapely.shortest_line(own[first[first < second]], every[second[first < second]])
    return lines[shapely.length(lines) > 1e-6]


def milled(own: np.ndarray, deeper: np.ndarray, radius: float, wall: float) -> tuple[Geometry, np.ndarray]:
    """What a cutter clears from these centres, with no wall thinner than `wall` left and no knife edge.

    The region takes in deeper cuts that are near, so that no such wall is left towards them either.
    Also returns the centres, with the passes that join near cuts.
    """
    wall += NEST
    reach = 2 * radius + wall
    if len(deeper):
        deeper = deeper[np.unique(shapely.STRtree(deeper).query(own, "dwithin", distance=reach)[1])]
    own = np.concatenate([own, bridges(own, deeper, reach)])
    wide = joined([*grown(own, radius + wall / 2), *grown(deeper, radius - NEST + wall / 2)])
    return grown(wide, -wall / 2), own


def without_posts(region: Polygon, kept: Geometry) -> Polygon:
    """With its small islands filled in, but for those that meet `kept`."""
    islands = [Polygon(ring) for ring in region.interiors]
    return Polygon(
        region.exterior,
        [each.exterior for each in islands if each.area > MIN_ISLAND or each.intersects(kept)],
    )


def stout(metal: Geometry, wall: float) -> Geometry:
    """The metal that is at least `wall` wide, with up to 0.01 mm more all round."""
    half = 0.49 * wall
    return offset(offset(metal, -half), half + 0.01e-3)


def slivers(metal: Geometry, wall: float) -> Sequence[Polygon]:
    """Cuts that take away all the metal that is narrower than `wall`."""
    return [offset(each, OVERRUN) for each in polygons(metal.difference(stout(metal, wall)))]


def turned_box(at: tuple[float, float], size: Sequence[float] | np.ndarray, angle: float) -> Polygon:
    corners = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)]) * np.divide(size, 2)
    return Polygon(np.array(rotated(corners[:, 0], corners[:, 1], angle)).T + at)
