"""Pictures of a sink on its board, and of its underside."""

import math
from collections.abc import Sequence

import numpy as np
import shapely
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_hex
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from PIL import Image
from shapely import Geometry

from heatsink_cad.geometry.millimetres import TO_MM
from heatsink_cad.geometry.part import Part
from heatsink_cad.geometry.underside.records import Relief
from heatsink_cad.geometry.underside.schedule import Feature, label_point
from heatsink_cad.report.board_bodies import (
    COLOURS,
    Mesh,
    board_meshes,
    board_plan,
    on_board,
    prisms_of,
    region_in_mm,
)
from heatsink_cad.report.plots import style
from heatsink_cad.report.plots.part_picture import SIZE, colour_of
from heatsink_cad.report.plots.style import Panel
from heatsink_cad.report.render.shading import assembly
from heatsink_cad.report.render.view import Camera
from heatsink_cad.spec.underside import BoardFit

_TURNED_OVER = np.array([-1, 1, -1])  # about y, as a page is turned
_FILLS = {"pedestal": "#f0a35e", "seat": "#f6d09b", "pocket": style.PALE_BLUE, "boss": "#8fcfa8"}
_METAL = "#d5dbe3"
_BACKING = {"facecolor": "white", "alpha": 0.8, "edgecolor": "none", "pad": 0.8}


def on_its_board(part: Part, mesh: Mesh, fit: BoardFit, lifted: bool = False) -> Image.Image:
    """With the sink's side of the board upwards. `lifted` draws the sink back, to show what it covers."""
    placement, turn = fit.placement, 1 if fit.side == "top" else _TURNED_OVER
    away = np.array(placement.axes[2]) * turn
    camera = Camera(24, 26 if lifted else 34)
    if placement.way == "upright":  # from before the row
        camera = Camera(math.degrees(math.atan2(-away[0], away[1])) + 32, 30)
    sink = on_board(mesh[0], placement) * turn
    if lifted:
        span = float(np.ptp(sink[:, :2] @ camera.axes[2, :2]))
        sink = sink + (away * 15 if placement.way == "upright" else away * (8 + 0.5 * span))
    bodies = [
        (vertices * turn, triangles, COLOURS[role])
        for (vertices, triangles), role in board_meshes(fit.board, [patch.name for patch in part.patches])
    ]
    return assembly([(sink, mesh[1], colour_of(part)), *bodies], camera, SIZE)


def from_below(part: Part, mesh: Mesh) -> Image.Image:
    """Turned over as in `underside_plot`, with the faces that touch in colour."""
    vertices, triangles = mesh
    corners = vertices[triangles]
    touching = np.zeros(len(triangles), bool)
    relief = part.underside
    faces = [(each.face, -each.height) for each in relief.pedestals] if relief else []
    faces += [(each.face, each.depth) for each in relief.pockets if each.sources] if relief else []
    for face, z in faces:
        level = np.flatnonzero((np.abs(corners[:, :, 2] - z * TO_MM) < 1e-3).all(axis=1))
        touching[level] |= shapely.contains_xy(face, *corners[level].mean(axis=1).T[:2] / TO_MM)
    turned = vertices * _TURNED_OVER
    bodies = [(turned, triangles[~touching], colour_of(part)), (turned, triangles[touching], (240, 163, 94))]
    return assembly(bodies, Camera(18, 38), SIZE)


def underside_plot(part: Part, relief: Relief, features: Sequence[Feature]) -> Image.Image:
    """Seen from below, so x runs to the left."""
    panel = Panel("The underside, seen from the parts", 3.75)
    axes = _plan_axes(panel, "x, mm", "y, mm")
    _fill(axes, region_in_mm(relief.base), fc=_METAL, lw=0.8)
    shown: list[tuple[str, Geometry]] = [(each.kind, each.face) for each in features if each.kind in _FILLS]
    shown += [("boss", shapely.Point(b.at).buffer(b.diameter / 2)) for b in relief.bosses if b.height]
    for kind, face in shown:
        _fill(axes, region_in_mm(face), fc=_FILLS[kind], lw=0.5)
    for contact in relief.contacts:
        _fill(axes, region_in_mm(contact.outline), fc="none", ec=style.RED, lw=0.6, ls=(0, (3, 1.5)))
    for hole in part.holes:
        _fill(axes, region_in_mm(shapely.Point(hole.x, hole.y).buffer(hole.diameter / 2)), fc="white", lw=0.5)
    labels = [(c.source, label_point(c.outline), True) for c in relief.contacts if c.share > 1e-3]
    labels += [(each.tag, label_point(each.face), False) for each in features if not each.touches]
    _frame(axes, region_in_mm(relief.base).bounds, (-1, 1))
    _label(axes, [(words, np.multiply(at, TO_MM), bold) for words, at, bold in labels])
    kinds = dict.fromkeys(kind for kind, _ in shown)
    key: list[Artist] = [Patch(fc=_FILLS[kind], ec=style.INK, lw=0.5, label=kind) for kind in kinds]
    return panel.image([*key, Patch(fc="none", ec=style.RED, lw=0.6, ls="--", label="contact")], columns=5)


