"""The band on R_sa and on each junction: the errors that we can put a figure to, added in quadrature."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.catalog.interfaces import GIVEN_SPREAD
from heatsink_cad.catalog.parameters import Family
from heatsink_cad.spec.design import Source
from heatsink_cad.spec.fan_laws import at_fan_speed
from heatsink_cad.thermal.enclosure.accuracy import enclosure_error
from heatsink_cad.thermal.fins import MODELS
from heatsink_cad.thermal.flat_faces import h_black_body
from heatsink_cad.thermal.forced_air.accuracy import forced_air_accuracy
from heatsink_cad.thermal.forced_air.tips.accuracy import as_a_lid, blown_accuracy, pattern_error
from heatsink_cad.thermal.forced_air.tips.model import BlownAir
from heatsink_cad.thermal.nearby.convection_held import HELD_ERROR
from heatsink_cad.thermal.rating import Rating, rate
from heatsink_cad.thermal.records import Accuracy

# Half-widths, meant to hold nine cases in ten, of the parts of the model that are not convection. The first
# two follow from the comparisons with ray tracing and 3D conduction; the others are tuned.
RADIATION_ERROR = 0.04
# Of the radiation that nearby surfaces send back. By judgement: it stands for a factor of two in their h.
RETURNED_ERROR = 0.25
HELD_RADIATION_ERROR = 0.1  # of the radiation gained from held surfaces; by judgement, from the ray tracing
CONDUCTION_ERROR = 0.06  # of the resistance inside the metal
UNDERSIDE_ERROR = 0.05  # of the same, more; by judgement, from benchmarks/board_accuracy.py
# In plain plastics heat hardly spreads from one fin to the next, as the fast model takes it to.
POOR_CONDUCTIVITY, POOR_CONDUCTION_ERROR = 3.0, 0.2
CUT_OUT_ERROR = 0.4  # of the area that holes and channels remove, where no fit saw the cut
# By judgement: ordinary fans of one frame size run this much slower or faster than the typical one.
TYPICAL_FAN_SPEEDS = 0.7, 1.4

Ends = tuple[float, float]


class Contribution(NamedTuple):
    """How far one error moves each result, down and up. The first is at most 0, and the second at least 0."""

    name: str  # "emissivity"
    basis: str  # "ε from 0.7 to 0.95"
    r_sa: Ends  # K/W
    junctions: tuple[Ends, ...]  # K, for each source
    of_input: bool = False  # the spread of a figure that a simulation would be given too


@dataclass(frozen=True)
class Uncertainty:
    """The band of one rating. `uncertainty_words` says what it holds and what it leaves out."""

    low: float  # R_sa in K/W
    high: float
    accuracy: Accuracy | None  # None when the spec gives h
    model_band: Ends  # of R_sa, with every input exact: where a simulation of the same spec should fall
    junctions: tuple[Ends, ...]  # K, for each source
    contributions: tuple[Contribution, ...]
    warnings: tuple[str, ...] = ()  # where a model is used beyond what it was checked on


def uncertainty_of(rating: Rating) -> Uncertainty:
    """The band of one sink."""
    accuracy, box = convection_accuracy(rating), enclosure_error(rating)
    every = (
        _convection(rating, accuracy),
        _through_air(rating),
        _radiation(rating),
        _conduction(rating),
        _on_sink("enclosure", box.basis, rating, box.half_width / float(rating.power)),
        _typical_fan(rating),
        _emissivity(rating),
        _interface(rating),
    )
    parts = tuple(part for part in every if part and np.any([part.r_sa, *part.junctions]))
    r_sa, *junctions = _results(rating)
    return Uncertainty(
        *_joined(r_sa, (part.r_sa for part in parts)),
        accuracy,
        _joined(r_sa, (part.r_sa for part in parts if not part.of_input)),
        tuple(_joined(at, (part.junctions[i] for part in parts)) for i, at in enumerate(junctions)),
        parts,
        (*(accuracy.warnings if accuracy else ()), *filter(None, [box.warning])),
    )


def convection_accuracy(rating: Rating) -> Accuracy | None:
    """Accuracy of h, with what nearby surfaces add to its error. None where the spec gives h."""
    if rating.transfer.design.cooling.h is not None:
        return None
    found = _unless_borrowed(_still_or_forced(rating), rating.transfer.sink.family)
    doubts = rating.transfer.doubts(rating.orientation, float(rating.signed_rise))
    uncertainty = math.hypot(found.uncertainty, *(doubt.uncertainty for doubt in doubts))
    warnings = (*found.warnings, *(doubt.warning for doubt in doubts if doubt.warning))
    return replace(found, uncertainty=uncertainty, warnings=warnings)


def _still_or_forced(rating: Rating) -> Accuracy:
    """Accuracy of the model that carries the heat; between still and forced air, a blend of the two."""
    transfer, rise = rating.transfer, float(rating.driving_rise)
    air = transfer.surroundings.film(rise)
    still = transfer.natural[rating.orientation].accuracy(rise, air)
    if not transfer.forced_flow:
        return still
    flow, still = transfer.forced_flow, as_a_lid(still) if transfer.blown else still
    forced = blown_accuracy(flow) if isinstance(flow, BlownAir) else forced_air_accuracy(flow.streams)
    share = min(float(rating.loss.forced / rating.loss.convection), 1.0) ** 3
    # Neither fit covers mixed convection, where buoyancy may help or hinder. The 0.4 is tuned.
    blended = share * forced.uncertainty + (1 - share) * still.uncertainty + 0.4 * share * (1 - share)
    return replace(forced if share >= 0.5 else still, uncertainty=blended)


def _unless_borrowed(accuracy: Accuracy, family: Family) -> Accuracy:
    """A model's record against CFD says nothing of another kind of fin that borrows it."""
    lender = MODELS[family.name].fitted_to
    if lender == family.name:
        return accuracy
    warning = (
        f"The {family.name} family is rated by the model of the {lender} family, and has not been compared "
        "with CFD. The band may not hold: check it with heatsink-cad verify."
    )
    return replace(accuracy, cases=0, warnings=(*accuracy.warnings, warning))


