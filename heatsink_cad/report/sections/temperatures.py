"""Each source's temperatures, and how sure they are."""

import math

from heatsink_cad.report.chains import Chain, chains_of, leading_source
from heatsink_cad.report.content import (
    Block,
    Bullets,
    Cell,
    Heading,
    Picture,
    Pictures,
    Section,
    Table,
    Tag,
    Text,
)
from heatsink_cad.report.plots.junctions import chain_diagram, junction_bars
from heatsink_cad.report.plots.style import source_labels
from heatsink_cad.report.wording import (
    air_name,
    capital,
    celsius,
    counted,
    duration,
    figure,
    fixed,
    headroom,
    hottest_point_of,
    limit_name,
    listed,
    percent,
    resistance,
)
from heatsink_cad.search.solution import Solution
from heatsink_cad.spec.design import ZERO_CELSIUS, Pulse
from heatsink_cad.thermal.pulses import is_once
from heatsink_cad.thermal.records import Accuracy
from heatsink_cad.thermal.resistance_network import Verdict
from heatsink_cad.thermal.uncertainty_words import left_out, meaning


def temperatures(solution: Solution) -> Section:
    chains = chains_of(solution)
    text = "By the fast model, which chose the design. A sink temperature is the mean under a contact patch."
    if bare := [chain.source.name for chain in chains if chain.junction == chain.sink and chain.source.power]:
        text += f" The spec gives no R_jc or R_cs for {listed(bare)}, so the junction is as warm as the sink."
    if limit := solution.rating.sink_limit:
        point, hottest = hottest_point_of(solution.part.route), solution.rating.hottest()
        text += (
            f" The {point} is at {celsius(hottest)}; its {limit_name(limit)} is {celsius(limit.temperature)}."
        )
    blocks: list[Block] = [Text(text), _pictures(solution, chains), source_table(chains)]
    blocks += _interfaces(solution) + board_paths(chains, solution.rating.verdict)
    return Section("Temperatures", blocks + _pulses(solution, chains) + _certainty(solution))


def source_table(chains: list[Chain]) -> Table:
    power = "Heat" if any(chain.source.efficiency for chain in chains) else "Power"
    columns = ("Source", power, "Sink", "Case", "Junction", "Uncertainty band", "Limit", "Headroom")
    return Table(columns, [_row(chain) for chain in chains], numeric=range(1, 8))


def board_paths(chains: list[Chain], verdict: Verdict) -> list[Block]:
    rows: list[list[Cell]] = [
        [
            c.source.name,
            resistance(path.r_jb),
            resistance(path.r_ba),
            celsius(c.board),
            f"{figure(c.board_heat)} W",
        ]
        for c in chains
        if (path := c.source.board) and c.board is not None
    ]
    if not rows:
        return []
    text = (
        "This heat goes from the junction to the air without the sink, and R_sa is over the rest. "
        "Each part is taken to have its own piece of board, which its neighbours do not warm."
    )
    if any(chain.board_air for chain in chains):
        text += " The board lies in the air of the box, and the sink in that of the room."
    if any(chain.sink_heat < 0 for chain in chains):
        text += " Where it is more than a part's own power, that part draws heat out of the sink."
    if any(chain.source.pulse and chain.source.board for chain in chains):
        text += " Under a pulse the board takes a share of the steady equivalent only, which errs hot."
    if verdict.limited and math.isinf(verdict.r_sa_max):
        text += " By these figures the board keeps the limits whatever the sink's R_sa."
    table = Table(("Source", "R_jb", "R_ba", "Board", "Heat through the board"), rows, numeric=range(1, 5))
    return [Heading("Through the board"), Text(text), table]


def _interfaces(solution: Solution) -> list[Block]:
    users: dict[str, list[str]] = {}
    for source, link in zip(solution.design.sources, solution.rating.links, strict=True):
        if source.interface and source.r_cs is None:
            users.setdefault(f"{resistance(link.r_cs)}, from {source.interface.name}", []).append(source.name)
    sentences = [f"R_cs of {listed(names)} is {words}." for words, names in users.items()]
    return [Text(" ".join(sentences))] if sentences else []


def headroom_tag(junction: float, limit: float | None) -> Cell:
    return "" if limit is None else Tag(headroom(junction, limit), "good" if junction <= limit else "bad")


def _pictures(solution: Solution, chains: list[Chain]) -> Pictures:
    labels, index = source_labels([chain.source.name for chain in chains]), leading_source(solution)
    air = air_name(solution.design)
    drops = "Each bar is the temperature drop across that link."
    if len(chains) > 1:
        drops += " The sources heat one another, so each has its own sink temperature."
    band = "Each band joins the model's errors with the spread of the finish and the interface."
    chain = Picture("chain", "The thermal chain", chain_diagram(chains[index], labels[index], air), drops)
    return Pictures(
        [chain, Picture("junctions", "Junction temperatures", junction_bars(chains, labels), band)]
    )


