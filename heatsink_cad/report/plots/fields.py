"""Temperatures on the metal and in the air."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Polygon, Rectangle
from matplotlib.path import Path
from matplotlib.tri import Triangulation
from PIL import Image
from shapely.geometry.polygon import orient

from heatsink_cad.geometry.outlines import Outline
from heatsink_cad.geometry.part import Part, Patch
from heatsink_cad.report.plots import style
from heatsink_cad.report.plots.style import Panel
from heatsink_cad.report.render.shading import coloured
from heatsink_cad.report.render.view import Camera
from heatsink_cad.spec.design import ZERO_CELSIUS
from heatsink_cad.verify.cfd.results import Slice
from heatsink_cad.verify.conduction.problem import ConductionCheck, SurfaceField

ON_FACE_MM = 1e-4
MAX_ASPECT = 4
MAX_LETTERS = 60  # in all the names on a face; past this the sources are numbered
ARROWS = 18  # along the longer side of a slice
ARROW: dict[str, Any] = {"angles": "xy", "scale_units": "xy", "units": "inches", "width": 0.009}


def base_plot(part: Part, x: np.ndarray, y: np.ndarray, temperatures: np.ndarray) -> Image.Image:
    """The fast model's mounting face. Temperatures here are in °C."""
    panel, axes = _face("The mounting face, by the fast model", part.sink.face, part.patches)
    levels, colours = _heat_scale(panel, temperatures)
    filled = axes.contourf(
        x * 1e3, y * 1e3, style.to_the_edge(temperatures), style.open_ended(levels), colors=colours
    )
    filled.set_clip_path(Polygon(part.sink.face.points() * 1e3, transform=axes.transData))
    if part.underside:
        base = orient(part.underside.base)
        rings = (Path(np.array(ring.coords) * 1e3, closed=True) for ring in (base.exterior, *base.interiors))
        filled.set_clip_path(Path.make_compound_path(*rings), axes.transData)
    for hole in part.holes:
        centre = (hole.x * 1e3, hole.y * 1e3)
        axes.add_patch(Circle(centre, hole.diameter * 500, fc="white", ec=style.INK, lw=0.6))
    return panel.image()


def section_field_plot(points: np.ndarray, triangles: np.ndarray, temperatures: np.ndarray) -> Image.Image:
    """A profile's section, with its points in m and its temperatures in °C."""
    panel, (x, z) = Panel("The section, by the fast model"), points.T * 1e3
    room = 0.03 * max(np.ptp(x), np.ptp(z))
    axes = panel.field("x, mm", "z, mm", aspect=_within((np.ptp(x) + 2 * room) / (np.ptp(z) + 2 * room)))
    axes.set(xlim=(x.min() - room, x.max() + room), ylim=(z.min() - room, z.max() + room))
    levels, colours = _heat_scale(panel, temperatures)
    axes.tricontourf(Triangulation(x, z, triangles), temperatures, style.open_ended(levels), colors=colours)
    return panel.image()


def face_plot(part: Part, check: ConductionCheck, air: float) -> Image.Image:
    return flat_plot(
        "The mounting face, by 3D conduction", part.sink.face, part.patches, check, air, bool(part.underside)
    )


def flat_plot(
    title: str,
    flat: Outline,
    patches: Sequence[Patch],
    check: ConductionCheck | SurfaceField,
    air: float,
    relieved: bool = False,
) -> Image.Image:
    panel, axes = _face(title, flat, patches)
    corners = check.vertices[check.triangles]
    x, y, _ = corners.mean(axis=1).T / 1e3
    # A sunflower's fins end in the plane of the face too.
    on_face = (np.abs(corners[:, :, 2]) < ON_FACE_MM).all(axis=1)
    if relieved:  # all that is level and looks down
        (a, b, _), (c, d, _) = (corners[:, 1] - corners[:, 0]).T, (corners[:, 2] - corners[:, 0]).T
        on_face = (np.ptp(corners[:, :, 2], axis=1) < ON_FACE_MM) & (a * d - b * c < 0)
    triangles = check.triangles[on_face & flat.holds(x, y, 0, 0, 0)]
    temperatures = check.rise + air - ZERO_CELSIUS
    levels, colours = _heat_scale(panel, temperatures[triangles])
    face = Triangulation(check.vertices[:, 0], check.vertices[:, 1], triangles[:, ::-1])
    axes.tricontourf(face, temperatures, style.open_ended(levels), colors=colours)
    return panel.image()


