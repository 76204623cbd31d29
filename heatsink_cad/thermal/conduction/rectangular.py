"""Spreading in a rectangular base: the Fourier series of Muzychka, Culham and Yovanovich (2003).

The series takes the fins as an even layer. Three things that it leaves out are added to it: the outer fins
are flush with the sides, a small source may lie under a fin or between two, and air warms along the length.
"""

import math
from collections.abc import Callable

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.thermal.conduction.batch import TINY, Batch, distinct
from heatsink_cad.thermal.conduction.fins import Fins
from heatsink_cad.thermal.conduction.layer import Layer
from heatsink_cad.thermal.conduction.modes import LOW_MODES, WHOLE, Axes, Span, axis
from heatsink_cad.thermal.conduction.warming import mode_coupling

# The spans of the observers along an axis (0 for x, 1 for y) of some length. The sources come first.
Observers = Callable[[int, float], tuple[Span, ...]]


def node_count(sources: int) -> int:
    """The heat that one source sends to a distant one is a small difference, so it needs more nodes."""
    return 8 if sources == 1 else 11


def axes_of(sides: Array, direction: int, observers: Observers, sources: int, nodes: int) -> Axes:
    if direction == 1 and all(span == WHOLE for span in observers(1, 1.0)[:sources]):
        nodes = 1
    different, which = distinct(sides)
    usable = (side if 0 < side < math.inf else 1.0 for (side,) in different)
    return Axes([axis(side, sources, observers(direction, side), nodes) for side in usable], which)


def slab(conductivity: Array, thickness: Array, wave: Array, admittance: Array) -> tuple[Array, Array]:
    """The rise of the heated face and of the cooled face of a slab, for a unit flux of this wavenumber."""
    slope, stiffness = np.tanh(wave * thickness), conductivity * wave
    response = 1 / (stiffness * slope + admittance)
    return (1 + admittance * slope / stiffness) * response, np.sqrt(1 - slope * slope) * response


def rectangular_rise(batch: Batch, fins: Fins, observers: Observers, nodes: int) -> Array:
    """The mean rise over each observer: [observer, candidate]."""
    sources, layer = len(batch.powers), Layer(batch, fins)
    x = axes_of(batch.width, 0, observers, sources, nodes)
    y = axes_of(batch.length, 1, observers, sources, nodes)
    across, along = x["modes"] * (math.pi / batch.width), y["modes"] * (math.pi / batch.length)

    floor, drawn, at_root, blur = layer.admittance(y["modes"])
    inner = drawn * (1 - layer.side_share)
    admittance = (floor + inner * (1 - layer.end_share)) + layer.bridging(across)[:, None]
    if not layer.straight:
        admittance[0] += inner * layer.end_share
        admittance += layer.bridging(along)
    wave = np.sqrt((across**2 + TINY)[:, None] + along**2)
    heated, cooled = slab(batch.conductivity, batch.base, wave, admittance)

    # From here on: [observer, source, node along the length, candidate].
    influence = x.sum("pairs", heated)
    if layer.straight:
        # A fin right above a source takes this much more of its heat than an even layer would.
        taken = _nearness_to_fins(layer, x["spans"])[:, None] * (inner * blur)
        influence -= x.sum("pairs", cooled) * (1 - (1 - taken[:, None]) * (1 - taken[:sources]))
    # The extra half of each outer fin is a line sink: one for the even modes and one for the odd.
    line = drawn * layer.side_share * at_root
    line = line / (1 + (1 - at_root) ** 2 + line * np.maximum(x.sum("ends", cooled), 0))
    to_edges = x.sum("edges", cooled)
    influence -= np.einsum("opjc,spjc->osjc", to_edges, to_edges[:sources] * line)

    rise = np.einsum("osjc,osjc->osc", influence, np.broadcast_to(y["pairs"], influence.shape))
    rise = (rise * batch.powers).sum(axis=1)
    if batch.warming or not layer.straight:
        rise += _lengthwise(layer, y["low"][:, : 4 if sources == 1 else LOW_MODES])
    return rise / batch.footprint


def _nearness_to_fins(layer: Layer, spans: Array) -> Array:
    """The extra rise at the roots from each span: positive under a fin, negative between two."""
    batch, centres, sizes = layer.batch, spans[:, 0], spans[:, 1]
    pitch = np.where(batch.count > 1, (batch.width - batch.root) / layer.gaps, batch.width)
    phase = np.cos(2 * math.pi * (centres / pitch + (batch.count - 1) / 2))
    return layer.ripple * phase * np.sinc(sizes * layer.gaps / batch.width)


def _lengthwise(layer: Layer, amplitudes: Array) -> Array:
    """What warm air and the flush end rows of pins add, by coupling the lowest modes along the length."""
    batch, fins, modes = layer.batch, layer.fins, amplitudes.shape[1]
    index = np.arange(modes)
    wave = index[:, None] * (math.pi / batch.length)
    floor, drawn, at_root, _ = layer.admittance(index[:, None])
    slope = np.tanh(wave * batch.base)
    diagonal = batch.conductivity * wave * slope + floor + drawn

    coupling = np.eye(modes)[:, :, None] * diagonal
    if not layer.straight:
        norm = np.sqrt(np.minimum(index + 1, 2))
        at_ends = np.outer(norm, norm) * ((index[:, None] + index) % 2 == 0) - np.eye(modes)
        coupling += at_ends[:, :, None] * (drawn[0] * layer.end_share)
    if batch.warming:
        # Air meets a mode over as much of the fin as the mode reaches: ∫θ² up its height.
        number = np.sqrt(fins.number**2 + (wave * fins.height) ** 2 * layer.straight)
        reach = (np.tanh(number) / number + 1 - np.tanh(number) ** 2) / 2
        exposed = np.sqrt(
            (fins.h * batch.fin_area * reach * at_root**2 + batch.h * batch.base_area) / batch.footprint
        )
        coupling += mode_coupling(batch.units, modes) * exposed * exposed[:, None]

    amplitudes = amplitudes * np.sqrt(1 - slope**2)
    load = (amplitudes[: len(batch.powers)] * batch.powers[:, None]).sum(axis=0)
    return (amplitudes * (_eliminate(coupling, load.copy()) - load / diagonal)).sum(axis=1)


def _eliminate(matrix: Array, load: Array) -> Array:
    """Solve small positive definite systems, in place. Unlike LAPACK this lets an impossible candidate by."""
    for row in range(len(load) - 1):
        factor = matrix[row + 1 :, row] / matrix[row, row]
        matrix[row + 1 :, row:] -= factor[:, None] * matrix[row, row:]
        load[row + 1 :] -= factor * load[row]
    for row in reversed(range(len(load))):
        load[row] /= matrix[row, row]
        load[:row] -= matrix[:row, row] * load[row]
    return load
