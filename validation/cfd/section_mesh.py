"""The mesh round any extruded section, in mm: a mesh of its plane, in layers along y."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from heatsink_cad.spec.design import UP
from validation.cfd.grids import Nodes, between, graded, graded_cells, middles, outward
from validation.cfd.nearby import PLATE_THICKNESS
from validation.cfd.section_layers import Sizes, beyond, cut, first_hits, segments_of
from validation.cfd.section_plane import Plane, plane_of
from validation.profiles.case import SectionCase

AIR, METAL, PLATE = 0, 1, 2
_CELLS_IN_A_GAP = 10  # if all were as thin as the first, at a resolution of 1
_SMALLEST_CELL = 0.12


class MeshError(ValueError):
    """The section could not be cut into cells that OpenFOAM can use."""


@dataclass(frozen=True)
class SectionMesh:
    plane: Plane
    ys: Nodes
    fill: NDArray[np.int_]  # [layer, cell of the plane]: AIR, METAL or PLATE
    box: NDArray[np.float64]  # [axis, low or high]
    sides: list[str]  # mirror | open | inlet | slip | duct, at the low and high end of each axis

    @property
    def copies(self) -> int:
        return int(2 ** self.sides.count("mirror"))

    @property
    def cells(self) -> int:
        return int((self.fill == AIR).sum())


def flow_direction(case: SectionCase) -> tuple[int, int, int]:
    return (0, 1, 0) if case.velocity else UP[case.orientation]


def narrow_gap(metal: shapely.Polygon) -> float:
    """The width of channel that a quarter of the walls that face another are within."""
    walls = np.concatenate(segments_of(metal.segmentize(3)))
    span = walls[:, 1] - walls[:, 0]
    lengths = np.hypot(*span.T)
    normals = span @ [[0, -1], [1, 0]] / lengths[:, None]
    runs, met = first_hits(walls.mean(1), normals, walls)
    facing = np.isfinite(runs) & ((normals * normals[met]).sum(1) < -0.5)
    if not facing.any():
        return math.inf
    return float(np.quantile(runs[facing], 0.25, weights=lengths[facing], method="inverted_cdf"))


def first_cell(case: SectionCase) -> float:
    """The cell size at a wall. In forced air it follows the thermal layer, whose thickness is k/h."""
    if not case.velocity:
        return float(0.45 * (case.length / 50) ** 0.25)
    duct = case.duct_width * case.duct_height
    squeeze = duct / (duct - case.metal.area) if duct else 1
    return min(0.62 * math.sqrt(0.0156 * case.length / (case.velocity * squeeze)), 0.35)


def _depths(first: float, near: float, reach: float, resolution: float) -> Nodes:
    """The layers' distances from the walls: nearly even across a channel, then growing fast."""
    along = np.append(0, np.geomspace(first / 10, 4 * reach, 400))
    size = np.maximum.reduce([first + 0.12 * along, 0.33 * along, 0.55 * (along - near)])
    count = np.append(0, np.cumsum(np.diff(along) / middles(size))) * resolution
    depths = np.interp(np.arange(math.floor(count[-1])), count, along)
    return np.asarray(depths[: np.searchsorted(depths, reach) + 1])


def _envelope(case: SectionCase) -> NDArray[np.float64]:
    left, bottom, right, top = case.metal.bounds
    return np.array([(left, right), (-case.length / 2, case.length / 2), (bottom, top)])


def _plates(case: SectionCase) -> list[NDArray[np.float64]]:
    """The bounds [axis, low or high] of each nearby surface that has a size."""
    sink, boxes = _envelope(case), []
    for near in case.nearby:
        if near.size:
            if near.axis == 1:
                raise MeshError("The mesher has no plates across the axis")
            box = sink.mean(1)[:, None] + np.insert(near.size, near.axis, 0)[:, None] * [-0.5, 0.5]
            face = sink[near.axis, int(near.sign > 0)] + near.sign * near.gap
            box[near.axis] = sorted((face, face + near.sign * PLATE_THICKNESS))
            boxes.append(box)
    return boxes


def _domain(case: SectionCase, reach: float) -> tuple[NDArray[np.float64], list[str]]:
    """The whole domain's bounds and sides, before any mirror."""
    sink, up = _envelope(case), flow_direction(case)
    box = sink + reach * np.array([-1, 1])
    box[1] = sink[1] + 1.5 * max(*np.ptp(sink, axis=1), 50) * np.array([-1, 1 + up[1]])
    sides = ["open"] * 6
    if case.velocity:
        wall = "duct" if case.duct_width else "slip"
        sides = [wall, wall, "inlet", "open", wall, wall]
    if case.duct_width:
        box[0] = sink[0].mean() + case.duct_width * np.array([-0.5, 0.5])
        box[2] = sink[2, 0], sink[2, 0] + case.duct_height
        box[::2] = np.where(abs(box - sink) < 0.05, sink, box)[::2]
    for near in case.nearby:
        if not near.size:
            high = int(near.sign > 0)
            box[near.axis, high] = sink[near.axis, high] + near.sign * near.gap
            sides[2 * near.axis + high] = "duct"
    return box, sides


