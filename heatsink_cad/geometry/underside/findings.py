"""What a reviewer and a shop are told about one part's underside."""

import math
from collections.abc import Iterator, Sized

from shapely import Point

from heatsink_cad.checks import Check
from heatsink_cad.geometry.features.holes import access_reach
from heatsink_cad.geometry.features.mounting import Mounting
from heatsink_cad.geometry.millimetres import mm
from heatsink_cad.geometry.underside.layout import SAME_LEVEL, Layout
from heatsink_cad.geometry.underside.records import Relief
from heatsink_cad.geometry.underside.regions import joined, near, polygons, stout
from heatsink_cad.geometry.underside.remembered import layout_of
from heatsink_cad.geometry.underside.wording import listed

FULL_SHARE = 0.97  # of a patch; by judgement, a smaller loss is within the error of its place


def _counted(*kinds: tuple[Sized, str, str]) -> str:
    return listed(f"{len(each)} {one if len(each) == 1 else many}" for each, one, many in kinds if len(each))


def _stepped(relief: Relief) -> str:
    """Such as "2 pedestals, 4 bosses and 1 pocket"."""
    return _counted(
        (relief.pedestals, "pedestal", "pedestals"),
        ([each for each in relief.bosses if each.height], "boss", "bosses"),
        ([each for each in relief.pockets if each.sources], "seat", "seats"),
        ([each for each in relief.pockets if not each.sources], "pocket", "pockets"),
    )


def checks(mounting: Mounting, relief: Relief | None) -> Iterator[Check]:
    """Measured on the outlines as they came out, level by level."""
    if not (relief and (features := _stepped(relief))):
        return
    tooling, metal, thin = relief.tooling, relief.base, 0.0
    for depth in sorted({each.depth for each in relief.pockets} | {math.inf}, reverse=True):
        metal = metal.difference(joined([each.outline for each in relief.pockets if each.depth == depth]))
        thin = max([thin, *(each.area for each in polygons(metal.difference(stout(metal, tooling.wall))))])
    detail = [features, f"inside corners of R{mm(tooling.radius)}"]
    if relief.pockets:
        detail.append(f"thinnest roof {mm(mounting.sink.base_thickness - relief.pockets[0].depth)}")
    if tooling.slope:
        detail.append(f"draft {math.degrees(math.atan(tooling.slope)):g}°")
    # The blunt tip of a wedge is narrower than a wall, but no longer than one.
    if not (sound := thin < tooling.wall**2):
        detail.append(f"{thin * 1e6:.1f} mm² is thinner")
    yield Check(f"The underside has no wall under {mm(tooling.wall)}", sound, "; ".join(detail))


def warnings(mounting: Mounting, relief: Relief | None) -> Iterator[str]:
    layout, process = layout_of(mounting.design, mounting.route), mounting.route.process
    yield from layout.left_out
    if layout.left_out and len(layout.bosses) < 2:
        yield "Too few screws are left to hold the sink on the board. Use a clip or an adhesive as well."
    yield from _blocked_screws(mounting, layout)
    for contact in layout.contacts if relief else ():
        if contact.share < FULL_SHARE:
            yield (
                f"Room for its neighbours leaves metal on {contact.share:.0%} of the contact patch of "
                f"{contact.source}. Cut its pad to match."
            )
    if relief and process.name == "pressed" and not relief.removed.is_empty:
        yield (
            f"Windows and trimmed edges in {mounting.route.material.name} must be cut before firing. "
            "Ask the maker."
        )
    if relief and process.name == "fdm" and _stepped(relief):
        yield "The underside cannot be printed with the fins up, so it is printed solid and then milled."


def _blocked_screws(mounting: Mounting, layout: Layout) -> Iterator[str]:
    """A part that stands before a package's screw only sets the order of assembly."""
    names, outlines, tops = (each[: layout.given] for each in layout.keep_outs)
    for hole in mounting.holes:
        if hole.source and hole.threaded and len(names):
            over = near(outlines, Point(hole.x, hole.y), access_reach(hole.spec)) & (
                tops < hole.start + SAME_LEVEL
            )
            if before := listed(names[over & (names != hole.source)]):
                yield (
                    f"A driver cannot reach the screw of {hole.source} straight past {before}. Screw it to "
                    "the sink before it is soldered."
                )


def operations(mounting: Mounting, relief: Relief | None) -> Iterator[str]:
    """Second operations, which come before the holes are drilled."""
    design, process = mounting.design, mounting.route.process
    if relief is None:
        bosses = layout_of(design, mounting.route).bosses
        if bosses and design.underside and design.underside.standoff:
            yield f"Fit {len(bosses)} spacers {mm(design.underside.standoff)} long under the sink"
        return
    if process.name == "cnc":
        return
    printed, features = process.max_overhang is not None, _stepped(relief)
    if features and not relief.tooling.formed:
        blank = "printed with the fins up" if printed else "left"
        thicker = f", from a base {blank} {mm(relief.drop)} thicker" if relief.drop else ""
        yield f"Mill the underside{thicker}: {features}"
    cuts = [
        *filter(None, [_counted((relief.windows, "window", "windows"))]),
        *["the outline"] * relief.trimmed,
    ]
    if cuts and not printed:
        yield f"Mill {listed(cuts)} through the base, and the fins that the drawing shows cleared"
    elif relief.cleared and process.name in ("extrusion", "skived"):
        yield "Mill away the fins that would stand over the board's parts"