def _convection(rating: Rating, accuracy: Accuracy | None) -> Contribution | None:
    if accuracy is None:
        return None
    transfer = rating.transfer
    error = math.hypot(accuracy.uncertainty, CUT_OUT_ERROR * float(transfer.unfitted_cut))
    scales = np.array([1 + error, 1 / (1 + error)])
    ends = _results(rate(transfer.design, transfer.route, transfer.sink, convection_scale=scales))
    return _between("convection", f"{_percent(error)} of h", rating, ends.T)


def _through_air(rating: Rating) -> Contribution | None:
    """An error in h moves what held surfaces give and the room takes alike. This moves only the first."""
    transfer, rise = rating.transfer, float(rating.driving_rise)
    if transfer.design.cooling.h is not None:
        return None
    _, each = transfer.to_held_surfaces(rating.orientation, rise, transfer.surroundings.film(rise))
    metal = rating.air_temperature + rating.surface_rise
    heat = sum(abs(float(conductance * (held - metal))) for held, conductance in each)
    basis = f"{_percent(HELD_ERROR)} of the heat that they pass through the air"
    return _on_sink(
        "held surfaces", basis, rating, HELD_ERROR * heat / float(rating.power * rating.loss.total)
    )


def _radiation(rating: Rating) -> Contribution:
    transfer, air = rating.transfer, float(rating.air_temperature)
    errors = {"the radiated heat": (RADIATION_ERROR, float(rating.radiation_heat))}  # each of a heat in W
    if transfer.design.cooling.nearby and rating.radiation_heat:
        emissivity, rise = transfer.route.finish.emissivity, float(rating.surface_rise)
        found, free = transfer.exchange, transfer.radiating_area + emissivity * transfer.back_area
        returned = float(free - found.finned - found.back)
        if any(surface.temperature is None for surface in transfer.design.cooling.nearby):
            errors["what surfaces send back"] = (
                RETURNED_ERROR,
                returned * float(h_black_body(rise, air)) * rise,
            )
        if found.held:
            errors["what held surfaces give"] = HELD_RADIATION_ERROR, float(found.gain(air))
    basis = ", ".join(f"{_percent(share)} of {name}" for name, (share, _) in errors.items())
    heat = math.hypot(*(share * whole for share, whole in errors.values()))
    return _on_sink("radiation", basis, rating, heat / float(rating.power * rating.loss.total))


def _conduction(rating: Rating) -> Contribution:
    in_metal = abs(float(rating.r_sa - rating.surface_rise / rating.power))
    drops = np.abs(np.asarray(rating.conduction.source_rise, float) - rating.surface_rise)
    error = POOR_CONDUCTION_ERROR if rating.conductivity < POOR_CONDUCTIVITY else CONDUCTION_ERROR
    if rating.transfer.carving:
        error = math.hypot(error, UNDERSIDE_ERROR)
    if rating.transfer.blown:
        error = math.hypot(error, pattern_error(rating.transfer.blown))
    basis, shares = (
        f"{_percent(error)} of the resistance in the sink",
        drops / (in_metal * rating.power + 1e-12),
    )
    return _on_sink("conduction", basis, rating, error * in_metal, shares)