def _rectangle(box: NDArray[np.float64]) -> shapely.Polygon:
    return shapely.box(box[0, 0], box[2, 0], box[0, 1], box[2, 1])


def section_mesh(case: SectionCase, resolution: float) -> SectionMesh:
    sink, up, plates = _envelope(case), flow_direction(case), _plates(case)
    size = float(np.ptp(sink[::2], axis=1).max())
    gaps = [narrow_gap(case.metal), *(near.gap for near in case.nearby if near.gap and near.axis != 1)]
    first = max(min(first_cell(case), min(gaps) / _CELLS_IN_A_GAP), _SMALLEST_CELL)
    widest = max([size, 50, *(np.ptp(plate[::2], axis=1).max() for plate in plates)])
    depths = _depths(first, size / 8, widest if up[1] else 1.7 * max(widest, case.length), resolution)
    box, sides = _domain(case, depths[-1])
    solid = shapely.union_all([case.metal, *map(_rectangle, plates)])
    whole, walled = box.copy(), np.reshape([side == "duct" for side in sides], (3, 2))

    flipped = shapely.transform(solid, lambda points: points * [-1, 1])
    if not up[0] and abs(box[0].sum()) < 0.02 and solid.hausdorff_distance(flipped) < 0.03:
        box[0, 0], sides[0] = 0, "mirror"
    if not up[1] and abs(box[1].sum()) < 0.02:
        box[1, 0], sides[2] = 0, "mirror"
    kept = _rectangle(box)
    borders = np.concatenate(segments_of(kept))
    on_side = [_side_at(middle, box) for middle in borders.mean(1)]
    loose = shapely.multilinestrings(borders[[sides[side] != "duct" for side in on_side]])

    layers = np.diff(depths)
    air, metal = [_rectangle(whole).difference(solid)], [solid]
    for depth, layer in zip(depths[1:-1], layers[:-1], strict=True):
        room = whole + depth * walled * [1, -1]
        if (room[::2, 1] > room[::2, 0]).all():
            air.append(beyond(_rectangle(room), solid, depth, layer))
        if not metal[-1].is_empty:
            metal.append(beyond(solid, solid.envelope.buffer(1).difference(solid), 2 * depth, 2 * layer))
    sizes = Sizes(first, min(max(size / 16, 2.0), 5.0), resolution, case.metal.bounds)
    lines, nodes = cut([part & kept for part in air], layers.tolist(), loose, sizes, np.empty((0, 2)))
    lines += cut([part & kept for part in metal], (2 * layers).tolist(), loose, sizes, nodes)[0]
    plane = plane_of(np.concatenate(lines), solid)
    if not plane.depths.min() > 0 or abs(plane.areas.sum() / kept.area - 1) > 1e-3:
        raise MeshError("The section's mesh has a cell that is inside out")

    ys = _layers_along(case, box, sides, plates, resolution)
    fill = np.zeros((len(ys) - 1, len(plane.areas)), int)
    parts = [(METAL, case.metal, sink[1]), *((PLATE, _rectangle(plate), plate[1]) for plate in plates)]
    for label, shape, (_, end) in parts:
        fill[np.ix_(abs(middles(ys)) < end, shapely.contains_xy(shape, *plane.centres.T))] = label
    return SectionMesh(plane, ys, fill, box, sides)


def _side_at(point: NDArray[np.float64], box: NDArray[np.float64]) -> int:
    return (0, 1, 4, 5)[abs(box[::2] - point[:, None]).argmin()]


def _layers_along(
    case: SectionCase,
    box: NDArray[np.float64],
    sides: list[str],
    plates: list[NDArray[np.float64]],
    resolution: float,
) -> Nodes:
    half, first, largest = case.length / 2, 1.5 * first_cell(case), max(case.length / 11, 2.5)
    if sides[2] == "mirror":
        grading = (half, math.inf, first, largest)
        inside = np.append(0, graded(*grading, max(round(graded_cells(*grading) * resolution), 3)))
    else:
        inside = np.append(-half, between(-half, half, first, largest, resolution, 8))

    def past(reach: float, side: str) -> Nodes:
        if side == "mirror" or reach <= 0:
            return np.empty(0)
        if side == "duct":
            return between(0, reach, first, math.inf, resolution, 6)
        return outward(reach, first, 0.75 * resolution)

    ys = np.concatenate(
        [-half - past(-half - box[1, 0], sides[2])[::-1], inside, half + past(box[1, 1] - half, sides[3])]
    )
    for edge in {float(y) for plate in plates for y in plate[1] if ys[0] < y < ys[-1]}:
        nearest = abs(ys - edge).argmin()
        if abs(abs(ys[nearest]) - half) > 1e-6 and 0 < nearest < len(ys) - 1:
            ys[nearest] = edge
    return ys
