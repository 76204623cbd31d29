"""A sink as a spec would write it."""

import math
from typing import Any

from heatsink_cad.catalog.parameters import Option, Parameter
from heatsink_cad.geometry.millimetres import in_mm
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.design import Route
from heatsink_cad.spec.resolved import route_keys


def spec_keys(sink: Sink, route: Route) -> dict[str, Any]:
    """One regular candidate in the spec's own keys and units."""
    keys = route_keys(route)
    if sink.family.bought:
        return keys | {name: in_mm(getattr(sink, name)) for name in ("width", "length", "height")}
    keys |= {name: in_mm(getattr(sink, name)) for name in ("width", "length", "base_thickness", "fin_height")}
    if sink.family.outlines[0] != sink.outline.NAME:  # a spec asks for that base by giving no width or length
        del keys["width"], keys["length"]
    keys |= {name: in_mm(sink.dimensions[name]) for name in sink.outline.SIDES}
    keys[sink.family.name] = {each.key: _fin_value(sink, each) for each in sink.family.keys}
    shaping = {"fillet": in_mm(sink.fillet), "draft": round(math.degrees(sink.draft), 6), "tip": sink.tip}
    return keys | {key: value for key, value in shaping.items() if value not in (0, "flat")}


def _fin_value(sink: Sink, key: Option | Parameter) -> float | str:
    value = getattr(sink.fins, key.name)
    return value if isinstance(key, Option) else in_mm(value) if key.unit else int(value)
