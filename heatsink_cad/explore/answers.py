"""The replies to the page, as plain data."""

from collections.abc import Iterable, Sequence

import numpy as np

from heatsink_cad.errors import SpecError
from heatsink_cad.explore.best import find_best, scope_of
from heatsink_cad.explore.controls import control_for, controls_of, kept_keys
from heatsink_cad.explore.edits import Edit, edited
from heatsink_cad.explore.figures import efficiency_curve, figures_of, source_figures
from heatsink_cad.explore.reseating import reseated
from heatsink_cad.explore.scene import scene_of
from heatsink_cad.explore.state import START_AGAIN, Data, State, placed_in
from heatsink_cad.explore.stock_entries import file_of, name_of, shown_entry
from heatsink_cad.explore.stock_views import section_of
from heatsink_cad.explore.trends import trends_of
from heatsink_cad.geometry.part import make_part
from heatsink_cad.profiles.files import held_in
from heatsink_cad.report.chains import chains_of, leading_source
from heatsink_cad.report.wording import fit_of, listed
from heatsink_cad.result import plain
from heatsink_cad.search.axes import MM
from heatsink_cad.search.candidate_grid import grids_of
from heatsink_cad.search.choose import Choice
from heatsink_cad.search.objectives import Candidate
from heatsink_cad.search.plate import bare_plate, plate_offer
from heatsink_cad.search.solution import Solution, solve_design
from heatsink_cad.spec.design import ZERO_CELSIUS
from heatsink_cad.spec.resolved import profile_entry, spec_text
from heatsink_cad.thermal.conduction import fin_profile
from heatsink_cad.thermal.uncertainty import uncertainty_of
from heatsink_cad.thermal.uncertainty_words import meaning


def solved(state: State) -> Solution:
    """The one sink that a state describes. A slider's request may not start a search."""
    design = state.design()
    grid, *others = grids_of(design)
    if others or grid.points > 1:
        raise SpecError("This address describes more than one sink.", START_AGAIN)
    if placed_in(design):
        return solve_design(design)
    part = make_part(design, grid.route, grid.sinks())
    sink = Candidate.rated(grid, part.sink)
    return Solution(design, Choice((grid,), (sink,), 1, 1, ()), part, uncertainty_of(sink.rating))


def rating_answer(state: State, edits: Sequence[Edit]) -> Data:
    """Everything about the edited sink or, if it cannot exist, the reason and the controls to mend it."""
    try:
        state = edited(state, edits)
        solution = solved(state)
    except SpecError as error:
        if not edits:
            raise
        controls = controls_of(state)
        text = f"{error.problem} {error.remedy}".strip()
        if any(each["key"] == "sink.outline" and not each["value"] for each in controls):
            text = f"{name_of(shown_entry(state))} has several outlines. Choose one under Outline."
        (note,) = _notes([(error.key, text)], state, controls)
        return {"controls": controls, "error": note}
    rating, design = solution.rating, solution.design
    state.spec, state.placed = dict(design.origin.data), placed_in(design) or state.placed
    controls, profile = controls_of(state, rating), fin_profile(rating.conduction_inputs())
    felt_c = rating.air_temperature + rating.offset - ZERO_CELSIUS
    along_fin = np.column_stack([profile[0] / MM, felt_c + profile[1]])
    has_fins = bool(solution.part.posts)
    return {
        "state": state.model_dump(),
        "name": design.name,
        "yaml": spec_text(state.spec),
        "controls": controls,
        "kept": kept_keys(state, controls),
        "scope": scope_of(state),
        "status": solution.status,
        "warnings": _notes(solution.keyed_warnings, state, controls),
        "figures": plain(figures_of(solution, state.rise)),
        **plain(_on_board(solution, [source_figures(chain, rating) for chain in chains_of(solution)])),
        "band": meaning(solution.uncertainty),
        "leading": leading_source(solution),
        "orientation": rating.orientation,
        "fin": along_fin.round(4).tolist() if has_fins else None,
        "efficiency": efficiency_curve(float(rating.conduction.fin_efficiency)) if has_fins else None,
        "section": section_of(solution),
        "shaped": bool(solution.part.route.shape),
        "scene": scene_of(solution, profile),
    }


def _on_board(solution: Solution, sources: list[Data]) -> Data:
    """The sources, with their pads and the board if there is one."""
    if not solution.design.board_fit:
        return {"sources": sources, "board": None}
    from heatsink_cad.board_result import board_keys, pad_keys

    board = board_keys(solution)
    padded = [keys | {"pad": pad} for keys, pad in zip(sources, pad_keys(solution), strict=True)]
    return {"sources": padded, "board": board | {"words": f"It {fit_of(board)}."}}


def _notes(keyed: Iterable[tuple[str, str]], state: State, controls: list[Data]) -> list[Data]:
    return [{"control": control_for(key, state, controls), "text": text} for key, text in keyed]


def trends_answer(state: State) -> Data:
    return plain(trends_of(solved(state).winner))


def spec_answer(state: State) -> Data:
    """The spec to take away. A drawing's section is written into it; other files must lie beside it."""
    solution = solved(state)
    data, profile = dict(solution.design.origin.data), solution.part.route.profile
    names = {key: each.name for key in ("file", "step") for each in held_in(state.get(f"board.{key}"))}
    needs = list(names.values())
    if names:
        data["board"] = data["board"] | names
    if profile and (file := file_of(shown_entry(state))):
        entry = shown_entry(state) | {"file": file.name} if file.is_step else profile_entry(profile)
        data["sink"] = {**data["sink"], "profile": entry}
        needs += [file.name] * file.is_step
    return {"yaml": spec_text(data), "needs": listed(needs) if needs else None}


def seat_answer(state: State, edits: Sequence[Edit]) -> Data:
    solved(state)
    note = ""
    for key, value in edits[-1:]:
        state, note = reseated(state, key, str(value))
    return {"state": state.model_dump(), "note": note}


def remedies_answer(state: State) -> Data:
    return {"remedies": solved(state).remedies}


def best_answer(state: State) -> Data:
    solved(state)
    found, choice = find_best(state)
    plate = bare_plate(choice)
    offer = plate and plate_offer(plate, choice.winner)
    return {"state": found.model_dump(), "candidates": int(choice.candidates), "bare_plate": offer}
