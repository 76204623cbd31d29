"""A condition that a sink must meet, and the words that go with it."""

from collections.abc import Callable
from dataclasses import dataclass

from heatsink_cad.arrays import Array

Words = Callable[[], str]


@dataclass(frozen=True)
class Rule:
    name: str  # of the fault, short enough for a map's legend
    ok: Array
    hard: bool  # if broken, the part cannot exist; otherwise it is beyond the process, or poor practice
    key: str
    dimensions: tuple[str, ...]  # the Sink fields that can mend it
    problem: Words  # these two are for one candidate
    remedy: Words

    def explain(self) -> str:
        return f"{self.problem()} {self.remedy()}".strip()


def mm(length: Array) -> str:
    """
    >>> mm(0.0015), mm(-1e-9)
    ('1.5 mm', '0 mm')
    """
    return f"{number_mm(length)} mm"


def number_mm(length: Array) -> str:
    return f"{round(float(length) * 1e3, 2) + 0.0:g}"


def point(x: Array, y: Array) -> str:
    """As a spec writes it."""
    return f"[{number_mm(x)}, {number_mm(y)}]"
