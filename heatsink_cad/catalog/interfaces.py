"""Thermal interface materials."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Interface:
    name: str
    impedance: float  # K·m²/W, contact included
    source: str = ""
    insulating: bool = False  # electrically
    aliases: tuple[str, ...] = ()


_TABLES = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
INTERFACES: Mapping[str, Interface] = {
    name: Interface(
        name, row["impedance_k_cm2_w"] / 1e4, row["source"], row["insulating"], tuple(row["aliases"])
    )
    for name, row in _TABLES.items()
}
