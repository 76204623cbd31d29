"""What a user should know of a sink on a board, and the remedies that only a board calls for."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from heatsink_cad.geometry.millimetres import mm
from heatsink_cad.search.axes import MM, round_values
from heatsink_cad.search.changes import Changes, stated
from heatsink_cad.search.objectives import Candidate
from heatsink_cad.search.remedy_wording import Findings
from heatsink_cad.search.size_remedies import larger_ladders
from heatsink_cad.search.trials import Trial, Trials
from heatsink_cad.spec.mistakes import either
from heatsink_cad.spec.underside import Guess

# All by judgement.
MAX_STANDING = 150 * MM  # from the board, for a sink that hangs on its parts' leads
GROWTH_STEPS = 8
MAX_OVERHANG = 1.5  # a sink's width over its board's
PAD_CONDUCTIVITIES = (3, 5, 6, 8, 12)  # W/mK, as gap pads are sold


def board_cautions(candidate: Candidate) -> Iterator[tuple[str, str]]:
    """Each sentence with the spec key that it concerns."""
    fit, sink = candidate.grid.design.board_fit, candidate.sink
    assert fit
    guesses = fit.guesses_under(float(sink.width), float(sink.length), float(sink.top))
    key, where = (
        ("board.heights", "`board.heights`, or give `board.step`")
        if fit.from_file
        else ("sources", "`height`")
    )
    if sources := [each for each in guesses if each.is_source]:
        sets = (
            "where the tab and its hole lie" if fit.placement.way == "upright" else "where the sink touches"
        )
        yield key, f"{_guessed(sources)} That sets {sets}: measure, and write it as {where}."
    if others := [each for each in guesses if not each.is_source]:
        yield key, f"{_guessed(others)} The sink is shaped to clear that: check, and write it as {where}."


def _guessed(guesses: list[Guess]) -> str:
    alike: dict[str, list[str]] = {}
    for each in guesses:
        alike.setdefault(f"{mm(each.height.value)} ({each.height.why})".removesuffix(" ()"), []).append(
            each.ref
        )
    listed = "; ".join(f"{either(refs, 'and')} at {height}" for height, refs in alike.items())
    return f"{'These heights are' if guesses[1:] else 'This height is'} guessed: {listed}."


def more_room(trials: Trials, refin: bool) -> Findings:
    """Behind upright parts, a sink that stands higher. Over the board, one that overhangs it."""
    grid, sink = trials.failing.grid, trials.failing.sink
    fit = grid.design.board_fit
    assert fit
    if fit.placement.way == "upright":
        name = "length" if stated(grid.design, ("board", "fins")) == "normal" else "width"
        if name not in grid.axes or grid.design.sink.solid or sink.dimensions[name] > MAX_STANDING - MM:
            return
        sizes = round_values(sink.dimensions[name], MAX_STANDING, 32, MM)[1:].tolist()
        ladder = [Trial({name: each}, {("sink", name): round(each / MM, 3)}, refin) for each in sizes]
        if found := trials.first_pass(ladder):
            yield trials.remedy("Higher above the board", found)
    elif stated(grid.design, ("board", "outline")) in ("smaller", "board") and not grid.family.bought:
        keys: Changes = {("board", "outline"): "free"}
        ladders = (
            [
                replace(trial, keys=keys)
                for trial in each
                if _widest(trial) <= MAX_OVERHANG * max(fit.room[:2])
            ]
            for each in larger_ladders(trials, refin)
        )
        found = next(filter(None, map(trials.first_pass, ladders)), None)
        if found and (found.candidate.sink.width > fit.room[0] or found.candidate.sink.length > fit.room[1]):
            yield trials.remedy("Beyond the board", found, "the sink then overhangs it", priced=True)


def more_of_the_board(trials: Trials, refin: bool) -> Findings:
    """A larger sink that is seated anew, where the one that failed lies too near an edge to grow in place."""
    grid, sink = trials.failing.grid, trials.failing.sink
    fit = grid.design.board_fit
    if not (fit and "at" in fit.chosen and "width" in grid.axes) or fit.placement.way == "upright":
        return
    corners = np.array([fit.placement.to_sink((*corner, 0.0))[:2] for corner in fit.board.outline])
    start, whole = np.array([sink.width, sink.length]), np.floor(np.ptp(corners, axis=0) / MM + 1e-3) * MM
    if np.all(whole < np.array(fit.room[:2]) + MM):
        return
    anew: Changes = {("board", key): None for key in fit.chosen if key in ("at", "holes", "standoff")}
    ladder = []
    for share in np.linspace(0, 1, GROWTH_STEPS + 1)[1:]:
        width, length = np.round(start + share * np.maximum(whole - start, 0), 3).tolist()
        sizes = {"width": width, "length": length}
        keys: Changes = {("sink", name): round(size / MM, 3) for name, size in sizes.items()}
        ladder.append(Trial(sizes, {**keys, **anew}, refin))
    if found := trials.first_pass(ladder):
        yield trials.remedy("More of the board", found, priced=True)


def _widest(trial: Trial) -> float:
    return max(trial.sizes.values())


def better_pads(trials: Trials) -> Findings:
    """Of the same thickness, since a thinner layer cannot take up the board's tolerances."""
    sources = trials.failing.grid.design.sources
    pads = {s.entry: s.interface for s in sources if s.power and s.interface and s.interface.kind == "pad"}
    for conductivity in PAD_CONDUCTIVITIES:
        keys: Changes = {
            ("sources", entry, "interface"): {
                "thickness": round(pad.gap / MM, 3),
                "conductivity": conductivity,
            }
            for entry, pad in pads.items()
            if (pad.conductivity or pad.gap / pad.impedance) < conductivity
        }
        if keys and (found := trials.as_it_is(keys)):
            yield replace(trials.remedy("Better pads", found, "as thick when fitted", True), cause=keys)
            return
