"""What clearings leave of fins that radiate from an axis."""

import math

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.lanes import LEDGE, Lanes, over_plans, uncut
from heatsink_cad.geometry.millimetres import TOLERANCE

MIN_NOTCH = 2e-3  # by judgement


def spoke_lanes(table: np.ndarray) -> Lanes:
    """Each fin meets a clearing at its own angle, so each is a lane. Cuts are square to the fin.

    Each row of the table is a candidate: count, inner and outer radius, least stub and half a fin's width,
    then for each clearing its x, y and reach, and its reach along y if it is a box, or else -1.
    """
    count = table[:, 0].astype(int)
    plan = np.repeat(np.arange(len(table)), count)
    fin = np.arange(len(plan)) - (np.cumsum(count) - count)[plan]
    rows, angle = table[plan], (2 * math.pi * fin / count[plan])[:, None]
    start, end, stub, half = (rows[:, column : column + 1] for column in range(1, 5))
    x, y, reach, along = (rows[:, column::4] for column in range(5, 9))
    sine, cosine, band = np.sin(angle), np.cos(angle), np.isnan(x)
    hit = (reach > 0) & (band | (np.abs(x * cosine - y * sine) < reach + half - TOLERANCE))
    cosine = np.where(np.abs(cosine) < 1e-9, 1e-9, cosine)
    centre = np.where(band, y / cosine, x * sine + y * cosine)
    span = np.where(band, (reach + LEDGE + half * np.abs(sine) - TOLERANCE) / np.abs(cosine), reach)
    if (boxed := along >= 0).any():
        low, high = _through_box(
            x, y, reach + half * np.abs(cosine), along + half * np.abs(sine), sine, cosine
        )
        hit = np.where(boxed, (reach > 0) & (high > low), hit)
        centre, span = np.where(boxed, (low + high) / 2, centre), np.where(boxed, (high - low) / 2, span)
    hit &= (centre + span > start + TOLERANCE) & (centre - span < end - TOLERANCE)
    # A shallow nick at either end would leave a slit at the hub or a shaving at the rim.
    notch = np.maximum(MIN_NOTCH, half)
    lows, highs = np.minimum(centre - span, end - notch), np.maximum(centre + span, start + notch)
    return Lanes(plan, fin, np.ones(len(plan)), *uncut(start, end, stub, lows, highs, hit))


def _through_box(
    x: np.ndarray, y: np.ndarray, half_x: np.ndarray, half_y: np.ndarray, sine: np.ndarray, cosine: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """The radii at which a ray from the axis enters a box and leaves it."""
    sine = np.where(np.abs(sine) < 1e-9, 1e-9, sine)
    across, along = half_x / np.abs(sine), half_y / np.abs(cosine)
    return np.maximum(x / sine - across, y / cosine - along), np.minimum(
        x / sine + across, y / cosine + along
    )


def spoke_totals(table: np.ndarray) -> list[np.ndarray]:
    """The length of fin left, its number of pieces, and how many of them reach the hub and the rim."""
    lanes = spoke_lanes(table)
    at_rim = lanes.standing & (lanes.ends == lanes.ends[:, -1:])
    totals = lanes.length, lanes.standing.sum(axis=1), lanes.standing[:, 0], at_rim.any(axis=1)
    return [lanes.total(total, len(table)) for total in totals]


def spoke_length_in_band(count: Array, inner: Array, outer: Array, y: Array, width: float) -> Array:
    """Length of all the fins' centre lines, between two radii, within a band along x."""

    def inside(table: np.ndarray) -> list[np.ndarray]:
        fin = np.arange(table[:, 0].max(initial=0))
        cosine = np.cos(2 * math.pi * fin / np.maximum(table[:, :1], 1))
        cosine = np.where(np.abs(cosine) < 1e-9, 1e-9, cosine)
        low, high = (((y + side * width / 2) / cosine).clip(table[:, 1:2], table[:, 2:]) for side in (-1, 1))
        return [(np.abs(high - low) * (fin < table[:, :1])).sum(axis=1)]

    return over_plans(inside, [count, inner, outer], int(np.max(count)))[0]
