"""Every check with its result, and the two second opinions in full."""

from collections.abc import Sequence

from heatsink_cad.arrays import Array
from heatsink_cad.checks import Check
from heatsink_cad.report.chains import chains_of
from heatsink_cad.report.content import (
    Block,
    Bullets,
    Callout,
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
from heatsink_cad.report.plots import fields
from heatsink_cad.report.plots.curves import convergence_plot
from heatsink_cad.report.plots.part_picture import camera_for
from heatsink_cad.report.wording import celsius, figure, percent, resistance
from heatsink_cad.search.solution import Solution
from heatsink_cad.thermal.enclosure.state import box_state
from heatsink_cad.thermal.rating import Rating
from heatsink_cad.verify.cfd.results import CfdCheck
from heatsink_cad.verify.conduction.problem import ConductionCheck, Skipped
from heatsink_cad.verify.outcome import MAX_DIFFERENCE, Outcome

CONDUCTION, CFD = "3D conduction in the exported solid", "CFD of the built part"
CONDUCTION_SCOPE = (
    "The STEP file that was written is meshed and solved by finite elements. This tests the spreading "
    "under each source, the fins, and the holes and channel. It takes h on trust: the wetted faces lose "
    "heat by the fast model's own convection and radiation. "
    f"A difference of more than {percent(MAX_DIFFERENCE)} is a warning."
)
CFD_SCOPE = (
    "The air round the exported solid is simulated with OpenFOAM, coupled to conduction in the metal, "
    "with radiation by ray tracing. This tests h, which 3D conduction takes on trust. It is a "
    "simulation, not a measurement."
)
HOTTEST_COUNTS = (
    "The verdict takes each temperature at the hottest of the fast model, 3D conduction and any CFD that has "
    "converged."
)
CFD_COUNTS = "The verdict is that of CFD alone, since shaping finds any error of the fast model and uses it."
MODEL_WAS_SET = (
    "The fast model's convection was set from this CFD run, so their agreement below is no check of either."
)
SLICE_NOTES = {
    "temperature": "The metal and any walls are grey.",
    "speed": "Arrows show the flow in this plane.",
}


def check_rows(checks: Sequence[Check]) -> list[list[Cell]]:
    return [
        [check.name, Tag("passed", "good") if check.passed else Tag("failed", "bad"), check.detail]
        for check in checks
    ]


def checks(outcome: Outcome) -> Section:
    rows = check_rows(outcome.checks)
    blocks: list[Block] = []
    conduction, cfd = outcome.conduction, outcome.cfd
    if isinstance(conduction, Skipped):
        rows.append([CONDUCTION, Tag("not run", "quiet"), conduction.reason])
    else:
        blocks += _conduction(outcome.solution, conduction)
    if isinstance(cfd, Skipped):
        rows.append([CFD, Tag("not run", "quiet"), cfd.reason])
    else:
        blocks += _cfd(outcome.solution, cfd)
    if outcome.model_set_by_cfd:
        blocks.insert(0, Text(MODEL_WAS_SET))
    if blocks:
        blocks.insert(0, Text(CFD_COUNTS if outcome.by_cfd_alone else HOTTEST_COUNTS))
    return Section("Checks", [Table(("Check", "Result", "Found"), rows), *blocks])


def _beside_fast_model(solution: Solution, method: str, check: ConductionCheck | CfdCheck) -> Table:
    rating, rises, hottest = solution.rating, check.source_rise, check.hottest_rise
    fast, offset = rating.conduction, float(rating.offset)

    def difference(theirs: float, ours: Array) -> str:
        """Over what the sink feels, since beside a cold surface its rise over the air may be none."""
        return percent((theirs - offset) / (float(ours) - offset) - 1, 1, "+")

    rows = [
        [
            f"Sink under {ours.source.name}",
            celsius(ours.sink),
            celsius(theirs.sink),
            difference(rise, fast_rise),
            celsius(ours.junction),
            celsius(theirs.junction),
        ]
        for ours, theirs, rise, fast_rise in zip(
            chains_of(solution), chains_of(solution, rises), rises, fast.source_rise, strict=True
        )
    ]
    metal = (celsius(rating.hottest(rise)) for rise in (None, hottest))
    rows.append(["Hottest metal", *metal, difference(hottest, fast.hottest_rise), "", ""])
    columns = "Where", "Fast model", method, "Difference in rise", "Junction, fast model"
    return Table((*columns, f"Junction, {method}"), rows, numeric=range(1, 6))


def _compared(label: str, value: float, fast: Array, unit: str) -> Fact:
    return Fact(label, f"{figure(value)} {unit}", f"fast model {figure(fast)} {unit}")


def _conduction(solution: Solution, check: ConductionCheck) -> list[Block]:
    air, part = float(solution.rating.air_temperature), solution.part
    facts = [
        _compared("R_sa by 3D conduction", check.r_sa, solution.rating.r_sa, "K/W"),
        Fact("Heat balance", f"{figure(check.heat_out, 4)} W out", f"{figure(check.heat_in, 4)} W in"),
        Fact("Mesh error", percent(abs(check.mesh_error), 2), "estimated, as a share of R_sa"),
        Fact("Elements", f"{check.elements:,}", "quadratic tetrahedra"),
    ]
    solid, face = fields.solid_plot(check, air, camera_for(part)), fields.face_plot(part, check, air)
    field_file = f"The whole field is in {solution.design.name}.vtu, for ParaView."
    facets = "With any holes and channel. Round features are drawn with the mesh's facets."
    pictures = [
        Picture("conduction-part", "Temperature of the part", solid, field_file),
        Picture("conduction-face", "Temperature of the mounting face", face, facets),
    ]
    table = _beside_fast_model(solution, "3D conduction", check)
    return [Heading(CONDUCTION), Text(CONDUCTION_SCOPE), Pictures(pictures), Facts(facts), table]


def _box(rating: Rating, check: CfdCheck) -> list[Facts]:
    box, fast = check.box, box_state(rating)
    if box is None or fast is None:
        return []
    air, walls = f"fast model {celsius(fast.air)}", "mean of the inner faces"
    if fast.wall is not None:
        air += f"; {celsius(box.bottom_air)} at the bottom, {celsius(box.top_air)} at the top"
        walls += f"; fast model {celsius(fast.wall)}"
    facts = [Fact("Air in the box", celsius(box.air), air), Fact("Walls", celsius(box.wall), walls)]
    if box.by_vents:
        facts.append(_compared("Out by the vents", box.by_vents, fast.by_vents, "W"))
    if box.sink_outside:
        facts.append(_compared("Into the box", box.into_wall, rating.heats.to_box, "W"))
    return [Facts(facts)]


def grid_fact(check: CfdCheck) -> Fact:
    grid = f"{check.resolution} grid, {check.iterations:,} iterations"
    if check.grid_change is not None:
        grid += f"; R_sa moved {percent(check.grid_change, 1, '+')} from the coarser grid"
    if check.grid_error is not None:
        grid += f", which leaves an error of about {percent(check.grid_error, 1)}"
    return Fact("Cells", f"{check.cells:,}", grid)


def slice_pictures(check: CfdCheck) -> list[Picture]:
    pictures = []
    for number, cut in enumerate(check.slices, 1):
        for show, note in SLICE_NOTES.items():
            image, caption = fields.slice_plot(cut, show, check.converged), f"{cut.title.rstrip('.')}. {note}"
            pictures.append(Picture(f"cfd-{number}-{show}", f"Air {show}", image, caption))
    return pictures


def _cfd(solution: Solution, check: CfdCheck) -> list[Block]:
    (low, high), rating = solution.uncertainty.model_band, solution.rating
    side = "below" if check.r_sa < low else "above" if check.r_sa > high else "inside"
    facts = [
        Fact(
            "R_sa by CFD" if check.converged else "R_sa by CFD, not converged",
            resistance(check.r_sa),
            f"{side} the model's band of {figure(low)} to {resistance(high)}",
        ),
        _compared("Convection", check.convection, rating.convection_heat - rating.heats.to_box, "W"),
        _compared("Radiation", check.radiation, rating.radiation_heat, "W"),
        grid_fact(check),
    ]
    forced_flow = rating.transfer.forced_flow
    if forced_flow and check.pressure_drop is not None and check.flow is not None:
        facts.append(_compared("Pressure drop", check.pressure_drop, forced_flow.pressure_drop, "Pa"))
        if check.pressure_drop_error is not None:
            facts.append(Fact("Its grid error", percent(check.pressure_drop_error, 1), "estimated"))
        model = "no model of turbulence" if check.turbulence == "laminar" else check.turbulence
        facts.append(Fact("Flow", "laminar" if check.turbulence == "laminar" else "turbulent", model))
        facts.append(_compared("Air flow", check.flow * 1e3, forced_flow.flow * 1e3, "L/s"))
    blocks: list[Block] = [Heading(CFD), Text(CFD_SCOPE)]
    if not check.converged:
        stopped = (
            f"It stopped after {check.iterations:,} iterations. "
            "Its figures and pictures show where it had got to, and do not count in the verdict."
        )
        blocks.append(Callout("This run did not converge", [stopped], "remedy"))
    pictures = slice_pictures(check)
    if check.history:
        caption = "One point for each exchange of heat between the air and the metal."
        pictures.append(Picture("cfd-convergence", "Convergence", convergence_plot(check, solution), caption))
    table = _beside_fast_model(solution, "CFD", check)
    blocks += [Facts(facts), *_box(rating, check), table, Pictures(pictures)]
    return [*blocks, Bullets(check.notes)] if check.notes else blocks
