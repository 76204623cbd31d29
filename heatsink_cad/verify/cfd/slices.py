"""Planes through the air, for pictures."""

import math

import numpy as np

from heatsink_cad.spec.design import UP
from heatsink_cad.verify.cfd.air import AirGrid
from heatsink_cad.verify.cfd.crossings import Flags, Floats, inside
from heatsink_cad.verify.cfd.domain import Domain
from heatsink_cad.verify.cfd.results import Slice
from heatsink_cad.verify.cfd.setup import Setup

_POINTS = 320  # along the longer side
_MARGIN, _WAKE = 0.3, 0.9  # of the part's size: the air shown all round it, and downstream
_NEAR = 1.5  # of the part's size: how much farther the picture goes to take in a plate
_WALL = 0.015  # of the picture: the thickness that a wall is drawn with
_Plane = tuple[str, str, Floats, Floats, Floats]  # its title, the names of its axes, those axes, and a point


def take_slices(setup: Setup, grid: AirGrid, air: Floats, corners: Floats) -> tuple[Slice, ...]:
    """Along a gap, parallel to the base, and across the fins."""
    sink, (x, y, z) = setup.sink, np.eye(3)
    height = setup.domain.envelope[1, 2]
    finned = height > 1.001 * sink.base_thickness
    middle = (sink.base_thickness + height) / 2 if finned else height + setup.domain.boundary_layer / 2
    planes = [(f"Parallel to the base, at z = {middle * 1000:.3g} mm", "xy", x, y, middle * z)]
    if sink.axial:
        turn = math.pi / max(sink.count, 1) * (sink.count > 0)
        outward = math.cos(turn) * y + math.sin(turn) * x
        planes.insert(0, ("Through the axis, along a gap", "rz", outward, z, 0 * z))
    else:
        gap = sink.fins.middle_gap(sink, middle)
        row = sink.length / 4
        if sink.fins.SEPARATE:
            row = (sink.rows // 2 - (sink.rows - 1) / 2) * sink.row_pitch
        planes.insert(0, (f"Along a gap, at x = {gap * 1000:.3g} mm", "yz", y, z, gap * x))
        planes.append((f"Across the fins, at y = {row * 1000:.3g} mm", "xz", x, z, row * y))
    return tuple(_slice(setup, grid, air, corners, plane) for plane in planes)


def _slice(setup: Setup, grid: AirGrid, air: Floats, corners: Floats, plane: _Plane) -> Slice:
    title, axes, u, v, origin = plane
    domain, size, up = setup.domain, np.array(setup.domain.size), np.array(UP[setup.orientation], float)
    downstream = np.array(domain.stream if any(domain.stream) else domain.up)
    if up @ u > 0.5 and not any(domain.stream):  # so that a plume rises up the page
        u, v, axes = v, u, axes[::-1]
    low = domain.envelope[0] - size.max() * np.where(downstream < 0, _WAKE, _MARGIN)
    high = domain.envelope[1] + size.max() * np.where(downstream > 0, _WAKE, _MARGIN)
    low, high = _framed(setup, np.array([low, high]))
    spans = [(low[axis], high[axis]) for axis in (np.abs(u).argmax(), np.abs(v).argmax())]
    step = max(end - start for start, end in spans) / _POINTS
    us, vs = (np.arange(start + step / 2, end, step) for start, end in spans)

    points = origin + us[None, :, None] * u + vs[:, None, None] * v
    state = grid.sample(air, domain, points.reshape(-1, 3)).reshape(len(vs), len(us), 5)
    turned = (corners - origin) @ np.column_stack([u, v, np.cross(u, v)])
    state[inside(turned, (us, vs, np.zeros(1)))[..., 0].T] = np.nan
    if setup.installation or domain.frames:
        state[~_is_air(domain, grid, points)] = np.nan
    if domain.tube_radius and domain.touches_sink:
        state[np.hypot(points[..., 0], points[..., 1]) > domain.tube_radius] = np.nan
    velocity = state[..., :3]
    return Slice(
        title, (axes[0], axes[1]), us * 1000, vs * 1000, state[..., 4], np.linalg.norm(velocity, axis=-1),
        velocity @ u, velocity @ v, (float(up @ u), float(up @ v)),
    )  # fmt: skip


def _framed(setup: Setup, frame: Floats) -> Floats:
    """The low and high corner of what is shown: a box whole, any plate that is near, and their walls."""
    domain, box, size = setup.domain, setup.installation.box, max(setup.domain.size)
    ends, walled = np.array([domain.low, domain.high]), np.array(domain.sides).T == "walls"
    ends[0, domain.mirrors], walled[0, domain.mirrors] = -ends[1, domain.mirrors], walled[1, domain.mirrors]
    outward, shown = np.array([[-1], [1]]), [frame]
    farthest = frame + outward * _NEAR * size
    for plate in setup.installation.plates:
        slab = np.array([plate.low, plate.high])
        if plate.in_air and farthest[0, plate.axis] < plate.face < farthest[1, plate.axis]:
            own = np.arange(3) == plate.axis
            shown.append(
                np.where(own | (not plate.endless), slab + outward * _MARGIN * size, frame).clip(*farthest)
            )
    if box:
        shown.append([box.low, box.high] + outward * _MARGIN * size)
    frame = np.array([np.min(shown, (0, 1)), np.max(shown, (0, 1))]).clip(*ends)
    return np.asarray(frame + outward * (walled & (frame == ends)) * _WALL * np.ptp(frame, axis=0).max())


def _is_air(domain: Domain, grid: AirGrid, points: Floats) -> Flags:
    """False in walls and plates, and in air that they shut off from the sink."""
    points = np.where(np.isin(range(3), domain.mirrors), np.abs(points), points)
    within = ((points >= domain.low) & (points <= domain.high)).all(-1)
    cell = tuple(
        (np.searchsorted(nodes, points[..., axis]) - 1).clip(0, len(nodes) - 2)
        for axis, nodes in enumerate((grid.x, grid.y, grid.z))
    )
    # Among the fins the solid itself is drawn, and not the cells' steps.
    by_the_part = ((points >= domain.envelope[0]) & (points <= domain.envelope[1])).all(-1)
    return np.asarray(within & (grid.air[cell] | by_the_part))
