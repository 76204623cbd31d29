"""How a sink follows sources that switch on and off."""

from collections.abc import Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from heatsink_cad.arrays import Array, magnitude
from heatsink_cad.geometry.features.patches import contact_area
from heatsink_cad.spec.design import Source
from heatsink_cad.thermal.conduction import Conduction, HeatedSink, conduct
from heatsink_cad.thermal.heat_balance import Balance, Shedding
from heatsink_cad.thermal.one_pulse import base_impedance
from heatsink_cad.thermal.pulses import is_once, mean_fraction, patch_impedance, peak_fraction
from heatsink_cad.thermal.resistance_network import Link
from heatsink_cad.thermal.surface_transfer import SurfaceTransfer


def heat_capacity(transfer: SurfaceTransfer) -> Array:
    material = transfer.route.material
    return transfer.measures.volume * material.density * material.heat_capacity


def steady_powers_of(transfer: SurfaceTransfer, balance: Balance) -> list[Array]:
    """For each source, the steady power that warms the sink as far as its pulses do.

    The sink is a first-order lag, with the conductance that it has at its mean rise while the power is on.
    """
    sources, ways = transfer.design.sources, transfer.design.cooling.orientations
    loss, to_boards, peak_rise = balance.loss, balance.to_boards, magnitude(balance.rise - balance.drawn)
    lag = heat_capacity(transfer) / (loss.total + to_boards)
    mean, peak = (
        sum(s.power * part(s.pulse, lag) for s in sources) for part in (mean_fraction, peak_fraction)
    )
    at_mean, at_peak = (
        reduce(np.minimum, [Shedding(transfer, way).loss(rise).total for way in ways]) + to_boards
        for rise in (peak_rise * mean / peak, peak_rise)
    )
    weaker = at_mean / at_peak
    return [s.power * np.minimum(peak_fraction(s.pulse, lag / weaker) / weaker, 1) for s in sources]


def with_ripple(
    transfer: SurfaceTransfer,
    links: tuple[Link, ...],
    powers: tuple[Array, ...],
    surplus: Sequence[Array],
    conduction: Conduction,
    surface_rise: Array,
) -> tuple[Link, ...]:
    """The metal under a source follows a train of pulses faster than the whole sink does."""
    rippled = list(links)
    for index, source in enumerate(transfer.design.sources):
        if source.pulse and source.power and not is_once(source):
            brief = _in_column(transfer, source, source.pulse.duration)
            local = np.maximum(conduction.source_rise[index] - surface_rise, 0)
            if source.board:  # its mean heat may even flow out of the sink
                brief = np.where(
                    powers[index] > 0, np.minimum(brief, local / np.maximum(powers[index], 1e-30)), brief
                )
            else:
                brief = np.minimum(brief, local / powers[index])
            rippled[index] = replace(links[index], ripple=surplus[index] * brief)
    return tuple(rippled)


def _in_column(transfer: SurfaceTransfer, source: Source, duration: float) -> Array:
    """Upper bound on a patch's impedance in K/W, with no spreading from the metal right over it."""
    sink = transfer.sink
    depth = np.where(sink.base_thickness > 0, sink.base_thickness, sink.fin_height) + source.pedestal
    return patch_impedance(duration, contact_area(sink, source), depth, transfer.route.material)


def with_one_pulse(
    transfer: SurfaceTransfer, links: tuple[Link, ...], heated: HeatedSink, surplus: Sequence[Array]
) -> tuple[Link, ...]:
    """Single pulses warm the metal under each source ahead of the sink as a whole.

    That lead is no more than in the base alone with no cooling, and no more than in the steady state.
    """
    sources, material = transfer.design.sources, transfer.route.material
    if not any(map(is_once, sources)):
        return links
    extra = [power if is_once(source) else 0.0 for source, power in zip(sources, surplus, strict=True)]
    pulses = [
        (s, s.pulse.duration, power)
        for s, power in zip(sources, extra, strict=True)
        if s.pulse and is_once(s)
    ]
    rises = conduct(replace(heated, powers=extra)).source_rise
    steady = rises - sum(extra) / (heated.h * heated.measures.wetted_area)
    flat = conduct(replace(heated, powers=extra, carving=None)).source_rise if heated.carving else rises
    whole = sum(power * duration for _, duration, power in pulses) / heat_capacity(transfer)
    rippled = []
    for observer, link, at_most, carved in zip(sources, links, steady, rises - flat, strict=True):
        in_base = sum(
            power * base_impedance(transfer.sink, material, heater, observer, duration, heated)
            for heater, duration, power in pulses
        )
        if heated.carving:
            # The underside adds no more than it does in the steady state, and heat that stayed in the metal
            # over each patch would be hotter still.
            column = reduce(np.maximum, [power * _in_column(transfer, s, time) for s, time, power in pulses])
            in_base = in_base + np.clip(carved, 0, np.maximum(column - in_base, 0))
        lead = np.maximum(np.minimum(in_base - whole, at_most), 0)
        rippled.append(replace(link, ripple=link.ripple + lead))
    return tuple(rippled)
