"""Which freedoms a shape takes, against those that its process and its spec leave it."""

from collections.abc import Iterable, Iterator
from itertools import pairwise

import numpy as np
import shapely

from heatsink_cad.geometry.shapes import plan
from heatsink_cad.geometry.shapes.limits import Freedom, Limits
from heatsink_cad.geometry.shapes.plan import FLUSH, Cone, Wall
from heatsink_cad.geometry.shapes.spacing import all_posts
from heatsink_cad.spec.shape import Shape

# What a shape does when it takes each one, and the key that shows it.
_WORDS: dict[Freedom, tuple[str, str]] = {
    "base_across": ("The base's thickness varies along x", "base"),
    "base_along": ("The base's thickness varies along y", "base"),
    "outline": ("The base has an outline of its own", "outline"),
    "height": ("The tips are not all at one level", ""),
    "height_along": ("A fin's height varies along it", "fins"),
    "thickness": ("The fins differ in thickness", ""),
    "thickness_along": ("A fin's thickness varies along it", "fins"),
    "taper": ("A fin tapers by more than the draft", ""),
    "place": ("The fins are not evenly spaced", ""),
    "slots": ("A fin stops short where no screw or clip needs it to", "fins"),
    "slant": ("A fin is not parallel to y", "fins"),
    "hub_size": ("The hub's diameter is not that of `hub_diameter`", "hub"),
    "hub_taper": ("The hub tapers by more than the draft, or is not as tall as the part", "hub"),
}
_ENDS_NEAR = 8e-3  # m; by judgement, a fin that ends this near a clearing was cut for it


def freedom_faults(shape: Shape, limits: Limits) -> Iterator[tuple[str, str, str, str]]:
    """The name, key, problem and remedy of each."""
    for freedom in sorted(freedoms_taken(shape, limits) - limits.freedoms):
        words, key = _WORDS[freedom]
        problem = f"{words}, which {limits.process} does not allow on this design."
        yield (
            f"{limits.process} cannot vary the {freedom.replace('_', ' ')}",
            key,
            problem,
            "Undo that, or use cnc.",
        )
    if limits.process == "extrusion" and not limits.sawn and (post := _out_of_line(shape)):
        problem = f"`{post.key}` is not a length of the same section as what stands in line with it."
        yield (
            "not one section",
            post.key,
            problem,
            "An extrusion has one section: make them alike, or use cnc.",
        )


def _differ(values: Iterable[float]) -> bool:
    found = list(values)
    return bool(found) and max(found) - min(found) > FLUSH


def freedoms_taken(shape: Shape, limits: Limits) -> set[Freedom]:
    """All but `absence`, which shows as uneven places. Some are told only for fins that run along y."""
    parent, blades, base = shape.parent, shape.blades, np.array(shape.base or [[0.0]])
    sizes = [
        *((b.top, b.root, b.tip) for b in blades),
        *(((p.top,), (p.root,), (p.tip,)) for p in shape.pins),
    ]
    draft = 2 * np.tan(shape.draft) * shape.top + FLUSH
    lanes = sorted({round(blade.start[0], 6) for blade in blades})
    taken: dict[Freedom, bool] = {
        "base_across": np.ptp(base, axis=1).max() > FLUSH,
        "base_along": np.ptp(base, axis=0).max() > FLUSH,
        "outline": bool(shape.outline or shape.diameter),
        "height": _differ(max(top) for top, _, _ in sizes),
        "height_along": any(_differ(top) for top, _, _ in sizes),
        "thickness": _differ(max(tip) for _, _, tip in sizes),
        "thickness_along": any(_differ(root) or _differ(tip) for _, root, tip in sizes),
        "taper": any(abs(max(root) - max(tip)) > draft for _, root, tip in sizes),
    }
    if not parent.round:
        pitches = np.diff(lanes) if lanes[1:] else np.ones(1)
        taken["place"] = bool(
            np.abs(pitches - (pitches / pitches.min()).round() * pitches.min()).max() > 3 * FLUSH
        )
        taken["slant"] = any(_differ([blade.start[0], blade.end[0]]) for blade in blades)
        taken["slots"] = _stops_short(shape, limits)
    if shape.hub:
        foot = float(plan.hub_radius(shape, parent["base_thickness"])) * 2
        taken["hub_size"] = _differ([foot, parent["hub_diameter"]])
        taken["hub_taper"] = _differ([shape.hub.top, shape.top]) or np.ptp(shape.hub.diameter) > draft
    return {freedom for freedom, is_taken in taken.items() if is_taken}


def _stops_short(shape: Shape, limits: Limits) -> bool:
    ends = np.array([end for blade in shape.blades for end in (blade.start, blade.end)]).reshape(-1, 2)
    ends = ends[plan.depth_in(plan.floor_of(shape), 1j * ends[:, 1]) > 0.1e-3]
    cleared = shapely.union_all([shapely.Polygon(zone.outline) for zone in limits.zones if zone.closed])
    return bool(ends.size) and not np.all(shapely.distance(cleared, shapely.points(ends)) < _ENDS_NEAR)


def _out_of_line(shape: Shape) -> Wall | Cone | None:
    """The first fin or pin that overlaps another, seen along y, and differs from it."""
    sections = []
    for post in all_posts(shape):
        if isinstance(post, Cone):
            return post
        blade = post.blade
        sections.append(((blade.start[0], blade.top[0], blade.root[0], blade.tip[0]), post))
    sections.sort(key=lambda each: each[0])
    for (one, _), (other, post) in pairwise(sections):
        if other[0] - one[0] < (one[2] + other[2]) / 2 and np.abs(np.subtract(one, other)).max() > FLUSH:
            return post
    return None
