"""The nearest shape that can be built: on the floor, clear of the closed zones, and in whole microns."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from heatsink_cad.geometry.outlines import Outline
from heatsink_cad.geometry.shapes import plan
from heatsink_cad.geometry.shapes.limits import Limits
from heatsink_cad.geometry.shapes.plan import FLUSH, MIN_HEIGHT, MIN_LAND, Wall
from heatsink_cad.geometry.shapes.spacing import polygon, region_of, top_of
from heatsink_cad.geometry.sink import MIN_STUB
from heatsink_cad.spec.shape import Blade, Controls, Hub, Pin, Point, Shape, basis, places, spline

LAND = 0.05e-3  # m; by judgement, the floor that is left outside a root that is not flush
_SHARES = np.linspace(0, 1, 33)


def tidy(shape: Shape, limits: Limits) -> Shape:
    """Each fin is worked on alone, so a symmetric shape stays so.

    A blade beside an edge is moved on to the floor. It is cut back wherever it leaves the floor or enters
    a closed zone, and stubs are dropped. A pin is moved in by up to its own size, or else dropped.
    """
    hub = shape.hub and Hub(_rounded(shape.hub.top), _controls(shape.hub.diameter))
    rows = [_rounded(row) for row in shape.base]
    rows = [row[:1] for row in rows] if all(len(set(row)) == 1 for row in rows) else rows
    bare = replace(
        shape,
        base=tuple(rows[:1] if len(set(rows)) == 1 else rows),
        blades=(),
        pins=(),
        hub=hub,
        outline=tuple(map(_rounded, shape.outline)),
        diameter=shape.diameter and _rounded(shape.diameter),
    )
    blades = [piece for blade in shape.blades for piece in _blades(bare, blade, limits)]
    pins = [placed for pin in shape.pins if (placed := _pin(bare, pin, limits))]
    return replace(bare, blades=tuple(blades), pins=tuple(pins))


def _rounded(values: Any) -> Any:
    """Twice, so that noise cannot part two halves of a mirror at a tie."""
    rounded = (np.round(np.round(np.asarray(values, float), 11), 6) + 0.0).tolist()
    return tuple(rounded) if isinstance(rounded, list) else rounded


def _controls(values: Any) -> Controls:
    rounded: Controls = _rounded(values)
    return rounded[:1] if len(set(rounded)) == 1 else rounded


def _point(at: complex) -> Point:
    return tuple(_rounded([at.real, at.imag]))


def _closed(limits: Limits, top: float) -> shapely.Geometry:
    zones = (zone for zone in limits.zones if zone.closed and top > zone.open_below + FLUSH)
    return shapely.union_all([shapely.Polygon(zone.outline).buffer(-FLUSH / 2) for zone in zones])


def _edges(floor: Outline) -> Iterator[tuple[complex, complex, float]]:
    """Each straight edge's start, direction and length."""
    corners = floor.points() @ (1, 1j) if floor.CORNERED else np.empty(0)
    for start, run in zip(corners, np.roll(corners, -1) - corners, strict=True):
        yield start, run / abs(run), abs(run)


def _pin(shape: Shape, pin: Pin, limits: Limits) -> Pin | None:
    floor = plan.floor_of(shape)
    top, root, tip = _rounded([pin.top, pin.root, pin.tip])
    pin = Pin(_rounded(pin.at), top, root, tip, pin.round)
    at = start = complex(*pin.at)
    for _ in range(4):
        post = plan.post_of(shape, replace(pin, at=_point(at)))
        if (land := plan.land_of(post, floor)) >= MIN_LAND:
            low = pin.top < plan.floor_at(shape, post.ring()).max() + MIN_HEIGHT
            blocked = _closed(limits, pin.top).intersects(polygon(post.ring()))
            return None if low or blocked or abs(at - start) > pin.root else replace(pin, at=_point(at))
        if isinstance(post, Wall) and abs(move := _beside_edges(post, floor, ends_too=True)) > FLUSH / 3:
            at += move
            continue
        steps = pin.root * np.array([1, -1, 1j, -1j]) / 100
        inwards = plan.depth_in(floor, at + steps) @ steps
        at += (LAND - land) * inwards / (abs(inwards) + 1e-30)
    return None


def _beside_edges(wall: Wall, floor: Outline, ends_too: bool = False) -> complex:
    """The move that puts a flank flush with an edge that it runs along, or `LAND` inside if it cannot be."""
    move, ring = 0j, wall.ring()
    for start, along, length in _edges(floor):
        turn, local = along / wall.along, (ring - start) / along
        parallel = abs(turn.imag) * wall.blade.length < FLUSH or (ends_too and abs(turn.real) < 1e-9)
        beside = local.real.max() > 0 and local.real.min() < length
        if parallel and beside and -max(wall.blade.root) < (land := local.imag.min()) < LAND:
            straight = max(wall.blade.root) - min(wall.blade.root) < FLUSH
            move += 1j * along * ((0.0 if straight else LAND) - land)
    return move


