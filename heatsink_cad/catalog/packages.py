"""Device packages."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Package:
    name: str
    contact: tuple[float, float]  # the metal that touches the sink, x by y
    body: tuple[float, float]
    screw: str
    holes: tuple[tuple[float, float], ...]  # from the centre of the contact patch
    source: str = ""
