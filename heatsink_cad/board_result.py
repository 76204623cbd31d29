"""The keys that a board adds to a result. Only a spec with a board loads this."""

import math
from typing import TYPE_CHECKING, Any

from heatsink_cad.geometry.underside.schedule import Feature, features_of
from heatsink_cad.search.solution import Solution
from heatsink_cad.spec.design import ZERO_CELSIUS
from heatsink_cad.thermal.insulation import insulation
from heatsink_cad.thermal.pad_stack import pad_stacks

if TYPE_CHECKING:
    from heatsink_cad.cad.fit.records import Fit

Keys = dict[str, Any]


def board_keys(solution: Solution) -> Keys:
    """Places are in the sink's frame. The clearances need the solid, so `clearance_keys` adds them."""
    design, sink, relief = solution.design, solution.part.sink, solution.part.underside
    fit = design.board_fit
    assert fit
    features = features_of(relief)
    guesses = fit.guesses_under(float(sink.width), float(sink.length), float(sink.top))
    return {
        "file": fit.board.name if fit.from_file else None,
        "way": fit.placement.way,
        "side": fit.side,
        "placement": {
            "origin": _mm(*fit.placement.origin),
            "axes": [[round(each, 12) + 0.0 for each in axis] for axis in fit.placement.axes],
        },
        "standoff_mm": _mm(fit.standoff)[0],
        "least_clearance_mm": None,
        "least_clearance_to": None,
        "guessed_heights": [
            {
                "ref": each.ref,
                "height_mm": _mm(each.height.value)[0],
                "tolerance_mm": _mm(each.height.tolerance)[0],
                "from": each.height.origin,
                "why": each.height.why,
                "is_source": each.is_source,
            }
            for each in guesses
        ],
        "pedestals": [_feature(each, "sources", height_mm=-each.z) for each in features if each.touches],
        "bosses": [
            {
                "hole": boss.name,
                "at": _mm(*boss.at),
                "diameter_mm": _mm(boss.diameter)[0],
                "height_mm": _mm(boss.height)[0],
                "screw": boss.screw.name,
            }
            for boss in (relief.bosses if relief else ())
        ],
        "pockets": [_feature(each, "clears", depth_mm=each.z) for each in features if each.kind == "pocket"],
        "windows": [_feature(each, "clears") for each in features if math.isinf(each.z)],
        "insulators": [
            {"source": e.source, "net": e.net or None, "shares_with": e.shares_with, "insulated": e.insulated}
            for e in insulation(design)
        ],
    }


def clearance_keys(fit: "Fit") -> Keys:
    least = fit.least
    return {
        "least_clearance_mm": least and _mm(least.gap)[0],
        "least_clearance_to": least and least.name,
        "clearances": [
            {"to": each.name, "gap_mm": _mm(each.gap)[0]} for each in fit.clearances if not each.touches
        ],
        "checked_against": fit.against,
    }


def pad_keys(solution: Solution) -> list[Keys | None]:
    """For each source. None where a screw, a clip or the sink's own weight closes the joint."""
    found: list[Keys | None] = [None] * len(solution.design.sources)
    for stack in pad_stacks(solution.design, solution.part.route, solution.rating):
        found[stack.index] = {
            "kind": stack.kind,
            "gap_mm": _mm(stack.gap)[0],
            "tolerance_mm": _mm(stack.tolerance)[0],
            "free_thickness_mm": stack.free_thickness and _mm(stack.free_thickness)[0],
            "least_squeeze": stack.least_squeeze,
            "greatest_squeeze": stack.greatest_squeeze,
            "worst_junction_c": stack.worst_junction - ZERO_CELSIUS,
        }
    return found


def _feature(feature: Feature, names: str, **lengths: float) -> Keys:
    extent = feature.extent
    return {
        "tag": feature.tag,
        names: feature.names,
        "shape": extent.shape,
        "at": _mm(*extent.centre),
        "size": _mm(*extent.size),
        "angle": round(math.degrees(extent.angle), 3),
        **dict(zip(lengths, _mm(*lengths.values()), strict=True)),
    }


def _mm(*lengths: float) -> list[float]:
    return [round(float(each) * 1e3, 4) + 0.0 for each in lengths]
