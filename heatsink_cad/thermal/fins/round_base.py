"""Pins on a round base, as the models that were fitted on rectangles see them, and how far to trust that."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.fins import Pins
from heatsink_cad.geometry.outlines import Rectangle
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.thermal.records import MAX_UNCERTAINTY, WIDENING, Accuracy

ROUND_PERIMETER = math.sqrt(math.pi) / 2  # derived: a circle's, over that of the square of the same area
# Fitted: h of pins that hang from a disc, over their block's. It is the mean of the first 16 such CFD cases.
HANGING_GAIN = 0.95


class Block(NamedTuple):
    """As many pins as a disc holds, at the same pitches, in a rectangle as nearly square as can be.

    The outer pins are flush with it. So it is smaller than the disc, whose outer floor is bare.
    """

    outline: Rectangle
    columns: Array  # neither need be a whole number
    rows: Array


def block_of(sink: Sink[Pins], min_count: int = 1) -> Block:
    pins = np.maximum(sink.fin_count, 1)
    columns = np.clip(np.sqrt(pins * sink.row_pitch / sink.pitch), pins / sink.rows, sink.count)
    columns = sink.cast(np.maximum(np.minimum(columns, pins), min_count))
    rows = sink.cast(np.maximum(pins / columns, min_count))
    spans = (columns - 1) * sink.pitch, (rows - 1) * sink.row_pitch
    return Block(Rectangle(*(span + sink.mean_thickness for span in spans)), columns, rows)


class Comparison(NamedTuple):
    """With CFD of round bases. Errors are fractions of R_sa; a test keeps them true to the stored cases."""

    cases: int
    mean_error: float
    worst_error: float
    added: float  # to the uncertainty of h, in quadrature; tuned, so that nine cases in ten are in the band


COMPARISONS = {
    "up": Comparison(27, 0.038, 0.082, 0.03),
    "down": Comparison(20, 0.034, 0.085, 0.03),
    "base upright": Comparison(11, 0.03, 0.064, 0.04),
    "forced air with bypass": Comparison(4, 0.019, 0.055, 0.1),
    "tight duct": Comparison(4, 0.113, 0.225, 0.25),
}
FORCED = "forced air with bypass", "tight duct"
MIN_PINS = 12  # in those cases, all of which have as many rows as columns
MAX_ASPECT = 1.5  # by judgement: of columns to rows, before there is a warning


def on_round_base(sink: Sink[Pins], flow: str, fitted: Accuracy) -> Accuracy:
    """The accuracy for one candidate, from that on a rectangle. `flow` is one of `COMPARISONS`."""
    known, warnings, sink = COMPARISONS[flow], list(fitted.warnings), sink.single()
    aspect = float(max(sink.count, sink.rows) / max(min(sink.count, sink.rows), 1))
    too_few = max(MIN_PINS / max(float(sink.fin_count), 1), 1)
    if aspect > MAX_ASPECT or too_few > 1:
        warnings.append(
            f"Pins on a round base were checked by CFD with {MIN_PINS} pins or more, in as many rows as "
            f"columns. These are {sink.fin_count:.0f} of a {sink.count:.0f} × {sink.rows:.0f} pattern, so "
            "the band is wider."
        )
    if flow in FORCED:
        warnings.append(
            f"Pins on a round base were checked by only {known.cases} CFD cases like this one ({flow}), all "
            "small sinks in slow air. The band is wider, and the pressure drop may be out by half."
        )
    beyond = WIDENING * math.hypot(math.log(max(aspect, 1)), math.log(too_few))
    uncertainty = min(math.hypot(fitted.uncertainty, known.added, beyond), MAX_UNCERTAINTY)
    group, errors = f"pins on a round base, {flow}", (known.mean_error, known.worst_error)
    return Accuracy(group, known.cases, *errors, uncertainty, tuple(warnings))


def as_block(sink: Sink[Pins]) -> Sink[Pins]:
    """The block as a sink of plain pins, with a neighbour each way to keep its pitches."""
    outline, columns, rows = block_of(sink, min_count=2)
    plain = replace(sink, outline=outline, draft=0.0, fillet=0.0)
    return plain.resized(count=columns, rows=rows, thickness=sink.mean_thickness)
