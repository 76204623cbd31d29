"""Areas and volume of a sink as built: with draft, fillets, tips, holes, clearings and the underside."""

import numpy as np

from heatsink_cad.geometry.features.clearings import clearings, underside_plans
from heatsink_cad.geometry.features.clip import channel_change, place_clip
from heatsink_cad.geometry.features.fan_bosses import place_bosses, with_bosses
from heatsink_cad.geometry.features.holes import place_holes
from heatsink_cad.geometry.sink import Measures, Sink
from heatsink_cad.spec.design import Design, Route


@np.errstate(all="ignore")
def measure(sink: Sink, design: Design, route: Route) -> Measures:
    """Areas and volume of every candidate of a sink that `shape_sink` has shaped."""
    if sink.parent:
        from heatsink_cad.geometry.shapes.measures import measure_shaped

        return measure_shaped(sink, sink.parent, design, route)
    holes, clip = place_holes(sink, design, route), place_clip(sink, design, route)
    bosses = place_bosses(sink, design, route, holes, clip)
    plans = underside_plans(sink, design, route)
    cleared = [*clearings(sink, holes, clip), *(boss.clearing for boss in bosses)]
    cleared += plans.clearings if plans else ()
    plain = not (cleared or sink.draft or sink.tip == "round" or np.any(sink.fillet) or sink.fins.own_cuts)
    body = _plain(sink) if plain and np.all(sink.fin_height) else sink.fins.measure(sink, cleared)
    body = with_bosses(plans.measured(body) if plans else body, sink, bosses)
    base_area, volume = body.base_area, body.volume
    if holes or clip:
        removed, added = channel_change(sink, clip) if clip else (0.0, 0.0)
        if clip and plans:
            left = plans.left_across(clip.y)
            removed, added = removed * left, added * left
        volume = volume - sink.cast(removed + sum(hole.volume for hole in holes))
        base_area = base_area + sink.cast(added - sum(hole.opening for hole in holes))
    return Measures(*map(sink.cast, (body.fin_section, body.fin_area, base_area, volume)))


def _plain(sink: Sink) -> Measures:
    """The common case in few operations, from areas that the thermal model needs anyway."""
    return Measures(sink.fin_section, sink.fin_area, sink.base_area, sink.fins.plain_volume(sink))
