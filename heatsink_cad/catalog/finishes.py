"""Surface finishes."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Finish:
    name: str
    emissivity: float
    callout: str = ""  # its note on a drawing
    price: float = 0.0  # USD/m²
    source: str = ""