def _typical_fan(rating: Rating) -> Contribution | None:
    design, route, sink = rating.transfer.design, rating.transfer.route, rating.transfer.sink
    fan = design.cooling.airflow and design.cooling.airflow.fan
    if not (fan and fan.typical):
        return None
    ends = [
        _results(rate(at_fan_speed(design, fan.speed * each), route, sink)) for each in TYPICAL_FAN_SPEEDS
    ]
    basis = "a fan of {:g} to {:g} times the estimated speed".format(*TYPICAL_FAN_SPEEDS)
    return _between("typical fan", basis, rating, ends)._replace(of_input=True)


def _emissivity(rating: Rating) -> Contribution | None:
    transfer, finish = rating.transfer, rating.transfer.route.finish
    if not rating.radiation_heat:
        return None
    low, high = finish.emissivity_range
    routes = (replace(transfer.route, finish=replace(finish, emissivity=end)) for end in (low, high))
    ends = [_results(rate(transfer.design, route, transfer.sink)) for route in routes]
    return _between("emissivity", f"ε from {low:.2g} to {high:.2g}", rating, ends)._replace(of_input=True)


def _interface(rating: Rating) -> Contribution | None:
    """Every joint at the low end of its range, and then every one at the high end. R_sa ends at the metal."""
    design, route, sink = rating.transfer.design, rating.transfer.route, rating.transfer.sink
    sources = design.sources
    joints = [(source, float(link.r_cs)) for source, link in zip(sources, rating.links, strict=True)]
    spreads = [interface_spread(source) for source, r_cs in joints if r_cs]
    if not spreads:
        return None
    ends = []
    for end in (0, 1):
        factors = [interface_spread(source)[end] for source in sources]
        if any(source.board for source in sources):  # the heat divides anew
            moved = tuple(replace(s, r_cs=r_cs * f) for (s, r_cs), f in zip(joints, factors, strict=True))
            ends.append(_results(rate(replace(design, sources=moved), route, sink)))
        else:
            drops = [link.case_to_sink * (f - 1) for link, f in zip(rating.links, factors, strict=True)]
            ends.append(_results(rating) + np.array([0.0, *drops]))
    basis = f"R_cs from {np.min(spreads):.2g} to {np.max(spreads):.3g} times its figure"
    return _between("interface", basis, rating, ends)._replace(r_sa=(0.0, 0.0), of_input=True)


def interface_spread(source: Source) -> Ends:
    """The lowest and highest R_cs, as multiples of its figure."""
    return source.interface.spread if source.interface and source.r_cs is None else GIVEN_SPREAD


def _results(rating: Rating) -> np.ndarray:
    """R_sa in K/W and then each junction in K, a row each."""
    junctions = [rating.temperatures(index)[2] for index in range(len(rating.links))]
    return np.array(np.broadcast_arrays(rating.r_sa, *junctions), float)


def _between(name: str, basis: str, rating: Rating, ends: Iterable[np.ndarray]) -> Contribution:
    """From the `_results` at the ends of a range. Either may be the hotter, as beside a hot wall."""
    shifts = np.array(list(ends)) - _results(rating)
    r_sa, *junctions = zip(
        shifts.min(axis=0, initial=0).tolist(), shifts.max(axis=0, initial=0).tolist(), strict=True
    )
    return Contribution(name, basis, r_sa, tuple(junctions))


def _on_sink(name: str, basis: str, rating: Rating, error: float, shares: Array = 1.0) -> Contribution:
    """From an error in R_sa, in K/W. The rise under each source takes its share; their mean is 1."""
    r_sa, rises = float(rating.r_sa), np.asarray(rating.conduction.source_rise, float)

    def shifted(shift: float) -> np.ndarray:
        moved = enumerate(rises + shift * float(rating.power) * shares)
        return np.array([r_sa + shift, *(rating.temperatures(index, rise)[2] for index, rise in moved)])

    return _between(name, basis, rating, [shifted(-error), shifted(error)] if error else [_results(rating)])


def _joined(value: float, shifts: Iterable[Sequence[float]]) -> Ends:
    down, up = np.linalg.norm([(0.0, 0.0), *shifts], axis=0)
    return float(value - down), float(value + up)


def _percent(fraction: float) -> str:
    return f"±{100 * fraction:.0f} %"
