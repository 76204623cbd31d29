"""The families compared, the maps, and what the choice trades away."""

from heatsink_cad.report.content import Block, Cell, Heading, Picture, Pictures, Section, Table, Tag, Text
from heatsink_cad.report.plots import maps, search
from heatsink_cad.report.plots.style import source_labels
from heatsink_cad.report.wording import (
    FAMILIES,
    SIZES,
    capital,
    figure,
    fixed,
    listed,
    mm,
    resistance,
    route_of,
    shape_of,
)
from heatsink_cad.search.maps import CountHeightMap
from heatsink_cad.search.objectives import Candidate
from heatsink_cad.search.pareto import Front
from heatsink_cad.search.sensitivity import Sensitivity, watched
from heatsink_cad.search.solution import Solution
from heatsink_cad.search.study import Study
from heatsink_cad.thermal.chain import has_limit

MOST_FINALISTS = 12
LEAST_GAIN = 0.05  # K; a smaller step rounds to nothing


def families(study: Study) -> Section:
    solution, choice = study.solution, study.solution.choice
    shown = list(choice.finalists[:MOST_FINALISTS])
    shown += [best for best in choice.families if not any(best is finalist for finalist in shown)]
    rows = [_finalist(finalist, solution) for finalist in shown]
    columns = ("Best of its kind", "Made of", "R_sa", "Mass", "Volume", "Cost", "Result")
    several = len(study.maps) > 1
    held = "each family's best" if several else "the chosen sink"
    caption = f"Every other dimension is that of {held}. More fins add area, until the gaps choke the flow."
    if solution.design.cooling.h is not None:
        caption = (
            f"Every other dimension is that of {held}. A given h ignores the gap, so more fins always help."
        )
    pictures = [Picture("count", "R_sa against count", search.count_curves(study.maps), caption)]
    if several:
        pictures.append(
            Picture(
                "families",
                "The families side by side",
                search.family_bars(choice.families),
                "Each with its mass and its estimated cost.",
            )
        )
    else:
        pictures.append(
            Picture(
                "height", "R_sa against height", search.height_curve(study.maps[0]), "At the chosen count."
            )
        )
    return Section(
        "Families compared",
        [Text(_scope(solution)), Table(columns, rows, numeric=(2, 3, 4, 5)), Pictures(pictures)],
    )


def _scope(solution: Solution) -> str:
    choice, objective = solution.choice, solution.design.goal.minimize
    if choice.candidates == 1:
        return "The spec leaves one geometry, so nothing was searched. The plots vary its count and height, to show its neighbours."
    aim = f"the least {'R_sa' if objective == 'resistance' else objective}"
    if has_limit(solution.design) and objective != "resistance":
        aim += " that passes"
    names = listed(FAMILIES[best.sink.family].lower() for best in choice.families)
    text = f"The search covered {choice.candidates:,} geometries with {names}{' only' if len(choice.families) == 1 else ''}, for {aim}."
    if choice.rated < choice.candidates:
        text += f" It rated {choice.rated:,} in full, and a bound ruled out the rest."
    return text + (" None passes, so the nearest is shown." if solution.status == "fail" else "")


def _finalist(finalist: Candidate, solution: Solution) -> list[Cell]:
    passes, chosen = bool(finalist.rating.verdict.passes), finalist is solution.winner
    words = ["chosen"] * chosen + ["passes" if passes else "fails"] * has_limit(solution.design)
    return [
        shape_of(finalist.sink),
        route_of(finalist.grid.route),
        resistance(finalist.rating.r_sa),
        *(_size(objective, finalist.size(objective)) for objective in ("mass", "volume", "cost")),
        Tag(", ".join(words), "bad" if not passes else "good" if chosen else "quiet") if words else "",
    ]


def _size(objective: str, value: float) -> str:
    factor, unit = SIZES[objective]
    return f"{fixed(value, 2) if objective == 'cost' else figure(value * factor)} {unit}"


