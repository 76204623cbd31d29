"""The keys under `sink` to a SinkSpec in SI units."""

import math

from heatsink_cad.spec import sink_models as keys
from heatsink_cad.spec.design import Dimension, Family, PinSpec, RadialSpec, SinkSpec, StraightSpec
from heatsink_cad.spec.limits import MAX_PINS
from heatsink_cad.spec.notes import Notes
from heatsink_cad.spec.problem import Problem
from heatsink_cad.spec.routes import Wanted, find_routes

_FAMILIES: tuple[Family, ...] = ("straight", "pin", "radial")


def metres(size_mm: float | None) -> float | None:
    return None if size_mm is None else size_mm / 1e3


def largest(dimension: Dimension) -> float:
    return max(dimension.values, default=math.inf if dimension.high is None else dimension.high)


def smallest(dimension: Dimension) -> float:
    return min(dimension.values, default=dimension.low or 0.0)


def _dimension(values: keys.Values, whole: bool = False) -> Dimension:
    def in_si(value: float) -> float:
        return value if whole else value / 1e3

    if values is None:
        return Dimension()
    if not isinstance(values, dict):
        return Dimension(tuple(sorted(set(map(in_si, values if isinstance(values, list) else [values])))))
    low, high, step = (in_si(values[end]) if end in values else None for end in ("min", "max", "step"))
    if high is not None and high == (low or 0):
        return Dimension((high,))
    return Dimension(low=low, high=high, step=step)


def make_sink(sink: keys.Sink, notes: Notes) -> SinkSpec:
    families = _families(sink)
    straight, pin, radial = (
        sink.straight or keys.Straight(),
        sink.pin or keys.Pin(),
        sink.radial or keys.Radial(),
    )
    width, length = (_envelope(sink, side, families) for side in ("width", "length"))
    diameter = None if sink.diameter is None else _dimension(sink.diameter)
    base, height = _dimension(sink.base_thickness), _dimension(sink.fin_height)
    plates = StraightSpec(_dimension(straight.count, whole=True), _dimension(straight.thickness))
    pins = (_dimension(pin.size), _dimension(pin.columns, whole=True), _dimension(pin.rows, whole=True))
    spokes = (
        _dimension(radial.count, whole=True),
        _dimension(radial.thickness),
        _dimension(radial.hub_diameter),
    )

    own = {"straight": (plates.count, plates.thickness), "pin": pins, "radial": (*spokes, diameter or width)}
    dimensions = [width, length, base, height, *(each for family in families for each in own[family])]
    sunflower = sink.base_thickness is not None and (0 in base.values or base.low == 0)
    if largest(base) == 0 and ("radial" not in families or "solid" not in radial.hub):
        problem = "Only a sunflower, with radial fins on a solid hub, can have no base."
        raise Problem(problem, "Give the base a thickness, such as 3.", "sink", "base_thickness")
    if "pin" in families and (least := smallest(pins[1]) * smallest(pins[2])) > MAX_PINS:
        problem = f"{least:,.0f} pins are over the limit of {MAX_PINS:,}."
        raise Problem(problem, "Use fewer columns or rows.", "sink", "pin")

    routes = find_routes(sink, Wanted(families, all(each.fixed for each in dimensions), sunflower), notes)
    shapes = (
        pin.shape or [route.process.pin_shapes[0] for route in routes if route.family == "pin"] or ["round"]
    )
    notes.defaults["sink.pin.shape"] = ", ".join(dict.fromkeys(shapes))
    for family in set(_FAMILIES) - {route.family for route in routes}:
        notes.defaults[f"sink.{family}"] = ""
    if "radial" not in families:
        notes.defaults["sink.diameter"] = ""
    return SinkSpec(
        routes=routes,
        width=width,
        length=length,
        fin_height=height,
        base_thickness=base,
        diameter=diameter,
        straight=plates,
        pin=PinSpec(tuple(dict.fromkeys(shapes)), tuple(dict.fromkeys(pin.layout)), *pins),  # type: ignore[arg-type]
        radial=RadialSpec(tuple(dict.fromkeys(radial.hub)), *spokes),
        min_gap=(sink.min_gap or 0.0) / 1e3,
        fillet=metres(sink.fillet),
        draft=None if sink.draft is None else math.radians(sink.draft),
        tip=sink.tip,
    )


def _families(sink: keys.Sink) -> tuple[Family, ...]:
    if sink.family:
        return tuple(dict.fromkeys(sink.family))
    described = tuple(family for family in _FAMILIES if sink.given(family))
    if len(described) == 1:
        return described
    round_only = sink.diameter is not None and not sink.given("width", "length")
    return ("radial",) if round_only or sink.base_thickness == 0 else _FAMILIES


def _envelope(sink: keys.Sink, side: str, families: tuple[Family, ...]) -> Dimension:
    if sink.diameter is not None and largest(_dimension(sink.diameter)) == math.inf:
        raise Problem("This range has no upper end.", "Add `max`.", "sink", "diameter")
    if not sink.given(side):
        if families != ("radial",) or sink.diameter is None:
            other = ", or give `diameter` alone for a radial sink" if "radial" in families else ""
            raise Problem(
                "This key is missing.",
                f"Add the sink's {side}, or the most that fits as {{max: 60}}{other}.",
                "sink",
                side,
            )
        return _dimension(sink.diameter)
    dimension = _dimension(getattr(sink, side))
    if largest(dimension) == math.inf:
        raise Problem("This range has no upper end.", "Add `max`.", "sink", side)
    return dimension