def _blades(shape: Shape, blade: Blade, limits: Limits) -> Iterator[Blade]:
    floor = plan.floor_of(shape)
    blade = replace(blade, top=_controls(blade.top), root=_controls(blade.root), tip=_controls(blade.tip))
    if blade.length < FLUSH:
        return
    wall = plan.wall_of(shape, blade)
    move = _beside_edges(wall, floor) if shape.base else 0j
    ends = [complex(*blade.start) + move, complex(*blade.end) + move]
    for start, along, length in _edges(floor) if shape.base else ():
        if abs((turn := wall.along / along).real) * max(blade.root) < FLUSH / 2:  # square to this edge
            end = int(turn.imag < 0)
            local = (ends[end] - start) / along
            if local.imag < LAND < ((ends[1 - end] - start) / along).imag and 0 < local.real < length:
                ends[end] -= 1j * along * local.imag
    blade = replace(blade, start=_point(ends[0]), end=_point(ends[1]))
    for low, high in _standing(plan.wall_of(shape, blade), floor, _closed(limits, top_of(wall)), shape):
        piece = blade if (low, high) == (0, 1) else _piece(blade, low, high)
        if piece is blade or piece.length > max(2 * max(piece.tip), MIN_STUB):
            yield from _above_floor(shape, piece)


def _standing(
    wall: Wall, floor: Outline, closed: shapely.Geometry, shape: Shape
) -> list[tuple[float, float]]:
    """The stretches that may stand, as shares of its length."""
    root = polygon(wall.ring())
    bad = [root.intersection(closed)]
    whole = region_of(floor)
    over_a_notch = shape.outline and not whole.buffer(FLUSH, join_style="mitre").covers(root)
    if over_a_notch or plan.land_of(wall, floor) < (MIN_LAND if shape.base else -FLUSH):
        room = [whole.buffer(-LAND, join_style="mitre")]
        right, left = wall.ring().reshape(2, -1)
        sides = right, [right[-1], left[0]], left, [left[-1], right[0]]
        for side, edge in zip(sides, plan.flush_sides(wall, floor), strict=True):
            if edge is not None:
                line = shapely.LineString(plan.as_pairs(side))
                room.append(line.buffer(2 * LAND, cap_style="square"))
        for start, along, length in _edges(floor):  # a flank that is flush for only part of its length
            if any(np.abs(((side - start) / along).imag).max() < FLUSH for side in (right, left)):
                ends = np.array([start, start + along * length])
                room.append(shapely.LineString(plan.as_pairs(ends)).buffer(2 * LAND, cap_style="flat"))
        bad.append(root.difference(shapely.union_all(room)))
    cuts = []
    for part in shapely.get_parts(shapely.get_parts(bad)):
        if part.area > FLUSH**2 / 10:
            along = ((shapely.get_coordinates(part) @ (1, 1j) - wall.at(0.0)) / wall.along).real
            cuts.append(
                ((along.min() - FLUSH) / wall.blade.length, (along.max() + FLUSH) / wall.blade.length)
            )
    found, low = [], 0.0
    for start, end in [*sorted(cuts), (1.0, 1.0)]:
        found += [(low, start)] if start > low else []
        low = max(low, end)
    return found


def _piece(blade: Blade, low: float, high: float) -> Blade:
    def refitted(controls: Controls) -> Controls:
        values = spline(controls, low + (high - low) * _SHARES)
        fit = np.linalg.lstsq(basis(len(controls), _SHARES), values, rcond=None)[0]
        return _controls(fit.clip(min(controls), max(controls)))

    start, run = complex(*blade.start), complex(*blade.end) - complex(*blade.start)
    sizes = map(refitted, (blade.top, blade.root, blade.tip))
    return Blade(_point(start + low * run), _point(start + high * run), *sizes)


def _above_floor(shape: Shape, blade: Blade) -> Iterator[Blade]:
    """The blade, with its top raised where that dips into the floor. None if it is all that low."""
    wall = plan.wall_of(shape, blade)
    floor = plan.floor_at(shape, wall.at(_SHARES, 0.0, np.array([[-1], [1]]))).max(axis=0) + MIN_HEIGHT
    if np.all(wall.top(_SHARES) < floor):
        return
    top = np.array(blade.top)
    if np.any(wall.top(_SHARES) < floor + FLUSH):
        top = np.maximum(top, np.interp(places(len(top)), _SHARES, floor))
        top += max((floor - spline(tuple(top), _SHARES)).max(), 0) + 2 * FLUSH
    yield replace(blade, top=_controls(top))
