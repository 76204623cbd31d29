"""Areas and volume of a sink as built: with draft, fillets, tips, holes, cleared fins and the channel."""

from collections.abc import Sequence

import numpy as np

from heatsink_cad.geometry import radial
from heatsink_cad.geometry.clearings import Clearing
from heatsink_cad.geometry.clip import Clip, channel_change, place_clip
from heatsink_cad.geometry.holes import Hole, place_holes
from heatsink_cad.geometry.section import Measures
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.design import Design, Route

__all__ = ["Measures", "clearings", "measure"]


def clearings(sink: Sink, holes: Sequence[Hole], clip: Clip | None) -> list[Clearing]:
    """Where the fins make room for heads, drivers, screw ends and the clip."""
    found = [Clearing(hole.x, hole.y, reach) for hole in holes if np.any(reach := hole.clearing)]
    if clip and clip.side == "fins" and np.any(sink.on_base):
        found.append(Clearing(None, clip.y, clip.width / 2 * sink.on_base))
    return found


@np.errstate(all="ignore")
def measure(sink: Sink, design: Design, route: Route) -> Measures:
    """Of every candidate of a sink that `shape_sink` has shaped."""
    holes, clip = place_holes(sink, design, route), place_clip(sink, design, route)
    cleared = clearings(sink, holes, clip)
    plain = not (cleared or sink.draft or sink.tip == "round" or np.any(sink.fillet))
    body = _plain(sink) if plain and np.all(sink.fin_height) else sink.formulas.measure(sink, cleared)
    base_area, volume = body.base_area, body.volume
    if holes or clip:
        removed, added = channel_change(sink, clip) if clip else (0.0, 0.0)
        volume = volume - sink.cast(removed + sum(hole.volume for hole in holes))
        base_area = base_area + sink.cast(added - sum(hole.opening for hole in holes))
    return Measures(*map(sink.cast, (body.fin_section, body.fin_area, base_area, volume)))


def _plain(sink: Sink) -> Measures:
    """The common case in few operations, from areas that the thermal model needs anyway."""
    section = sink.fin_section
    if sink.family == "radial":
        corners = radial.corner_gain(sink)[0] if sink.hub == "solid" else 0.0
        section = section + sink.hub_area + sink.count * (corners - radial.rim_loss(sink))
    volume = sink.footprint * sink.base_thickness + section * sink.fin_height
    return Measures(sink.fin_section, sink.fin_area, sink.base_area, volume)
