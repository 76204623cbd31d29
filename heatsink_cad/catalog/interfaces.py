"""Thermal interface materials."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Interface:
    name: str
    impedance: float  # K·m²/W, contact included
    source: str = ""
