"""What would make a failing design pass. Each remedy is rated with the full model, as its spec would be."""

import math
from dataclasses import replace

from heatsink_cad.search.candidate_grid import grids_of
from heatsink_cad.search.conflicts import higher_limits
from heatsink_cad.search.fan_remedies import better_fan, slower_fan
from heatsink_cad.search.installed_remedies import higher_lid, sink_outside, wider_gap
from heatsink_cad.search.objectives import Candidate
from heatsink_cad.search.perfect_sink import why_hopeless
from heatsink_cad.search.remedy_wording import Remedy
from heatsink_cad.search.route_remedies import blacker, cheaper, other_material
from heatsink_cad.search.service_remedies import (
    better_interface,
    cooler_enclosure,
    less_air,
    less_power,
    more_air,
    other_orientation,
)
from heatsink_cad.search.size_remedies import larger, other_fins, smaller, taller, thicker_base
from heatsink_cad.search.stock_remedies import longer, other_profile
from heatsink_cad.search.trials import Trials


def remedies(candidate: Candidate, derating: float = 1.0) -> list[str]:
    """Plain sentences. `derating` is how much hotter than the model another check found the part."""
    conflicts, found, in_vain = _advice(Trials(candidate, derating))
    return [*why_hopeless(candidate), *conflicts, *(remedy.sentence for remedy in found), *in_vain]


def find_remedies(candidate: Candidate, derating: float = 1.0) -> tuple[list[Remedy], list[str]]:
    """The remedies, least costly first, and sentences on what is not enough.

    Changes to the part go by its estimated cost. Gaps, enclosure, air, power and higher limits follow.
    """
    return _advice(Trials(candidate, derating))[1:]


def _advice(trials: Trials) -> tuple[list[str], list[Remedy], list[str]]:
    findings = _findings(trials)
    grids = grids_of(trials.failing.grid.design) if trials.caps else []
    searched = sum(grid.fine_points for grid in grids) > 1 and not trials.failing.rating.beyond_any_sink
    conflicts, higher = higher_limits(trials, searched)
    findings += higher
    if trials.caps and not _any_remedy(findings):
        findings = _findings(replace(trials, raised=tuple(trials.caps)))
    found = [each for each in findings if isinstance(each, Remedy)]
    if (design := trials.failing.grid.design).board_fit:
        from heatsink_cad.search.board_seats import seat_keys

        found = [replace(each, rest={**each.rest, **seat_keys(design, each.changes)}) for each in found]
    found.sort(key=lambda remedy: math.inf if remedy.cost is None else remedy.cost)
    return conflicts, found, [each for each in findings if isinstance(each, str)]


def _findings(trials: Trials) -> list[Remedy | str]:
    rating = trials.failing.rating
    hot, possible = bool(rating.verdict.utilisation * trials.derating > 1), not rating.beyond_any_sink
    over = {cap.quantity for cap in trials.failing.over_caps if cap in trials.caps}
    bought = trials.failing.grid.family.bought
    shaped = bool(trials.failing.grid.route.shape)
    findings = list(other_fins(trials)) if possible and not (bought or shaped) else []
    # If other fins or a dark finish alone pass, any change at all would pass with them, and take the credit.
    refin = not (findings or bought or shaped)
    if possible and shaped:
        from heatsink_cad.search.shaped import REFINE_AGAIN

        findings += [
            *(blacker(trials, refin) if hot else ()),
            *other_material(trials, refin, darken=False),
            REFINE_AGAIN,
        ]
    elif possible and bought:
        findings += [*blacker(trials, refin), *longer(trials), *other_profile(trials)] if hot else ()
        findings += smaller(trials, refin) if over else ()
    elif possible:
        dark = list(blacker(trials, refin)) if hot else []
        findings += [*dark, *other_material(trials, refin, darken=not _any_remedy(dark))]
        findings += thicker_base(trials) if hot else ()
        findings += [*taller(trials, refin), *larger(trials, refin)] if hot or "pressure_drop" in over else ()
        findings += higher_lid(trials, refin) if hot else ()
        findings += smaller(trials, refin) if over else ()
    if hot and trials.failing.grid.design.board_fit:
        from heatsink_cad.search.board_advice import better_pads, more_of_the_board, more_room

        findings += better_pads(trials)
        if possible and not shaped:
            findings += list(more_of_the_board(trials, refin)) or more_room(trials, refin)
    if hot:
        grow = not (shaped or _any_remedy(findings))
        findings = [*other_orientation(trials), *better_interface(trials, grow), *findings]
        findings += [*wider_gap(trials), *cooler_enclosure(trials, grow), *sink_outside(trials, grow)]
    else:
        findings += cheaper(trials) if "cost" in over else ()
        findings += [*slower_fan(trials), *less_air(trials)] if "pressure_drop" in over else ()
    findings += [*better_fan(trials, refin), *more_air(trials, refin)] if possible and hot else ()
    return [*findings, *less_power(trials)] if hot else findings


def _any_remedy(findings: list[Remedy | str]) -> bool:
    return any(isinstance(each, Remedy) for each in findings)
