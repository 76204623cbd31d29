"""The families compared, and the maps of each."""

import math

from heatsink_cad.report.content import Block, Cell, Picture, Pictures, Section, Table, Tag, Text
from heatsink_cad.report.plots import maps
from heatsink_cad.report.plots.lengths import length_plot, length_power_plot
from heatsink_cad.report.plots.search import count_curves, family_bars, height_curve
from heatsink_cad.report.wording import is_finned, listed, mm, resistance, route_of, shape_of, size_of
from heatsink_cad.search.caps import caps_of
from heatsink_cad.search.count_height_map import CountHeightMap
from heatsink_cad.search.objectives import Candidate
from heatsink_cad.search.solution import Solution
from heatsink_cad.search.study import Study
from heatsink_cad.search.sweep import SIZES
from heatsink_cad.spec.design import Design
from heatsink_cad.thermal.resistance_network import has_limit

MAX_FINALISTS = 12


def families(study: Study) -> list[Section]:
    """Of custom parts. Stock has a ranking of its own."""
    solution, choice = study.solution, study.solution.choice
    if not choice.custom:
        return []
    shown = [each for each in choice.finalists if not each.grid.family.bought][:MAX_FINALISTS]
    shown += [best for best in choice.custom if not any(best is finalist for finalist in shown)]
    columns = ("Best of its kind", "Made of", "R_sa", "Mass", "Volume", "Cost", "Result")
    table = Table(columns, [_finalist(finalist, solution) for finalist in shown], numeric=(2, 3, 4, 5))
    return [Section("Families compared", [Text(_scope(solution)), table, _curves(study)])]


def aim_of(design: Design) -> str:
    objective = design.goal.minimize
    aim: str = "R_sa" if objective == "resistance" else objective
    aim += " that passes" if has_limit(design) and objective != "resistance" else ""
    if caps := caps_of(design.goal):
        aim += f" within {listed(f'a {cap.key} of {cap.text()}' for cap in caps)}"
    return f"the least {aim}"


def _scope(solution: Solution) -> str:
    choice = solution.choice
    if choice.candidates == 1:
        return "The spec leaves one geometry, so nothing was searched. The plots show its neighbours."
    names = listed(
        [best.sink.family.title.lower() for best in choice.custom] + ["stock"] * bool(choice.stock)
    )
    text = f"The search covered {choice.candidates:,} geometries with {names}, for {aim_of(solution.design)}."
    if not choice.complete:
        text += f" No bound could rule out enough of them, so it rated a sample of {choice.rated:,}."
    elif choice.rated < choice.candidates:
        text += f" It rated {choice.rated:,} in full, and a bound ruled out the rest."
    if choice.refined:
        text += f" Where the spec gives no step, it then rated {choice.refined:,} more round the best few."
    return text + (" None passes, so the nearest is shown." if solution.status == "fail" else "")


def verdict_of(finalist: Candidate, solution: Solution) -> Cell:
    passes, chosen = finalist.status() != "fail", finalist is solution.winner
    judged = finalist.status() != "rated"
    words = ["chosen"] * chosen + ["passes" if passes else "fails"] * judged
    words += [f"over {cap.key}" for cap in finalist.over_caps]
    return Tag(", ".join(words), "bad" if not passes else "good" if chosen else "quiet") if words else ""


def _finalist(finalist: Candidate, solution: Solution) -> list[Cell]:
    return [
        shape_of(finalist.sink, finalist.fins_standing),
        route_of(finalist.grid.route),
        resistance(finalist.rating.r_sa),
        *(size_of(objective, finalist.size(objective)) for objective in SIZES),
        verdict_of(finalist, solution),
    ]


