"""Surface finishes."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from heatsink_cad.catalog.materials import Material


@dataclass(frozen=True)
class Finish:
    name: str
    emissivity: float
    callout: str = ""  # its note on a drawing
    price: float = 0.0  # USD/m²
    source: str = ""
    aliases: tuple[str, ...] = ()
    custom: bool = False  # given in the spec by its emissivity

    def on(self, material: Material) -> "Finish":
        """This finish on a material. A bare surface has the material's own emissivity.

        >>> from heatsink_cad.catalog.materials import MATERIALS
        >>> FINISHES["bare"].on(MATERIALS["PLA"]).emissivity
        0.9
        """
        return replace(self, emissivity=material.emissivity) if self.name == "bare" else self


_TABLES = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
FINISHES: Mapping[str, Finish] = {
    name: Finish(name, **row | {"aliases": tuple(row["aliases"])}) for name, row in _TABLES.items()
}
