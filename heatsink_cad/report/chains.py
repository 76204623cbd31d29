"""Each source's temperatures, gathered from a rating for tables and plots."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from heatsink_cad.search.sensitivity import watched
from heatsink_cad.search.solution import Solution
from heatsink_cad.spec.design import Design, Source
from heatsink_cad.thermal.rated_sink import RatedSink
from heatsink_cad.verify.outcome import Outcome


@dataclass(frozen=True)
class Chain:
    """Temperatures in K."""

    source: Source
    air: float
    sink: float
    case: float
    junction: float
    band: tuple[float, float]  # of the junction, by the fast model
    # Junction to case, case to sink and sink to air; None where no one resistance gives the drop.
    resistances: tuple[float | None, float | None, float | None]
    board_heat: float = 0.0  # W, by the second path
    board_air: float = 0.0  # K: the board's air over the sink's, where the wall of a box parts them

    @property
    def limit(self) -> float | None:
        return self.source.max_junction

    @property
    def known(self) -> bool:
        """Whether the spec describes a junction, rather than heat alone."""
        return self.limit is not None or self.junction != self.sink

    @property
    def sink_heat(self) -> float:
        """Heat in W that a steady source gives the sink. Negative where its board cools the sink."""
        return self.source.power - self.board_heat

    @property
    def board(self) -> float | None:
        """The board's temperature, if the source has that path."""
        path = self.source.board
        return self.air + self.board_air + self.board_heat * path.r_ba if path else None

    @property
    def point(self) -> str:
        return f"{'junction of' if self.known else 'sink under'} {self.source.name}"

    @property
    def nearest_limit(self) -> tuple[str, float, float | None]:
        """The name, temperature and limit of the junction or the case, whichever has less headroom."""
        case_limit = self.source.max_case
        if case_limit is None or (
            self.limit is not None and self.limit - self.junction <= case_limit - self.case
        ):
            return self.point, self.junction, self.limit
        return f"case of {self.source.name}", self.case, case_limit


def chains_of(solution: Solution, rises: Sequence[float] | None = None) -> list[Chain]:
    """By the fast model, or with another method's rise under each source."""
    rating, sources, chains = solution.rating, solution.design.sources, []
    for index, source in enumerate(sources):
        rise = None if rises is None else rises[index]
        sink, case, junction = map(float, rating.temperatures(index, rise))
        r_sa = float(rating.r_sa) if len(sources) == 1 else None
        links = source.r_jc, float(rating.links[index].r_cs), r_sa
        resistances = (None, None, None) if source.pulse else links
        air, band = float(rating.air_temperature), solution.junction_band(index)
        board = float(rating.board_heat(index, rise)), float(rating.links[index].board_air)
        chains.append(Chain(source, air, sink, case, junction, band, resistances, *board))
    return chains


def chains_on(
    design: Design, rated: RatedSink, r_sa: float, bands: Sequence[tuple[float, float]] = ()
) -> list[Chain]:
    """On a sink that the fast model has not rated. With no `bands`, each is its junction alone."""
    chains = []
    for index, source in enumerate(design.sources):
        links = source.r_jc, float(rated.links[index].r_cs), r_sa if len(design.sources) == 1 else None
        sink, case, junction = rated.temperatures[index]
        case, junction = _settled(case, source.max_case), _settled(junction, source.max_junction)
        resistances = (None, None, None) if source.pulse else links
        air, board = rated.air_temperature, (rated.board_heats[index], float(rated.links[index].board_air))
        band = bands[index] if bands else (junction, junction)
        chains.append(Chain(source, air, sink, case, junction, band, resistances, *board))
    return chains


def _settled(temperature: float, limit: float | None) -> float:
    """The temperature, or its limit where only rounding parts them."""
    return limit if limit and math.isclose(temperature, limit) else temperature


def leading_source(solution: Solution) -> int:
    """The index of the source whose limit binds, or else of the hottest."""
    index, chains = watched(solution.rating), chains_of(solution)
    return index if index < len(chains) else chains.index(max(chains, key=lambda chain: chain.junction))


def judged_chains(outcome: Outcome) -> list[Chain]:
    """The chains of the verdict: each at the hottest of the fast model and the checks that count."""
    rises = [None, *(check.source_rise for check in outcome.opinions.values())][outcome.by_cfd_alone :]
    every = [chains_of(outcome.solution, each) for each in rises]
    return [max(same, key=lambda chain: chain.junction) for same in zip(*every, strict=True)]


def hottest_metal(outcome: Outcome) -> float:
    rating = outcome.solution.rating
    rises = [None, *(check.hottest_rise for check in outcome.opinions.values())][outcome.by_cfd_alone :]
    return max(float(rating.hottest(rise)) for rise in rises)
