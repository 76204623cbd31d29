"""Whether a shape can exist: one body, with its fins standing apart on it and clear of its features."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from heatsink_cad.geometry.feasibility import TOUCHING, Rule
from heatsink_cad.geometry.millimetres import mm
from heatsink_cad.geometry.shapes import plan
from heatsink_cad.geometry.shapes.limits import Limits, Zone
from heatsink_cad.geometry.shapes.plan import FLUSH, MIN_HEIGHT, MIN_LAND, Cone, Wall
from heatsink_cad.geometry.shapes.spacing import (
    all_posts,
    neighbours,
    region_of,
    sections,
    top_of,
)
from heatsink_cad.spec.shape import Shape

SHARES = np.linspace(0, 1, plan.STATIONS)


def fault(name: str, key: str, problem: str, remedy: str, excess: float = 0.0, hard: bool = False) -> Rule:
    return Rule(
        name,
        False,
        key=f"sink.shape.{key}".rstrip("."),
        dimensions=(),
        problem=lambda: problem,
        remedy=lambda: remedy,
        excess=lambda: excess,
        exact=True,
        hard=hard,
    )


def name_of(post: Wall | Cone) -> str:
    return f"`{post.key}`"


def _body(shape: Shape, limits: Limits) -> Iterator[Rule]:
    def hard(name: str, key: str, problem: str, remedy: str) -> Rule:
        return fault(name, key, problem, remedy, hard=True)

    frame, face = plan.frame_of(shape), plan.face_of(shape)
    if shape.outline:
        rings = [shapely.LinearRing(each.points()) for each in (face, plan.floor_of(shape))]
        if not all(ring.is_simple and ring.is_ccw for ring in rings):
            yield hard(
                "outline crosses itself",
                "outline",
                "The outline crosses itself.",
                "List its corners in order.",
            )
            return
    if (beyond := -plan.depth_in(frame, plan.edge_of(face, 4)).min()) > FLUSH:
        key = "outline" if shape.outline else "diameter" if shape.base else "hub.diameter"
        problem = f"The mounting face reaches {mm(beyond)} beyond the sink's {frame.size_mm('x')} mm."
        yield hard("outline beyond the frame", key, problem, "Move it in, or make the sink larger.")
    if shape.hub and shape.base:
        foot = max(shape.hub.diameter) / 2 * plan.ROUND
        if plan.depth_in(plan.floor_of(shape), foot).min() < TOUCHING:
            yield hard(
                "hub too large", "hub.diameter", "The hub does not fit on the base.", "Make it smaller."
            )
        elif (floor := plan.floor_at(shape, np.outer(SHARES, foot)).max()) > shape.hub.top - MIN_HEIGHT:
            problem = f"The hub's top is at {mm(shape.hub.top)}, and the base under it is {mm(floor)} thick."
            yield hard(
                "hub sunk in the base", "hub.top", problem, "Raise it: `top` is from the mounting face."
            )


def heights_of(shape: Shape, post: Wall | Cone) -> np.ndarray:
    """Over the floor, along both flanks of a wall or round a pin."""
    if isinstance(post, Cone):
        return post.pin.top - plan.floor_at(shape, post.ring()[::4])
    return post.top(SHARES) - plan.floor_at(shape, post.at(SHARES, 0.0, np.array([[-1], [1]])))


def _fins(shape: Shape, limits: Limits) -> Iterator[Rule]:
    floor = plan.floor_of(shape)
    for post in all_posts(shape):
        name, key = name_of(post), post.key
        if (height := heights_of(shape, post).min()) < MIN_HEIGHT - FLUSH:
            problem = f"{name} stands {mm(height)} over the floor at its lowest, and needs {mm(MIN_HEIGHT)}."
            yield fault(
                "fin sunk in the base",
                key,
                problem,
                "Raise its `top`, which is from the mounting face.",
                -height,
                True,
            )
        elif isinstance(post, Wall) and not post.is_pin and sum(post.leans) > post.blade.length - TOUCHING:
            problem = f"With {math.degrees(shape.draft):g}° of draft the ends of {name} meet below its top."
            yield fault("draft leaves no top", key, problem, "Make it longer or lower.", hard=True)
        if (land := plan.land_of(post, floor)) < (MIN_LAND if shape.base else -FLUSH):
            where = f"overhangs the {'base' if shape.base else 'sink'} by {land * -1e3:.3g} mm"
            problem = f"{name} {where if land < -FLUSH else 'just touches the edge of the base'}."
            remedy = f"Move it {mm(0.05e-3 - land)} in, or make a straight side flush with a straight edge."
            yield fault("fin off the base", key, problem, remedy, -land, True)
        if not shape.base and not _is_rooted(shape, post):
            remedy = "With no base, each fin must start 0.1 mm or more inside the hub."
            yield fault("fin not joined", key, f"{name} is not joined to the hub.", remedy, hard=True)


def _is_rooted(shape: Shape, post: Wall | Cone) -> bool:
    return bool(np.abs(post.ring()).min() < plan.hub_radius(shape, 0.0) - TOUCHING / 2)


def _clashes(shape: Shape, limits: Limits) -> Iterator[Rule]:
    posts = all_posts(shape)
    for rise in (0.0, 1.0) if posts[1:] else ():
        pairs = neighbours(shape, rise, TOUCHING, beyond_hub=bool(rise) or not shape.base)
        for first, second in zip(pairs.first[:1], pairs.second[:1], strict=True):
            problem = f"There is no gap between {name_of(posts[first])} and {name_of(posts[second])}."
            yield fault(
                "fins touch", posts[second].key, problem, "Move one, or make them thinner.", hard=True
            )
    if shape.outline and posts:  # a notch may pass between the points at which `land_of` sounds a root
        floor = region_of(plan.floor_of(shape)).buffer(FLUSH, join_style="mitre")
        for index in np.flatnonzero(~shapely.covers(floor, sections(shape, 0.0)))[:1]:
            problem = f"{name_of(posts[index])} stands over a notch in the base."
            yield fault(
                "fin off the base", posts[index].key, problem, "Move it, or part it in two.", hard=True
            )
    for zone in limits.zones:
        yield from _zone(shape, zone, posts)
    if limits.fixed_top and abs(shape.top - limits.max_top) > FLUSH:
        problem = f"The fan's seat is {mm(limits.max_top)} up, and the highest metal is at {mm(shape.top)}."
        yield fault("fan off its seat", "", problem, "Give the tallest fins that `top`.", hard=True)


def points_of(zone: Zone) -> np.ndarray:
    """Enough of them in plan, as x + iy, to find the least of a smooth floor."""
    region = shapely.Polygon(zone.outline)
    left, near, right, far = region.bounds
    x, y = np.meshgrid(np.linspace(left, right, 9), np.linspace(near, far, 9))
    edge = shapely.get_coordinates(shapely.segmentize(region, region.length / 32)) @ (1, 1j)
    return np.r_[edge, (x + 1j * y)[shapely.contains_xy(region, x, y)]]


def _zone(shape: Shape, zone: Zone, posts: Sequence[Wall | Cone]) -> Iterator[Rule]:
    if zone.least:
        points = points_of(zone)
        solid = plan.solid_to(shape, points)
        grain = shape.hub.top / 200 if shape.hub and solid.min() < shape.hub.top - FLUSH else 0.0
        face = region_of(plan.face_of(shape)).buffer(FLUSH, join_style="mitre")
        if solid.min() <= 0 or (
            shape.outline and not face.covers(shapely.make_valid(shapely.Polygon(zone.outline)))
        ):
            key = "outline" if shape.outline else "diameter" if shape.base else "hub.diameter"
            problem = f"The mounting face leaves out some of {zone.name}."
            yield fault("outline cuts a feature", key, problem, "Make the face larger there.", hard=True)
        elif (solid + grain * (solid > plan.floor_at(shape, points))).min() < zone.least - FLUSH:
            problem = f"The metal is {mm(solid.min())} thick at {zone.name}, which needs {mm(zone.least)}."
            key = "base" if shape.base else "hub"
            yield fault(
                "too thin at a feature",
                key,
                problem,
                "Make it thicker there.",
                zone.least - solid.min(),
                True,
            )
    if zone.closed and posts:
        region = shapely.Polygon(zone.outline).buffer(-FLUSH)
        for index in np.flatnonzero(shapely.intersects(sections(shape, 0.0), region)).tolist():
            if top_of(post := posts[index]) > zone.open_below + FLUSH:
                problem = f"{name_of(post)} stands in the way of {zone.name}."
                yield fault(
                    "fin in a clearing", post.key, problem, "Move it, shorten it or take it out.", hard=True
                )


STAGES = _body, _fins, _clashes  # each counts on the shape having passed those before it
