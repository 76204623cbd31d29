"""Manufacturing processes and their limits."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Process:
    name: str
    families: tuple[str, ...]
    min_fin: float
    min_pin: float
    min_gap: float
    min_base: float
    max_height: float
    max_height_to_thickness: float
    max_height_to_gap: float
    source: str = ""
