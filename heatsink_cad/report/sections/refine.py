"""The shaped part beside the best regular one: the figures, the history, and where the metal went."""

from dataclasses import replace

from heatsink_cad.geometry.part import Part
from heatsink_cad.refine.comparison import Comparison
from heatsink_cad.refine.refinement import Refinement
from heatsink_cad.refine.trials import LOOP_GRID, Trial
from heatsink_cad.report.chains import chains_of
from heatsink_cad.report.content import (
    Block,
    Cell,
    Heading,
    Picture,
    Pictures,
    Report,
    Section,
    Table,
    Tag,
    Text,
)
from heatsink_cad.report.plots.part_picture import camera_for, colour_of
from heatsink_cad.report.plots.refine import history_plot, metal_plot, section_plot
from heatsink_cad.report.plots.style import plot_style
from heatsink_cad.report.render.shading import shaded
from heatsink_cad.report.wording import celsius, counted, figure, fixed, percent, route_of, shape_of, size_of

_PICTURE = (760, 560)
_MAX_ROWS = 12  # of the history; result.json has it all
_LESS = {"mass": "lighter", "volume": "smaller", "cost": "cheaper", "resistance": "lower in R_sa"}


def refined_report(report: Report, comparison: Comparison) -> Report:
    refinement = comparison.refinement
    summary = replace(report.summary, explanation=f"{report.summary.explanation} {_gain(refinement)}")
    with plot_style():
        blocks = [*_side_by_side(comparison), *_metal(comparison), *_history(refinement)]
    return replace(report, summary=summary, sections=[Section("Shaping", blocks), *report.sections])


def _gain(refinement: Refinement) -> str:
    if not refinement.improved:
        return "No better shape was found, so this is the best regular part."
    by = "by the fast model alone" if refinement.unchecked else "with both rated by CFD"
    if refinement.gain >= 0.001:
        words = f"{percent(refinement.gain, 1)} {_LESS[refinement.ranking.goal]}"
    elif (saved := 1 - refinement.chosen.mass / refinement.baseline.mass) >= 0.001:
        words = f"{percent(saved, 1)} lighter"
    else:
        words = "cooler"
    return f"Shaping has made it {words} than the best regular part, {by}."


def _side_by_side(comparison: Comparison) -> list[Block]:
    refinement, exports = comparison.refinement, comparison.outcome.exports
    if not refinement.improved:
        return [Text(_gain(refinement))]
    both = refinement.baseline, refinement.chosen
    meshes = (comparison.vertices, comparison.triangles), (exports.vertices, exports.triangles)
    pictures = [
        Picture(
            f"refine-{name.lower()}",
            f"{name} part",
            shaded(*mesh, colour_of(trial.solution.part), camera_for(both[0].solution.part), _PICTURE),
            f"{name}: {_described(trial.solution.part)}",
        )
        for name, mesh, trial in zip(("Regular", "Shaped"), meshes, both, strict=True)
    ]
    rows = [_compared("Mass, g", *(trial.mass * 1e3 for trial in both))]
    if refinement.ranking.goal == "volume":
        rows.append(_compared("Envelope, cm³", *(trial.size * 1e6 for trial in both)))
    rows += [
        _compared(f"R_sa by CFD, {each.name} grid, K/W", each.baseline, each.refined)
        for each in refinement.grids
    ]
    if refinement.unchecked:
        rows.append(_compared("R_sa by the fast model, K/W", *map(refinement.r_sa, both)))
    elif all(drops := [trial.figures[refinement.grid].pressure_drop for trial in both]):
        rows.append(_compared("Pressure drop by CFD, Pa", *drops))
    hottest = [_hottest_junction(refinement, trial) for trial in both]
    rows.append(["Hottest junction", *map(celsius, hottest), f"{fixed(hottest[1] - hottest[0], 1, '+')} K"])
    rows.append(
        _compared("Cost, USD each, estimated", *(trial.solution.winner.size("cost") for trial in both))
    )
    rows.append(["Verdict", *(_verdict(refinement, trial) for trial in both), ""])
    how = (
        f"CFD has not checked either. {refinement.unchecked}"
        if refinement.unchecked
        else "Each part's exported solid was simulated in the same way, on the same two grids. The verdict "
        "and the figures at the top are those of the finer. CFD is a simulation, not a measurement."
    )
    table = Table(("", "Regular", "Shaped", "Change"), rows, numeric=(1, 2, 3))
    return [Text(f"{_gain(refinement)} {how}"), Pictures(pictures), table]


