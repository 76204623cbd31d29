"""A board and its parts as bodies to draw, for the report and the page. In mm, in the board's frame."""

from collections.abc import Collection, Iterator, Sequence
from typing import Literal, NamedTuple

import numpy as np
import shapely

from heatsink_cad.boards.board import Board
from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.report.render.shading import Colour
from heatsink_cad.spec.underside import Placement

Role = Literal["board", "source", "connector", "part"]
Mesh = tuple[np.ndarray, np.ndarray]  # vertices, and triangles anticlockwise from outside

COLOURS: dict[Role, Colour] = {
    "board": (58, 150, 104),
    "source": (214, 84, 58),
    "connector": (228, 208, 150),
    "part": (112, 118, 130),
}
MAX_MODEL_TRIANGLES = 200_000  # by judgement. With more in a board's STEP file, its parts are drawn as prisms


class Prism(NamedTuple):
    name: str
    role: Role
    outline: np.ndarray  # convex and anticlockwise
    low: float
    high: float


def prisms_of(board: Board, sources: Collection[str]) -> Iterator[Prism]:
    """Each part's body, and any solid of the STEP file that stands on no footprint."""
    for part in board.parts:
        if part.has_body and len(part.body) > 2:
            role: Role = "source" if part.ref in sources else "connector" if part.connector else "part"
            low, high = board.span(part)
            yield Prism(part.ref, role, np.multiply(part.body, TO_MM), low * TO_MM, high * TO_MM)
    for body in board.bodies:
        if not body.ref and len(body.outline) > 2:
            z = body.points[:, 2] * TO_MM
            yield Prism("", "part", np.multiply(body.outline, TO_MM), float(z.min()), float(z.max()))


def board_plan(board: Board) -> shapely.Geometry:
    """With its cut-outs and mounting holes."""
    holes = [
        shapely.Point(h.at).buffer((h.diameter or h.screw.clearance) / 2, quad_segs=5) for h in board.holes
    ]
    cuts = shapely.union_all([*(shapely.Polygon(each).buffer(0) for each in board.cut_outs), *holes])
    return region_in_mm(shapely.Polygon(board.outline).buffer(0).difference(cuts))


def region_in_mm(region: shapely.Geometry) -> shapely.Geometry:
    return shapely.transform(region, lambda points: points * TO_MM)


def bare_board(board: Board) -> Mesh:
    from manifold3d import CrossSection

    rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(board_plan(board))))
    section = CrossSection([shapely.get_coordinates(ring)[:-1] for ring in rings])
    mesh = section.extrude(board.thickness * TO_MM).to_mesh()
    return np.array(mesh.vert_properties, float)[:, :3], np.array(mesh.tri_verts, int)


def board_meshes(board: Board, sources: Collection[str]) -> list[tuple[Mesh, Role]]:
    """A part has its true shape where the board's STEP file gives one."""
    prisms = list(prisms_of(board, sources))
    roles = {each.name: each.role for each in prisms}
    models = [body for body in board.bodies if body.ref in roles and len(body.triangles)]
    if sum(len(body.triangles) for body in models) > MAX_MODEL_TRIANGLES:
        models = []
    modelled = {body.ref for body in models}
    return [
        (bare_board(board), "board"),
        *(((body.points * TO_MM, body.triangles), roles[body.ref]) for body in models),
        *((_extruded(each), each.role) for each in prisms if each.name not in modelled),
    ]


def _extruded(prism: Prism) -> Mesh:
    count = len(prism.outline)
    here, after = np.arange(count), (np.arange(count) + 1) % count
    cap = np.column_stack([0 * here, here, after])[1:-1]
    walls = [
        np.column_stack([here, after, after + count]),
        np.column_stack([here, after + count, here + count]),
    ]
    vertices = np.vstack([np.insert(prism.outline, 2, z, axis=1) for z in (prism.low, prism.high)])
    return vertices, np.vstack([cap[:, ::-1], cap + count, *walls])


def on_board(points: np.ndarray | Sequence[Sequence[float]], placement: Placement) -> np.ndarray:
    """Points of the sink, in the board's frame."""
    return np.asarray(np.asarray(points) @ np.array(placement.axes) + np.multiply(placement.origin, TO_MM))
