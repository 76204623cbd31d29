"""Soft rules for what holds a screw well."""

from collections.abc import Iterator
from functools import reduce

import numpy as np

from heatsink_cad.geometry.feasibility import Rule
from heatsink_cad.geometry.features.holes import Hole, by_kind, min_engagement
from heatsink_cad.geometry.features.mounting import Mounting
from heatsink_cad.geometry.millimetres import TOLERANCE, mm, round_up
from heatsink_cad.spec.design import Route


def fastening_rules(mounting: Mounting) -> Iterator[Rule]:
    bought = mounting.sink.family.bought
    for holes in by_kind(mounting.holes):
        if holes[0].threaded:
            yield _engagement(holes, mounting.route, bought)
            if holes[0].spec.depth is not None:
                yield _blind(holes, mounting.route, bought)


def _engagement(holes: list[Hole], route: Route, bought: bool) -> Rule:
    spec, screw = holes[0].spec, holes[0].screw
    held, wanted = reduce(np.minimum, [hole.engagement for hole in holes]), min_engagement(spec, route)
    what = "of thread" if spec.type == "tapped" else "for the insert"
    # A tap cannot cut the last pitch of a blind hole.
    min_depth = wanted + screw.pitch * (spec.type == "tapped")
    too_shallow = spec.depth is not None and spec.depth < min_depth - TOLERANCE

    def remedy() -> str:
        base = mm(round_up(min_depth + route.process.min_wall + holes[0].roof))
        deeper = f"a depth of {mm(round_up(min_depth))} in a base of at least {base}"
        thicker = "a place or a profile with thicker metal" if bought else "a thicker base"
        return f"Use {deeper if too_shallow else thicker}, or a clearance hole and a nut."

    return Rule(
        f"under {mm(wanted)} {what}",
        held > wanted - TOLERANCE,
        key=spec.key,
        dimensions=() if too_shallow else ("base_thickness",),
        problem=lambda: f"The {screw.name} hole has {mm(held)} {what}, and should have {mm(wanted)}.",
        remedy=remedy,
        excess=lambda: 1 - held / wanted,
    )


def _blind(holes: list[Hole], route: Route, bought: bool) -> Rule:
    """A depth as great as the metal asks for a through hole; a little less cannot be had."""
    first, depth = holes[0], holes[0].spec.depth or 0.0
    behind = route.process.min_wall + first.roof
    way = "use a place or a profile where the metal is" if bought else "make the base"
    as_asked = [np.logical_not(h.through) | (np.abs(h.top - h.start - depth) < TOLERANCE) for h in holes]
    return Rule(
        "no metal behind a blind hole",
        reduce(np.logical_and, as_asked),
        key=f"{first.key}.depth",
        dimensions=("base_thickness",),
        problem=lambda: (
            f"A hole {mm(depth)} deep needs {mm(behind)} more behind it, so it goes right through, "
            "with the fins above it cleared."
        ),
        remedy=lambda: f"For a blind hole {way} {mm(round_up(depth + behind))} thick.",
        exact=True,
    )