def count_height_maps(study: Study) -> Section:
    blocks: list[Block] = [
        Text(
            "Each map passes through its family's best sink, with every other dimension held. Hatching marks what cannot be made, and names the limit."
        )
    ]
    for chart in study.maps:
        family, won = chart.candidate.sink.family, chart is study.maps[0]
        name = FAMILIES[family]
        pair = [
            Picture(
                f"{family}-resistance", f"{name}: R_sa", maps.resistance_map(chart, won), _target_note(chart)
            ),
            Picture(f"{family}-gap", f"{name}: the gap", maps.gap_map(chart, won), _gap_note(chart)),
        ]
        blocks.append(Pictures(pair))
    return Section("Maps", blocks)


def _target_note(chart: CountHeightMap) -> str:
    target = float(chart.candidate.rating.verdict.r_sa_target)
    if not has_limit(chart.candidate.grid.design):
        note = "The spec sets no limit, so there is no target line."
    elif target <= 0:
        note = "No sink can meet the limits, so there is no target line."
    elif maps.crosses_target(chart):
        note = "Sinks on the blue side of the dashed line meet the target."
    else:
        verdict = "every sink here meets it" if (chart.load <= 1).any() else "no sink here meets it"
        note = f"The target of {resistance(target)} lies off this map: {verdict}."
    everywhere = maps.broken_everywhere(chart)
    return note + (
        f" Broken on the whole map, and not hatched: {'; '.join(everywhere)}." if everywhere else ""
    )


def _gap_note(chart: CountHeightMap) -> str:
    sink = chart.candidate.sink
    gap = chart.gap[abs(chart.counts - sink.count).argmin(), chart.height_index]
    own = f"The starred sink's narrowest gap is {mm(gap)} mm. " if sink.count > 1 and 0 < gap < 10 else ""
    return f"{own}The least allowed is {mm(chart.least_gap)} mm."


def trade_offs(study: Study) -> Section:
    solution = study.solution
    names = source_labels([source.name for source in solution.design.sources])
    index = watched(solution.rating)
    point = f"the junction of {names[index]}" if index < len(names) else "the hottest metal"
    chart = search.sensitivity_chart(study.sensitivities, point)
    pictures = [
        Picture(
            "sensitivity",
            "Sensitivity",
            chart,
            "One input moves at a time, and the full model rates the result.",
        )
    ]
    fronts = [front for front in study.fronts if len(front.points) > 1]
    pictures += [
        Picture(
            f"pareto-{front.objective}",
            f"R_sa against {front.objective}",
            search.front_plot(front, solution.winner),
            _front_note(front),
        )
        for front in fronts
    ]
    blocks: list[Block] = [Text(_binding(solution, study.sensitivities)), Pictures(pictures)]
    if barred := [
        step for step in study.sensitivities if step.blocked_by and step.temperature_change < -LEAST_GAIN
    ]:
        rows = [
            [
                capital(f"{step.input} {step.step}"),
                f"{fixed(step.temperature_change)} K",
                f"{figure(step.r_sa_change, 2)} K/W",
                step.blocked_by,
            ]
            for step in sorted(barred, key=lambda step: step.temperature_change)
        ]
        columns = ("Step that would cool it", "Temperature", "R_sa", "What bars it")
        blocks += [Heading("Which limits bind"), Table(columns, rows, numeric=(1, 2))]
    return Section("Trade-offs", blocks)


def _binding(solution: Solution, steps: tuple[Sensitivity, ...]) -> str:
    sources, index = solution.design.sources, watched(solution.rating)
    text = "No temperature limit is set."
    if has_limit(solution.design):
        limit = (
            f"the junction limit of {sources[index].name}"
            if index < len(sources)
            else "the limit on the hottest metal"
        )
        text = f"The temperature limit that binds is {limit}."
    best = min(steps, key=lambda step: step.temperature_change)
    if best.temperature_change > -LEAST_GAIN:
        return f"{text} No single step below makes it noticeably cooler."
    return f"{text} The step that cools most is {best.input} {best.step}, worth {fixed(-best.temperature_change)} K."


def _front_note(front: Front) -> str:
    note = f"No sink searched has both less {front.objective} and less R_sa than a point here."
    if front.sampled:
        note = "Drawn from an even sample of the search, so the true front may lie a little lower."
    if len(front.points) < 3:
        return note
    knee = front.points[front.knee]
    shape = shape_of(knee.sink)
    return f"{note} The knee, past which more buys little, is {resistance(knee.r_sa)} for {_size(front.objective, knee.size)}: {shape[0].lower()}{shape[1:]}."
