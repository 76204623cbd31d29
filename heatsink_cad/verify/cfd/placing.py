"""Place the enclosure and the nearby surfaces round a part, and fit the box of air to them."""

import math
from dataclasses import dataclass, field, replace

import numpy as np

from heatsink_cad.geometry.nearby import slabs
from heatsink_cad.geometry.sink import Fins, Sink
from heatsink_cad.spec.design import SIDES, Design, Enclosure, Surface
from heatsink_cad.thermal.enclosure.box import VENT_DISCHARGE, VENT_SEPARATION
from heatsink_cad.verify.cfd.crossings import Floats
from heatsink_cad.verify.cfd.domain import Domain
from heatsink_cad.verify.cfd.installation import Box, Installation, Plate
from heatsink_cad.verify.cfd.results import Conditions

_VENT_HEIGHT = (1 - VENT_SEPARATION) / 2  # of the box's: from its floor to the middle of the low vent
# The rest are by judgement.
TOUCHING = 5e-5  # m: a thinner gap holds no air
_SLOT_ASPECT = 4.0
_ENDLESS = 25  # sizes of the sink: how far such a surface runs
_FARTHEST = 6  # sizes of the sink: the air goes no farther to meet a surface or to pass its edge
_MARGIN = 0.5  # of the size of a plate or box: the air beyond its edge, and twice that downstream
_PARTITION = 0.9  # of the enclosure's section: the most that a surface inside it covers
_BOX_LAYER = 0.007  # m: k/h on the wall of an enclosure
_CELLS_IN_A_LAYER, _CELLS_IN_A_GAP, _CELLS_IN_A_VENT, _CELLS_ACROSS_A_BOX = 3.5, 5, 3, 14
_MIN_SIZE = 0.05
# The sink's axes along the enclosure's width, depth and height.
_BOX_AXES = {"vertical": [0, 2, 1], "up": [0, 1, 2], "down": [0, 1, 2], "sideways": [1, 2, 0]}


@dataclass
class Placed:
    installation: Installation
    domain: Domain
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def place(design: Design, sink: Sink[Fins, float], conditions: Conditions, free: Domain) -> Placed:
    """`free` is the air that the part would have with nothing near it."""
    enclosure, surfaces = design.cooling.enclosure, design.cooling.nearby
    if not (enclosure or surfaces):
        return Placed(Installation(), free)
    layout, box = _Layout(free), None
    axes = _box_axes(enclosure, conditions, free) if enclosure else None
    if enclosure and axes and enclosure.sink_outside:
        box = layout.stand_on(enclosure, conditions, axes)
    elif enclosure and axes and free.duct == "none":
        box = layout.shut_in(enclosure, conditions, axes)
    elif enclosure:
        why = "in forced air" if axes else f"that does not fit in it when `{conditions.orientation}`"
        layout.warnings.append(
            f"The CFD does not simulate an enclosure round a sink {why}. It takes the temperature of the "
            "air inside from the fast model, and so does not check it."
        )
    plates = layout.add_plates(surfaces, sink, box if box and not box.sink_outside else None)
    return Placed(Installation(plates, box), layout.finish(), layout.notes, layout.warnings)


