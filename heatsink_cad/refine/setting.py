"""What the optimiser may do with one regular part: its freedoms and its symmetry."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from heatsink_cad.geometry.part import Part
from heatsink_cad.geometry.shapes.limits import Freedom, Limits
from heatsink_cad.geometry.shapes.parents import shape_of
from heatsink_cad.refine.fields import Symmetry
from heatsink_cad.refine.outline import FINGER_LAND
from heatsink_cad.refine.skeleton import Skeleton
from heatsink_cad.refine.variables import Variables
from heatsink_cad.thermal.rating import Rating
from heatsink_cad.thermal.shape.stream import Stream

_GROWTH = 1.4  # by judgement: the air's grid is this much taller than the regular part, where there is room
# With the tips held level, these leave the air's path alone. The fins stay alike: the fast model, which is
# then the judge, sees only their mean gap.
_WITHOUT_CFD: frozenset[Freedom] = frozenset({"base_across", "base_along", "taper", "height", "height_along"})


def variables_of(
    part: Part, rating: Rating, limits: Limits, allowed: np.ndarray, simulates: bool
) -> Variables:
    """`allowed` is the rise in K that each source may have."""
    design, seed, freedoms = rating.transfer.design, shape_of(part), limits.freedoms
    streams = [Stream.of(rating, way) for way in design.cooling.orientations]
    if not simulates:
        freedoms &= _WITHOUT_CFD
    if any(zone.closed for zone in limits.zones):  # fins that moved would wander into the clearings
        freedoms -= {"place", "outline", "slant"}
    if design.cooling.airflow and design.cooling.airflow.duct == "tight":  # the duct fits the frame
        freedoms -= {"outline"}
    if part.sink.cross_cut:  # the saw's cuts are straight
        freedoms -= {"taper"}
    held = limits.fixed_top or streams[0].holds_the_top
    top = seed.top if held or not simulates else min(limits.max_top, _GROWTH * seed.top)
    own = replace(limits, freedoms=freedoms, max_top=top, fixed_top=held)
    symmetry, skeleton = _symmetry(rating, limits, allowed, streams), Skeleton.of(seed)
    plain = Variables(seed, own, symmetry, skeleton, level=not simulates)
    notched = simulates and _may_be_notched(plain, limits, rating)
    axial = symmetry.axial and seed.parent.round and (plain.is_radial or not notched)
    return replace(plain, symmetry=replace(symmetry, axial=axial), notched=notched)


def _may_be_notched(variables: Variables, limits: Limits, rating: Rating) -> bool:
    """Not where the base is the wall of a duct or of a box, nor between lanes that leave no room."""
    seed, cooling, sink = variables.seed, rating.transfer.design.cooling, rating.transfer.sink
    walled = cooling.airflow or (cooling.enclosure and cooling.enclosure.sink_outside)
    if walled or "outline" not in limits.freedoms or not seed.base or len(variables.lanes) < 3:
        return False
    pitch = (
        0.7 * np.pi * sink.width / sink.count if variables.is_radial else sink.width / len(variables.lanes)
    )
    return bool(pitch - sink.root_thickness - 2 * (FINGER_LAND + seed.setback) > 1.2 * limits.min_gap)


def _symmetry(rating: Rating, limits: Limits, allowed: np.ndarray, streams: Sequence[Stream]) -> Symmetry:
    design = rating.transfer.design
    each = zip(design.sources, rating.powers, np.minimum(allowed, 1e6), strict=False)
    sources = np.array(
        [(*s.at, *(s.size or (0, 0)), s.pedestal, power, rise) for s, power, rise in each], float
    )
    corners = [np.c_[z.outline, np.tile([z.least, z.closed], (len(z.outline), 1))] for z in limits.zones]
    square = not any(abs(np.sin(2 * source.angle)) > 1e-9 for source in design.sources)
    mirrors = tuple(
        axis
        for axis in (0, 1)
        if square
        and all(stream.mirrors(axis) for stream in streams)
        and all(_is_mirrored(rows, axis) for rows in (sources, np.vstack([np.zeros((0, 4)), *corners])))
    )
    open_sides = all(np.isinf(side.room) for stream in streams for side in stream.sides[:4])
    central = len(sources) == 1 and len(limits.zones) <= 1
    return Symmetry(mirrors, len(mirrors) == 2 and central and open_sides)


def _is_mirrored(rows: np.ndarray, axis: int) -> bool:
    """Whether each row has an image, in which this column has the other sign."""
    images = rows * np.where(np.arange(rows.shape[1]) == axis, -1, 1)
    return all(np.isclose(rows, image, rtol=1e-4, atol=1e-6).all(axis=1).any() for image in images)
