"""Heat flow inside the metal, for arrays of candidates: fin efficiency and spreading from the sources."""

from heatsink_cad.thermal.conduction.model import (
    Conduction,
    base_temperature,
    conduct,
    conduction_steps,
    fin_profile,
    least_resistance,
)

__all__ = ["Conduction", "base_temperature", "conduct", "conduction_steps", "fin_profile", "least_resistance"]
