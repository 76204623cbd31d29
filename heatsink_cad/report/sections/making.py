"""How the part is made and mounted, what it costs, and which file is for whom."""

import math
from dataclasses import replace

from heatsink_cad.cad.footprint import where_to_place
from heatsink_cad.catalog.rates import RATES
from heatsink_cad.geometry.features.callouts import callout
from heatsink_cad.geometry.features.cutters import groove_cutter, is_milled, reach_needed
from heatsink_cad.geometry.part import Clip, Part
from heatsink_cad.report.content import (
    Block,
    Bullets,
    Cell,
    Code,
    Heading,
    Section,
    Setting,
    Settings,
    Share,
    Table,
    Text,
)
from heatsink_cad.report.wording import counted, figure, fixed, listed, mm, shape_of
from heatsink_cad.search.cost import unit_cost
from heatsink_cad.search.study import Study
from heatsink_cad.spec.design import Design
from heatsink_cad.spec.resolved import with_board_files
from heatsink_cad.spec.underside import BoardFit
from heatsink_cad.verify.conduction.problem import ConductionCheck
from heatsink_cad.verify.outcome import Outcome

PURPOSES = {
    ".step": "The solid, in mm, for CAD and CAM",
    ".stl": "A watertight mesh, in mm, for printing",
    ".3mf": "The same mesh, with its units, moved to positive x and y",
    ".pdf": "The drawing, with threads, tolerances and finish: send it with the STEP",
    ".dxf": "The closed section, for a die maker",
}


def making(study: Study) -> Section:
    part = study.solution.part
    return Section("Making and mounting", [*_process(part), *_mounting(part), *_cost(study)])


def _process(part: Part) -> list[Block]:
    sink, route = part.sink, part.route
    material, finish, process = route.material, route.finish, route.process
    made = "bought, with its faces as supplied" if route.from_stock else process.title
    shaping = [
        f"{mm(sink.fillet)} mm root fillets" if sink.fillet else "",
        f"{math.degrees(sink.draft):g}° of draft a side" if sink.draft else "",
        "rounded tips" if sink.tip == "round" else "",
    ]
    if sink.parent:
        from heatsink_cad.geometry.shapes.ranges import omitted_radii

        shaping = [each[0].lower() + each[1:-1] for each in omitted_radii(sink, process)]
    rows = [
        ["Shape", "; ".join(filter(None, [shape_of(sink, part.fins_standing), *shaping]))],
        [
            "Process",
            f"{made}; general tolerance {process.tolerance}",
        ],
        ["Material", f"{material.name}: {material.conductivity:g} W/mK, {material.density:g} kg/m³"],
        ["Finish", f"{finish.callout or finish.name}; emissivity {finish.emissivity:g}"],
        ["Mass", f"{figure(part.mass * 1e3)} g, from {figure(part.volume * 1e6)} cm³ of material"],
    ]
    table = Table(("The part", ""), rows)
    if not part.second_operations:
        return [table, Text("It needs no second operation.")]
    return [table, Text("Second operations, in order:"), Bullets(part.second_operations)]


def _mounting(part: Part) -> list[Block]:
    places: dict[tuple[str, str, str], list[str]] = {}
    for hole in part.holes:
        name = hole.name.removesuffix(" hole") if hole.spec.screw else hole.name
        kind = (name, "; ".join(callout(hole)), hole.source or "")
        places.setdefault(kind, []).append(f"({mm(hole.x)}, {mm(hole.y)})")
    rows = [
        [f"{len(at)} × {name}" + (f", for {source}" if source else ""), words, ", ".join(at)]
        for (name, words, source), at in places.items()
    ]
    holes = Table(("Holes", "Callout", "At (x, y), mm from the centre"), rows)
    blocks: list[Block] = [
        Heading("Mounting"),
        holes if rows else Text(f"The part has no holes{' but those for its fan' * bool(part.bosses)}."),
    ]
    if part.clip:
        blocks.append(Text(_channel(part, part.clip)))
    alike: dict[tuple[str, str], list[str]] = {}
    for clamp in part.clamping:
        low, high = (fixed(force, 0) for force in clamp.force)
        alike.setdefault((f"{fixed(clamp.area * 1e6, 0)} mm²", f"{low} to {high} N"), []).append(clamp.source)
    forces = [[listed(sources), *figures] for figures, sources in alike.items()]
    columns = ("Source", "Contact patch", "Clamping force for 200 to 400 kPa")
    return [*blocks, Table(columns, forces, numeric=(1, 2))]


