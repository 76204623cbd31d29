"""Conduction in a shaped part, for any number of ratings.

One solve takes far longer than the rest of a rating. But k times the resistance inside the metal changes only
slowly with the cooling, so it is solved at the nodes of a fixed lattice, and interpolated between them.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.spec.design import Source
from heatsink_cad.spec.shape import Shape
from heatsink_cad.thermal.conduction.batch import Batch
from heatsink_cad.thermal.conduction.interface import Conductor, HeatedSink
from heatsink_cad.thermal.records import Step
from heatsink_cad.thermal.shape.conduction import ShapeField, conduct_shape
from heatsink_cad.thermal.shape.plan import Cut

# By judgement, the lattice's steps: a ratio of h A / k, its share on the back, and the air's effectiveness.
COOLING_STEP, BACK_STEP, WARMING_STEP = 2.0, 0.25, 0.19
_NOMINAL_K = 200.0  # W/mK; any will do, since only h A / k matters


class _Node(NamedTuple):
    field: ShapeField
    weight: float
    scale: float  # of its rises, to the conductivity that is wanted
    to_air: float  # K/W that it has outside the metal


class ShapeCells(Conductor):
    """Finite volumes in the base, and a sheet of them for each fin or pin."""

    WARMS_AIR = True
    READS_WETTING = True
    SOURCE = "Finite volumes on the shape itself"

    def answers(self, heated: HeatedSink, batch: Batch) -> np.ndarray:
        rows = []
        for index, powers in enumerate(batch.powers.T):
            nodes, outside = _nodes(heated, batch, index), _outside(batch, index)

            def rises(field: ShapeField, powers: np.ndarray = powers) -> np.ndarray:
                return np.r_[field.resistances @ powers, field.mean_rise(powers), field.hottest_rise(powers)]

            efficiency = sum(
                node.weight * node.field.fin_efficiency(np.abs(powers) + 1e-30) for node in nodes
            )
            rows.append(np.r_[_blend(nodes, rises, powers.sum()) + outside * powers.sum(), efficiency])
        return np.transpose(rows).reshape(len(heated.sources) + 3, -1)

    def face_rises(self, heated: HeatedSink, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        batch = heated.batch()
        powers = batch.powers[:, 0]
        inside = _blend(_nodes(heated, batch, 0), lambda field: field.face_rises(powers, x, y), powers.sum())
        return inside + _outside(batch, 0) * powers.sum()

    def fin_rises(self, heated: HeatedSink) -> tuple[np.ndarray, np.ndarray]:
        batch, regular = heated.batch(), heated.sink.regular
        powers, nodes = batch.powers[:, 0], _nodes(heated, batch, 0)
        if not regular.base_thickness and regular.hub:
            hub = float(regular.hub.diameter) / 2
            radii = np.linspace(hub, float(regular.width) / 2, 9)
            inside = _blend(nodes, lambda field: _outwards(field, powers, radii), powers.sum())
            return radii - hub, inside + _outside(batch, 0) * powers.sum()
        shares, ratios = np.sum(
            [node.weight * np.array(node.field.fin_rises(powers)) for node in nodes], axis=0
        )
        return shares * regular.fin_height, ratios * self.answers(heated, batch)[-3, 0]

    def fin_steps(self, heated: HeatedSink, efficiency: float) -> list[Step]:
        fins, area = float(heated.measures.fin_area), float(heated.measures.wetted_area)
        surface = 1 - (1 - efficiency) * fins / area
        name, equation = "Fin efficiency", "η_f = mean rise of the fins / mean rise of the floor"
        numbers = f"1 − (1 − {efficiency:.3f}) × {fins:.4g} / {area:.4g}"
        return [
            Step(name, equation, "", f"{efficiency:.3f}", self.SOURCE, "one h on every wetted face"),
            Step("Surface efficiency", "η_o = 1 − (1 − η_f) A_f / A", numbers, f"{surface:.3f}"),
        ]

    def lower_bound(self, heated: HeatedSink) -> Array:
        return 1 / (heated.h * heated.measures.wetted_area)

    def block_size(self, sources: Sequence[Source], cut: bool) -> int:
        return 4096


def _outwards(field: ShapeField, powers: np.ndarray, radii: np.ndarray) -> np.ndarray:
    """Mean rise in K of a sunflower's fins, at some distances from its axis."""
    posts = field.metal.posts
    rises = (field.rises @ powers)[field.layout.wetted_nodes][-posts.area.size :].reshape(posts.area.shape)
    apart = (np.hypot(*(posts.low + posts.high)) / 2 - radii[:, None]) / (radii[1] - radii[0])
    weights = 1 / (0.25 + apart**2) ** 2
    return np.asarray(weights @ (rises * posts.area).sum(axis=1) / (weights @ posts.area.sum(axis=1)))


