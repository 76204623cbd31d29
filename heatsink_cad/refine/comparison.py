"""The regular part beside the one that was built: what the result and the report show of a refinement."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from heatsink_cad.refine.metal_moved import MetalMoved, Share, metal_moved
from heatsink_cad.refine.refinement import Refinement
from heatsink_cad.verify.outcome import Outcome


@dataclass(frozen=True, eq=False)
class Comparison:
    refinement: Refinement
    outcome: Outcome  # of the part that was chosen
    vertices: np.ndarray  # of the regular part, in mm
    triangles: np.ndarray

    @cached_property
    def corners(self) -> tuple[np.ndarray, np.ndarray]:
        """The triangles of the regular part and of the chosen one, in m."""
        exports = self.outcome.exports
        return self.vertices[self.triangles] / 1e3, exports.vertices[exports.triangles] / 1e3

    @cached_property
    def moved(self) -> MetalMoved:
        regular = self.refinement.baseline.solution
        sinks = [each.part.sink for each in (regular, self.outcome.solution) if each.part.sink.count > 1]
        pitch = max((float(max(each.pitch, 2 * each.root_thickness)) for each in sinks), default=np.inf)
        return metal_moved(*self.corners, [source.at for source in regular.design.sources], pitch)

    def masses(self, share: Share) -> tuple[float, float]:
        """Mass in kg of a share, in the regular part and in the one that was chosen."""
        before, after = (
            each.part.route.material for each in (self.refinement.baseline.solution, self.outcome.solution)
        )
        return share.before * before.density, share.after * after.density
