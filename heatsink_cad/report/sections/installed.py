"""The part as it is installed: what the spec's surfaces cost, or what the usual ones would."""

from PIL.Image import Image

from heatsink_cad.geometry.nearby import gap_to, panes
from heatsink_cad.report.content import Block, Callout, Cell, Picture, Pictures, Section, Table, Tag, Text
from heatsink_cad.report.plots.installed import PANEL, contact_sheet, installed_pictures
from heatsink_cad.report.plots.style import GREEN, INK, RED
from heatsink_cad.report.wording import (
    capital,
    celsius,
    fixed,
    hottest_point_of,
    listed,
    mm,
    orientation_of,
    percent,
    resistance,
    size_of_surface,
    surface_of,
)
from heatsink_cad.search.installed import SETTINGS, Setting, SurfaceCosts
from heatsink_cad.search.objectives import Candidate
from heatsink_cad.search.sensitivity import temperature_at, watched
from heatsink_cad.search.solution import Solution
from heatsink_cad.spec.mistakes import either
from heatsink_cad.spec.sides import noun_of
from heatsink_cad.verify.outcome import Outcome

TITLE = "As installed"


def installed(outcome: Outcome) -> list[Section]:
    solution = outcome.solution
    if solution.surface_costs:
        return [Section(TITLE, _costs(solution, solution.surface_costs))]
    return [Section(TITLE, _settings(outcome))] if solution.usual_settings else []


def surfaces_caption(solution: Solution) -> str:
    """What the picture of the part shows besides the part."""
    surfaces, sink = solution.design.cooling.nearby, solution.part.sink
    drawn, way = panes(surfaces, sink), solution.rating.orientation
    text = "It is drawn as it stands, with gravity down the page."
    if (box := solution.design.cooling.enclosure) and box.sink_outside:
        text += " Behind it is the wall of its box."
    if cut := [f"the {noun_of(each.surface, way)}" for each in drawn if not each.whole]:
        text += f" {capital(listed(cut))} {'go' if cut[1:] else 'goes'} on beyond the picture."
    shown = [each.surface for each in drawn]
    if far := [f"the {noun_of(each, way)}" for each in surfaces if each not in shown]:
        text += f" {capital(listed(far))} {'are' if far[1:] else 'is'} too far away to show."
    return text


def would_fail(outcome: Outcome) -> list[Callout]:
    """For the summary of a part that passes in free air."""
    failing = [each for each in outcome.solution.usual_settings if each.status(outcome.derating) == "fail"]
    if not failing or outcome.status == "fail":
        return []
    over = [SETTINGS[each.name] for each in failing if not each.within_limits(outcome.derating)]
    short = [SETTINGS[each.name] for each in failing if each.within_limits(outcome.derating)]
    kinds = {"be too hot": over, "miss its margin": short}
    faults = [f"{fault} {either(names)}" for fault, names in kinds.items() if names]
    text = (
        f"This part would {', and '.join(faults)}: see “{TITLE}”. List what is near it under cooling.nearby."
    )
    return [Callout("It passes in free air", [text], "warning")]


def _point(solution: Solution) -> str:
    """The column of the temperature that binds."""
    sources, index = solution.design.sources, watched(solution.rating)
    if index == len(sources):
        return capital(hottest_point_of(solution.part.route))
    return f"Junction of {sources[index].name}"


def _change(now: Candidate, before: Candidate) -> str:
    """In R_sa. Beside a cold surface that may be near zero, or under it."""
    ours, theirs = float(now.rating.r_sa), float(before.rating.r_sa)
    if min(ours, theirs) <= 0:
        return f"{fixed(ours - theirs, 2, '+')} K/W"
    return percent(ours / theirs - 1, 0, "+")


