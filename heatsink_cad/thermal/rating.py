"""The one thermal model: the search, a single rating and the live page all call `rate`."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from heatsink_cad.arrays import Array, magnitude
from heatsink_cad.catalog.materials import Material
from heatsink_cad.geometry.features.patches import contact_area
from heatsink_cad.geometry.measures import measure
from heatsink_cad.geometry.sink import Measures, Sink
from heatsink_cad.spec.design import ZERO_CELSIUS, Design, Orientation, Route
from heatsink_cad.thermal.board_paths import Division
from heatsink_cad.thermal.conduction import Conduction, HeatedSink, Wetting, conduct
from heatsink_cad.thermal.enclosure.inside import lasting_of
from heatsink_cad.thermal.enclosure.outside import as_mounted, is_outside, mount_of
from heatsink_cad.thermal.fins import MODELS
from heatsink_cad.thermal.heat_balance import Balance, balance_of, coldest_rise
from heatsink_cad.thermal.pulsed_sink import heat_capacity as heat_capacity
from heatsink_cad.thermal.pulsed_sink import steady_powers_of, with_one_pulse, with_ripple
from heatsink_cad.thermal.pulses import air_load, lasting_share
from heatsink_cad.thermal.resistance_network import (
    Limit,
    Link,
    Relief,
    Verdict,
    allowed_rises,
    governing_limit,
    judge,
    link_of,
    max_ripple,
    sink_limit,
)
from heatsink_cad.thermal.surface_transfer import Loss, SurfaceTransfer
from heatsink_cad.thermal.surroundings import surroundings_of

PULSE_ITERATIONS = 4  # tuned
BOARD_ITERATIONS = 3  # tuned
CONDUCTIVITY_RISE_LIMIT = 250.0  # K; tuned: the catalogue's slopes hold no further from 25 °C


class Heats(NamedTuple):
    """Heat in W that leaves a sink by each path. It is negative where the sink gains."""

    convection: Array
    radiation: Array
    back_convection: Array
    back_radiation: Array
    to_box: Array  # from a sink outside, into the wall round it and the air behind it


@dataclass(frozen=True)
class Rating:
    """A sink in the worst of its orientations. Rises are over the local air, and so is R_sa.

    Beside a cold surface the sink may be cooler than that air, and R_sa is then negative.
    """

    transfer: SurfaceTransfer
    worst: Array  # index into the design's orientations
    powers: tuple[Array, ...]  # into the sink: `steady_powers`, less what the boards take
    surface_rise: Array  # mean of the wetted faces
    loss: Loss
    conductivity: Array
    conduction: Conduction
    links: tuple[Link, ...]
    verdict: Verdict
    steady_powers: tuple[Array, ...]  # for a pulsed source, the steady power with the same peak
    reliefs: tuple[Relief, ...] = ()  # with a board: under each source, and then at the hottest point
    board_conductance: Array = 0.0  # W/K: how the heat into the sink falls as its surface warms
    drawn_rise: Array = 0.0  # of the air that reaches this sink, inside a box

    @property
    def r_sa(self) -> Array:
        return self.verdict.r_sa

    @property
    def power(self) -> Array:
        """The heat that the sink sheds, in W."""
        return sum(self.powers)

    @property
    def air_temperature(self) -> Array:
        return self.transfer.surroundings.temperature

    @property
    def orientation(self) -> Orientation:
        """The worst orientation of one candidate."""
        return self.transfer.design.cooling.orientations[int(self.worst)]

    @property
    def mass(self) -> Array:
        return self.transfer.measures.volume * self.transfer.route.material.density

    @property
    def offset(self) -> Array:
        """Rise in K of the one temperature that the sink feels. The rises of `conduction` include it."""
        return self.loss.gained / self.loss.total

    @property
    def driving_rise(self) -> Array:
        """Rise in K over the air that the sink draws, whatever its sign: what its h is found at."""
        return magnitude(self.signed_rise)

    @property
    def signed_rise(self) -> Array:
        """The same with its sign: the argument of `transfer.loss`."""
        return self.surface_rise - self.drawn_rise

    @property
    def heats(self) -> Heats:
        loss, rise = self.loss, (self.power + self.loss.gained) / self.loss.total
        box, mount = self.transfer.surroundings.box, mount_of(self.transfer, self.surface_rise)
        back, to_box = loss.back_convection, 0.0 * rise
        if box and mount:
            back, to_box = 0.0, back * rise - mount.returned * (box.load + box.shell.enclosure.other_power)
        radiative = loss.radiation + loss.back_radiation
        radiated = radiative * rise - loss.gained_by_radiation
        convected = self.power - radiated - to_box
        from_back = (
            convected * back / (loss.convection + back),
            radiated * loss.back_radiation / (radiative + 1e-30),
        )
        return Heats(convected - from_back[0], radiated - from_back[1], *from_back, to_box)

    @property
    def radiation_heat(self) -> Array:
        loss = self.loss
        radiative = loss.radiation + loss.back_radiation
        return (self.power + loss.gained) * radiative / loss.total - loss.gained_by_radiation

    @property
    def convection_heat(self) -> Array:
        return self.power - self.radiation_heat

    @property
    def h_convection(self) -> Array:
        return self.loss.convection / self.transfer.area

    @property
    def h_radiation(self) -> Array:
        return self.loss.radiation / self.transfer.area

    @property
    def sink_limit(self) -> Limit | None:
        return sink_limit(self.transfer.design, self.transfer.route.material)

    @property
    def beyond_any_sink(self) -> bool:
        """Whether even a perfect sink, of any size and material, would leave a limit broken."""
        design, air = self.transfer.design, self.air_temperature
        room = allowed_rises(design, air, [link_of(source) for source in design.sources])
        return bool(min(room) <= coldest_rise(design, air) and not self.verdict.passes)

    def governing_limit(self, verdict: Verdict | None = None) -> Limit | None:
        """The limit that one candidate meets first; for another method's answer, give its verdict."""
        design, material = self.transfer.design, self.transfer.route.material
        return governing_limit(design, self.air_temperature, self.links, verdict or self.verdict, material)

    def verdict_at(self, source_rises: Sequence[Array], hottest_rise: Array) -> Verdict:
        """The verdict on another method's rises, in K with the same `powers`, against the same limits."""
        design, material, air = self.transfer.design, self.transfer.route.material, self.air_temperature
        return judge(design, air, self.links, self.powers, source_rises, hottest_rise, material, self.reliefs)

    def temperatures(self, index: int, source_rise: Array | None = None) -> tuple[Array, Array, Array]:
        """Sink, case and junction of a source in K; for another method's answer, give its rise."""
        rise = (
            self.conduction.source_rise[index] if source_rise is None else self._settled(index, source_rise)
        )
        return self.links[index].temperatures(self.air_temperature, rise)

    def board_heat(self, index: int, source_rise: Array | None = None) -> Array:
        """Heat in W that leaves a source by its board; for another method's answer, give its rise."""
        if source_rise is None:
            return self.steady_powers[index] - self.powers[index]
        return self.links[index].board_heat(self._settled(index, source_rise))

    def hottest(self, rise: Array | None = None) -> Array:
        """The hottest metal in K, at the peak of any pulse; for another method's answer, give its rise."""
        rise = self.conduction.hottest_rise if rise is None else self._settled(-1, rise)
        return self.air_temperature + rise + max_ripple(self.links)

    def _settled(self, index: int, rise: Array) -> Array:
        """Another method is given `powers`. Where it finds the sink hotter, the boards would take more."""
        return self.reliefs[index].settled(rise) if self.reliefs else rise

    def conduction_inputs(self) -> HeatedSink:
        """The argument of `conduct`, which the functions that draw its answer share. They omit `offset`."""
        return _heated_sink(self.transfer, self.conductivity, self.loss, self.powers)


