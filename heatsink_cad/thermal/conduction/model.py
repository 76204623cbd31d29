"""The rise under each source, for any kind of fin."""

from dataclasses import dataclass

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.thermal.conduction.batch import Batch
from heatsink_cad.thermal.conduction.cutouts import hole_resistance
from heatsink_cad.thermal.conduction.interface import HeatedSink


@dataclass(frozen=True)
class Conduction:
    """Rises are in K, over the air that arrives."""

    source_rise: np.ndarray  # [source, ...]: the mean under each patch
    hottest_rise: Array
    fin_efficiency: Array
    surface_efficiency: Array
    mean_rise: Array  # of the whole mounting face


@np.errstate(all="ignore")
def conduct(heated: HeatedSink) -> Conduction:
    """Steady conduction from the sources to the air."""
    batch, holes = heated.batch(), heated.cutouts.holes
    answers = _in_blocks(heated, batch)
    rises, (mean, hottest, efficiency) = answers[:-3], answers[-3:]
    if holes:
        resistances = [hole_resistance(heated.conductivity, source, holes) for source in heated.sources]
        added = batch.powers * [np.broadcast_to(value, batch.shape).ravel() for value in resistances]
        hottest = hottest + added[rises.argmax(axis=0), np.arange(len(mean))]
        rises = rises + added
    if heated.carving:
        added, peak = heated.carving.added_to(heated, batch), hottest - rises.max(axis=0)
        rises, mean = rises + added[:-1], mean + added[-1]
        hottest = rises.max(axis=0) + peak
    if heated.uneven:
        added = heated.uneven.added_to(batch, rises)
        hottest = hottest + added[rises.argmax(axis=0), np.arange(len(mean))]
        rises, mean = rises + added[:-1], mean + added[-1]
    efficiency = np.where(batch.fin_area == 0, 1.0, efficiency)
    surface = 1 - (1 - efficiency) * batch.fin_area / (batch.fin_area + batch.base_area)
    hottest = np.maximum(hottest, rises.max(axis=0))
    return Conduction(*map(batch.shaped, (rises, hottest, efficiency, surface, mean)))


@np.errstate(all="ignore")
def min_resistance(heated: HeatedSink) -> Array:
    """No more than the power-weighted R_sa of `conduct`, in K/W, for `powers` that are shares of 1 W.

    It falls as h, or h A / capacity_rate, rises.
    """
    bound = (heated.carving or heated.method).lower_bound(heated)
    return bound + heated.uneven.resistance(heated.sources, heated.powers) if heated.uneven else bound


def _in_blocks(heated: HeatedSink, batch: Batch) -> np.ndarray:
    sink, count = batch.sink, len(batch.h)
    size = max(heated.method.block_size(heated.sources, bool(heated.cutouts.clip)), 16)
    if 0 < count <= size:
        return heated.method.answers(heated, batch)
    # Candidates of one size share their tables, so they are kept together.
    order = np.lexsort((sink.fin_length, sink.length, sink.width))
    answers = np.empty((len(heated.sources) + 3, count))
    for start in range(0, count, size):
        block = order[start : start + size]
        answers[:, block] = heated.method.answers(heated, batch.take(block))
    return answers
