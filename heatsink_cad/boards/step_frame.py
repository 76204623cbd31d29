"""Where the board lies in a STEP file of the assembly. Layout tools differ in origin and axes. In mm."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from heatsink_cad.boards.board import Board
from heatsink_cad.errors import SpecError

# By judgement.
_SAME_OUTLINE = 0.6  # mm: the most by which the two files' convex outlines differ
_MAX_PLATES = 60  # the largest solids are tried: a board may be one for each of its layers
_COATINGS = 0.15  # mm: KiCad 7 and later leave the outer copper and the mask out of the board's solid
SKIN = 0.12  # mm: what stands no higher than this is copper, mask or lettering


@dataclass(frozen=True, eq=False)
class Solid:
    points: np.ndarray
    triangles: np.ndarray


@dataclass(frozen=True, eq=False)
class Frame:
    """A point p of the file is `turn @ p + shift` in the board's frame. It never mirrors."""

    turn: np.ndarray
    shift: np.ndarray
    thickness: float  # between the faces that the file's parts stand on
    plates: frozenset[int] = frozenset()  # the solids that are the bare board

    def __call__(self, points: np.ndarray) -> np.ndarray:
        return np.asarray(points @ self.turn.T + self.shift)


def frame_of(solids: Sequence[Solid], board: Board) -> Frame:
    """Of the ways that the outline fits a flat solid, that which puts most parts on their footprints."""
    outline, thickness = shapely.Polygon(np.array(board.outline) * 1e3).convex_hull, board.thickness * 1e3
    corners = np.array([[each.points.min(axis=0), each.points.max(axis=0)] for each in solids])
    largest = np.argsort(-np.linalg.norm(corners[:, 1] - corners[:, 0], axis=1))[:_MAX_PLATES].tolist()
    for index in largest:
        if frames := [
            _stacked(each, solids, largest, board) for each in _fits(solids[index], outline, thickness)
        ]:
            scores = [
                _seated(each, corners, board) + _drilled(each(solids[index].points), board) for each in frames
            ]
            return next(
                each for each, score in zip(frames, scores, strict=True) if score > max(scores) - 1e-3
            )
    as_it_is = Frame(np.eye(3), np.zeros(3), thickness)  # KiCad can leave the bare board out
    if _seated(as_it_is, corners, board) > 0.25 * min(len(solids), len(board.parts)) > 0:
        return as_it_is
    left, bottom, right, top = outline.bounds
    size = " × ".join(f"{side:.4g}" for side in corners[largest[0], 1] - corners[largest[0], 0])
    raise SpecError(
        f"None of its solids is the bare board of {board.name}, {right - left:.4g} × {top - bottom:.4g} × "
        f"{thickness:g} mm. The largest is {size} mm.",
        "Export this revision of the board, with the board and each part as solids of their own.",
    )


def plan(points: np.ndarray) -> shapely.Geometry:
    """The convex hull, seen from above."""
    return shapely.linestrings(np.vstack([points[:, :2], points[:1, :2]])).convex_hull


def _fits(solid: Solid, outline: shapely.Polygon, thickness: float) -> Iterator[Frame]:
    """The file's own axes come first, and so win a tie."""
    a, b, c = solid.points[solid.triangles].transpose(1, 0, 2)
    vectors = np.cross(b - a, c - a)
    areas = np.linalg.norm(vectors, axis=1)
    if not areas.max() > 0:
        return
    largest = vectors[np.argsort(-areas)[:20]]
    normals = [each / np.linalg.norm(each) for each in largest if each.any()]
    normal = min(normals, key=lambda each: np.ptp(solid.points @ each))
    if not 0 < np.ptp(solid.points @ normal) < 2 * thickness + 1:
        return
    normal = normal * np.sign(normal[np.abs(normal).argmax()])
    for up in normal, -normal:
        x = np.eye(3)[int(abs(up[0]) > 0.9)]
        x = (x - (x @ up) * up) / np.linalg.norm(x - (x @ up) * up)
        upright = np.array([x, np.cross(up, x), up])
        flat = plan(solid.points @ upright.T)
        if abs(flat.area - outline.area) > _SAME_OUTLINE * outline.length:
            return
        for angle in _angles(flat, outline):
            cos, sin = math.cos(angle), math.sin(angle)
            turn = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])
            rim = shapely.get_coordinates(flat) @ turn[:2, :2].T
            shift = np.reshape(outline.bounds, (2, 2)).mean(axis=0) - (rim.min(axis=0) + rim.max(axis=0)) / 2
            if shapely.Polygon(rim + shift).hausdorff_distance(outline) < _SAME_OUTLINE:
                heights = solid.points @ up
                yield Frame(turn @ upright, np.array([*shift, -heights.min()]), float(np.ptp(heights)))