def rate(
    design: Design, route: Route, sink: Sink, power_scale: Array = 1.0, convection_scale: Array = 1.0
) -> Rating:
    """Rate one sink or an array of them. The scales multiply every source's power, and h."""
    sink, design = sink.fins.as_rated(sink), as_mounted(design)
    surroundings = surroundings_of(design, air_load(design.sources) * power_scale)
    transfer = SurfaceTransfer(design, route, sink, measure(sink, design, route), surroundings)
    rating = rate_in(transfer, power_scale, convection_scale)
    if is_outside(design) and any(source.board for source in design.sources):
        for _ in range(BOARD_ITERATIONS):
            transfer, board_air = _boards_inside(rating)
            rating = rate_in(transfer, power_scale, convection_scale, board_air)
    return rating


def rate_in(
    transfer: SurfaceTransfer, power_scale: Array = 1.0, convection_scale: Array = 1.0, board_air: Array = 0.0
) -> Rating:
    """Rate sinks in surroundings that are given. Any boards lie in air `board_air` K warmer."""
    design, sources = transfer.design, transfer.design.sources
    areas = [contact_area(transfer.sink, source) if source.interface else None for source in sources]

    def balanced(power: Array, to_boards: Array) -> Balance:
        lasting = lasting_of(air_load(sources) * power_scale, sum(steady))
        return balance_of(transfer, power, to_boards, convection_scale, lasting)

    def lumped() -> tuple[tuple[Link, ...], Balance]:
        """The chains and the heat balance with the whole sink at one temperature."""
        each = zip(sources, areas, steady, strict=True)
        links = tuple(link_of(source, area, power_scale, power, board_air) for source, area, power in each)
        boarded = [link for source, link in zip(sources, links, strict=True) if source.board]
        supplied = sum(steady) - sum(link.board_heat(0.0) for link in boarded)
        return links, balanced(supplied, sum(link.board_conductance for link in boarded))

    steady = tuple(source.power * lasting_share(source) * power_scale for source in sources)
    links, balance = lumped()
    pulsed = any(source.pulse for source in sources)
    for _ in range(PULSE_ITERATIONS if pulsed else 0):
        steady = tuple(power * power_scale for power in steady_powers_of(transfer, balance))
        links, balance = lumped()
    heated = _heated_at(transfer, balance, steady)
    if any(source.board for source in sources):
        balance, heated, conduction, reliefs = _with_boards(transfer, heated, links, balanced)
    else:
        conduction, reliefs = _lifted(conduct(heated), balance), ()
    powers = tuple(heated.powers)
    if pulsed:
        surplus = [source.power * power_scale - power for source, power in zip(sources, steady, strict=True)]
        links = with_ripple(transfer, links, powers, surplus, conduction, balance.rise)
        links = with_one_pulse(transfer, links, heated, surplus)
    rises, air = (conduction.source_rise, conduction.hottest_rise), transfer.surroundings.temperature
    verdict = judge(design, air, links, powers, *rises, transfer.route.material, reliefs)
    worst, rise, loss, to_boards, drawn = balance
    in_metal = heated.conductivity, conduction
    return Rating(
        transfer, worst, powers, rise, loss, *in_metal, links, verdict, steady, reliefs, to_boards, drawn
    )