def _described(part: Part) -> str:
    return f"{shape_of(part.sink, part.fins_standing)}. {route_of(part.route)}."


def _compared(label: str, before: float, after: float) -> list[Cell]:
    return [label, figure(before, 4), figure(after, 4), percent(after / before - 1, 1, "+") if before else ""]


def _hottest_junction(refinement: Refinement, trial: Trial) -> float:
    check = refinement.check(trial)
    return max(chain.junction for chain in chains_of(trial.solution, check.source_rise if check else None))


def _verdict(refinement: Refinement, trial: Trial) -> Tag:
    status = refinement.status(trial)
    return Tag(status, "bad" if status == "fail" else "good" if status == "pass" else "quiet")


def _metal(comparison: Comparison) -> list[Block]:
    if not comparison.refinement.improved:
        return []
    parts = comparison.refinement.baseline.solution.part, comparison.outcome.solution.part
    names = {
        "base": "Base, with any hub" if any(each.sink.axial for each in parts) else "Base",
        "fins": " or ".join(dict.fromkeys(f"{each.sink.family.noun}s" for each in parts)).capitalize(),
    }
    rows: list[list[Cell]] = []
    places = 1 if parts[0].mass > 0.02 else 2
    for share in comparison.moved.shares:
        before, after = (mass * 1e3 for mass in comparison.masses(share))
        if max(before, after) >= 0.05:
            ring = f"{share.nearest * 1e3:.0f} to {share.farthest * 1e3:.0f} mm"
            masses = fixed(before, places), fixed(after, places), fixed(after - before, places, "+")
            rows.append([names[share.sort], ring, *masses])
    columns = "Metal", "From the nearest source", "Regular, g", "Shaped, g", "Change, g"
    caption = "The shaped part less the regular one, as a depth of metal averaged over about one pitch."
    picture = Picture("refine-metal", "Where the metal went", metal_plot(comparison), caption)
    through = "Both parts, cut through the strongest source."
    section = Picture("refine-section", "Section of both parts", section_plot(comparison), through)
    return [
        Heading("Where the metal went"),
        Pictures([picture, section]),
        Table(columns, rows, numeric=(2, 3, 4)),
    ]


def _history(refinement: Refinement) -> list[Block]:
    shapes = [trial for trial in refinement.trials if trial is not refinement.baseline]
    by = "the fast model" if refinement.unchecked else f"CFD at {LOOP_GRID}"
    text = f"It tried {counted(len(shapes), 'shape')} in {refinement.seconds / 60:.1f} minutes."
    blocks: list[Block] = [Heading("History"), Text(f"{text} {refinement.stopped}")]
    if not shapes:
        return blocks
    caption = f"Each was rated by {by}."
    if failed := sum(bool(trial.rejected) for trial in shapes):
        caption += f" {failed} more could not be meshed or solved."
    better, ranking = refinement.ranking.better(shapes), refinement.ranking
    # Each shape that was the best when it was tried, thinned out evenly.
    leaders = [each for index, each in enumerate(shapes) if ranking.better(shapes[: index + 1])[:1] == [each]]
    listed = shapes if len(shapes) < _MAX_ROWS else leaders[:: -(-len(leaders) // _MAX_ROWS) or 1]
    rows: list[list[Cell]] = [
        [
            f"{trial.seconds / 60:.1f}",
            trial.note,
            size_of("mass", trial.mass),
            figure(trial.r_sa, 4) if trial.figures else "",
            _fate(trial, refinement, better),
        ]
        for trial in refinement.trials
        if trial in (*listed, refinement.baseline, refinement.chosen)
    ]
    table = Table(("Minute", "Step", "Mass", "R_sa, K/W", "Outcome"), rows, numeric=(0, 2, 3))
    return [
        *blocks,
        Pictures([Picture("refine-history", "History", history_plot(refinement), caption)]),
        table,
    ]


def _fate(trial: Trial, refinement: Refinement, better: list[Trial]) -> Cell:
    if trial is refinement.chosen:
        return Tag("chosen", "good")
    if trial is refinement.baseline or trial.rejected or trial.fault:
        return trial.rejected or trial.fault
    return "better" if trial in better else "no gain" if refinement.ranking.passes(trial) else "too hot"
