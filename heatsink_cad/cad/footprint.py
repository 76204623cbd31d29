"""The sink's KiCad footprint: its outline, courtyard, holes and 3D model. In mm.

Like any in a library, it is drawn on the front. One for the bottom fits once KiCad has flipped it.
"""

import math
from dataclasses import replace
from itertools import pairwise
from pathlib import Path

import numpy as np
import shapely

from heatsink_cad.boards.footprints import FootprintReader
from heatsink_cad.boards.sexpr import Document
from heatsink_cad.cad.files import load, require, save
from heatsink_cad.cad.mesh import Mesh
from heatsink_cad.checks import Check
from heatsink_cad.geometry.features.holes import BOARD_KEY, Hole
from heatsink_cad.geometry.part import Part
from heatsink_cad.spec.design import Design
from heatsink_cad.spec.underside import BoardFit

SUFFIX = ".kicad_mod"
MARGIN = 0.25  # of the courtyard, as in KiCad's library
_CLOSED = 8.0  # by judgement: no part goes in a narrower gap between fins
_MAX_CORNERS = 300  # an outline with more runs round fins
_SAME_PLACE = 0.002
_KICAD_5, _KICAD_6 = 20171130, 20211014
# KiCad's flip from left to right: a half turn about y, which it shows as an orientation of 180°.
_FLIPPED = np.diag([-1.0, 1.0, -1.0])


def write_footprint(mesh: Mesh, part: Part, design: Design, path: Path) -> tuple[Check, ...]:
    """For a design whose board has a file. It is read back, placed as it says, and checked."""
    fit = design.board_fit
    assert fit
    save(path, footprint_text(mesh, part, fit).encode())
    return require(path, [_check(load(path), mesh, part, fit)])


def where_to_place(fit: BoardFit) -> str:
    """As it is typed into KiCad's footprint properties."""
    x, y = _anchor(fit)
    how = "on the front, at 0°" if fit.side == "top" else "flipped to the back, at 180°"
    return f"Place it at X {_number(x)}, Y {_number(-y)} mm from the page's origin, {how}"


def footprint_text(mesh: Mesh, part: Part, fit: BoardFit) -> str:
    """In the format of the board's own KiCad, or of KiCad 6, which the later ones read."""
    turn, shift = _into_footprint(fit)
    if fit.placement.way == "upright":  # the board sees its section, and no part goes between the fins
        outline = shapely.linestrings((mesh.vertices @ turn.T + shift)[:, :2]).convex_hull.simplify(0.01)
    else:
        outline = _silhouette(mesh, turn, shift)
    courtyard = outline.buffer(MARGIN, join_style="mitre", mitre_limit=2).simplify(0.01)
    _, bottom, _, top = courtyard.bounds
    old, name = fit.board.version < 20200000, _quoted(part.name)
    font = "(effects (font (size 1 1) (thickness 0.15)))"
    lines = [
        f"(module {name}" if old else f"(footprint {name} (version {_KICAD_6}) (generator heatsink_cad)",
        "(layer F.Cu)",
        f"(descr {_quoted(f'Heat sink for {fit.board.name}. {where_to_place(fit)}.')})",
        '(tags "heatsink")',
        *([] if old else ["(attr board_only exclude_from_pos_files)"]),
        f"(fp_text reference HS** (at 0 {_number(-top - 1)}) (layer F.Fab) {font})",
        f"(fp_text value {name} (at 0 {_number(1 - bottom)}) (layer F.Fab) {font})",
        *_lines(outline, "F.Fab", 0.1),
        *_lines(courtyard, "F.CrtYd", 0.05),
    ]
    for hole in part.holes if fit.placement.way != "upright" else ():
        x, y, _ = turn @ [hole.x * 1e3, hole.y * 1e3, 0.0] + shift
        at, size = _xy(x, y), _number(_drill(hole, fit))
        if _passes_the_board(hole, fit):
            sizes = f"(size {size} {size}) (drill {size})"
            lines.append(f'(pad "" np_thru_hole circle (at {at}) {sizes} (layers *.Cu *.Mask))')
        else:
            lines.append(
                f"(fp_circle (center {at}) (end {_xy(x + hole.diameter * 500, y)}) (layer F.Fab) (width 0.1))"
            )
    # KiCad 4 has the offset in inches, under another name.
    key, unit = ("at", 25.4) if fit.board.version < _KICAD_5 else ("offset", 1.0)
    lines += [
        f"(model {_quoted('${KIPRJMOD}/' + part.name + '.step')}",
        f"  ({key} (xyz {' '.join(_number(each / unit) for each in shift)}))",
        "  (scale (xyz 1 1 1))",
        f"  (rotate (xyz {' '.join(map(_number, model_angles(turn)))})))",
    ]
    return "\n  ".join(lines) + "\n)\n"


