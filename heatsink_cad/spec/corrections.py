"""What CFD found of a shape or of a profile, and whether it still holds for the spec as it now stands."""

import hashlib
import json
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from heatsink_cad.spec.design import Correction, Design, Route


def with_corrections(design: Design, data: Mapping[str, Any]) -> Design:
    """The design, with each route's `cfd`. `data` is the spec as plain data."""

    def corrected(route: Route) -> Route:
        if not (keys := keys_of(route, data).get("cfd")):
            return route
        found, now = keys["conditions"].partition("-")[::2], conditions_of(design, route, data).split("-")
        return replace(route, cfd=Correction(keys["factor"], *map(str.__eq__, found, now)))

    return replace(design, sink=replace(design.sink, routes=tuple(map(corrected, design.sink.routes))))


def keys_of(route: Route, data: Mapping[str, Any]) -> dict[str, Any]:
    """The mapping of the spec that would hold a route's `cfd`: its shape, or its profile's entry."""
    sink = data["sink"]
    if route.shape:
        return dict(sink["shape"])
    entries = (entry for entry in sink.get("profile", ()) if isinstance(entry, dict))
    return next((each for each in entries if route.profile and each.get("name") == route.profile.name), {})


def conditions_of(design: Design, route: Route, data: Mapping[str, Any]) -> str:
    """Two digests: of all that sets the air's path, and of the heat that drives it."""
    if route.shape:  # its parent counts too, since the factor is on that one's model
        part: Any = keys_of(route, data) | {"cfd": None}, route.shape.parent.values
    else:
        rings = (route.profile.outline, *route.profile.voids) if route.profile else ()
        part = (
            [sorted((round(x, 8), round(z, 8)) for x, z in ring) for ring in rings],
            data["sink"].get("length"),
        )
    cooling = dict(data.get("cooling") or {})
    if cooling.get("nearby"):  # a side has several names, such as `floor`
        pairs = zip(cooling["nearby"], design.cooling.nearby, strict=False)
        cooling["nearby"] = [entry | {"side": surface.side} for entry, surface in pairs]
    air = part, cooling, data.get("mounting") or {}
    sources = [(each.power, each.size, [round(at, 8) for at in each.at]) for each in design.sources]
    load = design.ambient, sources, route.material.conductivity, route.finish.emissivity
    texts = (json.dumps(_in_floats(each), sort_keys=True) for each in (air, load))
    return "-".join(hashlib.sha256(text.encode()).hexdigest()[:10] for text in texts)


def _in_floats(value: Any) -> Any:
    if isinstance(value, Mapping):
        return {key: _in_floats(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_in_floats, value))
    return float(value) + 0.0 if isinstance(value, int | float) else value