def conductivity_at(material: Material, temperature: Array) -> Array:
    if not material.conductivity_slope:
        return material.conductivity
    above = np.clip(temperature - ZERO_CELSIUS - 25, -CONDUCTIVITY_RISE_LIMIT, CONDUCTIVITY_RISE_LIMIT)
    return material.conductivity * (1 + material.conductivity_slope * above)


def losing_faces(transfer: SurfaceTransfer) -> Measures:
    """Every face that loses heat, with an exposed back counted as part of the base."""
    cooled = transfer.cooled
    if not transfer.design.cooling.back_exposed:
        return cooled
    return replace(cooled, base_area=cooled.base_area + transfer.back_area)


def _heated_sink(
    transfer: SurfaceTransfer, conductivity: Array, loss: Loss, powers: tuple[Array, ...]
) -> HeatedSink:
    faces = losing_faces(transfer)
    h = loss.total / faces.wetted_area
    heat = transfer.design.sources, powers, transfer.capacity_rate(loss)
    method = MODELS[transfer.sink.family.name].conduction
    heated = HeatedSink(
        method, transfer.sink, faces, conductivity, h, *heat, transfer.cutouts, transfer.uneven
    )
    heated = replace(heated, carving=transfer.carving) if transfer.carving else heated
    return replace(heated, wetting=_wetting(transfer, loss)) if method.READS_WETTING else heated


