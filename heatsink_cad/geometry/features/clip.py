"""The channel for a spring clip, which runs along x with a retention groove in each wall if they fit."""

from dataclasses import dataclass
from typing import Generic

import numpy as np

from heatsink_cad.arrays import Array, Number
from heatsink_cad.geometry.features.holes import hole_specs, outer_radius
from heatsink_cad.geometry.millimetres import TOLERANCE, rounded_up
from heatsink_cad.geometry.outlines import Circle
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.design import Design, Route

# Lengths in m, by judgement unless it says otherwise.
GROOVE_DEPTH = 0.5e-3
GROOVE_HEIGHT = 1e-3
MIN_GROOVE_HEIGHT = 0.25e-3  # the thinnest T-slot cutter, from memory of makers' catalogues
GROOVE_SHARE = 0.3  # of the depth, at least, even where that leaves the lips thin
PATCH_ROOM = 0.5e-3  # between the channel and a contact patch
STEP = 0.5e-3  # of the places that are chosen or suggested


@dataclass(frozen=True)
class Clip(Generic[Number]):
    """A placed channel, cut `depth` into the face at z = `face`. The grooves are at its bottom.

    With no depth it only clears the fins, as for a wire clip.
    """

    y: Number
    width: float
    depth: float
    side: str  # fins or mounting
    face: Number  # 0, the floor, or the top of a sunflower
    stock: Number  # the thickness that it is cut into
    groove_depth: float  # into each wall
    groove_height: float
    sloped: bool  # a printed groove is a triangle, so that its ceiling needs no support

    @property
    def grooved(self) -> bool:
        return self.groove_height > 0

    @property
    def reach(self) -> float:
        """Distance in m from the centre line to the back of a groove."""
        return self.width / 2 + self.groove_depth

    def outline(self: "Clip[float]", beyond: float = 0.0) -> list[tuple[float, float]]:
        """The section as (y, z) corners, from one lip to the other, carried `beyond` the face."""
        half, lip = self.width / 2, self.depth - self.groove_height
        wall = [(half, -beyond), (half, lip), (self.reach, lip), (self.reach, self.depth)]
        if not self.grooved:
            del wall[2:]
        elif self.sloped:
            del wall[2]
        inwards = -1 if self.side == "fins" else 1
        corners = [(-y, down) for y, down in wall] + wall[::-1]
        return [(self.y + y, self.face + inwards * down) for y, down in corners]


def place_clip(sink: Sink, design: Design, route: Route) -> Clip | None:
    spec = design.clip
    if spec is None:
        return None
    sink = sink.parent or sink
    stock = sink.base_thickness
    if sink.hub and not np.all(stock):
        stock = np.where(stock > 0, stock, sink.fin_height)
    height = round(min(GROOVE_HEIGHT, max(spec.depth - route.process.min_wall, GROOVE_SHARE * spec.depth)), 6)
    height = height if height >= MIN_GROOVE_HEIGHT else 0.0
    groove = min(GROOVE_DEPTH, round(0.8 * height, 6))
    y = spec.at if spec.at is not None else _nearest_centre(design, route, spec.width / 2 + groove, spec.side)
    on_fins = spec.side == "fins"
    sloped = on_fins and route.process.max_overhang is not None
    face = stock if on_fins else 0.0
    return Clip(y, spec.width, spec.depth, spec.side, face, stock, groove, height, sloped)


def _nearest_centre(design: Design, route: Route, reach: float, side: str) -> float:
    """Clear of all that stays put as the sink changes size: placed holes, and patches on its own side."""
    keep_outs = [
        (y, reach + outer_radius(spec) + route.process.min_wall)
        for spec, _ in hole_specs(design)
        for _, y in spec.at
    ]
    if side == "mounting":
        keep_outs += [(s.at[1], reach + s.size[1] / 2 + PATCH_ROOM) for s in design.sources if s.size]
    edges = [sign * float(rounded_up(sign * y + half, STEP)) for y, half in keep_outs for sign in (-1, 1)]
    places = [0.0, *edges]
    free = [place for place in places if all(abs(place - y) > half - 2 * TOLERANCE for y, half in keep_outs)]
    return min(free, key=lambda place: (round(abs(place), 9), place))


def channel_change(sink: Sink, clip: Clip) -> tuple[Array, Array]:
    """The volume that the channel removes and the wetted area that it adds, besides cleared fins."""
    groove = clip.groove_depth * clip.groove_height / (2 if clip.sloped else 1)
    wall = clip.depth + clip.groove_depth * (1.3 if clip.sloped else 2)
    on_fins = clip.side == "fins"
    area, walls, ends = sink.fins.layer(sink, clip.side, 0.0, clip.depth).crossing(clip.y, clip.width)
    deepest = sink.fins.layer(sink, clip.side, clip.depth - clip.groove_height, clip.depth)
    grooves = deepest.crossing(clip.y, clip.width).walls * groove
    volume, wetted = area * clip.depth + grooves, walls * wall * on_fins - ends * clip.depth
    if not sink.hub:
        return volume, wetted

    height = sink.fin_height
    if on_fins:  # the channel goes down through the hub to the base
        area, walls, ends = Circle(sink.hub.diameter - sink.lean).crossing(clip.y, clip.width)
        volume, wetted = volume + area * height, wetted + (walls - ends) * height
    if np.all(sink.base_thickness):
        return volume, wetted
    # On a sunflower it is a shallow notch across the hub and the fins.
    area, walls, ends = Circle(sink.hub.diameter - 2 * sink.lean * on_fins).crossing(clip.y, clip.width)
    fins = sink.cast(sink.hub.fin_length_in_band(clip.y, clip.width))
    fin_ends = fins * (sink.thickness if on_fins else sink.root_thickness)
    notch = (area + fin_ends) * (clip.depth + 2 * groove / clip.width)
    notch_area = (walls * wall if on_fins else -fin_ends) - (ends + 2 * fins) * clip.depth
    on_disc = sink.base_thickness > 0
    return np.where(on_disc, volume, notch), np.where(on_disc, wetted, notch_area)
