"""The planes of a graded rectangular grid, fitted to a part's flat faces and fine round its others."""

import math
from itertools import pairwise

import numpy as np

from heatsink_cad.geometry.sink import Fins, Sink
from heatsink_cad.verify.cfd.crossings import Floats, area_vectors, unit_normals
from heatsink_cad.verify.cfd.domain import Domain

# By judgement, and all at a density of 1.
_CELLS_IN_A_BOUNDARY_LAYER = (5, 3)  # at a flat face, and at a slanted one
_CELLS_IN_A_GAP = 7
_CELLS_IN_A_ROUND_PIN = 5
_CELLS_ALONG_THE_PART = 14
# All tuned.
_GROWTH = 0.38  # a cell's size grows by this share of its distance from a wall
_MAX_CELLS = 1_500_000

_MIN_PLANE_SHARE = 0.002  # of the surface; a smaller flat face gets no plane of its own
_MAJOR_SHARE = 0.12  # slanted faces that are less of the surface, such as holes, get larger cells
_MINOR_COARSENING = 3.0
_SAMPLES = 6000
_FLANK = 0.99  # the cosine between an axis and the normal of a face that only leans
_MAX_LEAN = 2.0  # in cells at a wall: how far such a face may lean and still get one plane


def affordable_density(corners: Floats, sink: Sink[Fins, float], domain: Domain, density: float) -> float:
    """`density`, or less if that would give too many cells."""
    max_cells = _MAX_CELLS * density**3
    while (cells := math.prod(map(len, grid_nodes(corners, sink, domain, density)))) > max_cells:
        density *= min((max_cells / cells) ** (1 / 3), 0.95)
    return density


def grid_nodes(
    corners: Floats, sink: Sink[Fins, float], domain: Domain, density: float
) -> tuple[Floats, ...]:
    """The positions of the planes along x, y and z. Each count is in proportion to `density`."""
    gaps = sink.fins.gap_widths(sink)
    shape = min(gaps) / _CELLS_IN_A_GAP
    if sink.fins.round:
        shape = min(shape, sink.mean_thickness / _CELLS_IN_A_ROUND_PIN)
    if sink.fins.SEPARATE and domain.reynolds:
        # Forced air starts a new, thinner layer on every pin: k/h = d/(0.6 √Re). It gets at least a cell.
        across_pin = domain.reynolds * sink.mean_thickness / (2 * sink.gap)
        shape = min(shape, sink.mean_thickness / (0.6 * math.sqrt(across_pin)))
    # Cells grow away from a flat face, so the first is small. Round slanted faces they are all alike.
    sizes = [min(shape, domain.boundary_layer / cells) for cells in _CELLS_IN_A_BOUNDARY_LAYER]
    return tuple(_axis_nodes(corners, domain, axis, [*sizes, gaps[axis]], density) for axis in range(3))


def _axis_nodes(corners: Floats, domain: Domain, axis: int, sizes: list[float], density: float) -> Floats:
    wall, on_slant, gap = sizes
    start, end = domain.low[axis], domain.high[axis]
    low, high = corners[..., axis].min(1), corners[..., axis].max(1)
    vectors = area_vectors(corners)
    share = np.abs(vectors[:, axis]) / np.linalg.norm(vectors, axis=1).sum()
    facing = unit_normals(corners)[:, axis]
    low, high = _flanks_flattened(low, high, facing, share, _MAX_LEAN * wall)
    flat = high - low < 1e-7
    slanted = ~flat & (np.abs(facing) > 0.3)
    frames = domain.frames
    stops = [*domain.planes[axis], *([[frames.top, wall]] if frames and axis == 2 else [])]
    given = np.reshape([row for row in stops if start <= row[0] <= end], (-1, 2))
    planes = _planes(low[flat], share[flat], [start, end, *given[:, 0]], wall / density / 5)

    first, last = low.min(), high.max()
    outside = np.geomspace(wall / 10, end - start, 300)
    x = np.concatenate([first - outside, np.linspace(first, last, _SAMPLES), last + outside, planes])
    x = np.unique(x.clip(start, end))
    largest = max(min((last - first) / _CELLS_ALONG_THE_PART, gap / _CELLS_IN_A_GAP * 1.5), 2 * wall)
    size = np.where((x >= first) & (x <= last), largest, np.inf)
    covering = np.searchsorted(np.sort(low[slanted]), x, "right") - np.searchsorted(np.sort(high[slanted]), x)
    on_slant *= 1 if share[slanted].sum() > _MAJOR_SHARE else _MINOR_COARSENING
    size[covering > 0] = min(on_slant, largest)
    at_ends = [at for at, side in zip((start, end), domain.sides[axis], strict=True) if side == "duct"]
    size[np.isin(x, [*np.setdiff1d(planes[1:-1], given[:, 0]), *at_ends])] = wall
    for at, cell in given:  # one that has taken the place of a face of the part stands for that too
        near = np.abs(low[flat] - at).min(initial=np.inf) <= wall / density / 5
        index = np.abs(x - at).argmin()
        size[index] = min(size[index], cell, wall if near else np.inf)
    if frames and axis < 2 and not frames.intake.even:
        under = np.abs(x) <= frames.covered[axis] / 2
        size[under] = np.minimum(size[under], frames.largest_cell(axis))
    size = np.minimum(size, domain.largest_cell or np.inf)
    rising = np.minimum.accumulate(size - _GROWTH * x) + _GROWTH * x
    size = np.minimum(rising, np.minimum.accumulate((size + _GROWTH * x)[::-1])[::-1] - _GROWTH * x)

    cells = density * np.append(0, np.cumsum(np.diff(x) * 2 / (size[1:] + size[:-1])))
    nodes = [np.array([start])]
    for before, after in pairwise(np.interp(planes, x, cells)):
        count = max(math.ceil(after - before - 0.3), 1)
        nodes.append(np.interp(np.linspace(before, after, count + 1)[1:], cells, x))
    return np.concatenate(nodes)


def _flanks_flattened(
    low: Floats, high: Floats, facing: Floats, share: Floats, lean: float
) -> tuple[Floats, Floats]:
    """The triangles' ends along an axis, with each face that leans by less than `lean` at its mean place.

    A tapered fin then gets the grid of a straight one, so that the two differ by their shape alone.
    """
    low, high = low.copy(), high.copy()
    for sign in (-1, 1):
        leaning = np.flatnonzero((sign * facing > _FLANK) & (high - low >= 1e-7))
        leaning = leaning[np.argsort(low[leaning])]
        apart = low[leaning[1:]] > np.maximum.accumulate(high[leaning])[:-1] + 1e-7
        for face in np.split(leaning, np.flatnonzero(apart) + 1) if len(leaning) else ():
            if high[face].max() - low[face].min() <= lean and share[face].sum() > _MIN_PLANE_SHARE:
                low[face] = high[face] = np.average(low[face] + high[face], weights=share[face]) / 2
    return low, high


def _planes(positions: Floats, shares: Floats, given: list[float], apart: float) -> Floats:
    """The ends of the axis, any walls, and the part's larger flat faces that are `apart` from them."""
    _, first, group = np.unique(positions.round(6), return_index=True, return_inverse=True)
    totals = np.bincount(group, shares, len(first))
    start, end = given[:2]
    kept = [at for index, at in enumerate(given) if all(abs(at - other) > 1e-8 for other in given[:index])]
    for index in np.argsort(-totals, kind="stable"):
        at = positions[first[index]]
        if totals[index] > _MIN_PLANE_SHARE and start < at < end and min(abs(at - k) for k in kept) > apart:
            kept.append(at)
    return np.sort(kept)
