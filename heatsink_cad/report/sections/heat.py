"""The inputs, the temperatures that follow from them, and how sure those are."""

from heatsink_cad.report.chains import Chain, chains_of
from heatsink_cad.report.content import (
    Block,
    Bullets,
    Cell,
    Fact,
    Facts,
    Heading,
    Picture,
    Pictures,
    Section,
    Setting,
    Settings,
    Share,
    Table,
    Tag,
    Text,
)
from heatsink_cad.report.plots.chain import chain_diagram, junction_bars
from heatsink_cad.report.plots.curves import fin_plot
from heatsink_cad.report.plots.fields import base_plot
from heatsink_cad.report.plots.style import source_labels
from heatsink_cad.report.wording import celsius, counted, duration, figure, fixed, percent, resistance
from heatsink_cad.search.sensitivity import watched
from heatsink_cad.search.solution import Solution
from heatsink_cad.search.study import Study
from heatsink_cad.spec.design import ZERO_CELSIUS, Design


def inputs(design: Design) -> Section:
    settings = [Setting(given.key, given.text, given.default) for given in design.origin.inputs]
    return Section(
        "Inputs",
        [Text("What the spec gives, and the default for each key that it leaves out."), Settings(settings)],
    )


def temperatures(solution: Solution) -> Section:
    design, chains = solution.design, chains_of(solution)
    labels = source_labels([source.name for source in design.sources])
    index = watched(solution.rating)
    index = index if index < len(chains) else max(range(len(chains)), key=lambda i: chains[i].junction)
    several = (
        " The sources heat one another, so each has its own sink temperature." if len(chains) > 1 else ""
    )
    diagram = chain_diagram(chains[index], labels[index], "Local air" if design.cooling.enclosure else "Air")
    pictures = [
        Picture(
            "chain",
            "The thermal chain",
            diagram,
            f"Each bar is the temperature drop across that link.{several}",
        ),
        Picture(
            "junctions",
            "Junction temperatures",
            junction_bars(chains, labels),
            "The band is where the true junction temperature is expected to lie, nine times in ten.",
        ),
    ]
    columns = ("Source", "Power", "Sink", "Case", "Junction", "Junction's band", "Limit", "Room")
    blocks: list[Block] = [
        Text(
            "By the fast model, which chose the design. The sink's temperature is the mean under each contact patch."
        ),
        Pictures(pictures),
        Table(columns, [_row(chain) for chain in chains], numeric=range(1, 8)),
    ]
    if design.goal.max_sink is not None:
        hottest = solution.rating.air_temperature + solution.rating.conduction.hottest_rise
        blocks.append(
            Text(f"The hottest metal is at {celsius(hottest)}; its limit is {celsius(design.goal.max_sink)}.")
        )
    return Section("Temperatures", [*blocks, *_pulses(solution, chains), *_certainty(solution)])


def _row(chain: Chain) -> list[Cell]:
    low, high = chain.band
    figures = [
        f"{chain.source.power:.4g} W",
        celsius(chain.sink),
        celsius(chain.case),
        celsius(chain.junction),
    ]
    limit = "none" if chain.limit is None else celsius(chain.limit)
    return [
        chain.source.name,
        *figures,
        f"{fixed(low - ZERO_CELSIUS)} to {celsius(high)}",
        limit,
        room_of(chain.junction, chain.limit),
    ]


def room_of(junction: float, limit: float | None) -> Cell:
    if limit is None:
        return ""
    room = limit - junction
    return Tag(f"{fixed(abs(room))} K {'under' if room >= 0 else 'over'}", "good" if room >= 0 else "bad")


def _pulses(solution: Solution, chains: list[Chain]) -> list[Block]:
    rows = [
        [
            chain.source.name,
            f"{chain.source.power:.4g} W for {duration(pulse.duration)} in every {duration(pulse.period)}",
            counted(len(chain.source.foster), "Foster term")
            if chain.source.foster
            else "none, which errs hot",
            f"{figure(chain.source.power * pulse.duration / pulse.period)} W",
            f"{figure(power)} W",
            celsius(chain.junction),
        ]
        for chain, power in zip(chains, solution.rating.powers, strict=True)
        if (pulse := chain.source.pulse)
    ]
    columns = ("Source", "Load", "Junction's lag", "Mean power", "Steady equivalent", "Peak junction")
    explanation = (
        "Every temperature in this report is the peak, once the cycle repeats itself. The steady equivalent "
        "is the constant power that would bring the sink to the same peak."
    )
    return (
        [Heading("Pulsed loads"), Text(explanation), Table(columns, rows, numeric=(3, 4, 5))] if rows else []
    )


