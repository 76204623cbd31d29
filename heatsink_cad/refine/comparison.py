"""The regular part beside the one that was built: what the result and the report show of a refinement."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from heatsink_cad.refine.metal_moved import MetalMoved, metal_moved
from heatsink_cad.refine.refinement import Refinement
from heatsink_cad.verify.outcome import Outcome


@dataclass(frozen=True, eq=False)
class Comparison:
    refinement: Refinement
    outcome: Outcome  # of the part that was chosen
    vertices: np.ndarray  # of the regular part, in mm
    triangles: np.ndarray

    @cached_property
    def moved(self) -> MetalMoved:
        exports, regular = self.outcome.exports, self.refinement.baseline.solution
        before, after = self.vertices[self.triangles] / 1e3, exports.vertices[exports.triangles] / 1e3
        sink, places = regular.part.sink, [source.at for source in regular.design.sources]
        pitch = max(float(sink.pitch), 2 * float(sink.root_thickness)) if sink.count > 1 else np.inf
        return metal_moved(before, after, places, pitch)