def _curves(study: Study) -> Pictures:
    several, choice = len(study.maps) > 1, study.solution.choice
    won = choice.custom[0] is choice.winner
    held = "each family's best" if several else "the chosen sink" if won else "the best custom part"
    lesson = "More fins add area, until the gaps limit the flow."
    if study.solution.design.cooling.h is not None:
        lesson = "A given h ignores the gap, so more fins always help."
    caption = f"Every other dimension is that of {held}. {lesson}"
    pictures = [Picture("count", "R_sa against count", count_curves(study.maps, won), caption)]
    if several:
        image, caption = family_bars(choice.custom), "Each with its mass and its estimated cost."
        pictures.append(Picture("families", "The families side by side", image, caption))
    elif is_finned(choice.custom[0].sink):
        image = height_curve(study.maps[0], won)
        pictures.append(
            Picture("height", "R_sa against height", image, f"At {'the chosen' if won else 'its'} count.")
        )
    return Pictures(pictures)


def maps_section(study: Study) -> list[Section]:
    """A shaped part has no count, height or length to map."""
    blocks = _against_length(study) if study.length_curves else []
    blocks += _count_height_maps(study) if study.maps else []
    return [Section("Maps", blocks)] * bool(blocks)


def _against_length(study: Study) -> list[Block]:
    curves, chart = study.length_curves, study.length_map
    best = curves[0].candidate
    won = best is study.solution.winner
    caption = (
        "The leading profiles, each with a dot at its best length." if curves[1:] else "The same section."
    )
    caption += " A line starts where the sources and holes fit, in the places that they have."
    pictures = [Picture("length", "R_sa against length", length_plot(curves, won), caption)]
    if chart:
        caption = f"Of {best.grid.name}, with every source raised in proportion."
        if maps.crosses(chart.utilisation):
            caption += " The dashed line gives the length to cut for each power."
        pictures.append(Picture("length-power", "Length and power", length_power_plot(chart, won), caption))
    return [Text("Stock has one size to choose, which is its length."), Pictures(pictures)]


def _count_height_maps(study: Study) -> list[Block]:
    introduction = (
        "Each map passes through its family's best sink, with every other dimension held. "
        "What cannot be made is shaded, and the key names the limit that it breaks."
    )
    blocks: list[Block] = [Text(introduction)]
    for chart in study.maps:
        family, won = chart.candidate.sink.family, chart.candidate is study.solution.winner
        name, r_sa, gap = family.title, maps.resistance_map(chart, won), maps.gap_map(chart, won)
        left = Picture(f"{family.name}-resistance", f"{name}: R_sa", r_sa, _target_note(chart))
        right = Picture(f"{family.name}-gap", f"{name}: the gap", gap, _gap_note(chart))
        blocks.append(Pictures([left, right]))
    return blocks


def _target_note(chart: CountHeightMap) -> str:
    target = float(chart.candidate.rating.verdict.r_sa_target)
    if not chart.candidate.rating.verdict.limited:
        note = "The spec sets no limit on temperature or R_sa, so there is no target line."
    elif math.isinf(target):
        note = "The board alone keeps the starred sink within the limits, so it has no target."
    elif chart.candidate.rating.beyond_any_sink:
        note = "No sink can meet the limits, so there is no target line."
    elif target <= 0:
        note = "This sink fails even with no resistance to the air, so there is no target line."
    elif maps.crosses_target(chart):
        note = "Sinks on the bluer side of the dashed line meet the target."
    else:
        verdict = "every sink here meets it" if (chart.utilisation <= 1).any() else "no sink here meets it"
        note = f"The target of {resistance(target)} lies off this map: {verdict}."
    for cap, usage in chart.usages.items():
        if maps.crosses(usage):
            note += f" Sinks on the ticked side of its line are over {cap.key}."
        else:
            note += f" {'No' if (usage <= 1).any() else 'Every'} sink here is over {cap.key}, {cap.text()}."
    if everywhere := maps.broken_everywhere(chart):
        note += f" Broken on the whole map, and so not shaded: {'; '.join(everywhere)}."
    return note


def _gap_note(chart: CountHeightMap) -> str:
    sink, allowed = chart.candidate.sink, f"The minimum allowed is {mm(chart.least_gap)} mm."
    if sink.count < 2:
        return allowed
    gap = chart.gap[abs(chart.counts - sink.count).argmin(), chart.height_index]
    rows = f" It covers the gaps {listed(each.where for each in sink.gaps)}." if len(sink.gaps) > 1 else ""
    return f"The starred sink's narrowest gap is {mm(gap)} mm. {allowed}{rows}"