def _outside(batch: Batch, index: int) -> float:
    """Resistance in K/W from the metal, were it at one temperature, to the air."""
    return float(1 / (batch.h * (batch.fin_area + batch.base_area))[index])


def _blend(nodes: Sequence[_Node], rises: Callable[[ShapeField], np.ndarray], power: float) -> Any:
    """The part of some rises that is inside the metal, in K."""
    return sum(node.weight * node.scale * (rises(node.field) - node.to_air * power) for node in nodes)


def _about(place: float) -> list[tuple[int, float]]:
    low = math.floor(place + 1e-9)
    return [
        (node, weight) for node, weight in ((low, low + 1 - place), (low + 1, place - low)) if weight > 1e-9
    ]


def _nodes(heated: HeatedSink, batch: Batch, index: int) -> list[_Node]:
    """Those round one candidate. Air that passes along z warms all round the axis alike."""
    k, shape = float(batch.conductivity[index]), heated.sink.fins.form  # type: ignore[attr-defined]
    conductance = float(np.nan_to_num(_NOMINAL_K / (k * _outside(batch, index)), nan=1.0))
    conductance = min(max(conductance, 1e-6), 1e8)
    low = math.floor(math.log(conductance, COOLING_STEP))
    cooling = low + (conductance / COOLING_STEP**low - 1) / (COOLING_STEP - 1)
    warming = 0.0 if heated.sink.axial else float(np.nan_to_num(-np.expm1(-batch.ntu[index])))
    back = float(np.nan_to_num(np.broadcast_to(batch.back_share, batch.h.shape)[index]))
    places = cooling, min(back, 0.99) / BACK_STEP * (back > 1e-6), min(warming / WARMING_STEP, 5)
    patches = tuple((each.size, each.at, each.angle, each.pedestal) for each in heated.sources)
    found, cuts = [], tuple(_cuts(heated))
    for corner in product(*map(_about, places)):
        steps, weights = zip(*corner, strict=True)
        field = _solved(shape, patches, cuts, *steps)
        found.append(_Node(field, math.prod(weights), _NOMINAL_K / k, COOLING_STEP ** -steps[0]))
    return found


def _cuts(heated: HeatedSink) -> Iterator[Cut]:
    if (clip := heated.cutouts.clip) and clip.depth and heated.sink.base_thickness:
        half, middle, depth = float(heated.sink.width), float(clip.y), clip.depth
        near, far = middle - clip.width / 2, middle + clip.width / 2
        if clip.side == "fins":
            floor = heated.sink.fins.floor_height(heated.sink, np.linspace(-half, half, 9) / 2, clip.y)
            depth += float(np.mean(floor) - clip.face)
        yield Cut(((-half, near), (half, near), (half, far), (-half, far)), depth)


@lru_cache(maxsize=128)
def _solved(
    shape: Shape, patches: tuple, cuts: tuple[Cut, ...], cooling: int, back: int, warming: int
) -> ShapeField:
    sources = [
        Source("", 1.0, size, at, angle=angle, pedestal=pedestal) for size, at, angle, pedestal in patches
    ]
    conductance = COOLING_STEP**cooling
    rate = conductance / (warming * WARMING_STEP) if warming else None
    return conduct_shape(shape, _NOMINAL_K, conductance, sources, cuts, min(back * BACK_STEP, 0.999), rate)
