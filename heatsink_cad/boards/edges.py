"""The board's outline and cut-outs, from the loose shapes on Edge.Cuts. In mm, as x + iy with y up."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from heatsink_cad.boards.limits import MAX_EDGE_CORNERS, MAX_EDGES, MIN_SIZE_MM
from heatsink_cad.errors import SpecError

JOINED = 0.1  # mm. By judgement: ends this close are meant to meet. KiCad itself allows less
_GRID = 1e-4  # mm
_DRAW = "Draw one closed outline on Edge.Cuts."


@dataclass(frozen=True)
class Edge:
    points: list[complex]
    place: int  # in the file


@dataclass(frozen=True)
class Shape:
    outline: list[complex]
    cut_outs: list[list[complex]]
    warnings: tuple[str, ...]


def shape_of(edges: Sequence[Edge], parts: Sequence[complex], line_of: Callable[[int], int]) -> Shape:
    """The closed shape that holds most of the parts. Raises SpecError."""
    edges = [edge for edge in edges if any(abs(each - edge.points[0]) > _GRID for each in edge.points)]
    if not edges:
        raise SpecError("The board has no outline: nothing is drawn on Edge.Cuts.", _DRAW)
    if len(edges) > MAX_EDGES or sum(len(edge.points) for edge in edges) > MAX_EDGE_CORNERS:
        problem = f"Edge.Cuts is over the limit of {MAX_EDGES:,} shapes or {MAX_EDGE_CORNERS:,} corners."
        raise SpecError(problem, "Simplify the outline, or give one board of a panel.")
    chains, loose = _joined(edges)
    lines = shapely.union_all([shapely.LineString(_pairs(each)) for each in chains], grid_size=_GRID)
    faces = list(shapely.get_parts(shapely.polygonize(shapely.get_parts(lines))))
    places = _pairs(parts)
    held = [int(shapely.intersects_xy(face, places).sum()) if len(parts) else 0 for face in faces]
    board = _whole(faces, max(range(len(faces)), key=lambda i: (held[i], faces[i].area))) if faces else None
    # With the outline open, the only closed shapes are cut-outs.
    if board is None or (
        loose and board.envelope.area < lines.envelope.area / 2 and 2 * max(held) <= len(parts)
    ):
        raise _open(loose, line_of)
    left, bottom, right, top = board.bounds
    if min(right - left, top - bottom) < MIN_SIZE_MM:
        problem = f"The outline measures {right - left:.3g} × {top - bottom:.3g} mm, which is too small."
        raise SpecError(problem, _DRAW)
    filled, warnings = shapely.Polygon(board.exterior), []
    if others := sum(count for face, count in zip(faces, held, strict=True) if face.disjoint(filled)):
        warnings.append(
            f"Edge.Cuts holds several boards. The one with most parts is taken, and {others} lie on others."
        )
    stray = [(end, place) for end, place in loose if board.boundary.distance(_point(end)) > JOINED]
    if stray:
        warnings.append(
            f"A line on Edge.Cuts ends loose at {_shown(stray[0][0])} (line {line_of(stray[0][1])}), "
            "and is ignored."
        )
    board = shapely.orient_polygons(board.simplify(_GRID))
    cut_outs = [_corners(ring)[::-1] for ring in board.interiors]
    return Shape(_corners(board.exterior), cut_outs, tuple(warnings))


def _joined(edges: Sequence[Edge]) -> tuple[list[list[complex]], list[tuple[complex, int]]]:
    """The chains with their small gaps bridged, and the ends that meet no other."""
    chains = [[_snapped(each) for each in edge.points] for edge in edges]
    ends = {(each[0], each[-1], each[len(each) // 2]): edge for each, edge in zip(chains, edges, strict=True)}
    counts = Counter(end for first, last, _ in ends for end in (first, last))
    places = {end: edge.place for (first, last, _), edge in ends.items() for end in (first, last)}
    odd = [end for end, count in counts.items() if count % 2]
    if not odd:
        return chains, []
    points = shapely.points(_pairs(odd))
    near = shapely.STRtree(points).query(points, "dwithin", JOINED).T.tolist()
    own = {frozenset((first, last)) for first, last, _ in ends}  # the two ends of one short line
    pairs = [(odd[i], odd[j]) for i, j in near if i < j]
    loose = set(odd)
    for a, b in sorted(pairs, key=lambda pair: (frozenset(pair) in own, abs(pair[0] - pair[1]))):
        if a in loose and b in loose:
            loose -= {a, b}
            chains.append([a, b])
    # What is left may stop just short of the middle of another line, or of a line that is drawn twice.
    lines = np.array([shapely.LineString(_pairs(each)) for each in chains])
    tree = shapely.STRtree(lines)
    for end in [end for end in odd if end in loose]:
        for index in tree.query(_point(end), "dwithin", JOINED):
            if end not in (chains[index][0], chains[index][-1]):
                meeting = shapely.shortest_line(_point(end), lines[index]).coords[1]
                chains.append([end, end + 1.01 * (complex(*meeting) - end)])
                loose.discard(end)
    return chains, [(end, places[end]) for end in odd if end in loose]


def _whole(faces: list[shapely.Polygon], main: int) -> shapely.Polygon:
    """A face with those beside it, which a score line or an overlap has parted from it."""
    tree, taken, waiting = shapely.STRtree(faces), {main}, [main]
    while waiting:
        rim = faces[waiting.pop()].exterior
        for index in set(tree.query(rim, "intersects").tolist()) - taken:
            if rim.intersection(faces[index].exterior).length > JOINED:
                taken.add(index)
                waiting.append(index)
    whole = shapely.union_all([faces[index] for index in taken])
    return max(shapely.get_parts(whole), key=lambda each: each.area)


def _open(loose: list[tuple[complex, int]], line_of: Callable[[int], int]) -> SpecError:
    if len(loose) < 2:
        return SpecError("The shapes on Edge.Cuts enclose nothing.", _DRAW)
    (end, place), *others = loose
    other = min((each for each, _ in others), key=lambda each: abs(each - end))
    problem = (
        f"The outline is not closed: {abs(other - end):.3g} mm is open from {_shown(end)} to {_shown(other)}."
    )
    return SpecError(problem, "Join those ends on Edge.Cuts.", line=line_of(place))


def _shown(place: complex) -> str:
    """As KiCad shows it."""
    return f"({place.real + 0:g}, {0 - place.imag:g})"


def _snapped(place: complex) -> complex:
    return complex(round(place.real, 4), round(place.imag, 4))


def _point(place: complex) -> shapely.Point:
    return shapely.Point(place.real, place.imag)


def _pairs(points: Sequence[complex]) -> np.ndarray:
    return np.array(points, complex).view(float).reshape(-1, 2)


def _corners(ring: shapely.LinearRing) -> list[complex]:
    return [complex(x, y) for x, y in ring.coords[:-1]]
