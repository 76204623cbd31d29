"""The air among the fins as a porous medium, on a coarse grid that follows the floor.

Each cell takes its drag and its h from the metal in it: plates by their local gap, pins by Kuwabara's cell.
Air moves by pressure and buoyancy and warms on its way. Radiation leaves by the depth of metal that lies
between a cell and each side. The bare numbers are by judgement: `anchor` ties the model to fitted ones.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import autograd.numpy as anp
import numpy as np

from heatsink_cad.thermal.shape.body import LEVELS, Body
from heatsink_cad.thermal.shape.metal import Layout, Metal, shares_in_plan
from heatsink_cad.thermal.shape.plan import cover_of
from heatsink_cad.thermal.shape.stream import Side, Stream
from heatsink_cad.thermal.shape.traced import Traced, joined, overlaps, plain, softer_max, take, total

_CELLS_IN_PLAN, _CELLS_UP = (8, 12), 6
_SLIT = 3.77  # cited, from memory: h S/k between isothermal plates, far from the entry
_HEADS = 0.75  # that free air loses along the run
_OUTSIDE = 0.1  # air that comes or goes pays for this share of the run, beyond the grid
_ACROSS_PLATES = 30.0  # their drag on air that crosses them, over that on air that follows them
_PIN_HEAT, _PIN_DRAG = 1.6, 2.2  # on those of Kuwabara's cell; tuned to the fitted model's trends
_STIRRING = 0.01  # of the usual speed: cells trade this much air, which keeps Newton's steps smooth
_FLOOR = 0.6  # its h, over that of the fins on it
_AXES = (2, 1, 0)  # of x, y and z in an array over cells


class Wetting(NamedTuple):
    """Pairs of a wetted element and a cell of air."""

    element: np.ndarray
    cell: np.ndarray
    conductance: Traced  # W/K


class Passages(NamedTuple):
    """For each face between two cells."""

    ease: Traced  # m³/s for each Pa
    climb: Traced  # m
    conductance: Traced  # W/K by conduction


class AirSide(NamedTuple):
    wetting: Wetting
    passages: Passages
    view: Traced  # m²: the black-body area of each wetted element


@dataclass(frozen=True)
class AirGrid:
    """Arrays over cells are [z, y, x]. After the last cell come a plenum for forced air, and the room."""

    stream: Stream
    x: np.ndarray  # of the cells' edges
    y: np.ndarray
    ceiling: float  # z that no metal passes
    above: np.ndarray  # thickness of each layer over that
    openness: tuple[float, ...]  # of each side, from 0 for a wall to 1
    emissivity: float
    frame: tuple[float, float]  # the part's width and length

    @classmethod
    def of(
        cls, body: Body, layout: Layout, stream: Stream, ceiling: float, top: float, emissivity: float
    ) -> "AirGrid":
        """`top` is that of the part which `stream` was made for."""
        pitch = float(np.median(layout.pitch)) if len(layout.pitch) else 0.0
        margin, reach = max(2 * float(stream.air.conductivity) / stream.h, 0.6 * pitch), max(body.size)
        pads, openness = [], []
        for index, side in enumerate(stream.sides):
            rising = stream.up[index // 2] == (-1, 1)[index % 2] and not stream.flow
            room = side.room - (ceiling - top) * (index == 5)
            layers = _padding(side._replace(room=room), margin, 0.2 * stream.run * rising, bool(stream.flow))
            pads.append(layers if index != 4 else layers[:0])
            left = max(room - pads[-1].sum(), 0.0)
            openness.append(
                1.0 if side.inlet or math.isinf(left) else left**2 / (left**2 + (0.15 * reach) ** 2)
            )
        edges = []
        for axis, span in enumerate(body.size):
            inner = np.linspace(-span / 2, span / 2, 2 * int(np.clip(span / margin, *_CELLS_IN_PLAN) / 2) + 1)
            edges.append(
                np.r_[
                    inner[0] - pads[2 * axis].cumsum()[::-1], inner, inner[-1] + pads[2 * axis + 1].cumsum()
                ]
            )
        return cls(stream, edges[0], edges[1], ceiling, pads[5], tuple(openness), emissivity, body.size)

    @cached_property
    def cells(self) -> np.ndarray:
        shape = _CELLS_UP + len(self.above), len(self.y) - 1, len(self.x) - 1
        return np.arange(math.prod(shape)).reshape(shape)

    @property
    def count(self) -> int:
        """Of cells, with the plenum."""
        return self.cells.size + 1

    @cached_property
    def faces(self) -> tuple[np.ndarray, np.ndarray]:
        """The cell before and the cell after each face. The last face feeds the plenum."""
        before, after = [], []
        for axis, along in enumerate(_AXES):
            ends = [self.count - side.inlet for side in self.stream.sides[2 * axis : 2 * axis + 2]]
            padded = np.pad(
                self.cells, [(1, 1) if a == along else (0, 0) for a in range(3)], constant_values=ends
            )
            before.append(np.delete(padded, -1, along).ravel())
            after.append(np.delete(padded, 0, along).ravel())
        return np.concatenate([*before, [self.count]]), np.concatenate([*after, [self.count - 1]])

    def images(self, axis: int) -> np.ndarray:
        return np.append(np.flip(self.cells, _AXES[axis]), self.count - 1)

    def side_of(self, body: Body, layout: Layout, metal: Metal) -> AirSide:
        posts, stream, air, floors = metal.posts, self.stream, self.stream.air, len(metal.floor_area)
        middles = [(edges[1:] + edges[:-1]) / 2 for edges in (self.x, self.y)]
        floor = anp.minimum(body.floor(*np.meshgrid(*middles)), 0.9 * self.ceiling)
        steps = np.linspace(0, 1, _CELLS_UP + 1)
        lift = np.r_[steps, np.ones(len(self.above))][:, None, None]
        z = floor * (1 - lift) + self.ceiling * lift + np.r_[0 * steps, self.above.cumsum()][:, None, None]
        ones = np.ones(self.cells.shape)
        sizes = np.diff(self.x) * ones, np.diff(self.y)[:, None] * ones, z[1:] - z[:-1]
        volume = anp.ravel(sizes[0] * sizes[1] * sizes[2])
        element, cell, share = self._places(layout, metal, steps)

        def density(on_floor: Traced, on_posts: Traced) -> Traced:
            each = joined([on_floor * np.ones(floors), on_posts * np.ones(posts.area.shape)])
            return total(share * take(each, element), cell, len(volume)) / volume

        pins = posts.pins[:, None]
        plates = density(0.0, posts.area * ~pins)
        lengthwise = density(0.0, posts.area * ~pins * posts.across[:, None]) / (plates + 1e-3)
        solid, ground = density(0.0, posts.volume), density(metal.floor_area, 0.0)
        free = softer_max(1 - solid, 0.05, 0.05)
        per_gap, viscosity = plates / (2 * free), float(air.kinematic_viscosity * air.density)
        layer = 0.66 * float(air.density) * math.sqrt(stream.speed * air.kinematic_viscosity / stream.run)
        friction = anp.sqrt((12 * viscosity * per_gap**2) ** 2 + (layer * plates) ** 2 + 1e-12) / free
        drag = self._free_drag / free**2 + friction + layer * (ground + self._walls(sizes))
        turned = [anp.maximum(sign * (2 * lengthwise - 1), 0.0) ** 2 for sign in (1, -1)]
        drags = [drag + _ACROSS_PLATES * friction * each for each in (*turned, 0.0)]
        h = ((_SLIT * air.conductivity * per_gap) ** 3 + stream.h**3) ** (1 / 3)
        h = take(h, cell) * np.where(element < floors, _FLOOR, 1.0)
        wetted = plates + ground
        if pins.any():
            on_pins, pin_drag = self._among_pins(
                posts.size[posts.pins], density(0.0, posts.volume * pins), cell
            )
            per_length = density(0.0, posts.height[:, None] / LEVELS * pins) * pin_drag
            drags = [drags[0] + per_length, drags[1] + per_length, drags[2] + per_length / 2]
            size = take(joined([np.ones(floors), posts.size]), element)
            is_pin = np.append(np.zeros(floors, bool), posts.pins.repeat(LEVELS))[element]
            h, wetted = anp.where(is_pin, on_pins / size, h), wetted + density(0.0, posts.area * pins)
        area = share * take(joined([metal.floor_area, posts.area]), element)
        cover = cover_of(body, self.x, self.y)
        bare = anp.maximum(1 - cover.metal, 0.0)
        slits = (
            12 * viscosity * floor * (cover.fingers / (bare + 1e-3)) ** 2
        )  # Pa for each m/s through notches
        view = area * take(self._view(anp.reshape(wetted, ones.shape), sizes, bare), cell)
        passages = self._passages([anp.reshape(each, ones.shape) for each in drags], sizes, z, bare, slits)
        return AirSide(
            Wetting(element, cell, h * area), passages, total(view, element, len(layout.wetted_nodes))
        )

    @property
    def _free_drag(self) -> float:
        """Pa/m for each m/s: it stands for the inertia of air that meets no fins."""
        return _HEADS * float(self.stream.air.density) * self.stream.speed / self.stream.run

    def _places(
        self, layout: Layout, metal: Metal, steps: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray, Traced]:
        """Pairs of a wetted element and a cell, and the share of the element that lies in the cell."""
        plan, posts, (x, y) = layout.plan, metal.posts, (np.r_[-1.0, e[1:-1], 1.0] for e in (self.x, self.y))
        low, high = (
            np.reshape(np.meshgrid(plan.x[part], plan.y[part]), (2, -1)) for part in (np.s_[:-1], np.s_[1:])
        )
        on_floor = shares_in_plan(low + 1e-9, high - 1e-9, x, y)
        post, column, share = shares_in_plan(posts.low, posts.high, x, y)
        levels = (posts.height / anp.maximum(self.ceiling - posts.floor, 1e-4))[:, None] * np.arange(
            LEVELS + 1
        )
        upwards = overlaps(levels[:, :-1] / LEVELS, levels[:, 1:] / LEVELS, np.r_[steps[:-1], 1e3])
        pair, level, layer = np.nonzero(plain(upwards)[post] > 0)
        element = post[pair] * LEVELS + level
        share = take(share, pair) * take(anp.ravel(upwards), element * _CELLS_UP + layer)
        cell = layer * self.cells[0].size + column[pair]
        return (
            np.append(on_floor[0], plan.areas.size + element),
            np.append(on_floor[1], cell),
            joined([on_floor[2], share]),
        )

    @property
    def _under_the_fan(self) -> np.ndarray:
        """1 for the cells [y, x] under its ring, and next to nothing for the rest."""
        x, y = (
            (edges[1:] + edges[:-1]) / side for edges, side in zip((self.x, self.y), self.frame, strict=True)
        )
        return (np.hypot(x, y[:, None]) < 0.95) + 1e-5

    def _walls(self, sizes: tuple[Traced, ...]) -> Traced:
        """Area of nearby walls in each cell, over its volume."""
        found = 0.0
        for index, openness in enumerate(self.openness):
            if index != 4:
                beside = np.indices(self.cells.shape)[_AXES[index // 2]]
                found = found + (beside == index % 2 * beside.max()) * (1 - openness) / sizes[index // 2]
        return anp.ravel(found)

    def _among_pins(self, sizes: Traced, solid: Traced, cell: np.ndarray) -> tuple[Traced, Traced]:
        """h d in W/mK for each pair in `cell`; and for each cell the drag on a pin, in N/m for each m/s.

        Kuwabara's cell, J. Phys. Soc. Japan 14 (1959) 527, cited from memory.
        """
        air, solid = self.stream.air, 0.55 * anp.tanh(solid / 0.55) + 1e-4
        kuwabara = -anp.log(solid) / 2 - 0.75 + solid - solid**2 / 4
        root = anp.sqrt(self.stream.speed * anp.mean(sizes) / air.kinematic_viscosity)
        nusselt = ((_PIN_HEAT / kuwabara) ** 3 + (0.3 + 0.35 * root) ** 3) ** (1 / 3)
        drag = air.kinematic_viscosity * air.density * (_PIN_DRAG * 4 * math.pi / kuwabara + 0.3 * root)
        return take(nusselt, cell) * air.conductivity, drag

    def _view(self, wetted: Traced, sizes: tuple[Traced, ...], bare: Traced) -> Traced:
        """Black-body area over wetted area. A lone face gets its emissivity, and a crowd its envelope."""
        seen = 0.0
        for along, size in zip(_AXES, sizes, strict=True):
            depth = self.emissivity * wetted * size / 6 + 1e-6
            passed, whole = anp.cumsum(depth, along), anp.sum(depth, along, keepdims=True)
            ways = anp.exp(depth - passed) * (bare if along == 0 else 1.0) + anp.exp(passed - whole)
            seen = seen + ways * -anp.expm1(-depth) / depth
        return anp.ravel(seen) * self.emissivity / 6

    def _passages(
        self, drags: list[Traced], sizes: tuple[Traced, ...], z: Traced, bare: Traced, slits: Traced
    ) -> Passages:
        stream, found, volume = self.stream, [], sizes[0] * sizes[1] * sizes[2]
        middle, stirred = (z[1:] + z[:-1]) / 2, _STIRRING * stream.speed / stream.air.diffusivity
        for axis, along in enumerate(_AXES):
            size, area = sizes[axis], volume / sizes[axis]
            first, last, before, after = ((slice(None),) * along + (s,) for s in np.s_[:1, -1:, :-1, 1:])
            half, thick = drags[axis] * size / 2 / area, size / 2 / area
            ease, conduction = (
                [1 / (half[before] + half[after])],
                [1 / (thick[before] + thick[after]) + stirred * area[after]],
            )
            climb = stream.up[2] * (middle[after] - middle[before])
            climbs = [climb + (axis < 2) * stream.up[axis] * (size[before] + size[after]) / 2]
            for end, part in enumerate((first, last)):
                side = stream.sides[2 * axis + end]
                openness: float | np.ndarray = self.openness[2 * axis + end] + 1e-5
                outside = self._free_drag * _OUTSIDE * stream.run / area[part]
                if axis == 2 and not end:
                    openness, outside = openness * (bare + 1e-5), outside + slits / area[part]
                elif axis == 2 and side.inlet:
                    openness = self._under_the_fan
                ease.insert(2 * end, openness / (half[part] + outside))
                conduction.insert(2 * end, openness * (not side.inlet) / (4 * thick[part]))
                climbs.insert(2 * end, stream.up[axis] * size[part])
            found.append([anp.concatenate(each, along) for each in (ease, climbs, conduction)])
        ease, climb, conduction = (joined([*each, np.zeros(1)]) for each in zip(*found, strict=True))
        return Passages(ease, climb, conduction * stream.air.conductivity + 1e-9)


def _padding(side: Side, margin: float, plume: float, forced: bool) -> np.ndarray:
    """Thickness in m of each layer of cells outside the frame."""
    if side.room < 4e-4:
        return np.zeros(0)
    if side.room < 1.5 * margin:
        return np.full(1 + (side.room > 0.7 * margin), side.room) / (1 + (side.room > 0.7 * margin))
    if side.room < 4 * margin or (forced and math.isfinite(side.room)):
        return np.array([min(margin, side.room / 2), side.room - min(margin, side.room / 2)])
    return np.array([margin, min(max(plume, margin), side.room - margin)] if plume else [margin])
