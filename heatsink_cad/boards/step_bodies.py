"""The solids of the assembled board's STEP file, given to the parts that they stand on. In mm."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from heatsink_cad.boards.board import Board, Body, Component, Height, Outline, Side
from heatsink_cad.boards.heights import KNOWN
from heatsink_cad.boards.limits import MAX_STEP_FACES, MAX_STEP_TRIANGLES
from heatsink_cad.boards.parts import LEAD_LENGTH, with_height
from heatsink_cad.boards.step_frame import SKIN, Solid, frame_of, plan
from heatsink_cad.errors import SpecError
from heatsink_cad.profiles.files import GivenFile, other_format
from heatsink_cad.profiles.step_process import meshed_assembly

_SMALLER = "Export the board without its tracks, zones and silkscreen, or without its smallest parts."
# By judgement.
_INSIDE = 0.7  # of a solid's plan: with this much on a footprint, it is of that part
_ALIKE = 0.3  # of two plans together: with this much shared, a solid that stands on the board is too
_STANDS = 0.5  # mm: the highest that such a solid's underside is
_TOP = 0.06  # mm: the depth of what counts as a part's top
_MARGIN = 0.3  # mm, round a footprint


@dataclass(frozen=True, eq=False)
class _Piece:
    """What a solid has on one side of the board."""

    index: int  # of the solid
    side: Side
    plan: shapely.Geometry
    low: float  # from that face
    high: float


def with_bodies(board: Board, file: GivenFile) -> Board:
    """Raises SpecError."""
    solids, thickness = _solids(file), board.thickness * 1e3
    frame, warnings = frame_of(solids, board), list(board.warnings)
    solids = [
        Solid(_to_thickness(frame(solid.points), frame.thickness, thickness), solid.triangles)
        for index, solid in enumerate(solids)
        if index not in frame.plates
    ]
    if abs(frame.thickness - thickness) > 0.02:
        warnings.append(
            f"The board is {frame.thickness:.3g} mm thick in {file.name}, and {thickness:g} mm in "
            f"{board.name}, which is taken. Heights are measured from each face."
        )
    pieces = [piece for index, solid in enumerate(solids) for piece in _pieces(index, solid, thickness)]
    owners = _owners(pieces, board.parts)
    owned: dict[int, list[_Piece]] = {}
    bodies, screws = [], set()
    for piece in pieces:
        part = board.parts[owners[piece.index]] if piece.index in owners else None
        if part and not part.fitted:
            continue
        if part:
            owned.setdefault(owners[piece.index], []).append(piece)
        elif hole := _screw_in(piece, board):
            screws.add(hole)
            continue
        if part is None or part.side == piece.side:
            solid, ref = solids[piece.index], part.ref if part else ""
            outline = _outline(piece.plan)
            bodies.append(
                Body(ref, piece.side, outline, piece.high / 1e3, solid.points / 1e3, solid.triangles)
            )
    if screws:
        warnings.append(
            f"{file.name} has screws or spacers in {', '.join(sorted(screws))}. They are left out."
        )
    if not bodies:
        warnings.append(f"{file.name} holds the bare board alone, so it gives no heights.")
    parts = [
        _measured(part, owned[index], solids, thickness, file.name) if index in owned else part
        for index, part in enumerate(board.parts)
    ]
    return replace(board, parts=tuple(parts), bodies=tuple(bodies), warnings=tuple(warnings))


def _solids(file: GivenFile) -> list[Solid]:
    start = file.content[:4096].replace(b"\0", b"")
    if b"ISO-10303-21" not in start.upper():
        what = other_format(file.content) or ("not a STEP file" if start.strip() else "an empty file")
        raise SpecError(f"This is {what}.", "Export the assembled board as STEP.")
    meshes, uses = meshed_assembly(file.content, MAX_STEP_FACES, _SMALLER)
    count = sum(len(meshes[index][1]) for index, _ in uses)
    if count > MAX_STEP_TRIANGLES:
        raise SpecError(f"Its {count:,} triangles are over the limit of {MAX_STEP_TRIANGLES:,}.", _SMALLER)
    if not count:
        raise SpecError(
            "It holds only curves or points, and no solid.", "Export the assembled board as STEP."
        )
    welded = [_welded(*mesh) for mesh in meshes]
    solids = [
        Solid(welded[index].points @ move[:, :3].T + move[:, 3], welded[index].triangles)
        for index, move in uses
        if len(welded[index].triangles)
    ]
    if not solids or not all(np.abs(solid.points).max() < 1e7 for solid in solids):
        raise SpecError("The file is damaged: its solids have no finite size.", "Export it again.")
    return solids


def _welded(points: np.ndarray, triangles: np.ndarray) -> Solid:
    """Faces share their corners, so that a solid's triangles close."""
    points, index = np.unique(points.round(6) + 0.0, axis=0, return_inverse=True)
    triangles = index.reshape(-1)[triangles]
    return Solid(points, triangles[(triangles != np.roll(triangles, 1, axis=1)).all(axis=1)])


def _to_thickness(points: np.ndarray, theirs: float, ours: float) -> np.ndarray:
    points[:, 2] += (ours - theirs) * np.clip(points[:, 2] / theirs, 0, 1)
    return points


