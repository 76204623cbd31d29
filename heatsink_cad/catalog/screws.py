"""Screws and the holes that they need."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Screw:
    name: str
    diameter: float
