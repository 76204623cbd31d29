"""The steps of `verify` for a solid of any shape: place it, simulate it, and report."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from heatsink_cad.progress import Progress
from heatsink_cad.result import RESULT_VERSION, Result
from heatsink_cad.solid_result import solid_result
from heatsink_cad.spec.design import Design
from heatsink_cad.unshaped_result import null_figures
from heatsink_cad.verify.cfd.case import Exported
from heatsink_cad.verify.cfd.ladder import forecast
from heatsink_cad.verify.cfd.launch import require_openfoam
from heatsink_cad.verify.cfd.results import Resolution, reason_to_skip
from heatsink_cad.verify.solids.seating import seated, seating_warnings
from heatsink_cad.verify.solids.simulation import Simulation
from heatsink_cad.verify.solids.survey import survey


@dataclass(frozen=True)
class SolidJob:
    design: Design
    resolution: Resolution
    cores: int
    progress: Progress

    def rate(self, folder: Path, from_case: Path | None) -> tuple[Design, Result]:
        """Fill a folder. Returns the design with every source in its place, and the result."""
        from heatsink_cad.report.solid import solid_report
        from heatsink_cad.report.writer import write_pages

        asked = self.design
        if asked.cooling.h is None and not from_case:
            self._require_air()
            require_openfoam(self.cores)
        simulation = self._exported(folder)
        rating = simulation.read(from_case) if from_case else simulation.run()
        seating = seating_warnings(asked, simulation.design, simulation.sink)
        warnings = [*asked.origin.warnings, *seating, *rating.warnings]
        self.progress("Writing the report", 0, 0)
        write_pages(solid_report(rating, warnings), folder)
        return simulation.design, solid_result(rating, warnings)

    def write_case(self, scratch: Path, case: Path) -> Result:
        """Nothing is rated yet, so nothing but the case is kept."""
        self._require_air()
        script = self._exported(scratch).write(case)
        todo = (
            f"Run {case.name}/{script.name}, then verify --from-case. It takes {forecast(case, self.cores)}."
        )
        return {
            "name": self.design.name,
            "status": "rated",
            **null_figures(),
            "r_sa_target_k_w": None,
            "answers": "case",
            "cfd": {"skipped": f"The case is not yet run. {todo}"},
            "warnings": list(self.design.origin.warnings),
            "remedies": [],
            "version": RESULT_VERSION,
        }

    def _require_air(self) -> None:
        if reason := reason_to_skip(self.design):
            key = "cooling" if self.design.cooling.h is None else "cooling.h"
            raise self.design.origin.error(key, reason, "Give open still air, or a velocity, flow or fan.")

    def _exported(self, folder: Path) -> Simulation:
        from heatsink_cad.cad.libraries import import_cadquery

        self.progress("Loading CadQuery", 0, 0)
        import_cadquery()
        from heatsink_cad.cad.exports import write_solid
        from heatsink_cad.cad.given_solid import placed_solid

        given, name = self.design.sink.solid, self.design.name
        assert given
        self.progress("Writing the files", 0, 0)
        written = write_solid(placed_solid(given), name, folder)
        sink = survey(given, np.asarray(written.vertices, float)[written.triangles] / 1e3)
        part = Exported(written.files[0], written.vertices, written.triangles)
        return Simulation(seated(self.design, sink), sink, part, self.resolution, self.cores, self.progress)