def _costs(solution: Solution, costs: SurfaceCosts) -> list[Block]:
    winner, cooling, index = solution.winner, solution.design.cooling, watched(solution.rating)

    def warmer(other: Candidate) -> float:
        return temperature_at(winner.rating, index) - temperature_at(other.rating, index)

    rows: list[list[Cell]] = [
        [
            capital(noun_of(surface, winner.rating.orientation)),
            surface.side,
            f"{mm(gap_to(surface, winner.sink))} mm",
            size_of_surface(surface),
            "passes no heat" if surface.temperature is None else f"held at {celsius(surface.temperature)}",
            _change(winner, without),
            f"{fixed(warmer(without), 1, '+')} K",
        ]
        for surface, without in zip(cooling.nearby, costs.without_each, strict=True)
    ]
    alone = costs.without_any
    where = "With nothing near it but its enclosure" if cooling.enclosure else "In free air"
    text = (
        f"{where}, this part would have an R_sa of {resistance(alone.rating.r_sa)}. As installed it has "
        f"{resistance(winner.rating.r_sa)} ({_change(winner, alone)}), and runs "
        f"{fixed(abs(warmer(alone)))} K {'warmer' if warmer(alone) >= 0 else 'cooler'}."
    )
    if cooling.nearby[1:]:
        text += " Each row is what one surface adds with the others in place, so the rows need not add up."
    for lid in (each for each in cooling.nearby if each.height is not None):
        text += (
            f" The lid is {mm(lid.height or 0.0)} mm over the mounting face, and the sink leaves "
            f"{mm(gap_to(lid, winner.sink))} mm of that."
        )
    columns = ("Surface", "Side", "Gap", "Size", "Heat", "On R_sa", _point(solution))
    return [Text(text), Table(columns, rows, numeric=(2, 5, 6))]


def _settings(outcome: Outcome) -> list[Block]:
    solution, winner = outcome.solution, outcome.solution.winner
    index, judged = watched(solution.rating), outcome.status != "rated"

    def row(name: str, assumed: str, candidate: Candidate, verdict: Tag) -> list[Cell]:
        change = "" if candidate is winner else _change(candidate, winner)
        figures = resistance(candidate.rating.r_sa), change, celsius(temperature_at(candidate.rating, index))
        return [name, assumed, *figures, *([verdict] if judged else [])]

    free = Setting("free", winner)
    rows = [row("In free air", "Nothing near it", winner, _verdict(free, outcome))]
    rows += [
        row(capital(SETTINGS[each.name]), _assumed(each, solution), each.candidate, _verdict(each, outcome))
        for each in solution.usual_settings
    ]
    text = (
        "The spec names no surroundings, so the part is rated in free air. Here is the same part, by the "
        "fast model, among surfaces that pass no heat. The gaps and sizes are our assumptions: give your own "
        "under cooling.nearby, and the search allows for them."
    )
    if (found := solution.part.route.cfd) and found.applied > 1:
        text += (
            f" CFD found {percent(found.applied - 1, 0)} more convection than the model has, but only in "
            "free air, so the other rows take no credit for that. To shape a part for them, list the "
            "surfaces and run refine again."
        )
    if judged and outcome.derating > 1.005:
        text += f" Each verdict allows for the {percent(outcome.derating - 1, 1)} more that the checks found."
    columns = ("Setting", "Assumed", "R_sa", "Change", _point(solution), *(["Verdict"] if judged else []))
    return [Text(text), Table(columns, rows, numeric=(2, 3, 4)), Pictures([_picture(outcome, free)])]


def _verdict(setting: Setting, outcome: Outcome) -> Tag:
    if setting.status(outcome.derating) != "fail":
        return Tag("passes", "good")
    if not setting.within_limits(outcome.derating):
        return Tag("fails: too hot", "bad")
    return Tag("fails: over a cap" if setting.candidate.over_caps else "fails: margin", "bad")


def _assumed(setting: Setting, solution: Solution) -> str:
    sink, way = solution.part.sink, setting.candidate.rating.orientation
    text = capital(listed(surface_of(each, sink, way) for each in setting.surfaces))
    return f"{text}; {orientation_of(sink, way)}" if solution.design.cooling.orientations[1:] else text


def _picture(outcome: Outcome, free: Setting) -> Picture:
    settings, mesh = (
        [free, *outcome.solution.usual_settings],
        (outcome.exports.vertices, outcome.exports.triangles),
    )
    images: dict[str, Image] = {}
    for way in dict.fromkeys(each.candidate.rating.orientation for each in settings):
        alike = {each.name: each.surfaces for each in settings if each.candidate.rating.orientation == way}
        drawn = installed_pictures(outcome.solution.part, mesh, way, list(alike.values()), PANEL)
        images |= dict(zip(alike, drawn, strict=True))
    inks = {"pass": GREEN, "fail": RED, "rated": INK}
    panels = [
        (
            images[each.name],
            f"{capital(SETTINGS.get(each.name, 'in free air'))}: {resistance(each.candidate.rating.r_sa)}",
            inks[each.status(outcome.derating)],
        )
        for each in settings
    ]
    caption = (
        "Gravity is down the page. The surfaces are drawn clear, and cut back to the part's neighbourhood."
    )
    return Picture("installed", "The part in each setting", contact_sheet(panels), caption)
