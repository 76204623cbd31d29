"""The top of a report: the verdict, the margin, the part and the inputs."""

import math
import re
from collections import Counter

from heatsink_cad.geometry.nearby import drawn_surfaces
from heatsink_cad.report.chains import hottest_metal, judged_chains
from heatsink_cad.report.content import (
    Callout,
    Fact,
    Facts,
    Gauge,
    Picture,
    Section,
    Setting,
    Settings,
    Summary,
    Text,
)
from heatsink_cad.report.plots.installed import installed_pictures
from heatsink_cad.report.plots.part_picture import part_picture
from heatsink_cad.report.sections.board import seated_picture
from heatsink_cad.report.sections.installed import surfaces_caption, would_fail
from heatsink_cad.report.wording import (
    capital,
    celsius,
    cooling_of,
    counted,
    envelope_of,
    figure,
    headroom,
    hottest_point_of,
    limit_name,
    listed,
    orientation_of,
    percent,
    resistance,
    route_of,
    shape_of,
    size_of,
    surroundings_of,
)
from heatsink_cad.search.caps import caps_of
from heatsink_cad.search.operating_curves import total_power
from heatsink_cad.search.sensitivity import watched
from heatsink_cad.search.solution import Solution
from heatsink_cad.spec.design import Design
from heatsink_cad.verify.conduction.problem import Skipped
from heatsink_cad.verify.outcome import Outcome


def subtitle(solution: Solution) -> str:
    design = solution.design
    stance = ""
    if design.cooling.h is None:
        stance = f"; {orientation_of(solution.part.sink, solution.rating.orientation)}"
        stance += " (the worst orientation asked for)" * (len(design.cooling.orientations) > 1)
    place = surroundings_of(design, solution.rating.orientation)
    return f"{heat_load(design)} Cooled by {cooling_of(design)}{place and f' {place}'}{stance}."


def heat_load(design: Design) -> str:
    sources = design.sources[0].name if len(design.sources) == 1 else counted(len(design.sources), "source")
    heat = " of heat" * any(source.efficiency for source in design.sources)
    pulsed = " at the peak" * any(source.pulse for source in design.sources)
    return f"{total_power(design):.4g} W{heat}{pulsed} from {sources}, at {celsius(design.ambient)} ambient."


def summary(outcome: Outcome) -> Summary:
    solution, verdict = outcome.solution, outcome.verdict
    limited = outcome.status != "rated" and 0 < verdict.r_sa_max < math.inf and solution.uncertainty.low > 0
    figures = (
        verdict.r_sa,
        solution.uncertainty.low,
        solution.uncertainty.high,
        verdict.r_sa_target,
        verdict.r_sa_max,
    )
    return Summary(
        status=outcome.status,
        headline=_headline(outcome),
        explanation=f"{_hottest_point(outcome)} {_against_target(outcome)}{_against_caps(outcome)}",
        remedies=[Callout("What would fix it", outcome.remedies, "remedy")] if outcome.remedies else [],
        picture=_picture(outcome),
        gauge=Gauge(*map(float, figures)) if limited else None,
        facts=_facts(outcome),
        warnings=[Callout("Warnings", outcome.warnings, "warning")] * bool(outcome.warnings)
        + would_fail(outcome),
    )


def shows_board(design: Design) -> bool:
    """Whether the first picture is of the board with its parts. Among other surfaces it is one more plate."""
    return design.board_fit is not None and all(each.of_board for each in design.cooling.nearby)


def _picture(outcome: Outcome) -> Picture:
    solution, part = outcome.solution, outcome.solution.part
    mesh, way = (outcome.exports.vertices, outcome.exports.triangles), solution.rating.orientation
    surfaces = drawn_surfaces(solution.design.cooling, way)
    caption = f"{shape_of(part.sink, part.fins_standing)}. {route_of(part.route)}."
    if (fit := solution.design.board_fit) and shows_board(solution.design):
        return seated_picture(outcome, fit, "part", caption)
    if not surfaces:
        return Picture("part", "The part", part_picture(part, *mesh), caption)
    (image,) = installed_pictures(part, mesh, way, [surfaces])
    return Picture("part", "The part, as installed", image, f"{caption} {surfaces_caption(solution)}")


def inputs(design: Design) -> Section:
    rows = [(re.sub(r"^sources\[\d+\]", "sources[*]", given.key), given) for given in design.origin.inputs]
    alike = Counter((key, given.text, given.default) for key, given in rows)
    entries = len({source.entry for source in design.sources})
    settings = dict.fromkeys(
        Setting(key if alike[key, g.text, g.default] == entries > 1 else g.key, g.text, g.default)
        for key, g in rows
    )
    text = "What the spec gives, and the default for each key that it leaves out."
    if any("[*]" in setting.key for setting in settings):
        text += " What every source shares stands once, under sources[*]."
    return Section("Inputs", [Text(text), Settings(list(settings))])


