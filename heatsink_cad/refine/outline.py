"""The base's outline: a disc, or a rectangle with cut corners. Notches may make it a comb or a star."""

from dataclasses import replace

import autograd.numpy as anp
import numpy as np
import shapely
from shapely.affinity import scale

from heatsink_cad.refine.variables import Variables
from heatsink_cad.spec.shape import Point, Shape
from heatsink_cad.thermal.shape.body import Body, Comb, Edge
from heatsink_cad.thermal.shape.traced import Traced

# All in m, by judgement.
FINGER_LAND = 0.25e-3  # of floor, beside the roots on a finger
_LEAST_CHAMFER = 1e-3
_LEAST_DETAIL = 0.12e-3
_GRAIN = 1e-8
_LEAST_SAVING = 0.03  # of the base's area: notches that take less are not cut
_ACROSS = np.linspace(-1, 1, 13)


def edge_at(variables: Variables, values: dict[str, Traced], exact: bool) -> Edge:
    (width, length), sides = variables.seed.parent.size, values.get("sides")
    if sides is None:
        return variables.regular.edge
    sides = sides + (nudge := 0.0 if exact else 1e-5)  # off the cells' edges, where the gradient jumps
    if variables.seed.parent.round:
        return Edge.disc(width * (1 - sides[0]))
    split = len(values["chamfer_across"])
    left, right = -width / 2 * (1 - sides[0]), width / 2 * (1 - sides[split - 1])
    near, far = -length / 2 * (1 - sides[split]), length / 2 * (1 - sides[-1])
    across = values["chamfer_across"] * (right - left) / 2
    along = anp.reshape(values["chamfer_along"] + nudge, (-1, split)) * (far - near) / 2
    if exact:
        along = along * (along > _LEAST_CHAMFER)
    x = anp.stack([left, left + across[0], right - across[-1], right])
    cut = [anp.stack([along[end, 0], 0.0, 0.0, along[end, -1]]) for end in (0, -1)]
    return Edge(x, near + cut[0], far - cut[1])


def comb_at(variables: Variables, values: dict[str, Traced], body: Body) -> Comb:
    edge, lanes, roots = body.edge, variables.lanes, _roots(body)
    widths = anp.sum(lanes * (roots * 1e3) ** 24, axis=1) ** (1 / 24) / 1e3 / lanes.sum(axis=1) ** (1 / 48)
    widths = widths + 2 * (FINGER_LAND + variables.seed.setback)
    if variables.is_radial:
        return Comb(Edge.disc(2 * edge.x[-1] * values["spine"][0]), widths)
    x = (edge.x[0] + edge.x[-1]) / 2 + _ACROSS * (edge.x[-1] - edge.x[0]) / 2
    (low, high), near, far = edge.at(x), anp.min(edge.low), anp.max(edge.high)
    shares = [
        anp.dot(variables.fields["spine"].weights(_ACROSS + side), values["spine"]) for side in (-1j, 1j)
    ]
    below, above = (
        (near + far) / 2 + sign * (far - near) / 2 * s for sign, s in zip((-1, 1), shares, strict=True)
    )
    across = anp.concatenate([body.start[:, 0], body.at[:, 0]])
    spine = Edge(x, anp.maximum(below, low), anp.minimum(above, high))
    return Comb(spine, widths, anp.dot(lanes, across) / lanes.sum(axis=1))


def outlined(shape: Shape, variables: Variables, body: Body) -> Shape:
    """The shape with the body's outline."""
    width, length = shape.parent.size
    if not shape.base:
        return shape
    whole = _polygon(body.edge)
    if (
        body.comb
        and (notched := _notched(variables, body, body.comb)).area < (1 - _LEAST_SAVING) * whole.area
    ):
        return replace(shape, outline=_corners(notched))
    if shape.parent.round:
        diameter = 2 * float(body.edge.x[-1])
        return replace(shape, diameter=diameter if diameter < width - 1e-6 else None)
    return shape if whole.area > width * length * (1 - 1e-6) else replace(shape, outline=_corners(whole))


def _roots(body: Body) -> Traced:
    return anp.concatenate([anp.max(body.root, axis=1), body.pin_root]) if len(body.root) else body.pin_root


def _polygon(edge: Edge) -> shapely.Polygon:
    return shapely.Polygon(np.r_[np.c_[edge.x, edge.low], np.c_[edge.x, edge.high][::-1]]).buffer(0)


def _corners(polygon: shapely.Polygon) -> tuple[Point, ...]:
    ring = shapely.orient_polygons(polygon.simplify(1e-7)).exterior
    return tuple((x, y) for x, y in ring.coords[:-1])


def _notched(variables: Variables, body: Body, comb: Comb) -> shapely.Polygon:
    """The spine and a finger as far as the last fin of each lane. No notch is narrower than a gap may be."""
    seed, (width, length) = variables.seed, variables.seed.parent.size
    land, roots, fingers = FINGER_LAND + seed.setback, _roots(body), []
    ends = np.r_[np.stack([body.start, body.end], axis=1), np.stack([body.at, body.at], axis=1)]
    for lane in variables.lanes:
        half, own = roots[lane].max() / 2 + land, ends[lane]
        if variables.is_radial:
            line = shapely.LineString([(0, 0), own[0, 1] * (1 + land / np.hypot(*own[0, 1]))])
            fingers.append(line.buffer(half, cap_style="flat"))
            continue
        x, beyond = own[0, 0, 0], land + roots[lane, None] / 2 * bool(seed.pins)
        middle = float(np.mean(comb.spine.at(np.array([x]))))
        near, far = min((own[..., 1] - beyond).min(), middle), max((own[..., 1] + beyond).max(), middle)
        fingers.append(shapely.box(x - half, near, x + half, far))
    spine = _polygon(comb.spine)
    zones = [shapely.Polygon(zone.outline) for zone in variables.limits.zones if zone.least]
    carried = [zone.envelope.buffer(land, join_style="mitre") for zone in zones]
    if not variables.is_radial:  # it need not pass the outer fingers, or the last thing that it carries
        left, _, right, _ = shapely.total_bounds([*fingers, *carried])
        spine = spine.intersection(shapely.box(left, -length, right, length))
    cutter = 0.55 * variables.limits.min_gap
    metal = (
        shapely.union_all([spine, *fingers, *carried])
        .buffer(cutter, join_style="mitre")
        .buffer(-cutter, quad_segs=1)
    )
    frame = (
        shapely.Point(0, 0).buffer(width / 2, 32)
        if seed.parent.round
        else shapely.box(-width / 2, -length / 2, width / 2, length / 2)
    )
    metal, big = metal.intersection(frame), 2 * max(width, length)
    mirrors = [
        axis for axis in variables.symmetry.mirrors if metal.hausdorff_distance(_image(metal, axis)) < 1e-4
    ]
    part = shapely.box(*(0 if axis in mirrors else -big for axis in (0, 1)), big, big)
    metal = metal.simplify(_LEAST_DETAIL).intersection(part, grid_size=_GRAIN)
    for axis in mirrors:
        metal = metal.union(_image(metal, axis), grid_size=_GRAIN)
    return shapely.Polygon(max(shapely.get_parts(metal), key=lambda part: part.area).exterior)


def _image(geometry: shapely.Geometry, axis: int) -> shapely.Geometry:
    return scale(geometry, 2 * axis - 1, 1 - 2 * axis, origin=(0, 0))
