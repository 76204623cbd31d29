"""How readily a sink's surface gives heat to its surroundings, in one orientation."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from heatsink_cad.arrays import Array, magnitude
from heatsink_cad.spec.design import Design, Orientation, Surface
from heatsink_cad.thermal.air import Air
from heatsink_cad.thermal.conduction.interface import Carving
from heatsink_cad.thermal.conduction.uneven import Uneven
from heatsink_cad.thermal.conduction.warming import MAX_EFFECTIVENESS
from heatsink_cad.thermal.exposure import Exposure
from heatsink_cad.thermal.fins import MODELS
from heatsink_cad.thermal.flat_faces import h_black_body, h_swept_plate, h_warm_plate
from heatsink_cad.thermal.forced_air.model import ForcedAir
from heatsink_cad.thermal.forced_air.tips.accuracy import nearby_doubts
from heatsink_cad.thermal.forced_air.tips.model import BlownAir
from heatsink_cad.thermal.forced_air.tips.pattern import unevenness
from heatsink_cad.thermal.forced_convection import mixed_h
from heatsink_cad.thermal.nearby.convection_back import h_in_slot
from heatsink_cad.thermal.nearby.convection_forced import forced_doubts
from heatsink_cad.thermal.nearby.convection_held import (
    Held,
    held_doubts,
    held_surfaces,
    insulated_back_doubts,
    through_air,
)
from heatsink_cad.thermal.nearby.convection_model import InstalledAir, installed
from heatsink_cad.thermal.nearby.radiation import Exchange, exchange
from heatsink_cad.thermal.radiation import Radiator
from heatsink_cad.thermal.records import Doubt
from heatsink_cad.thermal.still_air.model import StillAir
from heatsink_cad.thermal.surrogates import forced_air, still_air

DUST_CONDUCTIVITY = 0.06  # W/mK; tuned, for loose fibres: about twice that of air
MAX_FITTED_RISE = 500.0  # K; tuned: convection is held at this rise beyond it


class Loss(NamedTuple):
    """Conductances in W/K at one mean surface rise. The heat shed is `total` × rise − `gained`."""

    convection: Array  # of the finned side
    radiation: Array
    back_convection: Array = 0.0
    back_radiation: Array = 0.0
    forced: Array = 0.0  # what `convection` would be with no buoyancy
    gained: Array = 0.0  # W: Σ G (T − T_air) over the held surfaces, whose conductances G are in `total`
    gained_by_radiation: Array = 0.0  # W, of `gained`

    @property
    def total(self) -> Array:
        return self.convection + self.radiation + (self.back_convection + self.back_radiation)


def is_carved(design: Design) -> bool:
    """Whether any patch is turned, or the base may be other than flat and whole."""
    under = design.underside
    below = under and (under.keep_outs or under.trim or under.finless)
    return bool(below or any(source.pedestal or source.angle for source in design.sources))


@dataclass(frozen=True)
class SurfaceTransfer(Exposure):
    """Work that depends on the geometry alone is done once, on first use."""

    @cached_property
    def uneven(self) -> Uneven | None:
        """What the pattern of that air's cooling adds to the rises in the metal."""
        conductivity = self.route.material.conductivity
        return unevenness(self.blown, self.sink.regular, self.cooled, conductivity) if self.blown else None

    @property
    def cfd_factor(self) -> float:
        """On the convection of a part whose spec holds what CFD found of it; else 1."""
        return self.route.cfd.applied if self.route.cfd and self.design.cooling.h is None else 1.0

    @cached_property
    def corrected_area(self) -> Array:
        return self.area * self.cfd_factor if self.route.cfd else self.area

    @cached_property
    def carving(self) -> Carving | None:
        """What the underside adds to conduction. None for a flat, whole base with no patch turned."""
        design, sink = self.design, self.sink
        if not is_carved(design) or MODELS[sink.family.name].conduction.READS_UNDERSIDE:
            return None
        if self.route.profile and not any(source.angle for source in design.sources):  # stock is left whole
            return None
        from heatsink_cad.thermal.carved.model import Carved

        kept = (self.measures.fin_area + 1e-12) / (sink.fin_area + 1e-12) if self.remains else 1.0
        return Carved(design, self.route, kept)

    @cached_property
    def natural(self) -> dict[Orientation, StillAir]:
        clip, ways = self.cutouts.clip, self.design.cooling.orientations
        channel = (clip.width, clip.y) if clip and clip.side == "fins" else None
        free = {way: still_air(self.fouled, way, self.area_kept, self.supply_kept) for way in ways}
        surfaces = (*self.surfaces, self.blown.lid) if self.blown else self.surfaces
        return {way: installed(model, surfaces, channel) for way, model in free.items()}

    @property
    def surfaces(self) -> tuple[Surface, ...]:
        """The nearby surfaces that the air can reach: from a tight duct, those at its ends."""
        nearby, along = self.design.cooling.nearby, 2 if self.sink.axial else 1
        if self.blown:  # the fan stands between the tips and a lid
            return tuple(surface for surface in nearby if surface.side != "tips")
        return tuple(surface for surface in nearby if surface.axis == along) if self.ducted else nearby

    @cached_property
    def among_surfaces(self) -> dict[Orientation, InstalledAir]:
        """`natural`, or nothing where there are no `surfaces`."""
        models = self.natural.items()
        return {way: model for way, model in models if self.surfaces and isinstance(model, InstalledAir)}

    @cached_property
    def held(self) -> dict[Orientation, list[Held]]:
        return {way: held_surfaces(model, self.back_area) for way, model in self.among_surfaces.items()}

    @cached_property
    def exchange(self) -> Exchange:
        """Black-body areas among the nearby surfaces. `radiating_area` is the finned side's with none."""
        emissivity, areas = self.route.finish.emissivity, (self.radiating_area, self.radiating_back)
        return exchange(self.design, self.sink.regular, emissivity, *areas, self.ducted, self._radiator)

    @cached_property
    def _radiator(self) -> Radiator | None:
        """Where the kind of fin has one of its own."""
        radiator = MODELS[self.sink.family.name].radiator
        return radiator(self.sink, self.ducted) if radiator and self.design.cooling.h is None else None

    @cached_property
    def radiating_back(self) -> Array:
        """`back_area` in m², less what fins on that side hide of it."""
        if not (self._radiator and np.any(self.back_area)):
            return self.back_area
        return self.back_area * self._radiator.back_view(self.route.finish.emissivity)

    @cached_property
    def unfitted_cut(self) -> Array:
        """The share of the wetted area that is lost to cut-outs whose effect on the flow no CFD has shown."""
        if self.route.cfd and self.route.cfd.same_air:
            return 0.0
        model = next(iter(self.natural.values()))
        cut = model.cut if isinstance(model, InstalledAir) and not self.forced_flow else None
        if cut is None:
            return magnitude(1 - self.area_kept)
        taken = 2 * self.sink.count * self.sink.fin_height * (cut.width - self.sink.mean_thickness)
        return magnitude(1 - self.area_kept - taken / self.sink.wetted_area)

    @cached_property
    def forced_flow(self) -> ForcedAir | BlownAir | None:
        airflow = self.design.cooling.airflow
        if self.blown:
            return self.blown
        return forced_air(self.fouled, airflow, self.surroundings.film(0.0)) if airflow else None

    def loss(self, orientation: Orientation, rise: Array, buoyant_air: Air | None = None) -> Loss:
        cooling = self.design.cooling
        if cooling.h is not None:
            h = self._through_dust(cooling.h)
            return Loss(h * self.area, 0.0, h * self.back_area)
        air = self.surroundings.film(rise)
        driving = (
            np.minimum(magnitude(rise), MAX_FITTED_RISE)
            if np.ndim(rise)
            else min(abs(float(rise)), MAX_FITTED_RISE)
        )
        h = self.natural[orientation].h(driving, buoyant_air or air)
        h_forced = self.h_forced(air)
        convection = self._through_dust(mixed_h(h_forced, h) if self.forced_flow else h) * self.corrected_area
        black = h_black_body(rise, self.surroundings.temperature)
        loss = Loss(convection, black * self.exchange.finned, forced=self._through_dust(h_forced) * self.area)
        if cooling.back_exposed:
            h_back = self._through_dust(self._h_back(orientation, driving, buoyant_air or air))
            loss = loss._replace(
                back_convection=h_back * self.back_area, back_radiation=black * self.exchange.back
            )
        if all(surface.temperature is None for surface in cooling.nearby):
            return loss
        added, each = self.to_held_surfaces(orientation, driving, air, buoyant_air)
        cold = self.surroundings.temperature
        radiant = self.exchange.gain(cold)
        gained = sum((conductance * (held - cold) for held, conductance in each), radiant)
        return loss._replace(convection=convection + added, gained=gained, gained_by_radiation=radiant)

    def to_held_surfaces(
        self, orientation: Orientation, rise: Array, air: Air, buoyant_air: Air | None = None
    ) -> tuple[Array, list[tuple[float, Array]]]:
        """Through the air, in W/K: what they add to convection; and each one's temperature and part."""
        if not self.held.get(orientation):
            return 0.0, []
        model, held = self.among_surfaces[orientation], self.held[orientation]
        among, free = (k(rise, buoyant_air or air) for k in (model.conductance, model.free_conductance))
        h = air.conductivity * free / self.area
        buoyant = (h / mixed_h(self.h_forced(air), h)) ** 3 if self.forced_flow else 1.0
        added, each = through_air(held, among, free, buoyant)
        scale = air.conductivity * self._through_dust(h) / h
        return scale * added, [(one.temperature, scale * part) for one, part in zip(held, each, strict=True)]

    def doubts(self, orientation: Orientation, rise: float) -> list[Doubt]:
        """For one candidate: what nearby surfaces add to the error of h, beyond the still-air model's own."""
        cooling, air = self.design.cooling, self.surroundings.film(rise)
        if cooling.h is not None:
            return []
        found = list(nearby_doubts(self.blown, cooling.nearby)) if self.blown else []
        if cooling.airflow and not self.blown:
            found += forced_doubts(self.sink, cooling.airflow, cooling.nearby)
        found += insulated_back_doubts(cooling)
        if self.route.shape or self.route.cfd:
            from heatsink_cad.thermal.unchecked import doubt_about

            found.append(doubt_about(self.route))
        _, each = self.to_held_surfaces(orientation, abs(rise), air)
        if each:
            convection = float(self.loss(orientation, rise).convection)
            found += held_doubts(each, convection, rise, float(self.surroundings.temperature))
        return found

    def h_forced(self, air: Air) -> Array:
        """h of forced air alone, in W/m²K.

        With less area the air warms less, so heat falls more slowly than area: ε = 1 − e^(−NTU).
        """
        if not self.forced_flow:
            return 0.0
        h = self.forced_flow.h(air)
        if not self.is_cut:
            return h
        kept, warmed = self.area_kept, np.maximum(self.effectiveness(h * self.area / self.area_kept), 1e-4)
        if self.remains and not self.blown:
            airflow = self.design.cooling.airflow
            return (
                h * self.remains.forced_share(kept, warmed, bool(airflow and airflow.duct != "open")) / kept
            )
        return h * -np.expm1(kept * np.log1p(-warmed)) / (warmed * kept)

    def capacity_rate(self, loss: Loss) -> Array | None:
        """ṁ c_p in W/K of a stream that warms as the real one does, though it takes all of the heat.

        None under a fan on the tips, where `uneven` holds the warming.
        """
        if not self.forced_flow or self.blown:
            return None
        return loss.total / np.maximum(self.effectiveness(loss.forced) * loss.forced / loss.total, 1e-6)

    def effectiveness(self, forced: Array) -> Array:
        """Effectiveness: how far forced air warms towards the metal's temperature, given its conductance."""
        assert self.forced_flow
        return np.minimum(forced / np.maximum(self.forced_flow.capacity_rate, 1e-12), MAX_EFFECTIVENESS)

    def _through_dust(self, h: Array) -> Array:
        dust = self.design.cooling.dust
        return h / (1 + h * (dust / DUST_CONDUCTIVITY)) if dust else h

    def _h_back(self, orientation: Orientation, rise: Array, air: Air) -> Array:
        sink = self.sink
        if (solved := self.natural[orientation].h_back(rise, air)) is not None:
            h = solved
        elif orientation in ("up", "down"):
            span = sink.width * sink.length / (2 * (sink.width + sink.length))
            h = h_warm_plate("down" if orientation == "up" else "up", span, rise, air)
        else:
            h = h_warm_plate("side", sink.length if orientation == "vertical" else sink.width, rise, air)
        # With air along z, the back lies in the sink's own wake.
        velocity: Array = 0.0
        if self.forced_flow and not (sink.axial or self.blown):
            velocity = self.forced_flow.velocity
            h = mixed_h(h_swept_plate(sink.length, velocity, air), h)
        model = self.among_surfaces.get(orientation)
        return h_in_slot(model, h, rise, air, velocity) if model else h