def _angles(flat: shapely.Polygon, outline: shapely.Polygon) -> list[float]:
    """Right angles, and those that lay one of its long sides along the outline's longest."""
    angles = [quarter * math.pi / 2 for quarter in range(4)]
    theirs, ours = (
        np.diff(shapely.get_coordinates(each.simplify(0.01)) @ [1, 1j]) for each in (flat, outline)
    )
    longest = ours[np.abs(ours).argmax()]
    for side in theirs[np.argsort(np.abs(np.abs(theirs) - abs(longest)))[:8]]:
        angle = float(np.angle(longest / side))
        if all(abs(math.remainder(angle - other, math.tau)) > 0.01 for other in angles):
            angles.append(angle)
    return angles


def _stacked(frame: Frame, solids: Sequence[Solid], largest: list[int], board: Board) -> Frame:
    """With the other layers of the board, and with the coatings that the file leaves out."""
    thickness, reach = board.thickness * 1e3, np.ptp(np.array(board.outline) * 1e3, axis=0)
    layers = {}
    for index in largest:
        points = frame(solids[index].points)
        low, high = points[:, 2].min(), points[:, 2].max()
        alike = np.abs(np.ptp(points[:, :2], axis=0) - reach).max() < 2 * _SAME_OUTLINE
        within = max(high, frame.thickness) - min(low, 0) < max(thickness, frame.thickness) + _COATINGS
        if alike and within:
            layers[index] = low, high
    low = min([0.0, *(each[0] for each in layers.values())])
    found = max([frame.thickness, *(each[1] for each in layers.values())]) - low
    missing = thickness - found if 0 < thickness - found < _COATINGS else 0.0
    return Frame(
        frame.turn, frame.shift + np.array([0, 0, missing / 2 - low]), found + missing, frozenset(layers)
    )


def _seated(frame: Frame, corners: np.ndarray, board: Board) -> float:
    """The number of parts that have a solid, each counted by how well their boxes overlap."""
    centres, halves = frame(corners.mean(axis=1)), np.ptp(corners, axis=1) / 2 @ np.abs(frame.turn).T
    low, high, total = centres - halves, centres + halves, 0.0
    for side, stands in ("top", high[:, 2] > frame.thickness + SKIN), ("bottom", low[:, 2] < -SKIN):
        parts = [np.array(part.body) * 1e3 for part in board.parts if part.side == side and part.height.value]
        if not (parts and stands.any()):
            continue
        ours = np.array([shapely.box(*each.min(axis=0), *each.max(axis=0)) for each in parts])
        theirs = shapely.box(*low[stands, :2].T, *high[stands, :2].T)
        i, j = shapely.STRtree(theirs).query(ours)
        shared = shapely.area(shapely.intersection(ours[i], theirs[j]))
        best = np.zeros(len(ours))
        np.maximum.at(best, i, shared / (shapely.area(ours[i]) + shapely.area(theirs[j]) - shared))
        total += best.sum()
    return float(total)


def _drilled(points: np.ndarray, board: Board) -> float:
    """The number of mounting holes that the bare board has in place, and the share of its corners."""
    places = points[:, :2] @ [1, 1j]
    rims = [
        abs(np.abs(places - complex(*hole.at) * 1e3).min() - hole.diameter * 500) for hole in board.holes[:50]
    ]
    corners = [corner for ring in (board.outline, *board.cut_outs) for corner in ring]
    near = [np.abs(places - complex(*each) * 1e3).min() < 1 for each in corners[:: len(corners) // 50 + 1]]
    return sum(rim < 0.2 for rim in rims) + float(np.mean(near))