def _certainty(solution: Solution) -> list[Block]:
    band, accuracy, design = solution.band, solution.band.accuracy, solution.design
    text = (
        f"The fast model gives R_sa = {resistance(solution.rating.r_sa)}. The true value is expected to lie "
        f"between {figure(band.low)} and {resistance(band.high)}, nine times in ten. "
    )
    left_out = []
    if accuracy is None:
        text += "That band covers conduction in the metal alone."
        left_out.append("Any error in the h that the spec gives, which is usually the largest error of all.")
    else:
        text += f"This design falls in the group “{accuracy.group}”"
        text += (
            f". On {counted(accuracy.cases, 'CFD case')} of that group, each left out of the fit, the model's "
            f"convection is off by {percent(accuracy.mean_error, 1)} on average and {percent(accuracy.worst_error, 1)} "
            "at worst. That is a comparison with CFD, not with measurement."
            if accuracy.cases
            else ", which has not been compared with CFD, so the band is a judgement."
        )
        left_out += [
            "Draughts, and air that something else has already warmed."
            if design.cooling.airflow is None
            else "Swirl and uneven flow behind a fan, leaks, and losses in the rest of the air path.",
            "Nearby walls, boards and cables. They block the flow, and warm ones radiate back.",
            f"The true emissivity. The rating takes {solution.part.route.finish.emissivity:g}; a real surface varies "
            "with its thickness of coating, its age and its dirt.",
        ]
    left_out.append(
        "Errors in the spec's own figures: the power, R_jc and, above all, R_cs as it is mounted."
    )
    return [Heading("How sure it is"), Text(text), Text("The band leaves out:"), Bullets(left_out)]


def heat_paths(study: Study) -> Section:
    solution, rating = study.solution, study.solution.rating
    loss, power, sink = rating.loss, float(rating.power), solution.part.sink
    paths = {
        "Convection" if solution.design.cooling.h is None else "The given h": loss.convection,
        "Radiation": loss.radiation,
        "Convection from the exposed back": loss.back_convection,
        "Radiation from the exposed back": loss.back_radiation,
    }
    shares = {name: float(part / loss.total) for name, part in paths.items() if part}
    rows: list[list[Cell]] = [
        [name, f"{figure(share * power)} W", Share(share)] for name, share in shares.items()
    ]
    finned, conduction = bool(sink.count and sink.fin_height), rating.conduction
    fins = percent(conduction.fin_efficiency, 1) if finned else "no fins"
    facts = [
        Fact(
            "Convection coefficient, h",
            f"{figure(rating.h_convection)} W/m²K",
            f"radiation adds {figure(rating.h_radiation)}",
        ),
        Fact("Cooled area", f"{figure(rating.exchange.area * 1e4)} cm²", "as built"),
        Fact("Fin efficiency", fins, f"surface efficiency {percent(conduction.surface_efficiency, 1)}"),
        Fact(
            "Mean surface",
            celsius(rating.air_temperature + rating.surface_rise),
            f"{fixed(rating.surface_rise)} K over the air",
        ),
    ]
    x, y, rises = study.base_rise
    base = base_plot(solution.part, x, y, rises + float(rating.air_temperature) - ZERO_CELSIUS)
    flow = " The air moves towards +y." if rating.exchange.blown and sink.family != "radial" else ""
    patches = (
        "Each rectangle is a source's contact patch."
        if any(p.size for p in solution.part.patches)
        else "The heat enters over the whole face."
    )
    pictures = [Picture("base-temperature", "Temperature of the mounting face", base, patches + flow)]
    if finned:
        caption = "A typical one. The less it cools towards its tip, the more efficient it is."
        pictures.append(Picture("fin-temperature", "Temperature along a fin", fin_plot(study), caption))
    return Section(
        "Where the heat goes",
        [Table(("Path", "Heat", "Share"), rows, numeric=(1,)), Facts(facts), Pictures(pictures)],
    )