class _Layout:
    """The box of air while it is being fitted. It is whole until `finish` halves it at the mirrors."""

    def __init__(self, free: Domain) -> None:
        self.free, self.low, self.high = free, np.array(free.low), np.array(free.high)
        self.sides, self.mirrors = [list(pair) for pair in free.sides], set(free.mirrors)
        for axis in self.mirrors:
            self.low[axis], self.sides[axis][0] = -self.high[axis], self.sides[axis][1]
        self.envelope = free.envelope
        self.scale = max(*free.size, _MIN_SIZE)
        self.planes: list[list[list[float]]] = [[], [], []]
        self.blocks: list[Floats] = []
        self.vents: list[Floats] = []
        self.largest_cell = 0.0
        self.notes: list[str] = []
        self.warnings: list[str] = []

    def shut_in(self, enclosure: Enclosure, conditions: Conditions, axes: list[int]) -> Box:
        size = np.array(enclosure.size)[np.argsort(axes)]
        self.low, self.high = self.envelope.mean(0) - size / 2, self.envelope.mean(0) + size / 2
        self.sides = [["walls", "walls"] for _ in range(3)]
        for axis in range(3):
            for end, at in enumerate((self.low[axis], self.high[axis])):
                self._face_sink(axis, end, at, max(_BOX_LAYER, self.free.boundary_layer))
        self.largest_cell = float(size.max() / _CELLS_ACROSS_A_BOX)
        self.notes.append(
            "The sink stands at the centre of the enclosure, whose air is simulated. The walls conduct and "
            "radiate, and their outer faces lose heat by correlations for flat plates."
        )
        if enclosure.vent_area:
            self._open_vents(enclosure.vent_area, axes)
        return _box(enclosure, conditions, self.low, self.high)

    def stand_on(self, enclosure: Enclosure, conditions: Conditions, axes: list[int]) -> Box:
        size = np.array(enclosure.size)[np.argsort(axes)]
        middle = self.envelope.mean(0) * [1, 1, 0]
        low, high = middle + size * [-0.5, -0.5, -1], middle + size * [0.5, 0.5, 0]
        if self.free.duct == "none":
            self._add_block(np.array([low, high]), 2, -1, _BOX_LAYER / _CELLS_IN_A_LAYER * 1.5)
            outside = "The room's air is simulated round the whole box."
        elif self.free.duct == "open":
            self._add_block(np.array([[*low[:2], -enclosure.wall_thickness], high]), 2, -1)
            outside = "The air blows over that wall, and the other five stand in still air, by correlations."
        else:
            outside = "Outside the duct, the walls lose heat to still air by correlations."
        self.notes.append(
            f"The rim of the base is in perfect contact with a wall of the enclosure. {outside} The air "
            "inside is not simulated: it is well mixed, and meets the walls by correlations for flat plates."
        )
        return _box(enclosure, conditions, low, high)

    def add_plates(
        self, surfaces: tuple[Surface, ...], sink: Sink[Fins, float], within: Box | None
    ) -> tuple[Plate, ...]:
        ducted, plates = self.free.duct in ("tight", "sized"), []
        for surface, corners in zip(surfaces, slabs(surfaces, sink, _ENDLESS * self.scale), strict=True):
            slab, axis, end = np.array(corners), surface.axis, int(surface.sign > 0)
            if surface.side == "tips":  # the built part, and not its nominal height, is what it must clear
                slab[:, 2] += max(self.envelope[1, 2] - slab[0, 2], 0)
            if within and not self._fit_into(slab, surface, within):
                continue
            endless, gap = not (surface.size or within), abs(slab[1 - end, axis] - self.envelope[end, axis])
            in_air = not ducted and (bool(within) or gap <= _FARTHEST * self.scale)
            if in_air and endless and self.sides[axis][end] == "inlet":
                in_air = False
                self.warnings.append(
                    f"The endless surface at {surface.side} would shut out the forced air, so in the CFD it "
                    "only trades radiation. Give it a size to have the air flow round it."
                )
            if in_air and endless:
                self._bound(axis, end, slab[1 - end, axis])
            elif in_air:
                self._add_block(slab, axis, surface.sign)
            if surface.size:  # a plate that is off centre is not its own image
                self.mirrors -= {
                    each for each in (0, 1) if each != axis and abs(slab[:, each].sum()) > TOUCHING
                }
            low, high = slab.tolist()
            plates.append(
                Plate(low, high, axis, surface.sign, endless, surface.emissivity, surface.temperature, in_air)
            )
        for axis in (0, 1):
            pair = [replace(s, side=SIDES[0]) for s in surfaces if s.axis == axis]
            if pair and pair != [pair[0]] * 2:
                self.mirrors.discard(axis)
        if plates and ducted:
            self.notes.append("The duct keeps the air off the nearby surfaces, so they only trade radiation.")
        elif plates:
            self.notes.append("The nearby surfaces are simulated. None conducts heat from the sink by touch.")
        return tuple(plates)

    def finish(self) -> Domain:
        for axis in self.mirrors:
            self.low[axis], self.sides[axis][0] = 0.0, "mirror"
        return replace(
            self.free, low=self.low.tolist(), high=self.high.tolist(), sides=self.sides,
            planes=[np.array(along).tolist() for along in self.planes], largest_cell=self.largest_cell,
            blocks=[block.tolist() for block in self.blocks], vents=[vent.tolist() for vent in self.vents],
        )  # fmt: skip

    def _face_sink(self, axis: int, end: int, at: float, layer: float) -> None:
        """Refine the grid at a wall that faces the sink. However thin the gap is, it gets a cell."""
        gap, finest = abs(at - self.envelope[end, axis]), self.free.boundary_layer / 5
        cell = float(np.clip(gap / _CELLS_IN_A_GAP, finest, layer / _CELLS_IN_A_LAYER))
        self.planes[axis].append([at, cell])
        if TOUCHING < gap < finest:
            self.planes[axis].append([self.envelope[end, axis], cell])

    def _bound(self, axis: int, end: int, at: float) -> None:
        """End the air at an endless surface."""
        if self.free.stream[axis]:  # the air must leave sideways
            self.sides = [["open" if side == "slip" else side for side in pair] for pair in self.sides]
        (self.low, self.high)[end][axis], self.sides[axis][end] = at, "walls"
        self._face_sink(axis, end, at, self.free.boundary_layer)

    def _add_block(self, block: Floats, axis: int, sign: int, other_cell: float = 0.0) -> None:
        """Put a solid in the air, with its face along `axis` towards the sink, and make room round it."""
        layer, front = self.free.boundary_layer, int(sign < 0)
        self._face_sink(axis, 1 - front, block[front, axis], layer)
        downstream = np.array(self.free.stream if any(self.free.stream) else self.free.up)
        reached = block.clip(*(self.envelope + _FARTHEST * self.scale * np.array([[-1], [1]])))
        margin = _MARGIN * float(np.ptp(reached, axis=0).max())
        for along in range(3):
            self.planes[along] += [[at, other_cell or layer] for at in block[:, along]]
            for end, (bounds, way) in enumerate([(self.low, -1), (self.high, 1)]):
                if self.sides[along][end] != "walls":
                    far = reached[end, along] + way * margin * (1 + (downstream[along] * way > 0))
                    bounds[along] = way * max(way * bounds[along], way * far)
        self.blocks.append(block)

    def _fit_into(self, slab: Floats, surface: Surface, box: Box) -> bool:
        """Trim a surface to the enclosure, and say whether any of it is inside."""
        low, high, axis = np.array(box.low), np.array(box.high), surface.axis
        if slab[0, axis] >= high[axis] - 1e-9 or slab[1, axis] <= low[axis] + 1e-9:
            self.notes.append(f"The surface at {surface.side} is outside the enclosure, and is left out.")
            return False
        spare = (high - low) * (1 - _PARTITION) / 2 * (np.arange(3) != axis)
        trimmed = slab.clip(low + spare, high - spare)
        if not np.allclose(np.delete(trimmed, axis, 1), np.delete(slab, axis, 1)):
            self.notes.append(
                f"The surface at {surface.side} is cut to {_PARTITION:.0%} of the enclosure, to let air by."
            )
        slab[:] = trimmed
        return True

    def _open_vents(self, vent_area: float, axes: list[int]) -> None:
        """A slot low in one wall and a slot high in the wall opposite, each as large as its jet."""
        across, through, up = axes
        width, _, height = (self.high - self.low)[axes]
        area = min(VENT_DISCHARGE * vent_area, 0.45 * width * height)
        if area < VENT_DISCHARGE * vent_area:
            self.warnings.append("The vents are too large for their walls, and are smaller in the CFD.")
        tall = max(min(math.sqrt(area / _SLOT_ASPECT), 1.6 * _VENT_HEIGHT * height), area / (0.95 * width))
        inset, upward = max(_VENT_HEIGHT * height, tall / 2), self.free.up[up] > 0
        levels = [self.low[up] + inset, self.high[up] - inset]
        for wall, level in zip((self.low, self.high), levels if upward else levels[::-1], strict=True):
            vent = np.empty((2, 3))
            vent[:, across] = (self.low[across] + self.high[across] + np.array([-1, 1]) * area / tall) / 2
            vent[:, through], vent[:, up] = wall[through], [level - tall / 2, level + tall / 2]
            self.vents.append(vent)
            self.planes[up] += [[at, tall / _CELLS_IN_A_VENT] for at in vent[:, up]]
            self.planes[across] += [[at, area / tall / _CELLS_IN_A_VENT / 2] for at in vent[:, across]]
            self.planes[through].append([wall[through], tall / _CELLS_IN_A_VENT])
        self.mirrors.discard(through)
        self.notes.append(
            f"The vents are slots in opposite walls, one low and one high. Each is open over "
            f"{VENT_DISCHARGE:.0%} of vent_area, which is what a jet from a sharp edge fills."
        )


def _box_axes(enclosure: Enclosure, conditions: Conditions, free: Domain) -> list[int] | None:
    """The sink's axes along width, depth and height. It is turned about the vertical if need be, to fit."""
    width, depth, height = _BOX_AXES[conditions.orientation]
    needed = np.multiply(free.size, [1, 1, not enclosure.sink_outside])
    ways = [width, depth, height], [depth, width, height]
    return next((axes for axes in ways if (needed[axes] < np.add(enclosure.size, 1e-9)).all()), None)


def _box(enclosure: Enclosure, conditions: Conditions, low: Floats, high: Floats) -> Box:
    return Box(
        low.tolist(), high.tolist(), enclosure.emissivity, enclosure.wall_thickness,
        enclosure.wall_conductivity, enclosure.vent_area, enclosure.other_power + conditions.power_to_air,
        conditions.air_rise_guess, enclosure.sink_outside,
    )  # fmt: skip
