"""The layout of a design and route, which is worked out once however often it is asked for."""

from dataclasses import dataclass, field
from functools import lru_cache

from heatsink_cad.geometry.underside.layout import Layout, lay_out
from heatsink_cad.geometry.underside.tooling import Tooling, tooling_for
from heatsink_cad.spec.design import Design, Route


@dataclass(frozen=True)
class _Asked:
    """Compared by what shapes the metal. Thousands of keep-outs are too many to hash at each call."""

    underside: int  # its identity, which lasts while `design` is held
    sources: tuple[object, ...]
    tooling: Tooling
    stock: bool
    design: Design = field(compare=False)


def layout_of(design: Design, route: Route) -> Layout:
    """For a design that has an underside."""
    sources = tuple(
        (
            each.name,
            each.size,
            each.at,
            each.pedestal,
            each.angle,
            each.hole,
            each.package and each.package.name,
        )
        for each in design.sources
    )
    return _layout(
        _Asked(id(design.underside), sources, tooling_for(design, route), bool(route.profile), design)
    )


@lru_cache(maxsize=32)
def _layout(asked: _Asked) -> Layout:
    assert asked.design.underside
    return lay_out(asked.design.underside, asked.design.sources, asked.tooling, asked.stock)
