"""Whether a shape can exist, and whether it keeps to its `Limits`."""

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations

import numpy as np
import shapely

from heatsink_cad.geometry.feasibility import TOUCHING, Rule
from heatsink_cad.geometry.millimetres import mm
from heatsink_cad.geometry.shapes import plan
from heatsink_cad.geometry.shapes.freedoms import freedom_faults
from heatsink_cad.geometry.shapes.limits import Limits, Zone
from heatsink_cad.geometry.shapes.metal import slopes
from heatsink_cad.geometry.shapes.plan import FLUSH, MIN_HEIGHT, MIN_LAND, Cone, Wall
from heatsink_cad.geometry.shapes.spacing import (
    all_posts,
    grid_in,
    narrows,
    neighbours,
    region_of,
    sections,
    top_of,
)
from heatsink_cad.spec.shape import Shape

SLACK = 1.005  # by judgement: on a ratio, for sizes that are rounded to 1 µm
_SHARES = np.linspace(0, 1, plan.STATIONS)


def faults(shape: Shape, limits: Limits) -> list[Rule]:
    """The rules that it breaks, each for its worst place. Others are tried only if it keeps the hard ones."""
    for stage in _body, _fins, _clashes:
        if found := _worst(stage(shape, limits)):
            return found
    unfree = (_fault(*each) for each in freedom_faults(shape, limits))
    return _worst([*_sizes(shape, limits), *_gaps(shape, limits), *_of_base(shape, limits), *unfree])


def _fault(name: str, key: str, problem: str, remedy: str, excess: float = 0.0, hard: bool = False) -> Rule:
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


def _worst(found: Iterable[Rule]) -> list[Rule]:
    worst: dict[str, Rule] = {}
    for rule in sorted(found, key=lambda rule: -float(rule.excess())):
        worst.setdefault(rule.name, rule)
    return list(worst.values())


def _name(post: Wall | Cone) -> str:
    return f"`{post.key}`"


def _body(shape: Shape, limits: Limits) -> Iterator[Rule]:
    def hard(name: str, key: str, problem: str, remedy: str) -> Rule:
        return _fault(name, key, problem, remedy, hard=True)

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
        elif (floor := plan.floor_at(shape, np.outer(_SHARES, foot)).max()) > shape.hub.top - MIN_HEIGHT:
            problem = f"The hub's top is at {mm(shape.hub.top)}, and the base under it is {mm(floor)} thick."
            yield hard(
                "hub sunk in the base", "hub.top", problem, "Raise it: `top` is from the mounting face."
            )


def _heights(shape: Shape, post: Wall | Cone) -> np.ndarray:
    """Over the floor, along both flanks of a wall or round a pin."""
    if isinstance(post, Cone):
        return post.pin.top - plan.floor_at(shape, post.ring()[::4])
    return post.top(_SHARES) - plan.floor_at(shape, post.at(_SHARES, 0.0, np.array([[-1], [1]])))


def _fins(shape: Shape, limits: Limits) -> Iterator[Rule]:
    floor = plan.floor_of(shape)
    for post in all_posts(shape):
        name, key = _name(post), post.key
        if (height := _heights(shape, post).min()) < MIN_HEIGHT - FLUSH:
            problem = f"{name} stands {mm(height)} over the floor at its lowest, and needs {mm(MIN_HEIGHT)}."
            yield _fault(
                "fin sunk in the base",
                key,
                problem,
                "Raise its `top`, which is from the mounting face.",
                -height,
                True,
            )
        elif isinstance(post, Wall) and not post.is_pin and sum(post.leans) > post.blade.length - TOUCHING:
            problem = f"With {math.degrees(shape.draft):g}° of draft the ends of {name} meet below its top."
            yield _fault("draft leaves no top", key, problem, "Make it longer or lower.", hard=True)
        if (land := plan.land_of(post, floor)) < (MIN_LAND if shape.base else -FLUSH):
            where = f"overhangs the {'base' if shape.base else 'sink'} by {land * -1e3:.3g} mm"
            problem = f"{name} {where if land < -FLUSH else 'just touches the edge of the base'}."
            remedy = f"Move it {mm(0.05e-3 - land)} in, or make a straight side flush with a straight edge."
            yield _fault("fin off the base", key, problem, remedy, -land, True)
        if not shape.base and not _is_rooted(shape, post):
            remedy = "With no base, each fin must start 0.1 mm or more inside the hub."
            yield _fault("fin not joined", key, f"{name} is not joined to the hub.", remedy, hard=True)


