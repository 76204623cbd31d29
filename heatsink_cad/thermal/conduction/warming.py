"""Forced air warms as it passes along the fins."""

import numpy as np

from heatsink_cad.arrays import Array

# Air cannot leave hotter than the metal. A conductance that says it does holds radiation or buoyancy too.
MOST_EFFECTIVE = 0.95


def transfer_units(conductance: Array, capacity_rate: Array) -> Array:
    """NTU = -ln(1 - hA/C), for an isothermal sink whose hA is referred to the inlet air.

    >>> round(float(transfer_units(1.0, 2.0)), 3)
    0.693
    """
    return -np.log1p(-np.clip(conductance / np.maximum(capacity_rate, 1e-12), 1e-6, MOST_EFFECTIVE))
