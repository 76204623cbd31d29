"""What a sink must not run into, in mm: a board and its parts, in the board's frame.

Nothing here is taken from the underside's keep-outs, since those made the pockets.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import Geometry, Polygon

from heatsink_cad.boards.board import Board, Component
from heatsink_cad.geometry.millimetres import TO_MM

TOUCH_MM = 0.03  # an overlap under this is a touch: the mesh of the solid is true to 0.02 mm
SKY_MM = 2000.0  # the height of what must stay open above
BOARD = "the board"


@dataclass(frozen=True, eq=False)
class Obstacle:
    """A prism, or the triangles of a body in the board's STEP file."""

    name: str
    outline: Geometry
    span: tuple[float, float]  # along z
    given: np.ndarray | None = None  # [triangle, corner, axis]
    overruled: bool = False  # a body whose height `board.heights` replaces

    @cached_property
    def box(self) -> tuple[np.ndarray, np.ndarray]:
        if self.given is not None:
            return self.given.min(axis=(0, 1)), self.given.max(axis=(0, 1))
        left, near, right, far = self.outline.bounds
        return np.array([left, near, self.span[0]]), np.array([right, far, self.span[1]])

    @property
    def point(self) -> np.ndarray:
        """One that belongs to it, which is enough to tell whether it is buried whole."""
        if self.given is not None:
            return np.asarray(self.given[0, 0])
        return np.array([*self.outline.point_on_surface().coords[0], sum(self.span) / 2])

    @cached_property
    def corners(self) -> np.ndarray:
        """Its triangles, anticlockwise from outside."""
        if self.given is not None:
            return self.given
        outline = shapely.orient_polygons(self.outline)
        flat = shapely.orient_polygons(shapely.get_parts(shapely.constrained_delaunay_triangles(outline)))
        caps = shapely.get_coordinates(flat).reshape(-1, 4, 2)[:, :3]
        found = [np.insert(caps[:, ::-1], 2, self.span[0], axis=2), np.insert(caps, 2, self.span[1], axis=2)]
        for ring in shapely.get_rings(shapely.get_parts(outline)):
            low, high = (np.insert(shapely.get_coordinates(ring), 2, z, axis=1) for z in self.span)
            found += [
                np.stack([low[:-1], low[1:], high[1:]], 1),
                np.stack([low[:-1], high[1:], high[:-1]], 1),
            ]
        return np.concatenate(found)


def _polygon(outline: Sequence[tuple[float, float]]) -> Geometry:
    found = Polygon(np.multiply(outline, TO_MM))
    return found if found.is_valid else found.buffer(0)


def bare_board(board: Board) -> Obstacle:
    """Thinner by a touch on each face, so that bosses may stand on it."""
    outline = _polygon(board.outline).difference(shapely.union_all(list(map(_polygon, board.cut_outs))))
    return Obstacle(BOARD, outline, (TOUCH_MM, board.thickness * TO_MM - TOUCH_MM))


def board_parts(board: Board) -> Iterator[Obstacle]:
    """Each part's body, from the STEP file where it has one there, and the leads that come through."""
    absent = {part.ref for part in board.parts if not part.fitted}
    given = {part.ref for part in board.parts if part.height.origin == "given"}
    modelled = {body.ref for body in board.bodies} - given
    for body in board.bodies:
        if not (body.ref and body.ref in absent) and len(body.triangles):
            x, y = np.mean(body.outline, axis=0) * TO_MM
            name = body.ref or f"the STEP file's body at x = {x:.1f}, y = {-y:.1f}"
            corners = np.asarray(body.points, float)[body.triangles] * TO_MM
            yield Obstacle(name, Polygon(), (0.0, 0.0), corners, overruled=body.ref in given)
    for part in board.parts:
        if part.has_body:
            yield from _prisms(board, part, with_body=not part.ref or part.ref not in modelled)


def _prisms(board: Board, part: Component, with_body: bool) -> Iterator[Obstacle]:
    low, high = board.span(part)
    if with_body and len(part.body) > 2:
        yield Obstacle(
            part.ref or part.footprint,
            _polygon(part.body),
            (max(low * TO_MM, -SKY_MM), min(high * TO_MM, SKY_MM)),
        )
    if part.leads and part.lead_length:
        start = -part.lead_length if part.side == "top" else board.thickness
        pads = shapely.union_all([_polygon(each) for each in part.leads if len(each) > 2])
        yield Obstacle(f"the leads of {part.ref}", pads, (start * TO_MM, (start + part.lead_length) * TO_MM))