def _wetting(transfer: SurfaceTransfer, loss: Loss) -> Wetting:
    """Radiation leaves each wall by its view out. Heat for the wall of a box leaves by the back."""
    finned = loss.convection + loss.radiation
    return Wetting(transfer.ducted, np.clip(1 - finned / loss.total, 0, 1), loss.radiation / finned)


def _heated_at(transfer: SurfaceTransfer, balance: Balance, powers: tuple[Array, ...]) -> HeatedSink:
    conductivity = conductivity_at(transfer.route.material, transfer.surroundings.temperature + balance.rise)
    return _heated_sink(transfer, conductivity, balance.loss, powers)


def _lifted(conduction: Conduction, balance: Balance) -> Conduction:
    """Conduction is linear, so the rise of what the sink feels adds to each of its own."""
    if not np.any(balance.loss.gained):
        return conduction
    under, hottest, mean = conduction.source_rise, conduction.hottest_rise, conduction.mean_rise
    lift = balance.offset
    return replace(conduction, source_rise=under + lift, hottest_rise=hottest + lift, mean_rise=mean + lift)


def _with_boards(
    transfer: SurfaceTransfer,
    heated: HeatedSink,
    links: Sequence[Link],
    balanced: Callable[[Array, Array], Balance],
) -> tuple[Balance, HeatedSink, Conduction, tuple[Relief, ...]]:
    """Divide the sources' heat between the sink and the boards, starting from the h of `heated`.

    Each pass solves the network and the heat balance together. Only the resistance inside the metal, which
    depends a little on h, lags a pass behind.
    """
    division = Division.of(heated, links, heated.powers)
    for _ in range(BOARD_ITERATIONS):
        at_no_rise, per_kelvin = division.into_sink()
        balance = balanced(at_no_rise.sum(axis=0), per_kelvin.sum(axis=0))
        # The rise at exactly this conductance: the root finder's last digits would show in a small remainder.
        rise = (at_no_rise.sum(axis=0) + balance.loss.gained) / (balance.loss.total + balance.to_boards)
        parts = zip(heated.sources, heated.powers, at_no_rise - per_kelvin * rise, strict=True)
        heated = _heated_at(transfer, balance, tuple(new if s.board else same for s, same, new in parts))
        conduction = conduct(heated)
        division = division.refitted(heated, conduction)
    if not np.any(balance.loss.gained):
        return balance, heated, conduction, division.reliefs(heated, conduction)
    # The offset counts as part of the sink's resistance, as it does in R_sa. Below the air nothing scales.
    conduction, heat = _lifted(conduction, balance), sum(heated.powers)
    usual = (rise > 0) & (heat > 0)
    h = np.where(usual, heat / np.where(usual, rise, 1) / heated.measures.wetted_area, heated.h)
    reliefs = division.reliefs(replace(heated, h=h), conduction)
    return (
        balance,
        heated,
        conduction,
        tuple(Relief(r.rise, np.where(usual, r.sensitivity, 1)) for r in reliefs),
    )


def _boards_inside(rating: Rating) -> tuple[SurfaceTransfer, Array]:
    """A sink outside, with the heat of its sources' boards inside; and the rise in K of the air there.

    One Newton step, since that air, the boards' heat and the sink's rise all act on one another.
    """
    transfer, box = rating.transfer, rating.transfer.surroundings.box
    mount = mount_of(transfer, rating.surface_rise)
    assert box and mount
    heat, boards = sum(rating.steady_powers) - rating.power, rating.board_conductance
    air = mount.returned * rating.surface_rise + mount.resistance * (heat + box.shell.enclosure.other_power)
    assumed = next(link for s, link in zip(transfer.design.sources, rating.links, strict=True) if s.board)
    lost, sink = 1 - mount.returned, 1 / rating.loss.total
    late = mount.returned * (heat - box.load) * sink  # K that the sink lacks of the heat that returns to it
    more = (lost * late - (air - assumed.board_air)) / (1 / boards + mount.resistance + lost**2 * sink)
    air = air + mount.returned * (late - lost * more * sink) + mount.resistance * more
    surroundings = replace(transfer.surroundings, box=replace(box, load=heat + more))
    return replace(transfer, surroundings=surroundings), air
