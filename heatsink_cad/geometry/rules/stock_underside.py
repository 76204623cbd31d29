"""Rules for a stock profile over a board. It is used as it comes, so it must touch and clear as it is."""

from collections.abc import Iterator

import numpy as np
import shapely

from heatsink_cad.geometry.feasibility import HardRule, Rule
from heatsink_cad.geometry.features.mounting import Mounting
from heatsink_cad.geometry.millimetres import TOLERANCE, mm, round_down
from heatsink_cad.geometry.sections.cuts import shadow
from heatsink_cad.geometry.underside.layout import FAR, SAME_LEVEL, Layout
from heatsink_cad.geometry.underside.wording import listed

_OWN_SINK = "leave out sink.profile, to have a sink designed that fits"


def stock_rules(mounting: Mounting, layout: Layout) -> Iterator[Rule]:
    sink, design = mounting.sink, mounting.design
    assert design.underside
    if stepped := [each for each in design.sources if abs(each.pedestal) > SAME_LEVEL]:
        steps = listed(f"{each.name} ({mm(abs(each.pedestal))})" for each in stepped)
        yield HardRule(
            "stock has no pedestals",
            False,
            key="sink.profile",
            dimensions=(),
            problem=lambda: f"A stock profile has one flat face, and no pedestal or seat for {steps}.",
            remedy=lambda: f"Make up the difference with thicker pads, or {_OWN_SINK}.",
        )
    if standoff := design.underside.standoff:
        yield HardRule(
            "stock runs into the board",
            -sink.bottom < standoff + TOLERANCE,
            key="sink.profile",
            dimensions=(),
            problem=lambda: (
                f"The profile reaches {mm(-sink.bottom)} below its face; the board is {mm(standoff)} away."
            ),
            remedy=lambda: f"Name another face with sink.mounting_face, or {_OWN_SINK}.",
        )
    room = _lengths_clear(mounting, layout)
    longest = min(room.values(), default=np.inf)

    def problem() -> str:
        met = listed(name for name, length in room.items() if length < sink.length - TOLERANCE)
        return f"The profile runs into the room for {met}, and stock gets no pockets or windows."

    def remedy() -> str:
        shorter = (
            f"Make it at most {mm(round_down(longest))} long" if longest > 5e-3 else "Use a narrower one"
        )
        return f"{shorter}, or {_OWN_SINK}."

    yield HardRule(
        "stock runs into a keep-out",
        sink.length < longest + TOLERANCE,
        key="sink.profile",
        dimensions=("length",),
        problem=problem,
        remedy=remedy,
        exact=True,
    )


def _lengths_clear(mounting: Mounting, layout: Layout) -> dict[str, float]:
    """For each keep-out in line with the profile, the longest cut that misses it, in m."""
    profile, bottom = mounting.route.profile, mounting.sink.bottom
    assert profile
    if profile not in layout.memo:
        found: dict[str, float] = {}
        for name, outline, top in zip(*(each[: layout.given] for each in layout.keep_outs), strict=True):
            if top < bottom + SAME_LEVEL:
                continue
            for left, right in shadow(profile, bottom, min(top, profile.z_range[1]) - TOLERANCE):
                met = shapely.clip_by_rect(outline, left + TOLERANCE, -FAR, right - TOLERANCE, FAR)
                if not met.is_empty:
                    _, low, _, high = met.bounds
                    found[name] = min(found.get(name, np.inf), 2 * max(low, -high, 0.0))
        layout.memo[profile] = found
    return layout.memo[profile]  # type: ignore[no-any-return]
