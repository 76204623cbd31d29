"""The sink on its board: how it sits, what is cut in its underside, and the proof that it fits."""

import math

from heatsink_cad.cad.fit.records import Fit
from heatsink_cad.geometry.underside.records import Relief
from heatsink_cad.geometry.underside.schedule import Feature, features_of, is_flat, some_names
from heatsink_cad.report.content import (
    Block,
    Cell,
    Fact,
    Facts,
    Heading,
    Picture,
    Pictures,
    Section,
    Table,
    Tag,
    Text,
)
from heatsink_cad.report.plots.board import board_plot, from_below, on_its_board, underside_plot
from heatsink_cad.report.sections.pads import insulators, pads
from heatsink_cad.report.wording import WAYS, capital, counted, fixed, listed, mm
from heatsink_cad.search.solution import Solution
from heatsink_cad.spec.underside import BoardFit, Guess
from heatsink_cad.verify.outcome import Outcome

MAX_NAMES = 12  # in one cell
_CHECKED = {
    "step": "as the board's STEP file has them",
    "footprints": "each taken as a prism of its footprint's body and its height",
    "given": "as the spec gives them",
}


def board_section(outcome: Outcome, fit: BoardFit, pictured: bool) -> Section:
    """`pictured` is whether the summary shows the sink on its board already."""
    solution, part, proof = outcome.solution, outcome.solution.part, outcome.exports.fit
    guesses = fit.guesses_under(float(part.sink.width), float(part.sink.length), float(part.sink.top))
    features = features_of(part.underside)
    named = [each.name for each in proof.clearances[:4]] if proof else []
    named += [name for each in features if not each.touches for name in each.names[:2]]
    pictures = [
        *([] if pictured else [seated_picture(outcome, fit)]),
        *_pictures(outcome, fit, features, named),
    ]
    blocks: list[Block] = [
        Text(_seat(solution, fit)),
        _facts(solution, fit, proof, guesses),
        Pictures(pictures),
    ]
    blocks += _underside(solution, part.underside, features) if part.underside else []
    blocks += [*pads(solution), *insulators(solution.design)]
    blocks += [*(_clearances(proof, fit, guesses) if proof else []), *_guesses(guesses)]
    return Section("On its board", blocks)


def seated_picture(outcome: Outcome, fit: BoardFit, name: str = "board-seated", first: str = "") -> Picture:
    image = on_its_board(outcome.solution.part, (outcome.exports.vertices, outcome.exports.triangles), fit)
    over = " The board is turned over." * (fit.side == "bottom")
    return Picture(name, "The sink on its board", image, (first + over).strip())


def board_names(fit: BoardFit) -> list[str]:
    """The user's own words in this section."""
    board = fit.board
    nets = [*(part.contact.net for part in board.parts), *(hole.net for hole in board.holes)]
    own = [word for part in board.parts for word in (part.ref, part.value, part.footprint)]
    return list(dict.fromkeys([board.name, *own, *nets, *(hole.name for hole in board.holes)]))


def _seat(solution: Solution, fit: BoardFit) -> str:
    placement, (x, y, _) = fit.placement, fit.placement.origin
    text = f"The sink {WAYS[placement.way]}"
    if not fit.from_file:
        text += ". The spec names no board file, so these are its own sources and keep-outs."
    else:
        text += f" on the {fit.side} of {fit.board.name}."
        text += f" The centre of its mounting face is at x = {mm(x)}, y = {mm(-y)} mm in KiCad."
    if solution.design.cooling.h is None:
        text += f" As it is rated, {fit.attitude(solution.rating.orientation)}."
    return text


def _facts(solution: Solution, fit: BoardFit, proof: Fit | None, guesses: list[Guess]) -> Facts:
    least, upright = proof and proof.least, fit.placement.way == "upright"
    facts = [Fact("Least clearance", f"{fixed(least.gap * 1e3, 2)} mm", f"to {least.name}")] if least else []
    facts += [
        Fact("Standoff", f"{mm(fit.standoff)} mm", f"from the board to the {'edge' if upright else 'base'}")
    ]
    landings = solution.part.underside.bosses if solution.part.underside else ()
    holes = sum(hole.source is not None and hole.spec.screw is not None for hole in solution.part.holes)
    held = [f"{len(landings)} through the board"] * bool(landings) + [f"{holes} through tabs"] * bool(holes)
    facts += [Fact("Screws", str(len(landings) + holes), ", ".join(held))] if held else []
    doubt = "listed below: measure them" if guesses else "that matter"
    return Facts([*facts, Fact("Guessed heights", str(len(guesses) or "none"), doubt)])


