"""What the reader notices on the way from the spec's keys to a Design."""

from dataclasses import dataclass, field
from typing import Any

from heatsink_cad.spec.mistakes import Mistakes


@dataclass
class Notes:
    mistakes: Mistakes = field(default_factory=Mistakes)
    warnings: list[str] = field(default_factory=list)
    # By key: a default that follows from other keys. "" hides it.
    defaults: dict[str, str] = field(default_factory=dict)
    files: list[bytes] = field(default_factory=list)  # the content, or digest, of each file that it names
    # What stands for the keys that name profiles, in the spec's plain data. None takes a key out.
    sink_keys: dict[str, Any] = field(default_factory=dict)
    # Likewise for a board: its files and the seat that we chose, and the sizes that it leaves the sink.
    board_keys: dict[str, Any] = field(default_factory=dict)
    board_sink_keys: dict[str, Any] = field(default_factory=dict)
