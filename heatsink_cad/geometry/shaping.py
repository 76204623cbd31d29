"""What the spec and the process add to plain fins: draft, root fillets, tips and the cutter's radius."""

from dataclasses import replace

import numpy as np

from heatsink_cad.arrays import Array
from heatsink_cad.geometry.sink import Sink
from heatsink_cad.spec.design import Design, Route

MIN_FILLET = 0.05e-3  # m; by judgement, a smaller one is left out


@np.errstate(all="ignore")
def shape_sink(sink: Sink, design: Design, route: Route) -> Sink:
    """The sink as this route makes it. A fillet shrinks to what fits."""
    if sink.family.bought or sink.parent:
        return sink
    process = route.process
    usual_draft = max(process.draft, process.min_draft)
    if process.max_draft is not None:
        usual_draft = min(usual_draft, process.max_draft)
    extruded = process.name == "extrusion" and sink.fins.extrudable
    draft = usual_draft if design.sink.draft is None else design.sink.draft
    shaped = replace(
        sink,
        fillet=0.0,
        draft=0.0 if extruded and sink.axial else draft,  # it would taper along the bar
        tip=design.sink.tip,
        cutter_radius=process.cutter_radius,
        extruded=extruded,
    )
    wanted = process.fillet if design.sink.fillet is None else design.sink.fillet
    if not wanted:
        return shaped
    wall = shaped.fin_height - (shaped.thickness / 2 if shaped.tip == "round" else 0)
    fillet: Array = wanted
    for room in shaped.fins.largest_fillet(shaped), 0.9 * wall:
        if np.any(room < wanted):  # otherwise leave it out, to keep later work on small arrays
            fillet = np.minimum(fillet, room)
    fillet = fillet * (fillet >= MIN_FILLET)
    return replace(shaped, fillet=shaped.cast(fillet) if np.ndim(fillet) else abs(float(fillet)))
