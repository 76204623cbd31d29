"""The rules that a shape breaks: those of `soundness`, and then its `Limits`."""

import math
from collections.abc import Iterable, Iterator
from itertools import combinations

import numpy as np
import shapely

from heatsink_cad.geometry.feasibility import Rule
from heatsink_cad.geometry.millimetres import mm
from heatsink_cad.geometry.shapes import plan
from heatsink_cad.geometry.shapes.freedoms import freedom_faults
from heatsink_cad.geometry.shapes.limits import Limits
from heatsink_cad.geometry.shapes.metal import slopes
from heatsink_cad.geometry.shapes.plan import FLUSH, Cone, Wall
from heatsink_cad.geometry.shapes.soundness import SHARES, STAGES, fault, heights_of, name_of
from heatsink_cad.geometry.shapes.spacing import (
    all_posts,
    grid_in,
    narrows,
    neighbours,
    sections,
)
from heatsink_cad.spec.shape import Shape

SLACK = 1.005  # by judgement: on a ratio, for sizes that are rounded to 1 µm


def faults(shape: Shape, limits: Limits) -> list[Rule]:
    """The rules that it breaks, each for its worst place. Others are tried only if it keeps the hard ones."""
    for stage in STAGES:
        if found := _worst(stage(shape, limits)):
            return found
    unfree = (fault(*each) for each in freedom_faults(shape, limits))
    return _worst([*_sizes(shape, limits), *_gaps(shape, limits), *_of_base(shape, limits), *unfree])


def _worst(found: Iterable[Rule]) -> list[Rule]:
    worst: dict[str, Rule] = {}
    for rule in sorted(found, key=lambda rule: -float(rule.excess())):
        worst.setdefault(rule.name, rule)
    return list(worst.values())


def _beyond(limits: Limits, field: str, value: float, key: str, name: str, claim: str) -> Iterator[Rule]:
    """A fault if a size or ratio is past a limit. The limit fills `name`; the value, `claim`."""
    bound, is_ratio = getattr(limits, field), "_to_" in field
    show = (lambda ratio: f"{ratio:.3g}") if is_ratio else mm
    excess = (value - bound) * (1 if field.startswith("max") else -1)
    if excess > ((SLACK - 1) * bound if is_ratio else FLUSH):
        problem = f"{claim.format(show(value))}; the limit for {limits.process} here is {show(bound)}."
        remedy = "Change the shape, or ask the shop and give its limits under sink.shop."
        yield fault(name.format(show(bound)), key, problem, remedy, excess / bound)


def _sizes(shape: Shape, limits: Limits) -> Iterator[Rule]:
    for post in all_posts(shape):
        name, key = name_of(post), post.key
        if isinstance(post, Cone):
            root, tip, height = map(np.array, (post.pin.root, post.pin.tip, post.height))
            length = math.inf
        else:
            root, tip = (post.thickness(SHARES, rise) for rise in (0.0, 1.0))
            height, length = heights_of(shape, post).mean(axis=0), post.blade.length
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
        levels = SHARES * shape.hub.top
        narrowing = (FLUSH - np.diff(plan.hub_radius(shape, levels))) / np.diff(levels)
        yield from _taper(limits, "hub.diameter", "The hub", float(narrowing.min()))
    if limits.min_taper > 0 and (shape.base or shape.blades):
        yield from _taper(
            limits, "draft", "The edge of the base, like the ends of the fins,", math.tan(shape.draft) + 1e-6
        )
    if shape.top > limits.max_top + FLUSH:
        problem = f"The part is {mm(shape.top)} tall, and the spec leaves room for {mm(limits.max_top)}."
        yield fault(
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
        yield fault(f"overhang over {least}", key, problem, "Make it thinner at the top.", excess)
    elif taper < 0:
        problem = f"{name} is wider at the top than below, and {limits.process} cannot make an undercut."
        yield fault("undercut", key, problem, "Make it thinner at the top.", excess)
    else:
        problem = f"{name} has {angle} of draft; {limits.process} needs {least}."
        yield fault(f"draft under {least}", key, problem, "Give it more taper.", excess)


def _gaps(shape: Shape, limits: Limits) -> Iterator[Rule]:
    """What is cleared for a screw or the clip is no gap between fins: its own rules cover it."""
    posts = all_posts(shape)
    if not posts[1:]:
        return
    cleared = shapely.union_all([shapely.Polygon(zone.outline) for zone in limits.zones if zone.closed])
    heights = [_free_length(shape, p) if limits.sawn else float(heights_of(shape, p).max()) for p in posts]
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
                f"The gap between {name_of(posts[first])} and {name_of(posts[second])}",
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