def _channel(part: Part, clip: Clip[float]) -> str:
    side = "the fin side" if clip.side == "fins" else "the mounting face"
    deep = f" and {mm(clip.depth)} mm deep" if clip.depth else ""
    words = (
        f"A clip channel, {mm(clip.width)} mm wide{deep}, runs along x across {side} at y = {mm(clip.y)} mm."
    )
    if not clip.grooved:
        return words + (" It has no grooves." if clip.depth else " It does not cut into the base.")
    words += f" Each wall has a retention groove {mm(clip.groove_depth)} mm deep"
    cutter = groove_cutter(clip, part.route.process)
    if is_milled(clip, part.route.process) and cutter.neck:
        words += f", cut by a {cutter.name(float(reach_needed(part.sink, clip)))}"
    return words + "."


def _cost(study: Study) -> list[Block]:
    design, total = study.solution.design, sum(line.usd for line in study.cost)
    rows: list[list[Cell]] = [
        [line.item, line.calculation, fixed(line.usd, 2), Share(line.usd / total)] for line in study.cost
    ]
    rows.append(["One part", "", fixed(total, 2), ""])
    given = design.cost.rates
    rates = [
        Setting(name, f"{given.get(name, RATES[name].value):g} {RATES[name].unit}", name not in given)
        for name in _rates_used(design, study.solution.part)
    ]
    return [
        Heading("Cost"),
        Text(
            f"About {fixed(total, 2)} USD each, in an order of {counted(design.cost.quantity, 'part')}. "
            "This is an estimate for ranking designs and processes, and no quotation."
        ),
        Table(("Item", "Calculation", "USD", "Share"), rows, numeric=(2,)),
        Text("It rests on these rates. Give your shop's own under cost.rates in the spec."),
        Settings(rates),
    ]


def _rates_used(design: Design, part: Part) -> list[str]:
    """The rates that move this part's cost."""

    def cost_with(rates: dict[str, float]) -> float:
        priced = replace(design, cost=replace(design.cost, rates={**design.cost.rates, **rates}))
        return float(unit_cost(part.sink, part.measures, priced, part.route))

    usual = cost_with({})
    return [
        name
        for name, rate in RATES.items()
        if cost_with({name: design.cost.rates.get(name, rate.value) + 1}) != usual
    ]


def _board_files(outcome: Outcome, fit: BoardFit) -> dict[str, str]:
    name, written = outcome.solution.design.name, [path.name for path in outcome.exports.files]
    purposes = {
        f"{name}-underside.dxf": "The underside as the mill sees it, with a layer for each level",
        f"{name}-placed.step": "The solid in the board's frame, to lay over KiCad's STEP export",
    }
    if f"{name}.kicad_mod" in written:
        purposes[f"{name}.kicad_mod"] = (
            f"The KiCad footprint. {where_to_place(fit)}. Copy {name}.step into the project's folder"
        )
    copies = with_board_files(outcome.solution.design, outcome.solution.design.origin.data)[1]
    found = {file: purpose for file, purpose in purposes.items() if file in written}
    return found | dict.fromkeys(copies, "A copy of the board's file, for resolved.yaml")


def files(outcome: Outcome) -> Section:
    purposes = {path.name: PURPOSES.get(path.suffix, "") for path in outcome.exports.files}
    if outcome.solution.part.route.from_stock:
        purposes |= {name: "The closed section, as it was read" for name in purposes if name.endswith(".dxf")}
    if fit := outcome.solution.design.board_fit:
        purposes |= _board_files(outcome, fit)
    if outcome.exports.shroud:
        step, stl = (path.name for path in outcome.exports.shroud.files)
        purposes |= {
            step: "The fan's shroud, in its place on the sink",
            stl: "The shroud, standing to be printed",
        }
    if isinstance(outcome.conduction, ConductionCheck):
        purposes[f"{outcome.solution.design.name}.vtu"] = "The temperature field, for ParaView"
    purposes |= {
        "resolved.yaml": "The spec with the chosen sink filled in: building it gives the same part",
        "result.json": "The figures, for scripts and CI",
        "report.html": "This report, in one file",
        "report.md": "This report, as Markdown",
        "maps/*.png": "Its pictures",
        "sweep.csv": "The points behind the plots",
    }
    rows: list[list[Cell]] = [[Code(name), purpose] for name, purpose in purposes.items()]
    return Section("Files", [Table(("File", "What it is"), rows)])
