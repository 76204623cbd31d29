"""One regular part, free to change its shape: what the quick model expects of it, and the gradients."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import autograd.numpy as anp
import numpy as np
from autograd import make_vjp

from heatsink_cad.geometry.part import Part, make_part
from heatsink_cad.geometry.shapes.limits import Limits, shape_limits
from heatsink_cad.refine.bodies import body_at
from heatsink_cad.refine.making import Rules
from heatsink_cad.refine.setting import variables_of
from heatsink_cad.refine.skeleton import Skeleton
from heatsink_cad.refine.trials import Trial
from heatsink_cad.refine.variables import Variables
from heatsink_cad.search.objectives import Candidate
from heatsink_cad.thermal.air_losses import total_pressure_drop
from heatsink_cad.thermal.rating import Rating
from heatsink_cad.thermal.resistance_network import allowed_rises
from heatsink_cad.thermal.shape.anchor import Anchored
from heatsink_cad.thermal.shape.body import Body
from heatsink_cad.thermal.shape.metal import Layout
from heatsink_cad.thermal.shape.traced import Traced, joined, untraced

# The rows of an estimate. All but the penalty are logarithms. From LIMITS on, each is a rise over its limit.
R_SA, MASS, ENVELOPE, DROP, PENALTY, LIMITS = range(6)
Gradients = Callable[[np.ndarray], np.ndarray]  # from rows of weights on an estimate, to rows of gradients
_NO_LIMIT = 1e6  # K


@dataclass
class QuickPart:
    regular: Candidate
    part: Part
    limits: Limits  # the process's and the spec's, which `variables` may draw tighter
    variables: Variables
    anchors: list[Anchored]  # the regular part's worst orientation first
    allowed: np.ndarray  # K under each source and at the hottest point, and then R_sa in K/W
    factors: np.ndarray  # on the model's readings
    extra_mass: float = 0.0  # kg that holes and tidying make
    tilt: Traced = 0.0  # d ln(rise)/dx that CFD finds and the model lacks
    spare: float = Rules.spare
    pivot: Traced = 0.0  # the x where the model was last corrected

    @classmethod
    def of(cls, regular: Candidate, simulates: bool) -> "QuickPart":
        design, rating = regular.grid.design, regular.rating
        part = make_part(design, regular.grid.route, regular.sink)
        limits, allowed = shape_limits(design, part), _allowed(rating)
        variables = variables_of(part, rating, limits, allowed, simulates)
        body, top, mirrors = Body.of(variables.seed), variables.limits.max_top, variables.symmetry.mirrors
        layout = Layout.of(body, design.sources)
        ways = sorted(design.cooling.orientations, key=lambda way: way != rating.orientation)
        anchors = [Anchored.of(rating, way, body, layout, top, mirrors) for way in ways]
        found = cls(regular, part, limits, variables, anchors, allowed, np.ones(len(allowed)))
        found._match(body, *_fast_readings(rating))
        found.extra_mass = part.mass - found._density * layout.metal(body).volume
        return found

    def with_skeleton(self, skeleton: Skeleton, x: np.ndarray) -> "QuickPart":
        variables = replace(self.variables, skeleton=skeleton)
        before, after = body_at(self.variables, x), body_at(variables, x)
        layout = Layout.of(after, self.regular.grid.design.sources)
        anchors = [anchor.on(layout, before, after) for anchor in self.anchors]
        return replace(self, variables=variables, anchors=anchors)

    def estimate(self, x: np.ndarray) -> tuple[np.ndarray, Gradients]:
        """Raises `Unsettled`. The gradients must be taken before the next estimate."""
        networks, count = [], len(self.factors)

        def simulated(x: Traced) -> Traced:
            body, readings, imbalances = body_at(self.variables, x), [], []
            for anchor in self.anchors:
                network = anchor.network(body)
                networks.append(untraced(network))
                anchor.model.solve(networks[-1])
                readings.append(anchor.model.readings(network))
                imbalances.append(anchor.model.imbalance(network))
            tops = joined(
                [body.top, body.pin_top, body.hub_top, np.zeros(1) if body.base is None else body.base]
            )
            top = (
                anp.sum((tops / self.variables.limits.max_top) ** 60) ** (1 / 60)
                * self.variables.limits.max_top
            )
            own = network.metal.volume, top, self._rules.penalty(body), anp.sum(self.tilt * (x - self.pivot))
            return joined([*own, *readings, *imbalances])

        inner, found = make_vjp(simulated)(x)
        outer, rows = make_vjp(self._rows)(found[: 4 + count * len(self.anchors)])

        def gradients(weights: np.ndarray) -> np.ndarray:
            direct = np.array([outer(row) for row in weights])
            each = zip(self.anchors, networks, np.hsplit(direct[:, 4:], len(networks)), strict=True)
            through = [anchor.model.adjoints(network, rows) for anchor, network, rows in each]
            return np.array([inner(row) for row in np.hstack([direct, *through])])

        return rows, gradients

    def correct(self, x: np.ndarray, trial: Trial, body: Body | None = None) -> None:
        """Make the model give what a trial found at `x`, or on the regular part if that is the `body`."""
        rating, first = trial.solution.rating, self.anchors[0]
        shaped = body or body_at(self.variables, x)
        rises, drop = _fast_readings(rating)
        for anchor in self.anchors:
            anchor.model.powers = np.array(rating.powers, float)
        if trial.run:
            check = trial.run.check.over(float(rating.air_temperature))
            shift = trial.run.check.air_temperature - float(rating.air_temperature)
            first.correct(shaped, trial.run.facets, self._offset - shift)
            rises = np.array([*check.source_rise, check.hottest_rise])
            for other in self.anchors[1:]:
                other.found = first.found
        self._match(shaped, rises, drop)
        self.allowed, self.pivot = _allowed(rating), x
        if body is None:
            self.weigh(x, trial.mass)

    def adopt(self, x: np.ndarray, other: "QuickPart", theirs: np.ndarray) -> None:
        """Take what CFD has found of another part: all of it within a family, or else only its level."""
        alike = other.part.route.family == self.part.route.family
        for own, known in zip(self.anchors, other.anchors, strict=True):
            if alike:
                own.adopt(body_at(self.variables, x), known, body_at(other.variables, theirs))
            else:
                own.found = own.found._replace(convection=known.found.convection**0.5)
        if alike:
            self.factors = np.append(other.factors[:-1], self.factors[-1])

    def weigh(self, x: np.ndarray, mass: float) -> None:
        """Make the model give this mass in kg at `x`."""
        self.extra_mass = (
            mass - self._density * self.anchors[0].model.layout.metal(body_at(self.variables, x)).volume
        )

    @cached_property
    def _rules(self) -> Rules:
        return Rules(self.variables, self.spare)

    @property
    def _density(self) -> float:
        return self.part.route.material.density

    @cached_property
    def _offset(self) -> float:
        """Rise in K of what the sink feels: held surfaces, and the air that it draws in a box."""
        return float(self.regular.rating.offset)

    def _match(self, body: Body, rises: np.ndarray, drop: float) -> None:
        first = self.anchors[0]
        readings = first.model.readings(first.solved(body))
        self.factors = np.append((rises - self._offset) / readings[:-1], drop / readings[-1] if drop else 0.0)

    def _rows(self, found: Traced) -> Traced:
        volume, top, penalty, tilt = (found[index] for index in range(4))
        readings = anp.reshape(found[4:], (len(self.anchors), -1)) * self.factors
        rises, powers = (
            anp.maximum(readings[:, :-1] * anp.exp(tilt) + self._offset, 1e-3),
            self.anchors[0].model.powers,
        )
        r_sa = anp.dot(rises[:, :-1], powers) / powers.sum() ** 2
        used = anp.concatenate([rises, r_sa[:, None]], axis=1) / self.allowed
        sizes = anp.max(r_sa), self._density * volume + self.extra_mass, top * self.part.sink.footprint
        return joined([anp.log(joined([*sizes, readings[0, -1] + 1e-9])), penalty, anp.log(used)])


def _fast_readings(rating: Rating) -> tuple[np.ndarray, float]:
    rises = np.array([*rating.conduction.source_rise, rating.conduction.hottest_rise], float)
    return rises, float(total_pressure_drop(rating.transfer))


def _allowed(rating: Rating) -> np.ndarray:
    """As `judge` has them, less the margin. Where no sink could meet a limit, it is left at a sliver."""
    design, material = rating.transfer.design, rating.transfer.route.material
    rises = allowed_rises(design, rating.air_temperature, rating.links, material)
    if rating.reliefs:
        rises = [relief.at_same_heat(rise) for relief, rise in zip(rating.reliefs, rises, strict=True)]
    found = np.array([*rises, design.goal.max_r_sa or _NO_LIMIT], float)
    return np.nan_to_num(found, nan=_NO_LIMIT).clip(1e-3, _NO_LIMIT) * (1 - design.goal.margin)
