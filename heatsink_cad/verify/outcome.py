"""A built design with its second opinions, and the verdict that follows from them all."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, TypeGuard

from heatsink_cad.checks import Check
from heatsink_cad.search.objectives import Status
from heatsink_cad.search.remedies import remedies
from heatsink_cad.search.solution import Solution
from heatsink_cad.search.study import Study
from heatsink_cad.thermal.rating import Rating
from heatsink_cad.thermal.resistance_network import Verdict, has_limit
from heatsink_cad.verify.cfd.results import CfdCheck
from heatsink_cad.verify.conduction.problem import ConductionCheck, Problem, Skipped

if TYPE_CHECKING:
    from heatsink_cad.cad.exports import Exports

# Shares, by judgement, beyond which a check of the 3D solution fails.
MAX_DIFFERENCE = 0.05  # from the fast model's R_sa
MAX_IMBALANCE = 0.005  # of the heat in and out
MAX_MESH_ERROR = 0.015


def conduction_problem(solution: Solution) -> Problem:
    rating = solution.rating
    transfer, loss = rating.transfer, rating.loss
    back, capacity_rate = float(loss.back_convection + loss.back_radiation), transfer.capacity_rate(loss)
    h = float(rating.h_convection + rating.h_radiation)
    if back and not transfer.design.cooling.back_exposed:  # into a box's wall; the model spreads it
        h, back = float(rating.conduction_inputs().h), 0.0
    return Problem(
        sink=transfer.sink.single(),
        conductivity=float(rating.conductivity),
        h=h,
        sources=transfer.design.sources,
        powers=tuple(float(power) for power in rating.powers),
        ducted=transfer.ducted,
        back_h=back / float(transfer.back_area) if back else 0.0,
        capacity_rate=None if capacity_rate is None else float(capacity_rate),
        air_temperature=float(rating.air_temperature),
        holes=solution.part.holes,
        clip=solution.part.clip,
        bosses=solution.part.bosses,
        offset=float(rating.offset),
        carved=solution.part.underside is not None,
        covered=transfer.blown.covered if transfer.blown else (0.0, 0.0),
        patterns=(transfer.uneven.shed, transfer.uneven.felt) if transfer.uneven else None,
    )


def hotter_verdict(rating: Rating, *checks: ConductionCheck | CfdCheck | Skipped) -> Verdict:
    """The verdict with each temperature at the hottest of the fast model's and these checks'."""
    counted = [check for check in checks if _counts(check)]
    if not counted:
        return rating.verdict
    answers = [rating.conduction, *counted]
    rises = [max(map(float, same)) for same in zip(*(each.source_rise for each in answers), strict=True)]
    return rating.verdict_at(rises, max(float(each.hottest_rise) for each in answers))


def _counts(check: ConductionCheck | CfdCheck | Skipped) -> TypeGuard[ConductionCheck | CfdCheck]:
    return check.converged if isinstance(check, CfdCheck) else isinstance(check, ConductionCheck)


@dataclass(frozen=True)
class Outcome:
    study: Study
    exports: "Exports"
    conduction: ConductionCheck | Skipped
    cfd: CfdCheck | Skipped
    notes: tuple[str, ...] = ()  # warnings about the build itself
    cfd_decides: bool = False  # a run that converged is then the verdict, and not one opinion of three

    def __post_init__(self) -> None:
        # CFD finds a box's air for itself. To compare, its rises are counted from the model's air.
        if isinstance(self.cfd, CfdCheck):
            object.__setattr__(self, "cfd", self.cfd.over(float(self.solution.rating.air_temperature)))

    @property
    def solution(self) -> Solution:
        return self.study.solution

    @property
    def opinions(self) -> dict[str, ConductionCheck | CfdCheck]:
        """The checks that count in the verdict, by name. CFD counts once it has converged."""
        both = (("3D conduction", self.conduction), ("CFD", self.cfd))
        return {name: check for name, check in both[self.by_cfd_alone :] if _counts(check)}

    @property
    def by_cfd_alone(self) -> bool:
        return self.cfd_decides and _counts(self.cfd)

    @property
    def model_set_by_cfd(self) -> bool:
        """Whether the fast model's factor comes from this very run, so that their agreement shows nothing."""
        return self.by_cfd_alone and self.solution.part.route.cfd is not None

    @property
    def judged_by(self) -> str:
        """The name of the method that finds the highest R_sa."""
        found = {name: check.r_sa for name, check in self.opinions.items()}
        if not self.by_cfd_alone:
            found["the fast model"] = float(self.solution.rating.r_sa)
        return max(found, key=lambda name: found[name])

    @cached_property
    def verdict(self) -> Verdict:
        if self.by_cfd_alone and _counts(self.cfd):
            return self.solution.rating.verdict_at(self.cfd.source_rise, self.cfd.hottest_rise)
        return hotter_verdict(self.solution.rating, self.conduction, self.cfd)

    def _fails_by(self, check: ConductionCheck | CfdCheck) -> bool:
        return self.solution.winner.status(hotter_verdict(self.solution.rating, check)) == "fail"

    @property
    def status(self) -> Status:
        return self.solution.winner.status(self.verdict)

    @cached_property
    def remedies(self) -> tuple[str, ...]:
        if self.status != "fail":
            return ()
        return tuple(remedies(self.solution.winner, self.derating))

    @property
    def derating(self) -> float:
        """How much more of its target the R_sa uses by the checks than by the fast model."""
        fast = float(self.solution.rating.verdict.utilisation)
        return float(self.verdict.utilisation) / fast if fast else 1.0

    @property
    def _has_target(self) -> bool:
        """Whether there is an R_sa to meet. A softening point alone is mentioned only when it is passed."""
        verdict = self.verdict
        return math.isfinite(verdict.r_sa_max) and (has_limit(self.solution.design) or not verdict.passes)

    @cached_property
    def difference(self) -> float | None:
        """The largest difference in rise under any source, 3D conduction over the fast model."""
        if isinstance(self.conduction, Skipped):
            return None
        rating = self.solution.rating
        pairs = zip(self.conduction.source_rise, rating.conduction.source_rise, strict=True)
        felt = float(rating.offset)  # beside a cold surface a rise over the air may be zero
        return max(((theirs - felt) / (float(ours) - felt) - 1 for theirs, ours in pairs), key=abs)

    @cached_property
    def warnings(self) -> tuple[str, ...]:
        found = [*self.solution.warnings, *self.notes, *self.exports.warnings]
        if self.difference is not None and abs(self.difference) > MAX_DIFFERENCE:
            side = "hotter" if self.difference > 0 else "cooler"
            found.append(
                f"The 3D conduction check is {abs(self.difference):.1%} {side} than the fast model. "
                + (
                    "The verdict is CFD's."
                    if self.by_cfd_alone
                    else "The verdict uses the hotter of the two."
                )
            )
        shroud = self.exports.shroud.checks if self.exports.shroud else ()
        found += [f'The shroud fails its check "{c.name}": {c.detail}.' for c in shroud if not c.passed]
        if self.status != self.solution.status:
            found.append(self._overruled())
        if isinstance(self.cfd, CfdCheck):
            found += self.cfd.warnings
            if self.cfd.converged and not (band := self._cfd_within_band(self.cfd)).passed:
                found.append(f"CFD disagrees. {band.detail}")
        return tuple(found)

    def _overruled(self) -> str:
        if self.status != "fail":
            return "CFD passes this part, though the fast model alone would not."
        names = [name for name, check in self.opinions.items() if self._fails_by(check)] or self.opinions
        by = " and ".join(f"the {name} check" for name in names)
        return (
            f"The fast model passes this part, and {by} {'does' if len(names) == 1 else 'do'} not: "
            f"R_sa is {self._against_target(self.verdict)}."
        )

    @staticmethod
    def _against_target(verdict: Verdict) -> str:
        return f"{float(verdict.r_sa):.3g} K/W against {float(verdict.r_sa_target):.3g} K/W"

    @cached_property
    def checks(self) -> tuple[Check, ...]:
        found = [*self._limit_checks(), *self.solution.winner.cap_checks]
        found += [*self.solution.part.checks, *self.exports.checks]
        if isinstance(self.conduction, ConductionCheck):
            found += self._conduction_checks(self.conduction)
        if isinstance(self.cfd, CfdCheck):
            found += self._cfd_comparisons(self.cfd)
        return tuple(found)

    def _limit_checks(self) -> list[Check]:
        if not self._has_target:
            return []
        verdict, high = self.verdict, self.solution.uncertainty.high
        allowed = float(self.solution.rating.verdict.r_sa_max)
        detail = f"{high:.3g} K/W against {allowed:.3g} K/W"
        return [
            Check("R_sa meets its target", bool(verdict.passes), self._against_target(verdict)),
            Check("The top of the band is within the limit", high <= allowed, detail),
        ]

    def _conduction_checks(self, check: ConductionCheck) -> list[Check]:
        difference = self.difference or 0.0
        return [
            Check(
                f"3D conduction agrees with the fast model within {MAX_DIFFERENCE:.0%}",
                abs(difference) <= MAX_DIFFERENCE,
                f"{check.r_sa:.4g} K/W against {float(self.solution.rating.r_sa):.4g} K/W; "
                f"{difference:+.1%} at the worst source",
            ),
            Check(
                "Heat balances in 3D",
                abs(check.heat_out / check.heat_in - 1) <= MAX_IMBALANCE,
                f"{check.heat_in:.4g} W in, {check.heat_out:.4g} W out",
            ),
            Check(
                f"The 3D mesh error is under {MAX_MESH_ERROR:.1%}",
                abs(check.mesh_error) <= MAX_MESH_ERROR,
                f"about {abs(check.mesh_error):.2%}, with {check.elements:,} elements",
            ),
        ]

    def _cfd_within_band(self, check: CfdCheck) -> Check:
        low, high = self.solution.uncertainty.model_band
        return Check(
            "CFD lies within the model's band",
            low <= check.r_sa <= high,
            f"It gives {check.r_sa:.3g} K/W; the band is {low:.3g} to {high:.3g} K/W.",
        )

    def _cfd_comparisons(self, check: CfdCheck) -> list[Check]:
        found = [Check("The CFD run converged", check.converged, f"{check.iterations} iterations")]
        if not check.converged:
            return found
        if not self.model_set_by_cfd:
            found.append(self._cfd_within_band(check))
        if self._has_target:
            # Its own target: the limits are on each source, and it may share the rise out differently.
            own = self.solution.rating.verdict_at(check.source_rise, check.hottest_rise)
            detail = f"It gives {check.r_sa:.3g} K/W; the target is {float(own.r_sa_target):.3g} K/W."
            found.append(Check("CFD meets the target", bool(own.passes), detail))
        return found