def _headline(outcome: Outcome) -> str:
    if outcome.status == "rated":
        return f"R_sa is {resistance(outcome.verdict.r_sa)}"
    if outcome.verdict.r_sa_max <= 0:
        beyond = outcome.solution.rating.beyond_any_sink
        return "No heat sink can meet these limits" if beyond else "No air flow could cool this part enough"
    if (over := outcome.solution.winner.over_caps) and outcome.verdict.passes:
        return f"Over its limit on {listed(cap.noun for cap in over)}"
    if outcome.verdict.r_sa_max == math.inf:
        return "Meets its limits"
    asked = outcome.solution.design.goal.margin
    margin = float(1 - outcome.verdict.r_sa / outcome.verdict.r_sa_max)
    # A near thing gets the digit that tells it from the margin asked for.
    amount = percent(abs(margin), 1 if min(abs(margin - asked), abs(margin)) < 0.01 else 0)
    if outcome.status == "pass":
        return f"Meets its limits, with {amount} margin"
    if margin >= 0:
        return f"A margin of {amount}, short of the {100 * asked:g} % asked for"
    if margin < -1:
        return f"Too hot: R_sa is {figure(1 - margin, 2)} times its limit"
    return f"Too hot: R_sa is {amount} over its limit"


def _watched(outcome: Outcome) -> tuple[str, float, float | None, str]:
    """The point whose limit governs, or else the hottest: its name, temperature, limit and its kind."""
    rating = outcome.solution.rating
    index = int(outcome.verdict.governing) if outcome.verdict.limited else watched(rating)
    if index == len(rating.links) and (limit := rating.sink_limit):
        point, words = hottest_point_of(outcome.solution.part.route), limit_name(limit)
        return point, hottest_metal(outcome), limit.temperature, words
    chain = judged_chains(outcome)[index]
    return (*chain.nearest_limit, "limit")


def _hottest_point(outcome: Outcome) -> str:
    name, temperature, limit, kind = _watched(outcome)
    against = "" if limit is None else f", {headroom(temperature, limit)} its {kind} of {celsius(limit)}"
    return f"The {name} reaches {celsius(temperature)}{against}."


def _against_target(outcome: Outcome) -> str:
    verdict, asked = outcome.verdict, outcome.solution.design.goal.margin
    if outcome.status == "rated":
        return "The spec sets no limit, so the part is rated and not judged."
    if verdict.r_sa_max <= 0:
        return "The nearest part is built, but it would fail even with no resistance to the air."
    if verdict.r_sa_max == math.inf:
        if verdict.limited:
            return "The path through the board keeps the limits, whatever the sink's R_sa."
        return "The spec sets no limit on a temperature."
    allowed = f"R_sa is {resistance(verdict.r_sa)} where {resistance(verdict.r_sa_max)} is allowed"
    if not asked:
        return f"{allowed}."
    return f"{allowed}, or {resistance(verdict.r_sa_target)} with the {100 * asked:g} % margin asked for."


def _against_caps(outcome: Outcome) -> str:
    transfer = outcome.solution.rating.transfer
    caps = caps_of(outcome.solution.design.goal)
    return "".join(f" The {cap.noun} is {cap.check(transfer).detail} allowed." for cap in caps)


def _facts(outcome: Outcome) -> Facts:
    solution, band = outcome.solution, outcome.solution.uncertainty
    name, temperature, limit, kind = _watched(outcome)
    fast, judged = float(solution.rating.r_sa), float(outcome.verdict.r_sa)
    ends = f"{figure(band.low)} to {figure(band.high)}"
    spread = f"band {ends} K/W"
    if figure(fast) != figure(judged):
        spread = f"by {outcome.judged_by}; fast model {figure(fast)} ({ends})"
    allowed = "no limit" if limit is None else f"{kind} {celsius(limit)}"
    cost, mass = size_of("cost", solution.winner.size("cost")), size_of("mass", solution.part.mass)
    passed = f"{sum(bool(check.passed) for check in outcome.checks)} of {len(outcome.checks)}"
    return Facts(
        [
            Fact("Sink to air, R_sa", resistance(judged), spread),
            Fact(capital(name), celsius(temperature), allowed),
            Fact("Mass", mass, f"{envelope_of(solution.part.sink)}; about {cost} each"),
            Fact("Checks passed", passed, _second_opinions(outcome)),
        ]
    )


def _second_opinions(outcome: Outcome) -> str:
    checks = {"3D conduction": outcome.conduction, "CFD": outcome.cfd}
    skipped = [name for name, check in checks.items() if isinstance(check, Skipped)]
    ran = [name for name in checks if name not in skipped]
    clauses = [f"with {' and '.join(ran)}"] * bool(ran) + [f"no {' or '.join(skipped)}"] * bool(skipped)
    return "; ".join(clauses)
