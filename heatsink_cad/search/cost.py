"""What a part costs, roughly: enough to rank designs and processes, and no quotation.

Sizes are in the units that the rates are quoted in (cm³, cm², minutes), so that each line of the
calculation can be followed on a calculator.
"""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.catalog.rates import RATES
from heatsink_cad.geometry.features.clearings import underside_plans
from heatsink_cad.geometry.features.clip import place_clip
from heatsink_cad.geometry.features.cutters import groove_cutter, is_milled, reach_needed
from heatsink_cad.geometry.features.fan_bosses import fan_on_tips, place_bosses
from heatsink_cad.geometry.features.holes import CORNERS, hole_specs, place_holes
from heatsink_cad.geometry.sink import Measures, Sink
from heatsink_cad.spec.design import Design, Route

if TYPE_CHECKING:
    from heatsink_cad.geometry.features.underside import Plans

# `milling_rate` is quoted for the first of these. The others bound what a shop puts in a gap, by judgement.
_RATED_CUTTER_MM, _MIN_CUTTER_MM, _MAX_CUTTER_MM = 6.0, 0.5, 12.0
_BALL_PASSES = 3.0  # by judgement: that a ball-nosed cutter makes over a free face, for each of a flat one's
_STIFF_REACH = 4.0  # in diameters, by judgement; a longer cutter is fed more slowly, in proportion


@dataclass(frozen=True)
class CostLine:
    item: str
    calculation: str
    usd: float  # for one part


@dataclass(frozen=True)
class _Term:
    """A cost, with the figures behind it. They are put into words for one candidate only."""

    item: str
    usd: Array
    calculation: str
    figures: tuple[Array, ...]


@dataclass(frozen=True)
class _Job:
    sink: Sink
    measures: Measures
    design: Design
    route: Route
    rates: Mapping[str, float]
    plans: "Plans | None"

    @property
    def drop(self) -> float:
        """How much thicker the blank is for pedestals and bosses that are milled, in m."""
        return self.plans.layout.drop if self.plans and not self.plans.layout.tooling.formed else 0.0

    @property
    def milled_under(self) -> Array:
        """The metal that is milled away for the board's sake, in m³."""
        if not self.plans:
            return 0.0
        if self.plans.layout.tooling.formed:
            return self.plans.through_volume
        printed = self.route.process.max_overhang is not None  # with its windows
        slab = self.drop * self.sink.footprint - self.plans.standing_volume
        if self.route.process.name in ("extrusion", "skived"):  # whose fins come whole
            slab = (
                slab + np.maximum(self.sink.fin_section - self.measures.fin_section, 0) * self.sink.fin_height
            )
        return slab + self.plans.pocket_volume + (0.0 if printed else self.plans.through_volume)

    @property
    def blank_volume(self) -> Array:
        return self.measures.volume + self.milled_under if self.plans else self.measures.volume

    @property
    def slowness(self) -> float:
        return self.rates.get(f"{self.route.material.kind}_time_factor", 1.0)

    @property
    def mass(self) -> Array:
        return self.blank_volume * self.route.material.density

    def shared(self, item: str, usd: Array) -> _Term:
        """A cost that the whole order bears."""
        quantity = self.design.cost.quantity
        return _Term(item, usd / quantity, f"{{}} USD / {quantity:,} parts", (usd,))

    def bought(self, item: str, mass: Array, price: float | None = None) -> _Term:
        """By the kg, at the material's price unless another is given."""
        price = self.route.material.price if price is None else price
        return _Term(item, mass * price, "{} kg × {} USD/kg", (mass, price))

    def machined(self, item: str, minutes: Array, calculation: str, *figures: Array) -> _Term:
        rate = self.rates["machine_rate"]
        calculation += " = {} min at {} USD/h"
        return _Term(item, minutes * (rate / 60), calculation, (*figures, minutes, rate))


def unit_cost(sink: Sink, measures: Measures, design: Design, route: Route) -> Array:
    """USD for one part of the order, for every candidate."""
    costs = [term.usd for term in _terms(sink, measures, design, route)]
    return sum(sorted(costs, key=np.size))  # small arrays first, so that few sums are of the whole grid


