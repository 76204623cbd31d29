"""Solids that a sink can be made of."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Material:
    name: str
    conductivity: float  # W/mK at 25 °C
    density: float
    heat_capacity: float = 900.0
    kind: str = "aluminium"  # aluminium, copper or plastic
    processes: tuple[str, ...] = ()  # those that suit it, the usual one first
    conductivity_slope: float = 0.0  # relative change for each kelvin above 25 °C
    softening: float | None = None  # K
    price: float = 6.0  # of stock, USD/kg
    source: str = ""
