"""Keys that have no effect, given the rest of the spec. Each is named in a warning.

A key that only states what happens anyway, such as `altitude: 0` or a limit that is not reached,
is not idle: the result is the one that it asks for.
"""

import math
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from heatsink_cad.catalog.families import FAMILIES, designed_families
from heatsink_cad.catalog.parameters import Length
from heatsink_cad.spec.design import Design, Dimension, Route, limited_as_pins
from heatsink_cad.spec.mistakes import either
from heatsink_cad.spec.profile_models import SHAPING_KEYS, STOCK_KEYS

# The keys, and why they have no effect.
_Idle = tuple[list[str], str]

_FIN_LIMITS = ("min_fin", "max_fin", "max_height_to_thickness")
_PIN_LIMITS = ("min_pin", "max_height_to_pin")
_SECTION_LIMITS = ("min_gap", "min_base", "max_height", "max_height_to_gap", "min_draft", "max_draft")
_NO_GROOVES = "no grooves are milled for a clip"
_IN_A_DIE = ("extrusion", "die-cast", "cold-forged", "pressed")
# By a rate's name, or else its first word: the processes that are costed with it.
_RATE_PROCESSES = {
    "cnc": ("cnc",),
    "extrusion": ("extrusion",),
    "casting": ("die-cast",),
    "forging": ("cold-forged",),
    "pressing": ("pressed",),
    "skiving": ("skived",),
    "lpbf": ("lpbf",),
    "fdm": ("fdm",),
    "second_setup": (*_IN_A_DIE, "skived", "lpbf"),
    "handling_time": ("cnc", *_IN_A_DIE, "skived", "lpbf"),
    "stock_allowance": ("cnc", "extrusion"),
    "scrap_factor": (*_IN_A_DIE, "lpbf", "fdm"),
}


def idle_warnings(data: Mapping[str, Any], design: Design) -> Iterator[str]:
    """`data` holds the keys that were given, as plain data."""
    named: set[str] = set()
    of_part = _of_stock, _of_families, _of_fins, _of_shop, _of_mounting, _of_rates
    for find in (_of_sources, *(of_part if design.shaped else [_of_no_part]), _of_cooling, _of_goal):
        for keys, reason in find(data, design):
            if fresh := [key for key in keys if key not in named]:
                named.update(fresh)
                subject = either((f"`{key}`" for key in fresh), "and")
                yield f"{subject} {'has' if len(fresh) == 1 else 'have'} no effect: {reason}"


def _given(data: Mapping[str, Any], section: str, names: Iterable[str]) -> list[str]:
    """The keys of a section that are given as something other than zero or empty."""
    for step in section.split("."):
        data = data.get(step, {})
    return [f"{section}.{name}" for name in names if data.get(name)]


def _of_sources(data: Mapping[str, Any], design: Design) -> Iterator[_Idle]:
    for source in design.sources:
        key, entry = f"sources[{source.entry}]", data["sources"][source.entry]
        if not source.power:
            chain = _given({key: entry}, key, ["efficiency", "pulse", "foster"])
            if not source.board:  # or else heat from the others leaves through it
                chain += _given({key: entry}, key, ["r_jc", "r_cs", "interface"])
            yield chain, f"{source.name} gives off no heat."
        if source.pulse and source.pulse.duration >= source.pulse.period:
            yield [f"{key}.pulse"], "a pulse as long as its period is a steady load."
        if source.foster and not source.pulse and "r_jc" in entry:
            yield [f"{key}.foster"], "a steady load needs only `r_jc`. For a pulsed one, add `pulse`."
        if source.height is None or source.clamped:
            layer = {key: entry} if isinstance(entry.get("interface"), dict) else {}
            keys = _given(layer, f"{key}.interface", ["free_thickness", "max_squeeze"])
            yield keys, "it applies only where a pedestal sets the gap over a part with a `height`."
    if all(source.height is None or source.clamped for source in design.sources):
        yield (
            _given(data, "mounting", ["tolerances"]),
            "no pedestal sets the gap over a part with a `height`.",
        )