def cost_lines(sink: Sink, measures: Measures, design: Design, route: Route) -> list[CostLine]:
    """The calculation for one candidate. The lines add up to `unit_cost`."""
    return [
        CostLine(term.item, term.calculation.format(*map(_figure, term.figures)), float(term.usd))
        for term in _terms(sink, measures, design, route)
        if term.usd > 0
    ]


def _figure(value: Array) -> str:
    """
    >>> _figure(0.012345), _figure(12345.6)
    ('0.0123', '12,346')
    """
    return f"{float(value):,.0f}" if value >= 100 else f"{float(value):.3g}"


def _terms(sink: Sink, measures: Measures, design: Design, route: Route) -> Iterator[_Term]:
    rates = {name: rate.value for name, rate in RATES.items()} | dict(design.cost.rates)
    plans = underside_plans(sink, design, route)
    job = _Job(sink, measures, design, route, rates, plans)
    yield from _sawn(job) if route.from_stock else _BLANKS[route.process.name](job)
    yield from _second_operations(job)
    yield from _channel(job)
    yield from _shaping(job)
    yield from _underside(job)
    if price := route.finish.price:
        area = measures.wetted_area
        yield _Term("Finish", area * price, "{} m² × {} USD/m²", (area, price))
        yield job.shared("Finisher's lot charge", rates["finish_setup"])


def _block(job: _Job) -> Array:
    """The sawn block that holds the part, in m³."""
    sink, extra = job.sink, job.rates["stock_allowance"] * 1e-3
    return (sink.width + extra) * (sink.length + extra) * (sink.height + (extra + job.drop))


def _milling(job: _Job, item: str, volume: Array, gap: Array) -> _Term:
    """Clearing the metal between fins, with the largest cutter that goes in."""
    cutter_mm = job.sink.cast(np.clip(gap * 1e3, _MIN_CUTTER_MM, _MAX_CUTTER_MM))
    reach = job.sink.cast(np.maximum(job.sink.fin_height * (1e3 / _STIFF_REACH) / cutter_mm, 1))
    rate = job.rates["milling_rate"] / job.slowness * (cutter_mm / _RATED_CUTTER_MM) ** 2 / reach
    volume_cm3 = job.sink.cast(np.maximum(volume * 1e6, 0))
    calculation = "{} cm³ / {} cm³/min ({} mm cutter)"
    return job.machined(item, volume_cm3 / rate, calculation, volume_cm3, rate, cutter_mm)


def _surfacing(job: _Job, item: str, area: Array) -> _Term:
    area_cm2, rate = area * 1e4, job.rates["surfacing_rate"] / job.slowness
    return job.machined(item, area_cm2 / rate, "{} cm² / {} cm²/min", area_cm2, rate)


def _milled(job: _Job) -> Iterator[_Term]:
    sink = job.sink
    above = sink.envelope_volume + job.drop * sink.footprint if job.drop else sink.envelope_volume
    yield job.bought("Stock", _block(job) * job.route.material.density)
    yield _milling(job, "Roughing", above - job.blank_volume, sink.least_gap)
    yield _surfacing(job, "Finishing passes", job.measures.wetted_area)
    if sink.fins.round:
        pins, seconds = sink.fin_count, job.rates["pin_time"] * job.slowness
        yield job.machined("Rounding the pins", pins * (seconds / 60), "{} pins × {} s", pins, seconds)


def _extruded(job: _Job) -> Iterator[_Term]:
    sink, rates, material = job.sink, job.rates, job.route.material
    height, volume = sink.height + job.drop, job.blank_volume
    if sink.fins.SEPARATE:
        slots = sink.length - sink.rows * sink.mean_thickness
        sawn = sink.count * sink.mean_thickness * sink.fin_height * slots
        volume = volume + sawn
        yield _milling(job, "Cross-cutting", sawn, sink.row_gap)
    cut, circle = (height, sink.width) if sink.axial else (sink.length, (sink.width**2 + height**2) ** 0.5)
    mass = volume * (material.density * rates["scrap_factor"] * (1 + rates["stock_allowance"] * 1e-3 / cut))
    yield job.bought("Metal", mass)
    yield job.bought("Extruding", mass, rates["extrusion_rate"])
    yield job.shared("Die", rates["extrusion_die"] + rates["extrusion_die_size"] * 1e3 * circle)
    yield job.shared("Press set-up", rates["extrusion_setup"])


