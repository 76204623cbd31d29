"""Device packages."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Package:
    """Lengths in metres. The tab points along +y and the leads along -y.

    >>> PACKAGES["TO-220"].contact
    (0.008, 0.0125)
    """

    name: str
    contact: tuple[float, float]  # the metal that touches the sink, x by y
    body: tuple[float, float]
    screw: str
    holes: tuple[tuple[float, float], ...]  # from the centre of the contact patch
    source: str = ""
    max_r_jc: float | None = None  # above any real part, and below the package's R_ja
    aliases: tuple[str, ...] = ()


def _metres(pair_mm: list[float]) -> tuple[float, float]:
    return round(pair_mm[0] / 1e3, 9), round(pair_mm[1] / 1e3, 9)


_TABLES = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
PACKAGES: Mapping[str, Package] = {
    name: Package(
        name,
        contact=_metres(row["contact"]),
        body=_metres(row["body"]),
        screw=row["screw"],
        holes=tuple(map(_metres, row["holes"])),
        source=row["source"],
        max_r_jc=row.get("max_r_jc"),
        aliases=tuple(row["aliases"]),
    )
    for name, row in _TABLES.items()
}
