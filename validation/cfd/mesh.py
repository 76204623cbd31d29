"""A structured mesh of the air round a sink, in mm, and the sizes that every mesher shares."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from heatsink_cad.spec.design import UP
from validation.case import Case
from validation.cfd.grids import Nodes


@dataclass(frozen=True)
class Mesh:
    grids: tuple[Nodes, Nodes, Nodes]  # node positions along i, j and k, before any bending
    points: NDArray[np.float64]  # [i, j, k, 3]
    solid: NDArray[np.bool_]  # [i, j, k]
    mounting: NDArray[np.bool_]  # [i, j]: where the face z = 0 is adiabatic
    sides: list[str]  # mirror | open | inlet | slip | duct, at the low and high end of each axis
    copies: int  # of this mesh in the whole
    shroud: NDArray[np.bool_] | None = None  # [k]: where the high end of i is a duct, whatever its side
    blocked: NDArray[np.bool_] | np.bool_ = np.False_  # [i, j, k]: filled by a nearby surface
    fed: NDArray[np.float64] | None = None  # [i, j]: the share of a blocked cell's underside that blows air

    @property
    def air(self) -> NDArray[np.bool_]:
        return ~(self.solid | self.blocked)

    @property
    def cells(self) -> int:
        return int(self.air.sum())


def cell_centres(points: NDArray[np.float64]) -> NDArray[np.float64]:
    """The mean of each cell's eight nodes."""
    points = (points[1:] + points[:-1]) / 2
    points = (points[:, 1:] + points[:, :-1]) / 2
    return (points[:, :, 1:] + points[:, :, :-1]) / 2


def flow_direction(case: Case) -> tuple[int, int, int]:
    if case.velocity:
        # Air is blown down onto the fins of a disc, and through a sunflower.
        return (0, 0, -1 if case.base else 1) if case.is_radial else (0, 1, 0)
    return UP[case.orientation]


def far_field(case: Case) -> float:
    """The distance to the far faces. It is doubled downstream."""
    return 1.5 * max(case.width, case.length, 2 * (case.height + case.base), 50)


def first_cell(case: Case, on_pins: bool = True) -> float:
    """The cell size at a wall. In forced air it follows the thermal layer, whose thickness is k/h."""
    if not case.velocity:
        return float(0.45 * (case.length / 50) ** 0.25)
    squeeze = 1 + case.thickness / case.gap if case.duct_width and case.count else 1
    run = case.height if case.is_radial else case.length
    if case.rows and on_pins:
        run = 1.3 * case.thickness
    return min(0.62 * math.sqrt(0.0156 * run / (case.velocity * squeeze)), 0.35)


def side_cell(case: Case) -> float:
    """The cell size on the side of a fin or pin. In turbulent air it is about three of the wall's units."""
    if not case.turbulence or case.rows:  # a pin's own layer is as thin as that
        return first_cell(case)
    squeeze = 1 + case.thickness / case.gap if case.duct_width else 1
    return min(first_cell(case), 0.8 / (case.velocity * squeeze))
