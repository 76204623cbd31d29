"""Structured meshes of the air round a sink, in mm, using every mirror plane that the case has."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from heatsink_cad.verify.openfoam.physics import UP
from validation.case import Case
from validation.grids import Nodes, axis, middles

_CELLS_IN_A_GAP, _CELLS_IN_A_PIN, _CELLS_IN_A_FIN = 8, 4, 2  # at a resolution of 1


@dataclass(frozen=True)
class Mesh:
    grids: tuple[Nodes, Nodes, Nodes]  # node positions along i, j and k, before any bending
    points: NDArray[np.float64]  # [i, j, k, 3]
    solid: NDArray[np.bool_]  # [i, j, k]
    mounting: NDArray[np.bool_]  # [i, j]: where the face z = 0 is adiabatic
    sides: list[str]  # mirror | open | inlet | slip | duct, at the low and high end of each axis
    copies: int  # of this mesh in the whole
    shroud: NDArray[np.bool_] | None = None  # [k]: where the high end of i is a duct, whatever its side

    @property
    def cells(self) -> int:
        return int((~self.solid).sum())


def flow_direction(case: Case) -> tuple[int, int, int]:
    if case.velocity:
        # Air is blown down onto the fins of a disc, and through a sunflower.
        return (0, 0, -1 if case.base else 1) if case.family == "radial" else (0, 1, 0)
    return UP[case.orientation]


def build_mesh(case: Case, resolution: float) -> Mesh:
    return (_radial_mesh if case.family == "radial" else _box_mesh)(case, resolution)


def _reach(case: Case) -> float:
    """The distance to the far faces. It is doubled downstream."""
    return 1.5 * max(case.width, case.length, 2 * (case.height + case.base), 50)


def first_cell(case: Case, on_pins: bool = True) -> float:
    """The cell size at a wall. In forced air it follows the thermal layer, whose thickness is k/h."""
    if not case.velocity:
        return float(0.45 * (case.length / 50) ** 0.25)
    squeeze = 1 + case.thickness / case.gap if case.duct_width and case.count else 1
    run = case.height if case.family == "radial" else case.length
    if case.rows and on_pins:
        run = 1.3 * case.thickness
    return min(0.62 * math.sqrt(0.0156 * run / (case.velocity * squeeze)), 0.35)


def _centres(extent: float, size: float, count: int) -> Nodes:
    return np.linspace(size - extent, extent - size, count) / 2 if count != 1 else np.zeros(1)


def _within(positions: Nodes, centres: Nodes, size: float) -> NDArray[np.bool_]:
    return np.asarray((np.abs(positions[..., None] - centres) < size / 2).any(-1))


def _plan_axis(
    case: Case,
    extent: float,
    centres: Nodes,
    mirrored: bool,
    beyond: tuple[float, float],
    resolution: float,
    interleaved: bool = False,
) -> Nodes:
    """The grid along x or y, with a node on each face of a fin or pin."""
    size = case.thickness
    edges = np.concatenate([centres - size / 2, centres + size / 2, [-extent / 2, extent / 2]])
    edges = np.unique(edges.round(9))
    breaks = np.append(0, edges[edges > 0]) if mirrored else edges

    def least(start: float, end: float) -> float:
        in_metal = _within(np.array((start + end) / 2), centres, size)
        cells = (_CELLS_IN_A_PIN if case.rows else _CELLS_IN_A_FIN) if in_metal else _CELLS_IN_A_GAP
        return cells / 2 if mirrored and start == 0 else cells

    def least_staggered(start: float, end: float) -> float:
        # Shifted rows cut across each gap, so cells are shared out by length.
        share = (end - start) / case.gap * _CELLS_IN_A_GAP
        if _within(np.array((start + end) / 2), centres, size):
            return max(share, (end - start) / size * _CELLS_IN_A_PIN)
        return share

    rule = least_staggered if interleaved else least
    return axis(breaks, first_cell(case), max(extent / 14, 2.5), resolution, beyond, rule)


def _box_mesh(case: Case, resolution: float) -> Mesh:
    """Straight fins, pins and the bare plate."""
    up, reach, top = flow_direction(case), _reach(case), case.base + case.height
    staggered = case.layout == "staggered"
    columns = _centres(case.width, case.thickness, 2 * case.count - 1 if staggered else case.count)
    rows = _centres(case.length, case.thickness, case.rows)
    mirror_x = not up[0]
    mirror_y = not up[1] and not (staggered and case.rows % 2 == 0)

    beyond_x = (0 if mirror_x else reach, reach * (1 + up[0]))
    beyond_y = (0 if mirror_y else reach, reach * (1 + up[1]))
    beyond_z = (reach * (1 + (up[2] < 0)), reach * (1 + (up[2] > 0)))
    sides = ["mirror" if mirror_x else "open", "open", "mirror" if mirror_y else "open"]
    sides += ["open"] * 3
    if case.velocity:
        wall = "duct" if case.duct_width else "slip"
        sides = ["mirror", wall, "inlet", "open", wall, wall]
    if case.duct_width:
        beyond_x = (0, round((case.duct_width - case.width) / 2, 6))
        beyond_z = (0, round(case.duct_height - top, 6))
    levels = [0, case.base, top] if case.count else [0, case.base]
    grids = (
        _plan_axis(case, case.width, columns, mirror_x, beyond_x, resolution, staggered),
        _plan_axis(case, case.length, rows, mirror_y, beyond_y, resolution),
        axis(levels, first_cell(case, on_pins=False), max(case.height / 10, 2), resolution, beyond_z),
    )

    x, y, z = np.meshgrid(*map(middles, grids), indexing="ij", sparse=True)
    base = (abs(x) < case.width / 2) & (abs(y) < case.length / 2)
    lattices = [(columns[::2], rows[::2]), (columns[1::2], rows[1::2])] if staggered else [(columns, rows)]
    fins = np.zeros_like(base)
    for along_x, along_y in lattices:
        in_row = _within(y, along_y, case.thickness) if case.rows else base
        fins |= _within(x, along_x, case.thickness) & in_row
    solid = (z > 0) & (base & (z < case.base) | fins & (z < top))
    points = np.stack(np.meshgrid(*grids, indexing="ij"), -1)
    if case.shape == "round":
        round_the_pins(case, points, lattices, rows[1] - rows[0])
    return Mesh(grids, points, solid, base[..., 0], sides, 2 ** sides.count("mirror"))


def round_the_pins(
    case: Case, points: NDArray[np.float64], lattices: list[tuple[Nodes, Nodes]], row_pitch: float
) -> None:
    """Bend each square pin into its inscribed circle, in place."""
    size, plan, z = case.thickness, points[:, :, 0, :2].copy(), points[0, 0, :, 2]
    limit = min(case.gap + size, row_pitch) / 2  # the bend fades out halfway to the next pin
    fade = np.clip(np.minimum(z / case.base, 1 - (z - case.base - case.height) / size), 0, 1)
    for lattice in lattices:
        nearest = [c[np.abs(plan[..., d, None] - c).argmin(-1)] for d, c in enumerate(lattice)]
        offset = plan - np.stack(nearest, -1)
        square, radius = np.abs(offset).max(-1), np.hypot(offset[..., 0], offset[..., 1])
        weight = np.clip(np.minimum((limit - square) / (limit - size / 2), 2 * square / size), 0, 1)
        shift = offset * (weight * (square / np.maximum(radius, 1e-9) - 1))[..., None]
        points[..., :2] += shift[:, :, None] * fade[:, None]


def _radial_mesh(case: Case, resolution: float) -> Mesh:
    """Half a fin pitch when the air moves along the axis, half the sink when the axis is level."""
    inner, outer, top = case.hub_diameter / 2, case.width / 2, case.base + case.height
    axial, reach = flow_direction(case)[2], _reach(case)
    first = first_cell(case) if case.velocity else 0.45
    sides = ["slip", "open", "mirror", "mirror", "open", "open"]
    beyond_r = reach * (1 if axial else 1.5)
    if case.velocity:
        sides[1], sides[4 + (axial < 0)] = "duct" if case.duct_width else "slip", "inlet"
    if case.duct_width:
        beyond_r = round(case.duct_width / 2 - outer, 6)
    r = axis([0.02 * inner, inner, outer], first, max(outer / 12, 2), resolution, (0, beyond_r))
    levels = [0, case.base, top] if case.base else [0, top]
    beyond_z = (reach * (1 + (axial < 0)), reach * (1 + (axial > 0)))
    shrouded = case.base and case.duct_width == case.width  # the duct ends at the tips; the rim is open
    if shrouded:
        sides[1], beyond_z = "open", (0, reach)
    z = axis(levels, first, max(case.height / 12, 2), resolution, beyond_z)

    # Round the sink, s counts 4 to a pitch: a fin's centre is at 0, its face at 1 and mid-gap at 2.
    across = max(round((8 if axial else 4.5) * resolution), 3)
    half = np.append(0, 1 + np.expm1(np.linspace(0, 1.4, across + 1)) / math.expm1(1.4))
    s = half
    if not axial:
        pitch = np.concatenate([half, 4 - half])
        s = np.unique((4 * np.arange(case.count)[:, None] + pitch).round(9))
        s = s[s <= 2 * case.count]
    fin = np.floor((s + 2) / 4)
    face_angles = np.arcsin(case.thickness / 2 / np.clip(r, inner, outer))
    angle = np.stack(
        [np.interp(abs(s - 4 * fin), [0, 1, 2], [0, a, math.pi / case.count]) for a in face_angles]
    )
    angle = fin * 2 * math.pi / case.count + np.sign(s - 4 * fin) * angle
    angle += 0 if axial else math.pi / 2
    x, y = r[:, None] * np.cos(angle), r[:, None] * np.sin(angle)
    points = np.stack(np.broadcast_arrays(x[..., None], y[..., None], z), -1)

    rc, sc, zc = np.meshgrid(middles(r), middles(s), middles(z), indexing="ij", sparse=True)
    fins = (rc > inner) & (rc < outer) & (abs((sc + 2) % 4 - 2) < 1)
    body = fins | (rc < inner) & (case.hub == "solid")
    solid = (zc > 0) & ((zc < case.base) & (rc < outer) | body & (zc < top))
    mounting = np.broadcast_to(rc < (outer if case.base else inner), body.shape)[..., 0]
    shroud = middles(z) > top if shrouded else None
    return Mesh((r, s, z), points, solid, mounting, sides, 2 * case.count if axial else 2, shroud)