def model_angles(turn: np.ndarray) -> tuple[float, float, float]:
    """KiCad's `rotate`, in degrees. It turns a model clockwise about x, then about y, then about z.

    >>> model_angles(np.array([[1, 0, 0], [0, 0, -1], [0, 1, 0]]))
    (-90.0, 0.0, 0.0)
    """
    level = math.hypot(turn[0, 0], turn[1, 0])
    about_y = math.atan2(-turn[2, 0], level)
    if level < 1e-9:  # x stands upright, so the first and the last turn are about one axis
        about_x, about_z = 0.0, math.atan2(-turn[0, 1], turn[1, 1])
    else:
        about_x, about_z = math.atan2(turn[2, 1], turn[2, 2]), math.atan2(turn[1, 0], turn[0, 0])
    x, y, z = (0.0 - math.degrees(each) for each in (about_x, about_y, about_z))
    return x, y, z


def _anchor(fit: BoardFit) -> tuple[float, float]:
    """The footprint's origin in the board's frame: the sink's, to 0.01 mm so that it is easily typed."""
    return round(fit.placement.origin[0] * 1e3, 2), round(fit.placement.origin[1] * 1e3, 2)


def _into_footprint(fit: BoardFit) -> tuple[np.ndarray, np.ndarray]:
    """The turn and the shift from the sink's frame to the footprint's, with y up and z out of the board."""
    flip = np.eye(3) if fit.side == "top" else _FLIPPED
    anchor = np.array([*_anchor(fit), fit.board.face(fit.side) * 1e3])
    return flip @ np.array(fit.placement.axes).T, flip @ (np.array(fit.placement.origin) * 1e3 - anchor)


def _silhouette(mesh: Mesh, turn: np.ndarray, shift: np.ndarray) -> shapely.Polygon:
    """What the board sees of the sink, without its holes and the gaps between its fins."""
    facing = (mesh.corners[mesh.normals @ turn[2] < -1e-3] @ turn.T + shift)[:, :, :2]
    shadow = shapely.union_all(shapely.buffer(shapely.polygons(facing), 1e-4, join_style="bevel"))
    outline = _filled(shadow)
    if len(outline.exterior.coords) > _MAX_CORNERS:
        outline = _filled(outline.buffer(_CLOSED / 2).buffer(-_CLOSED / 2).union(outline))
    return outline


def _filled(shape: shapely.Geometry) -> shapely.Polygon:
    return shapely.Polygon((shape if shape.geom_type == "Polygon" else shape.convex_hull).exterior).simplify(
        0.01
    )


def _on_board(hole: Hole[float], fit: BoardFit) -> tuple[float, float]:
    """In m."""
    return fit.placement.to_board((hole.x, hole.y, 0.0))[:2]


def _passes_the_board(hole: Hole[float], fit: BoardFit) -> bool:
    """Whether its screw does. That of a part's tab has its hole in the part's own footprint."""
    on_it = shapely.contains_xy(shapely.Polygon(fit.board.outline), *_on_board(hole, fit))
    return hole.key == BOARD_KEY or bool(hole.source is None and on_it)


def _drill(hole: Hole[float], fit: BoardFit) -> float:
    """That of the board's own hole there, or else the screw's clearance."""
    own = [each.diameter for each in fit.board.holes if math.dist(each.at, _on_board(hole, fit)) < 1e-4]
    return 1e3 * (max(own, default=0.0) or (hole.spec.screw.clearance if hole.spec.screw else hole.diameter))


def _check(content: bytes, mesh: Mesh, part: Part, fit: BoardFit) -> Check:
    document = Document(b"(kicad_pcb " + content + b")")
    (_, start, end), on_top = next(document.items("footprint", "module")), fit.side == "top"
    footprint = FootprintReader(document, {}).read(start, end)
    footprint = replace(footprint, on_top=on_top, at=complex(*_anchor(fit)), angle=0.0 if on_top else 180.0)
    pads = [footprint.placed(pad.at) for pad in footprint.drawing.pads]
    landed = [complex(*_on_board(hole, fit)) * 1e3 for hole in part.holes if hole.key == BOARD_KEY]
    missed = sum(min((abs(pad - at) for pad in pads), default=1) > _SAME_PLACE for at in landed)
    corners = [footprint.placed(line[0]) for line in footprint.drawing.layers["CrtYd"]]
    metal = mesh.vertices @ np.array(fit.placement.axes) + np.array(fit.placement.origin) * 1e3
    outside = np.count_nonzero(
        ~shapely.contains_xy(shapely.Polygon([(c.real, c.imag) for c in corners]), metal[:, :2])
    )
    return Check(
        "The footprint lies where the sink does",
        not (missed or outside),
        f"{len(landed) - missed} of {len(landed)} bosses on its holes, and "
        f"{f'{outside} corners of the metal outside' if outside else 'all the metal within'} its courtyard",
    )


def _lines(shape: shapely.Polygon, layer: str, width: float) -> list[str]:
    sides = pairwise(_xy(x, y) for x, y in shape.exterior.coords)
    return [f"(fp_line (start {a}) (end {b}) (layer {layer}) (width {width}))" for a, b in sides if a != b]


def _xy(x: float, y: float) -> str:
    return f"{_number(round(x, 3))} {_number(round(-y, 3))}"


def _number(value: float) -> str:
    return f"{round(value, 6) + 0.0:.6f}".rstrip("0").rstrip(".")


def _quoted(text: str) -> str:
    return '"' + " ".join(text.replace("\\", "\\\\").replace('"', '\\"').splitlines()) + '"'
