"""The way from a source's patch up into the base, which a thin sheet does not see."""

import math
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from scipy.special import erf

from heatsink_cad.geometry.underside.layout import MARGIN, patch_of
from heatsink_cad.geometry.underside.regions import joined, offset
from heatsink_cad.spec.design import Point, Source
from heatsink_cad.thermal.carved.ground import Ground

# Times, as α t over the square of a slab's thickness; and the Green's function through it, less its mean.
_AGES = np.geomspace(1e-12, 2, 80)
_THROUGH = np.where(
    _AGES < 0.05,
    1 / np.sqrt(math.pi * _AGES) - 1,
    2 * np.exp(-np.outer(_AGES, (math.pi * np.arange(1, 6)) ** 2)).sum(axis=1),
) * (_AGES * math.log(_AGES[1] / _AGES[0]))
MIN_THICKNESS = 0.05e-3  # m; stands for metal that a candidate lacks, which the rules refuse


@lru_cache(maxsize=4096)
def through_slab(size: Point, thickness: float) -> float:
    """k R in 1/m by which a patch is hotter than the mean through an endless slab above it.

    Derived, and exact for an even flux: ∫ X Y (Z − 1/t) dτ, over the Green's functions of the three
    directions. It is t / 3A for a wide patch, and tends to the half-space's 0.473 / √A for a small square.

    >>> round(through_slab((1.0, 1.0), 0.001) * 3000, 2), round(through_slab((1.0, 1.0), 300.0), 2)
    (1.0, 0.47)
    """
    found = thickness * _THROUGH
    for side in size:
        ratio = side / (2 * thickness * np.sqrt(_AGES))
        found = found * (erf(ratio) + np.expm1(-(ratio**2)) / (math.sqrt(math.pi) * ratio)) / side
    return float(found.sum())


class Seat(NamedTuple):
    """Where one source meets the metal. Lengths are in m."""

    patch: Point  # the size of what it touches
    foot: Source  # with the size of the pedestal round that
    face: float  # z of its patch
    floor: float  # the mean z of the underside round that pedestal

    def resistance(self, base: float) -> float:
        """k R in 1/m from the patch to the mean through a base of this thickness.

        Out from the patch to the pedestal's sides, up the pedestal, and into the base round it.
        """
        assert self.foot.size
        size, area = self.foot.size, math.prod(self.foot.size)
        whole = max(base - self.face, MIN_THICKNESS)
        around = min(max(base - self.floor, MIN_THICKNESS), whole)
        height, covered = whole - around, math.sqrt(math.prod(self.patch) / area)
        widening = through_slab(self.patch, whole) - through_slab(size, whole)
        widening -= math.log(covered) / (2 * math.pi * whole)
        # A tall pedestal is a flux tube, whose constriction falls as (1 − ε)^1.5 and not as 1 − ε.
        widening *= 1 - (1 - math.sqrt(max(1 - covered, 0))) * math.tanh(math.pi * height / math.sqrt(area))
        into_base = through_slab(size, around)
        # The top of a wide pedestal is part of the sheet, so heat leaves it sideways and climbs less of it.
        in_sheet = sum(min(height, side / 2) * (1 - min(height / side, 0.5)) for side in size) / 2
        shared = 2 / 3 * in_sheet * (3 * into_base * area / around) ** 4
        return widening + (height - shared) / area + into_base


def seat_of(source: Source, ground: Ground | None) -> Seat:
    """For a source that has a size."""
    assert source.size
    if ground is None:
        return Seat(source.size, source, 0.0, 0.0)
    layout, patch = ground.layout, patch_of(source)
    contact = next(each for each in layout.contacts if each.source == source.name)
    foot = contact.outline if contact.share else patch
    touched = _resized(source.size, foot.area)
    if own := [each for each in layout.pedestals if source.name in each.sources]:
        # Heat widens by no more than 45° on its way up, however far a shared pedestal runs.
        pedestal = offset(joined([each.outline for each in own]), layout.tooling.slope * source.pedestal / 2)
        foot = foot.union(pedestal.intersection(offset(patch, max(source.pedestal, MARGIN))))
    reach = min(max(math.sqrt(foot.area) / 3, 0.5e-3), 3e-3)  # by judgement
    rings = [offset(foot, share * reach).boundary for share in (0.25, 0.75, 1.25)]
    points = shapely.line_interpolate_point(
        rings, np.linspace(0, 1, 40, endpoint=False)[:, None], normalized=True
    )
    places = ground.places(*shapely.get_coordinates(points).T)
    levels = ground.ceiling.take(places)[ground.metal.take(places)]
    floor = float(levels.clip(min(contact.z, 0.0)).mean()) if len(levels) else 0.0
    return Seat(touched, replace(source, size=_resized(source.size, foot.area)), contact.z, floor)


def _resized(size: Point, area: float) -> Point:
    """With the same margin added all round, or taken away, that gives this area."""
    half = sum(size) / 2
    margin = math.sqrt(half**2 + area - math.prod(size)) - half
    return size[0] + margin, size[1] + margin
