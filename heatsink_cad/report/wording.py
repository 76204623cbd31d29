"""Numbers and parts in the words that a report uses for them."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import astuple
from typing import Any

from heatsink_cad.arrays import Array
from heatsink_cad.catalog.parameters import Count, Key, Length, Option
from heatsink_cad.geometry.millimetres import number_mm
from heatsink_cad.geometry.nearby import gap_to
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.profiles.profile import Profile
from heatsink_cad.spec.design import ZERO_CELSIUS, Design, Objective, Orientation, Route, Surface
from heatsink_cad.spec.mistakes import either
from heatsink_cad.spec.sides import noun_of
from heatsink_cad.thermal.resistance_network import Limit

_ORIENTATIONS = {
    "vertical": "base upright, channels upright",
    "up": "fins pointing up",
    "down": "fins hanging",
    "sideways": "base upright, channels horizontal",
}
_STOCK_ORIENTATIONS = {
    "vertical": "length upright",
    "up": "mounting face down",
    "down": "mounting face up",
    "sideways": "mounting face upright, length horizontal",
}
WAYS = {  # in which a sink meets a board
    "over": "lies over the parts",
    "tabs": "lies on the tabs of the parts",
    "upright": "stands behind the upright parts",
}
# The factor from SI, and the unit.
_SIZES = {"mass": (1e3, "g"), "volume": (1e6, "cm³"), "cost": (1.0, "USD")}

_UNSEEN = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ud800-\udfff]+")


def one_line(text: str) -> str:
    """Without line breaks, control characters, or marks that would reverse the text after it."""
    return _UNSEEN.sub(" ", text)


def figure(value: Array, digits: int = 3) -> str:
    """To so many significant digits, with an exponent only for the very small and the very large.

    >>> figure(4.0), figure(0.012345), figure(12345.6), figure(9.996), figure(-0.53)
    ('4.00', '0.0123', '12,346', '10.0', '−0.530')
    """
    rounded = float(f"{float(value):.{digits}g}")
    if not math.isfinite(rounded):
        return "–"
    if not 1e-5 <= abs(rounded) < 1e9:
        return f"{rounded:g}".replace("-", "−")
    return fixed(value, max(digits - 1 - math.floor(math.log10(abs(rounded))), 0))


def fixed(value: Array, places: int = 1, sign: str = "") -> str:
    """
    >>> fixed(-0.04), fixed(2.345, sign="+")
    ('0.0', '+2.3')
    """
    return f"{float(value):{sign}z,.{places}f}".replace("-", "−")


def percent(fraction: Array, places: int = 0, sign: str = "") -> str:
    return f"{fixed(100 * fraction, places, sign)} %"


def celsius(kelvin: Array) -> str:
    return f"{fixed(kelvin - ZERO_CELSIUS)} °C"


def headroom(temperature: float, limit: float) -> str:
    if temperature == limit:
        return "exactly at"
    return f"{fixed(abs(limit - temperature))} K {'under' if temperature <= limit else 'over'}"


def resistance(value: Array) -> str:
    return f"{figure(value)} K/W"


def mm(metres: Array) -> str:
    """
    >>> mm(0.05), mm(0.0015), mm(0.0065833)
    ('50', '1.5', '6.58')
    """
    return number_mm(metres).replace("-", "−")


def in_units(objective: Objective, value: Array) -> tuple[Array, str]:
    factor, unit = _SIZES[objective]
    return value * factor, unit


def size_of(objective: Objective, value: float) -> str:
    """
    >>> size_of("mass", 0.05887), size_of("cost", 7.5)
    ('58.9 g', '7.50 USD')
    """
    size, unit = in_units(objective, value)
    return f"{fixed(size, 2) if objective == 'cost' else figure(size)} {unit}"


def time_unit(seconds: float) -> tuple[float, str]:
    """The unit that suits a time, with its length in seconds."""
    units = ((3 * 3600, 3600.0, "h"), (120, 60.0, "min"), (1, 1.0, "s"), (1e-3, 1e-3, "ms"))
    return next(((size, name) for start, size, name in units if seconds >= start), (1e-6, "µs"))


def duration(seconds: float) -> str:
    size, unit = time_unit(seconds)
    return f"{seconds / size:.3g} {unit}"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 'es' if noun.endswith('s') else 's'}"


def listed(words: Iterable[str]) -> str:
    return either(words, "and")


def capital(text: str) -> str:
    return text[:1].upper() + text[1:]


def is_finned(sink: Sink) -> bool:
    return bool(sink.count and sink.fin_height)


def envelope_of(sink: Sink) -> str:
    if sink.family.bought or sink.parent:
        return f"{sink.fins.envelope(sink).size_mm()} × {mm(sink.height)} mm"
    return f"{sink.outline.size_mm()} × {mm(sink.base_thickness + sink.fin_height * is_finned(sink))} mm"


def stock_of(name: str, width: float, height: float, length: float, whole: bool) -> str:
    """
    >>> stock_of("comb-64", 0.064, 0.038, 0.08, whole=False)
    'The comb-64 profile, 64 × 38 mm, cut to 80 mm'
    """
    size = f"{mm(width)} × {mm(height)} mm"
    if whole:
        return f"The part {name}, {size} and {mm(length)} mm long"
    return f"The {name} profile, {size}, cut to {mm(length)} mm"


def shape_of(sink: Sink, standing: int) -> str:
    """One sink in words, for the report and the table. `standing` is how many fins the clearings leave."""
    profile: Profile | None = getattr(sink.fins, "profile", None)
    if profile:
        is_given = sink.fins.given_solid(sink) is not None
        return stock_of(profile.name, float(sink.width), float(sink.height), float(sink.length), is_given)
    if sink.parent:
        from heatsink_cad.report.shaped import shaped_words

        return shaped_words(sink, standing)
    family, words, finned = sink.family, sink.family.words, is_finned(sink) and standing
    values = {key.name: _value_of(sink, key) for key in family.keys}
    names = {"name": family.name, "noun": family.noun}
    pattern, fin, size, other = (template.format_map(names | values) for template in astuple(words))
    base = _base_of(sink, "base" if finned else "plate")
    if not finned:
        return f"A bare {base}" + (f" with {other}" if other and sink.hub and sink.fin_height else "")
    fins = f"{pattern} {fin}{'s' * (standing != 1)}"
    if sink.fins.SEPARATE and not sink.outline.CORNERED:
        fins = f"{counted(standing, fin)} of a {pattern} pattern"
    elif standing < sink.fin_count:
        whole = f"pattern of {pattern}" if pattern.isdigit() else f"{pattern} pattern"
        fins = f"{counted(standing, fin)} left of a {whole}"
    extras = [other] * bool(other) + [
        f"{key.label} {values[key.name]}" + " mm" * isinstance(key, Length)
        for key in family.keys
        if f"{{{key.name}}}" not in "".join(astuple(words))
    ]
    text = f"{fins}, {size} and {mm(sink.fin_height)} mm tall, on a {base}"
    return f"{text} with {listed(extras)}" if extras else text


def _value_of(sink: Sink, key: Key) -> str:
    value = getattr(sink.fins, key.name)
    return value if isinstance(key, Option) else f"{value:.0f}" if isinstance(key, Count) else mm(value)


def _base_of(sink: Sink, noun: str) -> str:
    plan, noun = sink.outline.size_mm(), noun if sink.outline.CORNERED else "disc"
    return f"{plan} × {mm(sink.base_thickness)} mm {noun}" if sink.base_thickness else f"{plan} mm sunflower"


def route_of(route: Route) -> str:
    return (
        f"{route.material.name}, {route.finish.name}, {'bought' if route.from_stock else route.process.title}"
    )


def hottest_point_of(route: Route) -> str:
    return f"hottest {route.material.kind if route.material.kind in ('plastic', 'ceramic') else 'metal'}"


def limit_name(limit: Limit | None) -> str:
    return "softening point" if limit and limit.kind == "softening" else "limit"


def orientation_of(sink: Sink, orientation: str) -> str:
    if sink.family.bought:
        return _STOCK_ORIENTATIONS[orientation]
    if sink.axial and orientation in ("vertical", "sideways"):
        return "axis horizontal"
    if not is_finned(sink):
        return {"up": "facing up", "down": "facing down"}.get(orientation, "upright")
    return _ORIENTATIONS[orientation]


def size_of_surface(surface: Surface) -> str:
    return f"{' × '.join(map(mm, surface.size))} mm" if surface.size else "endless"


def surface_of(surface: Surface, sink: Sink, orientation: Orientation) -> str:
    """Such as "a lid of 100 × 80 mm at a gap of 5 mm"."""
    noun, gap = noun_of(surface, orientation), gap_to(surface, sink)
    what = f"a {noun} of {size_of_surface(surface)}" if surface.size else f"an endless {noun}"
    return f"{what} at a gap of {mm(gap)} mm" if gap else f"{what} that it touches"


def surroundings_of(design: Design, orientation: Orientation) -> str:
    """Such as "in a closed box, near a board and a lid"."""
    box, nearby = design.cooling.enclosure, design.cooling.nearby
    words = []
    if box:
        place = "on the outside of" if box.sink_outside else "in"
        words.append(f"{place} a {'vented' if box.vent_area else 'closed'} box")
    if nearby:
        words.append(f"near {listed(f'a {noun_of(each, orientation)}' for each in nearby)}")
    return ", ".join(words)


def fit_of(board: Mapping[str, Any]) -> str:
    """From a result's `board`, such as "lies over the parts on the top of a.kicad_pcb, with 2 pedestals"."""
    where = f" on the {board['side']} of {board['file']}" if board["file"] else ""
    counts = {
        "pedestal": sum(each["height_mm"] > 0 for each in board["pedestals"]),
        "sunk seat": sum(each["height_mm"] < 0 for each in board["pedestals"]),
        "boss": sum(each["height_mm"] > 0 for each in board["bosses"]),
        "pocket": len(board["pockets"]),
        "window": len(board["windows"]),
    }
    made = [counted(count, noun) for noun, count in counts.items() if count]
    return WAYS[board["way"]] + where + (f", with {listed(made)}" if made else "")


def air_name(design: Design) -> str:
    """Of the air from which R_sa is counted."""
    box = design.cooling.enclosure
    return "Local air" if box and not box.sink_outside else "Air"


def cooling_of(design: Design) -> str:
    cooling, airflow = design.cooling, design.cooling.airflow
    if cooling.h is not None:
        return f"a given h of {cooling.h:g} W/m²K"
    if airflow is None:
        return "still air"
    duct = {"open": "with no duct", "tight": "in a tight duct", "sized": "in a duct"}[airflow.duct]
    air = f"air from {'a typical' if airflow.fan.typical else 'a'} fan" if airflow.fan else "forced air"
    return f"{air} {'onto the tips' if airflow.inlet == 'tips' else duct}"