def _of_no_part(data: Mapping[str, Any], design: Design) -> Iterator[_Idle]:
    if design.bought_r_sa is None:  # the example that is sized for it obeys the other keys
        reason = "with no `sink` the smallest that passes is shown. Give its `width` and `length` to choose."
        yield _given(data, "goal", ["minimize"]), reason
        return
    keys = [*_given(data, "mounting", ["holes", "clip"]), *_given(data, "cost", ["quantity", "rates"])]
    keys += [f"sources[{index}].hole" for index, entry in enumerate(data["sources"]) if "hole" in entry]
    keys += _given(data, "goal", ["minimize", "max_mass", "max_cost", "max_pressure_drop"])
    keys += _given(data, "sink", [name for name in data["sink"] if name != "r_sa"])
    keys += [f"sources[{index}].at" for index, entry in enumerate(data["sources"]) if "at" in entry]
    of_box = ("enclosure", "altitude") if design.cooling.enclosure else ()
    keys += _given(data, "cooling", [name for name in data.get("cooling", {}) if name not in of_box])
    yield keys, "`sink.r_sa` is taken as it is given. To rate the part from its sizes, leave that out."


def _of_cooling(data: Mapping[str, Any], design: Design) -> Iterator[_Idle]:
    cooling, given = design.cooling, data.get("cooling", {})
    box = given.get("enclosure", {})
    if "wall_conductivity" in box and ("emissivity" in box or box.get("finish", "bare") != "bare"):
        yield _given(data, "cooling.enclosure", ["material"]), "the walls' own figures are given."
    if cooling.airflow is None and given.get("duct", "open") != "open":
        remedy = "" if cooling.h else " For a duct whose fan has stopped, add `flow: 0`."
        yield ["cooling.duct"], f"it applies only with `velocity`, `flow` or `fan`.{remedy}"
    if cooling.airflow is None or cooling.airflow.stopped:
        yield _given(data, "cooling", ["losses"]), "it applies only where air is blown."
    if isinstance(fan := given.get("fan"), dict) and "mount" in fan:
        if "size" not in fan:
            yield ["cooling.fan.mount"], "with no `size` the fan's holes are not known."
        elif fan["mount"] == "bosses" and "tips" not in cooling.inlets:
            yield ["cooling.fan.mount"], "a fan at the end is always held by a shroud."
    yield from _of_surfaces(data, design)
    if cooling.h is None:
        return
    keys = [] if cooling.orientations == ("vertical",) else ["cooling.orientation"]
    keys += [] if cooling.enclosure else _given(data, "cooling", ["altitude"])
    if any(route.finish.custom and route.finish.emissivity for route in design.sink.routes):
        keys.append("sink.finish.emissivity")
    yield keys, "`cooling.h` is the whole coefficient, radiation included."


def _of_surfaces(data: Mapping[str, Any], design: Design) -> Iterator[_Idle]:
    cooling, given = design.cooling, data.get("cooling", {}).get("nearby") or []
    if cooling.back_exposed and cooling.enclosure and cooling.enclosure.sink_outside:
        yield ["cooling.back"], "with `sink: outside`, the mounting face always sees the inside of the box."
    if cooling.h is None:
        return
    reason = "`cooling.h` is the whole coefficient"
    if cooling.headroom == math.inf:
        yield _given(data, "cooling", ["nearby"]), f"{reason}."
        return
    keys = []
    for index, entry in enumerate(given):
        names = [name for name in entry if name not in ("side", "height")]
        key = f"cooling.nearby[{index}]"
        keys += [f"{key}.{name}" for name in names] if "height" in entry else [key]
    yield keys, f"{reason}. The lid's `height` still bounds the sink."


def _families(design: Design) -> list[str]:
    return list(dict.fromkeys(route.family for route in design.sink.routes))


def _processes(design: Design) -> list[str]:
    return list(dict.fromkeys(route.process.name for route in design.sink.routes))


def _of_stock(data: Mapping[str, Any], design: Design) -> Iterator[_Idle]:
    sink, given = design.sink, data["sink"]
    if not any(FAMILIES[route.family].bought for route in sink.routes):
        yield (
            [f"sink.{key}" for key in STOCK_KEYS if key in given],
            "it applies only with `profile` or `solid`.",
        )
    if not all(FAMILIES[route.family].bought for route in sink.routes):
        return
    keys = _given(data, "sink", [key for key in SHAPING_KEYS if given.get(key) != "flat"])
    keys += _given(data, "sink", [] if given.get("process") in _processes(design) else ["process"])
    unheeded = [*_FIN_LIMITS, *_SECTION_LIMITS]
    if not all(route.from_stock or not route.profile for route in sink.routes):
        unheeded = ["max_fin", "min_draft", "max_draft"]
    keys += _given(data, "sink.shop", [*unheeded, *_PIN_LIMITS])
    if sink.solid:
        keys += _given(data, "sink", ["width", "length", "height", *designed_families()])
        yield keys, "a solid is rated as it is. To cut an extrusion to another length, give it as `profile`."
    else:
        keys += _given(data, "sink", designed_families())
        yield keys, "a profile is bought as it is. To compare it with a part made to order, add `family`."


