"""A regular part as a shape, and the way back."""

import cmath
import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from heatsink_cad.geometry.fins import make_sink
from heatsink_cad.geometry.fins.shaped import shaped_sink
from heatsink_cad.geometry.lanes import Post
from heatsink_cad.geometry.part import Part
from heatsink_cad.geometry.shapes.tidy import LAND
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.shape import Blade, Hub, Pin, Regular, Shape
from heatsink_cad.spec.shapes import read_shape

INTO_HUB = 0.3e-3  # m; by judgement, how far a radial fin starts inside the top of the hub


def regular_of(sink: Sink) -> Regular:
    sizes = {name: float(value) for name, value in sink.dimensions.items() if name != "fillet"}
    options = {option.name: getattr(sink.fins, option.name) for option in sink.family.options}
    return Regular(sink.family.name, tuple(sorted((sizes | options).items())))


def parent_sink(shape: Shape) -> Sink:
    """The parent with plain fins. `shaping.shape_sink` gives it its process's draft and fillets."""
    return make_sink(shape.parent.family, **dict(shape.parent.values))


def sink_with(parent: Sink, keys: Mapping[str, Any]) -> Sink:
    """The shaped sink of a result, from its `sink.shape`."""
    return shaped_sink(parent, read_shape(keys, regular_of(parent)))


def shape_of(part: Part) -> Shape:
    """The same part, with what holes and the clip leave of its fins. It has no fillets or round tips.

    Raises ValueError for a profile, which is bought as it is.
    """
    if part.route.shape:
        return part.route.shape
    sink = part.sink
    if sink.family.bought:
        raise ValueError("A profile is bought as it is, and has no shape to vary.")
    hub, base = None, sink.base_thickness
    if sink.hub and sink.fin_height:
        foot, top = (float(sink.hub.diameter + 2 * lean) for lean in (sink.slope * base, -sink.lean))
        hub = Hub(sink.height, (foot, top) if sink.draft else (foot,))
    pins = [
        Pin((post.x, post.y), sink.height, sink.root_thickness, sink.thickness, post.round)
        for post in (
            part.posts if math.isclose(sink.fin_length, sink.mean_thickness) and not sink.axial else ()
        )
    ]
    blades = [] if pins else [_blade(sink, post, hub) for post in part.posts]
    draft = 0.0 if sink.extruded else sink.draft
    return Shape(regular_of(sink), ((base,),) if base else (), tuple(blades), tuple(pins), hub, draft=draft)


def _blade(sink: Sink, post: Post, hub: Hub | None) -> Blade:
    start, end, half = post.start, post.end, sink.root_thickness / 2
    if post.rooted and hub:
        start = math.sqrt(max((hub.diameter[-1] / 2) ** 2 - (sink.thickness / 2) ** 2, 0)) - INTO_HUB
    if not sink.outline.CORNERED:  # its square end must lie within the rim
        end = min(end, math.sqrt((sink.floor_width / 2 - LAND * bool(sink.base_thickness)) ** 2 - half**2))
    turn = cmath.exp(-1j * post.angle)
    first, last = (complex(np.round(complex(post.x, along) * turn, 12)) for along in (start, end))
    sizes = ((float(each),) for each in (sink.height, sink.root_thickness, sink.thickness))
    return Blade((first.real, first.imag), (last.real, last.imag), *sizes)
