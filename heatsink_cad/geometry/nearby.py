"""Where the surfaces near a sink stand, in the sink's frame."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.design import Cooling, Enclosure, Orientation, Surface

PLATE_THICKNESS = 0.0016  # m: that of a circuit board
# Both by judgement, in the sink's longest side: how far past the sink a surface is drawn, and up to what gap.
DRAWN_REACH, MAX_DRAWN_GAP = 0.5, 1.5

Corner = tuple[float, float, float]


def envelope(sink: Sink) -> tuple[Array, Array, Array]:
    """Size of the box round the sink along x, y and z, in m. `Sink.bounds` says where it stands."""
    return sink.width, sink.length, sink.height


def envelope_centre(sink: Sink) -> np.ndarray:
    """The middle of the box round one candidate, in m."""
    return np.asarray(np.array(sink.bounds, float).mean(axis=1))


def gap_to(surface: Surface, sink: Sink) -> Array:
    """Clear distance from the sink's envelope to a surface, in m."""
    return surface.gap if surface.height is None else np.maximum(surface.height - sink.top, 0)


def offsets(surface: Surface, sink: Sink) -> list[Array]:
    """Of a plate's centre from the envelope's, in m, along the two axes of its `size`."""
    spans = (span for axis, span in enumerate(sink.bounds) if axis != surface.axis)
    pairs = zip(surface.offset, spans, strict=True)
    return [at - (low + high) / 2 if surface.from_origin else at for at, (low, high) in pairs]


def slabs(surfaces: Sequence[Surface], sink: Sink, reach: float) -> list[tuple[Corner, Corner]]:
    """The low and high corner of each surface round one sink, as a plate.

    An endless one runs `reach` beyond the envelope, in m, along both of its own axes.
    """
    size = np.array(envelope(sink), float)
    centre, found = envelope_centre(sink), []
    for surface in surfaces:
        half, axis = size / 2 + reach, surface.axis
        if surface.size:
            half = np.insert(np.divide(surface.size, 2), axis, 0)
        middle = centre + np.insert(np.array(offsets(surface, sink), float), axis, 0)
        low, high = middle - half, middle + half
        near = size[axis] / 2 + float(gap_to(surface, sink))
        low[axis], high[axis] = sorted(
            centre[axis] + surface.sign * np.array([near, near + surface.thickness])
        )
        found.append((tuple(low.tolist()), tuple(high.tolist())))
    return found


def room_in(box: Enclosure, orientation: Orientation) -> Corner:
    """Size of a box in m, along the sink's x, y and z. An upright base lies along the box's width."""
    width, depth, height = box.size
    return {"vertical": (width, height, depth), "sideways": (height, width, depth)}.get(orientation, box.size)


class _BoxWall(Surface):
    """The wall of a box that the sink stands outside."""


def drawn_surfaces(cooling: Cooling, orientation: Orientation) -> tuple[Surface, ...]:
    """The spec's surfaces and, last, the wall of a box that the sink stands outside."""
    box = cooling.enclosure
    if not (box and box.sink_outside):
        return cooling.nearby
    return (*cooling.nearby, _BoxWall("back", 0.0, room_in(box, orientation)[:2]))


class Pane(NamedTuple):
    """As much of a surface as a picture shows. Corners are in m."""

    surface: Surface
    low: Corner
    high: Corner
    whole: bool

    @property
    def is_board(self) -> bool:
        behind = self.surface.side == "back" and bool(self.surface.size)
        return self.surface.of_board or (behind and not isinstance(self.surface, _BoxWall))


def panes(surfaces: Sequence[Surface], sink: Sink) -> list[Pane]:
    """The surfaces cut back to the sink's neighbourhood, and an endless one to where it meets another.

    One that is further than `MAX_DRAWN_GAP` is left out.
    """
    size = np.array(envelope(sink), float)
    near = [each for each in surfaces if gap_to(each, sink) <= MAX_DRAWN_GAP * size.max()]
    reach, centre = DRAWN_REACH * float(size.max()), envelope_centre(sink)
    plates = [np.array(corners) for corners in slabs(near, sink, reach=np.inf)]
    window = np.array([centre - size / 2 - reach, centre + size / 2 + reach])
    for surface, plate in zip(near, plates, strict=True):
        end = int(surface.sign > 0)
        outer = plate[end, surface.axis]
        if surface.size is None or surface.sign * (outer - window[end, surface.axis]) > 0:
            window[end, surface.axis] = outer
    shown = [plate.clip(*window) for plate in plates]
    return [
        Pane(surface, tuple(seen[0].tolist()), tuple(seen[1].tolist()), np.allclose(seen, plate))
        for surface, seen, plate in zip(near, shown, plates, strict=True)
    ]