def _is_rooted(shape: Shape, post: Wall | Cone) -> bool:
    return bool(np.abs(post.ring()).min() < plan.hub_radius(shape, 0.0) - TOUCHING / 2)


def _clashes(shape: Shape, limits: Limits) -> Iterator[Rule]:
    posts = all_posts(shape)
    for rise in (0.0, 1.0) if posts[1:] else ():
        pairs = neighbours(shape, rise, TOUCHING, beyond_hub=bool(rise) or not shape.base)
        for first, second in zip(pairs.first[:1], pairs.second[:1], strict=True):
            problem = f"There is no gap between {_name(posts[first])} and {_name(posts[second])}."
            yield _fault(
                "fins touch", posts[second].key, problem, "Move one, or make them thinner.", hard=True
            )
    if shape.outline and posts:  # a notch may pass between the points at which `land_of` sounds a root
        floor = region_of(plan.floor_of(shape)).buffer(FLUSH, join_style="mitre")
        for index in np.flatnonzero(~shapely.covers(floor, sections(shape, 0.0)))[:1]:
            problem = f"{_name(posts[index])} stands over a notch in the base."
            yield _fault(
                "fin off the base", posts[index].key, problem, "Move it, or part it in two.", hard=True
            )
    for zone in limits.zones:
        yield from _zone(shape, zone, posts)
    if limits.fixed_top and abs(shape.top - limits.max_top) > FLUSH:
        problem = f"The fan's seat is {mm(limits.max_top)} up, and the highest metal is at {mm(shape.top)}."
        yield _fault("fan off its seat", "", problem, "Give the tallest fins that `top`.", hard=True)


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
            yield _fault("outline cuts a feature", key, problem, "Make the face larger there.", hard=True)
        elif (solid + grain * (solid > plan.floor_at(shape, points))).min() < zone.least - FLUSH:
            problem = f"The metal is {mm(solid.min())} thick at {zone.name}, which needs {mm(zone.least)}."
            key = "base" if shape.base else "hub"
            yield _fault(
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
                problem = f"{_name(post)} stands in the way of {zone.name}."
                yield _fault(
                    "fin in a clearing", post.key, problem, "Move it, shorten it or take it out.", hard=True
                )


def _beyond(limits: Limits, field: str, value: float, key: str, name: str, claim: str) -> Iterator[Rule]:
    """A fault if a size or ratio is past a limit. The limit fills `name`; the value, `claim`."""
    bound, is_ratio = getattr(limits, field), "_to_" in field
    show = (lambda ratio: f"{ratio:.3g}") if is_ratio else mm
    excess = (value - bound) * (1 if field.startswith("max") else -1)
    if excess > ((SLACK - 1) * bound if is_ratio else FLUSH):
        problem = f"{claim.format(show(value))}; the limit for {limits.process} here is {show(bound)}."
        remedy = "Change the shape, or ask the shop and give its limits under sink.shop."
        yield _fault(name.format(show(bound)), key, problem, remedy, excess / bound)


def _sizes(shape: Shape, limits: Limits) -> Iterator[Rule]:
    for post in all_posts(shape):
        name, key = _name(post), post.key
        if isinstance(post, Cone):
            root, tip, height = map(np.array, (post.pin.root, post.pin.tip, post.height))
            length = math.inf
        else:
            root, tip = (post.thickness(_SHARES, rise) for rise in (0.0, 1.0))
            height, length = _heights(shape, post).mean(axis=0), post.blade.length
        is_pin, mean = isinstance(post, Cone) or post.is_pin, (root + tip) / 2
        noun, ratio = ("pin", "max_height_to_pin") if is_pin else ("fin", "max_height_to_thickness")
        thinnest = min(np.min(root), np.min(tip), length)
        yield from _beyond(limits, f"min_{noun}", thinnest, key, noun + "s under {}", name + " is {} thick")
        if not is_pin:
            yield from _beyond(
                limits, "max_fin", np.max(tip), key, "fins over {} thick", name + " is {} thick"
            )
        reach, slender = float(height.max()), float(np.max(height / mean))
        if limits.sawn:
            reach = _free_length(shape, post)
            slender = reach / float(np.mean(mean))
        claim = name + " stands {} from its root"
        yield from _beyond(limits, "max_fin_height", reach, key, noun + "s over {} tall", claim)
        claim = name + " is {} times as tall as it is thick"
        yield from _beyond(limits, ratio, slender, key, "height over {} times the thickness", claim)
        if not (is_pin or limits.sawn):  # a short fin is no more than a pin
            side = max(length, float(np.max(mean)))
            claim = name + " is no more than a pin, {} times as tall as it is across"
            yield from _beyond(
                limits, "max_height_to_pin", reach / side, key, "height over {} times the longer side", claim
            )
        yield from _taper(limits, key, name, float(np.min((root - tip + FLUSH) / (2 * height))))
    if shape.hub:
        levels = _SHARES * shape.hub.top
        narrowing = (FLUSH - np.diff(plan.hub_radius(shape, levels))) / np.diff(levels)
        yield from _taper(limits, "hub.diameter", "The hub", float(narrowing.min()))
    if limits.min_taper > 0 and (shape.base or shape.blades):
        yield from _taper(
            limits, "draft", "The edge of the base, like the ends of the fins,", math.tan(shape.draft) + 1e-6
        )
    if shape.top > limits.max_top + FLUSH:
        problem = f"The part is {mm(shape.top)} tall, and the spec leaves room for {mm(limits.max_top)}."
        yield _fault(
            "taller than its envelope", "", problem, "Lower the tallest fins.", shape.top / limits.max_top - 1
        )


def _free_length(shape: Shape, post: Wall | Cone) -> float:
    return float(np.abs(post.ring()).max() - plan.hub_radius(shape, 0.0))


def _taper(limits: Limits, key: str, name: str, taper: float) -> Iterator[Rule]:
    if taper >= limits.min_taper:
        return
    angle, least = (f"{abs(math.degrees(math.atan(each))):.2g}°" for each in (taper, limits.min_taper))
    excess = limits.min_taper - taper
    if limits.min_taper < 0:
        problem = f"{name} overhangs by {angle}; {limits.process} prints {least} with no support."
        yield _fault(f"overhang over {least}", key, problem, "Make it thinner at the top.", excess)
    elif taper < 0:
        problem = f"{name} is wider at the top than below, and {limits.process} cannot make an undercut."
        yield _fault("undercut", key, problem, "Make it thinner at the top.", excess)
    else:
        problem = f"{name} has {angle} of draft; {limits.process} needs {least}."
        yield _fault(f"draft under {least}", key, problem, "Give it more taper.", excess)


def _gaps(shape: Shape, limits: Limits) -> Iterator[Rule]:
    """What is cleared for a screw or the clip is no gap between fins: its own rules cover it."""
    posts = all_posts(shape)
    if not posts[1:]:
        return
    cleared = shapely.union_all([shapely.Polygon(zone.outline) for zone in limits.zones if zone.closed])
    heights = [_free_length(shape, p) if limits.sawn else float(_heights(shape, p).max()) for p in posts]
    halfway = sections(shape, 0.5, True)
    for rise, within in (
        (0.0, limits.min_gap),
        (1.0, limits.min_gap),
        (0.5, max(heights) / limits.max_height_to_gap),
    ):
        pairs = neighbours(shape, rise, within - FLUSH)
        for first, second, gap, line in zip(*pairs, strict=True):
            if cleared.contains(line.centroid) or _parted_by(cleared, line, posts[first], posts[second]):
                continue
            key, between = (
                posts[second].key,
                f"The gap between {_name(posts[first])} and {_name(posts[second])}",
            )
            if rise != 0.5:
                yield from _beyond(limits, "min_gap", gap, key, "gap under {}", between + " is {}")
                continue
            if not _are_parallel(posts[first], posts[second]):  # as between radial fins: the mean gap counts
                one, other = sorted(halfway[[first, second]], key=lambda each: each.length)
                middle = shapely.shortest_line(one.centroid, other)
                gap = max(gap, middle.difference(one).length)
            ratio, claim = (
                min(heights[first], heights[second]) / gap,
                between + " is {} times as deep as it is wide",
            )
            yield from _beyond(limits, "max_height_to_gap", ratio, key, "height over {} times the gap", claim)


def _parted_by(
    cleared: shapely.Geometry, gap: shapely.Geometry, one: Wall | Cone, other: Wall | Cone
) -> bool:
    """Whether these are two stretches of one fin, which a clearing nicks."""
    if not (isinstance(one, Wall) and isinstance(other, Wall) and _are_parallel(one, other)):
        return False
    thickness = max(one.blade.root)
    in_line = abs(((other.at(0.0) - one.at(0.0)) / one.along).imag) < thickness / 2
    return bool(in_line and cleared.distance(gap) < 2 * thickness)


def _are_parallel(*posts: Wall | Cone) -> bool:
    turns = [post.along for post in posts if isinstance(post, Wall)]
    return all(abs((one / other).imag) < 1e-3 for one, other in combinations(turns, 2))


def _of_base(shape: Shape, limits: Limits) -> Iterator[Rule]:
    if not shape.base:
        return
    (width, length), floor = shape.parent.size, plan.floor_of(shape)
    grid, edge = grid_in(shape, floor), plan.edge_of(floor, 16)
    if shape.outline:
        neck, notch = narrows(floor)[0], narrows(plan.face_of(shape))[1]
        yield from _beyond(
            limits, "min_wall", neck, "outline", "neck under {}", "A neck of the base is {} wide"
        )
        yield from _beyond(
            limits, "min_gap", notch, "outline", "notch under {}", "A notch in the base is {} wide"
        )
    thickness, claim = plan.floor_at(shape, np.r_[grid, edge]), "The base is {} thick"
    yield from _beyond(
        limits, "min_base", thickness.min(), "base", "base under {}", claim + " at its thinnest"
    )
    yield from _beyond(
        limits, "max_base", thickness.max(), "base", "base over {}", claim + " at its thickest"
    )
    claim += " at its edge, which leaves that too little draft"
    yield from _beyond(limits, "max_edge", plan.floor_at(shape, edge).max(), "base", "edge over {}", claim)
    if limits.min_floor_radius:
        step = min(width, length) / 400
        inner = grid[plan.depth_in(plan.frame_of(shape), grid) > 2 * step]
        turns = np.exp(1j * np.pi * np.arange(4) / 4)[:, None]
        low, high = ((slopes(shape, inner + side * step * turns) / turns).real for side in (-1, 1))
        bend = (np.sin(np.arctan(high)) - np.sin(np.arctan(low))).max(initial=0) / (2 * step)
        claim = "A hollow in the floor has a radius of {}, too tight for the cutter"
        yield from _beyond(
            limits, "min_floor_radius", 1 / max(bend, 1e-9), "base", "floor radius under {}", claim
        )