def _of_families(data: Mapping[str, Any], design: Design) -> Iterator[_Idle]:
    sink, families = design.sink, _families(design)
    for family in designed_families():
        if family not in families:
            yield _given(data, "sink", [family]), f"the family is {either(families)}."
    rounds = [sink.is_round(family) for family in families]
    if not any(rounds):
        reason = f"this {either(families)} sink is `width` by `length`."
        if any("circle" in FAMILIES[family].outlines for family in families):
            reason += " For a round base, give `diameter` alone."
        yield _given(data, "sink", ["diameter"]), reason
    elif all(rounds) and sink.diameter:
        sides = [side for side in ("width", "length") if getattr(sink, side) != sink.diameter]
        yield _given(data, "sink", sides), "`diameter` alone sets the size of a round sink."
    elif all(rounds):
        pairs = {"width": (sink.width, sink.length), "length": (sink.length, sink.width)}
        larger = [side for side, (own, other) in pairs.items() if own.smallest > other.largest]
        yield _given(data, "sink", larger), "a round sink's diameter is the smaller of width and length."


def _finned(design: Design) -> list[Route]:
    return [route for route in design.sink.routes if design.sink.has_fins(route.family)]


def _of_fins(data: Mapping[str, Any], design: Design) -> Iterator[_Idle]:
    sink, finned = design.sink, _finned(design)
    keys, tall = [], sink.fin_height.largest > 0
    families = [FAMILIES[name] for name in _families(design) if not FAMILIES[name].bought]
    for family in families:
        block, counted = data["sink"].get(family.name, {}), sink.fins[family.name].sizes["count"].largest > 0
        # With neither height nor count, this is how a result writes a bare plate, thickness and all.
        if tall != counted:
            of_hub = [each.key for each in family.parameters if isinstance(each, Length) and sink.has_hub]
            used = [family.counts[0].key, *family.baseless, *of_hub] if tall else []
            keys += _given(data, f"sink.{family.name}", [name for name in block if name not in used])
    if not finned:
        names = ["min_gap"] if sink.tip == "flat" else ["min_gap", "tip"]
        if not sink.has_hub:
            names += ["fin_height", "fillet"] if tall else ["fillet"]
        keys += _given(data, "sink", names)
        end_milled = _has_milled_channel(design) and "cnc" in _processes(design)
        shared = ["min_gap", "max_height", *([] if end_milled else ["max_height_to_gap"])]
        keys += _given(data, "sink.shop", [*_FIN_LIMITS, *_PIN_LIMITS, *shared])
    yield keys, "with a `count` or `fin_height` of 0 there are no fins."
    if finned and 0 < sink.min_gap < (gap := min(route.process.min_gap for route in finned)):
        reason = f"the process needs {gap * 1e3:g} mm. If your shop can go closer, give `sink.shop.min_gap`."
        yield ["sink.min_gap"], reason
    for family in families:
        own = sink.fins[family.name]
        if "staggered" in own.options.get("layout", ()) and own.sizes.get("rows", Dimension()).largest == 1:
            yield [family.path("layout")], "there is only one row."
        processes = [route.process.name for route in finned if route.family == family.name]
        for option in family.options:
            asked = sink.fins[family.name].options[option.name]
            made = {each for process in processes for each in family.made_by(process, option)}
            if made & set(asked):  # or else the fins are rated as given, with a warning of their own
                keys = [f"{family.path(option.name)}: {each}" for each in asked if each not in made]
                yield keys, f"the process makes only {either(sorted(made))} {family.noun}s."


def _has_holes(design: Design) -> bool:
    return bool(design.holes or any(source.hole for source in design.sources))


def _is_machined(design: Design) -> bool:
    """Whether holes and a channel on the fin side are cut. A printer makes them as it goes."""
    return any(route.process.max_overhang is None for route in design.sink.routes)


def _has_milled_channel(design: Design) -> bool:
    return design.clip is not None and (_is_machined(design) or design.clip.side == "mounting")


