"""Convection in still air: one physical form for every sink, with constants fitted to CFD.

`straight`, `pin` and `radial` reduce a sink to its `Passages`; `model` turns those into h.
docs/still-air.md gives the equations.
"""

from heatsink_cad.thermal.still_air.model import StillAir, still_air

__all__ = ["StillAir", "still_air"]
