"""Whether a sink fits under its lid, and with its nearby surfaces in its enclosure."""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from heatsink_cad.arrays import Array, Mask
from heatsink_cad.geometry.feasibility import HardRule, Rule
from heatsink_cad.geometry.features.holes import Hole, by_kind
from heatsink_cad.geometry.features.mounting import Mounting
from heatsink_cad.geometry.millimetres import TOLERANCE, mm, number_mm, round_up
from heatsink_cad.geometry.nearby import envelope, gap_to, offsets, room_in
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.design import SIDES, Design, Enclosure, Orientation, Surface

_STACK = ("base_thickness", "fin_height")


def lid_rules(mounting: Mounting) -> Iterator[Rule]:
    for index, surface in enumerate(mounting.design.cooling.nearby):
        if surface.side == "tips":
            key = f"cooling.nearby[{index}].{'gap' if surface.height is None else 'height'}"
            if surface.height is not None:
                yield _under_lid(mounting.sink, surface.height, key)
            for holes in by_kind(mounting.holes):
                if holes[0].spec.screw and holes[0].type in ("clearance", "counterbore"):
                    yield _head_room(holes, mounting.sink, surface, key)


def _under_lid(sink: Sink, height: float, key: str) -> Rule:
    return HardRule(
        "taller than the lid",
        sink.top < height + TOLERANCE,
        key=key,
        dimensions=_STACK,
        problem=lambda: f"The sink is {mm(sink.top)} tall, and the lid {mm(height)} over its mounting face.",
        remedy=lambda: "Raise the lid, or make the sink lower.",
        excess=lambda: np.maximum(sink.top / height - 1, 0),
    )


def _head_room(holes: list[Hole], sink: Sink, lid: Surface, key: str) -> Rule:
    screw = holes[0].screw
    top = reduce(np.maximum, [hole.top - hole.recess_depth for hole in holes]) + screw.head_height
    over = top - sink.top - gap_to(lid, sink)
    return Rule(
        "screw head meets the lid",
        over < TOLERANCE,
        key=key,
        dimensions=_STACK,
        problem=lambda: f"The head of an {screw.name} cap screw would stand {mm(over)} into the lid.",
        remedy=lambda: f"Raise the lid by {mm(round_up(over))}, or countersink the screw.",
        excess=lambda: np.maximum(over, 0) / screw.head_height,
        exact=True,
    )


def board_room_rules(sink: Sink, design: Design) -> Iterator[Rule]:
    """The search's ranges keep within the room. A step or a remedy might leave it."""
    if not (fit := design.board_fit):
        return
    sizes = {"width": sink.width, "length": sink.length, "height": sink.top}
    rooms = zip(
        (*sizes.items(), ("base_thickness", sink.base_thickness)), (*fit.room, fit.thickest_base), strict=True
    )
    yield from (_in_room(name, size, room) for (name, size), room in rooms if np.any(size > room + TOLERANCE))


def _in_room(name: str, size: Array, room: float) -> Rule:
    return HardRule(
        "larger than the room on the board",
        size < room + TOLERANCE,
        key=f"sink.{name}",
        dimensions=_STACK if name == "height" else (name,),
        problem=lambda: f"The sink's {name} is {mm(size)}, and the board has room for {mm(room)}.",
        remedy=lambda: "Use a smaller sink, or give its size with `board.outline: free`.",
    )


def installed_box_rules(sink: Sink, design: Design) -> Iterator[Rule]:
    box, cooling = design.cooling.enclosure, design.cooling
    if box is None or not (box.sink_outside or cooling.nearby):
        return
    if box.sink_outside and sink.bottom < 0:
        yield HardRule(
            "fins in the enclosure's wall",
            False,
            key="cooling.enclosure.sink",
            dimensions=(),
            problem=lambda: (
                f"Fins stand {mm(-sink.bottom)} below the mounting face, so that cannot be part of a wall."
            ),
            remedy=lambda: "Use a profile with a flat back, or sink: inside.",
        )
    sizes = (sink.width, sink.length, 0.0) if box.sink_outside else _with_surfaces(sink, cooling.nearby)
    yield from (_in_box(sizes, box, way) for way in cooling.orientations)


def _with_surfaces(sink: Sink, surfaces: tuple[Surface, ...]) -> tuple[Array, ...]:
    """Size in m along x, y and z of the sink, its gaps and its plates. A surface may be a wall of the box."""
    halves = [side / 2 for side in envelope(sink) for _ in range(2)]  # from the centre to each of SIDES
    ends = list(halves)
    for surface in surfaces:
        place = SIDES.index(surface.side)
        ends[place] = np.maximum(ends[place], halves[place] + gap_to(surface, sink))
        others = [axis for axis in range(3) if axis != surface.axis]
        for axis, side, at in zip(others, surface.size or (0.0, 0.0), offsets(surface, sink), strict=True):
            for end, sign in enumerate((-1, 1), 2 * axis):
                ends[end] = np.maximum(ends[end], side / 2 + sign * at)
    return tuple(low + high for low, high in zip(ends[::2], ends[1::2], strict=True))


def _in_box(sizes: tuple[Array, ...], box: Enclosure, orientation: Orientation) -> Rule:
    room = room_in(box, orientation)
    fits: Mask = np.True_
    for size, inside in zip(sizes, room, strict=True):
        fits = fits & (size < inside + TOLERANCE)

    def problem() -> str:
        ours, theirs = (" x ".join(map(number_mm, each[: 3 - box.sink_outside])) for each in (sizes, room))
        if box.sink_outside:
            wall = {"up": "lid", "down": "floor"}.get(orientation, "side wall")
            return f"The base is {ours} mm, and does not fit in the {wall} of the enclosure, of {theirs} mm."
        return (
            f"With its nearby surfaces the sink takes {ours} mm along x, y and z. When it is "
            f"`{orientation}`, the enclosure has {theirs} mm along those."
        )

    smaller = "the sink" if box.sink_outside else "the sink, its gaps or the plates"
    return HardRule(
        "larger than the enclosure",
        fits,
        key="cooling.enclosure.size",
        dimensions=("width", "length", *(() if box.sink_outside else _STACK)),
        problem=problem,
        remedy=lambda: f"Make the enclosure larger, swap its width and depth, or make {smaller} smaller.",
    )