def board_plot(part: Part, mesh: Mesh, fit: BoardFit, named: Sequence[str]) -> Image.Image:
    """The sink's side of the board, as KiCad shows it from the top. The sources and `named` are labelled."""
    board, sources = fit.board, [patch.name for patch in part.patches]
    flip = np.array([1, -1 if fit.from_file else 1])
    title = "The board, from the top" + ", with its bottom parts" * (fit.side == "bottom")
    panel = Panel(title, 3.75)
    axes = _plan_axes(panel, *(f"{axis}{' in KiCad' * fit.from_file}, mm" for axis in "xy"))

    def flipped(region: Geometry) -> Geometry:
        return shapely.transform(region, lambda points: points * flip)

    _fill(axes, plan := flipped(board_plan(board)), fc="#cfe8da", ec=style.GREEN, lw=0.8)
    prisms = [each for each in prisms_of(board, sources) if (each.high > 1e-6) == (fit.side == "top")]
    colours: dict[str, str] = {
        role: to_hex((r / 255, g / 255, b / 255)) for role, (r, g, b) in COLOURS.items()
    }
    for role in ("part", "connector", "source"):
        bodies = [shapely.Polygon(each.outline * flip) for each in prisms if each.role == role]
        _fill(axes, shapely.GeometryCollection(bodies), fc=colours[role], lw=0.2)
    sink = flipped(_shadow(on_board(mesh[0], fit.placement)[mesh[1]]))
    _fill(axes, sink, fc=(0.12, 0.38, 0.66, 0.2), ec=style.BLUE, lw=1)
    _frame(axes, shapely.total_bounds([plan, sink]), (1, flip[1]))
    centres = {each.name: each.outline.mean(axis=0) * flip for each in prisms}
    names = (name for name in dict.fromkeys([*sources, *named]) if name in centres)
    _label(axes, [(name, centres[name], name in sources) for name in names])
    roles = [role for role in ("source", "connector", "part") if any(each.role == role for each in prisms)]
    key: list[Artist] = [Patch(fc=colours[role], lw=0, label=role) for role in roles]
    return panel.image([*key, Patch(fc=(0.12, 0.38, 0.66, 0.2), ec=style.BLUE, label="the sink")])


def _shadow(corners: np.ndarray) -> Geometry:
    """Of the faces that look down the board's z, in plan."""
    flat = corners[:, :, :2].round(4)
    (a, b), (c, d) = (flat[:, 1] - flat[:, 0]).T, (flat[:, 2] - flat[:, 0]).T
    looking = [flat[sign * (a * d - b * c) > 1e-6] for sign in (1, -1)]
    return shapely.union_all(shapely.polygons(min(looking, key=len))).buffer(0.01, join_style="mitre")


def _plan_axes(panel: Panel, across: str, up: str) -> Axes:
    axes = panel.axes(across, up)
    axes.grid(False)
    return axes


def _frame(axes: Axes, bounds: Sequence[float], signs: tuple[int, int]) -> None:
    """To one scale both ways."""
    low, high = np.reshape(bounds, (2, 2))
    box = np.array([axes.bbox.width, axes.bbox.height])
    half = 0.53 * box * ((high - low) / box).max() * signs
    (left, bottom), (right, top) = (low + high) / 2 - half, (low + high) / 2 + half
    axes.set(xlim=(left, right), ylim=(bottom, top))


def _fill(axes: Axes, region: Geometry, **look: object) -> None:
    parts = shapely.get_parts(shapely.get_parts(shapely.orient_polygons(region)))
    if rings := [Path(shapely.get_coordinates(ring), closed=True) for ring in shapely.get_rings(parts)]:
        axes.add_artist(PathPatch(Path.make_compound_path(*rings), **{"ec": style.INK, **look}))


def _label(axes: Axes, labels: Sequence[tuple[str, np.ndarray, bool]]) -> None:
    """Each name at its place. One that would cover an earlier one is left out, unless it is bold."""
    taken = np.empty((0, 4))
    for index, (name, at, bold) in enumerate(labels, 1):
        words, size = style.drawable(name, f"source {index}" if bold else ""), 7 if bold else 5.5
        half = np.array([0.34 * len(words) + 0.1, 0.6]) * size * style.DPI / 72
        centre = axes.transData.transform(at)
        covered = np.any(np.all(np.abs(taken[:, :2] - centre) < taken[:, 2:] + half, axis=1))
        if words and (bold or not covered):
            weight = "bold" if bold else "normal"
            axes.text(
                at[0],
                at[1],
                words,
                ha="center",
                va="center",
                size=size,
                weight=weight,
                bbox=_BACKING,
                zorder=5,
            )
            taken = np.vstack([taken, [*centre, *half]])