def _has_milled_grooves(design: Design) -> bool:
    return bool(design.clip and design.clip.depth) and _has_milled_channel(design)


def _of_shop(data: Mapping[str, Any], design: Design) -> Iterator[_Idle]:
    pins = [limited_as_pins(FAMILIES[route.family]) for route in _finned(design)]
    if shape := design.sink.routes[0].shape:  # it may have both, whatever it came from
        pins = [True] * bool(shape.pins) + [False] * bool(shape.blades)
    if not any(pins):
        yield _given(data, "sink.shop", _PIN_LIMITS), "the sink has no pins."
    elif all(pins):
        yield _given(data, "sink.shop", _FIN_LIMITS), "pins are limited by `min_pin` and `max_height_to_pin`."
    if not (_has_holes(design) or design.clip):
        yield _given(data, "sink.shop", ["min_wall"]), "the sink has no holes or channel."
    if not (pins and design.sink.has_hub) and not shape:
        reason = "it rounds only where radial fins meet a solid hub."
        yield _given(data, "sink.shop", ["cutter_radius"]), reason
    if not _has_milled_grooves(design):
        yield _given(data, "sink.shop", ["max_reach_to_neck"]), f"{_NO_GROOVES}."


def _of_mounting(data: Mapping[str, Any], design: Design) -> Iterator[_Idle]:
    for hole in design.holes:
        if hole.depth is not None and hole.type in ("clearance", "countersink"):
            reason = f"a {hole.type} hole goes right through. For a blind hole, write `type: tapped`."
            yield [f"{hole.key}.depth"], reason
    if design.clip is None:
        reason = "with a `depth` of 0 and no fins to clear there, nothing is cut. Give the channel a depth."
        yield _given(data, "mounting", ["clip"]), reason


def _of_goal(data: Mapping[str, Any], design: Design) -> Iterator[_Idle]:
    if design.cooling.airflow is None:
        yield _given(data, "goal", ["max_pressure_drop"]), "it applies only with `velocity`, `flow` or `fan`."
    if not design.is_limited:
        reason = "there is no limit to apply it to. Give a source's `max_junction`, or `goal.max_sink`."
        yield _given(data, "goal", ["margin"]), reason


def _of_rates(data: Mapping[str, Any], design: Design) -> Iterator[_Idle]:
    routes, processes = design.sink.routes, _processes(design)
    pins = [route for route in _finned(design) if limited_as_pins(FAMILIES[route.family])]
    cross_cut = any(route.process.name == "extrusion" for route in pins)
    milled = [design.sink.fins[route.family].options for route in pins if route.process.name == "cnc"]
    # Pins that offer no choice of shape may be round.
    rounded = any("round" in options.get("shape", ["round"]) for options in milled)
    kinds = {route.material.kind for route in routes}
    hole_types = {hole.type for hole in design.holes} | {source.hole for source in design.sources}
    machined_holes = _has_holes(design) if _is_machined(design) else hole_types & {"tapped", "insert"}
    needs: dict[str, tuple[object, str]] = {
        "milling_rate": ("cnc" in processes or cross_cut, "no fins are milled"),
        "pin_time": (rounded, "no round pins are milled"),
        "hole_time": (machined_holes, "no holes are machined"),
        "channel_time": (_has_milled_channel(design), "no clip channel is milled"),
        **dict.fromkeys(["groove_time", "groove_cutter"], (_has_milled_grooves(design), _NO_GROOVES)),
        "insert_price": ("insert" in hole_types, "the sink has no inserts"),
        **{
            f"{kind}_time_factor": (kind in kinds, f"the material is not the catalogue's {kind}")
            for kind in ("copper", "steel")
        },
        "saw_time": (any(route.profile for route in routes) and not design.sink.solid, "no stock is cut"),
        "stock_markup": (
            any(route.profile and route.profile.price_per_metre is None for route in routes),
            "there is no profile without a price",
        ),
        "finish_setup": (any(route.finish.price for route in routes), "the finish has no price"),
    }
    other_processes = []
    for name in design.cost.rates:
        users = _RATE_PROCESSES.get(name) or _RATE_PROCESSES.get(name.partition("_")[0]) or processes
        if not set(users) & set(processes):
            other_processes.append(f"cost.rates.{name}")
        elif name in needs and not needs[name][0]:
            yield [f"cost.rates.{name}"], f"{needs[name][1]}."
    yield other_processes, f"the process is {either(processes)}."