def _pictures(outcome: Outcome, fit: BoardFit, features: list[Feature], named: list[str]) -> list[Picture]:
    part, mesh = outcome.solution.part, (outcome.exports.vertices, outcome.exports.triangles)
    shapes = "the STEP file's solids" if fit.board.bodies else "prisms of their outlines and heights"
    plan = "Check it against your layout. The sources are named, and the parts that shape the sink."
    found = [
        Picture(
            "board-apart",
            "The sink, drawn back",
            on_its_board(part, mesh, fit, True),
            f"Drawn back from the board. The parts are {shapes}, with the sources in red.",
        ),
        Picture("board-plan", "The board in plan", board_plot(part, mesh, fit, named), plan),
    ]
    if part.underside and not is_flat(part.underside):
        touching = " The pedestals and seats are orange." * any(each.touches for each in features)
        tags = "Each contact has its source's name, and each cut its tag on the drawing."
        found += [
            Picture("underside", "The underside", from_below(part, mesh), f"Turned over.{touching}"),
            Picture(
                "underside-plan",
                "The underside in plan",
                underside_plot(part, part.underside, features),
                tags,
            ),
        ]
    return found


def _underside(solution: Solution, relief: Relief, features: list[Feature]) -> list[Block]:
    def start(each: Feature) -> list[Cell]:
        return [each.tag, some_names(each.names, MAX_NAMES), _point(each.extent.centre), each.extent.words]

    tolerance = solution.design.tolerances.of_pedestals(solution.part.route.process)
    level = max((boss.height for boss in relief.bosses), default=0.0)
    columns, blocks = ("At (x, y), mm", "Size, mm"), list[Block]()
    if seats := [each for each in features if each.touches]:
        rows = [
            [
                *start(each),
                mm(-each.z) if each.z < 0 else f"sunk {mm(each.z)}",
                *[mm(each.z + level)] * bool(level),
            ]
            for each in seats
        ]
        text = f"Places are from the centre of the base. Each height is held within ±{mm(tolerance)} mm."
        raised = {name for each in seats for name in each.names}
        if rest := [each.source for each in relief.contacts if each.source not in raised]:
            text += f" {listed(rest)} {'touch' if rest[1:] else 'touches'} the base itself."
        heights = ["Height, mm", *["From the bosses' faces, mm"] * bool(level)]
        blocks += [Heading("Pedestals"), Text(text), Table(("Tag", "For", *columns, *heights), rows, (4, 5))]
    if level:
        rows = [
            [b.name, b.screw.name, _point(b.at), f"Ø{mm(b.diameter)}", mm(b.height)] for b in relief.bosses
        ]
        blocks += [Heading("Bosses"), Table(("On", "Screw", *columns, "Height, mm"), rows, numeric=(4,))]
    if cuts := [each for each in features if not each.touches]:
        rows = [[*start(each), f"a {each.kind}" if math.isinf(each.z) else mm(each.z)] for each in cuts]
        blocks += [
            Heading("Pockets and windows"),
            Table(("Tag", "Clears", *columns, "Depth, mm"), rows, (4,)),
        ]
    return blocks


def _point(at: tuple[float, float]) -> str:
    return f"({mm(at[0])}, {mm(at[1])})"


def _clearances(proof: Fit, fit: BoardFit, guesses: list[Guess]) -> list[Block]:
    parts, guessed = {part.ref: part for part in fit.board.parts}, {each.ref for each in guesses}
    rows: list[list[Cell]] = []
    for each in (each for each in proof.clearances if not each.touches):
        part = parts.get(each.name)
        height = f"{mm(part.height.value)} mm" if part and not (part.connector and not part.footprint) else ""
        doubt = Tag("guessed", "quiet") if each.name in guessed or (part and part.height.guessed) else ""
        what = (part.value or part.footprint) if part else ""
        rows.append(
            [each.name if part else capital(each.name), what, height, doubt, f"{fixed(each.gap * 1e3, 2)} mm"]
        )
    text = (
        f"The solid was measured against the board and {counted(proof.checked, 'part')}, "
        f"{_CHECKED[proof.against]}. These are the nearest; {mm(fit.clearance)} mm was asked for."
    )
    columns = "To", "What", "Height", "", "Clearance"
    used = [index for index in range(len(columns)) if any(row[index] for row in rows)]
    numeric = [place for place, index in enumerate(used) if index in (2, 4)]
    table = Table([columns[i] for i in used], [[row[i] for i in used] for row in rows], numeric)
    return [Heading("Clearances"), Text(text), table] if rows else []


def _guesses(guesses: list[Guess]) -> list[Block]:
    alike: dict[tuple[str, str, str], list[str]] = {}
    for each in guesses:
        height = f"{mm(each.height.value)} ± {mm(each.height.tolerance)} mm"
        sets = "Where the sink touches it" if each.is_source else "The room left for it"
        alike.setdefault((height, each.height.why, sets), []).append(each.ref)
    rows = [[", ".join(refs), *cells] for cells, refs in alike.items()]
    text = (
        "Nobody gave these heights, and the sink depends on them. Measure them or read the data sheets "
        "before you order it, and give them in the spec."
    )
    table = Table(("Parts", "Height", "Guessed as", "It sets"), rows, numeric=(1,))
    return [Heading("Guessed heights"), Text(text), table] if rows else []
