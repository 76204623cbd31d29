"""Where the fins make room for heads, drivers, screw ends, the clip and windows."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from heatsink_cad.geometry.features.clip import Clip
from heatsink_cad.geometry.features.holes import Hole, access_reach
from heatsink_cad.geometry.lanes import Clearing
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.design import Design, Route

if TYPE_CHECKING:
    from heatsink_cad.geometry.features.underside import Plans


def underside_plans(sink: Sink, design: Design, route: Route) -> "Plans | None":
    """`underside.plans_of`, which is loaded only for a design that needs it."""
    if design.underside is None:
        return None
    from heatsink_cad.geometry.features.underside import plans_of

    return plans_of(sink, design, route)


def clearings(sink: Sink, holes: Sequence[Hole], clip: Clip | None) -> list[Clearing]:
    found = [Clearing(hole.x, hole.y, reach, hole.top) for hole in holes if np.any(reach := hole.clearing)]
    if clip and clip.side == "fins" and np.any(sink.on_base):
        found.append(Clearing(None, clip.y, clip.width / 2 * sink.on_base, clip.face))
    if sink.bottom < 0:
        found += [Clearing(hole.x, hole.y, access_reach(hole.spec), below=True) for hole in holes]
        if clip and clip.side == "mounting":
            found.append(Clearing(None, clip.y, clip.width / 2, below=True))
    return found