def _pieces(index: int, solid: Solid, thickness: float) -> list[_Piece]:
    pieces = []
    sides: dict[Side, np.ndarray] = {"top": solid.points[:, 2] - thickness, "bottom": -solid.points[:, 2]}
    for side, heights in sides.items():
        if heights.max() > SKIN:
            outline = plan(solid.points[heights > -0.5 * thickness])
            outline = outline if outline.area > 1e-4 else outline.buffer(0.01, cap_style="square")
            pieces.append(_Piece(index, side, outline, float(heights.min()), float(heights.max())))
    return pieces


def _owners(pieces: Sequence[_Piece], parts: Sequence[Component]) -> dict[int, int]:
    """The part of each solid that has one: that whose plan is most like its own."""
    if not (pieces and parts):
        return {}
    rooms = shapely.buffer([_polygon(part.outline) for part in parts], _MARGIN, join_style="mitre")
    plans = np.array([piece.plan for piece in pieces])
    i, j = shapely.STRtree(rooms).query(plans, "intersects")
    shared = shapely.area(shapely.intersection(plans[i], rooms[j]))
    inside = shared / shapely.area(plans[i])
    alike = shared / (shapely.area(plans[i]) + shapely.area(rooms[j]) - shared)
    owners: dict[int, int] = {}
    for k in np.argsort(-alike, kind="stable").tolist():
        piece, part = pieces[i[k]], parts[j[k]]
        if part.is_sink:  # other things stand within its outline
            fits = alike[k] > _ALIKE
        else:
            fits = part.height.value > 0 and (
                inside[k] > _INSIDE or (alike[k] > _ALIKE and piece.low < _STANDS)
            )
        if fits and piece.side == part.side:
            owners.setdefault(piece.index, int(j[k]))
    return owners


def _screw_in(piece: _Piece, board: Board) -> str:
    """The name of the mounting hole that it is centred on, if any."""
    centre = complex(*piece.plan.centroid.coords[0])
    for hole in board.holes:
        if abs(centre - complex(*hole.at) * 1e3) < 0.5 and piece.plan.area < (3.5e3 * hole.diameter) ** 2:
            return hole.name
    return ""


def _measured(
    part: Component, pieces: list[_Piece], solids: Sequence[Solid], thickness: float, name: str
) -> Component:
    own = [piece for piece in pieces if piece.side == part.side]
    through = [piece for piece in pieces if piece.side != part.side]
    height = round(max(piece.high for piece in own), 3) / 1e3
    tolerance = part.height.tolerance if part.pose == "upright" else KNOWN
    part = with_height(part, Height(height, "step", tolerance, f"measured in {name}"))
    body = _together([piece.plan for piece in own])
    part = replace(part, body=_outline(body), body_origin="step")
    part = replace(part, outline=_outline(_together([body, _polygon(part.outline)])))
    if through:
        leads, points = part.leads, np.vstack([solids[piece.index].points for piece in through])
        beyond = points[points[:, 2] < -SKIN if part.side == "top" else points[:, 2] > thickness + SKIN]
        pads = shapely.union_all([_polygon(each) for each in leads]).buffer(_MARGIN)
        if not shapely.intersects_xy(pads, beyond[:, :2]).all():  # pegs, or a body in a cut-out
            leads += (_outline(_together([piece.plan for piece in through])),)
        length = max(LEAD_LENGTH if part.leads else 0.0, max(piece.high for piece in through) / 1e3)
        part = replace(part, leads=leads, lead_length=length)
    return _checked(part, np.vstack([solids[piece.index].points for piece in own]) / 1e3, name)


def _checked(part: Component, points: np.ndarray, name: str) -> Component:
    """A chip's contact is its model's top. That of a power package must agree with its model."""
    contact = part.contact
    axes = np.array([np.cross(contact.along, contact.normal), contact.along, contact.normal])
    local = (points - contact.centre) @ axes.T
    proud = local[:, 2].max()
    face = local[local[:, 2] > proud - _TOP / 1e3, :2]
    middle, size = (face.min(axis=0) + face.max(axis=0)) / 2, np.ptp(face, axis=0)
    sized = part.package is None or part.package.needs_size
    if part.pose == "flat" and sized and size.prod() > 0.25 * np.ptp(local[:, :2], axis=0).prod():
        x, y, z = (contact.centre + middle @ axes[:2]).tolist()
        pair = round(float(size[0]), 6), round(float(size[1]), 6)
        contact = replace(contact, centre=(x, y, z), size=pair, doubt="")
        return replace(part, contact=contact, package=part.package and part.package.sized(pair))
    if part.pose == "upright" and 0 < abs(proud) < 1e-3:
        centre, *holes = (
            (x + proud * contact.normal[0], y + proud * contact.normal[1], z)
            for x, y, z in (contact.centre, *contact.holes)
        )
        contact, proud = replace(contact, centre=centre, holes=tuple(holes)), 0.0
    if abs(proud) > 1e-5 or (np.abs(middle) > size / 2).any():
        doubt = f"{part.ref}: its model in {name} does not have its face where its footprint has."
        contact = replace(contact, doubt=doubt)
    return replace(part, contact=contact)


def _polygon(outline: Outline) -> shapely.Polygon:
    return shapely.Polygon(np.array(outline) * 1e3)


def _together(plans: list[shapely.Geometry]) -> shapely.Polygon:
    return shapely.GeometryCollection(plans).convex_hull


def _outline(shape: shapely.Polygon) -> Outline:
    ring = shapely.orient_polygons(shape.simplify(1e-3)).exterior
    return tuple((x / 1e3, y / 1e3) for x, y in ring.coords[:-1])
