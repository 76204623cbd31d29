"""What a spec says of a board in its own keys, as parts and holes of a Board. Lengths are in m."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace

import shapely

from heatsink_cad.boards.board import Board, Component, Contact, Height, Hole, Side
from heatsink_cad.catalog.screws import SCREWS
from heatsink_cad.spec import board_models as keys
from heatsink_cad.spec.design import Source
from heatsink_cad.spec.meeting.plan import Asked, corners_of, from_kicad, rectangle, ring
from heatsink_cad.spec.mistakes import Problem, quoted
from heatsink_cad.spec.source_places import point
from heatsink_cad.spec.underside import Point

USUAL_THICKNESS = 1.6e-3
# By judgement.
OPEN_HEIGHT = 10e-3  # at which a keep-out with no height is drawn and checked
PACKAGE_TOLERANCE = 0.2e-3  # of a height that is only its package's
MARGIN = 10e-3  # by which an endless board is drawn beyond the sink
SAME_HOLE = 0.5e-3


def described_board(sources: Sequence[Source], given: keys.Board, asked: Asked) -> Board:
    """With no file. Its x and y are the sink's, and all is on its top."""
    parts = tuple(_source_part(source) for source in sources)
    size = point(given.size) if given.size else [side.largest + 2 * MARGIN for side in asked.sides]
    for name, side in zip(("width", "length"), size, strict=True):
        if math.isinf(side):
            remedy = f"Add the sink's {name}, or the most that fits as {{max: 60}}, or give `board.size`."
            raise Problem("This key is missing.", remedy, "sink", name)
    return Board("the board", 0, tuple(rectangle((0, 0), size)), (), USUAL_THICKNESS, (), parts)


def _source_part(source: Source) -> Component:
    path = "sources", source.entry
    if source.size is None:
        problem = "A part on a board is reached by a pedestal, which needs its size."
        raise Problem(problem, "Add `package` or `size: [x, y]`.", *path)
    if source.unplaced:
        problem = "Parts on a board stand where they are soldered, so they cannot be placed for you."
        raise Problem(problem, "Give each its `at`.", *path, "at")
    if source.height is not None:
        height = Height(source.height, "given", 0.0)
    elif source.package and source.package.height:
        height = Height(
            source.package.height, "package", PACKAGE_TOLERANCE, f"usual for a {source.package.name}"
        )
    else:
        raise Problem("This key is missing.", "Add the height of its top above the board.", *path, "height")
    outline = tuple(rectangle(source.at, source.size, source.angle))
    along = -math.sin(source.angle), math.cos(source.angle), 0.0
    contact = Contact((*source.at, USUAL_THICKNESS + height.value), (0.0, 0.0, 1.0), along, source.size)
    name = source.package.name if source.package else ""
    return Component(
        source.name, name, "", "top", source.at, source.angle, outline, outline, "fab", height, contact
    )


def with_own_keys(board: Board, given: keys.Board, side: Side) -> Board:
    """The board with the spec's keep-outs, holes, screw and length of leads."""
    place = from_kicad if given.file else point
    parts = list(board.parts)
    if given.leads is not None:
        parts = [replace(part, lead_length=given.leads / 1e3) if part.leads else part for part in parts]
    taken = {part.ref for part in parts}
    for index, entry in enumerate(given.keep_outs or ()):
        name = entry.name or next(f"K{n}" for n in range(index + 1, 10**6) if f"K{n}" not in taken)
        if name in taken:
            problem = f"The board has a part named {quoted(name)} already."
            raise Problem(problem, "Give it its own name.", "board", "keep_outs", index, "name")
        taken.add(name)
        parts.append(_keep_out(entry, name, index, place, board, side))
    return replace(board, parts=tuple(parts), holes=_holes(board, given, place))


def _keep_out(
    entry: keys.KeepOut,
    name: str,
    index: int,
    place: Callable[[list[float]], Point],
    board: Board,
    side: Side,
) -> Component:
    if entry.at and entry.size:
        corners = rectangle(place(entry.at), point(entry.size), math.radians(entry.angle or 0))
    elif entry.at and entry.diameter:
        corners = ring(place(entry.at), entry.diameter / 1e3)
    else:
        corners = [place(each) for each in entry.corners or ()]
    hull = shapely.MultiPoint(corners).convex_hull
    if not isinstance(hull, shapely.Polygon):
        problem = "These corners enclose nothing."
        raise Problem(
            problem, "Give at least three that are not in line.", "board", "keep_outs", index, "corners"
        )
    outline, at, up = corners_of(hull), (hull.centroid.x, hull.centroid.y), 1.0 if side == "top" else -1.0
    height = Height(OPEN_HEIGHT if entry.height is None else entry.height / 1e3, "given", 0.0)
    contact = Contact(
        (*at, board.face(side) + up * height.value), (0.0, 0.0, up), (0.0, 1.0, 0.0), (0.0, 0.0)
    )
    part = Component(name, "", "", side, at, 0.0, outline, outline, "fab", height, contact)
    return part if entry.height else replace(part, connector=True, entry=(0.0, 0.0, up))


def _holes(board: Board, given: keys.Board, place: Callable[[list[float]], Point]) -> tuple[Hole, ...]:
    """One that the spec lists has no diameter, and takes the place of the file's there."""
    screw = SCREWS[given.screw] if given.screw else None
    holes = [
        replace(hole, screw=screw) if screw and screw.diameter < hole.diameter else hole
        for hole in board.holes
    ]
    if screw and holes and all(hole.screw != screw for hole in holes):
        problem = f"An {screw.name} screw passes none of the board's mounting holes."
        raise Problem(problem, f"Use {holes[0].screw.name}, or leave `screw` out.", "board", "screw")
    listed = [(entry, at) for entry in given.holes or () if not isinstance(entry, str) for at in entry.at]
    for number, (entry, at) in enumerate(listed, len(holes) + 1):
        own = SCREWS[entry.screw or given.screw or "M3"]
        same = [hole for hole in holes if math.dist(hole.at, place(at)) < SAME_HOLE]
        hole = Hole(f"hole {number}", place(at), 0.0, own, (entry.boss or 2e3 * own.diameter) / 1e3)
        holes = [each for each in holes if each not in same]
        holes.append(replace(hole, name=same[0].name, net=same[0].net) if same else hole)
    return tuple(holes)
