"""The rates behind a cost estimate."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Rate:
    value: float  # in `unit`, as a shop quotes it, not SI
    unit: str
    help: str
    source: str

    @property
    def may_be_zero(self) -> bool:
        """A price or a time may be nothing. A speed or a factor may not."""
        return not self.unit.startswith(("cm", "×"))


_TABLES = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
RATES: Mapping[str, Rate] = {name: Rate(**table) for name, table in _TABLES.items()}