def _row(chain: Chain) -> list[Cell]:
    (low, high), source = chain.band, chain.source
    heat = f"{source.power:.4g} W"
    if source.efficiency:
        heat += f" of {source.power / (1 - source.efficiency):.4g} W"
    limits = [] if chain.limit is None else [celsius(chain.limit)]
    limits += [] if source.max_case is None else [f"case {celsius(source.max_case)}"]
    _, temperature, limit = chain.nearest_limit
    return [
        chain.source.name,
        heat,
        *map(celsius, (chain.sink, chain.case, chain.junction)),
        f"{fixed(low - ZERO_CELSIUS)} to {celsius(high)}",
        "; ".join(limits) or "none",
        headroom_tag(temperature, limit),
    ]


def _pulses(solution: Solution, chains: list[Chain]) -> list[Block]:
    pairs = zip(chains, solution.rating.steady_powers, strict=True)
    rows = [
        _pulse_row(chain, chain.source.pulse, float(power)) for chain, power in pairs if chain.source.pulse
    ]
    if not rows:
        return []
    columns = ("Source", "Load", "Junction's lag", "Mean power", "Steady equivalent", "Peak junction")
    kinds = {is_once(chain.source) for chain in chains if chain.source.pulse}
    moments = ["once the cycle repeats itself"] * (False in kinds)
    moments += ["at the end of the one pulse, which finds the sink cold"] * (True in kinds)
    if kinds == {True} and any(chain.source.power and not chain.source.pulse for chain in chains):
        moments = ["at the end of the one pulse, on top of the steady load"]
    explanation = (
        f"Every temperature in this report is the peak, {' and '.join(moments)}. The steady equivalent "
        "is the constant power that would bring the sink to the same peak."
    )
    return [Heading("Pulsed loads"), Text(explanation), Table(columns, rows, numeric=(3, 4, 5))]


def _pulse_row(chain: Chain, pulse: Pulse, steady: float) -> list[Cell]:
    source, once = chain.source, is_once(chain.source)
    repeat = ", once" if once else f" in every {duration(pulse.period)}"
    mean = f"{figure(source.power * pulse.duration / pulse.period)} W"
    return [
        source.name,
        f"{source.power:.4g} W for {duration(pulse.duration)}{repeat}",
        counted(len(source.foster), "Foster term") if source.foster else "none given, which errs hot",
        f"{figure(source.power * pulse.duration)} J in all" if once else mean,
        f"{figure(steady)} W",
        celsius(chain.junction),
    ]


def _certainty(solution: Solution) -> list[Block]:
    band, index = solution.uncertainty, leading_source(solution)
    text = (
        f"The fast model gives R_sa = {resistance(solution.rating.r_sa)}, with a band of {figure(band.low)} "
        f"to {resistance(band.high)}. {meaning(band)}"
    )
    rows = [
        [capital(part.name), part.basis, _either_way(part.r_sa, 2), _either_way(part.junctions[index], 1)]
        for part in band.contributions
    ]
    columns = (
        "Error",
        "Allowance",
        "On R_sa, K/W",
        f"On the junction of {solution.design.sources[index].name}, K",
    )
    return [
        Heading("How sure it is"),
        Text(text),
        *([Table(columns, rows, numeric=(2, 3))] if rows else []),
        *(
            [Text(_of_shape(solution) + _record(band.accuracy, bool(solution.part.route.shape)))]
            if band.accuracy
            else []
        ),
        Text("The band leaves out:"),
        Bullets(left_out(solution.design)),
    ]


def _either_way(ends: tuple[float, float], places: int) -> str:
    return " to ".join(fixed(end, places, "+") for end in ends) if any(ends) else "none"


def _of_shape(solution: Solution) -> str:
    route = solution.part.route
    factor = (
        f"a factor of {route.cfd.factor:.3g} that was set by CFD of this part"
        if route.cfd and route.cfd.same_air
        else ""
    )
    if not route.shape:
        return factor and f"The model's convection is multiplied by {factor}. "
    regular = "A shaped part's convection is that of a regular sink of the same mean sizes"
    return (
        f"{regular}, times {factor}. "
        if factor
        else f"{regular}. What the band adds for its shape is a judgement. "
    )


def _record(accuracy: Accuracy, is_shaped: bool = False) -> str:
    group = f"{'That sink' if is_shaped else 'This design'} falls in the group “{accuracy.group}”"
    if not accuracy.cases:
        return f"{group}, which has not been compared with CFD, so the band is a judgement."
    return (
        f"{group}. On {counted(accuracy.cases, 'CFD case')} of that group, each left out of the fit, the "
        f"model's convection is off by {percent(accuracy.mean_error, 1)} on average and "
        f"{percent(accuracy.worst_error, 1)} at worst. That is a comparison with CFD, not with measurement."
    )
