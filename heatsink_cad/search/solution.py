"""The thermal answer to a design: the winner, how sure it is, and what to do if it fails."""

from dataclasses import dataclass, replace
from functools import cached_property

from heatsink_cad.geometry.part import Part, make_part
from heatsink_cad.search.buy_or_make import BuyOrMake, buy_or_make
from heatsink_cad.search.cautions import cautions
from heatsink_cad.search.choose import Choice, Counter
from heatsink_cad.search.fan_cautions import shroud_cautions
from heatsink_cad.search.inlets import choose_inlet
from heatsink_cad.search.installed import Setting, SurfaceCosts, surface_costs, usual_settings
from heatsink_cad.search.makeability import broken_rules
from heatsink_cad.search.objectives import Candidate, Status
from heatsink_cad.search.operating_curves import fan_stopped, max_power
from heatsink_cad.search.plate import bare_plate, plate_offer
from heatsink_cad.spec.design import Design
from heatsink_cad.thermal.rating import Rating
from heatsink_cad.thermal.uncertainty import Uncertainty, uncertainty_of
from heatsink_cad.thermal.warmup import WarmUp, warm_up


@dataclass(frozen=True)
class Solution:
    """Anything that takes further ratings is worked out on first use."""

    design: Design
    choice: Choice
    part: Part
    uncertainty: Uncertainty

    @property
    def winner(self) -> Candidate:
        return self.choice.winner

    @property
    def rating(self) -> Rating:
        return self.winner.rating

    @property
    def status(self) -> Status:
        return self.winner.status()

    @cached_property
    def keyed_warnings(self) -> tuple[tuple[str, str], ...]:
        """Each warning with the spec key that it concerns, or with no key."""
        found = [("", warning) for warning in self.design.origin.warnings]
        found += [(rule.key, rule.explain()) for rule in broken_rules(self.winner.grid, self.winner.sink)]
        found += [("mounting", warning) for warning in self.part.warnings]
        if self.design.board_fit:
            from heatsink_cad.search.board_advice import board_cautions

            found += board_cautions(self.winner)
        found += cautions(self.winner, self.uncertainty)
        found += [("cooling.fan.size", each) for each in shroud_cautions(self.winner, self.part.fans)]
        found += [("sink.family", reason) for reason in self.choice.left_out]
        if self.bare_plate:
            found.append(("sink.fin_height", plate_offer(self.bare_plate, self.winner)))
        elif self.status == "pass" and self.choice.candidates > 1 and self._is_plate:
            found.append(("sink.fin_height", "A bare plate passes, so the winner has no fins."))
        keys = {sentence: key for key, sentence in reversed(found)}
        return tuple((keys[sentence], sentence) for sentence in dict.fromkeys(s for _, s in found))

    @property
    def _is_plate(self) -> bool:
        return not (self.part.posts or self.part.route.profile)

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(sentence for _, sentence in self.keyed_warnings)

    @cached_property
    def remedies(self) -> tuple[str, ...]:
        if self.status != "fail":
            return ()
        from heatsink_cad.search.remedies import remedies

        return tuple(remedies(self.winner))

    @cached_property
    def bare_plate(self) -> Candidate | None:
        """A plate that passes too, where the search chose a sink with fins."""
        return bare_plate(self.choice)

    @cached_property
    def buy_or_make(self) -> BuyOrMake | None:
        return buy_or_make(self.choice)

    @cached_property
    def max_power(self) -> float | None:
        """Total power in W at which the first limit is met, with no margin."""
        return max_power(self.winner)

    @cached_property
    def fan_stopped(self) -> Candidate | None:
        return fan_stopped(self.winner)

    @cached_property
    def surface_costs(self) -> SurfaceCosts | None:
        return surface_costs(self.winner)

    @cached_property
    def usual_settings(self) -> tuple[Setting, ...]:
        """The winner on a board, on a floor and under a lid, where the spec names no surroundings."""
        return usual_settings(self.winner)

    @cached_property
    def warm_up(self) -> WarmUp:
        return warm_up(self.rating)

    def junction_band(self, index: int) -> tuple[float, float]:
        """A source's junction temperature in K, at each end of its band."""
        return self.uncertainty.junctions[index]


def choose_design(
    design: Design, counter: Counter | None = None, derating: float = 1.0
) -> tuple[Design, Choice]:
    """The design with the winner's inlet and its seat on any board, and its search."""
    if not design.board_fit:
        return choose_inlet(design, counter, derating)
    from heatsink_cad.search.board_seats import choose_seat

    return choose_seat(design, counter, derating)


def solve_design(design: Design, counter: Counter | None = None, derating: float = 1.0) -> Solution:
    """The solution's `design` is the one to go on with: it has every source in its place."""
    if design.needs_simulation:
        on_tips = "tips" in design.cooling.inlets
        why = "has air blown onto its tips" if on_tips else "is not an extrusion with its source on a side"
        problem = f"{design.solid_name} {why}, so only CFD can rate it."
        remedy = "Run `heatsink-cad verify` on this spec: it gives the junctions, a report and the field."
        raise design.origin.error("sink.solid", problem, remedy)
    design, choice = choose_design(design, counter, derating)
    winner = choice.winner
    design = replace(design, sources=winner.grid.design.sources, origin=winner.grid.design.origin)
    return Solution(
        design, choice, make_part(design, winner.grid.route, winner.sink), uncertainty_of(winner.rating)
    )