def _sawn(job: _Job) -> Iterator[_Term]:
    """Stock, by the metre with the saw's kerf. It needs no die."""
    profile, rates, material = job.route.profile, job.rates, job.route.material
    assert profile
    metres = job.sink.length + rates["stock_allowance"] * 1e-3
    if (price := profile.price_per_metre) is not None:
        yield _Term("Stock", metres * price, "{} m with the kerf × {} USD/m", (metres, price))
    else:
        kg_per_m, price = profile.area * material.density, material.price + rates["extrusion_rate"]
        calculation = "{} m with the kerf × {} kg/m × {} USD/kg × a mark-up of {}"
        figures = metres, kg_per_m, price, rates["stock_markup"]
        yield _Term("Stock, at an estimated price", metres * math.prod(figures[1:]), calculation, figures)
    if not job.design.sink.solid:
        seconds = rates["saw_time"] * job.slowness
        yield job.machined("Sawing", seconds / 60, "one cut of {} s", seconds)


def _formed(making: str, job: _Job) -> Iterator[_Term]:
    """The costs of forming in a die, by casting, forging or pressing."""
    die, die_size, setup, shot = (
        job.rates[f"{making}_{name}"] for name in ("die", "die_size", "setup", "shot")
    )
    yield job.bought("Material", job.mass * job.rates["scrap_factor"])
    yield _Term(making.capitalize(), shot, "one shot at {} USD", (shot,))
    yield job.shared("Die", die + die_size * 1e4 * job.sink.footprint)
    yield job.shared(f"{making.capitalize()} set-up", setup)


def _skived(job: _Job) -> Iterator[_Term]:
    """The blade lifts the fins and removes nothing, but it needs a run-in as long as a fin is tall."""
    sink, seconds = job.sink, job.rates["skiving_time"] * job.slowness
    yield job.bought("Stock", job.mass * (1 + sink.fin_height / sink.width))
    yield job.machined("Skiving", sink.count * (seconds / 60), "{} fins × {} s", sink.count, seconds)
    yield job.shared("Skiving set-up", job.rates["skiving_setup"])


def _printed(job: _Job) -> Iterator[_Term]:
    process = job.route.process.name
    rate, speed = job.rates[f"{process}_rate"], job.rates[f"{process}_speed"] / job.slowness
    volume_cm3 = job.blank_volume * 1e6
    yield job.bought("Material", job.mass * job.rates["scrap_factor"])
    calculation = "{} cm³ / {} cm³/h × {} USD/h"
    yield _Term("Printing", volume_cm3 * (rate / speed), calculation, (volume_cm3, speed, rate))
    yield job.shared("Print set-up", job.rates[f"{process}_setup"])


_BLANKS: Mapping[str, Callable[[_Job], Iterator[_Term]]] = {
    "cnc": _milled,
    "extrusion": _extruded,
    "die-cast": partial(_formed, "casting"),
    "cold-forged": partial(_formed, "forging"),
    "pressed": partial(_formed, "pressing"),
    "skived": _skived,
    "lpbf": _printed,
    "fdm": _printed,
}


