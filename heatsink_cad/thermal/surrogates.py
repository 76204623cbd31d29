"""The three fitted models of a sink's surface, each fed by the sink's own entry in `MODELS`."""

from dataclasses import replace
from typing import Any

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.fins import Plates
from heatsink_cad.geometry.outlines import Rectangle
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.design import Airflow
from heatsink_cad.thermal import radiation
from heatsink_cad.thermal.air import Air
from heatsink_cad.thermal.fins import MODELS, FinModel
from heatsink_cad.thermal.forced_air.fits import Weights
from heatsink_cad.thermal.forced_air.model import ForcedAir, solve_flow
from heatsink_cad.thermal.forced_air.tips.model import BlownAir
from heatsink_cad.thermal.still_air.correlation import Correlation, make_correlation
from heatsink_cad.thermal.still_air.fits import fit_of
from heatsink_cad.thermal.still_air.model import StillAir
from heatsink_cad.thermal.still_air.passages import Passages
from heatsink_cad.thermal.still_air.wall_correlation import wall_correlation, wall_factors
from heatsink_cad.thermal.still_air.walls import DrawnPassages


def models_of(sink: Sink) -> list[FinModel]:
    """One model; or, where only some candidates have a base, theirs and then that of the others."""
    model = MODELS[sink.family.name]
    if model.baseless is None or np.all(sink.on_base):
        return [model]
    return [model, model.baseless] if np.any(sink.on_base) else [model.baseless]


@np.errstate(all="ignore")
def still_air(sink: Sink, orientation: str, area_kept: Array = 1.0, supply_kept: Array = 1.0) -> StillAir:
    """Do all the work that depends on the geometry alone. An impossible candidate may give NaN.

    `area_kept` is the wetted area as built, with its cut-outs, over that of the uncut sink. Less metal needs
    less air but is supplied with no less, so h on what remains is higher. But where whole passages are gone,
    only `supply_kept` of the air is of use.
    """
    if not (np.any(sink.fin_height) or MODELS[sink.family.name].fitted_to_bare_plates):
        side = sink.footprint**0.5  # the square plate of the same area
        sink = replace(sink, outline=Rectangle(side, side), fins=Plates(0 * sink.count, sink.thickness))
    # NumPy turns Python floats into float64, which would then spread through float32 arrays.
    typed = sink.converted(lambda value: np.asarray(value, sink.dtype))
    passages = [model.passages(typed, orientation) for model in models_of(sink)]
    found, *baseless = (_correlation(each, typed) for each in passages)
    if baseless:
        pairs = zip(found, *baseless, strict=True)
        found = Correlation(*(np.where(sink.on_base, a, b).astype(sink.dtype) for a, b in pairs))
    if isinstance(found, Correlation) and np.any(supply_kept != 1):
        found = found._replace(mouth_area=found.mouth_area * supply_kept, viscous=found.viscous * supply_kept)
    return StillAir(sink, orientation, passages[0], found.with_area(area_kept), typed.wetted_area * area_kept)


def _correlation(passages: Passages | DrawnPassages, sink: Sink) -> Any:
    weights = fit_of(passages.group).weights
    if isinstance(passages, Passages):
        return make_correlation(passages, sink.wetted_area, weights)
    return wall_correlation(passages.walls, sink.length, wall_factors(passages.walls, sink.length, weights))


def forced_air(sink: Sink, airflow: Airflow, inlet: Air, weights: Weights | None = None) -> ForcedAir:
    """Solve the flow. `weights` stand in for the fitted ones, for the fit itself.

    >>> from heatsink_cad.geometry.fins import make_sink
    >>> from heatsink_cad.thermal.air import air_at
    >>> sink = make_sink("straight", width=0.05, length=0.05, base_thickness=0.005, fin_height=0.03,
    ...                  thickness=0.0015, count=7.0)
    >>> forced_flow = forced_air(sink, Airflow(flow=0.0035), air_at(298.15))
    >>> print(f"{forced_flow.velocity:.1f} m/s, {forced_flow.capacity_rate:.1f} W/K")
    2.0 m/s, 4.2 W/K
    """
    cores = (model.core(sink, airflow, inlet.kinematic_viscosity, weights) for model in models_of(sink))
    return ForcedAir(*(solve_flow(core, inlet) for core in cores))


def blown_air(sink: Sink, airflow: Airflow, inlet: Air) -> BlownAir:
    """The same for air that is blown onto the tips."""
    space = MODELS[sink.family.name].blown
    assert space, "the spec takes this inlet only for the kinds that have a model of it"
    return BlownAir(sink, space(sink, airflow.mover), airflow, inlet)


def radiating_area(sink: Sink, emissivity: Array, ducted: bool = False) -> Array:
    """Black-body area A in Q = σ A (T_s⁴ − T_a⁴), in m². The mounting face does not radiate.

    In a tight duct (`ducted`), whose walls are adiabatic, only what leaves by the two ends counts.

    >>> from heatsink_cad.geometry.fins import make_sink
    >>> plate = make_sink("straight", width=0.1, length=0.1, base_thickness=0.005, fin_height=0.0,
    ...                   thickness=0.001, count=0.0)
    >>> print(f"{radiating_area(plate, 0.5):.4f}")
    0.0060
    """
    area, *baseless = (surface.area(emissivity) for surface in radiating_surfaces(sink, ducted))
    return sink.cast(np.where(sink.on_base, area, baseless[0]) if baseless else area)


def radiating_surfaces(sink: Sink, ducted: bool) -> list[radiation.Radiator]:
    """One for each of `models_of`."""

    def surface(model: FinModel) -> radiation.Radiator:
        if model.radiator:
            return model.radiator(sink, ducted)
        group = model.radiation_group(sink, ducted)
        constants = radiation.Constants(**radiation.fits()[group]["constants"])
        return radiation.Surface(group, model.cavity(sink, ducted, constants), constants)

    return [surface(model) for model in models_of(sink)]
