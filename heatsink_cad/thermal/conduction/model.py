"""The rise under each source, for any family."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.measures import Measures
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.design import Source
from heatsink_cad.thermal.conduction.batch import Batch
from heatsink_cad.thermal.conduction.fins import Fins, radial_fin_efficiency
from heatsink_cad.thermal.conduction.modes import WHOLE, Span, peak_of, within
from heatsink_cad.thermal.conduction.radial import RadialField
from heatsink_cad.thermal.conduction.rectangular import node_count, rectangular_rise
from heatsink_cad.thermal.conduction.rings import Patch, Resolution


@dataclass(frozen=True)
class Conduction:
    """Rises are over the air that arrives."""

    source_rise: Array  # [source, ...]: the mean under each patch
    hottest_rise: Array
    fin_efficiency: Array
    surface_efficiency: Array
    mean_rise: Array  # of the whole mounting face


@np.errstate(all="ignore")
def conduct(
    sink: Sink,
    measures: Measures,
    conductivity: Array,
    h: Array,
    patches: Sequence[Source],
    powers: Sequence[Array],
    capacity_rate: Array | None = None,
) -> Conduction:
    """Steady conduction with `h` on all of `measures.wetted_area`.

    With a `capacity_rate` in W/K the air warms on its way, and `h` is that of the isothermal sink, referred
    to the inlet.
    """
    batch = Batch.of(sink, measures, conductivity, h, powers, capacity_rate)
    sources = len(patches)
    if sink.family == "radial":
        work, block = (
            _radial,
            512 if Resolution.enough_for(outlines(patches)).nodes == 1 else 256 // (sources + 3),
        )
    else:
        work, block = _rectangular, max(1024 // sources**2, 16)
    parts = [work(part, patches) for part in batch.blocks(block) if len(part)]
    *rises, hottest, mean, efficiency = np.hstack(parts) if parts else np.empty((sources + 3, 0))
    efficiency = np.where(batch.fin_area == 0, 1.0, efficiency)
    surface = 1 - (1 - efficiency) * batch.fin_area / (batch.fin_area + batch.base_area)
    return Conduction(*map(batch.shaped, (np.array(rises), hottest, efficiency, surface, mean)))


def outlines(patches: Sequence[Source]) -> tuple[Patch, ...]:
    return tuple((*p.at, *p.size) if p.size else (0.0, 0.0, math.inf, math.inf) for p in patches)


def spans_of(patches: Sequence[Source], direction: int) -> tuple[Span, ...]:
    return tuple((p.at[direction], p.size[direction]) if p.size else WHOLE for p in patches)


def _rectangular(batch: Batch, patches: Sequence[Source]) -> Array:
    spans = [spans_of(patches, direction) for direction in (0, 1)]

    def observers(direction: int, side: float) -> tuple[Span, ...]:
        """The sources, the whole face, and the points that may be the hottest."""
        peaks = [peak_of(side, span) for span in spans[direction]]
        if batch.warming and direction == 0:
            peaks *= 2
        elif batch.warming:
            peaks += [(centre + 0.4 * size, 0.0) for centre, size in (within(side, s) for s in spans[1])]
        return (*spans[direction], WHOLE, *peaks)

    fins, sources = Fins.of(batch), len(patches)
    rise = rectangular_rise(batch, fins, observers, node_count(sources))
    return np.vstack(
        [rise[:sources], rise.max(axis=0), rise[sources], fins.conductance / (batch.h * batch.fin_area)]
    )


def _radial(batch: Batch, patches: Sequence[Source]) -> Array:
    fins, shapes = Fins.of(batch), outlines(patches)
    field = RadialField(batch, fins, shapes, Resolution.enough_for(shapes))
    efficiency = radial_fin_efficiency(batch, fins) * fins.h / batch.h
    return np.vstack([field.source_rise, field.hottest_rise, field.mean_rise, efficiency])