def _second_operations(job: _Job) -> Iterator[_Term]:
    """The mounting face and the holes. A print has its holes already, but for their threads.

    Stock is used with its face as extruded, and goes on a mill only for holes or a channel.
    """
    rates, process = job.rates, job.route.process
    printed = process.max_overhang is not None
    landings = len(job.design.underside.landings) if job.design.underside else 0
    if not job.route.from_stock:
        yield _surfacing(job, "Facing", job.sink.mounting_area)
    milled = not job.route.from_stock or job.design.clip or any(hole_specs(job.design)) or landings
    if milled and process.name != "fdm":  # which is sanded flat at the bench
        yield job.machined("Handling", rates["handling_time"], "loading and deburring")
        yield job.shared("Machining set-up", rates["cnc_setup" if process.name == "cnc" else "second_setup"])

    operations, inserts = landings * (1 if printed else 3), landings * (job.route.material.kind == "plastic")
    for spec, _ in hole_specs(job.design):
        holes = len(spec.at) + (len(CORNERS) if spec.pattern else 0)
        operations += holes * (spec.threaded if printed else 2 + (spec.type != "clearance"))
        inserts += holes * (spec.type == "insert")
    seconds = rates["hole_time"] * job.slowness
    yield job.machined("Holes", operations * seconds / 60, "{} operations × {} s", operations, seconds)
    if fan_on_tips(job.design):
        place = job.sink, job.design, job.route
        bosses = place_bosses(*place, place_holes(*place), place_clip(*place))
        tapping = (1 if printed else 3) * sum(job.sink.cast(np.asarray(boss.stands)) for boss in bosses)
        yield job.machined("Fan holes", tapping * seconds / 60, "{} operations × {} s", tapping, seconds)
    yield _Term("Inserts", inserts * rates["insert_price"], "{} × {} USD", (inserts, rates["insert_price"]))


def _underside(job: _Job) -> Iterator[_Term]:
    """Roughing with the rated cutter, then a pass round each wall with the one that makes the corners."""
    if not job.plans:
        return
    volume_cm3, rate = job.milled_under * 1e6, job.rates["milling_rate"] / job.slowness
    yield job.machined("Roughing the underside", volume_cm3 / rate, "{} cm³ / {} cm³/min", volume_cm3, rate)
    if not job.plans.layout.tooling.formed:
        finer = _RATED_CUTTER_MM / min(2e3 * job.plans.layout.tooling.radius, _RATED_CUTTER_MM)
        area_cm2, rate = job.plans.wall_area * 1e4, job.rates["surfacing_rate"] / job.slowness / finer
        yield job.machined("Pedestals and pockets", area_cm2 / rate, "{} cm² / {} cm²/min", area_cm2, rate)


def _shaping(job: _Job) -> Iterator[_Term]:
    """What a shaped part adds to a regular one. A die or a printer makes free faces at no extra cost."""
    if not (shape := job.route.shape):
        return
    from heatsink_cad.geometry.shapes.ranges import sculpted_area
    from heatsink_cad.geometry.shapes.seats import spot_faces

    process = job.route.process
    if process.name in ("cnc", "skived"):
        area_cm2, rate = sculpted_area(shape) * 1e4, job.rates["surfacing_rate"] / job.slowness / _BALL_PASSES
        yield job.machined(
            "Free faces, with a ball-nosed cutter", area_cm2 / rate, "{} cm² / {} cm²/min", area_cm2, rate
        )
    if process.max_overhang is None:
        seats, seconds = (
            len(spot_faces(shape, place_holes(job.sink, job.design, job.route))),
            job.rates["hole_time"] * job.slowness,
        )
        yield job.machined("Spot faces", seats * seconds / 60, "{} × {} s", seats, seconds)


def _channel(job: _Job) -> Iterator[_Term]:
    """Milling the clip channel, then undercutting its grooves with a cutter bought for the order."""
    sink, process = job.sink, job.route.process
    clip = place_clip(sink, job.design, job.route)
    if clip is None or not is_milled(clip, process):
        return

    def along(item: str, minutes: Array) -> _Term:
        width_mm = sink.width * 1e3
        return job.machined(item, width_mm * (minutes / 100), "{} mm × {} min/100 mm", width_mm, minutes)

    yield along("Clip channel", job.rates["channel_time"] * job.slowness)
    if clip.grooved:
        neck = max(groove_cutter(clip, process).neck, _MIN_CUTTER_MM * 1e-3)
        slowing = sink.cast(np.maximum(reach_needed(sink, clip) / (_STIFF_REACH * neck), 1))
        yield along("Clip grooves", job.rates["groove_time"] * job.slowness * slowing)
        yield job.shared("T-slot cutter", job.rates["groove_cutter"])
