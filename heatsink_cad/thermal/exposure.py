"""How much of a sink the air and the surroundings reach: after dust, a duct, a fan, holes and windows."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.features.clearings import underside_plans
from heatsink_cad.geometry.features.clip import place_clip
from heatsink_cad.geometry.features.envelope import outline_kept
from heatsink_cad.geometry.features.fan_bosses import place_bosses
from heatsink_cad.geometry.features.holes import place_holes
from heatsink_cad.geometry.features.patches import contact_area
from heatsink_cad.geometry.sink import Measures, Sink
from heatsink_cad.spec.design import Design, Route
from heatsink_cad.thermal.conduction import Cutouts
from heatsink_cad.thermal.fins import MODELS
from heatsink_cad.thermal.forced_air.tips.model import BlownAir
from heatsink_cad.thermal.surrogates import blown_air, radiating_area
from heatsink_cad.thermal.surroundings import Surroundings

if TYPE_CHECKING:
    from heatsink_cad.thermal.carved.air import Remains

MAX_GAP_FOULED = 0.9  # tuned: dust fills no more of a gap


@dataclass(frozen=True)
class Exposure:
    """Areas in m², and the shares of them that cut-outs leave. Each is worked out once, on first use."""

    design: Design
    route: Route
    sink: Sink
    measures: Measures
    surroundings: Surroundings

    @property
    def ducted(self) -> bool:
        airflow = self.design.cooling.airflow
        return airflow is not None and airflow.duct == "tight" and airflow.inlet == "end"

    @cached_property
    def blown(self) -> BlownAir | None:
        """The forced air, where it is blown onto the tips."""
        airflow = self.design.cooling.airflow
        if airflow is None or airflow.inlet != "tips":
            return None
        return blown_air(self.fouled, airflow, self.surroundings.film(0.0))

    @cached_property
    def fouled(self) -> Sink:
        """The sink as the air finds it: dust thickens every fin, but always leaves a crack."""
        sink, dust = self.sink.regular, self.design.cooling.dust
        if not dust:
            return sink
        growth = np.clip(MAX_GAP_FOULED * np.minimum(sink.gap, sink.row_gap), 0, 2 * dust)
        return MODELS[sink.family.name].fouled(sink, growth)

    @cached_property
    def cooled(self) -> Measures:
        """The areas that the air reaches on the finned side."""
        built, sink = self.measures, self.sink
        if not (self.ducted or self.blown):
            return built
        kept = built.fin_area / np.maximum(sink.fin_area, 1e-12)
        if self.blown:
            return replace(
                built, fin_area=built.fin_area - kept * sink.fin_section * self.blown.space.covered
            )
        fin_area = built.fin_area - kept * sink.shrouded_fin_area
        return replace(built, fin_area=fin_area, base_area=built.base_area - sink.shrouded_base_area)

    @cached_property
    def area(self) -> Array:
        return self.cooled.wetted_area

    @cached_property
    def back_area(self) -> Array:
        if not self.design.cooling.back_exposed or self.ducted:
            return 0.0
        covered: Array = sum(contact_area(self.sink, source) for source in self.design.sources if source.size)
        if self.design.clip and self.design.clip.side == "mounting":
            covered = covered + self.design.clip.width * self.sink.mounting_area / self.sink.length
        face = self.sink.mounting_area * (self.remains.face if self.remains else 1.0)
        return np.maximum(face - covered, 0.0)

    @cached_property
    def cutouts(self) -> Cutouts:
        place = self.sink, self.design, self.route
        return Cutouts(tuple(place_holes(*place)), place_clip(*place))

    @cached_property
    def remains(self) -> "Remains | None":
        """What windows and trim leave to the air. None for a design that can have neither."""
        plans = underside_plans(self.sink, self.design, self.route)
        if not (plans and (plans.layout.pockets or plans.layout.trim or len(plans.layout.finless))):
            return None
        from heatsink_cad.thermal.carved.air import Remains

        return Remains.of(plans)

    @cached_property
    def is_cut(self) -> bool:
        holes, clip = self.cutouts.holes, self.cutouts.clip
        if holes or clip or self.sink.fins.own_cuts or self.sink.parent or self.remains:
            return True
        return bool(place_bosses(self.sink, self.design, self.route, holes, clip))

    @cached_property
    def area_kept(self) -> Array:
        return self.measures.wetted_area / self.sink.wetted_area if self.is_cut else 1.0

    @cached_property
    def view_kept(self) -> Array:
        if self.ducted:
            return 1.0
        return outline_kept(self.sink, self.cutouts.holes) * (self.remains.view if self.remains else 1.0)

    @cached_property
    def supply_kept(self) -> Array:
        """The share of the air between the fins that still meets any. A lost sector takes its own."""
        if not self.remains:
            return 1.0
        return self.remains.face if self.sink.axial else self.remains.supplied

    @cached_property
    def radiating_area(self) -> Array:
        """Black-body area, in m²: the grey surface's resistance and that of the view out, in series."""
        emissivity = self.route.finish.emissivity
        if not emissivity or self.design.cooling.h is not None:
            return 0.0
        uncut = radiating_area(self.sink, emissivity, self.ducted)
        if self.blown:
            uncut = self.blown.radiating_area(uncut, emissivity)
        if not self.is_cut:
            return uncut
        surface = np.minimum(uncut * ((1 - emissivity) / emissivity) / self.sink.wetted_area, 1)
        return uncut / (surface / self.area_kept + (1 - surface) / self.view_kept)
