"""Run the simulations that rate a solid: CFD, or conduction alone where the spec gives h."""

from dataclasses import dataclass, replace
from pathlib import Path

from heatsink_cad.errors import StepError
from heatsink_cad.geometry.fins.surveyed import SurveyedSink
from heatsink_cad.progress import Progress
from heatsink_cad.spec.design import ZERO_CELSIUS, Design, Orientation
from heatsink_cad.thermal.pulses import air_load
from heatsink_cad.thermal.rated_sink import SinkResponse, rate_by_r_sa
from heatsink_cad.thermal.rating import conductivity_at
from heatsink_cad.thermal.surroundings import surroundings_of
from heatsink_cad.verify.cfd.case import Exported, Subject, write_case_of
from heatsink_cad.verify.cfd.read import read_case
from heatsink_cad.verify.cfd.results import CfdCheck, Conditions, Resolution
from heatsink_cad.verify.cfd.run_here import run_here
from heatsink_cad.verify.conduction import check_conduction
from heatsink_cad.verify.conduction.problem import Problem, Skipped, SurfaceField
from heatsink_cad.verify.conduction.vtu import write_vtu
from heatsink_cad.verify.solids.first_guess import guessed_resistance
from heatsink_cad.verify.solids.rating import MAX_HEAT_MISMATCH, SolidRating, contact_areas

_MAX_GUESS_ERROR = 1.8  # by judgement: a rise this many times the guess leaves the air's properties behind


@dataclass(frozen=True)
class Simulation:
    design: Design  # with its sources seated
    sink: SurveyedSink
    part: Exported
    resolution: Resolution
    cores: int
    progress: Progress

    def run(self) -> SolidRating:
        """In the worst of the orientations. Leaves the temperature field beside the STEP file."""
        if self.design.cooling.h is not None:
            return self._conduction_alone(self.design.cooling.h)
        each = [self._in(way) for way in self.design.cooling.orientations]
        return self._with_field(max(each, key=lambda rating: rating.hottest))

    def write(self, case: Path) -> Path:
        """The case for another machine, and its script."""
        ways = self.design.cooling.orientations
        if len(ways) > 1:
            problem = "A case is of one orientation, and only CFD can tell which is the worst for a solid."
            raise self.design.origin.error("cooling.orientation", problem, "Give one, or run verify here.")
        return self._write(case, self._conditions(ways[0], guessed_resistance(self.design, self.sink)))

    def read(self, case: Path) -> SolidRating:
        return self._with_field(self._rated(read_case(case, self.design)))

    def _in(self, orientation: Orientation) -> SolidRating:
        """A second run, if the first shows that the guess gave it the wrong heat or was far too cool."""
        guess = guessed_resistance(self.design, self.sink)
        first = self._run(self._conditions(orientation, guess))
        if (
            first.heat_mismatch < MAX_HEAT_MISMATCH / 2
            and first.surface_resistance < _MAX_GUESS_ERROR * guess
        ):
            return first
        resistance = first.surface_resistance if first.surface_resistance > 0 else guess
        return self._run(self._conditions(orientation, resistance, first))

    def _run(self, conditions: Conditions) -> SolidRating:
        return self._rated(run_here(lambda case: self._write(case, conditions), self.cores, self.progress))

    def _write(self, case: Path, conditions: Conditions) -> Path:
        subject = Subject(self.design, self.design.sink.routes[0], self.sink, conditions)
        return write_case_of(case, subject, self.part, self.resolution, self.cores)

    def _rated(self, check: CfdCheck) -> SolidRating:
        assert check.metal
        field, heat = SurfaceField.of(*check.metal), check.convection + check.radiation
        heat += check.box.into_wall if check.box else 0.0
        return SolidRating(self.design, self.sink, check, field, heat, check.air_temperature)

    def _with_field(self, rating: SolidRating) -> SolidRating:
        assert rating.cfd and rating.cfd.metal
        mesh, rise = rating.cfd.metal
        write_vtu(self._field_file, mesh, rise + rating.air_temperature - ZERO_CELSIUS)
        return rating

    @property
    def _field_file(self) -> Path:
        return self.part.step_path.with_suffix(".vtu")

    def _conditions(
        self, way: Orientation, resistance: float, known: SolidRating | None = None
    ) -> Conditions:
        """For a surface of this resistance, in K/W, or as an earlier run has shown the sink to be."""
        design, material = self.design, self.design.sink.routes[0].material
        air, count = float(surroundings_of(design, air_load(design.sources)).temperature), len(design.sources)
        capacity = self.sink.fins.volume * material.density * material.heat_capacity
        lumped = SinkResponse(
            air, [resistance] * count, resistance, resistance, contact_areas(self.sink, design),
            self.sink.base_thickness, capacity, material,
        )  # fmt: skip
        network = known.network if known else rate_by_r_sa(design, resistance, response=lumped)
        rise, box = abs(resistance * network.sink_heat), design.cooling.enclosure
        inside = box and not box.sink_outside
        to_air = air_load(design.sources) - network.sink_heat if inside else sum(network.board_heats)
        return Conditions(
            orientation=way,
            powers=network.heats,
            air_temperature=air,
            rise_guess=rise,
            flow_guess=known.cfd.flow if known and known.cfd else None,
            conductivity=float(conductivity_at(material, air + rise)),
            power_to_air=round(to_air, 9),
            air_rise_guess=air - design.ambient,
        )

    def _conduction_alone(self, h: float) -> SolidRating:
        back_h = h * self.design.cooling.back_exposed
        area = self.sink.wetted_area + self.sink.mounting_area * self.design.cooling.back_exposed
        given = self._conditions(self.design.cooling.orientations[0], 1 / (h * area))
        assert given.conductivity
        problem = Problem(self.sink, given.conductivity, h, self.design.sources, given.powers, back_h=back_h)
        problem = replace(problem, air_temperature=given.air_temperature)
        check = check_conduction(self.part.step_path, problem, self._field_file, progress=self.progress)
        if isinstance(check, Skipped):
            raise StepError(f"The solid could not be rated. {check.reason}")
        field = SurfaceField(check.vertices, check.triangles, check.rise)
        return SolidRating(self.design, self.sink, check, field, sum(given.powers), given.air_temperature)
