"""What the spec and the process add to plain fins: draft, root fillets, tips and the cutter's radius."""

from dataclasses import replace

import numpy as np

from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.design import Design, Route

LEAST_FILLET = 0.05e-3


def wanted_fillet(design: Design, route: Route) -> float:
    return route.process.fillet if design.sink.fillet is None else design.sink.fillet


def shape_sink(sink: Sink, design: Design, route: Route) -> Sink:
    """The sink as this route makes it. A fillet shrinks to what fits."""
    process = route.process
    usual_draft = max(process.draft, process.min_draft)
    if process.max_draft is not None:
        usual_draft = min(usual_draft, process.max_draft)
    shaped = replace(
        sink,
        fillet=0.0,
        draft=usual_draft if design.sink.draft is None else design.sink.draft,
        tip=design.sink.tip,
        cutter_radius=process.cutter_radius,
        cross_cut=process.name == "extrusion" and sink.family == "pin" and sink.pin_shape == "square",
    )
    wanted = wanted_fillet(design, route)
    if not wanted:
        return shaped
    wall = shaped.fin_height - (shaped.thickness / 2 if shaped.tip == "round" else 0)
    fillet = np.minimum(np.minimum(shaped.formulas.largest_fillet(shaped), 0.9 * wall), wanted)
    if np.all(fillet == wanted):
        return replace(shaped, fillet=wanted)  # one number keeps later work on small arrays
    fillet = shaped.cast(np.where(fillet > LEAST_FILLET, fillet, 0))
    return replace(shaped, fillet=fillet if fillet.ndim else float(fillet))
