"""One isothermal CFD case, and the file that holds a campaign's results."""

from __future__ import annotations

import json
import math
from dataclasses import MISSING, dataclass, fields
from pathlib import Path
from typing import Any

DATA = Path(__file__).parent / "data"


@dataclass(frozen=True)
class Case:
    """A sink at one temperature, in the spec's own units: mm, K, °C and m/s."""

    id: str
    family: str  # straight | pin | radial
    width: float  # a radial sink's diameter
    length: float
    base: float  # 0 makes a radial sink a sunflower
    height: float
    thickness: float  # of a fin, or the size of a pin
    count: int  # fins, or columns of pins; 0 straight fins is a bare plate
    rows: int = 0
    shape: str = ""  # round | square
    layout: str = ""  # inline | staggered
    hub_diameter: float = 0.0
    hub: str = ""  # solid | open
    orientation: str = ""  # still air: vertical | up | down | sideways
    rise: float = 50.0
    ambient: float = 25.0
    velocity: float = 0.0  # forced air: the mean speed at the inlet; buoyancy is then off
    duct_width: float = 0.0  # 0 is open air; round for a radial sink, and then its diameter
    duct_height: float = 0.0  # from the mounting face

    @property
    def gap(self) -> float:
        """The clear distance across the width, or at the mean radius, in mm."""
        if self.family == "radial":
            return math.pi * (self.width + self.hub_diameter) / 2 / self.count - self.thickness
        return (self.width - self.count * self.thickness) / max(self.count - 1, 1)

    def to_json(self) -> dict[str, Any]:
        """The fields that differ from their defaults."""
        return {
            field.name: getattr(self, field.name)
            for field in fields(self)
            if field.default is MISSING or getattr(self, field.name) != field.default
        }

    @classmethod
    def from_json(cls, record: dict[str, Any]) -> Case:
        return cls(**{field.name: record[field.name] for field in fields(cls) if field.name in record})


def read_records(path: Path) -> list[dict[str, Any]]:
    """The lines of a results file. One cut short by a killed run is skipped."""
    lines = path.read_text(encoding="utf-8").splitlines() if path.exists() else []
    records = []
    for line in lines:
        try:
            records.append(json.loads(line))
        except json.JSONDecodeError:
            continue
    return records


def append_record(path: Path, record: dict[str, Any]) -> None:
    """Add one line in one write, so that shards can share a file."""
    path.parent.mkdir(parents=True, exist_ok=True)
    cut_short = path.exists() and path.read_bytes()[-1:] not in (b"", b"\n")
    with path.open("a", encoding="utf-8", newline="\n") as out:
        out.write("\n" * cut_short + json.dumps(record, separators=(",", ":")) + "\n")
