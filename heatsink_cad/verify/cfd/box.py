"""An enclosure's paths for heat that are not in the CFD: along and through walls, and by correlations."""

import math
from collections.abc import Iterator
from itertools import combinations

import numpy as np
from scipy import sparse

from heatsink_cad.spec.design import UP
from heatsink_cad.thermal.air import GRAVITY, air_at
from heatsink_cad.thermal.enclosure.box import VENT_DISCHARGE, VENT_SEPARATION
from heatsink_cad.thermal.flat_faces import h_warm_plate
from heatsink_cad.verify.cfd.crossings import Flags, Floats, Indices
from heatsink_cad.verify.cfd.installation import Box
from heatsink_cad.verify.cfd.panels import Panels, Sheet
from heatsink_cad.verify.cfd.setup import Setup

_LEAST_RISE = 0.01  # K: keeps a correlation's h above zero
_STEPS_TO_THE_RIM = 32
_Links = tuple[Indices, Indices, Floats]  # two panels, and the W/K between them


def seat(setup: Setup, panels: Panels) -> Flags:
    """The panels that are the base of a sink on the outside of its box, on both faces of that wall."""
    seated, box = np.zeros(len(panels.areas), bool), setup.installation.box
    for sheet in panels.box_walls[-1] if box and box.sink_outside else ():
        centres = _centres(sheet)
        under = _under_base(setup, centres)
        under.flat[np.linalg.norm(centres, axis=-1).argmin()] = True
        seated[panels.numbers(sheet)[under]] = True
    return seated


def conduction(setup: Setup, panels: Panels, seated: Flags) -> sparse.csr_array:
    """The matrix in W/K from the panels' temperatures to the heat that each conducts away.

    Half of a wall's thickness belongs to each of its faces. Only an enclosure conducts.
    """
    count, box = len(panels.areas), setup.installation.box
    if not box:
        return sparse.csr_array((count, count))
    in_plane = box.conductivity * box.thickness / 2
    links: list[_Links] = []
    for inner, outer in panels.box_walls:
        through = inner.areas * box.conductivity / box.thickness
        links.append((panels.numbers(inner).ravel(), panels.numbers(outer).ravel(), through))
    for faces in zip(*panels.box_walls, strict=True):
        shapes = [link for sheet in faces for link in _along(setup, sheet, panels.numbers(sheet), seated)]
        shapes += [_round_corner(panels, a, b) for a, b in combinations(faces, 2) if a.axis != b.axis]
        links += [(first, second, in_plane * shape) for first, second, shape in shapes]
    first, second, conductances = (np.concatenate(column) for column in zip(*links, strict=True))
    one_way = sparse.csr_array((conductances, (first, second)), shape=(count, count))
    both = one_way + one_way.T
    return sparse.csr_array(sparse.diags_array(both.sum(axis=1)) - both)


def h_by_correlation(setup: Setup, sheet: Sheet, rise: Floats, air_rise: float) -> float:
    """h in W/m²K of a face in still air, at the mean of its panels' rises."""
    over = float(np.average(rise, weights=sheet.areas)) - air_rise
    air = air_at(setup.air_temperature + air_rise + over / 2, setup.domain.pressure)
    up, size = np.array(UP[setup.orientation]), max(abs(over), _LEAST_RISE)
    sides = np.array([np.ptp(edges) for edges in sheet.edges])
    if not (looks := up[sheet.axis] * sheet.facing):
        return float(h_warm_plate("side", float(sides @ np.abs(up[sheet.across])), size, air))
    # A cool face that looks down sheds its air as a warm one that looks up does.
    return float(
        h_warm_plate("up" if looks * over > 0 else "down", sides.prod() / sides.sum() / 2, size, air)
    )


def stack_conductance(setup: Setup, box: Box, air_rise: float) -> float:
    """W/K through the two vents of a box whose air is well mixed: ṁ = C_d ρ (A/√2) √(2 g H ΔT/T)."""
    height = abs(float(np.subtract(box.high, box.low) @ UP[setup.orientation])) * VENT_SEPARATION
    air = air_at(setup.air_temperature + air_rise / 2, setup.domain.pressure)
    speed = math.sqrt(2 * GRAVITY * height * abs(air_rise) / air.temperature)
    return float(VENT_DISCHARGE * box.vent_area / math.sqrt(2) * speed * air.density * air.heat_capacity)


def _centres(sheet: Sheet) -> Floats:
    return (sheet.nodes[1:, 1:] + sheet.nodes[:-1, :-1]) / 2


def _under_base(setup: Setup, points: Floats) -> Flags:
    return np.array(setup.sink.face.holds(points[..., 0], points[..., 1], 0.0, 0.0, 0.0))


def _along(setup: Setup, sheet: Sheet, numbers: Indices, seated: Flags) -> Iterator[_Links]:
    """Neighbours in one face, with the width of the path between them over its length."""
    steps = (np.arange(_STEPS_TO_THE_RIM) + 0.5) / _STEPS_TO_THE_RIM
    for own in range(2):
        ordered, centres = np.moveaxis(numbers, own, 0), np.moveaxis(_centres(sheet), own, 0)
        apart = np.diff(centres, axis=0)
        lengths = np.linalg.norm(apart, axis=-1)
        # From the base, the path through the wall starts at its rim and not at a panel's centre.
        crossing = seated[ordered[1:]] != seated[ordered[:-1]]
        path = centres[:-1][crossing] + steps[:, None, None] * apart[crossing]
        lengths[crossing] *= np.maximum((~_under_base(setup, path)).mean(0), 0.1)
        yield ordered[:-1].ravel(), ordered[1:].ravel(), (np.diff(sheet.edges[1 - own]) / lengths).ravel()


def _round_corner(panels: Panels, first: Sheet, second: Sheet) -> _Links:
    rows, length = [], 0.0
    for sheet, other in ((first, second), (second, first)):
        own = sheet.across.index(other.axis)
        end = 0 if other.at == sheet.edges[own][0] else -1
        rows.append(np.take(panels.numbers(sheet), end, own))
        length += np.diff(sheet.edges[own])[end] / 2
    return rows[0], rows[1], np.diff(sheet.edges[1 - own]) / length