def solid_plot(
    check: ConductionCheck | SurfaceField,
    air: float,
    camera: Camera,
    title: str = "The part, by 3D conduction",
) -> Image.Image:
    panel = Panel(title)
    temperatures = check.rise + air - ZERO_CELSIUS
    levels, colours = _heat_scale(panel, temperatures)
    image, top = panel.image(), round(style.TITLE_ROOM * style.DPI)
    size = (round((style.WIDTH - style.SCALE_ROOM) * style.DPI), image.height - top)
    shares = (temperatures - levels[0]) / (levels[-1] - levels[0])
    image.paste(
        coloured(check.vertices, check.triangles, shares, 255 * colours[:, :3], camera, size), (0, top)
    )
    return image


def slice_plot(cut: Slice, show: str, converged: bool) -> Image.Image:
    """`show` is "temperature" or "speed"."""
    panel = Panel(f"CFD: air {show}" + ("" if converged else ", NOT CONVERGED"), 4.2)
    across, up = (f"{name}, mm" for name in cut.axes)
    u, v, flow_u, flow_v = cut.u_mm, cut.v_mm, cut.velocity_u, cut.velocity_v
    values = cut.temperature - ZERO_CELSIUS if show == "temperature" else cut.speed
    up_u, up_v = cut.up
    if abs(up_u) > abs(up_v):  # turned so that warm air rises up the page
        across, up, u, v, values, flow_u, flow_v, up_v = up, across, v, u, values.T, flow_v.T, flow_u.T, up_u
    axes = panel.field(across, up, aspect=_within(np.ptp(u) / np.ptp(v)))
    axes.set(facecolor="#4a5361", xlim=u[[0, -1]], ylim=v[[-1, 0] if up_v < 0 else [0, -1]])
    if show == "temperature":
        levels, colours = _heat_scale(panel, values)
    else:
        levels = style.even_levels(1e-6, max(float(np.nanmax(values)), 0.02))
        colours = style.level_colours(style.GAP_COLOURS, levels)
        panel.scale(levels, colours, "m/s")
        _arrows(axes, u, v, [flow_u, flow_v], float(levels[-1]))
    axes.contourf(u, v, np.ma.masked_invalid(values), style.open_ended(levels), colors=colours, zorder=0.9)
    return panel.image()


def _arrows(axes: Axes, u: np.ndarray, v: np.ndarray, flows: list[np.ndarray], fastest: float) -> None:
    pitch = max(np.ptp(u), np.ptp(v)) / ARROWS
    columns, rows = (np.searchsorted(at, np.arange(at[0] + pitch / 2, at[-1], pitch)) for at in (u, v))
    parts = (np.ma.masked_invalid(flow[np.ix_(rows, columns)]) for flow in flows)
    scale = fastest / (1.3 * pitch)
    axes.quiver(u[columns], v[rows], *parts, scale=scale, color=style.INK, pivot="mid", minlength=0, **ARROW)


def _heat_scale(panel: Panel, temperatures: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    low, high = float(np.nanmin(temperatures)), float(np.nanmax(temperatures))
    # The minimum is left out, or air a hair under ambient would get a colour of its own.
    levels = style.even_levels(low + 0.01 * (high - low), high, max_steps=20, min_span=0.4)
    colours = style.level_colours(style.HEAT_COLOURS, levels)
    panel.scale(levels, colours, "°C")
    return levels, colours


def _within(aspect: float) -> float:
    """A long bar is stretched across, or it would be a line."""
    return min(max(aspect, 1 / MAX_ASPECT), MAX_ASPECT)


def _face(title: str, face: Outline, patches: Sequence[Patch]) -> tuple[Panel, Axes]:
    """Axes on the mounting face, with each contact patch drawn."""
    panel = Panel(title)
    half_x, half_y = 500 * float(face.width), 500 * float(face.length)
    axes = panel.field("x, mm", "y, mm", aspect=_within(half_x / half_y))
    middle = 500 * float(sum(face.x_range))
    axes.set(xlim=(middle - 1.03 * half_x, middle + 1.03 * half_x), ylim=(-1.03 * half_y, 1.03 * half_y))
    for patch, label in zip(patches, patch_labels(patches), strict=True):
        if patch.size:
            (x, y), (width, length) = np.multiply(patch.at, 1e3), np.multiply(patch.size, 1e3)
            corner = (x - width / 2, y - length / 2)
            drawn = Rectangle(corner, width, length, angle=np.degrees(patch.angle), rotation_point="center")
            axes.add_patch(drawn).set(fill=False, ec=style.INK, lw=1, zorder=4)
            drawn.set_clip_path(Polygon(face.points() * 1.01e3, transform=axes.transData))
            backing = {"facecolor": "white", "alpha": 0.8, "edgecolor": "none", "pad": 1}
            axes.text(x, y, label, ha="center", va="center", size=7, bbox=backing, zorder=5)
    return panel, axes


def patch_labels(patches: Sequence[Patch]) -> list[str]:
    names = [patch.name for patch in patches]
    if len(names) * max(map(len, names)) > MAX_LETTERS:
        return [str(number) for number in range(1, len(names) + 1)]
    return style.source_labels(names)
