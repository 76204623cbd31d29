"""The kinds of fin, and geometry's table of them."""

from collections.abc import Iterator
from typing import Any

from heatsink_cad.catalog.families import FAMILIES, SHAPED
from heatsink_cad.catalog.processes import PROCESSES
from heatsink_cad.geometry.fins.drawn import Drawn, drawn_sink
from heatsink_cad.geometry.fins.pins import Pins
from heatsink_cad.geometry.fins.plates import Plates
from heatsink_cad.geometry.fins.radial import RadialFins
from heatsink_cad.geometry.outlines import OUTLINES
from heatsink_cad.geometry.sink import Fins, Sink
from heatsink_cad.tables import Table

__all__ = ["KINDS", "Drawn", "Pins", "Plates", "RadialFins", "drawn_sink", "make_sink", "register"]

KINDS: Table[type[Fins]] = Table(
    "geometry.fins", {kind.FAMILY.name: kind for kind in (Plates, Pins, RadialFins, Drawn)}, shaped="Shaped"
)


def register(kind: type[Fins]) -> None:
    """Let specs name a kind of fin from outside the package. Raises ValueError if it is declared wrongly."""
    if faults := list(_faults(kind)):
        raise ValueError(f"{kind.__name__} cannot be registered: {'; '.join(faults)}.")
    FAMILIES[kind.FAMILY.name], KINDS[kind.FAMILY.name] = kind.FAMILY, kind


def _faults(kind: type[Fins]) -> Iterator[str]:
    family = kind.FAMILY
    taken = {name for other in (*FAMILIES.values(), SHAPED) for name in other.names}
    yield from (f"its FAMILY's name `{name}` is taken" for name in family.names if name in taken)
    if not family.name.isidentifier():
        yield f"`{family.name}` is not letters, digits and underscores, as a spec's key must be"
    shared = {*Sink.__dataclass_fields__, *(side for outline in OUTLINES.values() for side in outline.SIDES)}
    for name in (key.name for key in family.keys):
        if name in shared:
            yield f"`{name}` is a dimension of every sink, so give that key another `field`"
        elif name not in getattr(kind, "__dataclass_fields__", ()):
            yield f"it has no dataclass field for `{name}`"
    yield from (f"there is no process `{name}`" for name in family.processes if name not in PROCESSES)


def make_sink(family: str, **values: Any) -> Sink:
    """A sink from its outline's, its fins' and its own fields, in SI units.

    >>> sink = make_sink("pin", width=0.05, length=0.05, base_thickness=0.003, fin_height=0.02,
    ...                  count=6, rows=6, thickness=0.002)
    >>> sink.fin_count, round(float(sink.gap), 4)
    (36, 0.0076)
    """
    kind: Any = KINDS[family]
    outline: Any = next(each for each in OUTLINES.values() if each.SIDES[0] in values)
    parts = {
        name: part(**{key: values.pop(key) for key in part.__dataclass_fields__ if key in values})
        for name, part in (("outline", outline), ("fins", kind))
    }
    return Sink(**parts, **values)
